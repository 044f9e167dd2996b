#include "src/examples/outcome.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/base/span.h"
#include "src/page/values.h"

static RxStatus find_matches(Outcome *outcome, RxMatcher *matcher, bool all)
{
    RxMatch match = {0};
    RxStatus first = rx_matcher_next(matcher, &match, &outcome->error), status = first;
    outcome->has_mark = match.mark.data != NULL;
    if (outcome->has_mark)
        buffer_add(&outcome->mark, match.mark);
    while (status == RX_OK) {
        for (uint32_t group = 0; group < outcome->group_count; group++)
            PUSH(&outcome->spans, match.groups[group]);
        status = all ? rx_matcher_next(matcher, &match, &outcome->error) : RX_NO_MATCH;
    }
    return status == RX_NO_MATCH ? first : status;
}

static RxStatus replace(Outcome *outcome, const Question *question, const RxPattern *pattern)
{
    Buffer *text = &outcome->replaced;
    RxStatus status =
        rx_replace(pattern, outcome->subject, &question->search, question->replacement, &text->data,
                   &text->length, &outcome->error);
    text->capacity = text->data ? text->length + 1 : 0;
    return status;
}

static RxStatus split(Outcome *outcome, const Question *question, const RxPattern *pattern)
{
    RxStatus status = rx_split(pattern, outcome->subject, &question->search, &outcome->parts.items,
                               &outcome->parts.count, &outcome->error);
    outcome->parts.capacity = outcome->parts.count;
    return status;
}

static RxStatus run(Outcome *outcome, const Question *question, const RxPattern *pattern)
{
    const RxSearch *search = &question->search;
    RxMatcher *matcher = rx_matcher_new(pattern, outcome->subject, search, &outcome->error);
    if (!matcher)
        return outcome->error.status;
    outcome->group_count = rx_group_count(pattern);
    RxStatus status = find_matches(outcome, matcher, search->all);
    outcome->work = rx_matcher_work(matcher);
    rx_matcher_free(matcher);
    if (!status_is_answer(status))
        return status;
    RxStatus last = question->split              ? split(outcome, question, pattern)
                    : question->replacement.data ? replace(outcome, question, pattern)
                                                 : status;
    return status_is_answer(last) ? status : last;
}

Outcome outcome_find_with(const Question *question, const RxPattern *pattern, RxText subject)
{
    Outcome outcome = {.subject = subject};
    outcome.status = run(&outcome, question, pattern);
    return outcome;
}

Outcome outcome_find(const Question *question, RxText subject)
{
    RxError error;
    RxPattern *pattern = question_compile(question, &error);
    if (!pattern)
        return (Outcome){.status = error.status, .error = error, .subject = subject};
    Outcome outcome = outcome_find_with(question, pattern, subject);
    rx_pattern_free(pattern);
    return outcome;
}

void outcome_free(Outcome *outcome)
{
    free(outcome->spans.items);
    free(outcome->parts.items);
    buffer_free(&outcome->mark);
    buffer_free(&outcome->replaced);
}

size_t outcome_match_count(const Outcome *outcome)
{
    return outcome->group_count ? outcome->spans.count / outcome->group_count : 0;
}

RxSpan outcome_span(const Outcome *outcome, size_t match, uint32_t group)
{
    if (match >= outcome_match_count(outcome) || group >= outcome->group_count)
        return (RxSpan){RX_UNSET, RX_UNSET};
    return outcome->spans.items[match * outcome->group_count + group];
}

static RxText text_of(const Outcome *outcome, RxSpan span)
{
    if (span.start == RX_UNSET)
        return (RxText){0};
    return span.start < span.end ? rx_text_slice(outcome->subject, span) : rx_text("");
}

RxText outcome_text(const Outcome *outcome, size_t match, uint32_t group)
{
    return text_of(outcome, outcome_span(outcome, match, group));
}

RxText outcome_part(const Outcome *outcome, size_t index)
{
    return text_of(outcome, outcome->parts.items[index]);
}

bool outcome_is_known(const Outcome *outcome)
{
    return !status_is_limit(outcome->status);
}

bool outcome_ran(const Outcome *outcome)
{
    return status_is_answer(outcome->status);
}

#define BYTES_OF(spans) ((RxText){(const char *)(spans).items, (spans).count * sizeof(RxSpan)})

bool outcome_equal(const Outcome *a, const Outcome *b)
{
    if (a->status != b->status)
        return false;
    if (a->status == RX_BAD_PATTERN || a->status == RX_BAD_TEMPLATE)
        return span_equal(a->error.span, b->error.span);
    if (!outcome_ran(a))
        return true;
    return outcome_match_count(a) == outcome_match_count(b) &&
           rx_text_equal(BYTES_OF(a->spans), BYTES_OF(b->spans)) &&
           rx_text_equal(BYTES_OF(a->parts), BYTES_OF(b->parts)) && a->has_mark == b->has_mark &&
           rx_text_equal(buffer_text(&a->mark), buffer_text(&b->mark)) &&
           rx_text_equal(buffer_text(&a->replaced), buffer_text(&b->replaced));
}
