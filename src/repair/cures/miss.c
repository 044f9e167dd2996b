#include "src/repair/cures/miss.h"

#define MOST_PLACES 64

RxSpan text_place(RxText subject, RxText text, size_t from)
{
    if (from > subject.length || text.length > subject.length - from)
        return NO_SPAN;
    const char *place = text.length == 0 ? subject.data + from
                                         : memmem(subject.data + from, subject.length - from,
                                                  text.data, text.length);
    if (!place)
        return text.length == 0 ? (RxSpan){0} : NO_SPAN;
    uint32_t start = (uint32_t)(place - subject.data);
    return (RxSpan){start, start + (uint32_t)text.length};
}

static uint64_t gap(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

/* Of the places where the text stands, the one most like `near` is taken to be meant. */
static RxSpan nearest_place(RxText subject, RxText text, size_t from, RxSpan near)
{
    RxSpan best = text_place(subject, text, from), place = best;
    for (int i = 0; i < MOST_PLACES && span_is_set(near) && span_is_set(place); i++) {
        if (gap(place.start, near.start) + gap(place.end, near.end) <
            gap(best.start, near.start) + gap(best.end, near.end))
            best = place;
        place = text_place(subject, text, place.start + 1);
    }
    return best;
}

static Miss miss_among_all(const Ruling *ruling)
{
    const Outcome *outcome = &ruling->outcome;
    Miss miss = {ruling->index, 0, outcome_span(outcome, ruling->index, 0), NO_SPAN,
                 ruling->index >= ruling->expectation->text_count};
    if (miss.is_unwanted)
        return miss;
    RxText text = ruling->expectation->texts[miss.match];
    RxSpan before = miss.match > 0 ? outcome_span(outcome, miss.match - 1, 0) : (RxSpan){0};
    miss.wanted = text_place(outcome->subject, text, before.end);
    return miss;
}

Miss miss_of(const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    const Outcome *outcome = &ruling->outcome;
    if (wanted->kind == EXPECT_ALL)
        return miss_among_all(ruling);
    Miss miss = {.wanted = NO_SPAN};
    if (wanted->kind == EXPECT_MATCH_COUNT) {
        size_t count = outcome_match_count(outcome);
        miss.is_unwanted =
            count > wanted->bound || (count == wanted->bound && wanted->relation->less);
        miss.match = (size_t)RX_MIN(count, wanted->bound);
    } else {
        miss.group = ruling->group == RX_UNSET ? 0 : ruling->group;
        miss.is_unwanted = wanted->kind == EXPECT_NO_MATCH ||
                           (wanted->kind == EXPECT_UNSET && outcome->status == RX_OK);
    }
    miss.found = outcome_span(outcome, miss.match, miss.group);
    if ((wanted->kind == EXPECT_MATCH || wanted->kind == EXPECT_CAPTURE) && wanted->text.data)
        miss.wanted = nearest_place(outcome->subject, wanted->text, 0, miss.found);
    return miss;
}
