#include "src/features/export/export.h"

#include "src/debugger/search.h"
#include "src/features/export/drawings.h"
#include "src/narrate/narrate.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/results.h"
#include "src/panes/views.h"

/* The files in page/, which the build turns into these. */
extern const char embedded_page_html[], embedded_page_css[], embedded_page_js[];

enum {
    NARROW = 44, /* columns that a phone can show */
    MIDDLING = 56,
    WIDE = 96,
    STEPS_PER_POLL = 64,
    SHORT_PATTERN = 500,     /* bytes; short enough to draw in full at every step */
    HUGE_PATTERN = 32 << 10, /* so long that any few lines of it say as much as a dozen */
    HUGE_PATTERN_HEIGHT = 4,
};

typedef struct {
    const char *name; /* the data-pane of an element in page.html */
    View *draw;
    size_t width, height;
    bool wraps; /* its lines are too long to be clipped */
    bool without_step;
} Pane;

/* Drawn at every step. The heights keep a large pattern or subject out of the page, but for the
 * lines near the step. */
static const Pane step_panes[] = {
    {"pattern", view_pattern, WIDE, .height = 9},
    {"pattern-narrow", view_pattern, NARROW, .height = 12},
    {"subject", view_subject, WIDE, .height = 8},
    {"subject-narrow", view_subject, NARROW, .height = 10},
    {"captures", view_captures, MIDDLING, .height = 12},
    {"choices", view_choices, NARROW, .height = 6},
    {"bytecode", view_bytecode, NARROW, .height = 12},
    {"scope", view_scope, NARROW, .height = 12, .wraps = true},
};

/* The matches and the result are drawn only where they say more than the captures. Neither is long,
 * since a page holds no more of the subject than it must. */
static void view_several_matches(Page *page, Debugger *debugger, Window window)
{
    if (debugger_summary(debugger)->match_count < 2)
        return;
    size_t first_line = page_line_count(page);
    view_matches(page, debugger, window);
    if (page->more_above || page->more_below) {
        size_t shown = page_line_count(page) - first_line;
        SAY(page, "and {} more",
            as_number((RxCount)(debugger_summary(debugger)->match_count - shown)));
        page_end_line(page);
    }
}

static void view_any_result(Page *page, Debugger *debugger, Window window)
{
    if (!results_rewrite(debugger))
        return;
    results_finish(debugger);
    if (debugger->replacement.data) {
        SAY(page, "replacing with {}", as_code(debugger->replacement));
        page_end_line(page);
    }
    view_result(page, debugger, window);
    if (page->more_above || page->more_below)
        page_paragraph(page, ROLE_DIM, "and more");
}

static const Pane fixed_panes[] = {
    {"matches", view_several_matches, MIDDLING, .height = 12, .without_step = true},
    {"result", view_any_result, MIDDLING, .height = 12},
    {"heat", view_heat, NARROW, .height = 30},
    {"summary", view_summary, .width = 0},
};

StepWindow export_window_from(Debugger *debugger, uint64_t first, uint64_t count)
{
    uint64_t current = debugger_step_number(debugger), last = first + count - 1;
    return (StepWindow){first, last, current >= first && current <= last ? current : first};
}

StepWindow export_default_window(Debugger *debugger, uint64_t count)
{
    uint64_t total = debugger_summary(debugger)->last_step;
    uint64_t current = debugger_step_number(debugger);
    uint64_t last = current + count / 2;
    bool to_match = current == 1 && total > count && debugger_summary(debugger)->match_count > 0;
    if (to_match)
        last = search_kinds(debugger, steps_after(0), KIND(ACCEPT));
    last = RX_MIN(RX_MAX(last, count), total);
    StepWindow window = export_window_from(debugger, last - count + 1, count);
    if (to_match && window.first > 1) {
        StepRange range = {window.first, window.last, .backward = true};
        uint64_t attempt = search_kinds(debugger, range, KIND(ATTEMPT));
        window.start = RX_MAX(attempt, window.first);
    }
    return window;
}

static json_t *draw_pane(Drawings *drawings, Debugger *debugger, const Pane *pane)
{
    Page page = {.width = pane->width, .coloured = true, .commas = true};
    bool wraps = pane->wraps && debugger->source.length <= SHORT_PATTERN;
    bool is_glimpse = pane->draw == view_pattern && debugger->source.length > HUGE_PATTERN;
    size_t height = is_glimpse ? HUGE_PATTERN_HEIGHT : pane->height;
    pane->draw(
        &page, debugger,
        (Window){.height = wraps ? 0 : height, .results = true, .no_step = pane->without_step});
    if (wraps)
        page_crop(&page, 0, page.focus - RX_MIN(page.focus, pane->height / 2), pane->height);
    json_t *index = drawings_add(drawings, &page);
    page_free(&page);
    return index;
}

/* Ends the page's line, and empties the page. */
static json_t *take_line(Drawings *drawings, Page *page)
{
    page_end_line(page);
    json_t *index = drawings_add(drawings, page);
    page_free(page);
    *page = (Page){0};
    return index;
}

/* [kind, subject position, narration, a drawing for each of step_panes...] */
static json_t *step_to_json(Drawings *drawings, Debugger *debugger, const RxStep *step)
{
    Page narration = {0};
    narrate_step(&narration, debugger->pattern, debugger_subject(debugger), step);
    json_t *values = json_pack("[sIo]", rx_step_kind_name(step->kind), (json_int_t)step->end,
                               take_line(drawings, &narration));
    for (size_t i = 0; i < RX_COUNT_OF(step_panes); i++)
        json_array_append_new(values, draw_pane(drawings, debugger, &step_panes[i]));
    return values;
}

static bool add_steps(json_t *data, Drawings *drawings, Debugger *debugger, StepWindow window)
{
    json_t *names = json_array(), *steps = json_array();
    json_object_set_new(data, "stepPanes", names);
    json_object_set_new(data, "steps", steps);
    for (size_t i = 0; i < RX_COUNT_OF(step_panes); i++)
        json_array_append_new(names, json_string(step_panes[i].name));
    for (uint64_t number = window.first; number <= window.last; number++) {
        if (number % STEPS_PER_POLL == 0 && !debugger_poll(debugger, number - window.first))
            return false;
        const RxStep *step = debugger_goto(debugger, number) ? debugger_step(debugger) : NULL;
        if (!step)
            return false;
        json_array_append_new(steps, step_to_json(drawings, debugger, step));
    }
    return true;
}

static void add_whole_match(json_t *data, Drawings *drawings, Debugger *debugger, StepWindow window)
{
    json_t *panes = json_object();
    json_object_set_new(data, "fixedPanes", panes);
    for (size_t i = 0; i < RX_COUNT_OF(fixed_panes); i++)
        json_object_set_new(panes, fixed_panes[i].name,
                            draw_pane(drawings, debugger, &fixed_panes[i]));
    Page page = {0};
    view_settings(&page, debugger);
    json_object_set_new(panes, "settings", take_line(drawings, &page));

    const RxSummary *summary = debugger_summary(debugger);
    NumberText total = number_text(summary->steps);
    bool ended = status_is_answer(summary->status);
    if (window.first > 1 || window.last < summary->last_step)
        SAY(&page, "This page holds steps {} to {} of {}{}.", as_number((RxCount)window.first),
            as_number((RxCount)window.last), as_words(ended ? "" : "at least "),
            as_words(total.text));
    json_object_set_new(panes, "window", take_line(drawings, &page));
    /* As strings, since step numbers outgrow JavaScript's numbers. */
    json_object_set_new(data, "first", json_sprintf("%ju", (uintmax_t)window.first));
    json_object_set_new(data, "total", json_sprintf("%s%s", total.text, ended ? "" : "+"));
}

/* With no < in it, nothing in the data can end the script element that holds it. */
static void add_data(Buffer *html, json_t *data, const Drawings *drawings)
{
    Buffer json = {0};
    drawings_write(drawings, data, &json);
    for (const char *at = json.data; *at; at++) {
        if (*at == '<')
            buffer_add_string(html, "\\u003c");
        else
            buffer_add_byte(html, *at);
    }
    buffer_free(&json);
}

/* Copies the template up to `marker`, and returns what follows that. */
static const char *copy_up_to(Buffer *html, const char *template, const char *marker)
{
    const char *found = strstr(template, marker);
    buffer_add(html, (RxText){template, (size_t)(found - template)});
    return found + strlen(marker);
}

static void fill_template(Buffer *html, json_t *data, const Drawings *drawings)
{
    const char *rest = copy_up_to(html, embedded_page_html, "/* page.css */");
    buffer_add_string(html, embedded_page_css);
    rest = copy_up_to(html, rest, "/* the recording */");
    add_data(html, data, drawings);
    rest = copy_up_to(html, rest, "/* page.js */");
    buffer_add_string(html, embedded_page_js);
    buffer_add_string(html, rest);
}

bool export_page(Debugger *debugger, StepWindow window, const char *title, Buffer *html)
{
    uint64_t current = debugger_step_number(debugger);
    json_t *data = json_object();
    Drawings drawings = {0};
    if (title)
        json_object_set_new(data, "title", value_prose(rx_text(title)));
    json_object_set_new(data, "start", json_integer((json_int_t)(window.start - window.first)));
    add_whole_match(data, &drawings, debugger, window);
    bool whole = add_steps(data, &drawings, debugger, window);
    if (whole)
        fill_template(html, data, &drawings);
    drawings_free(&drawings);
    json_decref(data);
    debugger_goto(debugger, current);
    return whole;
}
