#include "ui/repl/repl.h"

#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/input/line_reader.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"
#include "ui/cli/progress.h"
#include "ui/cli/streams.h"
#include "ui/line/line_editor.h"
#include "ui/repl/prompt.h"
#include "ui/tui/tui.h"

typedef struct {
    Debugger *debugger;
    Console *console;
    Buffer repeated; /* the line that Enter runs again */
    Buffer draft;    /* a line with a bad or bare pattern, offered back */
} Repl;

static bool is_over(const Repl *repl)
{
    return repl->console->request == REQUEST_QUIT || repl->console->out_outlet.failure;
}

static void serve_request(Repl *repl)
{
    Console *console = repl->console;
    if (console->request == REQUEST_QUIT)
        return;
    bool wants_tui = console->request == REQUEST_TUI && console->out_outlet.is_terminal;
    console->request = REQUEST_NONE;
    if (wants_tui && !tui_run(repl->debugger, console))
        console->errors++;
}

static void run_line(Repl *repl, RxText line)
{
    bool is_blank = text_trim(line).length == 0;
    if (is_blank)
        line = buffer_text(&repl->repeated);
    const Command *command = command_of_line(line, IN_PROMPT);
    streams_measure(repl->console);
    progress_begin(repl->debugger, repl->console);
    Status status = command_run_line(repl->debugger, repl->console, line, IN_PROMPT);
    progress_end(repl->debugger);
    serve_request(repl);

    if (command && command->repeats && !is_blank) {
        buffer_clear(&repl->repeated);
        if (status != STATUS_ERROR)
            buffer_add(&repl->repeated, line);
    } else if (command && command->changes) {
        buffer_clear(&repl->repeated);
    }
    bool enters_pattern =
        command == command_named(rx_text("pattern")) || command == command_named(rx_text("/"));
    bool is_bare_pattern = !repl->console->lesson && line_looks_like_pattern(line);
    if ((enters_pattern || is_bare_pattern) && status == STATUS_ERROR &&
        repl->console->interactive) {
        buffer_clear(&repl->draft);
        buffer_add_string(&repl->draft, is_bare_pattern ? "pattern " : "");
        buffer_add(&repl->draft, line);
    }
}

static void greet_newcomer(Repl *repl)
{
    Call call = call_begin(repl->debugger, repl->console, IN_PROMPT);
    static const char *const lines[] = {
        "rxdbg " RX_VERSION " shows every step that a regular expression takes. To begin,",
        "type `pattern (\\w+)ing`, then `subject singing`, then `trace`.",
        "After that, try `step`, `tui` for the full screen, `learn` or `help`.",
    };
    for (size_t i = 0; i < RX_COUNT_OF(lines); i++) {
        say(call.out, lines[i]);
        page_end_wrapped(call.out, 0);
    }
    call_end(&call, STATUS_OK);
}

static void run_entry(Repl *repl, Entry entry)
{
    RxText rest = rx_text(entry.text);
    bool is_list = !entry.pasted_as_argument && line_editor_is_list(rest);
    do
        run_line(repl, line_editor_take_command(&rest, is_list));
    while (rest.length > 0 && !is_over(repl) && !repl->debugger->interrupted);
}

static Status converse(Repl *repl)
{
    line_editor_start(repl->debugger);
    progress_keep_session();
    while (!is_over(repl)) {
        Entry entry = prompt_read("(rxdbg) ", buffer_string(&repl->draft));
        buffer_clear(&repl->draft);
        if (!entry.text)
            break;
        const char *warning = line_editor_remember(entry.text);
        if (warning)
            page_paragraph(repl->console->messages, ROLE_PLAIN, "%s", warning);
        run_entry(repl, entry);
        free(entry.text);
    }
    return STATUS_OK;
}

static void report(Repl *repl, const RxError *error)
{
    Call call = call_begin(repl->debugger, repl->console, IN_PROMPT);
    call_end(&call, call_refuse(&call, error));
}

static Status read_pipe(Repl *repl)
{
    RxError error;
    LineReaderOptions options = {.format.bytes = settings_want_bytes(&repl->debugger->settings)};
    LineReader *reader = line_reader_open("-", options, &error);
    if (!reader) {
        report(repl, &error);
        return STATUS_ERROR;
    }
    LineStatus status = LINE_READ;
    while (status != LINE_END && status != LINE_FAILED && !is_over(repl)) {
        RxText line;
        status = line_reader_next(reader, &line, &error);
        repl->console->piped_line = line_reader_number(reader);
        if (status == LINE_READ)
            run_line(repl, line);
        else if (status != LINE_END)
            report(repl, &error);
        if (progress_take_interrupt()) {
            repl->console->limits++;
            break;
        }
    }
    line_reader_close(reader);
    return console_verdict(repl->console);
}

Status repl_run(Debugger *debugger, Console *console, bool greet)
{
    Repl repl = {.debugger = debugger, .console = console};
    if (greet && console->interactive)
        greet_newcomer(&repl);
    Status status = console->interactive ? converse(&repl) : read_pipe(&repl);
    buffer_free(&repl.repeated);
    buffer_free(&repl.draft);
    return status;
}
