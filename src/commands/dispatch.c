#include "src/commands/dispatch.h"

#include "src/base/memory.h"
#include "src/commands/catalog.h"
#include "src/commands/editing.h"
#include "src/commands/help.h"
#include "src/commands/script.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/lessons/tutor_view.h"

/* No command has a use for more; the bound keeps the count within getopt's int. */
#define LONGEST_SPLIT_LINE ((size_t)16 << 20)

Call call_begin(Debugger *debugger, Console *console, Place place)
{
    Call call = {.debugger = debugger, .console = console, .place = place, .out = console->out};
    debugger->interrupted = false;
    call_fit_pages(&call);
    return call;
}

Status call_configure(Call *call)
{
    Settings settings = call->debugger->settings;
    RxError error;
    bool asks_for_utf = false;
    for (size_t i = 0; i < call->uses.count; i++) {
        FlagUse use = call->uses.items[i];
        asks_for_utf |= use.id == FLAG_OPTION && use.value.number == RX_UTF;
        if (!flag_apply(use, &settings, &error) ||
            (use.id == FLAG_DEFINE && !editing_define(call->debugger, use.value.text, &error)))
            return call_refuse(call, &error);
    }
    if (asks_for_utf && settings_options(&settings) != settings.options)
        return call_fail(call, "the %s flavor does not have the option utf",
                         rx_flavor_name(settings.flavor));
    if (call->uses.count > 0)
        debugger_set_settings(call->debugger, &settings);
    call_fit_pages(call);
    return STATUS_OK;
}

static Status check_needs(Call *call)
{
    Debugger *debugger = call->debugger;
    Needs needs = call_has(call, FLAG_EACH) ? NEEDS_NOTHING : call->command->needs;
    if (needs >= NEEDS_SOURCE && !debugger->has_pattern)
        return call_fail(call, "there is no pattern yet: enter one with `pattern TEXT`");
    if (needs >= NEEDS_PATTERN && !debugger->pattern)
        return call_fail_with(call, &debugger->error);
    bool starts_stepping = needs == NEEDS_TRACE && debugger_step_number(debugger) == 1 &&
                           call->place == IN_PROMPT && !call->console->in_tui;
    if ((needs == NEEDS_SUBJECT || starts_stepping) && !debugger->has_subject &&
        call->command == call->asked)
        call_note(call, "note: there is no subject, so the empty string is used; %s",
                  call->place == IN_SHELL ? "give one after the pattern, or with -F FILE"
                                          : "enter one with `subject TEXT`");
    if (needs >= NEEDS_TRACE && !debugger_step(debugger)) {
        const RxSummary *summary = debugger_summary(debugger);
        bool has_cause = summary->error.status != RX_OK;
        return has_cause ? call_fail_with(call, &summary->error)
                         : call_fail(call, "no step has been recorded");
    }
    return STATUS_OK;
}

static Status refuse_operand(Call *call)
{
    const Command *command = call->command;
    RxText extra = rx_text(call->operands[command->max_operands]);
    RxError error;
    input_fail(&error, "`%s` did not expect \"%.*s\"", command->name, BRIEFLY(extra));
    if (call->place != IN_SHELL && (command->places & IN_SHELL) && command->needs >= NEEDS_SOURCE)
        rx_error_hint(&error, "here it works on what `pattern TEXT` and `subject TEXT` have set");
    else if (command->usage)
        rx_error_hint(&error, "usage: %s %s", command->name, command->usage);
    return call_refuse(call, &error);
}

/* The JSON of a command that has none of its own. */
static Status answer_with_lines(Call *call)
{
    Page page = {.width = (size_t)call->debugger->settings.width};
    call->out = &page;
    Status status = call->command->text(call);
    call->out = call->console->out;
    json_object_set_new(call->answer, "lines", page_as_json(&page));
    page_free(&page);
    return status;
}

Status call_run(Call *call)
{
    const Command *command = call->command;
    if (!call->asked)
        call->asked = command;
    if (call->operand_count > command->max_operands)
        return refuse_operand(call);
    Status status = check_needs(call);
    if (status != STATUS_OK)
        return status;
    console_flush(call->console, &call->debugger->settings);
    if (!call->answer)
        return command->text(call);
    json_object_set_new(call->answer, "status", json_string("ok"));
    return command->json ? command->json(call) : answer_with_lines(call);
}

Status call_end(Call *call, Status status)
{
    console_flush(call->console, &call->debugger->settings);
    if (call->answer)
        call_send_answer(call);
    call->console->progress[0] = '\0';
    json_decref(call->answer);
    buffer_free(&call->lists.unsent);
    free(call->uses.items);
    return status;
}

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
    if (call->command->changes && !call->console->script)
        debugger_remember(debugger);
    if (!overrides_settings(call))
        return call_run(call);
    if (!call->command->changes)
        call->debugger = debugger_copy(debugger);
    Status status = call_configure(call);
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

Status command_run_line(Debugger *debugger, Console *console, RxText line, Place place)
{
    RxText name = take_command_name(&line);
    if (name.length == 0)
        return STATUS_OK;
    Call call = call_begin(debugger, console, place);
    RxError error;
    if (word_is(name, SCRIPT_MARK))
        return call_end(&call, script_check_version(&call, line));
    call.command = command_find(name, place, &error);
    if (!call.command) {
        if (console->lesson && tutor_state(console->lesson).question && !command_named(name))
            rx_error_hint(&error, "to answer the question, put `answer` before it");
        return call_end(&call, call_refuse(&call, &error));
    }
    call.rest = line;
    return call_end(&call,
                    call.command->verbatim ? run_with_flags(&call) : run_with_words(&call, line));
}
