/* What handlers ask of a call: its flags, and reports of failure. */
#include <inttypes.h>

#include "engine/tree/tree.h"
#include "src/command/dispatch.h"
#include "src/debugger/condition.h"
#include "src/input/file.h"
#include "src/input/words.h"
#include "src/page/values.h"
#include "src/panes/views.h"

bool call_has(const Call *call, FlagId flag)
{
    const FlagValue *value = &call->flags[flag];
    return value->text.data && (flag_table[flag].type != FLAG_TYPE_SWITCH || value->number);
}

uint64_t call_number(const Call *call, FlagId flag, uint64_t otherwise)
{
    return call->flags[flag].text.data ? call->flags[flag].number : otherwise;
}

const char *call_string(const Call *call, FlagId flag)
{
    return call->flags[flag].text.data;
}

void call_locate(Call *call)
{
    const ScriptFrame *script = call->console->script;
    if (script)
        page_printf(call->console->messages, ROLE_HEADING, "%s:%" PRIu64 ": ", script->name,
                    script->line);
    else if (call->console->piped_line > 0)
        page_printf(call->console->messages, ROLE_HEADING, "line %" PRIu64 ": ",
                    call->console->piped_line);
}

static void start_report(Call *call, RxStatus cause)
{
    bool is_limit = status_is_limit(cause);
    call_locate(call);
    page_add(call->console->messages, is_limit ? ROLE_WARNING : ROLE_BAD,
             is_limit ? "stopped: " : "error: ");
}

static void add_message(Call *call, RxText text)
{
    Page *page = call->console->messages;
    page_add_text(page, ROLE_PLAIN, text, 0);
    page_end_wrapped(page, 2);
}

static Status count_failure(Call *call, RxStatus cause)
{
    if (status_is_limit(cause)) {
        call->console->limits++;
        return STATUS_LIMIT;
    }
    call->console->errors++;
    return STATUS_ERROR;
}

Status call_refuse(Call *call, const RxError *error)
{
    if (call->answer) {
        value_set_error(call->answer, error);
        json_t *details = json_object_get(call->answer, "error");
        json_object_del(details, "in");
        json_object_del(details, "span");
    } else {
        start_report(call, error->status);
        view_error_in(call->console->messages, error, rx_text(""));
    }
    return count_failure(call, error->status);
}

Status call_fail(Call *call, const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (call->answer) {
        json_object_set_new(call->answer, "status", json_string("error"));
        json_object_set_new(
            call->answer, "error",
            json_pack("{so si}", "message", value_prose(buffer_text(&message)), "offset", 0));
    } else {
        start_report(call, RX_BAD_SUBJECT);
        add_message(call, buffer_text(&message));
    }
    buffer_free(&message);
    return count_failure(call, RX_BAD_SUBJECT);
}

static bool is_not_utf8(const Call *call, RxText text, const RxError *error)
{
    return (settings_options(&call->debugger->settings) & RX_UTF) && text.length > 0 &&
           error->span.start < text.length && rx_utf8_valid_length(text) == error->span.start;
}

/* The engine knows nothing of flags and commands, so the way out is named here. */
static void advise(const Call *call, RxText text, RxError *error)
{
    const char *prefix = call->place == IN_SHELL ? "--" : "set ";
    if (call->place == IN_BATCH)
        return;
    if (error->status == RX_STEP_LIMIT && !error->hint[0])
        rx_error_hint(error, "`%smax-steps N` raises the budget", prefix);
    else if (error->status == RX_MEMORY_LIMIT && !error->hint[0])
        rx_error_hint(error, "`%smax-memory SIZE` raises the budget", prefix);
    else if (is_not_utf8(call, text, error) && call->place == IN_SHELL)
        rx_error_hint(error, "use --bytes to match bytes, or read a file with --encoding NAME");
    else if (is_not_utf8(call, text, error))
        rx_error_hint(error, "`set utf off` matches bytes, as --bytes does; a file can be read "
                             "with --encoding NAME");
}

static RxText faulty_text(const Call *call, const RxError *error)
{
    const Debugger *debugger = call->debugger;
    if (error->status == RX_BAD_TEMPLATE)
        return debugger->replacement;
    if (error->status == RX_BAD_PATTERN && debugger->has_pattern)
        return debugger->source;
    if (error->status == RX_BAD_SUBJECT && error->span.end > 0)
        return debugger_subject(debugger);
    return (RxText){0};
}

Status call_fail_in(Call *call, const RxError *error, RxText text)
{
    if (call->answer) {
        value_set_error(call->answer, error);
    } else {
        start_report(call, error->status);
        view_error_in(call->console->messages, error, text);
    }
    return count_failure(call, error->status);
}

Status call_fail_with(Call *call, const RxError *error)
{
    RxText text = faulty_text(call, error);
    RxError advised = *error;
    if (error->status == RX_BAD_SUBJECT && call_has(call, FLAG_SUBJECT_FILE) &&
        !call_has(call, FLAG_ESCAPES) && is_not_utf8(call, text, error)) {
        input_blame_encoding(call_string(call, FLAG_SUBJECT_FILE), text, error->span.start,
                             &advised);
        return call_refuse(call, &advised);
    }
    advise(call, text, &advised);
    return text.data ? call_fail_in(call, &advised, text) : call_refuse(call, &advised);
}

Status call_read_group(Call *call, RxText word, uint32_t *group)
{
    if (word.length == 0)
        return call_fail(call, "name a group, by its number or its name");
    if (debugger_group_called(call->debugger, without_sigil(word), group))
        return STATUS_OK;
    uint32_t count = call->debugger->pattern ? rx_group_count(call->debugger->pattern) - 1 : 0;
    return call_fail(call, "there is no group \"%.*s\": the pattern has %u group%s", BRIEFLY(word),
                     count, count == 1 ? "" : "s");
}

void call_progress(Call *call, const char *format, ...)
{
    char *words = call->console->progress;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof call->console->progress, format, arguments);
    va_end(arguments);
    for (; *words; words++)
        if (*words < ' ' || *words > '~')
            *words = '?';
}

void call_note(Call *call, const char *format, ...)
{
    if (call->place == IN_BATCH)
        return;
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    add_message(call, buffer_text(&note));
    buffer_free(&note);
}

void call_note_pattern(Call *call)
{
    if (!call->debugger->pattern || call->has_noted_pattern)
        return;
    call->has_noted_pattern = true;
    const RxTree *tree = rx_pattern_tree(call->debugger->pattern);
    json_t *notes = call->answer ? json_array() : NULL;
    for (const RxPatternNote *note = tree->notes; note < tree->notes + tree->note_count; note++) {
        if (call->debugger->has_subject &&
            !rx_note_concerns(note, debugger_subject(call->debugger)))
            continue;
        if (notes)
            json_array_append_new(notes,
                                  json_pack("{so so}", "text", value_prose(rx_text(note->text)),
                                            "span", value_span(note->span)));
        else
            call_note(call, "note: %s", note->text);
    }
    if (json_array_size(notes) > 0)
        json_object_set(call->answer, "pattern_notes", notes);
    json_decref(notes);
}

Status call_report_outcome(Call *call, RxStatus status, const RxError *error, RxText mark)
{
    if (status == RX_PAUSED || status == RX_STOPPED) {
        RxError stopped = {.status = RX_STOPPED, .message = "interrupted"};
        return call_fail_with(call, &stopped);
    }
    if (!status_is_answer(status))
        return call_fail_with(call, error);
    if (call->answer) {
        json_object_set_new(call->answer, "status",
                            json_string(status == RX_OK ? "match" : "nomatch"));
        if (mark.data)
            value_set_bytes(call->answer, "mark", mark);
        if (rx_pattern_tree(call->debugger->pattern)->name_count > 0)
            json_object_set_new(call->answer, "names", value_group_names(call->debugger->pattern));
    }
    return status == RX_OK ? STATUS_OK : STATUS_NO;
}
