#include "ui/tui/prompt.h"

#include <curses.h>

#include "src/base/memory.h"
#include "src/features/habits/visual.h"
#include "src/page/say.h"
#include "src/shell/line.h"
#include "ui/line/line_editor.h"
#include "ui/tui/finder.h"
#include "ui/tui/focus.h"
#include "ui/tui/layout.h"
#include "ui/tui/lesson.h"
#include "ui/tui/line.h"
#include "ui/tui/panes.h"
#include "ui/tui/screen.h"
#include "ui/tui/terminal.h"
#include "ui/tui/work.h"

void prompt_open(Tui *tui, Mode mode, const char *label, RxText start)
{
    if (mode != MODE_FIND)
        focus_close_overlay(tui);
    tui->mode = mode;
    tui->pasted_as_argument = false;
    line_open(label, start, start.length, mode == MODE_COMMAND);
}

static void enter_command(Tui *tui, const char *text)
{
    const char *warning = line_editor_remember(text);
    if (warning)
        page_add(screen_message(tui), ROLE_PLAIN, warning);
    prompt_run(tui, rx_text(text));
}

void prompt_feed(Tui *tui, Event event)
{
    Mode mode = tui->mode;
    bool rubs_out_prompt = event.key == KEY_BACKSPACE && !line_wants_key() && !line_text().length &&
                           mode != MODE_PREDICT;
    tui->pasted_as_argument |= event.kind == EVENT_PASTE && line_text().length > 0;
    LineState state = rubs_out_prompt ? LINE_ABANDONED : line_feed(event);
    if (state == LINE_EDITING)
        return;
    char *text = memory_copy_text(line_text());
    line_close();
    tui->mode = tui->overlay == PANE_HELP ? MODE_HELP : MODE_BROWSE;
    if (state == LINE_ENTERED && mode == MODE_FIND) {
        finder_start(tui, rx_text(text));
    } else if (state == LINE_ENTERED && mode == MODE_PREDICT) {
        tui->pasted_as_argument = true; /* an answer is never a list of commands */
        lesson_hand_in(tui, rx_text(text));
    } else if (state == LINE_ENTERED) {
        enter_command(tui, text);
    }
    free(text);
}

/* The width that the Output pane would have. */
static int output_width(Tui *tui)
{
    Rect place = tui->layout.places[tui->layout.first];
    return RX_MAX(place.height > 0 ? place.width : COLS, LAYOUT_MIN_COLUMNS / 2) - 2;
}

static void show_output(Tui *tui)
{
    Page *output = &tui->panes[PANE_OUTPUT].page;
    if (page_line_count(output) >= MOST_OUTPUT_LINES)
        SAY(screen_message(tui), "The output is cut short after {}.",
            as_count((RxCount)page_line_count(output), "line"));
    page_fold(output);
    if (page_line_count(output) > 1) {
        focus_open_overlay(tui, PANE_OUTPUT, tui->mode);
    } else if (page_line_count(output) == 1) {
        page_add_line(screen_message(tui), output, 0);
    }
}

static PaneId pane_of_report(const Command *command)
{
    for (PaneId id = 0; command && id < PANE_COUNT; id++)
        if (pane_of(id)->report && strcmp(pane_of(id)->report, command->name) == 0)
            return id;
    return PANE_NONE;
}

static Status run_command(Tui *tui, RxText line)
{
    const Command *command = command_of_line(line, IN_PROMPT);
    bool takes_terminal = command && command->text == visual_command;
    tui->output_report = pane_of_report(command);
    if (takes_terminal)
        terminal_lend();
    Status status = command_run_line(tui->debugger, &tui->console, line, IN_PROMPT);
    if (takes_terminal)
        terminal_take_back();
    return status;
}

static void run_commands(Tui *tui, RxText entry)
{
    bool is_list = !tui->pasted_as_argument && line_editor_is_list(entry);
    while (entry.length > 0 && tui->console.request != REQUEST_QUIT) {
        RxText line = line_editor_take_command(&entry, is_list);
        if (run_command(tui, line) >= STATUS_ERROR)
            return;
    }
}

void prompt_run(Tui *tui, RxText entry)
{
    Console *console = &tui->console;
    Page *output = &tui->panes[PANE_OUTPUT].page;
    focus_close_overlay(tui);
    panes_reset_page(tui, output, output_width(tui));
    console->out = console->messages = output;
    work_begin(tui, WORK_COMMAND);
    run_commands(tui, entry);
    console->out = console->messages = NULL;
    tui->done = console->request == REQUEST_QUIT;
    console->request = REQUEST_NONE;
    show_output(tui);
}

void prompt_run_numbered(Tui *tui, const char *command, size_t number)
{
    Buffer line = {0};
    buffer_printf(&line, "%s %zu", command, number);
    prompt_run(tui, buffer_text(&line));
    buffer_free(&line);
}
