#include "src/commands/editing.h"

#include <ctype.h>

#include "src/commands/dispatch.h"
#include "src/input/failure.h"
#include "src/input/source.h"
#include "src/input/words.h"
#include "src/json/values.h"
#include "src/views/say.h"
#include "src/views/views.h"

/* A few tenths of a second. */
#define BRIEF_RECORDING 40000000
#define MOST_DEFINES 256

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
                         .bytes = !(call->debugger->settings.options & RX_UTF)};
}

Status editing_adopt(Call *call, Target target, Buffer *text)
{
    if (target == TARGET_PATTERN)
        debugger_set_pattern(call->debugger, buffer_text(text));
    else if (target == TARGET_SUBJECT)
        debugger_adopt_subject(call->debugger, text);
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

static void describe_literal(Call *call, const SourceLiteral *literal)
{
    if (call->answer) {
        value_set_bytes(call->answer, "pattern", buffer_text(&literal->pattern));
        json_object_set_new(call->answer, "options",
                            value_options(settings_options(&call->debugger->settings)));
    }
    if (call->place == IN_BATCH)
        return;
    Page *page = call->console->messages;
    SAY(page, "The pattern is {}  (", as_whole_code(buffer_text(&literal->pattern)));
    view_settings(page, call->debugger);
    say(page, ")");
    page_end_line(page);
    for (const char *note = buffer_string(&literal->notes); *note;) {
        int length = (int)strcspn(note, "\n");
        call_note(call, "note: %.*s", length, note);
        note += length + (note[length] != '\0');
    }
    console_flush(call->console, &call->debugger->settings);
}

Status editing_set_literal(Call *call, const char *language, RxText text, Buffer *replacement)
{
    SourceLiteral literal = {0};
    RxError error;
    Status status = STATUS_OK;
    if (source_read(language, text, &literal, &error)) {
        Settings settings = call->debugger->settings;
        settings.options |= literal.options;
        settings.all |= literal.all;
        if (literal.flavor && !call_has(call, FLAG_FLAVOR))
            settings.flavor = literal.flavor;
        debugger_set_settings(call->debugger, &settings);
        debugger_set_pattern(call->debugger, buffer_text(&literal.pattern));
        if (replacement && literal.has_replacement)
            buffer_add(replacement, buffer_text(&literal.replacement));
        describe_literal(call, &literal);
    } else {
        status = call_fail_in(call, &error, text);
    }
    source_literal_free(&literal);
    return status;
}

void editing_hint_if_pasted(Call *call)
{
    SourceGuess guess;
    if (!source_looks_pasted(call->debugger->source, &guess))
        return;
    call_note(call,
              "hint: The pattern %s, and was taken as it is. If it was pasted from source code, "
              "%s%s%s reads it as such.",
              guess.sign, call->place == IN_SHELL ? "--from-source " : "`from-source ",
              guess.language, call->place == IN_SHELL ? "" : "`");
}

/* Editors leave blank lines and spaces at the end of a file, where nobody sees them. */
static void hint_if_file_ends_blank(Call *call, RxText pattern)
{
    if (call_has(call, FLAG_PATTERN_FILE) && pattern.length > 0 &&
        isspace((unsigned char)pattern.data[pattern.length - 1]) &&
        !(call->debugger->settings.options & (RX_EXTENDED | RX_EXTENDED_MORE)))
        call_note(call, "hint: The pattern's file ends with a blank line or a space, which was "
                        "taken as part of the pattern.");
}

Status editing_run_on_pattern(Call *call, RxText pattern)
{
    if (!call_has(call, FLAG_FROM_SOURCE)) {
        debugger_set_pattern(call->debugger, pattern);
        Status status = call_run(call);
        bool has_matched = status == STATUS_OK && call->command->needs >= NEEDS_SUBJECT;
        if (!has_matched)
            editing_hint_if_pasted(call);
        if (status == STATUS_NO)
            hint_if_file_ends_blank(call, pattern);
        return status;
    }
    Buffer replacement = {0};
    const char *language = source_language_at(call_number(call, FLAG_FROM_SOURCE, 0));
    Status status = editing_set_literal(call, language, pattern, &replacement);
    if (replacement.data && !call_has(call, FLAG_REPLACE) && !call_has(call, FLAG_COUNT_MATCHES))
        call->flags[FLAG_REPLACE].text = buffer_text(&replacement);
    if (status == STATUS_OK)
        status = call_run(call);
    buffer_free(&replacement);
    return status;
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
    bool has_ended = summary->status == RX_OK || summary->status == RX_NO_MATCH;
    view_outcome(page, debugger);
    SAY(page, has_ended ? ", in {}" : " after {}", as_count(summary->steps, "step"));
    if (summary->status == RX_PAUSED)
        say(page, "; `goto end` goes on, and `check` looks for a cause");
    else if (summary->over_match_limit)
        say(page, "; the real PCRE2 would probably give up, and `check` looks for the cause");
    page_end_wrapped(page, 2);
    view_error(page, debugger, (Window){0});
}

Status editing_report(Call *call, bool pattern_is_new)
{
    Debugger *debugger = call->debugger;
    if (!debugger->pattern && pattern_is_new)
        return call_fail_with(call, &debugger->error);
    if (call->place != IN_PROMPT || call->console->in_tui || !debugger->has_pattern)
        return STATUS_OK;
    if (!debugger_trace(debugger)) {
        view_error(call->out, debugger, (Window){0});
    } else if (debugger->has_subject) {
        sum_up(call->out, debugger);
    }
    return STATUS_OK;
}
