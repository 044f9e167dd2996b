#include "src/command/editing.h"

#include "src/command/dispatch.h"
#include "src/examples/judge.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"

/* A few tenths of a second. */
#define BRIEF_RECORDING 40000000
#define MOST_DEFINES 256
#define PREVIEWED_PARTS 12

bool editing_define(Debugger *debugger, RxText definition, RxError *error)
{
    RxText name = {definition.data, 0};
    while (name.length < definition.length && !strchr("= \t", definition.data[name.length]))
        name.length++;
    if (name.length < 2 || name.length == definition.length || name.data[0] != '\\')
        return input_fail(error,
                          "a definition is a backslash and a name, then a space or =, then the "
                          "text that it stands for, as in \\Y=[aeiou]");
    if (definition.length > RX_MAX_PATTERN)
        return input_fail(error, "the definition is too long: the limit for a pattern is 256 KiB");
    if (debugger->defines.count >= MOST_DEFINES)
        return input_fail(error, "there are too many definitions: the limit is %d", MOST_DEFINES);
    RxText body = {name.data + name.length + 1, definition.length - name.length - 1};
    debugger_define(debugger, name, name.data[name.length] == '=' ? body : text_trim_start(body));
    return true;
}

InputFormat editing_format(const Call *call)
{
    return (InputFormat){.encoding = call_string(call, FLAG_ENCODING),
                         .bytes = settings_want_bytes(&call->debugger->settings)};
}

void editing_use_usual_flavor(Call *call)
{
    Settings settings = call->debugger->settings;
    settings.flavor = call->console->usual_flavor;
    if (settings.flavor)
        debugger_set_settings(call->debugger, &settings);
}

static void adopt_subject(Call *call, Buffer *text)
{
    Debugger *debugger = call->debugger;
    bool loses = debugger->has_subject &&
                 debugger_example(debugger, debugger->current).expectations.count > 0 &&
                 !rx_text_equal(debugger_subject(debugger), buffer_text(text));
    debugger_adopt_subject(debugger, text);
    if (loses)
        debugger_set_expectations(debugger, debugger->current, &(Expectations){0});
    if (loses && call->place == IN_PROMPT && (call->console->interactive || call->console->in_tui))
        call_note(call, "note: the old subject's expectations went with it; to keep both, `undo` "
                        "and use `subjects add TEXT`");
}

Status editing_adopt(Call *call, Target target, Buffer *text)
{
    if (target == TARGET_PATTERN)
        debugger_set_pattern(call->debugger, buffer_text(text));
    else if (target == TARGET_SUBJECT)
        adopt_subject(call, text);
    else if (target == TARGET_REPLACEMENT)
        debugger_set_replacement(call->debugger, buffer_text(text));
    else
        debugger_add_subject(call->debugger, buffer_text(text));
    buffer_free(text);
    return editing_report(call, target == TARGET_PATTERN);
}

Status editing_enter(Call *call, Target target, RxText typed)
{
    Buffer text = {0};
    RxError error;
    if (read_text(typed, editing_format(call).bytes, &text, &error))
        return editing_adopt(call, target, &text);
    buffer_free(&text);
    return call_refuse(call, &error);
}

void editing_record_briefly(Debugger *debugger, size_t subject)
{
    uint64_t executed = debugger_record_subject(debugger, subject, 0)->executed;
    if (executed < BRIEF_RECORDING && !debugger->interrupted)
        debugger_record_subject(debugger, subject, BRIEF_RECORDING - executed);
}

static void sum_up(Page *page, Debugger *debugger)
{
    editing_record_briefly(debugger, debugger->current);
    const RxSummary *summary = debugger_summary(debugger);
    bool has_ended = status_is_answer(summary->status);
    view_outcome(page, debugger);
    SAY(page, has_ended ? ", in {}" : " after {}", as_count(summary->steps, "step"));
    if (summary->status == RX_PAUSED)
        say(page, "; `goto end` goes on, and `check` looks for a cause");
    else if (summary->over_match_limit)
        say(page, "; the real PCRE2 would probably give up, and `check` looks for the cause");
    page_end_wrapped(page, 2);
    view_error(page, debugger, (Window){0});
}

static void preview_result(Page *page, Debugger *debugger)
{
    RxText subject = debugger_subject(debugger);
    Question question = question_hurried(debugger_question(debugger), subject);
    if (!question.split && !question.replacement.data)
        return;
    Outcome outcome = outcome_find_with(&question, debugger->pattern, subject);
    if (outcome.status == RX_BAD_TEMPLATE) {
        page_add(page, ROLE_BAD, "bad replacement: ");
        view_error_in(page, &outcome.error, question.replacement);
    } else if (outcome_ran(&outcome) && !question.split) {
        SAY(page, "result {}", as_quoted(buffer_text(&outcome.replaced)));
        page_end_wrapped(page, 2);
    } else if (outcome_ran(&outcome)) {
        SAY(page, "{}", as_count((RxCount)outcome.parts.count, "part"));
        for (size_t i = 0; i < RX_MIN(outcome.parts.count, PREVIEWED_PARTS); i++) {
            RxText part = outcome_part(&outcome, i);
            SAY(page, i ? ", {}" : ": {}", part.data ? as_quoted(part) : as_words("null"));
        }
        say(page, outcome.parts.count > PREVIEWED_PARTS ? " and more, which `match` lists" : "");
        page_end_wrapped(page, 2);
    }
    outcome_free(&outcome);
}

/* How the examples now come out, with the first that fails. */
static void tally_examples(Page *page, Debugger *debugger)
{
    size_t total = 0, failing = 0;
    Question question = debugger_question(debugger);
    for (size_t i = 0; i < debugger->subjects.count && !debugger->interrupted; i++) {
        Example example = debugger_example(debugger, i);
        Question strict = question_strict(question, example.subject);
        Ruling ruling = judge_example(&strict, debugger->pattern, &example);
        total += example.expectations.count > 0;
        if (ruling.kind != RULING_HOLDS && failing++ == 0) {
            SAY(page, "subject {} {}: ", as_offset(i + 1), as_styled(ROLE_BAD, "fails"));
            ruling_say(page, &ruling);
            page_end_wrapped(page, 2);
        }
        ruling_free(&ruling);
    }
    if (total == 0 || debugger->interrupted)
        return;
    SAY(page, "{} of {} {}{}", as_number((RxCount)(total - failing)),
        as_count((RxCount)total, "example"),
        as_styled(failing ? ROLE_PLAIN : ROLE_GOOD, total == 1 ? "passes" : "pass"),
        as_words(failing ? "; " : ""));
    say(page, failing ? "`why` looks for a cure" : "");
    page_end_wrapped(page, 2);
}

Status editing_report(Call *call, bool pattern_is_new)
{
    Debugger *debugger = call->debugger;
    if (!debugger->pattern && pattern_is_new)
        return call_fail_with(call, &debugger->error);
    if (call->place != IN_PROMPT || call->console->in_tui || !debugger->has_pattern)
        return STATUS_OK;
    if (pattern_is_new)
        call_note_pattern(call);
    if (!debugger_trace(debugger)) {
        view_error(call->out, debugger, (Window){0});
    } else if (debugger->has_subject) {
        sum_up(call->out, debugger);
        preview_result(call->out, debugger);
        tally_examples(call->out, debugger);
    }
    return STATUS_OK;
}
