#include "src/base/memory.h"
#include "src/command/command.h"
#include "src/command/editing.h"
#include "src/debugger/motion.h"
#include "src/features/stepping/json.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"

static bool flush(void *call)
{
    return call_flush(call);
}

/* A view of the pattern marks the current step only where there is one to speak of. */
static Status show_pattern_view(Call *call, View *view)
{
    bool is_stepping = call->debugger->has_subject && (call->place & IN_SESSION);
    view(call->out, call->debugger,
         (Window){.no_step = !is_stepping, .flush = flush, .flush_data = call});
    return STATUS_OK;
}

static Status show_step_view(Call *call, View *view)
{
    editing_record_briefly(call->debugger, call->debugger->current);
    view(call->out, call->debugger, (Window){0});
    return STATUS_OK;
}

/* One that is about the whole match still shows the part that ran, if the match gave up. */
static Status show_match_view(Call *call, View *view)
{
    RxStatus status = debugger_record(call->debugger, RX_TO_THE_END);
    view(call->out, call->debugger, (Window){.flush = flush, .flush_data = call});
    if (status_is_answer(status))
        return STATUS_OK;
    return call_report_outcome(call, status, &debugger_summary(call->debugger)->error, (RxText){0});
}

static Status where(Call *call)
{
    return show_step_view(call, view_where);
}

static Status list(Call *call)
{
    return show_step_view(call, view_steps);
}

static Status captures(Call *call)
{
    return show_step_view(call, view_captures);
}

static void view_marked_matches(Page *page, Debugger *debugger, Window window)
{
    if (debugger_summary(debugger)->match_count > 0)
        view_subject(page, debugger, (Window){.no_step = true, .results = true});
    view_matches(page, debugger, window);
}

static Status matches(Call *call)
{
    if (call->operand_count == 0)
        return show_match_view(call, view_marked_matches);
    Debugger *debugger = call->debugger;
    uint64_t number;
    debugger_record(debugger, RX_TO_THE_END);
    size_t count = debugger_summary(debugger)->match_count;
    if (!read_number(rx_text(call->operands[0]), &number) || number == 0 || number > count)
        return call_fail(call, "there is no match \"%.*s\": `matches` lists them, and finds %s",
                         BRIEFLY(rx_text(call->operands[0])), number_text((RxCount)count).text);
    motion_to_match(debugger, (size_t)number - 1);
    return call->console->in_tui ? STATUS_OK : where(call);
}

static Status stack(Call *call)
{
    return show_step_view(call, view_choices);
}

static Status tree(Call *call)
{
    return show_step_view(call, view_tree);
}

static Status heat(Call *call)
{
    return show_match_view(call, view_heat);
}

static Status timeline(Call *call)
{
    return show_match_view(call, view_timeline);
}

static Status scope(Call *call)
{
    return show_pattern_view(call, view_scope);
}

static Status scope_json(Call *call)
{
    json_object_set_new(call->answer, "scopes", value_scopes(call->debugger->pattern));
    return STATUS_OK;
}

static Status bytecode(Call *call)
{
    return show_pattern_view(call, view_bytecode);
}

static Status bytecode_json(Call *call)
{
    if (!rx_make_bytecode(call->debugger->pattern))
        memory_exhausted();
    RxInstruction instruction;
    call_open_list(call, "bytecode");
    for (uint32_t pc = 0; rx_instruction_at(call->debugger->pattern, pc, &instruction); pc++)
        if (!call_add_to_list(call, value_instruction(pc, &instruction)))
            return STATUS_LIMIT;
    json_object_set_new(call->answer, "shortcuts", value_shortcuts(call->debugger->pattern));
    return STATUS_OK;
}

#define OF_THE_STEP .places = IN_SESSION, .needs = NEEDS_TRACE

const Command state_commands[] = {
    {
        .name = "where",
        .aliases = "w",
        .summary = "show the current step in pattern and subject",
        OF_THE_STEP,
        .text = where,
    },
    {
        .name = "list",
        .aliases = "l",
        .summary = "list the steps around the current one",
        OF_THE_STEP,
        .text = list,
    },
    {
        .name = "captures",
        .summary = "show what each group holds at this step",
        OF_THE_STEP,
        .text = captures,
    },
    {
        .name = "matches",
        .since = RELEASE_0_2,
        .usage = "[N]",
        .summary = "list the matches with their groups, or go to the steps of one",
        OF_THE_STEP,
        .max_operands = 1,
        .text = matches,
    },
    {
        .name = "stack",
        .aliases = "bt choices",
        .summary = "show the choices that backtracking can return to",
        OF_THE_STEP,
        .text = stack,
    },
    {
        .name = "tree",
        .summary = "show the search tree around this step",
        OF_THE_STEP,
        .text = tree,
    },
    {
        .name = "heat",
        .summary = "show where the steps are spent",
        OF_THE_STEP,
        .text = heat,
    },
    {
        .name = "timeline",
        .summary = "show the whole match as one line of bars",
        OF_THE_STEP,
        .text = timeline,
    },
    {
        .name = "scope",
        .summary = "show the options in force on each stretch",
        .places = IN_ALL,
        .needs = NEEDS_PATTERN,
        .text = scope,
        .json = scope_json,
    },
    {
        .name = "bytecode",
        .summary = "show the compiled program",
        .help = "With `--optimize` it shows the program after the real engine's shortcuts.",
        .places = IN_ALL,
        .needs = NEEDS_PATTERN,
        .text = bytecode,
        .json = bytecode_json,
    },
    {0},
};
