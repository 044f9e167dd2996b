#include "src/shell/help.h"

static Status tui(Call *call)
{
    if (!call->console->out_outlet.is_terminal && !call->console->in_tui)
        return call_fail(call, "the full screen needs a terminal; `trace` prints the steps");
    call->console->request = REQUEST_TUI;
    return STATUS_OK;
}

static Status quit(Call *call)
{
    call->console->request = REQUEST_QUIT;
    return STATUS_OK;
}

const Command session_commands[] = {
    {
        .name = "tui",
        .summary = "open the full-screen debugger at this step",
        .places = IN_PROMPT,
        .text = tui,
    },
    {
        .name = "help",
        .aliases = "h ?",
        .usage = "[TOPIC]",
        .summary = "explain a command, a topic or a piece of syntax",
        .help = "The topics are `settings`, `options`, `flavors`, `conditions` and `syntax`. Any "
                "piece of a pattern is one too, as in `help (?>` or `help \\b`.",
        .places = IN_SHELL | IN_SESSION,
        .max_operands = 1,
        .verbatim = true,
        .complete = help_complete,
        .text = help_text,
        .json = help_json,
    },
    {
        .name = "quit",
        .aliases = "q exit",
        .summary = "leave; in a script, end the script",
        .places = IN_SESSION,
        .text = quit,
    },
    {0},
};
