/* `expect`: the checks that make a script a regression test. */
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/examples/judge.h"
#include "src/features/scripts/script.h"
#include "src/input/words.h"
#include "src/page/say.h"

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
    Question question = debugger_question(call->debugger);
    Ruling ruling = judge_expectation(&question, call->debugger->pattern,
                                      debugger_subject(call->debugger), expectation);
    Status status = report(call, &ruling);
    ruling_free(&ruling);
    return status;
}

static void list_one(Call *call, size_t index, const Expectation *expectation)
{
    Debugger *debugger = call->debugger;
    RxText subject = debugger->subjects.items[index].text;
    Question question = question_strict(debugger_question(debugger), subject);
    Buffer words = {0};
    expectation_write(expectation, &words);
    SAY(call->out, "{}  {}  {}", as_offset(index + 1), as_quoted(subject),
        as_code(buffer_text(&words)));
    buffer_free(&words);
    if (debugger->pattern) {
        Ruling ruling = judge_expectation(&question, debugger->pattern, subject, expectation);
        bool holds = ruling.kind == RULING_HOLDS;
        page_add(call->out, holds ? ROLE_GOOD : ROLE_BAD, holds ? "  passes" : "  fails: ");
        ruling_say(call->out, &ruling);
        ruling_free(&ruling);
    }
    page_end_wrapped(call->out, 3);
}

static Status list_all(Call *call)
{
    const SubjectList *subjects = &call->debugger->subjects;
    for (size_t i = 0; i < subjects->count && call_flush(call); i++)
        for (size_t j = 0; j < subjects->items[i].expectations.count; j++)
            list_one(call, i, &subjects->items[i].expectations.items[j]);
    if (!debugger_has_expectations(call->debugger)) {
        say(call->out, "Nothing is expected yet. `expect match`, `expect nomatch` or `expect match "
                       "TEXT` says what this subject should give; `help expect` has more.");
        page_end_wrapped(call->out, 0);
    }
    return STATUS_OK;
}

/* It is kept first, so that a script whose pattern does not compile loses nothing. */
static Status keep_and_check(Call *call, const Expectation *expectation)
{
    Debugger *debugger = call->debugger;
    debugger_expect(debugger, debugger->current, expectation);
    if (debugger->pattern)
        return check(call, expectation);
    if (debugger->has_pattern)
        return call_fail_with(call, &debugger->error);
    return call_fail(call, "there is no pattern yet: enter one with `pattern TEXT`");
}

Status script_expect(Call *call)
{
    RxText words = text_trim(call->rest);
    if (words.length == 0 && call->place == IN_PROMPT)
        return list_all(call);
    if (word_is(words, "nothing")) {
        debugger_set_expectations(call->debugger, call->debugger->current, &(Expectations){0});
        return STATUS_OK;
    }
    RxArena arena = {0};
    Expectation expectation;
    RxError error;
    bool sound = expectation_read(words, editing_format(call).bytes, &arena, &expectation, &error);
    Status status = sound ? keep_and_check(call, &expectation) : call_refuse(call, &error);
    rx_arena_free(&arena);
    return status;
}

void script_complete_expect(Completion *completion)
{
    completion_offer_first(completion, EXPECTATION_WORDS " nothing");
    if (word_is(completion->before, "capture") || word_is(completion->before, "unset"))
        completion_offer_groups(completion);
    if (word_is(completion->before, "growth")) {
        completion->before.length = 0;
        completion_offer_first(completion, "linear quadratic cubic polynomial exponential");
    }
}
