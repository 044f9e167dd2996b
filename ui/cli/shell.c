#include "ui/cli/shell.h"

#include <stdlib.h>

#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/command/pasting.h"
#include "src/command/wanted.h"
#include "src/input/escapes.h"
#include "src/input/failure.h"
#include "src/input/file.h"
#include "src/input/mapping.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/help.h"
#include "src/shell/line.h"

static bool is_command_word(const char *word)
{
    return word[0] && word[strspn(word, "abcdefghijklmnopqrstuvwxyz")] == '\0';
}

static const char *take_operand(Call *call)
{
    if (call->operand_count == 0)
        return NULL;
    call->operand_count--;
    return *call->operands++;
}

/* `match` and `profile` end soon and at once have the engine check the text, so that a large file
 * need not be copied, nor read twice for its encoding. */
static bool map_subject(Call *call, const char *path)
{
    InputFormat format = editing_format(call);
    bool is_checked = format.bytes || (settings_options(&call->debugger->settings) & RX_UTF);
    bool ends_soon = call->command == command_named(rx_text("match")) ||
                     call->command == command_named(rx_text("profile"));
    bool is_as_asked = !call_has(call, FLAG_ESCAPES) && !call_has(call, FLAG_FROM_SOURCE) &&
                       !call_has(call, FLAG_AT);
    RxText text;
    if (!is_checked || !ends_soon || !is_as_asked || !input_map_subject(path, format, &text))
        return false;
    debugger_borrow_subject(call->debugger, text);
    return true;
}

static Status load_subject(Call *call, const char *typed)
{
    const char *path = call_string(call, FLAG_SUBJECT_FILE);
    /* The `lines` command streams the file by itself. */
    if (path ? call->command == command_named(rx_text("lines")) || map_subject(call, path) : !typed)
        return STATUS_OK;
    InputFormat format = editing_format(call);
    Buffer text = {0}, unescaped = {0};
    RxError error;
    Status status = STATUS_OK;
    if (!path)
        buffer_add_string(&text, typed);
    if (path && !input_read_file(path, INPUT_SUBJECT, format, &text, &error))
        status = call_refuse(call, &error);
    else if (!call_has(call, FLAG_ESCAPES))
        debugger_adopt_subject(call->debugger, &text);
    else if (input_unescape(buffer_text(&text), format.bytes, &unescaped, &error))
        debugger_adopt_subject(call->debugger, &unescaped);
    else
        status = call_fail_in(call, &error, buffer_text(&text));
    buffer_free(&text);
    buffer_free(&unescaped);
    return status;
}

static Status take_pattern_file(Call *call, const char *path)
{
    Buffer text = {0};
    RxError error;
    if (!input_read_file(path, INPUT_PATTERN, editing_format(call), &text, &error))
        return call_refuse(call, &error);
    if (text.length == 0)
        call_note(call, "note: %s is empty, so the pattern is too", input_name(path));
    Status status = pasting_take_pattern(call, buffer_text(&text));
    buffer_free(&text);
    return status;
}

static Status refuse_surplus(Call *call, const char *pattern)
{
    RxError error;
    input_fail(&error, "there is one argument too many: \"%.*s\"",
               BRIEFLY(rx_text(call->operands[0])));
    const Command *meant = pattern ? command_find(rx_text(pattern), IN_SHELL, NULL) : NULL;
    if (meant)
        rx_error_hint(&error, "the command comes before the options: rxdbg %s ...", meant->name);
    else if (call_has(call, FLAG_AT))
        rx_error_hint(&error, "--at takes the place of the pattern");
    else if (call_has(call, FLAG_PATTERN_FILE) || call_has(call, FLAG_SUBJECT_FILE))
        rx_error_hint(&error, "-f takes the place of the pattern, and -F that of the subject");
    else
        rx_error_hint(&error, "put quotes round a pattern or subject that has spaces");
    return call_refuse(call, &error);
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* `rxdbg check app.js` has a true answer, but not to the question that was meant. */
static void note_if_file(Call *call, const char *pattern)
{
    if (strlen(pattern) > 1 && !call_has(call, FLAG_FROM_SOURCE) &&
        input_path_kind(pattern) != PATH_MISSING)
        call_note(call,
                  "note: %s is taken as the pattern, not as a file; `scan` checks the patterns in "
                  "source code, and -f reads a pattern from a file",
                  pattern);
}

/* Takes PATTERN [SUBJECT] from the operands, or from files, and runs the command on them. */
static Status run_on_operands(Call *call)
{
    const char *pattern_path = call_string(call, FLAG_PATTERN_FILE);
    const char *subject_path = call_string(call, FLAG_SUBJECT_FILE);
    bool has_place = call_has(call, FLAG_AT);
    const char *pattern = pattern_path || has_place ? NULL : take_operand(call);
    const char *subject = subject_path ? NULL : take_operand(call);
    if (pattern_path && has_place)
        return call_fail(call, "give -f or --at, not both");
    if (!pattern && !pattern_path && !has_place)
        return call_fail(call, "the pattern is missing: rxdbg %s%s%s PATTERN%s", call->asked->name,
                         call->asked->leads ? " " : "",
                         call->asked->leads ? call->asked->usage : "",
                         call->asked->needs == NEEDS_PATTERN ? "" : " SUBJECT");
    if (call->operand_count > 0)
        return refuse_surplus(call, pattern);
    if (is_standard_input(pattern_path) && is_standard_input(subject_path))
        return call_fail(call, "standard input can hold the pattern or the subject, not both");
    if (pattern && !subject && !subject_path && call->command != command_named(rx_text("export")))
        note_if_file(call, pattern);
    /* Source code says whether the subject is bytes, so the pattern comes first. */
    Status status = has_place ? pasting_take_place(call, call_string(call, FLAG_AT))
                    : pattern ? pasting_take_pattern(call, rx_text(pattern))
                              : take_pattern_file(call, pattern_path);
    if (status == STATUS_OK)
        status = load_subject(call, subject);
    if (status == STATUS_OK)
        status = wanted_take(call);
    return status == STATUS_OK ? pasting_run(call) : status;
}

static Status run_command(Call *call)
{
    call->asked = call->command;
    if (call_has(call, FLAG_LINES))
        call->command = command_named(rx_text("lines"));
    if (call->command->needs == NEEDS_NOTHING || call_has(call, FLAG_EACH))
        return call_run(call);
    return run_on_operands(call);
}

/* --help and --version print text, whatever else is asked. */
static bool print_information(Call *call, bool is_named)
{
    if (call_has(call, FLAG_VERSION))
        page_paragraph(call->out, ROLE_PLAIN, "rxdbg %s", RX_VERSION);
    else if (!call_has(call, FLAG_HELP))
        return false;
    else if (is_named)
        help_command(call->out, call->command, IN_SHELL);
    else
        help_overview(call->out, IN_SHELL);
    json_decref(call->answer);
    call->answer = NULL;
    return true;
}

/* On a terminal, a word that is no command, nor a slip for one, is a pattern. */
static bool names_command(const Console *console, const char *word)
{
    return is_command_word(word) && (!console->interactive || command_named(rx_text(word)) ||
                                     command_meant_by(rx_text(word), IN_SHELL));
}

/* Whether the arguments give no pattern, so that a session starts without one. */
static bool starts_empty(const Call *call, bool is_named)
{
    if (call->command != command_named(rx_text("debug")) ||
        (is_named && !call->console->interactive))
        return false;
    return call->operand_count == 0 && !call->answer && !call_has(call, FLAG_PATTERN_FILE) &&
           !call_has(call, FLAG_AT) && !call_has(call, FLAG_LINES);
}

/* RXDBG_FLAVOR is a person's habit. What a program might read stays the same without it. */
static Status take_usual_flavor(Call *call, bool is_named)
{
    const char *name = getenv("RXDBG_FLAVOR");
    bool on_terminal = call->console->out_outlet.is_terminal && !call->answer;
    bool starts_session = starts_empty(call, is_named) ||
                          (on_terminal && call->command == command_named(rx_text("debug")));
    if (!name || !name[0] || (!starts_session && !on_terminal))
        return STATUS_OK;
    FlagValue flavor;
    RxError error;
    if (!flag_read(&flag_table[FLAG_FLAVOR], rx_text(name), &flavor, &error))
        return starts_session ? call_fail(call, "RXDBG_FLAVOR: %s", error.message) : STATUS_OK;
    if (starts_session) {
        call->console->usual_flavor = rx_flavor_at((size_t)flavor.number);
        editing_use_usual_flavor(call);
    } else if (call->command->needs >= NEEDS_SOURCE && flavor.number != 0 &&
               !call_has(call, FLAG_FLAVOR) && !call_has(call, FLAG_FROM_SOURCE) &&
               !call_has(call, FLAG_AT)) {
        call_note(call,
                  "note: this answer is %s's; RXDBG_FLAVOR is for the prompt and the full screen, "
                  "so add --flavor %s",
                  rx_flavor_name(rx_flavor_at(0)), name);
    }
    return STATUS_OK;
}

static Invocation start_empty(Call *call, bool is_named)
{
    Status status = load_subject(call, NULL);
    if (status == STATUS_OK)
        status = wanted_take(call);
    if (status == STATUS_OK && is_named)
        call->console->request = REQUEST_TUI;
    return (Invocation){.status = status, .wants_repl = status == STATUS_OK && !is_named};
}

Invocation shell_run(Debugger *debugger, Console *console, char **arguments, size_t count)
{
    Call call = shell_begin_call(debugger, console, IN_SHELL);
    bool is_named = count > 1 && names_command(console, arguments[1]);
    RxError error;
    call.command = command_find(rx_text(is_named ? arguments[1] : "debug"), IN_SHELL, &error);
    if (!call.command)
        return (Invocation){.status = call_end(&call, call_refuse(&call, &error))};

    Invocation result = {.status = call_parse(&call, arguments + is_named, count - is_named)};
    if (result.status == STATUS_OK && !call_has(&call, FLAG_HELP) && !call_has(&call, FLAG_VERSION))
        result.status = take_usual_flavor(&call, is_named);
    if (result.status == STATUS_OK)
        result.status = call_configure(&call);
    if (result.status == STATUS_OK && !print_information(&call, is_named))
        result = starts_empty(&call, is_named) ? start_empty(&call, is_named)
                                               : (Invocation){.status = run_command(&call)};
    call_end(&call, result.status);
    return result;
}
