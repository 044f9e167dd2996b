#include <inttypes.h>
#include <string.h>

#include "src/command/command.h"
#include "src/features/export/export.h"
#include "src/input/file.h"
#include "src/input/save.h"
#include "src/page/say.h"

/* False after reporting what is wrong with the flags. */
static bool choose_window(Call *call, StepWindow *window)
{
    uint64_t total = debugger_summary(call->debugger)->last_step;
    uint64_t count = call_number(call, FLAG_COUNT, EXPORT_DEFAULT_STEPS);
    uint64_t first = call_number(call, FLAG_FROM, 1);
    if (first == 0 || first > total) {
        call_fail(call, "--from must be a step from 1 to %" PRIu64, total);
        return false;
    }
    if (count == 0 || count > total - first)
        count = total - first + 1;
    if (count > EXPORT_MAX_STEPS) {
        call_fail(call, "the limit for a page is %d steps; choose some with --from and --count",
                  EXPORT_MAX_STEPS);
        return false;
    }
    *window = call_has(call, FLAG_FROM) ? export_window_from(call->debugger, first, count)
                                        : export_default_window(call->debugger, count);
    return true;
}

static Status deliver_page(Call *call, const char *file, RxText html)
{
    RxError error;
    if (!file || strcmp(file, "-") == 0)
        return call_write(call, html) ? STATUS_OK : STATUS_ERROR;
    if (!input_save_file(file, html, &error))
        return call_fail(call, "%s", error.message);
    call_note(call, "wrote %s; open it in a browser", file);
    return STATUS_OK;
}

/* In `rxdbg export lesson.md`, the file's name would be taken for the pattern. */
static bool names_a_file(const Call *call)
{
    const Debugger *debugger = call->debugger;
    const char *dot = debugger->source.length > 0 ? strrchr(debugger->source.data + 1, '.') : NULL;
    return call->place == IN_SHELL && !debugger->has_subject && dot &&
           (strcmp(dot, ".md") == 0 || input_path_kind(debugger->source.data) == PATH_FILE);
}

static Status run_export(Call *call)
{
    Debugger *debugger = call->debugger;
    const char *file = call_string(call, FLAG_OUTPUT);
    if (!file && call->operand_count > 0)
        file = call->operands[0];
    if (!file && call->place != IN_SHELL)
        return call_fail(call, "name the file to write, as in `export match.html`");
    if (names_a_file(call))
        return call_fail(call,
                         "%s looks like a file, but `export` takes a pattern and a subject, and "
                         "writes a page that replays their match. A lesson is handed out as it is: "
                         "`rxdbg learn FILE` opens it, and `rxdbg grade FILE` checks it",
                         debugger->source.data);

    debugger_record(debugger, RX_TO_THE_END);
    StepWindow window;
    if (!choose_window(call, &window))
        return STATUS_ERROR;
    const RxSummary *summary = debugger_summary(debugger);
    if (window.first > 1 || window.last < summary->last_step)
        call_note(call, "the page holds steps %s to %s of %s; --from and --count choose others",
                  number_text((RxCount)window.first).text, number_text((RxCount)window.last).text,
                  number_text(summary->steps).text);
    Buffer html = {0};
    Status status = STATUS_LIMIT;
    if (export_page(debugger, window, call_string(call, FLAG_TITLE), &html))
        status = deliver_page(call, file, buffer_text(&html));
    else
        call_note(call, "stopped; no page was written");
    buffer_free(&html);
    return status;
}

const Command export_commands[] = {
    {.name = "export",
     .summary = "write a web page that replays the match",
     .help = "The page needs no network and no rxdbg. It holds 2,000 steps unless --count says "
             "otherwise. At the prompt, `export FILE` is short for `export --output FILE`.",
     .places = IN_SHELL | IN_PROMPT,
     .needs = NEEDS_TRACE,
     .flags = FLAGS(FLAG_OUTPUT, FLAG_TITLE, FLAG_FROM, FLAG_COUNT),
     .max_operands = 1,
     .complete = completion_offer_files,
     .text = run_export},
    {0},
};
