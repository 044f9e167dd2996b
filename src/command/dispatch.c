#include "src/command/dispatch.h"

#include "src/base/memory.h"
#include "src/command/editing.h"
#include "src/input/failure.h"
#include "src/input/words.h"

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
    if (asks_for_utf && !(rx_flavor_option_set(settings.flavor) & RX_UTF))
        return call_fail(call, "the %s flavor does not have the option utf",
                         rx_flavor_name(settings.flavor));
    if (call_has(call, FLAG_REPLACE) && call_has(call, FLAG_SPLIT))
        return call_fail(call, "give --replace or --split, not both");
    if (call_number(call, FLAG_ASCII, 0) &&
        (rx_flavor_option_set(settings.flavor) & ~settings.options & RX_ASCII))
        call_note(call, "note: --ascii is about drawing; re.ASCII is `-o ascii`");
    if (call->uses.count > 0)
        debugger_set_settings(call->debugger, &settings);
    if (call_has(call, FLAG_REPLACE))
        debugger_set_replacement(call->debugger, call->flags[FLAG_REPLACE].text);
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
    if (command->needs >= NEEDS_SOURCE && !(call->place & IN_SESSION))
        call_note_pattern(call);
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

bool command_owns(const Command *command, FlagId flag)
{
    for (const FlagId *own = command->flags; own && *own != FLAG_TOTAL; own++)
        if (*own == flag)
            return true;
    return false;
}

bool command_takes(const Command *command, const Flag *flag, Place place)
{
    bool foreign = place == IN_SCRIPT || place == IN_BATCH;
    if (foreign &&
        (flag->type == FLAG_TYPE_FILE || flag->id == FLAG_COLOR || flag->id == FLAG_OPEN))
        return false;
    if (command_owns(command, flag->id))
        return true;
    if (flag->role == FLAG_ROLE_INPUT)
        return place == IN_SHELL && (command->needs >= NEEDS_SOURCE || flag->id == FLAG_VERSION);
    if (flag->id == FLAG_JSON || flag->id == FLAG_HELP || flag->id == FLAG_ENCODING)
        return true;
    /* Other settings would lose the step that a command of the session is about. */
    return flag->role != FLAG_ROLE_OWN && ((command->places & IN_SHELL) || command->changes);
}
