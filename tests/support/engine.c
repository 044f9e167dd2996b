#include "tests/support/engine.h"

#include <criterion/criterion.h>
#include <stdio.h>

RxPattern *compiled(const char *source, RxSetup setup)
{
    RxError error = {0};
    RxPattern *pattern = rx_compile_with(rx_text(source), &setup, &error);
    if (!pattern)
        cr_assert_fail("%s: %s", source, error.message);
    return pattern;
}

RxTrace *recorded(const RxPattern *pattern, RxText subject, RxSearch search)
{
    RxError error = {0};
    RxTrace *trace = rx_trace_new(pattern, subject, &search, &error);
    if (!trace)
        cr_assert_fail("%s", error.message);
    rx_trace_record(trace, RX_TO_THE_END);
    return trace;
}

#define ADD(outcome, ...)                               \
    snprintf((outcome)->text + strlen((outcome)->text), \
             sizeof(outcome)->text - strlen((outcome)->text), __VA_ARGS__)

static void add_match(Outcome *outcome, const RxSpan *groups, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        ADD(outcome, "%s", i > 0 ? " " : outcome->text[0] ? "; " : "");
        if (groups[i].start == RX_UNSET)
            ADD(outcome, "u");
        else
            ADD(outcome, "%u-%u", groups[i].start, groups[i].end);
    }
}

static Outcome finished(Outcome outcome, RxStatus status, RxText mark)
{
    if (status != RX_OK && status != RX_NO_MATCH)
        return (Outcome){"limit"};
    if (!outcome.text[0])
        ADD(&outcome, "no");
    if (mark.data)
        ADD(&outcome, " mark %.*s", (int)mark.length, mark.data);
    return outcome;
}

Outcome outcome_of_matching(const RxPattern *pattern, RxText subject, RxSearch search)
{
    Outcome outcome = {""};
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search, NULL);
    if (!matcher)
        return (Outcome){"bad subject"};
    RxMatch match;
    RxStatus status = rx_matcher_next(matcher, &match, NULL);
    RxText mark = match.mark;
    while (status == RX_OK) {
        add_match(&outcome, match.groups, match.group_count);
        status = search.all ? rx_matcher_next(matcher, &match, NULL) : RX_NO_MATCH;
    }
    rx_matcher_free(matcher);
    return finished(outcome, status, mark);
}

Outcome outcome_of_trace(const RxPattern *pattern, const RxTrace *trace)
{
    Outcome outcome = {""};
    const RxSummary *summary = rx_trace_summary(trace);
    for (size_t i = 0; i < summary->match_count; i++)
        add_match(&outcome, rx_trace_match(trace, i), rx_group_count(pattern));
    return finished(outcome, summary->status, summary->mark);
}
