/* `expect`: the checks that make a script a regression test. */
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/examples/judge.h"
#include "src/features/scripts/script.h"
#include "src/input/words.h"

static Status report(Call *call, const Ruling *ruling)
{
    Console *console = call->console;
    if (ruling->kind == RULING_NO_GROUP)
        return call_read_group(call, ruling->expectation->group, &(uint32_t){0});
    if (ruling->kind == RULING_UNDECIDED)
        return call_report_outcome(call, ruling->outcome.status, &ruling->outcome.error,
                                   (RxText){0});
    console->expectations++;
    if (ruling->kind == RULING_FAILS) {
        console->failed_expectations++;
        call_locate(call);
        page_add(console->messages, ROLE_BAD, "failed: ");
        ruling_say(console->messages, ruling);
        page_end_wrapped(console->messages, 2);
        return STATUS_NO;
    }
    if (call->place == IN_PROMPT) {
        page_add(call->out, ROLE_GOOD, "ok");
        page_end_line(call->out);
    }
    return STATUS_OK;
}

static Status check(Call *call, const Expectation *expectation)
{
    Question question = call_question(call);
    Ruling ruling = judge_expectation(&question, call->debugger->pattern,
                                      debugger_subject(call->debugger), expectation);
    Status status = report(call, &ruling);
    ruling_free(&ruling);
    return status;
}

Status script_expect(Call *call)
{
    RxArena arena = {0};
    Expectation expectation;
    RxError error;
    bool sound =
        expectation_read(call->rest, editing_format(call).bytes, &arena, &expectation, &error);
    Status status = sound ? check(call, &expectation) : call_refuse(call, &error);
    rx_arena_free(&arena);
    return status;
}

void script_complete_expect(Completion *completion)
{
    completion_offer_first(completion, EXPECTATION_WORDS);
    if (word_is(completion->before, "capture") || word_is(completion->before, "unset"))
        completion_offer_groups(completion);
    if (word_is(completion->before, "growth")) {
        completion->before.length = 0;
        completion_offer_first(completion, "linear quadratic cubic polynomial exponential");
    }
}
