/* Filling in an RxError. Every function accepts a NULL error. */
#ifndef RX_BASE_ERROR_H
#define RX_BASE_ERROR_H

#include "engine/rxdbg.h"

#define RX_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Returns `status`, and clears the hint. */
RxStatus rx_error_set(RxError *error, RxStatus status, RxSpan span, const char *format, ...)
    RX_PRINTF(4);
void rx_error_hint(RxError *error, const char *format, ...) RX_PRINTF(2);
RxStatus rx_error_no_memory(RxError *error);

#endif
