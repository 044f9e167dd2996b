/* The subject with the position, the groups and the text that a step takes or gives back. */
#include "src/debugger/search.h"
#include "src/panes/cache.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define DEFAULT_HEIGHT 7

typedef struct {
    const Debugger *debugger;
    const RxStep *step; /* NULL to show every match instead */
    const RxTrace *trace;
    const RxSummary *summary;
    bool results; /* every match has a bracket */
} SubjectScene;

static void paint_group(Canvas *canvas, uint32_t group, RxSpan span)
{
    if (span.start == RX_UNSET || span_is_empty(span))
        return;
    int mark = group == 0 ? '-' : group <= 9 ? (int)('0' + group) : '+';
    Role role = role_of_group(group);
    canvas_colour(canvas, span, role);
    canvas_mark(canvas, 0, span, mark, role == ROLE_MATCHED ? ROLE_QUOTED : ROLE_DIM);
}

static size_t first_match_reaching(const SubjectScene *scene, size_t offset)
{
    size_t low = 0;
    for (size_t high = scene->summary->match_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (rx_trace_match(scene->trace, middle)[0].end < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void paint_matches(Canvas *canvas, const SubjectScene *scene, size_t count)
{
    for (size_t i = first_match_reaching(scene, canvas->range.start); i < count; i++) {
        const RxSpan *groups = rx_trace_match(scene->trace, i);
        if (groups[0].start >= canvas->range.end)
            break;
        if (scene->results) {
            canvas_colour(canvas, groups[0], ROLE_MATCHED);
            canvas_bracket(canvas, groups[0]);
        } else if (span_is_empty(groups[0])) {
            canvas_mark(canvas, 0, groups[0], '|', ROLE_QUOTED);
        } else {
            paint_group(canvas, 0, groups[0]);
        }
        uint32_t group_count = scene->step ? 1 : rx_group_count(scene->debugger->pattern);
        for (uint32_t group = 1; group < group_count; group++)
            paint_group(canvas, group, groups[group]);
    }
}

/* The text between the places before and after the step, whichever way it went. */
static RxSpan crossed(const RxStep *step)
{
    return (RxSpan){RX_MIN(step->pos, step->end), RX_MAX(step->pos, step->end)};
}

/* What the engine looks at from `pos`: going leftwards, that is the character before it. */
static RxSpan faced(const SubjectScene *scene, uint32_t pos)
{
    RxText subject = debugger_subject(scene->debugger);
    if (!scene->step->leftwards || pos == 0)
        return (RxSpan){pos, pos + 1};
    bool halves = syntax_has_halves(scene->debugger);
    return (RxSpan){halves ? rx_unit_before(subject, pos) : rx_utf8_before(subject, pos), pos};
}

static bool takes_text(const RxStep *step)
{
    return step->kind == RX_STEP_MATCH || step->detail == RX_DETAIL_TAKE_MORE;
}

static void paint_step(Canvas *canvas, const SubjectScene *scene)
{
    const RxStep *step = scene->step;
    bool ended = step_ends_search(step);
    for (uint32_t group = 0; group < step->group_count && !ended; group++) {
        bool open = group > 0 && step->opened[group] != RX_UNSET;
        if (open)
            paint_group(canvas, group, window_open_span(scene->debugger, step, group));
        else if (step->captures[group].start != RX_UNSET) /* spares thousands of calls */
            paint_group(canvas, group, step->captures[group]);
    }
    bool at_anchor = step->node && step->node->kind == RX_NODE_ANCHOR;
    if (step->detail == RX_DETAIL_GIVE_BACK) {
        canvas_colour(canvas, crossed(step), ROLE_GIVEN_BACK);
        canvas_mark(canvas, 0, crossed(step), step->leftwards ? '>' : '<', ROLE_WARNING);
    } else if (step->kind == RX_STEP_FAIL) {
        RxSpan refused = at_anchor ? (RxSpan){step->pos, step->pos + 1} : faced(scene, step->pos);
        canvas_colour(canvas, refused, ROLE_FAILED);
        canvas_mark(canvas, 0, refused, '^', ROLE_BAD);
    } else if (takes_text(step)) {
        canvas_colour(canvas, crossed(step), ROLE_CURRENT);
        canvas_mark(canvas, 0, crossed(step), '^', ROLE_CARET);
    } else {
        if (step->kind == RX_STEP_SKIP)
            canvas_mark(canvas, 0, crossed(step), '>', ROLE_DIM);
        canvas_mark(canvas, 0, (RxSpan){step->end, step->end}, '^', ROLE_CARET);
    }
}

static void paint_subject(Canvas *canvas, const void *data)
{
    const SubjectScene *scene = data;
    const RxSummary *summary = scene->summary;
    if (summary && summary->status == RX_BAD_SUBJECT) {
        canvas_colour(canvas, summary->error.span, ROLE_FAILED);
        canvas_mark(canvas, 0, summary->error.span, '^', ROLE_BAD);
    }
    if (summary && scene->trace) {
        size_t found = summary->match_count;
        bool so_far = scene->step && !scene->results;
        paint_matches(canvas, scene, so_far ? RX_MIN(scene->step->match_index, found) : found);
    }
    const BreakpointList *breakpoints = &scene->debugger->breakpoints;
    for (size_t i = 0; i < breakpoints->count; i++) {
        uint32_t at = breakpoints->items[i].at;
        if (breakpoints->items[i].kind == BREAK_SUBJECT)
            canvas_mark(canvas, 0, (RxSpan){at, at}, MARK_GLYPH(GLYPH_BREAKPOINT), ROLE_BREAKPOINT);
    }
    if (scene->step)
        paint_step(canvas, scene);
}

/* A step that takes text keeps its last character in sight. */
static size_t step_focus(const RxStep *step)
{
    return takes_text(step) && step->end > step->pos ? step->end - 1 : step->end;
}

void view_subject(Page *page, Debugger *debugger, Window window)
{
    SubjectScene scene = {debugger,
                          .step = window.editing ? NULL : window_lit_step(debugger, window),
                          .results = window.results};
    size_t focus = scene.step ? step_focus(scene.step) : 0;
    if (debugger->pattern && (!window.no_step || window.results)) {
        scene.trace = debugger_trace(debugger);
        scene.summary = debugger_summary(debugger);
        if (scene.summary->status == RX_BAD_SUBJECT)
            focus = scene.summary->error.span.start;
        else if (window.no_step && scene.summary->match_count > 0)
            focus = rx_trace_match(scene.trace, 0)->start;
    }
    Strip strip = {debugger_subject(debugger),
                   syntax_show_flags(debugger) | SHOW_SPACES,
                   LINK_SUBJECT,
                   window.editing ? window.cursor : focus,
                   DEFAULT_HEIGHT,
                   .mark_lines = scene.step || !window.results ? 1 : 0,
                   .halves = syntax_has_halves(debugger),
                   .paint = paint_subject,
                   .data = &scene,
                   .line_count = &view_cache(debugger)->subject_lines};
    strip_draw(page, &strip, window);
}
