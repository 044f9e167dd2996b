#include "ui/tui/panes.h"

#include <stdlib.h>

#include "engine/tree/tree.h"
#include "src/debugger/findings.h"
#include "src/debugger/motion.h"
#include "src/features/lessons/tutor_view.h"
#include "src/page/say.h"
#include "src/panes/results.h"
#include "ui/tui/editor.h"
#include "ui/tui/finder.h"
#include "ui/tui/help.h"
#include "ui/tui/layout.h"
#include "ui/tui/lesson.h"
#include "ui/tui/options.h"
#include "ui/tui/player.h"
#include "ui/tui/prompt.h"
#include "ui/tui/work.h"

/* Up to so many, any view is quick. */
#define QUICK_STEPS 5000

/* ---- The table ---- */

/* Where there are no steps, the reason takes their place. */
static void view_steps_or_error(Page *page, Debugger *debugger, Window window)
{
    bool refused = debugger->has_pattern && !debugger_trace(debugger);
    if (!debugger->has_pattern)
        page_paragraph(page, ROLE_DIM, "The steps of the match appear here as you type.");
    else
        (refused ? view_error : view_steps)(page, debugger, window);
}

static void view_pattern_with_notes(Page *page, Debugger *debugger, Window window)
{
    const size_t least_for_pattern = 2;
    const RxTree *tree = debugger->pattern ? rx_pattern_tree(debugger->pattern) : NULL;
    Page notes = page_like(page, page->width);
    for (size_t i = 0; tree && i < tree->note_count; i++) {
        if (debugger->has_subject && !rx_note_concerns(&tree->notes[i], debugger_subject(debugger)))
            continue;
        SAY(&notes, "{} {}", as_styled(ROLE_WARNING, "note:"), as_words(tree->notes[i].text));
        page_end_wrapped(&notes, 2);
    }
    size_t spare = window.height - RX_MIN(window.height, least_for_pattern);
    size_t shown = RX_MIN(page_line_count(&notes), spare);
    window.height -= shown;
    view_pattern(page, debugger, window);
    for (size_t i = 0; i < shown; i++) {
        page_add_line(page, &notes, i);
        page_end_line(page);
    }
    page->more_below |= shown < page_line_count(&notes);
    page_free(&notes);
}

static void write_lesson(Page *page, Tui *tui)
{
    tutor_view(page, tui->console.lesson);
}

static void name_lesson(Page *page, Tui *tui)
{
    tutor_view_title(page, tui->console.lesson);
}

static void write_findings(Page *page, Tui *tui)
{
    const Findings *findings = tui->console.findings;
    for (size_t i = 0; i < findings->list.count; i++) {
        const ScanFinding *finding = &findings->list.items[i];
        page->link = (Link){LINK_LIST_INDEX, i};
        if (i == findings->current)
            page_focus_here(page);
        page_add(page, ROLE_CARET, i == findings->current ? "> " : "  ");
        page_add(page, level_role(finding->level), finding->verdict);
        page_end_cell(page, CELL_LEFT);
        page_add_shortened(page, ROLE_PLAIN, rx_text(finding->file), 0, page->width * 2 / 5);
        page_printf(page, ROLE_PLAIN, ":%u", finding->line);
        page_end_cell(page, CELL_LEFT);
        page_add_shortened(page, ROLE_CODE, finding->question.pattern, 0, page->width);
        page_end_line(page);
    }
    page_align_table(page, 0, OVERFLOW_CLIP);
}

static void describe_subject(Page *page, Tui *tui)
{
    Debugger *debugger = tui->debugger;
    uint64_t line = debugger->subjects.items[debugger->current].line;
    if (debugger->subjects.count > 1)
        SAY(page, " {} of {}", as_offset(debugger->current + 1),
            as_offset(debugger->subjects.count));
    if (line > 0)
        SAY(page, ", line {}", as_offset(line));
    view_tally(page, debugger);
}

static void describe_examples(Page *page, Tui *tui)
{
    if (!pane_is_shown(tui, PANE_SUBJECT))
        view_tally(page, tui->debugger);
}

static void describe_stepping(Page *page, Tui *tui)
{
    if (tui->debugger->settings.detail == DETAIL_COARSE)
        say(page, ", coarse");
    if (tui->player.on)
        SAY(page, ", playing {} a second", as_count(player_speed(tui), "step"));
}

/* `count` is not 0. */
static size_t moved_within(size_t index, int distance, size_t count)
{
    return distance < 0 ? index - RX_MIN(index, (size_t)-distance)
                        : RX_MIN(index + (size_t)distance, count - 1);
}

static void choose_match(Tui *tui, size_t index)
{
    tui->player.on = false;
    motion_to_match(tui->debugger, index);
}

static void move_in_matches(Tui *tui, int entries)
{
    size_t count = debugger_summary(tui->debugger)->match_count;
    if (count > 0)
        choose_match(tui, moved_within(view_current_match(tui->debugger), entries, count));
}

static void choose_subject(Tui *tui, size_t index)
{
    if (index != tui->debugger->current)
        debugger_select_subject(tui->debugger, index);
}

static void move_in_subjects(Tui *tui, int entries)
{
    const Debugger *debugger = tui->debugger;
    choose_subject(tui, moved_within(debugger->current, entries, debugger->subjects.count));
}

static void choose_finding(Tui *tui, size_t index)
{
    prompt_run_numbered(tui, "findings", index + 1);
}

static void move_in_findings(Tui *tui, int entries)
{
    const Findings *findings = tui->console.findings;
    size_t index = moved_within(findings->current, entries, findings->list.count);
    if (index != findings->current)
        choose_finding(tui, index);
}

static void move_in_steps(Tui *tui, int steps)
{
    motion_step(tui->debugger, steps < 0 ? BACKWARD : FORWARD, (uint64_t)abs(steps));
}

static void choose_cure(Tui *tui, size_t index)
{
    if (!pane_is_stale(tui, PANE_WHY))
        prompt_run_numbered(tui, pane_of(PANE_WHY)->offer, index + 1);
}

static const Pane PANES[PANE_COUNT] = {
    [PANE_MATCHES] = {"Matches", 'A', view_matches, .choose = choose_match,
                      .move = move_in_matches},
    [PANE_CAPTURES] = {"Captures", 'G', .view = view_captures},
    [PANE_RESULT] = {"Result", .view = view_result},
    [PANE_SUBJECTS] = {"Subjects", 'l', view_subjects, .subtitle = describe_examples,
                       .choose = choose_subject, .move = move_in_subjects},
    [PANE_FINDINGS] = {"Findings", .write = write_findings, .choose = choose_finding,
                       .move = move_in_findings},
    [PANE_WHY] = {"Why", 'w', .report = "why", .offer = "try", .choose = choose_cure},
    [PANE_CHECK] = {"Check", '!', .report = "check", .offer = "apply"},
    [PANE_EXPLAIN] = {"Explain", 'e', .view = view_explain},
    [PANE_BYTECODE] = {"Bytecode", 'I', .view = view_bytecode},
    [PANE_SCOPE] = {"Scope", 'P', .view = view_scope},
    [PANE_STACK] = {"Stack", .view = view_choices, .varies = true},
    [PANE_TREE] = {"Tree", .view = view_tree, .surveys = true, .varies = true},
    [PANE_HEAT] = {"Heat", .view = view_heat, .surveys = true},
    [PANE_DIAGRAM] = {"Diagram", 'r', .view = view_diagram},
    [PANE_BREAKPOINTS] = {"Breaks", 'L', .view = view_breakpoints},
    [PANE_LESSON] = {"", .write = write_lesson, .subtitle = name_lesson},
    [PANE_PATTERN] = {"Pattern", .view = view_pattern_with_notes},
    [PANE_REPLACEMENT] = {"Replacement", .view = view_replacement},
    [PANE_SUBJECT] = {"Subject", .view = view_subject, .subtitle = describe_subject},
    [PANE_STEPS] = {"Steps", .view = view_steps_or_error, .varies = true,
                    .subtitle = describe_stepping, .move = move_in_steps},
    [PANE_TIMELINE] = {"Timeline", .view = view_timeline, .surveys = true, .move = move_in_steps},
    [PANE_OUTPUT] = {.title = "Output"},
    [PANE_OPTIONS] = {"Options", .write = options_write, .choose = options_choose,
                      .move = options_move},
    [PANE_HELP] = {"Keys", .write = help_write},
};

const Pane *pane_of(PaneId id)
{
    return &PANES[id];
}

const char *pane_title(const Tui *tui, PaneId id)
{
    if (!lesson_at_exercise(tui))
        return PANES[id].title;
    return id == PANE_PATTERN ? "Your pattern" : id == PANE_SUBJECTS ? "Examples" : PANES[id].title;
}

bool pane_exists(const Tui *tui, PaneId id)
{
    switch (id) {
    case PANE_RESULT:
        return results_rewrite(tui->debugger);
    case PANE_REPLACEMENT:
        return tui->debugger->replacement.data != NULL;
    case PANE_FINDINGS:
        return tui->console.findings != NULL;
    case PANE_LESSON:
        return tui->console.lesson != NULL;
    default:
        return id < PANE_COUNT;
    }
}

bool pane_is_shown(const Tui *tui, PaneId id)
{
    return id < PANE_COUNT && tui->layout.places[id].height > 0;
}

bool pane_shows_debugger(const Tui *tui)
{
    return !tui->console.lesson || tutor_state(tui->console.lesson).debugger;
}

/* ---- Content ---- */

void panes_reset_page(const Tui *tui, Page *page, int width)
{
    page_clear(page);
    page->width = (size_t)RX_MAX(width, 1);
    page->ascii = tui->ascii_terminal || tui->debugger->settings.ascii;
    page->coloured = tui->coloured;
    page->commas = true;
}

void panes_follow(Tui *tui)
{
    uint64_t revision = tui->debugger->revision, step = debugger_step_number(tui->debugger);
    if (tui->mode == MODE_EDIT)
        tui->panes[tui->editor.pane].scroll = 0;
    if (revision == tui->seen_revision && step == tui->seen_step)
        return;
    if (revision != tui->seen_revision)
        tui->panes[PANE_FINDINGS].scroll = 0;
    tui->seen_revision = revision;
    tui->seen_step = step;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (PANES[id].view)
            tui->panes[id].scroll = 0;
}

/* Once one text has been changed, the other shows the outcome rather than a step. */
static void adapt_to_editing(Tui *tui, PaneId id, Window *window)
{
    if (id == tui->editor.pane) {
        window->editing = true;
        window->cursor = editor_cursor(tui);
    } else if (tui->editor.changed) {
        window->no_step = id == PANE_PATTERN ||
                          (id == PANE_SUBJECT && debugger_summary(tui->debugger)->match_count > 0);
    }
}

static void ask_view(Tui *tui, PaneId id, int width, int height, int64_t scroll)
{
    Window window = {.height = (size_t)height,
                     .scroll = scroll,
                     .results = true,
                     .unfolded = tui->zoomed && id == tui->focus,
                     .found = finder_span(tui, id)};
    if (tui->mode == MODE_EDIT)
        adapt_to_editing(tui, id, &window);
    panes_reset_page(tui, &tui->panes[id].page, width);
    PANES[id].view(&tui->panes[id].page, tui->debugger, window);
}

static Edition edition_for(const Tui *tui, int width)
{
    /* One more than the revision, so that a zeroed edition is of nothing. */
    return (Edition){tui->debugger->revision + 1, (size_t)width};
}

static bool same_edition(Edition a, Edition b)
{
    return a.revision == b.revision && a.width == b.width;
}

/* The page stays as it is for the moment, rather than hold up a key or blink. */
static bool is_postponed(Tui *tui, PaneId id)
{
    if (id == PANE_RESULT)
        return tui->debugger->pattern && !results_outcome(tui->debugger) &&
               page_line_count(&tui->panes[id].page) > 0;
    return PANES[id].surveys && work_typing_delay(tui) > 0 &&
           debugger_summary(tui->debugger)->steps > QUICK_STEPS;
}

static void write_text(Tui *tui, PaneId id, int width)
{
    panes_reset_page(tui, &tui->panes[id].page, width);
    PANES[id].write(&tui->panes[id].page, tui);
    page_fold(&tui->panes[id].page);
}

/* It does not shrink from step to step, nor from key to key in an edit, or the panes would jump. */
int pane_wanted_height(Tui *tui, PaneId id, int width, int limit)
{
    PaneState *state = &tui->panes[id];
    if (PANES[id].varies)
        return limit;
    Edition edition = edition_for(tui, width);
    bool is_edited = tui->mode == MODE_EDIT && state->measured.width == edition.width;
    if (!PANES[id].view || (!same_edition(edition, state->measured) && !is_edited)) {
        state->wanted_height = is_edited && PANES[id].report ? state->wanted_height : 1;
        state->measured = edition;
    }
    if (PANES[id].write)
        write_text(tui, id, width);
    else if (PANES[id].view && state->wanted_height < limit && !is_postponed(tui, id))
        ask_view(tui, id, width, limit, 0);
    if (!PANES[id].view || state->wanted_height < limit) {
        bool is_cut = PANES[id].view && (state->page.more_above || state->page.more_below);
        int lines = (int)RX_MIN(page_line_count(&state->page), (size_t)limit);
        state->wanted_height = RX_MAX(state->wanted_height, is_cut ? limit : lines);
    }
    return RX_MIN(state->wanted_height, limit);
}

/* Chooses the first line to show, and returns how much of `scroll` that used. By itself a page
 * starts at its top, or as far down as `focus` needs. */
static int64_t place_lines(PaneState *state, int height, int64_t focus, int64_t scroll)
{
    int64_t last_top = RX_MAX((int64_t)page_line_count(&state->page) - height, 0);
    int64_t natural = RX_MIN(RX_MAX(focus, 0), last_top);
    int64_t top = RX_MIN(RX_MAX(natural + scroll, 0), last_top);
    state->top = (size_t)top;
    state->more_above = top > 0;
    state->more_below = top < last_top;
    return top - natural;
}

/* An unfolded view may give more lines than were asked for. They scroll on where it stops. */
static void fill_from_view(Tui *tui, PaneId id, Rect inside)
{
    PaneState *state = &tui->panes[id];
    const Page *page = &state->page;
    ask_view(tui, id, inside.width, inside.height, state->scroll);
    int64_t focus = page->scrolled == 0 ? (int64_t)page->focus - inside.height / 2 : 0;
    state->scroll =
        page->scrolled + place_lines(state, inside.height, focus, state->scroll - page->scrolled);
    state->more_above |= page->more_above;
    state->more_below |= page->more_below;
}

void pane_fill(Tui *tui, PaneId id)
{
    PaneState *state = &tui->panes[id];
    Rect inside = layout_inside(tui->layout.places[id]);
    state->postponed = is_postponed(tui, id);
    if (state->postponed)
        return;
    if (PANES[id].view) {
        fill_from_view(tui, id, inside);
        return;
    }
    if (PANES[id].write)
        write_text(tui, id, inside.width);
    else if (PANES[id].report && page_line_count(&state->page) == 0)
        page_paragraph(&state->page, ROLE_DIM, "Working on it.");
    /* In a lesson the focus is the newest part, which should be seen whole; in a list, the choice.
     */
    int64_t focus = PANES[id].write ? (int64_t)state->page.focus : 0;
    state->scroll = place_lines(state, inside.height,
                                PANES[id].move ? focus - inside.height / 2 : focus, state->scroll);
}

/* ---- Reports ---- */

static Edition present_edition(const Tui *tui, PaneId id)
{
    return edition_for(tui, layout_inside(tui->layout.places[id]).width);
}

bool pane_is_stale(const Tui *tui, PaneId id)
{
    return PANES[id].report && pane_is_shown(tui, id) &&
           !same_edition(tui->panes[id].edition, present_edition(tui, id));
}

void pane_accept_report(Tui *tui, PaneId id)
{
    tui->panes[id].edition = present_edition(tui, id);
    tui->panes[id].scroll = 0;
}

uint64_t pane_named_step(const Tui *tui, PaneId id)
{
    const Page *page = &tui->panes[id].page;
    for (size_t i = 0; i < page->runs.count && !pane_is_stale(tui, id); i++)
        if (page->runs.items[i].link.kind == LINK_STEP)
            return page->runs.items[i].link.value;
    return 0;
}

/* The layout never shows two reports at once, so a number cannot be mistaken. */
PaneId pane_with_offers(const Tui *tui)
{
    if (tui->overlay == PANE_OUTPUT && tui->output_report != PANE_NONE)
        return tui->output_report;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (PANES[id].offer && pane_is_shown(tui, id))
            return id;
    return PANE_NONE;
}
