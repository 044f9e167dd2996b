#include "tests/differential/answer.h"

#include <stdio.h>

#include "engine/base/text.h"
#include "engine/flavor/setup.h"

#define MAX_STEPS 2000000

void answer_add(Answer *answer, const char *text)
{
    size_t length = strlen(answer->text);
    snprintf(answer->text + length, sizeof answer->text - length, "%s", text);
}

void answer_add_mark(Answer *answer, RxText mark)
{
    char text[64];
    if (mark.data) {
        snprintf(text, sizeof text, "<%.*s>", (int)mark.length, mark.data);
        answer_add(answer, text);
    }
}

void answer_add_match(Answer *answer, const RxSpan *groups, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        char text[32] = " u";
        if (groups[i].start != RX_UNSET)
            snprintf(text, sizeof text, " %u-%u", groups[i].start, groups[i].end);
        answer_add(answer, text);
    }
    answer_add(answer, ";");
}

static RxStatus run_plain(Answer *answer, const RxPattern *pattern, RxText subject,
                          const RxSearch *search, RxError *error)
{
    RxMatcher *matcher = rx_matcher_new(pattern, subject, search, error);
    if (!matcher)
        return error->status;
    RxMatch match = {0};
    RxStatus status = rx_matcher_next(matcher, &match, error);
    answer_add_mark(answer, match.mark);
    for (; status == RX_OK; status = rx_matcher_next(matcher, &match, error))
        answer_add_match(answer, match.groups, match.group_count);
    rx_matcher_free(matcher);
    return status;
}

static RxStatus run_recorded(Answer *answer, const RxPattern *pattern, RxText subject,
                             const RxSearch *search, RxError *error)
{
    RxTrace *trace = rx_trace_new(pattern, subject, search, error);
    if (!trace)
        return error->status;
    RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
    const RxSummary *summary = rx_trace_summary(trace);
    answer_add_mark(answer, summary->mark);
    for (size_t i = 0; i < summary->match_count; i++)
        answer_add_match(answer, rx_trace_match(trace, i), rx_group_count(pattern));
    *error = summary->error;
    rx_trace_free(trace);
    return status;
}

Answer ask_rxdbg(const GeneratedCase *generated, const char *flavor, Way way)
{
    RxSetup setup = {.flavor = rx_flavor_named(flavor),
                     .options = generated->options,
                     .newline = generated->newline,
                     .bsr = generated->bsr,
                     .optimize = way == WAY_OPTIMIZED};
    RxError error = {0};
    RxPattern *pattern = rx_compile_with(rx_text(generated->pattern), &setup, &error);
    if (!pattern)
        return (Answer){.text = "error"};
    Answer answer = {0};
    RxSearch search = {.offset = generated->offset, .all = true, .max_steps = MAX_STEPS};
    RxStatus status = (way == WAY_PLAIN ? run_plain : run_recorded)(
        &answer, pattern, rx_text(generated->subject), &search, &error);
    answer.gave_up = status != RX_OK && status != RX_NO_MATCH;
    if (answer.gave_up)
        answer_add(&answer, error.message);
    rx_pattern_free(pattern);
    return answer;
}
