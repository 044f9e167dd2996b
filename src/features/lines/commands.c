/* `lines`, which any command becomes with --lines: each line of a file is a subject. */
#include <inttypes.h>

#include "src/base/text.h"
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/features/lines/batch.h"
#include "src/features/lines/report.h"
#include "src/input/file.h"
#include "src/page/say.h"
#include "src/page/values.h"

enum {
    DEFAULT_RANKED = 10,
    LINES_PER_FLUSH = 256,
    MAX_REPORTED_FAULTS = 10,
    MAX_OPENED = 100,
};

/* The words of --show, in their order. */
typedef enum {
    SHOW_MATCHING,
    SHOW_OTHERS,
    SHOW_ALL,
} Selection;

typedef struct {
    Call *call;
    const char *name; /* of the file */
    LineSource source;
    RxSearch search;
    Selection selection;
    bool ranks, opens;
    uint64_t most; /* lines to list; 0 for all */
    Ranking kept;  /* the lines to rank or to open */

    uint64_t selected, matched, faulty, limited;
    uint64_t reached;       /* the line that is being tried */
    uint64_t spoiled_by_cr; /* the first that would match but for the CR at its end, or 0 */
    bool minds_the_end;     /* else there can be no such line */
    RxCount steps;
} Scan;

static bool was_asked_as(const Call *call, const char *name)
{
    return strcmp(call->asked->name, name) == 0;
}

static unsigned show_flags(const Scan *scan)
{
    return settings_options(&scan->call->debugger->settings) & RX_UTF ? 0 : SHOW_BYTES;
}

/* A CR is part of the subject, unless the newline convention says that CRLF ends a line. */
static LineStatus next_line(Scan *scan, TriedLine *line, RxError *error)
{
    *line = (TriedLine){.status = RX_BAD_SUBJECT};
    LineStatus status = line_source_next(&scan->source, &line->text, error);
    line->number = scan->reached = scan->source.number;
    RxNewline newline = scan->call->debugger->settings.newline;
    bool crlf =
        newline == RX_NEWLINE_CRLF || newline == RX_NEWLINE_ANYCRLF || newline == RX_NEWLINE_ANY;
    if (crlf)
        line->text = text_without_final_cr(line->text);
    return status;
}

static double share_read(const Scan *scan)
{
    return scan->source.reader ? line_reader_progress(scan->source.reader) : 1;
}

/* Prints what is pending and the progress, and returns whether to go on. */
static bool report_progress(Scan *scan)
{
    if (share_read(scan) < 0)
        call_progress(scan->call, "line %s", number_text((RxCount)scan->reached).text);
    else
        call_progress(scan->call, "line %s, %.0f%% of %s", number_text((RxCount)scan->reached).text,
                      100 * share_read(scan), scan->name);
    return call_flush(scan->call);
}

/* The engine polls only during a slow line, which is the one that the user wants named. */
static bool poll_slow_line(uint64_t executed, void *scan)
{
    (void)executed;
    return report_progress(scan);
}

static json_t *line_as_json(const Scan *scan, const TriedLine *line)
{
    json_t *item = json_pack("{sI ss}", "line", (json_int_t)line->number, "status",
                             line_outcome_name(line->status));
    if (line->status == RX_OK)
        json_object_set_new(item, "match", value_span(line->match));
    if (scan->ranks)
        json_object_set_new(item, "steps", value_count(line->steps));
    value_set_bytes(item, "subject", line->text);
    return item;
}

static void report_fault(Scan *scan, const TriedLine *line, const RxError *error)
{
    ++*(status_is_limit(line->status) ? &scan->limited : &scan->faulty);
    if (scan->call->answer && !(scan->ranks && status_is_limit(line->status))) {
        json_t *item = json_pack("{sI}", "line", (json_int_t)line->number);
        value_set_error(item, error);
        call_add_to_list(scan->call, item);
    } else if (scan->faulty + scan->limited <= MAX_REPORTED_FAULTS) {
        call_note(scan->call, "%s:%" PRIu64 ": %s", scan->name, line->number, error->message);
    }
}

static void select_line(Scan *scan, const TriedLine *line)
{
    Call *call = scan->call;
    scan->selected++;
    if (scan->ranks || scan->opens)
        ranking_offer(&scan->kept, line);
    if (scan->ranks || call_has(call, FLAG_COUNT_MATCHES))
        return;
    if (call->answer)
        call_add_to_list(call, line_as_json(scan, line));
    else
        view_tried_line(call->out, line, scan->selection == SHOW_ALL, show_flags(scan));
}

/* An extra character can spoil a match only where the pattern asks what follows. */
static bool minds_the_end(const Debugger *debugger)
{
    const char *source = debugger->source.data;
    return (debugger->settings.options & RX_ENDANCHORED) || debugger->defines.count > 0 ||
           memchr(source, '$', debugger->source.length) || strcasestr(source, "\\z") ||
           strstr(source, "(?!");
}

static void look_for_cr(Scan *scan, TriedLine line)
{
    if (scan->spoiled_by_cr || !scan->minds_the_end || line.text.length == 0 ||
        line.text.data[--line.text.length] != '\r')
        return;
    RxError error;
    RxSearch search = question_hurried(debugger_question(scan->call->debugger), line.text).search;
    line_match(&line, scan->call->debugger->pattern, &search, &error);
    scan->spoiled_by_cr = line.status == RX_OK ? line.number : 0;
}

/* Counts a line that has been tried, and lists it if it is wanted. */
static void take_line(Scan *scan, TriedLine *line, const RxError *error)
{
    scan->steps += line->steps;
    if (line->status == RX_PAUSED || line->status == RX_STOPPED) {
        line->status = RX_STOPPED;
        ranking_offer(&scan->kept, line);
    } else if (!status_is_answer(line->status)) {
        report_fault(scan, line, error);
        if (scan->ranks && status_is_limit(line->status))
            ranking_offer(&scan->kept, line);
    } else {
        bool matches = line->status == RX_OK;
        scan->matched += matches;
        if (!matches)
            look_for_cr(scan, *line);
        if (scan->selection != (matches ? SHOW_OTHERS : SHOW_MATCHING))
            select_line(scan, line);
    }
}

/* Each returns false, with `error` set, when the file cannot be read. */
static bool try_in_turn(Scan *scan, RxError *error)
{
    while (scan->ranks || scan->most == 0 || scan->selected < scan->most) {
        TriedLine line;
        LineStatus status = next_line(scan, &line, error);
        if (status == LINE_END || status == LINE_FAILED)
            return status == LINE_END;
        if (status == LINE_READ)
            (scan->ranks ? line_count_steps : line_match)(&line, scan->call->debugger->pattern,
                                                          &scan->search, error);
        take_line(scan, &line, error);
        /* The next line of a pipe may be long in coming. */
        bool awaited = share_read(scan) < 0 && page_line_count(scan->call->out) > 0;
        if (line.status == RX_STOPPED ||
            ((awaited || line.number % LINES_PER_FLUSH == 0) && !report_progress(scan)))
            break;
    }
    return true;
}

static bool poll_batch(uint64_t line_number, void *scan)
{
    ((Scan *)scan)->reached = line_number;
    return report_progress(scan);
}

/* The lines are taken in their order, so that the answer does not depend on the threads. */
static bool take_batch(Scan *scan, LineBatch *batch)
{
    RxSearch search = scan->search;
    search.poll = poll_batch;
    line_batch_count(batch, scan->call->debugger->pattern, &search);
    for (size_t i = 0; i < batch->lines.count; i++) {
        BatchedLine *item = &batch->lines.items[i];
        scan->reached = item->line.number;
        take_line(scan, &item->line, item->error);
        if (item->line.status == RX_STOPPED)
            return false;
    }
    return report_progress(scan);
}

static bool rank_on_every_core(Scan *scan, RxError *error)
{
    LineStatus status = LINE_READ;
    for (bool going = true; going && status < LINE_END;) {
        LineBatch batch = {0};
        TriedLine line;
        while ((status = next_line(scan, &line, error)) < LINE_END &&
               line_batch_add(&batch, &line, status == LINE_BAD ? error : NULL))
            continue;
        going = take_batch(scan, &batch);
        line_batch_free(&batch);
    }
    return status != LINE_FAILED;
}

static void answer_totals(Scan *scan)
{
    json_t *answer = scan->call->answer;
    for (size_t i = 0; scan->ranks && i < scan->kept.lines.count; i++)
        call_add_to_list(scan->call, line_as_json(scan, &scan->kept.lines.items[i]));
    json_object_set_new(answer, "status", json_string(scan->matched ? "match" : "nomatch"));
    json_object_set_new(answer, "total", value_count((RxCount)scan->reached));
    json_object_set_new(answer, "matching", value_count((RxCount)scan->matched));
    json_object_set_new(answer, "count", value_count((RxCount)scan->selected));
    if (scan->ranks)
        json_object_set_new(answer, "steps", value_count(scan->steps));
}

static void print_totals(const Scan *scan)
{
    Call *call = scan->call;
    bool counts = call_has(call, FLAG_COUNT_MATCHES);
    if (counts) {
        page_printf(call->out, ROLE_PLAIN, "%" PRIu64, scan->selected);
        page_end_line(call->out);
    } else if (scan->ranks && scan->kept.lines.count > 0) {
        view_ranking(call->out, &scan->kept, show_flags(scan));
    }
    /* A listing that goes to another program holds nothing but the lines. */
    bool is_read = call->place != IN_SHELL || call->console->out_outlet.is_terminal;
    if (counts || !(scan->ranks || is_read))
        return;
    page_gap(call->out);
    SAY(call->out, "{} of {} {}", as_number((RxCount)scan->matched),
        as_count((RxCount)scan->reached, "line"),
        as_words(scan->matched == 1 ? "matches" : "match"));
    if (scan->ranks)
        SAY(call->out, ", in {}", as_count(scan->steps, "step"));
    say(call->out, ".");
    if (scan->ranks && !scan->opens && scan->kept.lines.count > 0)
        SAY(call->out, " Add `--line {}` to open that line.",
            as_offset(scan->kept.lines.items[0].number));
    page_end_wrapped(call->out, 0);
}

static void hint_at_cr(const Scan *scan)
{
    if (scan->spoiled_by_cr)
        call_note(scan->call,
                  "note: line %" PRIu64 " of %s would match but for the CR at its end, which is "
                  "part of the subject; --newline anycrlf makes it part of the line end",
                  scan->spoiled_by_cr, scan->name);
}

/* The lines become the debugger's subjects, the first of them the current one. */
static void open_kept_lines(Scan *scan)
{
    Debugger *debugger = scan->call->debugger;
    size_t count = RX_MIN(scan->kept.lines.count, MAX_OPENED);
    if (count == 0)
        return;
    size_t first = debugger->has_subject ? debugger->subjects.count : 0;
    /* From the shell they are where the session starts, and there is no earlier state. */
    if (scan->call->place != IN_SHELL)
        debugger_remember(debugger);
    for (size_t i = 0; i < count; i++) {
        debugger_add_subject(debugger, scan->kept.lines.items[i].text);
        debugger_set_line(debugger, scan->kept.lines.items[i].number);
    }
    debugger_select_subject(debugger, first);
    scan->call->console->request = REQUEST_TUI;
}

static Status conclude(const Scan *scan)
{
    RxError error = {0};
    if (scan->call->debugger->interrupted)
        rx_error_set(&error, RX_STOPPED, error.span, "interrupted at line %" PRIu64, scan->reached);
    else if (scan->faulty > 0)
        rx_error_set(&error, RX_BAD_SUBJECT, error.span,
                     "%" PRIu64 " of the lines could not be tried", scan->faulty);
    else if (scan->limited > 0)
        rx_error_set(&error, RX_STEP_LIMIT, error.span, "%" PRIu64 " of the lines used up a budget",
                     scan->limited);
    else
        return (scan->selection == SHOW_OTHERS ? scan->selected : scan->matched) ? STATUS_OK
                                                                                 : STATUS_NO;
    return call_refuse(scan->call, &error);
}

static Status list_lines(Scan *scan)
{
    Call *call = scan->call;
    bool debugs = was_asked_as(call, "debug");
    scan->ranks = debugs || was_asked_as(call, "profile") || call_has(call, FLAG_RANK);
    scan->opens = call_has(call, FLAG_OPEN) ||
                  (debugs && !call->answer && call->console->out_outlet.is_terminal);
    scan->selection =
        (Selection)call_number(call, FLAG_SHOW, scan->ranks ? SHOW_ALL : SHOW_MATCHING);
    if (call_has(call, FLAG_INVERT))
        scan->selection = SHOW_OTHERS;
    scan->most = call_number(call, FLAG_COUNT, scan->ranks ? DEFAULT_RANKED : 0);
    scan->kept.most = scan->ranks ? (size_t)scan->most : MAX_OPENED;
    scan->search = debugger_search(call->debugger);
    scan->minds_the_end = minds_the_end(call->debugger);
    scan->search.poll = poll_slow_line;
    scan->search.poll_data = scan;
    if (call->answer)
        call_open_list(call, "lines");

    RxError error;
    /* Reading ahead would keep what a slow pipe has brought from being ranked on Ctrl-C. */
    bool reads_ahead = scan->ranks && share_read(scan) >= 0;
    if (!(reads_ahead ? rank_on_every_core : try_in_turn)(scan, &error))
        return call_refuse(call, &error);
    ranking_settle(&scan->kept);
    if (call->answer)
        answer_totals(scan);
    else
        print_totals(scan);
    hint_at_cr(scan);
    Status status = conclude(scan);
    if (scan->opens)
        open_kept_lines(scan);
    return status;
}

/* Makes line `wanted` the subject, for the command that was asked for or for the debugger. */
static Status run_on_line(Scan *scan, uint64_t wanted)
{
    Call *call = scan->call;
    TriedLine line;
    RxError error;
    LineStatus status;
    do
        status = next_line(scan, &line, &error);
    while (status < LINE_END && line.number != wanted);
    if (status == LINE_END)
        return call_fail(call, "there is no line %" PRIu64 ": %s has %" PRIu64, wanted, scan->name,
                         line.number);
    if (status != LINE_READ)
        return call_fail(call, "%s:%" PRIu64 ": %s", scan->name, wanted, error.message);

    bool shows_lines = call->asked == call->command || was_asked_as(call, "profile") ||
                       was_asked_as(call, "match");
    bool has_screen = call->place == IN_PROMPT || call->console->out_outlet.is_terminal;
    ranking_offer(&scan->kept, &line);
    open_kept_lines(scan);
    if (shows_lines && has_screen && !call->answer)
        return STATUS_OK;
    call->console->request = REQUEST_NONE;
    call->command =
        call->asked == call->command ? call->find_command(rx_text("trace")) : call->asked;
    call->operand_count = 0;
    return call_run(call);
}

static Status run_scan(Scan *scan)
{
    Call *call = scan->call;
    if (call_has(call, FLAG_LINE))
        return run_on_line(scan, call_number(call, FLAG_LINE, 0));
    if (call_has(call, FLAG_REPLACE) || call_has(call, FLAG_SPLIT))
        return call_fail(call,
                         "--%s works on the whole file: use -g -m in place of --lines, or choose a "
                         "line with --line N",
                         call_has(call, FLAG_SPLIT) ? "split" : "replace");
    if (call->asked != call->command && !was_asked_as(call, "match") &&
        !was_asked_as(call, "profile") && !was_asked_as(call, "debug"))
        return call_fail(call, "`%s` works on one line: choose it with --line N",
                         call->asked->name);
    return list_lines(scan);
}

static Status lines(Call *call)
{
    const char *path = call_string(call, FLAG_SUBJECT_FILE);
    if (call->operand_count > 0 && path)
        return call_fail(call, "give one file: with -F, or after the pattern");
    if (call->operand_count > 0 && call->place != IN_PROMPT)
        return call_fail(call, "name the file with -F FILE");
    if (call->operand_count > 0)
        path = call->operands[0];
    if (!path && !call->debugger->has_subject)
        return call_fail(call, "there are no lines to try: name a file with %s",
                         call->place == IN_SHELL ? "-F FILE, or -F - for standard input"
                                                 : "`lines FILE`");
    const char *subject = debugger_subject(call->debugger).data;
    if (!path && call->place == IN_SHELL && input_path_kind(subject) != PATH_MISSING)
        call_note(call, "note: \"%s\" is taken as the text itself; -F reads a file", subject);
    Scan scan = {.call = call,
                 .name = path ? input_name(path) : "the subject",
                 .source.rest = debugger_subject(call->debugger)};
    RxError error;
    LineReaderOptions options = {.format = editing_format(call), .subjects = true};
    if (path && !(scan.source.reader = line_reader_open(path, options, &error)))
        return call_refuse(call, &error);
    Status status = run_scan(&scan);
    ranking_free(&scan.kept);
    line_reader_close(scan.source.reader);
    return status;
}

const Command lines_commands[] = {
    {
        .name = "lines",
        .usage = "[FILE]",
        .summary = "try each line of a file as a subject",
        .help = "It lists the lines that match. `--rank` lists those that take most steps, which "
                "is how to find the one that hangs, and `--line N` opens one in the debugger. In "
                "the shell, `match --lines` lists, `profile --lines` ranks, and any other command "
                "takes `--lines --line N`.",
        .places = IN_SHELL | IN_PROMPT,
        .needs = NEEDS_PATTERN,
        .flags = FLAGS(FLAG_COUNT_MATCHES, FLAG_COUNT, FLAG_INVERT, FLAG_SHOW, FLAG_RANK, FLAG_LINE,
                       FLAG_OPEN),
        .max_operands = 1,
        .complete = completion_offer_files,
        .text = lines,
        .json = lines,
    },
    {0},
};
