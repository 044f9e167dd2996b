#include "src/features/scan/report.h"

#include "src/features/scan/excerpt.h"
#include "src/features/scan/words.h"
#include "src/page/say.h"
#include "src/repair/checkup_words.h"
#include "src/repair/marked.h"
#include "src/source/write/literal.h"

/* A longer fix is shown by what it changes. */
#define LONGEST_LITERAL 160

/* Editors and CI servers read this line, so it is never wrapped. */
static void start_diagnostic(Page *page, const ScanFile *file, SourcePlace place, Level level)
{
    page_add(page, ROLE_HEADING, file->path);
    if (place.line > 0)
        page_printf(page, ROLE_HEADING, ":%u:%u", place.line, place.column);
    page_add(page, ROLE_HEADING, ": ");
    page_printf(page, level_role(level), "%s: ", level_name(level));
}

static void start_detail(Page *page, const char *label)
{
    page_printf(page, ROLE_DIM, "%*s: ", EXCERPT_MARGIN - 2, label);
}

static void add_fix(Page *page, const Scan *scan, const Entry *entry)
{
    const SourceUse *use = entry->use;
    Advice advice = finding_advice(scan, entry);
    start_detail(page, advice.fix && likeness_differs(&advice.fix->likeness) ? "change" : "fix");
    if (!advice.fix) {
        say(page, "none was found in a short search; make the marked parts match different text, "
                  "or limit the input's length");
        page_end_wrapped(page, EXCERPT_MARGIN);
        return;
    }
    Buffer literal = {0};
    if (use->is_replaceable && use->piece_count == 1 &&
        source_write_literal(&use->quoting, advice.fix->pattern, use->options, &literal) &&
        literal.length <= LONGEST_LITERAL && !memchr(literal.data, '\n', literal.length)) {
        page_add_text(page, ROLE_CODE, buffer_text(&literal), 0);
        page_end_line(page);
    } else {
        view_marked_change(page, use->pattern, advice.fix->pattern);
    }
    buffer_free(&literal);
    page_pad(page, EXCERPT_MARGIN);
    finding_say_effect(page, entry, advice);
    page_end_wrapped(page, EXCERPT_MARGIN);
}

static void add_details(Page *page, const Scan *scan, const Entry *entry)
{
    const Checkup *checkup = &entry->check->checkup;
    if (checkup->diagnosis->blame.culprit_count > 0) {
        start_detail(page, "cause");
        view_cause(page, checkup);
        page_end_wrapped(page, EXCERPT_MARGIN);
    }
    if (entry->call_line != entry->place.line || entry->use->call_count > 1) {
        start_detail(page, "call");
        finding_say_call(page, entry);
        page_end_wrapped(page, EXCERPT_MARGIN);
    }
    start_detail(page, "slow on");
    finding_say_slow_input(page, entry);
    page_end_wrapped(page, EXCERPT_MARGIN);
    add_fix(page, scan, entry);
}

static void add_finding(Page *page, const Scan *scan, const Entry *entry)
{
    const Check *check = entry->check;
    start_diagnostic(page, entry->file, entry->place, RX_MAX(check->level, LEVEL_NOTE));
    finding_say_verdict(page, entry);
    page_end_line(page);
    excerpt_add(page, entry);
    if (check->is_invalid && check->error->hint[0]) {
        start_detail(page, "hint");
        page_add(page, ROLE_PLAIN, check->error->hint);
        page_end_wrapped(page, EXCERPT_MARGIN);
    } else if (check_is_slow(check)) {
        add_details(page, scan, entry);
    }
    page_end_line(page);
}

static void add_omission(Page *page, const ScanFile *file, const Omission *omission)
{
    start_diagnostic(page, file, omission->place, LEVEL_NOTE);
    page_printf(page, ROLE_PLAIN, "%s%s", omission->reason ? "skipped: " : "", omission->message);
    page_end_line(page);
}

void scan_report_remarks(Page *page, const Scan *scan)
{
    for (size_t i = 0; i < scan->files.count; i++) {
        const ScanFile *file = &scan->files.items[i];
        for (size_t remark = 0; remark < file->remarks.count; remark++)
            add_omission(page, file, &file->remarks.items[remark]);
    }
}

/* ---- Totals ---- */

typedef struct {
    size_t count;
    const char *form, *noun; /* {} is the count, with the noun if there is one */
} Tally;

/* Lists those that are not zero after `start`, and returns whether there were any. */
static bool say_tallies(Page *page, const char *start, const Tally *tallies, size_t count)
{
    size_t shown = 0, total = 0;
    for (size_t i = 0; i < count; i++)
        total += tallies[i].count > 0;
    for (const Tally *tally = tallies; tally < tallies + count; tally++) {
        if (tally->count == 0)
            continue;
        say(page, shown == 0 ? start : list_separator(shown, total, " and "));
        SAY(page, tally->form,
            tally->noun ? as_count((RxCount)tally->count, tally->noun)
                        : as_number((RxCount)tally->count));
        shown++;
    }
    say(page, total > 0 ? "." : "");
    return total > 0;
}

void scan_report_totals(Page *page, const Scan *scan, bool with_notes)
{
    Totals totals = scan_totals(scan);
    const Tally found[] = {
        {totals.levels[LEVEL_ERROR], "{}", "error"},
        {totals.levels[LEVEL_WARNING], "{}", "warning"},
        {totals.levels[LEVEL_NOTE], "{} on a sliding start", "note"},
        {totals.unknown, "{} of unknown growth", NULL},
    };
    const Tally excused[] = {
        {totals.excused[EXCUSE_FLAG], "{} by `--allow`", NULL},
        {totals.excused[EXCUSE_COMMENT], "{} by a comment", NULL},
        {totals.excused[EXCUSE_BASELINE], "{} by the baseline", NULL},
    };
    const Tally omitted[] = {
        {totals.skipped, "{} not known from the source", "pattern"},
        {totals.unread, "{}", "file"},
    };
    SAY(page, "{} in {}: ", as_count((RxCount)totals.patterns, "pattern"),
        as_count((RxCount)totals.files, "file"));
    if (!say_tallies(page, "", found, RX_COUNT_OF(found)))
        say(page, totals.files > 0
                      ? "nothing to report."
                      : "no JavaScript, TypeScript, Python, Java, PHP or Perl was read.");
    say_tallies(page, " Passed: ", excused, RX_COUNT_OF(excused));
    say_tallies(page, " Skipped: ", omitted, RX_COUNT_OF(omitted));
    bool hides_notes =
        totals.levels[LEVEL_NOTE] > 0 && scan->options.tolerance.kind == TOLERATES_NOTHING;
    if (!with_notes && (hides_notes || totals.skipped > 0))
        SAY(page, " `--notes` lists {}.",
            as_words(!hides_notes     ? "the skipped patterns"
                     : totals.skipped ? "the notes and the skipped patterns"
                                      : "the notes"));
    page_end_wrapped(page, 0);
}

void scan_report(Call *call, const Scan *scan, bool with_notes)
{
    Page *page = call->out;
    const Entry *worst = NULL;
    for (size_t i = 0; i < scan->findings.count; i++) {
        const Entry *entry = scan->findings.items[i];
        if (!entry_is_listed(scan, entry, with_notes))
            continue;
        worst = worst ? worst : entry;
        add_finding(page, scan, entry);
        if (!call_flush(call))
            return;
    }
    for (size_t i = 0; with_notes && i < scan->files.count; i++) {
        const ScanFile *file = &scan->files.items[i];
        for (size_t skip = 0; skip < file->skipped.count; skip++)
            add_omission(page, file, &file->skipped.items[skip]);
        if (file->skipped.count > 0 && !call_flush(call))
            return;
    }
    scan_report_remarks(page, scan);
    page_gap(page);
    scan_report_totals(page, scan, with_notes);
    if (!worst)
        return;
    say(page, call->place == IN_SHELL
                  ? "`rxdbg check --at FILE:LINE` explains a finding, `--open` steps through them, "
                    "and `--diff` prints a patch of the proved fixes."
                  : "`scan --open` steps through the findings.");
    page_end_wrapped(page, 0);
}
