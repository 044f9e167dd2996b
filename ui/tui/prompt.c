#include "ui/tui/prompt.h"

#include <curses.h>

#include "src/base/memory.h"
#include "src/page/say.h"
#include "src/shell/line.h"
#include "ui/line/line_editor.h"
#include "ui/tui/layout.h"
#include "ui/tui/line.h"
#include "ui/tui/panes.h"
#include "ui/tui/screen.h"
#include "ui/tui/work.h"

void prompt_open(Tui *tui, RxText start)
{
    pane_close_overlay(tui);
    tui->mode = MODE_COMMAND;
    tui->pasted_as_argument = false;
    line_open(":", start, start.length, true);
}

static void prompt_close(Tui *tui)
{
    line_close();
    tui->mode = MODE_BROWSE;
}

void prompt_feed(Tui *tui, Event event)
{
    bool rubs_out_prompt = event.key == KEY_BACKSPACE && !line_wants_key() && !line_text().length;
    tui->pasted_as_argument |= event.kind == EVENT_PASTE && line_text().length > 0;
    LineState state = rubs_out_prompt ? LINE_ABANDONED : line_feed(event);
    if (state == LINE_EDITING)
        return;
    char *text = memory_copy_text(line_text());
    prompt_close(tui);
    if (state == LINE_ENTERED) {
        const char *warning = line_editor_remember(text);
        if (warning)
            page_add(screen_message(tui), ROLE_PLAIN, warning);
        prompt_run(tui, rx_text(text));
    }
    free(text);
}

/* The width that the Output pane would have. */
static int output_width(Tui *tui)
{
    pane_open_overlay(tui, PANE_OUTPUT, MODE_BROWSE);
    screen_prepare(tui);
    pane_close_overlay(tui);
    return RX_MAX(layout_inside(tui->layout.places[PANE_OUTPUT]).width, LAYOUT_MIN_COLUMNS / 2);
}

static void show_output(Tui *tui)
{
    Page *output = &tui->panes[PANE_OUTPUT].page;
    if (page_line_count(output) >= MOST_OUTPUT_LINES)
        SAY(screen_message(tui), "The output is cut short after {}.",
            as_count((RxCount)page_line_count(output), "line"));
    if (page_line_count(output) > 1) {
        pane_open_overlay(tui, PANE_OUTPUT, MODE_BROWSE);
    } else if (page_line_count(output) == 1) {
        page_add_line(screen_message(tui), output, 0);
    }
}

static void run_commands(Tui *tui, RxText entry)
{
    bool is_list = !tui->pasted_as_argument && line_editor_is_list(entry);
    while (entry.length > 0 && tui->console.request != REQUEST_QUIT) {
        RxText line = line_editor_take_command(&entry, is_list);
        if (command_run_line(tui->debugger, &tui->console, line, IN_PROMPT) >= STATUS_ERROR)
            return;
    }
}

void prompt_run(Tui *tui, RxText entry)
{
    Console *console = &tui->console;
    Page *output = &tui->panes[PANE_OUTPUT].page;
    panes_reset_page(tui, output, output_width(tui));
    console->out = console->messages = output;
    work_begin(tui, WORK_COMMAND);
    run_commands(tui, entry);
    console->out = console->messages = NULL;
    tui->done = console->request == REQUEST_QUIT;
    console->request = REQUEST_NONE;
    show_output(tui);
}
