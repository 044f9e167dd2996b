#include "ui/cli/shell.h"

#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/command/pasting.h"
#include "src/input/escapes.h"
#include "src/input/failure.h"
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

static Status load_subject(Call *call, const char *typed)
{
    const char *path = call_string(call, FLAG_SUBJECT_FILE);
    /* The `lines` command streams the file by itself. */
    if (path ? call->command == command_named(rx_text("lines")) : !typed)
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

static Status run_on_pattern_file(Call *call, const char *path)
{
    Buffer text = {0};
    RxError error;
    if (!input_read_file(path, INPUT_PATTERN, editing_format(call), &text, &error))
        return call_refuse(call, &error);
    if (text.length == 0)
        call_note(call, "note: %s is empty, so the pattern is too", input_name(path));
    Status status = pasting_run_on_pattern(call, buffer_text(&text));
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

/* Takes PATTERN [SUBJECT] from the operands, or from files, and runs the command on them. */
static Status run_on_operands(Call *call)
{
    const char *pattern_path = call_string(call, FLAG_PATTERN_FILE);
    const char *subject_path = call_string(call, FLAG_SUBJECT_FILE);
    const char *pattern = pattern_path ? NULL : take_operand(call);
    const char *subject = subject_path ? NULL : take_operand(call);
    if (!pattern && !pattern_path)
        return call_fail(call, "the pattern is missing: rxdbg %s PATTERN%s", call->asked->name,
                         call->asked->needs == NEEDS_PATTERN ? "" : " SUBJECT");
    if (call->operand_count > 0)
        return refuse_surplus(call, pattern);
    if (is_standard_input(pattern_path) && is_standard_input(subject_path))
        return call_fail(call, "standard input can hold the pattern or the subject, not both");
    Status status = load_subject(call, subject);
    if (status != STATUS_OK)
        return status;
    return pattern ? pasting_run_on_pattern(call, rx_text(pattern))
                   : run_on_pattern_file(call, pattern_path);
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

Invocation shell_run(Debugger *debugger, Console *console, char **arguments, size_t count)
{
    Call call = shell_begin_call(debugger, console, IN_SHELL);
    bool is_named = count > 1 && is_command_word(arguments[1]);
    RxError error;
    call.command = command_find(rx_text(is_named ? arguments[1] : "debug"), IN_SHELL, &error);
    if (!call.command)
        return (Invocation){.status = call_end(&call, call_refuse(&call, &error))};

    Invocation result = {.status = call_parse(&call, arguments + is_named, count - is_named)};
    if (result.status == STATUS_OK)
        result.status = call_configure(&call);
    if (result.status == STATUS_OK && !print_information(&call, is_named)) {
        bool is_bare = !is_named && call.operand_count == 0 && !call.answer &&
                       !call_has(&call, FLAG_PATTERN_FILE) && !call_has(&call, FLAG_LINES);
        result.status = is_bare ? load_subject(&call, NULL) : run_command(&call);
        result.wants_repl = is_bare && result.status == STATUS_OK;
    }
    call_end(&call, result.status);
    return result;
}
