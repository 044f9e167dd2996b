/* The rows of `why`, and of the commands that act on its answer. The search is deterministic, so
 * those simply run it again. */
#include "src/command/editing.h"
#include "src/command/wanted.h"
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

static Status status_of(const Why *why)
{
    RxStatus status = why->outcome.status;
    if (why->wishes.cures)
        return why->wishes.cures->stopped ? STATUS_LIMIT
               : why_has_failures(why)    ? STATUS_NO
                                          : STATUS_OK;
    if (outcome_ran(&why->outcome))
        return status == RX_OK ? STATUS_OK : STATUS_NO;
    return status_is_limit(status) ? STATUS_LIMIT : STATUS_ERROR;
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
    Status status = status_of(answer);
    why_free(answer);
    return status;
}

static Status try_change(Call *call)
{
    uint64_t number = 1;
    if (call->operand_count > 0 && !read_number(rx_text(call->operands[0]), &number))
        return call_fail(call, "give the number of a change that `why` offers, as in `try 1`");
    Why *answer = why_new(call->debugger);
    bool found = !call->debugger->interrupted && number > 0 && number <= why_offer_count(answer);
    if (found)
        why_take(answer, (size_t)number, call->debugger);
    why_free(answer);
    if (!found)
        return call_fail(call, "`why` offers no change with that number");
    if (!call->console->in_tui)
        view_pattern(call->out, call->debugger, (Window){.no_step = true});
    return editing_report(call, true);
}

static Status go_astray(Call *call)
{
    Debugger *debugger = call->debugger;
    bool was_all = debugger->settings.all;
    Why *answer = why_new(debugger);
    bool has_failures = why_has_failures(answer);
    bool found = !debugger->interrupted && why_go_astray(answer, debugger);
    why_free(answer);
    if (!found)
        return call_fail(call, has_failures ? "no one step is to blame: `why` says what is"
                                            : "no step is known to go wrong: `expect` says what "
                                              "you wanted");
    if (debugger->settings.all != was_all)
        call_note(call, "That step is past the first match, so `all` is now on.");
    if (!call->console->in_tui)
        view_where(call->out, debugger, (Window){0});
    return STATUS_OK;
}

static Status settle(Call *call, const Why *answer, RxText word)
{
    uint64_t number = 0;
    if (call->debugger->interrupted || !why_is_in_doubt(answer))
        return call_fail(call, "`why` has no open question");
    if (word_begins(word, "yes") || word_begins(word, "no"))
        why_settle(answer, word_begins(word, "yes"), call->debugger);
    else if (read_number(word, &number) && number > 0 && number <= why_offer_count(answer))
        why_settle_like(answer, (size_t)number, call->debugger);
    else
        return call_fail(call, "answer `should yes`, `should no`, or with the number of a cure");
    return STATUS_OK;
}

static Status should(Call *call)
{
    Why *answer = why_new(call->debugger);
    Status status =
        settle(call, answer, rx_text(call->operand_count > 0 ? call->operands[0] : "?"));
    why_free(answer);
    if (status == STATUS_OK && !call->console->in_tui)
        why(call);
    return status;
}

static void complete_should(Completion *completion)
{
    completion_offer_first(completion, "yes no");
}

const Command why_commands[] = {
    {.name = "why",
     .summary = "say why the subject does not match, or how it does, and mend the pattern",
     .help = "Say what you wanted, with --expect, --accept and --reject or with `expect` at the "
             "prompt, and it shows the step where the engine leaves that path, and the smallest "
             "changes that satisfy every example. Without examples it names the likely cause of a "
             "failure, or what tends to surprise in a match, a replacement or a split. It also "
             "explains a pattern that does not compile, or that explodes. Every change that it "
             "offers has been run.",
     .places = IN_ALL,
     .needs = NEEDS_SOURCE,
     .flags = FLAGS(EXAMPLE_FLAGS),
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
    {.name = "astray",
     .since = RELEASE_0_2,
     .summary = "go to the step where the engine leaves the wanted path",
     .help = "It switches to the example that `why` explains. Without a failing example, it goes "
             "to the furthest failure.",
     .places = IN_SESSION,
     .needs = NEEDS_PATTERN,
     .text = go_astray},
    {.name = "should",
     .since = RELEASE_0_2,
     .usage = "yes|no|N",
     .summary = "answer the question that `why` asks",
     .help = "The subject that tells two cures apart becomes an example: one that should match, "
             "that should not, or that should give what cure N gives.",
     .places = IN_SESSION,
     .needs = NEEDS_SOURCE,
     .max_operands = 1,
     .changes = true,
     .complete = complete_should,
     .text = should},
    {0},
};
