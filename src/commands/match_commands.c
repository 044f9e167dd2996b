#include "src/commands/batch.h"
#include "src/commands/matching.h"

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
        .help = "Off a terminal it prints the trace. In the shell the word `debug` can be left "
                "out, unless the pattern is all lower-case letters.",
        .places = IN_SHELL | IN_PROMPT,
        .needs = NEEDS_SOURCE,
        .flags = FLAG_BIT(FROM) | FLAG_BIT(COUNT),
        .changes = true,
        .text = debug,
        .json = debug,
    },
    {
        .name = "match",
        .summary = "show the match and its captures",
        .help = "It records nothing and takes every shortcut, so it is the fastest way to an "
                "answer. `-g` shows all the matches, and `-c` counts them.",
        .places = IN_ALL,
        .needs = NEEDS_SUBJECT,
        .flags = FLAG_BIT(COUNT_MATCHES) | FLAG_BIT(REPLACE),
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
        .flags = FLAG_BIT(FROM) | FLAG_BIT(COUNT) | FLAG_BIT(REPLACE),
        .text = matching_trace,
        .json = matching_trace,
    },
    {
        .name = "profile",
        .summary = "count the steps, and show where they are spent",
        .places = IN_ALL,
        .needs = NEEDS_SUBJECT,
        .flags = FLAG_BIT(REPLACE),
        .text = matching_profile,
        .json = matching_profile,
    },
    {
        .name = "batch",
        .usage = "[FILE]",
        .summary = "answer JSON requests, one a line",
        .help = "It reads standard input unless a file is named. A request looks like "
                "{\"pattern\":\"a+\",\"subject\":\"baa\"}. Flags such as `--max-steps` become the "
                "defaults of every request.",
        .places = IN_SHELL,
        .max_operands = 1,
        .text = batch_run,
        .json = batch_run,
    },
    {0},
};
