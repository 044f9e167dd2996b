/* The rows of `why` and `try`. */
#include "src/base/memory.h"
#include "src/command/editing.h"
#include "src/features/why/why_json.h"
#include "src/features/why/wording.h"
#include "src/input/words.h"
#include "src/page/values.h"
#include "src/panes/views.h"

static Reader reader_of(const Call *call)
{
    if (call->console->in_tui)
        return READER_ON_SCREEN;
    return call->place & IN_SESSION ? READER_AT_PROMPT : READER_IN_SHELL;
}

static Status why(Call *call)
{
    if (call->debugger->pattern && !call->debugger->has_subject && !call->answer &&
        !call->console->in_tui)
        call_note(call, "There is no subject, so this is about the empty text.");
    Why *answer = why_new(call->debugger);
    if (call->answer)
        why_set_json(call->answer, answer);
    else
        why_draw(call->out, answer, reader_of(call));
    RxStatus status = answer->status;
    why_free(answer);
    if (status == RX_OK || status == RX_NO_MATCH)
        return status == RX_OK ? STATUS_OK : STATUS_NO;
    return status_is_limit(status) ? STATUS_LIMIT : STATUS_ERROR;
}

static Status try_change(Call *call)
{
    uint64_t number = 1;
    if (call->operand_count > 0 && !read_number(rx_text(call->operands[0]), &number))
        return call_fail(call, "give the number of a change that `why` offers, as in `try 1`");
    Why *answer = why_new(call->debugger);
    const Change *change = call->debugger->interrupted ? NULL : why_change(answer, number);
    bool found = change != NULL;
    if (found)
        change_apply(change, call->debugger);
    why_free(answer);
    if (!found)
        return call_fail(call, "`why` offers no change with that number");
    if (!call->console->in_tui)
        view_pattern(call->out, call->debugger, (Window){.no_step = true});
    return editing_report(call, true);
}

const Command why_commands[] = {
    {.name = "why",
     .summary = "say why the subject does not match, or how it does",
     .help =
         "With no match, it shows the furthest the match got and names the likely cause. With a "
         "match, it points out what tends to surprise. It also explains a pattern that does not "
         "compile, or that explodes. Every change that it offers has been run on the subject.",
     .places = IN_ALL,
     .needs = NEEDS_SOURCE,
     .text = why,
     .json = why},
    {.name = "try",
     .usage = "[N]",
     .summary = "make a change that `why` offers",
     .help = "N is the change's number in the answer, 1 unless given. `undo` goes back.",
     .places = IN_SESSION,
     .needs = NEEDS_SOURCE,
     .max_operands = 1,
     .changes = true,
     .text = try_change},
    {0},
};
