/* What the groups hold: at a step, in a finished match, and over time. */
#include <inttypes.h>

#include "src/debugger/search.h"
#include "src/panes/window.h"

#define PERL_VARIABLES 4
#define WIDEST_TEXT 200

/* How wide a quoted text may be, so that the span after it stays in sight. */
static size_t text_width(const Page *page)
{
    const size_t rest_of_row = 19;
    const size_t narrowest = 7;
    if (page->width == 0)
        return WIDEST_TEXT;
    return page->width > rest_of_row + narrowest ? page->width - rest_of_row : narrowest;
}

static void add_group_label(Page *page, const Debugger *debugger, uint32_t group)
{
    const size_t name_width = 20;
    page_printf(page, ROLE_HEADING, "%u", group);
    RxText name = rx_group_name(debugger->pattern, group);
    if (name.length > 0) {
        page_add(page, ROLE_PLAIN, " ");
        page_add_shortened(page, ROLE_CODE, name, 0, name_width);
    }
    page_end_cell(page, CELL_LEFT);
}

static void add_value(Page *page, const Debugger *debugger, RxSpan span, size_t width)
{
    if (span.start == RX_UNSET) {
        page_add(page, ROLE_DIM, "unset");
        return;
    }
    window_quote(page, debugger, span, width);
    page_end_cell(page, CELL_LEFT);
    SAY(page, "{}", as_span(span));
}

static void add_label(Page *page, const char *label)
{
    page_add(page, ROLE_HEADING, label);
    page_end_cell(page, CELL_LEFT);
}

static bool has_perl_variables(const Debugger *debugger)
{
    return RX_HAS(debugger->settings.flavor, TEMPLATE_INTERPOLATES);
}

static void add_perl_variable(Page *page, const Debugger *debugger, const RxMatch *match,
                              size_t index)
{
    static const char *const names[PERL_VARIABLES] = {"$&", "$`", "$'", "$+"};
    RxSpan whole = match->groups[0];
    RxSpan unset = {RX_UNSET, RX_UNSET};
    uint32_t highest = match->group_count - 1;
    while (highest > 0 && match->groups[highest].start == RX_UNSET)
        highest--;
    RxSpan spans[PERL_VARIABLES] = {whole,
                                    {0, whole.start},
                                    {whole.end, (uint32_t)debugger_subject(debugger).length},
                                    highest > 0 ? match->groups[highest] : unset};
    const size_t context_width = 40;
    add_label(page, names[index]);
    add_value(page, debugger, whole.start == RX_UNSET ? unset : spans[index],
              RX_MIN(text_width(page), context_width));
}

static void add_mark(Page *page, RxText mark)
{
    add_label(page, "mark");
    page_add_quoted(page, mark, text_width(page));
}

/* The groups at a step, or in a finished match. */
typedef struct {
    const Debugger *debugger;
    const RxStep *step;
    RxMatch match;
    const char *which; /* names the finished match; NULL for the groups at the step */
    size_t variables_end, mark_end, count; /* in rows */
    Window window;
} CaptureScene;

/* In a narrow pane, long texts and names take the room that the spans would need. */
static bool has_room_for_spans(const Page *page, const CaptureScene *scene, Slice rows)
{
    const size_t roomy = 44;
    if (page->width == 0 || page->width >= roomy)
        return true;
    for (size_t group = rows.first; group < rows.end && group < scene->match.group_count; group++) {
        RxSpan span = scene->match.groups[group];
        if (rx_group_name(scene->debugger->pattern, (uint32_t)group).length > 0 ||
            (span.start != RX_UNSET && span.end - span.start > text_width(page)))
            return false;
    }
    return true;
}

static void add_group(Page *page, const CaptureScene *scene, uint32_t group, bool with_span)
{
    const size_t around_text = 9, narrowest = 4;
    const Debugger *debugger = scene->debugger;
    const RxStep *step = scene->step;
    add_group_label(page, debugger, group);
    size_t room = RX_MAX(page_room(page), 2 * around_text) - around_text;
    size_t tag = group == 0 && scene->which ? strlen(scene->which) + 2 : 0;
    bool over = !scene->which && step_ends_search(step);
    RxSpan value = over ? (RxSpan){RX_UNSET, RX_UNSET} : scene->match.groups[group];
    uint32_t opened = group == 0 || scene->which ? RX_UNSET : step->opened[group];
    bool growing = value.start == RX_UNSET && opened != RX_UNSET;
    if (growing)
        value = window_open_span(debugger, step, group);
    if (!with_span && value.start != RX_UNSET) {
        window_quote(page, debugger, value,
                     RX_MAX(RX_MIN(room, page->width / 2), tag + narrowest) - tag);
        say(page, growing ? " open" : "");
    } else {
        add_value(page, debugger, value,
                  scene->window.unfolded ? window_room(page, scene->window, 0)
                                         : RX_MAX(text_width(page), tag + narrowest) - tag);
        bool unfinished = group == 0 && !scene->which && step->kind != RX_STEP_ACCEPT;
        if (growing || (unfinished && value.start != RX_UNSET))
            say(page, ", open");
        else if (opened != RX_UNSET)
            SAY(page, ", open again at {}", as_offset(opened));
    }
    if (group == 0 && scene->which)
        page_printf(page, ROLE_DIM, "  %s", scene->which);
}

static void add_variable(Page *page, const RxVariable *variable)
{
    page_add(page, ROLE_HEADING, "$");
    page_add_text(page, ROLE_HEADING, variable->name, 0);
    page_end_cell(page, CELL_LEFT);
    page_printf(page, ROLE_PLAIN, "%" PRId64, variable->value);
}

/* Before the search has begun, and after it has found no more, the step has no groups to show. */
static void prefer_the_result(CaptureScene *scene, Debugger *debugger)
{
    size_t count = debugger_summary(debugger)->match_count;
    bool at_start = scene->step->number == 1;
    if (count == 0 || (!at_start && !step_ends_search(scene->step)))
        return;
    scene->match.groups = rx_trace_match(debugger_trace(debugger), at_start ? 0 : count - 1);
    scene->which = count == 1 ? "result" : at_start ? "first match" : "last match";
}

static void draw_rows(Page *page, const CaptureScene *scene, Slice rows)
{
    const RxStep *step = scene->step;
    bool with_spans = has_room_for_spans(page, scene, rows);
    size_t first_line = page_line_count(page);
    for (size_t row = rows.first; row < RX_MIN(rows.end, scene->count); row++) {
        if (row < step->group_count)
            add_group(page, scene, (uint32_t)row, with_spans);
        else if (row < scene->variables_end)
            add_variable(page, &step->variables[row - step->group_count]);
        else if (row < scene->mark_end)
            add_mark(page, step->mark);
        else
            add_perl_variable(page, scene->debugger, &scene->match, row - scene->mark_end);
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(scene->window));
}

/* Many groups stand in columns, so that a pane that is wide and low shows them all. */
static size_t column_count(const Page *page, const CaptureScene *scene)
{
    const size_t narrowest = 26, usual_rows = 7;
    if (!scene->window.results || window_overflow(scene->window) == OVERFLOW_WRAP)
        return 1;
    size_t rows = RX_MIN(scene->window.height, usual_rows);
    return RX_MAX(RX_MIN(page->width / narrowest, (scene->count + rows - 1) / rows), 1);
}

static void draw_in_columns(Page *page, const CaptureScene *scene, size_t columns, size_t focus)
{
    size_t height = (scene->count + columns - 1) / columns, width = page->width / columns;
    Slice slice = window_slice(page, scene->window, height, focus % height);
    size_t shown = slice.end - slice.first;
    Page cells = page_like(page, width - 1);
    for (size_t top = 0; top < scene->count; top += height)
        draw_rows(&cells, scene, (Slice){top + slice.first, top + slice.end});
    page_add_in_columns(page, &cells, shown, width);
    page_free(&cells);
}

void view_captures(Page *page, Debugger *debugger, Window window)
{
    const RxStep *step = window_need_step(page, debugger, window);
    if (!step)
        return;
    CaptureScene scene = {
        debugger, step, {step->captures, step->group_count, step->mark}, .window = window};
    if (window.results)
        prefer_the_result(&scene, debugger);
    scene.variables_end = (size_t)step->group_count + step->variable_count;
    scene.mark_end = scene.variables_end + (step->mark.data != NULL);
    scene.count = scene.mark_end + (has_perl_variables(debugger) ? PERL_VARIABLES : 0);
    size_t focus = step->kind == RX_STEP_CALLOUT ? scene.variables_end - 1 : step->group;
    size_t columns = column_count(page, &scene);
    if (columns > 1)
        draw_in_columns(page, &scene, columns, focus);
    else
        draw_rows(page, &scene, window_slice(page, window, scene.count, focus));
}

void view_match(Page *page, const Debugger *debugger, size_t number, const RxMatch *match)
{
    RxSpan whole = match->groups[0];
    page_add(page, ROLE_GOOD, "match");
    if (number > 0)
        page_printf(page, ROLE_GOOD, " %zu", number);
    SAY(page, " at {}: ", as_span(whole));

    /* This is the result itself, so it is not shortened. */
    window_quote(page, debugger, whole, PAGE_UNLIMITED);
    page_end_line(page);

    size_t first_line = page_line_count(page);
    for (uint32_t group = 1; group < match->group_count; group++) {
        page_add(page, ROLE_PLAIN, "  ");
        add_group_label(page, debugger, group);
        add_value(page, debugger, match->groups[group],
                  page->width ? text_width(page) : PAGE_UNLIMITED);
        page_end_line(page);
    }
    if (match->mark.data) {
        page_add(page, ROLE_PLAIN, "  ");
        add_mark(page, match->mark);
        page_end_line(page);
    }
    for (size_t i = 0; number == 0 && has_perl_variables(debugger) && i < PERL_VARIABLES; i++) {
        page_add(page, ROLE_PLAIN, "  ");
        add_perl_variable(page, debugger, match, i);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

static void add_change(Page *page, const Debugger *debugger, const RxStep *step, uint32_t group)
{
    const size_t width = 32;
    page->link = (Link){LINK_STEP, step->number};
    SAY(page, "step {}", as_offset(step->number));
    page_end_cell(page, CELL_LEFT);
    if (step->kind == RX_STEP_LEAVE && step->group == group)
        say(page, "captures");
    else if (step->kind == RX_STEP_ATTEMPT || step->kind == RX_STEP_REJECT)
        say(page, "is reset to");
    else
        say(page, group == 0 ? "becomes" : "goes back to");
    page_end_cell(page, CELL_LEFT);
    add_value(page, debugger, step->captures[group], width);
    page_end_line(page);
}

bool view_history(Page *page, Debugger *debugger, uint32_t group, size_t limit)
{
    if (!window_need_step(page, debugger, (Window){0}))
        return true;
    size_t first_line = page_line_count(page);
    size_t count = 0;
    uint64_t number = search_group_change(debugger, steps_after(0), group);
    for (const RxStep *step;
         number > 0 && count < limit && (step = debugger_step_at(debugger, number)); count++) {
        add_change(page, debugger, step, group);
        number = search_group_change(debugger, steps_after(number), group);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    if (number > 0) {
        SAY(page, "More follow, from step {} on.", as_offset(number));
        page_end_wrapped(page, 0);
    } else if (count == 0 && !debugger->interrupted) {
        SAY(page, "Group {} never captures anything.", as_offset(group));
        page_end_wrapped(page, 0);
    }
    return !debugger->interrupted;
}
