#include "src/shell/line.h"

#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/command/wanted.h"
#include "src/features/lessons/tutor_view.h"
#include "src/features/scripts/script.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/help.h"

/* No command has a use for more; the bound keeps the count within getopt's int. */
#define LONGEST_SPLIT_LINE ((size_t)16 << 20)

static bool overrides_settings(const Call *call)
{
    for (size_t i = 0; i < call->uses.count; i++) {
        const Flag *flag = &flag_table[call->uses.items[i].id];
        if (flag->role != FLAG_ROLE_OWN && flag->role != FLAG_ROLE_INPUT && flag->id != FLAG_JSON &&
            flag->id != FLAG_ENCODING)
            return true;
    }
    return false;
}

/* Flags such as -i hold for one command, unless that command is there to change things. */
static Status run_with_flags(Call *call)
{
    Debugger *debugger = call->debugger;
    if (call_has(call, FLAG_HELP)) {
        help_command(call->out, call->command, IN_PROMPT);
        return STATUS_OK;
    }
    if ((call->command->changes || wanted_is_stated(call)) && !call->console->script)
        debugger_remember(debugger);
    Status status = wanted_take(call);
    if (status != STATUS_OK)
        return status;
    if (!overrides_settings(call))
        return call_run(call);
    if (!call->command->changes)
        call->debugger = debugger_copy(debugger);
    status = call_configure(call);
    if (status == STATUS_OK)
        status = call_run(call);
    if (call->debugger != debugger) {
        console_flush(call->console, &call->debugger->settings);
        debugger->interrupted = call->debugger->interrupted;
        debugger_free(call->debugger);
        call->debugger = debugger;
    }
    return status;
}

static Status run_with_words(Call *call, RxText arguments)
{
    Words words = {0};
    RxError error;
    Status status;
    PUSH(&words, memory_copy_string(call->command->name));
    if (arguments.length > LONGEST_SPLIT_LINE) {
        status = call_fail(call, "the arguments are longer than 16 MiB");
    } else if (!words_split(arguments, &words, &error)) {
        status = call_refuse(call, &error);
    } else {
        char **order = memory_resize(NULL, words.count, sizeof *order);
        memcpy(order, words.items, words.count * sizeof *order);
        status = call_parse(call, order, words.count);
        if (status == STATUS_OK)
            status = run_with_flags(call);
        free(order);
    }
    words_free(&words);
    return status;
}

/* Leaves the arguments in `line`. The name is empty for a blank line or a comment. */
static RxText take_command_name(RxText *line)
{
    RxText start = text_trim(*line);
    if (start.length == 0 || start.data[0] == '#')
        return (RxText){0};
    if (start.data[0] != '/')
        return take_word(line);
    *line = (RxText){start.data + 1, start.length - 1};
    return rx_text("/");
}

const Command *command_of_line(RxText line, Place place)
{
    RxText name = take_command_name(&line);
    return name.length > 0 ? command_find(name, place, NULL) : NULL;
}

bool line_looks_like_pattern(RxText line)
{
    RxText rest = line, name = take_command_name(&rest);
    if (name.length == 0 || command_find(name, IN_PROMPT, NULL) || command_named(name))
        return false;
    for (size_t i = 0; i < name.length; i++)
        if (name.data[i] && strchr("\\^$.|?*+([{", name.data[i]))
            return true;
    return false;
}

Call shell_begin_call(Debugger *debugger, Console *console, Place place)
{
    Call call = call_begin(debugger, console, place);
    call.run_line = command_run_line;
    call.find_command = command_named;
    return call;
}

Status command_run_line(Debugger *debugger, Console *console, RxText line, Place place)
{
    RxText typed = text_trim(line), name = take_command_name(&line);
    if (name.length == 0)
        return STATUS_OK;
    Call call = shell_begin_call(debugger, console, place);
    RxError error;
    if (word_is(name, SCRIPT_MARK))
        return call_end(&call, script_check_version(&call, line));
    call.command = command_find(name, place, &error);
    if (!call.command) {
        if (console->lesson && tutor_state(console->lesson).question && !command_named(name))
            rx_error_hint(&error, "to answer the question, put `answer` before it");
        else if (place == IN_PROMPT && line_looks_like_pattern(typed))
            rx_error_hint(&error, "if it is a pattern, write `pattern %.*s`", BRIEFLY(typed));
        return call_end(&call, call_refuse(&call, &error));
    }
    call.rest = line;
    return call_end(&call,
                    call.command->verbatim ? run_with_flags(&call) : run_with_words(&call, line));
}
