#include "src/command/wanted.h"
#include "src/features/stepping/matching.h"

static Status debug(Call *call)
{
    Console *console = call->console;
    if (call->answer || !(console->out_outlet.is_terminal || console->in_tui)) {
        Debugger *debugger = call->debugger;
        return debugger->pattern ? matching_trace(call) : call_fail_with(call, &debugger->error);
    }
    if (call_has(call, FLAG_FROM))
        debugger_goto(call->debugger, call_number(call, FLAG_FROM, 1));
    console->request = REQUEST_TUI;
    return STATUS_OK;
}

const Command match_commands[] = {
    {
        .name = "debug",
        .summary = "step through the match on the full screen",
        .help = "Without a pattern it opens an empty screen, and off a terminal it prints the "
                "trace. In the shell the word `debug` can be left out, unless the pattern looks "
                "like a command.",
        .places = IN_SHELL | IN_PROMPT,
        .needs = NEEDS_SOURCE,
        .flags = FLAGS(FLAG_FROM, FLAG_COUNT, EXAMPLE_FLAGS),
        .changes = true,
        .text = debug,
        .json = debug,
    },
    {
        .name = "match",
        .summary = "show the match and its captures",
        .help = "It records nothing and takes every shortcut, so it is the fastest way to an "
                "answer. `-g` shows all the matches, and `-c` counts them. With `--replace` or "
                "`--split` it shows what they give.",
        .places = IN_ALL,
        .needs = NEEDS_SUBJECT,
        .flags = FLAGS(FLAG_COUNT_MATCHES),
        .text = matching_match,
        .json = matching_match,
    },
    {
        .name = "trace",
        .summary = "list the steps, one a line",
        .help = "It lists 10,000 steps unless `--count` says otherwise, and then sums up the "
                "whole match.",
        .places = IN_ALL,
        .needs = NEEDS_SUBJECT,
        .flags = FLAGS(FLAG_FROM, FLAG_COUNT),
        .text = matching_trace,
        .json = matching_trace,
    },
    {
        .name = "profile",
        .summary = "count the steps, and show where they are spent",
        .places = IN_ALL,
        .needs = NEEDS_SUBJECT,
        .text = matching_profile,
        .json = matching_profile,
    },
    {0},
};
