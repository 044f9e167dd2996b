/* Questions about spans. */
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include "engine/rxdbg.h"

static inline bool span_has(RxSpan span, size_t offset)
{
    return span.start <= offset && offset < span.end;
}

static inline bool span_is_empty(RxSpan span)
{
    return span.start >= span.end;
}

static inline bool span_equal(RxSpan a, RxSpan b)
{
    return a.start == b.start && a.end == b.end;
}

static inline bool span_within(RxSpan inner, RxSpan outer)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

#endif
