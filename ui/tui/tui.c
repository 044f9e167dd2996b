/* The main loop: keys first, then drawing, then slow work. */
#include "ui/tui/tui.h"

#include <langinfo.h>
#include <stdlib.h>

#include "src/base/clock.h"
#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/page/say.h"
#include "src/source/write/literal.h"
#include "ui/line/line_editor.h"
#include "ui/tui/editor.h"
#include "ui/tui/focus.h"
#include "ui/tui/keys.h"
#include "ui/tui/lesson.h"
#include "ui/tui/line.h"
#include "ui/tui/mouse.h"
#include "ui/tui/options.h"
#include "ui/tui/panes.h"
#include "ui/tui/player.h"
#include "ui/tui/prompt.h"
#include "ui/tui/screen.h"
#include "ui/tui/signals.h"
#include "ui/tui/terminal.h"
#include "ui/tui/work.h"

static void handle_typing(Tui *tui, Event event)
{
    if (event.kind == EVENT_KEY && !line_wants_key() && keys_press(tui, event.key))
        return;
    if (tui->mode == MODE_EDIT)
        editor_feed(tui, event);
    else
        prompt_feed(tui, event);
}

static void handle_key(Tui *tui, Event event)
{
    if (tui->mode & MODES_MENU) {
        if (!keys_press(tui, event.key))
            tui->mode = MODE_BROWSE;
    } else if (event.key & ALT(0)) {
        keys_press(tui, ESCAPE);
        events_put_back_without_alt(event);
    } else if (keys_press(tui, event.key) ||
               (tui->mode == MODE_OPTIONS && options_press(tui, event.key))) {
        return;
    } else if (tui->mode != MODE_BROWSE && (event.key == CONTROL('C') || event.key == '\r')) {
        focus_close_overlay(tui);
    } else if (tui->mode == MODE_BROWSE && event.key > ' ' && event.key < RUBOUT) {
        SAY(screen_message(tui), "{} does nothing here. `?` lists the keys.", as_code(event.text));
    }
}

/* In an edit a report is nearly always waiting for a pause, and Ctrl-C is not meant for that. */
static bool can_be_stopped(Tui *tui)
{
    if (tui->mode == MODE_EDIT)
        return work_is_recording(tui);
    return !(tui->mode & (MODES_AT_PROMPT | MODES_MENU)) && work_is_pending(tui);
}

static void handle_event(Tui *tui, Event event)
{
    if (event.kind == EVENT_END)
        tui->done = true;
    if (event.kind == EVENT_END || event.kind == EVENT_REDRAW)
        return;
    screen_message(tui);
    work_begin(tui, WORK_COMMAND);
    if (event.kind != EVENT_KEY && event.kind != EVENT_PASTE)
        mouse_handle(tui, event);
    else if (event.key == CONTROL('C') && can_be_stopped(tui))
        work_stop(tui);
    else if (tui->mode & MODES_TYPING)
        handle_typing(tui, event);
    else if (event.kind == EVENT_PASTE)
        say(screen_message(tui),
            "To paste, first press `p` for the pattern or `s` for the subject.");
    else
        handle_key(tui, event);
    work_end_command(tui);
    lesson_follow(tui);
}

/* A burst of keys is drawn once, but not so seldom that a key held down shows nothing. */
static void handle_events(Tui *tui, Event first)
{
    enum {
        LONGEST_BURST = 50
    };
    int64_t end = clock_milliseconds() + LONGEST_BURST;
    handle_event(tui, first);
    while (!tui->done && clock_milliseconds() < end && events_peek().kind != EVENT_NONE) {
        if (!(tui->mode & MODES_TYPING)) {
            work_begin_briefly(tui);
            screen_prepare(tui);
        }
        handle_event(tui, events_next(0));
    }
}

/* Of two waits in milliseconds, where -1 is for ever. */
static int shorter(int a, int b)
{
    return a < 0 || b < 0 ? RX_MAX(a, b) : RX_MIN(a, b);
}

static int time_to_wait(Tui *tui)
{
    int wait = shorter(work_delay(tui), player_delay(tui));
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (pane_is_shown(tui, id) && tui->panes[id].postponed && pane_of(id)->surveys)
            return shorter(wait, work_typing_delay(tui));
    return pane_is_shown(tui, PANE_TIMELINE) && view_timeline_is_rough(tui->debugger) ? 0 : wait;
}

static void run(Tui *tui)
{
    lesson_follow(tui);
    if (!tui->console.lesson && !tui->debugger->has_pattern && !tui->debugger->has_subject)
        editor_open(tui, PANE_PATTERN);
    while (!tui->done) {
        work_begin_briefly(tui);
        work_begin(tui, WORK_DRAWING);
        editor_show_outcome(tui);
        screen_draw(tui);
        Event event = events_next(time_to_wait(tui));
        if (event.kind != EVENT_NONE)
            handle_events(tui, event);
        else if (work_delay(tui) == 0)
            work_continue(tui);
        player_advance(tui);
    }
    focus_close_overlay(tui);
    if (tui->mode & MODES_TYPING)
        line_close();
}

static void free_pages(Tui *tui)
{
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        page_free(&tui->panes[id].title);
        page_free(&tui->panes[id].page);
    }
    buffer_free(&tui->finder.needle);
    page_free(&tui->hints);
    page_free(&tui->message);
}

static void run_on_terminal(Debugger *debugger, Console *caller)
{
    Tui tui = {
        .debugger = debugger,
        .console = {.interactive = true,
                    .in_tui = true,
                    .lesson = caller->lesson,
                    .findings = caller->findings,
                    .usual_flavor = caller->usual_flavor},
        .ascii_terminal = strcmp(nl_langinfo(CODESET), "UTF-8") != 0,
        .mode = MODE_BROWSE,
        .focus = PANE_STEPS,
        .moment = PANE_CAPTURES,
        .picked = PANE_NONE,
        .overlay = PANE_NONE,
    };
    RxPoll earlier_poll = debugger->poll;
    void *earlier_data = debugger->poll_data;
    debugger->poll = work_poll;
    debugger->poll_data = &tui;

    run(&tui);

    debugger->poll = earlier_poll;
    debugger->poll_data = earlier_data;
    caller->lesson = tui.console.lesson;
    caller->findings = tui.console.findings;
    free_pages(&tui);
}

/* The screen is gone, and with it a pattern that may have taken long to work out. */
static void print_pattern(Debugger *debugger, Console *caller)
{
    Call call = call_begin(debugger, caller, IN_PROMPT);
    page_add(call.out, ROLE_DIM, "The pattern is now (");
    view_settings(call.out, debugger);
    page_add(call.out, ROLE_DIM, "):");
    page_end_line(call.out);
    const Settings *settings = &debugger->settings;
    SourceQuoting quoting = source_quoting_for_all(settings->quoting, settings->all);
    Buffer literal = {0};
    bool is_source =
        source_write_literal(&quoting, debugger->source, settings_options(settings), &literal);
    call_write(&call, is_source ? buffer_text(&literal) : debugger->source);
    buffer_free(&literal);
    call_end(&call, STATUS_OK);
}

bool tui_run(Debugger *debugger, Console *caller)
{
    char *first_pattern = memory_copy_text(debugger->source);
    size_t first_length = debugger->source.length;
    line_editor_start(debugger);
    line_start();
    signals_catch();
    bool opened = terminal_open();
    if (opened) {
        events_start();
        run_on_terminal(debugger, caller);
        events_stop();
        terminal_close();
    }
    line_stop();
    if (!caller->lesson && !rx_text_equal(debugger->source, (RxText){first_pattern, first_length}))
        print_pattern(debugger, caller);
    free(first_pattern);
    signals_release();
    return opened;
}
