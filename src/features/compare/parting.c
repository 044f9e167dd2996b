#include "src/features/compare/parting.h"

#include <string.h>

#include "engine/base/text.h"
#include "src/base/span.h"
#include "src/examples/cause.h"
#include "src/page/values.h"

/* This many steps are compared one by one. */
#define WALK_LIMIT 1000000
#define RECORDING_SLICE 4096

static bool open_path(Path *path, Question question, const RxFlavor *flavor, RxText subject)
{
    RxError error;
    question = question_in_flavor(question, flavor);
    path->pattern = question_compile(&question, &error);
    if (path->pattern)
        path->trace = rx_trace_new(path->pattern, subject, &question.search, &error);
    return path->trace != NULL;
}

/* False if a budget or the user ended the recording before this step. */
static bool go_to(Path *path, const Debugger *debugger, uint64_t number)
{
    const RxSummary *summary = rx_trace_summary(path->trace);
    for (uint64_t work = RECORDING_SLICE; summary->last_step < number; work += work / 2) {
        if (summary->status != RX_PAUSED || debugger->interrupted)
            break;
        rx_trace_record(path->trace, work);
        summary = rx_trace_summary(path->trace);
    }
    path->step = rx_trace_seek(path->trace, number);
    bool ended = status_is_answer(summary->status) || summary->status == RX_RUN_ERROR;
    return path->step || (ended && number > summary->last_step);
}

static bool same_step(const RxStep *a, const RxStep *b)
{
    if (!a || !b)
        return a == b;
    return a->kind == b->kind && a->detail == b->detail && span_equal(a->span, b->span) &&
           a->pos == b->pos && a->end == b->end && a->group == b->group &&
           rx_text_equal(a->mark, b->mark) &&
           memcmp(a->captures, b->captures,
                  RX_MIN(a->group_count, b->group_count) * sizeof(RxSpan)) == 0;
}

typedef enum {
    TOGETHER,
    APART,
    OUT_OF_REACH,
} Likeness;

static Likeness compare_at(Parting *parting, const Debugger *debugger, uint64_t number)
{
    Path *a = &parting->paths[0], *b = &parting->paths[1];
    if (!go_to(a, debugger, number) || !go_to(b, debugger, number) || (!a->step && !b->step))
        return OUT_OF_REACH;
    return same_step(a->step, b->step) ? TOGETHER : APART;
}

/* Finds a step that differs although the one before it does not. */
static uint64_t bisect(Parting *parting, const Debugger *debugger, uint64_t together)
{
    uint64_t beyond = RX_MAX_STEP;
    while (beyond - together > 1) {
        uint64_t middle = together + RX_MIN(together, (beyond - together) / 2);
        if (compare_at(parting, debugger, middle) == TOGETHER)
            together = middle;
        else
            beyond = middle;
    }
    return compare_at(parting, debugger, beyond) == APART ? beyond : 0;
}

Parting parting_find(Debugger *debugger, const Question *question, const RxFlavor *other)
{
    Parting parting = {0};
    RxText subject = debugger_subject(debugger);
    if (!open_path(&parting.paths[0], *question, question->setup.flavor, subject) ||
        !open_path(&parting.paths[1], *question, other, subject))
        return parting;
    /* A step with many groups costs more to rebuild and compare. */
    uint64_t limit = WALK_LIMIT / (1 + rx_group_count(parting.paths[0].pattern) / 16);
    for (uint64_t number = 1; number <= limit; number++) {
        Likeness likeness = compare_at(&parting, debugger, number);
        if (likeness != TOGETHER) {
            parting.step = likeness == APART ? number : 0;
            parting.first = true;
            return parting;
        }
    }
    parting.step = bisect(&parting, debugger, limit);
    return parting;
}

void parting_free(Parting *parting)
{
    for (size_t i = 0; i < RX_COUNT_OF(parting->paths); i++) {
        rx_trace_free(parting->paths[i].trace);
        rx_pattern_free(parting->paths[i].pattern);
    }
}
