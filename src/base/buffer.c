#include "src/base/buffer.h"

#include <stdio.h>
#include <sys/mman.h>

#include "engine/base/text.h"
#include "src/base/memory.h"

#define HUGE_PAGE ((size_t)2 << 20)

char *buffer_reserve(Buffer *buffer, size_t more)
{
    if (more > SIZE_MAX / 4)
        memory_exhausted();
    size_t wanted = buffer->length + more + 1;
    if (!buffer->data || wanted > buffer->capacity) {
        buffer->capacity = RX_MAX(wanted, 2 * buffer->capacity + 32);
        buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
        buffer->data[buffer->length] = '\0';
    }
    return buffer->data + buffer->length;
}

/* Page faults are most of the cost of filling fresh memory, and huge pages have few. */
void buffer_reserve_large(Buffer *buffer, size_t more)
{
    buffer_reserve(buffer, more);
#ifdef MADV_HUGEPAGE
    char *start = buffer->data + buffer->length;
    size_t lead = -(uintptr_t)start % HUGE_PAGE;
    if (more > lead + HUGE_PAGE)
        madvise(start + lead, (more - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

void buffer_set_length(Buffer *buffer, size_t length)
{
    buffer->length = length;
    if (buffer->data)
        buffer->data[length] = '\0';
}

void buffer_clear(Buffer *buffer)
{
    buffer_set_length(buffer, 0);
}

void buffer_add(Buffer *buffer, RxText text)
{
    char *end = buffer_reserve(buffer, text.length);
    if (text.length > 0)
        memcpy(end, text.data, text.length);
    buffer_set_length(buffer, buffer->length + text.length);
}

void buffer_add_string(Buffer *buffer, const char *string)
{
    buffer_add(buffer, rx_text(string));
}

void buffer_add_byte(Buffer *buffer, char byte)
{
    buffer_add(buffer, (RxText){&byte, 1});
}

void buffer_add_code(Buffer *buffer, uint32_t code)
{
    char bytes[4];
    buffer_add(buffer, (RxText){bytes, rx_utf8_encode(code, bytes)});
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    char *end = buffer_reserve(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    int written = vsnprintf(end, room, format, arguments);
    size_t length = written > 0 ? (size_t)written : 0;
    if (length >= room)
        vsnprintf(buffer_reserve(buffer, length), length + 1, format, again);
    va_end(again);
    buffer_set_length(buffer, buffer->length + length);
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

RxText buffer_text(const Buffer *buffer)
{
    return (RxText){buffer_string(buffer), buffer->length};
}

const char *buffer_string(const Buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

char *buffer_take(Buffer *buffer)
{
    buffer_reserve(buffer, 0);
    char *data = buffer->data;
    *buffer = (Buffer){0};
    return data;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
