#include "ui/tui/work.h"

#include "src/base/clock.h"
#include "src/page/say.h"
#include "src/panes/results.h"
#include "src/shell/line.h"
#include "ui/tui/events.h"
#include "ui/tui/layout.h"
#include "ui/tui/panes.h"
#include "ui/tui/screen.h"

/* In milliseconds. */
enum {
    BRIEF_SLICE = 2,
    SLICE = 80,         /* between two drawings of a recording's progress */
    DRAWING_GRACE = 30, /* a drawing that takes longer gives way to keys */
    PAUSE = 200,        /* keys closer than this are a burst, in which no report is begun */
    PROGRESS_DELAY = 150,
};

enum {
    STEPS_PER_CALL = 20000,
    SMALL_SUBJECT = 1 << 18, /* copying it takes no time to speak of */
};

static bool stops_a_command(Event event)
{
    return event.kind == EVENT_END || event.key == CONTROL('C') || event.key == ESCAPE ||
           event.key == 'q';
}

static void show_progress(Tui *tui, uint64_t executed, int64_t now)
{
    if (now - tui->work.progress_shown < PROGRESS_DELAY || tui->mode & MODES_AT_PROMPT)
        return;
    tui->work.progress_shown = now;
    Page line = {.coloured = tui->coloured};
    say(&line, "Working");
    if (executed > 0)
        SAY(&line, ", {} so far", as_count((RxCount)executed, "step"));
    say(&line, ". `Ctrl-C` stops.");
    page_end_line(&line);
    screen_show_progress(&line);
    page_free(&line);
}

bool work_poll(uint64_t executed, void *data)
{
    Tui *tui = data;
    int64_t now = clock_milliseconds();
    switch (tui->work.kind) {
    case WORK_DRAWING:
        return now - tui->work.started < DRAWING_GRACE || events_peek().kind == EVENT_NONE;
    case WORK_RECORDING:
        return now < tui->work.deadline;
    case WORK_REPORT:
        show_progress(tui, executed, now);
        return events_peek().kind == EVENT_NONE;
    case WORK_COMMAND:
        if (tui->console.out && page_line_count(tui->console.out) >= MOST_OUTPUT_LINES)
            return false;
        if (now - tui->work.started < DRAWING_GRACE)
            return true; /* keys typed ahead are not meant for it */
        show_progress(tui, executed, now);
        tui->work.stopped_by_key = stops_a_command(events_peek());
        return !tui->work.stopped_by_key;
    }
    return true;
}

void work_begin(Tui *tui, WorkKind kind)
{
    tui->work.kind = kind;
    tui->work.started = tui->work.progress_shown = clock_milliseconds();
    tui->debugger->interrupted = false;
}

void work_end_command(Tui *tui)
{
    tui->work.last_key = clock_milliseconds();
    if (!tui->work.stopped_by_key)
        return;
    tui->work.stopped_by_key = false;
    events_next(0);
    work_stop(tui);
}

static bool has_stopped(const Tui *tui)
{
    return tui->work.has_stopped && tui->work.stopped_revision == tui->debugger->revision;
}

static bool is_unfinished(Tui *tui, size_t subject)
{
    return debugger_record_subject(tui->debugger, subject, 0)->status == RX_PAUSED;
}

/* The current subject comes first; the others matter only while the list shows their outcomes.
 * Returns their number when all are recorded. */
static size_t subject_to_record(Tui *tui)
{
    size_t count = tui->debugger->subjects.count;
    if (is_unfinished(tui, tui->debugger->current))
        return tui->debugger->current;
    const Page *list = &tui->panes[PANE_SUBJECTS].page;
    for (size_t line = 0; line < page_line_count(list) && pane_is_shown(tui, PANE_SUBJECTS);
         line++) {
        size_t subject = (size_t)page_link_at(list, line, 0).value;
        if (subject < count && debugger_example(tui->debugger, subject).expectations.count == 0 &&
            is_unfinished(tui, subject))
            return subject;
    }
    return count;
}

static void record_for(Tui *tui, int milliseconds)
{
    int64_t end = clock_milliseconds() + milliseconds;
    for (size_t subject; (subject = subject_to_record(tui)) < tui->debugger->subjects.count;) {
        work_begin(tui, WORK_RECORDING);
        tui->work.deadline = tui->work.started + BRIEF_SLICE;
        debugger_record_subject(tui->debugger, subject, STEPS_PER_CALL);
        if (clock_milliseconds() >= end || events_peek().kind != EVENT_NONE)
            break;
    }
}

/* One piece may run on until a key comes, unless it is `hurried`. */
static void work_out_results(Tui *tui, int milliseconds, bool hurried)
{
    int64_t end = clock_milliseconds() + milliseconds;
    work_begin(tui, hurried ? WORK_RECORDING : WORK_REPORT);
    tui->work.deadline = end;
    while (results_advance(tui->debugger) && results_are_pending(tui->debugger) &&
           clock_milliseconds() < end && events_peek().kind == EVENT_NONE)
        continue;
    tui->work.report_gave_way = !hurried && tui->debugger->interrupted;
}

static bool has_results_to_do(Tui *tui)
{
    return !has_stopped(tui) && results_are_pending(tui->debugger);
}

void work_begin_briefly(Tui *tui)
{
    Debugger *debugger = tui->debugger;
    if (has_stopped(tui))
        return;
    record_for(tui, BRIEF_SLICE);
    bool is_new = tui->work.hurried_revision != debugger->revision;
    tui->work.hurried_revision = debugger->revision;
    if (is_new && debugger_subject(debugger).length < SMALL_SUBJECT && has_results_to_do(tui))
        work_out_results(tui, 2 * BRIEF_SLICE, true);
}

static PaneId stale_report(const Tui *tui)
{
    PaneId id = 0;
    while (id < PANE_COUNT && !pane_is_stale(tui, id))
        id++;
    return id;
}

static void make_report(Tui *tui, PaneId id)
{
    Page page = {0};
    panes_reset_page(tui, &page, layout_inside(tui->layout.places[id]).width);
    Console console = {.out = &page, .messages = &page, .in_tui = true};
    work_begin(tui, WORK_REPORT);
    command_run_line(tui->debugger, &console, rx_text(pane_of(id)->report), IN_PROMPT);
    tui->work.report_gave_way = tui->debugger->interrupted;
    if (tui->work.report_gave_way) {
        page_free(&page);
        return;
    }
    page_fold(&page);
    page_free(&tui->panes[id].page);
    tui->panes[id].page = page;
    pane_accept_report(tui, id);
}

static void give_up_report(Tui *tui, PaneId id)
{
    Page *page = &tui->panes[id].page;
    panes_reset_page(tui, page, layout_inside(tui->layout.places[id]).width);
    say(page, "Stopped. `R` goes on.");
    page_end_wrapped(page, 0);
    pane_accept_report(tui, id);
}

bool work_is_recording(Tui *tui)
{
    return !has_stopped(tui) && subject_to_record(tui) < tui->debugger->subjects.count;
}

bool work_is_pending(Tui *tui)
{
    return work_is_recording(tui) || has_results_to_do(tui) || stale_report(tui) != PANE_NONE;
}

static int time_until_pause(const Tui *tui)
{
    return (int)RX_MAX(tui->work.last_key + PAUSE - clock_milliseconds(), 0);
}

int work_typing_delay(const Tui *tui)
{
    return tui->mode == MODE_EDIT && tui->editor.changed ? time_until_pause(tui) : 0;
}

static bool waits_for_pause(const Tui *tui)
{
    return (tui->mode == MODE_EDIT || tui->work.report_gave_way) && time_until_pause(tui) > 0;
}

int work_delay(Tui *tui)
{
    if (!work_is_pending(tui))
        return -1;
    bool in_burst =
        (tui->mode == MODE_EDIT && !has_results_to_do(tui)) || tui->work.report_gave_way;
    return in_burst && !work_is_recording(tui) ? time_until_pause(tui) : 0;
}

void work_continue(Tui *tui)
{
    PaneId report = stale_report(tui);
    if (pane_is_stale(tui, PANE_CHECK) &&
        !waits_for_pause(tui)) /* the one report that needs no recording */
        make_report(tui, PANE_CHECK);
    else if (work_is_recording(tui))
        record_for(tui, SLICE);
    else if (has_results_to_do(tui))
        work_out_results(tui, SLICE, false);
    else if (report != PANE_NONE)
        (work_is_stopped(tui) ? give_up_report : make_report)(tui, report);
}

void work_stop(Tui *tui)
{
    tui->player.on = false;
    tui->work.has_stopped = true;
    tui->work.stopped_revision = tui->debugger->revision;
    while (stale_report(tui) != PANE_NONE)
        give_up_report(tui, stale_report(tui));
    Page *message = screen_message(tui);
    if (work_is_stopped(tui))
        SAY(message, "Stopped after {}. `R` goes on.",
            as_count(debugger_summary(tui->debugger)->steps, "step"));
    else
        say(message, "Stopped.");
}

void work_resume(Tui *tui)
{
    tui->work.has_stopped = false;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        tui->panes[id].edition = (Edition){0};
}

bool work_is_stopped(Tui *tui)
{
    return has_stopped(tui) && is_unfinished(tui, tui->debugger->current);
}
