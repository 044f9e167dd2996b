#include "src/command/pasting.h"

#include <ctype.h>

#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"
#include "src/source/source.h"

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

Status pasting_set_literal(Call *call, const char *language, RxText text, Buffer *replacement)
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

void pasting_hint(Call *call)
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

Status pasting_run_on_pattern(Call *call, RxText pattern)
{
    if (!call_has(call, FLAG_FROM_SOURCE)) {
        debugger_set_pattern(call->debugger, pattern);
        Status status = call_run(call);
        bool has_matched = status == STATUS_OK && call->command->needs >= NEEDS_SUBJECT;
        if (!has_matched)
            pasting_hint(call);
        if (status == STATUS_NO)
            hint_if_file_ends_blank(call, pattern);
        return status;
    }
    Buffer replacement = {0};
    const char *language = source_language_at(call_number(call, FLAG_FROM_SOURCE, 0));
    Status status = pasting_set_literal(call, language, pattern, &replacement);
    if (replacement.data && !call_has(call, FLAG_REPLACE) && !call_has(call, FLAG_COUNT_MATCHES))
        call->flags[FLAG_REPLACE].text = buffer_text(&replacement);
    if (status == STATUS_OK)
        status = call_run(call);
    buffer_free(&replacement);
    return status;
}
