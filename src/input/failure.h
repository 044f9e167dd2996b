/* How src/input words its errors. Each function that sets one returns false. */
#ifndef INPUT_FAILURE_H
#define INPUT_FAILURE_H

#include "engine/base/error.h"

#define input_fail(error, ...) \
    input_failed(rx_error_set((error), RX_BAD_SUBJECT, (RxSpan){0, 0}, __VA_ARGS__))

static inline bool input_failed(RxStatus status)
{
    (void)status;
    return false;
}

/* "WHAT is too long: the limit for KIND is 256 KiB". */
bool input_fail_too_large(RxError *error, const char *what, size_t limit, const char *kind);

/* Ends the message about text that is not in the encoding it was read in. */
#define INPUT_ENCODING_ADVICE "name its encoding with --encoding, or use --bytes"

#endif
