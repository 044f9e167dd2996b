/* `trace` and `profile`, which record the whole match. */
#include "src/debugger/motion.h"
#include "src/features/stepping/json.h"
#include "src/features/stepping/matching.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"

#define DEFAULT_COUNT 10000
#define LINES_PER_FLUSH 256

static Status conclude(Call *call)
{
    const RxSummary *summary = debugger_summary(call->debugger);
    RxTrace *trace = debugger_trace(call->debugger);
    if (call->answer) {
        uint32_t groups = rx_group_count(call->debugger->pattern);
        call_open_list(call, "matches");
        for (size_t i = 0; i < summary->match_count; i++)
            call_add_groups_to_list(call, rx_trace_match(trace, i), groups);
        value_set_profile(call->answer, trace);
    }
    Status status = call_report_outcome(call, summary->status, &summary->error, summary->mark);
    return matching_show_result(call, status);
}

Status matching_profile(Call *call)
{
    if (!debugger_trace(call->debugger))
        return call_fail_with(call, &debugger_summary(call->debugger)->error);
    debugger_record(call->debugger, RX_TO_THE_END);
    if (!call->answer)
        view_profile(call->out, call->debugger, (Window){.no_step = true});
    return conclude(call);
}

/* Returns whether to go on. */
static bool show_step(Call *call, const RxStep *step, uint64_t last)
{
    if (call->answer)
        return call_add_to_list(call, value_step(call->debugger, step));
    view_step_line(call->out, call->debugger, step, last);
    return page_line_count(call->out) < LINES_PER_FLUSH || call_flush(call);
}

/* Returns the first step that is left out at the end, or 0. */
static uint64_t list_steps(Call *call, uint64_t from, uint64_t count)
{
    Debugger *debugger = call->debugger;
    uint64_t last =
        RX_MIN(from, RX_MAX_STEP) + RX_MIN(count ? count : DEFAULT_COUNT, RX_MAX_STEP) - 1;
    debugger_reach(debugger, RX_MIN(last, from + DEFAULT_COUNT));
    uint64_t number = debugger->interrupted ? 0 : motion_visible_step(debugger, from, FORWARD);
    for (uint64_t shown = 0; number && (count == 0 || shown < count); shown++) {
        uint64_t recorded = debugger_summary(debugger)->last_step;
        const RxStep *step = debugger_step_at(debugger, number);
        if (!step || !show_step(call, step, count ? RX_MIN(last, recorded) : recorded))
            break;
        number = motion_visible_step(debugger, number + 1, FORWARD);
    }
    return number;
}

static void say_what_is_left(Call *call, uint64_t from, uint64_t next)
{
    const RxSummary *summary = debugger_summary(call->debugger);
    if (next) {
        SAY(call->out,
            "More steps follow: `--from {}` goes on from here, and `--count 0` lists all.",
            as_offset(next));
        page_end_wrapped(call->out, 0);
    } else if (from > summary->last_step && summary->status != RX_PAUSED) {
        SAY(call->out, "There is no step {}: the last{} is {}.", as_number((RxCount)from),
            as_words(summary->exact ? "" : " that can be numbered"),
            as_number((RxCount)summary->last_step));
        page_end_wrapped(call->out, 0);
    }
}

Status matching_trace(Call *call)
{
    Debugger *debugger = call->debugger;
    if (!debugger_trace(debugger))
        return call_fail_with(call, &debugger_summary(debugger)->error);
    if (call->answer)
        call_open_list(call, "trace");
    uint64_t from = call_number(call, FLAG_FROM, 1);
    uint64_t next = list_steps(call, from, call_number(call, FLAG_COUNT, DEFAULT_COUNT));
    if (call_flush(call))
        debugger_record(debugger, RX_TO_THE_END);
    if (call->console->out_outlet.failure)
        return STATUS_OK;
    if (call->answer) {
        json_object_set_new(call->answer, "more", json_boolean(next != 0));
    } else {
        say_what_is_left(call, from, next);
        view_summary(call->out, debugger, (Window){0});
    }
    Status status = conclude(call);
    return debugger->interrupted ? STATUS_LIMIT : status;
}
