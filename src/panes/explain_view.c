/* The outline as a table: each piece of the pattern beside its meaning. */
#include "src/base/memory.h"
#include "src/narrate/outline.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define MAX_INDENT 8
/* An outline longer than this has one line a row in a window, so that few need describing. */
#define MOST_WRAPPED_ROWS 64

/* The innermost row that holds the step's item. */
static size_t row_of_step(const Outline *outline, const RxStep *step)
{
    size_t found = SIZE_MAX;
    if (!step || !step->node || !step->node->parent)
        return found;
    for (size_t i = 0; i < outline->count && outline->items[i].span.start <= step->span.start;
         i++) {
        if (outline->items[i].node == step->node)
            return i;
        if (span_has(outline->items[i].span, step->span.start))
            found = i;
    }
    return found;
}

static void add_source(Page *page, const RxTree *tree, const OutlineRow *row, bool current)
{
    size_t width = page->width > 0 ? RX_MAX(page->width / 4, 8) : 24;
    const RxNode *atom = rx_node_repeated(row->node);
    Role role = current ? ROLE_CURRENT : syntax_role(atom);
    RxSpan opener = rx_node_opener(atom);
    bool fits = visible_prefix(rx_text_slice(tree->source, row->span), width / 2, 0) ==
                row->span.end - row->span.start;
    if (row->node->kind == RX_NODE_BRANCH) {
        bool after_bar = row->node != row->node->parent->child;
        page_add(page, current ? role : ROLE_SYNTAX_GROUP, after_bar ? "|" : "");
    } else if (fits || span_is_empty(opener) || opener.end >= atom->span.end) {
        page_add_shortened(page, role, item_source(tree, row->span), SHOW_SPACES, width);
    } else {
        page_add_shortened(page, role, rx_text_slice(tree->source, opener), 0, width);
        page_add_glyph(page, role, GLYPH_ELLIPSIS, 1);
        page_add_shortened(page, role,
                           rx_text_slice(tree->source, (RxSpan){atom->span.end - 1, row->span.end}),
                           0, width);
    }
}

static void add_row(Page *page, const RxTree *tree, const OutlineRow *row, bool marks, bool current)
{
    size_t indent = 2 * (size_t)RX_MIN(row->depth, MAX_INDENT);
    page->link = (Link){LINK_PATTERN, row->span.start};
    if (current)
        page_focus_here(page);
    if (marks)
        page_add(page, ROLE_CARET, current ? "> " : "  ");
    page_add_repeated(page, ROLE_PLAIN, ' ', indent);
    add_source(page, tree, row, current);
    page_end_cell(page, CELL_LEFT);
    outline_describe(page, tree, row);
    page_end_line(page);
}

void view_explain(Page *page, Debugger *debugger, Window window)
{
    const RxTree *tree = window_need_tree(page, debugger, window);
    if (!tree)
        return;
    Outline outline = outline_of(tree);
    if (outline.count == 0)
        window_remark(page, window, "The pattern is empty: it matches no text, at every position.");
    const RxStep *step = window_lit_step(debugger, window);
    size_t current = row_of_step(&outline, step);
    bool clip = window.height > 0 && outline.count > MOST_WRAPPED_ROWS;
    Slice slice = {0, outline.count};
    if (clip)
        slice = window_slice(page, window, outline.count, current == SIZE_MAX ? 0 : current);
    size_t first_line = page_line_count(page);
    page_focus_here(page);
    for (size_t i = slice.first; i < slice.end; i++)
        add_row(page, tree, &outline.items[i], step != NULL, i == current);
    page_align_table(page, first_line, clip ? window_overflow(window) : OVERFLOW_WRAP);
    if (!clip)
        window_crop(page, first_line, window);
    free(outline.items);
}
