#include "src/base/memory.h"
#include "src/command/allowance.h"
#include "src/command/dispatch.h"
#include "src/features/scan/baseline.h"
#include "src/features/scan/json.h"
#include "src/features/scan/opening.h"
#include "src/features/scan/patch.h"
#include "src/features/scan/report.h"
#include "src/features/scan/sarif.h"
#include "src/input/encoding.h"

/* A pattern's verdict gets the work that `check` gives it, so that the two agree. Fixes get less,
 * since the search for more of them is what takes the time; but not when they are the point. */
#define FIX_BUDGET_MS 250

static bool report_progress(const char *words, void *data)
{
    Call *call = data;
    call_progress(call, "%s", words);
    return debugger_poll(call->debugger, 0);
}

/* ---- Flags ---- */

static Status refuse_clashes(Call *call)
{
    static const FlagId outputs[] = {FLAG_JSON, FLAG_SARIF, FLAG_DIFF, FLAG_OPEN};
    const char *chosen = NULL;
    for (size_t i = 0; i < RX_COUNT_OF(outputs); i++) {
        if (chosen && call_has(call, outputs[i]))
            return call_fail(call, "give --%s or --%s, not both", chosen,
                             flag_table[outputs[i]].name);
        chosen = call_has(call, outputs[i]) ? flag_table[outputs[i]].name : chosen;
    }
    for (size_t i = 0; i < call->uses.count; i++) {
        const Flag *flag = &flag_table[call->uses.items[i].id];
        if (flag->role != FLAG_ROLE_OWN && flag->role != FLAG_ROLE_PREFERENCE &&
            flag->id != FLAG_JSON && flag->id != FLAG_ENCODING)
            return call_fail(call,
                             "`scan` does not take --%s: it reads each pattern's flavor, flags and "
                             "call from the source",
                             flag->name);
    }
    return STATUS_OK;
}

static Status read_options(Call *call, ScanOptions *options)
{
    *options = (ScanOptions){
        .encoding = call_string(call, FLAG_ENCODING),
        .heeds_git = !call_has(call, FLAG_NO_IGNORE),
        .report = report_progress,
        .data = call,
    };
    if (call_read_allowed(call, &options->tolerance.growth) != STATUS_OK ||
        call_read_budget(call, &options->budget_ms) != STATUS_OK)
        return STATUS_ERROR;
    bool has_bound = call_has(call, FLAG_ALLOW);
    options->tolerance.kind = has_bound ? TOLERATES_GROWTH : TOLERATES_NOTHING;
    options->fixes_from =
        has_bound || call->answer || call_has(call, FLAG_NOTES) ? LEVEL_NOTE : LEVEL_WARNING;
    options->fix_budget_ms = call_has(call, FLAG_BUDGET) || call_has(call, FLAG_DIFF)
                                 ? options->budget_ms
                                 : FIX_BUDGET_MS;
    RxError error;
    if (options->encoding && !encoding_exists(options->encoding) &&
        !encoding_refuse(options->encoding, &error))
        return call_refuse(call, &error);
    return refuse_clashes(call);
}

/* ---- Scanning ---- */

static bool run(Call *call, Scan *scan, RxError *error)
{
    const char *path = call_string(call, FLAG_BASELINE);
    Baseline baseline = {0};
    bool ok = !path || baseline_read(path, &baseline, error);
    for (size_t i = 0; ok && i < RX_MAX(call->operand_count, 1); i++)
        ok = scan_add_path(scan, call->operand_count > 0 ? call->operands[i] : ".", error);
    if (ok) {
        rx_error_set(error, RX_STOPPED, (RxSpan){0, 0}, "interrupted");
        ok = scan_run(scan);
    }
    if (ok)
        baseline_apply(&baseline, scan);
    baseline_free(&baseline);
    return ok;
}

static void print_sarif(Call *call, const Scan *scan, bool with_notes)
{
    json_t *log = scan_sarif(scan, with_notes);
    char *text = json_dumps(log, JSON_INDENT(2));
    if (!text)
        memory_exhausted();
    Buffer lines = {0};
    buffer_printf(&lines, "%s\n", text);
    call_write(call, buffer_text(&lines));
    buffer_free(&lines);
    free(text);
    json_decref(log);
}

static void present(Call *call, const Scan *scan, bool with_notes)
{
    Page *messages = call->console->messages;
    if (call->answer) {
        scan_answer(call, scan);
    } else if (call_has(call, FLAG_SARIF)) {
        print_sarif(call, scan, with_notes);
        scan_report_remarks(messages, scan);
        scan_report_totals(messages, scan, with_notes);
    } else if (call_has(call, FLAG_DIFF)) {
        scan_report_remarks(messages, scan);
        scan_print_patch(call, scan, with_notes);
    } else {
        scan_report(call, scan, with_notes);
    }
}

/* What is unknown may be within a bound or beyond it. */
static Status status_of(const Scan *scan)
{
    Totals totals = scan_totals(scan);
    bool is_in_doubt = totals.unknown > 0 && scan->options.tolerance.kind == TOLERATES_GROWTH;
    return totals.failing > 0 ? STATUS_NO : is_in_doubt ? STATUS_LIMIT : STATUS_OK;
}

static Status scan_command(Call *call)
{
    Scan scan = {0};
    if (read_options(call, &scan.options) != STATUS_OK)
        return STATUS_ERROR;
    bool with_notes = call_has(call, FLAG_NOTES);
    bool opens = call_has(call, FLAG_OPEN) &&
                 (call->place != IN_SHELL || call->console->out_outlet.is_terminal);
    RxError error;
    bool ok = run(call, &scan, &error);
    if (ok && opens && opening_start(call, &scan, with_notes)) {
        if (call->place == IN_SHELL)
            scan_report_totals(call->out, &scan, with_notes);
    } else if (ok && (ok = scan_find_fixes(&scan, call->answer != NULL))) {
        present(call, &scan, with_notes);
    }
    if (ok && call->debugger->interrupted)
        ok = false;
    Status status = ok ? status_of(&scan) : call_refuse(call, &error);
    scan_free(&scan);
    return status;
}

static void complete_finding(Completion *completion)
{
    completion_offer_first(completion, "next previous");
}

const Command scan_commands[] = {
    {
        .name = "scan",
        .since = RELEASE_0_2,
        .usage = "[PATH...]",
        .summary = "check every pattern in a tree of source code",
        .help = "It reads JavaScript, TypeScript, Python, Java, PHP and Perl below each PATH, or "
                "below the working folder, and checks each pattern as the code calls it. Hidden "
                "folders are passed over, and so is what git ignores. The exit status is 1 for an "
                "error (exponential, or not valid) or a warning (polynomial), unless --allow, the "
                "baseline or a comment `rxdbg: allow GROWTH` on its line or the one above lets it "
                "pass. It writes no file: `rxdbg scan --diff | git apply` takes the proved fixes.",
        .places = IN_SHELL | IN_PROMPT,
        .flags = FLAGS(FLAG_ALLOW, FLAG_BASELINE, FLAG_NO_IGNORE, FLAG_NOTES, FLAG_SARIF, FLAG_DIFF,
                       FLAG_OPEN, FLAG_BUDGET),
        .max_operands = SIZE_MAX,
        .complete = completion_offer_files,
        .text = scan_command,
        .json = scan_command,
    },
    {
        .name = "findings",
        .since = RELEASE_0_2,
        .usage = "[next|previous|N]",
        .summary = "list what `scan --open` found, or open a finding",
        .help = "A finding brings its pattern, flags and call, and its slow input as the subject. "
                "`undo` goes back.",
        .places = IN_PROMPT,
        .max_operands = 1,
        .changes = true,
        .complete = complete_finding,
        .text = opening_move,
    },
    {0},
};
