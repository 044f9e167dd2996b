/* Growable bytes. A zeroed buffer is empty; once written to, its data ends with an extra NUL. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>

#include "engine/base/error.h"

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

void buffer_add(Buffer *buffer, RxText text);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_add_byte(Buffer *buffer, char byte);
/* Adds the character as UTF-8. */
void buffer_add_code(Buffer *buffer, uint32_t code);
void buffer_printf(Buffer *buffer, const char *format, ...) RX_PRINTF(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Makes room for `more` bytes and a NUL, and returns where they go. After writing there, call
 * buffer_set_length. */
char *buffer_reserve(Buffer *buffer, size_t more);
/* The same for what may be megabytes that are about to be filled. */
void buffer_reserve_large(Buffer *buffer, size_t more);
void buffer_set_length(Buffer *buffer, size_t length);
/* Empties the buffer and keeps its memory. */
void buffer_clear(Buffer *buffer);

/* Neither gives NULL data. Both last until the buffer changes. */
RxText buffer_text(const Buffer *buffer);
const char *buffer_string(const Buffer *buffer);

/* Hands the data, never NULL, to the caller to free, and leaves the buffer empty. */
char *buffer_take(Buffer *buffer);
/* Leaves the buffer empty and usable. */
void buffer_free(Buffer *buffer);

#endif
