#include "src/source/literal/constant.h"

#include "src/base/memory.h"

void constant_add(Constant *constant, RxText text, Origin origin)
{
    buffer_add(&constant->text, text);
    while (constant->origins.count < constant->text.length)
        PUSH(&constant->origins, origin);
}

void constant_add_byte(Constant *constant, char byte, Origin origin)
{
    constant_add(constant, (RxText){&byte, 1}, origin);
}

void constant_add_part(Constant *constant, const Constant *from, RxSpan part)
{
    for (uint32_t at = part.start; at < part.end; at++)
        constant_add_byte(constant, from->text.data[at], from->origins.items[at]);
}

void constant_inherit(Constant *constant, const Constant *from)
{
    constant->first = constant->first ? constant->first : from->first;
    constant->is_bytes |= from->is_bytes;
    constant->has_names |= from->has_names;
    constant->is_computed |= from->is_computed;
    for (const char *note = buffer_string(&from->notes); *note; note = strchr(note, '\n') + 1)
        notes_add(&constant->notes, "%.*s", (int)strcspn(note, "\n"), note);
}

void constant_trim(Constant *constant, RxSpan part)
{
    size_t length = part.end - part.start;
    if (length > 0) {
        memmove(constant->text.data, constant->text.data + part.start, length);
        memmove(constant->origins.items, constant->origins.items + part.start,
                length * sizeof(Origin));
    }
    buffer_reserve(&constant->text, 0);
    buffer_set_length(&constant->text, length);
    constant->origins.count = length;
}

void constant_free(Constant *constant)
{
    buffer_free(&constant->text);
    buffer_free(&constant->notes);
    free(constant->origins.items);
    *constant = (Constant){0};
}

RxSpan constant_origin(const Constant *constant, RxSpan part)
{
    const Origin *origins = constant->origins.items;
    RxSpan span = origins[part.start].span;
    for (uint32_t at = part.start; at < part.end; at++) {
        if (origins[at].literal == origins[part.start].literal)
            span.end = RX_MAX(span.end, origins[at].span.end);
    }
    return span;
}
