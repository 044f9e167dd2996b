#include "src/features/lessons/markdown.h"

#include <cmark-gfm-core-extensions.h>

#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/features/lessons/fields.h"
#include "src/page/say.h"

enum {
    NESTING_INDENT = 2,
    MAX_DEPTH = 8, /* deeper lists and quotations are not indented further */
    RULE_WIDTH = 20,
    COLUMN_GAP = 2,
    LAST_COLUMN_WIDTH = 20, /* the least that a table's last column is wrapped to */
};

typedef struct {
    Page *page;
    size_t nesting;  /* open list items and quotations */
    size_t emphasis; /* open headings and emphases */
    size_t hanging;  /* where the open line's later parts start */
    bool in_cell;
    int numbers[MAX_DEPTH + 1]; /* by nesting, that of the next item of a numbered list */
} Drawing;

void markdown_add_code(Page *page, RxText code)
{
    SAY(page, "`{}`", as_whole_code(code));
}

void markdown_printf(Page *page, const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    bool code = false;
    for (const char *at = buffer_string(&text); *at; code = !code) {
        RxText part = {at, strcspn(at, "`")};
        if (code)
            markdown_add_code(page, part);
        else
            page_add_text(page, ROLE_PLAIN, part, 0);
        at += part.length + (at[part.length] == '`');
    }
    buffer_free(&text);
}

static size_t depth(const Drawing *drawing)
{
    return RX_MIN(drawing->nesting, MAX_DEPTH);
}

static size_t margin(const Drawing *drawing)
{
    return depth(drawing) * NESTING_INDENT;
}

static void end_line(Drawing *drawing)
{
    if (page_column(drawing->page) > 0)
        page_end_wrapped(drawing->page, drawing->hanging);
}

static bool in_tight_list(cmark_node *node)
{
    cmark_node *item =
        cmark_node_get_type(node) == CMARK_NODE_ITEM ? node : cmark_node_parent(node);
    return cmark_node_get_type(item) == CMARK_NODE_ITEM &&
           cmark_node_get_list_tight(cmark_node_parent(item));
}

/* The first block of a list item goes on after its bullet. */
static void start_block(Drawing *drawing, cmark_node *node)
{
    Page *page = drawing->page;
    if (page_column(page) == 0 && !in_tight_list(node))
        page_gap(page);
    page_pad(page, margin(drawing));
    drawing->hanging = page_column(page);
}

static void start_item(Drawing *drawing, cmark_node *item)
{
    end_line(drawing);
    start_block(drawing, item);
    if (cmark_node_get_list_type(cmark_node_parent(item)) == CMARK_ORDERED_LIST)
        page_printf(drawing->page, ROLE_PLAIN, "%d.", drawing->numbers[depth(drawing)]++);
    else
        page_add_glyph(drawing->page, ROLE_PLAIN, GLYPH_BULLET, 1);
    page_add(drawing->page, ROLE_PLAIN, " ");
}

static void draw_listing(Drawing *drawing, cmark_node *node)
{
    end_line(drawing);
    page_gap(drawing->page);
    for (RxText rest = rx_text(cmark_node_get_literal(node)); rest.length > 0;) {
        page_pad(drawing->page, margin(drawing) + NESTING_INDENT);
        page_add_text(drawing->page, ROLE_CODE, text_take_line(&rest), 0);
        page_end_wrapped(drawing->page, margin(drawing) + NESTING_INDENT);
    }
}

/* GitHub shows a quotation that starts with [!NOTE] or [!TIP] as a box with that heading. */
static bool add_alert(Page *page, cmark_node *node, RxText text)
{
    cmark_node *quotation = cmark_node_parent(cmark_node_parent(node));
    if (cmark_node_get_type(quotation) != CMARK_NODE_BLOCK_QUOTE || cmark_node_previous(node) ||
        text.length < strlen("[!TIP]") || !text_starts_with(text, "[!") ||
        strcmp(text.data + 2 + strspn(text.data + 2, "ACEGIMNOPRTUW"), "]") != 0)
        return false;
    page_printf(page, ROLE_WARNING, "%.*s:", (int)(text.length - strlen("[!]")), text.data + 2);
    return true;
}

static void add_words(Drawing *drawing, cmark_node *node)
{
    Role role = drawing->emphasis ? ROLE_HEADING : ROLE_PLAIN;
    const char *at = cmark_node_get_literal(node);
    if (add_alert(drawing->page, node, rx_text(at)))
        return;
    for (const char *space; (space = strstr(at, NO_BREAK_SPACE)); at = space + 2)
        page_printf(drawing->page, role, "%.*s ", (int)(space - at), at);
    page_add(drawing->page, role, at);
}

static void add_address(Page *page, cmark_node *link)
{
    const char *url = cmark_node_get_url(link);
    const char *words = cmark_node_get_literal(cmark_node_first_child(link));
    if (*url && !(words && strcmp(words, url) == 0))
        page_printf(page, ROLE_DIM, " (%s)", url);
}

static void enter(Drawing *drawing, cmark_node *node)
{
    Page *page = drawing->page;
    switch (cmark_node_get_type(node)) {
    case CMARK_NODE_HEADING:
        drawing->emphasis++;
        start_block(drawing, node);
        break;
    case CMARK_NODE_PARAGRAPH:
        start_block(drawing, node);
        break;
    case CMARK_NODE_LIST:
        end_line(drawing);
        if (drawing->nesting == 0)
            page_gap(page);
        drawing->numbers[depth(drawing)] = cmark_node_get_list_start(node);
        break;
    case CMARK_NODE_ITEM:
        start_item(drawing, node);
        drawing->nesting++;
        break;
    case CMARK_NODE_BLOCK_QUOTE:
        drawing->nesting++;
        break;
    case CMARK_NODE_CODE_BLOCK:
        draw_listing(drawing, node);
        break;
    case CMARK_NODE_THEMATIC_BREAK:
        start_block(drawing, node);
        page_add_glyph(page, ROLE_DIM, GLYPH_HORIZONTAL, RULE_WIDTH);
        page_end_clipped(page);
        break;
    case CMARK_NODE_EMPH:
    case CMARK_NODE_STRONG:
        drawing->emphasis++;
        break;
    case CMARK_NODE_TEXT:
    case CMARK_NODE_HTML_INLINE:
        add_words(drawing, node);
        break;
    case CMARK_NODE_IMAGE:
        page_add(page, ROLE_DIM, "[picture] ");
        break;
    case CMARK_NODE_CODE:
        markdown_add_code(page, rx_text(cmark_node_get_literal(node)));
        break;
    case CMARK_NODE_SOFTBREAK:
        page_add(page, ROLE_PLAIN, " ");
        break;
    case CMARK_NODE_LINEBREAK:
        if (drawing->in_cell) {
            page_add(page, ROLE_DIM, " / ");
            break;
        }
        end_line(drawing);
        page_pad(page, drawing->hanging);
        break;
    default:
        break;
    }
}

static void leave(Drawing *drawing, cmark_node *node)
{
    switch (cmark_node_get_type(node)) {
    case CMARK_NODE_HEADING:
        drawing->emphasis--;
        end_line(drawing);
        break;
    case CMARK_NODE_PARAGRAPH:
        end_line(drawing);
        break;
    case CMARK_NODE_ITEM:
    case CMARK_NODE_BLOCK_QUOTE:
        end_line(drawing);
        drawing->nesting--;
        break;
    case CMARK_NODE_EMPH:
    case CMARK_NODE_STRONG:
        drawing->emphasis--;
        break;
    case CMARK_NODE_LINK:
    case CMARK_NODE_IMAGE:
        add_address(drawing->page, node);
        break;
    default:
        break;
    }
}

/* ---- Tables ---- */

static void draw_nodes(Drawing *drawing, cmark_node *root);

bool markdown_is_table(cmark_node *node)
{
    return strcmp(cmark_node_get_type_string(node), "table") == 0;
}

static void add_cell(Page *page, cmark_node *cell)
{
    bool heads = !cmark_node_previous(cmark_node_parent(cell));
    draw_nodes(&(Drawing){page, .emphasis = heads, .in_cell = true}, cell);
}

/* Whether the columns fit side by side, with the last of them wrapped. */
static bool table_fits(const Drawing *drawing, cmark_node *table)
{
    size_t count = cmark_gfm_extensions_get_table_columns(table), total = margin(drawing);
    size_t *widths = memory_alloc(count + 1, sizeof *widths);
    Page cells = page_like(drawing->page, 0);
    for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row)) {
        cmark_node *cell = cmark_node_first_child(row);
        for (size_t i = 0; cell && i < count; cell = cmark_node_next(cell), i++) {
            page_clear(&cells);
            add_cell(&cells, cell);
            widths[i] = RX_MAX(widths[i], page_column(&cells));
        }
    }
    for (size_t i = 0; i < count; i++)
        total += i + 1 < count ? widths[i] + COLUMN_GAP : RX_MIN(widths[i], LAST_COLUMN_WIDTH);
    page_free(&cells);
    free(widths);
    return drawing->page->width == 0 || total <= drawing->page->width;
}

static void draw_columns(Drawing *drawing, cmark_node *table)
{
    Page *page = drawing->page;
    const uint8_t *alignments = cmark_gfm_extensions_get_table_alignments(table);
    size_t first_line = page_line_count(page);
    for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row)) {
        page_pad(page, margin(drawing));
        const uint8_t *alignment = alignments;
        for (cmark_node *cell = cmark_node_first_child(row); cell; cell = cmark_node_next(cell)) {
            add_cell(page, cell);
            if (cmark_node_next(cell))
                page_end_cell(page, *alignment++ == 'r' ? CELL_RIGHT : CELL_LEFT);
        }
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

/* Each row as a list of its cells under their headings; a table without rows shows those alone. */
static void draw_records(Drawing *drawing, cmark_node *table)
{
    Page *page = drawing->page;
    cmark_node *header = cmark_node_first_child(table), *first = cmark_node_next(header);
    for (cmark_node *row = first ? first : header; row; row = cmark_node_next(row)) {
        page_gap(page);
        cmark_node *heading = cmark_node_first_child(header);
        for (cmark_node *cell = cmark_node_first_child(row); cell; cell = cmark_node_next(cell)) {
            page_pad(page, margin(drawing));
            if (first && cmark_node_first_child(heading)) {
                add_cell(page, heading);
                page_add(page, ROLE_HEADING, ": ");
            }
            add_cell(page, cell);
            page_end_wrapped(page, margin(drawing) + NESTING_INDENT);
            heading = cmark_node_next(heading);
        }
    }
}

static void draw_nodes(Drawing *drawing, cmark_node *root)
{
    cmark_iter *walk = cmark_iter_new(root);
    for (cmark_event_type event; (event = cmark_iter_next(walk)) != CMARK_EVENT_DONE;) {
        cmark_node *node = cmark_iter_get_node(walk);
        if (markdown_is_table(node)) {
            end_line(drawing);
            page_gap(drawing->page);
            (table_fits(drawing, node) ? draw_columns : draw_records)(drawing, node);
            cmark_iter_reset(walk, node, CMARK_EVENT_EXIT);
        } else {
            (event == CMARK_EVENT_ENTER ? enter : leave)(drawing, node);
        }
    }
    cmark_iter_free(walk);
}

void markdown_draw(Page *page, cmark_node *root)
{
    draw_nodes(&(Drawing){.page = page}, root);
}

char *markdown_plain_text(cmark_node *root)
{
    Buffer text = {0};
    cmark_iter *walk = root ? cmark_iter_new(root) : NULL;
    while (walk && cmark_iter_next(walk) != CMARK_EVENT_DONE) {
        cmark_node *node = cmark_iter_get_node(walk);
        cmark_node_type type = cmark_node_get_type(node);
        const char *literal = cmark_node_get_literal(node);
        if (type == CMARK_NODE_SOFTBREAK || type == CMARK_NODE_LINEBREAK)
            literal = " ";
        for (; literal && *literal; literal++)
            buffer_add_byte(&text, (char)((unsigned char)*literal < ' ' ? ' ' : *literal));
    }
    if (walk)
        cmark_iter_free(walk);
    char *trimmed = memory_copy_text(text_trim(buffer_text(&text)));
    buffer_free(&text);
    return trimmed;
}
