#include "ui/tui/finder.h"

#include "src/base/memory.h"
#include "src/features/habits/find.h"
#include "src/page/say.h"
#include "ui/tui/focus.h"
#include "ui/tui/layout.h"
#include "ui/tui/line.h"
#include "ui/tui/panes.h"
#include "ui/tui/prompt.h"
#include "ui/tui/screen.h"

enum {
    LINES_AT_A_TIME = 2000,
    STEPS_IN_PASSING = 50000, /* read when the search was not aimed at the steps */
};

static bool is_text(PaneId id)
{
    return id == PANE_PATTERN || id == PANE_SUBJECT;
}

static bool is_current(const Tui *tui, PaneId id)
{
    const Finder *finder = &tui->finder;
    return finder->has_place && finder->pane == id && finder->revision == tui->debugger->revision &&
           finder->step == debugger_step_number(tui->debugger);
}

RxSpan finder_span(const Tui *tui, PaneId id)
{
    const Finder *finder = &tui->finder;
    if (!is_text(id) || !is_current(tui, id) || tui->mode == MODE_EDIT)
        return (RxSpan){0};
    return (RxSpan){(uint32_t)finder->place, (uint32_t)(finder->place + finder->needle.length)};
}

RxText finder_needle(const Tui *tui, PaneId id)
{
    return !is_text(id) && is_current(tui, id) ? buffer_text(&tui->finder.needle) : rx_text("");
}

/* ---- Where to look ---- */

static bool can_search(const Tui *tui, PaneId id)
{
    return pane_is_shown(tui, id) && id != PANE_TIMELINE && id != PANE_REPLACEMENT;
}

/* The subject, then the steps, then the other panes. */
static PaneId pane_after(const Tui *tui, PaneId id)
{
    for (int i = 0; i < PANE_COUNT; i++) {
        id = (PaneId)((id + 1) % PANE_COUNT);
        if (can_search(tui, id))
            break;
    }
    return id;
}

static const char *name_of(const Tui *tui, PaneId id)
{
    return id == PANE_LESSON ? "Lesson" : pane_title(tui, id);
}

static void open_prompt(Tui *tui, RxText start)
{
    Buffer label = {0};
    buffer_printf(&label, "Find in %s: ", name_of(tui, tui->finder.aim));
    prompt_open(tui, MODE_FIND, label.data, start);
    buffer_free(&label);
}

void finder_open(Tui *tui)
{
    PaneId id = focus_pane(tui);
    if (id == PANE_STEPS || !can_search(tui, id))
        id = pane_after(tui, PANE_SUBJECT - 1);
    tui->finder.aim = id;
    tui->finder.only_there = false;
    open_prompt(tui, rx_text(""));
}

void finder_aim_at_next(Tui *tui)
{
    char *typed = memory_copy_text(line_text());
    line_close();
    tui->finder.aim = pane_after(tui, tui->finder.aim);
    tui->finder.only_there = true;
    open_prompt(tui, rx_text(typed));
    free(typed);
}

/* ---- Looking. Each goes on from the last place found, and round at the end. ---- */

static size_t search_text(Tui *tui, PaneId id, Direction direction)
{
    RxText text = id == PANE_PATTERN ? tui->debugger->source : debugger_subject(tui->debugger);
    RxText needle = buffer_text(&tui->finder.needle);
    const RxStep *step = id == PANE_SUBJECT ? debugger_step(tui->debugger) : NULL;
    bool goes_on = is_current(tui, id);
    size_t from = goes_on ? tui->finder.place : step ? step->end : 0;
    size_t at = direction == FORWARD ? find_next(text, needle, from + goes_on)
                                     : find_previous(text, needle, from);
    if (at != NOT_FOUND)
        return at;
    return direction == FORWARD ? find_next(text, needle, 0)
                                : find_previous(text, needle, SIZE_MAX);
}

/* The lines of a pane that have the needle: the ends, and the neighbours of line `from`. */
typedef struct {
    size_t from; /* NOT_FOUND before the first line */
    size_t first, last, before, after;
} Hits;

static void read_lines(Hits *hits, const Page *page, size_t first_line, RxText needle)
{
    Buffer text = {0};
    for (size_t i = 0, line = first_line; i < page_line_count(page); i++, line++) {
        buffer_clear(&text);
        page_line_text(page, i, &text);
        if (find_next(buffer_text(&text), needle, 0) == NOT_FOUND)
            continue;
        hits->first = RX_MIN(hits->first, line);
        hits->last = line;
        if (line < hits->from)
            hits->before = line;
        if (line > hits->from || hits->from == NOT_FOUND)
            hits->after = RX_MIN(hits->after, line);
    }
    buffer_free(&text);
}

/* Draws the view from line `top` on, or as near as it can, and returns the line that it starts at.
 * A view scrolls from where it would be by itself, which a scroll far upwards gives away. */
static size_t draw_from(Tui *tui, PaneId id, Page *page, size_t top, size_t height)
{
    Window window = {.height = height, .scroll = INT32_MIN, .results = true};
    page_clear(page);
    pane_of(id)->view(page, tui->debugger, window);
    int64_t to_top = page->scrolled;
    if (top == 0)
        return 0;
    window.scroll = to_top + (int64_t)top;
    page_clear(page);
    pane_of(id)->view(page, tui->debugger, window);
    return (size_t)(page->scrolled - to_top);
}

/* The others are read as far as they are shown. */
static bool scrolls_by_line(PaneId id)
{
    return pane_of(id)->view && !pane_of(id)->surveys && id != PANE_RESULT;
}

static void read_view(Tui *tui, PaneId id, Hits *hits, Direction direction)
{
    Page page = page_like(&tui->panes[id].page, tui->panes[id].page.width);
    size_t top = 0;
    do {
        top = draw_from(tui, id, &page, top, LINES_AT_A_TIME);
        read_lines(hits, &page, top, buffer_text(&tui->finder.needle));
        top += LINES_AT_A_TIME;
    } while (page.more_below && (direction == BACKWARD || hits->after == NOT_FOUND) &&
             debugger_poll(tui->debugger, 0));
    page_free(&page);
}

static void scroll_to(Tui *tui, PaneId id, size_t line)
{
    PaneState *state = &tui->panes[id];
    size_t height = (size_t)layout_inside(tui->layout.places[id]).height;
    size_t top = line - RX_MIN(line, height / 3);
    if (scrolls_by_line(id)) {
        draw_from(tui, id, &state->page, top, height);
        state->scroll = state->page.scrolled;
    } else if (!pane_of(id)->view) {
        state->scroll += (int64_t)top - (int64_t)state->top;
    }
}

static size_t search_lines(Tui *tui, PaneId id, Direction direction)
{
    Hits hits = {is_current(tui, id) ? tui->finder.place : NOT_FOUND, NOT_FOUND, NOT_FOUND,
                 NOT_FOUND, NOT_FOUND};
    if (scrolls_by_line(id))
        read_view(tui, id, &hits, direction);
    else
        read_lines(&hits, &tui->panes[id].page, 0, buffer_text(&tui->finder.needle));
    size_t line = direction == FORWARD ? hits.after : hits.before;
    if (line == NOT_FOUND)
        line = direction == FORWARD ? hits.first : hits.last;
    if (line != NOT_FOUND)
        scroll_to(tui, id, line);
    return line;
}

static size_t search_the_steps(Tui *tui, Direction direction, bool aimed)
{
    uint64_t most = aimed ? FIND_MOST_STEPS : STEPS_IN_PASSING;
    StepFind found =
        find_step(tui->debugger, buffer_text(&tui->finder.needle), direction == BACKWARD, most);
    tui->finder.steps_read = found.cut_short ? most : 0;
    tui->player.on = false;
    return found.step > 0 && debugger_goto(tui->debugger, found.step) ? 0 : NOT_FOUND;
}

static bool search_in(Tui *tui, PaneId id, Direction direction, bool aimed)
{
    size_t place = is_text(id)        ? search_text(tui, id, direction)
                   : id == PANE_STEPS ? search_the_steps(tui, direction, aimed)
                                      : search_lines(tui, id, direction);
    if (place == NOT_FOUND)
        return false;
    Finder *finder = &tui->finder;
    finder->has_place = true;
    finder->pane = id;
    finder->place = place;
    finder->revision = tui->debugger->revision;
    finder->step = debugger_step_number(tui->debugger);
    if (is_text(id))
        tui->panes[id].scroll = 0;

    Page *message = screen_message(tui);
    if (is_text(id))
        SAY(message, "Found at {} in {}. ", as_offset(place), as_words(name_of(tui, id)));
    else
        SAY(message, "Found in {}. ", as_words(name_of(tui, id)));
    say(message, "`j` next, `J` previous");
    say(message, id == PANE_SUBJECT ? ", `Enter` its steps." : ".");
    return true;
}

static void report_failure(Tui *tui, const char *where)
{
    Finder *finder = &tui->finder;
    finder->has_place = false;
    Page *message = screen_message(tui);
    SAY(message, "{} is not in {}", as_quoted(buffer_text(&finder->needle)), as_words(where));
    if (finder->steps_read > 0)
        SAY(message, ", going by the nearest {}", as_count((RxCount)finder->steps_read, "step"));
    say(message, ".");
}

void finder_start(Tui *tui, RxText needle)
{
    Finder *finder = &tui->finder;
    if (needle.length > 0) {
        buffer_clear(&finder->needle);
        buffer_add(&finder->needle, needle);
        finder->has_place = false;
    }
    if (finder->needle.length == 0)
        return;
    finder->steps_read = 0;
    finder->pane = finder->has_place ? finder->pane : finder->aim;
    PaneId id = finder->aim;
    for (int i = 0; i < PANE_COUNT && !tui->debugger->interrupted; i++) {
        if (search_in(tui, id, FORWARD, finder->only_there))
            return;
        id = pane_after(tui, id);
        if (finder->only_there || id == finder->aim)
            break;
    }
    report_failure(tui, finder->only_there ? name_of(tui, finder->aim) : "any pane that is shown");
}

void finder_repeat(Tui *tui, Direction direction)
{
    Finder *finder = &tui->finder;
    finder->steps_read = 0;
    if (finder->needle.length == 0 || !can_search(tui, finder->pane))
        say(screen_message(tui), "Press `/` first, and say what to find.");
    else if (!search_in(tui, finder->pane, direction, true))
        report_failure(tui, name_of(tui, finder->pane));
}
