#include "src/command/editing.h"
#include "src/debugger/motion.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/panes/views.h"

#define LANDMARK_WORDS "backtrack start match fail"

/* Ends every move. */
static Status show_arrival(Call *call)
{
    Debugger *debugger = call->debugger;
    bool interrupted = debugger->interrupted;
    if (debugger->stop_reason.length > 0) {
        page_add_text(call->out, ROLE_HEADING, buffer_text(&debugger->stop_reason), 0);
        page_end_wrapped(call->out, 0);
    }
    if (!call->console->in_tui) {
        editing_record_briefly(debugger, debugger->current);
        view_where(call->out, debugger, (Window){0});
    }
    return interrupted ? STATUS_LIMIT : STATUS_OK;
}

static Status take_steps(Call *call, Direction direction)
{
    uint64_t count = 1;
    if (call->operand_count > 0 && !read_number(rx_text(call->operands[0]), &count))
        return call_fail(call, "`%s` takes a number of steps, not \"%.*s\"", call->command->name,
                         BRIEFLY(rx_text(call->operands[0])));
    motion_step(call->debugger, direction, count);
    return show_arrival(call);
}

static Status step(Call *call)
{
    return take_steps(call, FORWARD);
}

static Status back(Call *call)
{
    return take_steps(call, BACKWARD);
}

static bool read_landmark(RxText word, Landmark *landmark)
{
    if (word_begins(word, "backtrack"))
        *landmark = LANDMARK_BACKTRACK;
    else if (word_begins(word, "start") || word_begins(word, "attempt"))
        *landmark = LANDMARK_ATTEMPT;
    else if (word_begins(word, "match"))
        *landmark = LANDMARK_MATCH;
    else if (word_begins(word, "failure"))
        *landmark = LANDMARK_FAIL;
    else
        return false;
    return true;
}

static Status go_over(Call *call, Direction direction)
{
    RxText word = rx_text(call->operand_count > 0 ? call->operands[0] : "1");
    Landmark landmark;
    uint64_t count;
    if (read_landmark(word, &landmark))
        motion_jump(call->debugger, direction, landmark);
    else if (read_number(word, &count))
        while (count-- > 0 && motion_next(call->debugger, direction) && call_flush(call))
            continue;
    else
        return call_fail(call,
                         "`%s` takes a number, or backtrack, start, match or fail; not \"%.*s\"",
                         call->command->name, BRIEFLY(word));
    return show_arrival(call);
}

static Status next(Call *call)
{
    return go_over(call, FORWARD);
}

static Status previous(Call *call)
{
    return go_over(call, BACKWARD);
}

static void complete_landmark(Completion *completion)
{
    completion_offer_first(completion, LANDMARK_WORDS);
}

static Status finish(Call *call)
{
    motion_finish(call->debugger);
    return show_arrival(call);
}

static Status run_forward(Call *call)
{
    motion_continue(call->debugger, FORWARD);
    return show_arrival(call);
}

static Status run_backward(Call *call)
{
    motion_continue(call->debugger, BACKWARD);
    return show_arrival(call);
}

static Status go_to(Call *call)
{
    Debugger *debugger = call->debugger;
    RxText word = rx_text(call->operand_count > 0 ? call->operands[0] : "");
    uint64_t number = 1;
    if (word_begins(word, "end")) {
        motion_to_edge(debugger, FORWARD);
        return show_arrival(call);
    }
    if (!word_begins(word, "start") && (!read_number(word, &number) || number == 0))
        return call_fail(call, "`goto` takes a step's number, from 1, or `start` or `end`");
    if (debugger_reach(debugger, number)) {
        debugger_goto(debugger, number);
    } else if (debugger->interrupted) {
        buffer_clear(&debugger->stop_reason);
        buffer_add_string(&debugger->stop_reason, "Interrupted before that step was reached.");
    } else {
        const RxSummary *summary = debugger_summary(debugger);
        return call_fail(call, "there is no step %.*s: the last%s is %s", BRIEFLY(word),
                         summary->exact ? "" : " that can be numbered",
                         number_text((RxCount)summary->last_step).text);
    }
    return show_arrival(call);
}

static void complete_goto(Completion *completion)
{
    completion_offer_first(completion, "start end");
}

#define MOVES .places = IN_SESSION, .needs = NEEDS_TRACE

const Command motion_commands[] = {
    {
        .name = "step",
        .aliases = "s",
        .usage = "[N]",
        .summary = "go forward one step, or N",
        .help = "Enter on an empty line repeats the last stepping command. `set detail coarse` "
                "makes the steps larger.",
        MOVES,
        .max_operands = 1,
        .repeats = true,
        .text = step,
    },
    {
        .name = "back",
        .aliases = "rs reverse-step",
        .usage = "[N]",
        .summary = "go back one step, or N",
        MOVES,
        .max_operands = 1,
        .repeats = true,
        .text = back,
    },
    {
        .name = "next",
        .aliases = "n",
        .usage = "[N | EVENT]",
        .summary = "step over a group, call or assertion, or jump ahead",
        .help = "Where a group opens, it runs to where the group closes or fails. EVENT is "
                "`backtrack`, `start` (a new start position), `match` or `fail`.",
        MOVES,
        .max_operands = 1,
        .repeats = true,
        .complete = complete_landmark,
        .text = next,
    },
    {
        .name = "previous",
        .aliases = "rn reverse-next",
        .usage = "[N | EVENT]",
        .summary = "as next, but backwards",
        .help = "EVENT is `backtrack`, `start` (a new start position), `match` or `fail`.",
        MOVES,
        .max_operands = 1,
        .repeats = true,
        .complete = complete_landmark,
        .text = previous,
    },
    {
        .name = "finish",
        .summary = "run out of the group, call or assertion",
        .help = "Outside any group it runs to the end of the attempt.",
        MOVES,
        .repeats = true,
        .text = finish,
    },
    {
        .name = "continue",
        .aliases = "c",
        .summary = "run to the next breakpoint, or to the end",
        MOVES,
        .repeats = true,
        .text = run_forward,
    },
    {
        .name = "reverse-continue",
        .aliases = "rc",
        .summary = "run back to the last breakpoint, or to the start",
        MOVES,
        .repeats = true,
        .text = run_backward,
    },
    {
        .name = "goto",
        .usage = "N|start|end",
        .summary = "go to any step",
        MOVES,
        .max_operands = 1,
        .complete = complete_goto,
        .text = go_to,
    },
    {0},
};
