#include "src/input/places.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

#define MARK_DISTANCE 256

/* A CR before an LF is an ordinary character here. */
static bool ends_line(RxText text, size_t at)
{
    return text.data[at] == '\n' ||
           (text.data[at] == '\r' && (at + 1 == text.length || text.data[at + 1] != '\n'));
}

static SourcePlace advance(SourcePlace place, RxText text, size_t from, size_t to)
{
    for (size_t at = from; at < to; at++)
        if (ends_line(text, at))
            place = (SourcePlace){place.line + 1, 1};
        else
            place.column += !rx_utf8_is_continuation((uint8_t)text.data[at]);
    return place;
}

Places places_of(RxText text)
{
    size_t count = text.length / MARK_DISTANCE + 1;
    SourcePlace *marks = memory_alloc(count, sizeof(SourcePlace));
    marks[0] = (SourcePlace){1, 1};
    for (size_t i = 1; i < count; i++)
        marks[i] = advance(marks[i - 1], text, (i - 1) * MARK_DISTANCE, i * MARK_DISTANCE);
    return (Places){text, marks};
}

SourcePlace places_find(const Places *places, size_t offset)
{
    offset = RX_MIN(offset, places->text.length);
    return advance(places->marks[offset / MARK_DISTANCE], places->text,
                   offset - offset % MARK_DISTANCE, offset);
}

void places_free(Places *places)
{
    free(places->marks);
    *places = (Places){0};
}

size_t source_next_line(RxText text, size_t at)
{
    while (at < text.length && !ends_line(text, at))
        at++;
    return RX_MIN(at + 1, text.length);
}
