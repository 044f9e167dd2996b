#include "src/base/memory.h"
#include "src/command/command.h"
#include "src/debugger/breakpoints.h"
#include "src/debugger/condition.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/panes/views.h"

#define MOST_BREAKPOINTS 1000
#define DEFAULT_HISTORY 100

static Status list_breakpoints(Call *call)
{
    view_breakpoints(call->out, call->debugger, (Window){0});
    return STATUS_OK;
}

static void confirm(Call *call, const Breakpoint *breakpoint)
{
    SAY(call->out, "Breakpoint {}: ", as_offset(breakpoint->id));
    view_breakpoint(call->out, call->debugger, breakpoint);
    page_end_wrapped(call->out, 2);
}

static Status check_condition(Call *call, RxText text)
{
    if (!text_is_plain(text))
        return call_fail(call, text.length ? "a condition must be one line of printable text"
                                           : "a condition must follow `if`: see `help conditions`");
    if (!call->debugger->pattern)
        return STATUS_OK;
    Condition condition;
    RxError error;
    bool sound = condition_parse(&condition, call->debugger, text, &error);
    condition_free(&condition);
    return sound ? STATUS_OK : call_fail_in(call, &error, text);
}

/* `rest` is what follows the place: nothing, or `if` and a condition. */
static Status add(Call *call, Breakpoint wanted, RxText rest)
{
    RxText word = take_word(&rest), condition = text_trim(rest);
    if (word.length > 0 && !word_is(word, "if"))
        return call_fail(call, "expected `if` or the end of the line, not \"%.*s\"", BRIEFLY(word));
    if (word.length > 0 && check_condition(call, condition) != STATUS_OK)
        return STATUS_ERROR;
    if (call->debugger->breakpoints.count >= MOST_BREAKPOINTS)
        return call_fail(call, "there are too many breakpoints: the limit is %d", MOST_BREAKPOINTS);
    wanted.condition = word.length > 0 ? memory_copy_text(condition) : NULL;
    const Breakpoint *added = breakpoint_add(call->debugger, wanted);
    free(wanted.condition);
    if (call->place == IN_PROMPT)
        confirm(call, added);
    return STATUS_OK;
}

/* With no pattern or subject yet, any offset is taken on trust. */
static Status read_offset(Call *call, RxText word, Breakpoint *wanted)
{
    const Debugger *debugger = call->debugger;
    const char *name = break_kind_name(wanted->kind);
    uint64_t offset;
    if (!read_number(word, &offset) || offset > RX_MAX_SUBJECT)
        return call_fail(call, "`break %s` takes an offset in bytes, counted from 0", name);
    wanted->at = (uint32_t)offset;
    bool in_pattern = wanted->kind == BREAK_PATTERN;
    if (in_pattern ? !debugger->pattern : !debugger->has_subject)
        return STATUS_OK;
    size_t length = in_pattern ? debugger->source.length : debugger_subject(debugger).length;
    if (offset >= length + !in_pattern)
        return call_fail(call, "offset %u is past the end of the %s, whose length is %zu",
                         wanted->at, name, length);
    RxSpan item = breakpoint_item(debugger, wanted->at);
    if (in_pattern && item.start == item.end) {
        RxError error;
        rx_error_set(&error, RX_BAD_PATTERN, (RxSpan){wanted->at, wanted->at + 1},
                     "no step happens here, so a breakpoint would never stop");
        return call_fail_with(call, &error);
    }
    return STATUS_OK;
}

static Status break_here(Call *call)
{
    const RxStep *step = debugger_step(call->debugger);
    if (!step || !step->node || step->kind == RX_STEP_ATTEMPT || step->kind >= RX_STEP_SKIP)
        return call_fail(call, "this step is at no item: write `break %s`", call->command->usage);
    Breakpoint wanted = {.kind = BREAK_PATTERN, .at = step->span.start};
    return add(call, wanted, rx_text(""));
}

static Status set_breakpoint(Call *call)
{
    RxText rest = call->rest, word = take_word(&rest);
    if (word.length == 0)
        return break_here(call);
    if (word_is(word, "if"))
        return add(call, (Breakpoint){.kind = BREAK_ANYWHERE}, call->rest);
    Breakpoint wanted = {.kind = BREAK_PATTERN};
    bool is_bare_offset = word.data[0] >= '0' && word.data[0] <= '9';
    if (is_bare_offset)
        rest = call->rest;
    while (!is_bare_offset && wanted.kind < BREAK_ANYWHERE &&
           !word_begins(word, break_kind_name(wanted.kind)))
        wanted.kind++;
    if (wanted.kind == BREAK_ANYWHERE)
        return call_fail(call,
                         "a breakpoint is on `pattern N`, `subject N`, `backtrack` or "
                         "`callout`; not on \"%.*s\"",
                         BRIEFLY(word));
    bool has_offset = wanted.kind == BREAK_PATTERN || wanted.kind == BREAK_SUBJECT;
    if (has_offset && read_offset(call, take_word(&rest), &wanted) != STATUS_OK)
        return STATUS_ERROR;
    return add(call, wanted, rest);
}

static void complete_break(Completion *completion)
{
    completion_offer_first(completion, "pattern subject backtrack callout if");
}

static Status watch(Call *call)
{
    RxText rest = call->rest, word = take_word(&rest);
    Breakpoint wanted = {.kind = BREAK_WATCH};
    if ((call->debugger->pattern || !text_is_plain(word)) &&
        call_read_group(call, word, &wanted.at) != STATUS_OK)
        return STATUS_ERROR;
    word = without_sigil(word);
    uint64_t number;
    if (read_number(word, &number))
        wanted.at = (uint32_t)RX_MIN(number, UINT32_MAX);
    else
        wanted.group_name = memory_copy_text(word);
    Status status = add(call, wanted, rest);
    free(wanted.group_name);
    return status;
}

static void complete_group(Completion *completion)
{
    if (completion->before.length == 0)
        completion_offer_groups(completion);
}

static Status delete_breakpoints(Call *call)
{
    Debugger *debugger = call->debugger;
    size_t before = debugger->breakpoints.count;
    if (call->operand_count == 0)
        breakpoint_delete_all(debugger);
    for (size_t i = 0; i < call->operand_count; i++) {
        RxText word = rx_text(call->operands[i]);
        uint64_t id;
        if (!read_number(word, &id) || id > UINT32_MAX ||
            !breakpoint_delete(debugger, (uint32_t)id))
            return call_fail(call, "there is no breakpoint \"%.*s\": `breakpoints` lists them",
                             BRIEFLY(word));
    }
    if (call->place == IN_PROMPT) {
        SAY(call->out, "Deleted {}.",
            as_count((RxCount)(before - debugger->breakpoints.count), "breakpoint"));
        page_end_line(call->out);
    }
    return STATUS_OK;
}

static void complete_id(Completion *completion)
{
    const BreakpointList *breakpoints = &completion->debugger->breakpoints;
    for (size_t i = 0; i < breakpoints->count; i++) {
        char id[16];
        snprintf(id, sizeof id, "%u", breakpoints->items[i].id);
        completion_offer(completion, id);
    }
}

static Status history(Call *call)
{
    uint32_t group;
    if (call_read_group(call, rx_text(call->operand_count ? call->operands[0] : ""), &group) !=
        STATUS_OK)
        return STATUS_ERROR;
    uint64_t count = call_number(call, FLAG_COUNT, DEFAULT_HISTORY);
    size_t limit = count > 0 ? (size_t)RX_MIN(count, SIZE_MAX) : SIZE_MAX;
    return view_history(call->out, call->debugger, group, limit) ? STATUS_OK : STATUS_LIMIT;
}

const Command break_commands[] = {
    {
        .name = "break",
        .aliases = "b",
        .usage = "[PLACE] [if EXPR]",
        .summary = "stop at pattern N, subject N, backtrack or callout",
        .help =
            "`break pattern 4` stops at the item that holds offset 4 of the pattern, and `break "
            "subject 4` where offset 4 of the subject is tried. Alone, it stops at the current "
            "item. `break backtrack if pos > 3` has a condition: see `help conditions`.",
        .places = IN_SESSION,
        .verbatim = true,
        .complete = complete_break,
        .text = set_breakpoint,
    },
    {
        .name = "watch",
        .usage = "GROUP [if EXPR]",
        .summary = "stop when a group's value changes",
        .help = "GROUP is a number or a name. A capture that backtracking undoes is a change too.",
        .places = IN_SESSION,
        .verbatim = true,
        .complete = complete_group,
        .text = watch,
    },
    {
        .name = "breakpoints",
        .summary = "list the breakpoints and watches",
        .places = IN_SESSION,
        .text = list_breakpoints,
    },
    {
        .name = "delete",
        .aliases = "d",
        .usage = "[N...]",
        .summary = "delete these breakpoints, or all",
        .places = IN_SESSION,
        .max_operands = SIZE_MAX,
        .complete = complete_id,
        .text = delete_breakpoints,
    },
    {
        .name = "history",
        .usage = "GROUP",
        .summary = "list the values that a group takes",
        .places = IN_SESSION,
        .needs = NEEDS_TRACE,
        .flags = FLAGS(FLAG_COUNT),
        .max_operands = 1,
        .complete = complete_group,
        .text = history,
    },
    {0},
};
