#include <signal.h>

#include "src/base/memory.h"
#include "src/debugger/findings.h"
#include "src/features/lessons/tutor.h"
#include "src/input/folders.h"
#include "ui/cli/progress.h"
#include "ui/cli/shell.h"
#include "ui/cli/streams.h"
#include "ui/repl/repl.h"
#include "ui/tui/tui.h"

static void *allocate_for_json(size_t size)
{
    return memory_resize(NULL, size, 1);
}

static Status run(Debugger *debugger, Console *console, char **arguments, size_t count)
{
    progress_begin(debugger, console);
    Invocation result = shell_run(debugger, console, arguments, count);
    progress_end(debugger);
    Request request = console->request;
    console->request = REQUEST_NONE;
    if (result.wants_repl || request == REQUEST_LESSON)
        return repl_run(debugger, console, result.wants_repl);
    if (request == REQUEST_TUI && console->out_outlet.is_terminal)
        return tui_run(debugger, console) ? STATUS_OK : STATUS_ERROR;
    return result.status;
}

int main(int count, char **arguments)
{
    /* A closed pipe and a file that grows too large are seen as writes that fail. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    json_set_alloc_funcs(allocate_for_json, free);
    input_note_program_name(count > 0 ? arguments[0] : "");

    Page out = {0}, messages = {0};
    Console console = {.out = &out, .messages = &messages};
    Debugger *debugger = debugger_new();
    streams_attach(&console, debugger);
    Status status = run(debugger, &console, arguments, (size_t)count);
    status = streams_finish(&console, status);

    tutor_close(console.lesson);
    findings_free(console.findings);
    debugger_free(debugger);
    page_free(&out);
    page_free(&messages);
    return (int)status;
}
