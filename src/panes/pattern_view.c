/* The pattern with its current item, and the options in force along it. */
#include "src/debugger/breakpoints.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define DEFAULT_HEIGHT 12

enum {
    CARET_LINE,
    SCOPE_LINE
};

typedef struct {
    Debugger *debugger;
    const RxTree *tree; /* NULL for a bad pattern */
    const RxStep *step; /* or NULL */
    Window window;
    size_t focus;
    RxOptionSet lettered; /* the options with a letter that change along the pattern */
} PatternScene;

static RxOptionSet with_letters(RxOptionSet options)
{
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (strlen(option->letters) != 1)
            options &= ~option->bit;
    }
    return options;
}

static size_t scope_index_at(const RxTree *tree, size_t offset)
{
    size_t low = 0;
    for (size_t high = tree->scope_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(tree->scopes[middle].span.start <= offset ? &low : &high) = middle;
    }
    return low;
}

/* One option is its letter throughout; several are their letters, and then a rule. */
static int scope_mark(RxOptionSet options, size_t index)
{
    if (options == 0)
        return MARK_GLYPH(GLYPH_DOT);
    if ((options & (options - 1)) == 0)
        index = 0;
    for (; index > 0 && options; index--)
        options &= options - 1;
    return options ? first_option(options)->letters[0] : '=';
}

static void paint_scope(Canvas *canvas, size_t line, const RxTree *tree, RxOptionSet shown,
                        RxSpan range)
{
    for (size_t i = scope_index_at(tree, range.start);
         i < tree->scope_count && tree->scopes[i].span.start < range.end; i++) {
        RxOptionSet options = tree->scopes[i].options & shown;
        uint32_t start = RX_MAX(tree->scopes[i].span.start, range.start);
        for (uint32_t at = start; at < RX_MIN(tree->scopes[i].span.end, range.end); at++)
            canvas_mark(canvas, line, (RxSpan){at, at + 1}, scope_mark(options, at - start),
                        options ? ROLE_SYNTAX_OPTION : ROLE_DIM);
    }
}

/* Of a pattern of several lines, only the one in focus and those where the options change. */
static void paint_scope_by_line(Canvas *canvas, const PatternScene *scene)
{
    const RxTree *tree = scene->tree;
    uint32_t end = (uint32_t)RX_MIN(canvas->range.end, tree->source.length);
    for (RxSpan line = {canvas->range.start, 0}; line.start < end; line.start = line.end) {
        const char *feed = memchr(tree->source.data + line.start, '\n', end - line.start);
        line.end = feed ? (uint32_t)(feed - tree->source.data) + 1 : end;
        bool changes = tree->scopes[scope_index_at(tree, line.start)].span.end < line.end;
        if (changes || span_has(line, scene->focus) || (!feed && scene->focus == line.end))
            paint_scope(canvas, SCOPE_LINE, tree, scene->lettered, line);
    }
}

static void paint_breakpoints(Canvas *canvas, const Debugger *debugger)
{
    for (size_t i = 0; i < debugger->breakpoints.count; i++) {
        const Breakpoint *breakpoint = &debugger->breakpoints.items[i];
        if (breakpoint->kind != BREAK_PATTERN)
            continue;
        RxSpan item = breakpoint_item(debugger, breakpoint->at);
        uint32_t at = span_is_empty(item) ? breakpoint->at : item.start;
        canvas_mark(canvas, CARET_LINE, (RxSpan){at, at + 1}, MARK_GLYPH(GLYPH_BREAKPOINT),
                    ROLE_BREAKPOINT);
    }
}

static void paint_pattern(Canvas *canvas, const void *data)
{
    const PatternScene *scene = data;
    if (!scene->tree) {
        canvas_colour(canvas, scene->debugger->error.span, ROLE_FAILED);
        if (scene->debugger->has_pattern)
            canvas_mark(canvas, CARET_LINE, scene->debugger->error.span, '^', ROLE_BAD);
        return;
    }
    syntax_paint(canvas, scene->debugger);
    size_t cursor = scene->window.cursor;
    if (scene->window.editing && !syntax_paint_brackets(canvas, scene->tree, cursor) && cursor > 0)
        syntax_paint_brackets(canvas, scene->tree, cursor - 1);
    const RxStep *step = scene->step;
    if (step) {
        if (step->node && (step->kind == RX_STEP_ENTER || step->kind == RX_STEP_LEAVE))
            syntax_light_group(canvas, rx_node_repeated(step->node));
        canvas_colour(canvas, step->span, step->kind == RX_STEP_FAIL ? ROLE_FAILED : ROLE_CURRENT);
        canvas_mark(canvas, CARET_LINE, step->span, '^', ROLE_CARET);
    }
    paint_breakpoints(canvas, scene->debugger);
    /* A screen shows the current item in reverse as well; plain text has only the caret. */
    if (step && scene->window.height == 0 && step->span.end == step->span.start + 1)
        canvas_mark(canvas, CARET_LINE, step->span, '^', ROLE_CARET);
    if (scene->lettered)
        paint_scope_by_line(canvas, scene);
}

/* The options that are on in `scope` or that its pattern has turned off, each with its origin. */
static void describe_scope(Page *page, const RxTree *tree, const RxScope *scope, RxOptionSet shown)
{
    RxOptionSet touched = 0;
    const RxSetting *setting = scope->setting;
    for (size_t i = 0; setting && i < SETTINGS_LOOKED_AT; i++, setting = setting->previous)
        touched |= setting->on | setting->off;
    RxOptionSet implied = RX_HAS(&tree->flavor, IMPLIES_UTF) ? RX_UTF | RX_CODE_UNITS : 0;
    RxOptionSet outside = scope->options & shown & ~touched & ~implied;
    RxOptionSet inside = touched & (scope->options | tree->options) & shown;
    const char *separator = "";
    for (size_t i = 0; i < RX_KNOWN_OPTION_COUNT; i++) {
        const RxOption *option = rx_known_option(i);
        if (!(inside & option->bit))
            continue;
        SAY(page, scope->options & option->bit ? "{}{}, " : "{}not {}, ", as_words(separator),
            as_words(option->name));
        describe_option_origin(page, tree, scope, option->bit);
        separator = "; ";
    }
    if (outside) {
        say(page, separator);
        describe_options(page, outside);
        say(page, ", ");
        describe_option_origin(page, tree, scope, outside);
    }
    if (!inside && !outside)
        say(page, "none");
}

void view_pattern(Page *page, Debugger *debugger, Window window)
{
    if (!debugger->has_pattern && !window.editing) {
        window_need_tree(page, debugger, window);
        return;
    }
    PatternScene scene = {debugger, .window = window};
    size_t focus = debugger->error.span.start;
    OptionSpread options = {0};
    if (debugger->pattern) {
        scene.tree = rx_pattern_tree(debugger->pattern);
        scene.step = window.editing ? NULL : window_lit_step(debugger, window);
        options = syntax_options(debugger);
        scene.lettered = with_letters(options.anywhere & ~options.everywhere);
        focus = scene.step ? scene.step->span.start : 0;
    }
    scene.focus = focus = window.editing ? window.cursor : focus;

    Page notes = page_like(page, 0);
    if (scene.lettered) {
        page_end_line(&notes);
        say(&notes, "options here: ");
        describe_scope(&notes, scene.tree, &scene.tree->scopes[scope_index_at(scene.tree, focus)],
                       scene.lettered);
        page_end_line(&notes);
    }
    bool spaces_count = !(options.anywhere & RX_EXTENDED);
    Strip strip = {debugger->source,
                   syntax_show_flags(debugger) | (spaces_count ? SHOW_SPACES : 0),
                   LINK_PATTERN,
                   focus,
                   DEFAULT_HEIGHT,
                   .mark_lines = scene.lettered ? 2 : 1,
                   .halves = syntax_has_halves(debugger),
                   .paint = paint_pattern,
                   .data = &scene,
                   .notes = scene.lettered ? &notes : NULL,
                   .line_count = &view_cache(debugger)->pattern_lines};
    strip_draw(page, &strip, window);
    page_free(&notes);
}

static void paint_each_option(Canvas *canvas, const void *data)
{
    const PatternScene *scene = data;
    const RxTree *tree = scene->tree;
    syntax_paint(canvas, scene->debugger);
    RxOptionSet lettered = scene->lettered;
    for (size_t i = 0, line = 0; i < RX_KNOWN_OPTION_COUNT && line < STRIP_MARK_LINES; i++) {
        if (lettered & rx_known_option(i)->bit)
            paint_scope(canvas, line++, tree, rx_known_option(i)->bit, canvas->range);
    }
}

static void draw_option_lines(Page *page, Debugger *debugger, const RxTree *tree)
{
    const size_t tallest = 40;
    Page notes = page_like(page, 0);
    RxOptionSet lettered = with_letters(syntax_options(debugger).anywhere);
    for (size_t i = 0; i < RX_KNOWN_OPTION_COUNT; i++) {
        const RxOption *option = rx_known_option(i);
        if (lettered & option->bit) {
            page_printf(&notes, ROLE_DIM, "%s: %s", option->name, option->meaning);
            page_end_line(&notes);
        }
    }
    Strip strip = {tree->source,
                   syntax_show_flags(debugger),
                   LINK_PATTERN,
                   .default_height = tallest,
                   .paint = paint_each_option,
                   .data = &(PatternScene){debugger, tree, .lettered = lettered},
                   .notes = &notes};
    strip_draw(page, &strip, (Window){0});
    page_gap(page);
    page_free(&notes);
}

void view_scope(Page *page, Debugger *debugger, Window window)
{
    const size_t stretch_width = 24;
    const RxTree *tree = window_need_tree(page, debugger, window);
    if (!tree)
        return;
    if (window.height == 0)
        draw_option_lines(page, debugger, tree);
    const RxStep *step = window_lit_step(debugger, window);
    size_t current = step ? scope_index_at(tree, step->span.start) : 0;
    Slice slice = window_slice(page, window, tree->scope_count, current);
    size_t first_line = page_line_count(page);
    for (size_t i = slice.first; i < slice.end; i++) {
        const RxScope *scope = &tree->scopes[i];
        page->link = (Link){LINK_PATTERN, scope->span.start};
        if (step)
            page_add(page, ROLE_CARET, i == current ? "> " : "  ");
        SAY(page, "{}", as_span(scope->span));
        page_end_cell(page, CELL_LEFT);
        page_add_shortened(page, ROLE_CODE, rx_text_slice(tree->source, scope->span), 0,
                           stretch_width);
        page_end_cell(page, CELL_LEFT);
        describe_scope(page, tree, scope, ~(RxOptionSet)0);
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(window));
}
