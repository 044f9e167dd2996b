#include "src/command/pasting.h"

#include <ctype.h>

#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"
#include "src/source/looks.h"

static bool chooses_utf(const Call *call)
{
    for (size_t i = 0; i < call->uses.count; i++) {
        const FlagUse *use = &call->uses.items[i];
        if (use->id == FLAG_OPTION && (use->value.number & (RX_UTF | RX_BYTES)))
            return true;
    }
    return call_has(call, FLAG_BYTES);
}

/* Those of the code's options that the flavor does not have. */
static RxOptionSet options_lost(const RxFlavor *flavor, const SourceUse *use, const SourceCall *how)
{
    return (use->options | how->options) & ~(rx_flavor_option_set(flavor) | RX_UTF | RX_BYTES);
}

void pasting_apply(const Call *call, Debugger *debugger, const SourceUse *use,
                   const SourceCall *how)
{
    Settings settings = debugger->settings;
    if (use->flavor && !call_has(call, FLAG_FLAVOR))
        settings.flavor = use->flavor;
    settings.options |= (use->options | how->options) &
                        ~(options_lost(settings.flavor, use, how) | RX_UTF | RX_BYTES);
    if (!use->leaves_utf_open && !chooses_utf(call)) {
        settings.options &= ~(RX_UTF | RX_BYTES);
        settings.options |= use->options & (RX_UTF | RX_BYTES);
    }
    bool has_own_job = call_has(call, FLAG_REPLACE) || call_has(call, FLAG_SPLIT) ||
                       call_has(call, FLAG_COUNT_MATCHES);
    settings.all |= how->all && !call_has(call, FLAG_ALL);
    settings.split |= how->split && !has_own_job;
    settings.quoting = use->quoting;
    debugger_set_settings(debugger, &settings);
    if (how->replacement.data && !has_own_job)
        debugger_set_replacement(debugger, how->replacement);
    debugger_set_pattern(debugger, use->pattern);
}

static bool calls_differ(const SourceCall *a, const SourceCall *b)
{
    return a->options != b->options || a->all != b->all || a->split != b->split ||
           (a->replacement.data && b->replacement.data &&
            !rx_text_equal(a->replacement, b->replacement));
}

static void note_other_calls(const SourceUse *use, const SourceCall *how, Buffer *notes)
{
    const SourceCall *other = use->calls, *end = use->calls + use->call_count;
    while (other < end && !calls_differ(other, how))
        other++;
    if (other == end)
        return;
    if (how->name)
        buffer_printf(notes, "This is for the call of `%s`. ", how->name);
    buffer_add_string(notes, "The pattern also goes to ");
    if (!other->name)
        buffer_add_string(notes, "code that rxdbg does not follow");
    else
        buffer_printf(notes, "%s`%s`",
                      how->name && strcmp(how->name, other->name) == 0 ? "another " : "",
                      other->name);
    buffer_add_string(notes, ", where it may behave otherwise.\n");
}

/* With those on the code, what the user or rxdbg has chosen that the code does not say. */
static void gather_notes(const Debugger *debugger, const SourceUse *use, const SourceCall *how,
                         Buffer *notes)
{
    const RxFlavor *flavor = debugger->settings.flavor;
    buffer_printf(notes, "%s%s", use->notes, how->notes);
    /* In these two languages it is the call that anchors a pattern. */
    bool call_matters =
        use->quoting.language == SOURCE_PYTHON || use->quoting.language == SOURCE_JAVA;
    if (call_matters && !how->name && !how->notes[0] && !(debugger->settings.options & RX_ANCHORED))
        buffer_add_string(notes, "No call that runs it is seen, so a search is assumed.\n");
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (option->bit & options_lost(flavor, use, how))
            buffer_printf(notes, "The %s flavor has no option `%s`, so it is left out.\n",
                          rx_flavor_name(flavor), option->name);
    }
    if (how->replacement.data && use->flavor != flavor && strpbrk(how->replacement.data, "\\$"))
        buffer_printf(notes, "The replacement is written for %s, and is read by the rules of %s.\n",
                      rx_flavor_name(use->flavor), rx_flavor_name(flavor));
    note_other_calls(use, how, notes);
}

static void describe_in_answer(Call *call, const SourceCall *how)
{
    const Debugger *debugger = call->debugger;
    const Settings *settings = &debugger->settings;
    value_set_bytes(call->answer, "pattern", debugger->source);
    json_object_set_new(call->answer, "flavor", json_string(rx_flavor_name(settings->flavor)));
    json_object_set_new(call->answer, "options",
                        value_named_options(settings->flavor, settings_options(settings)));
    json_object_set_new(call->answer, "all", json_boolean(settings->all));
    if (debugger->replacement.data)
        value_set_bytes(call->answer, "replace", debugger->replacement);
    if (settings->split)
        json_object_set_new(call->answer, "split", json_true());
    if (how->name)
        json_object_set_new(call->answer, "call", json_string(how->name));
}

static void describe_in_words(Call *call)
{
    const Debugger *debugger = call->debugger;
    Page *page = call->console->messages;
    SAY(page, "The pattern is {}  (", as_whole_code(debugger->source));
    view_settings(page, debugger);
    say(page, ")");
    page_end_line(page);
    if (debugger->replacement.length > 0)
        SAY(page, "The replacement is {}", as_whole_code(debugger->replacement));
    else if (debugger->replacement.data)
        say(page, "The replacement is empty");
    if (debugger->replacement.data)
        page_end_line(page);
}

/* The flags and the call that came with one piece of code do not carry over to the next. */
static void forget_earlier_code(Debugger *debugger)
{
    Settings settings = debugger->settings;
    if (settings.quoting.language == SOURCE_NONE)
        return;
    settings.options = settings_default().options;
    settings.all = settings.split = false;
    debugger_set_settings(debugger, &settings);
    debugger_set_replacement(debugger, (RxText){0});
}

void pasting_adopt(Call *call, const SourceUse *use, const SourceCall *how)
{
    forget_earlier_code(call->debugger);
    pasting_apply(call, call->debugger, use, how);
    if (call->answer)
        describe_in_answer(call, how);
    if (call->place != IN_BATCH)
        describe_in_words(call);
    Buffer notes = {0};
    gather_notes(call->debugger, use, how, &notes);
    json_t *list = call->answer && notes.length > 0 ? json_array() : NULL;
    for (const char *note = buffer_string(&notes); *note;) {
        size_t length = strcspn(note, "\n");
        call_note(call, "note: %.*s", (int)length, note);
        if (list)
            json_array_append_new(list, value_prose((RxText){note, length}));
        note += length + (note[length] != '\0');
    }
    if (list)
        json_object_set_new(call->answer, "source_notes", list);
    buffer_free(&notes);
    if (call->place != IN_BATCH)
        console_flush(call->console, &call->debugger->settings);
}

Status pasting_take_code(Call *call, SourceLanguage language, RxText text)
{
    SourceUses found = {0};
    RxError error;
    const SourceUse *use = source_read_pasted(language, text, &found, &error);
    Status status = use ? STATUS_OK : call_fail_in(call, &error, text);
    if (use)
        pasting_adopt(call, use, source_widest_call(use));
    source_uses_free(&found);
    return status;
}

Status pasting_take_pattern(Call *call, RxText pattern)
{
    if (call_has(call, FLAG_FROM_SOURCE))
        return pasting_take_code(call, source_language_named(call_string(call, FLAG_FROM_SOURCE)),
                                 pattern);
    debugger_set_pattern(call->debugger, pattern);
    return STATUS_OK;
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

Status pasting_run(Call *call)
{
    Status status = call_run(call);
    if (call_has(call, FLAG_FROM_SOURCE) || call_has(call, FLAG_AT))
        return status;
    bool has_matched = status == STATUS_OK && call->command->needs >= NEEDS_SUBJECT;
    if (!has_matched)
        pasting_hint(call);
    if (status == STATUS_NO)
        hint_if_file_ends_blank(call, call->debugger->source);
    return status;
}
