#include "src/features/lessons/markdown.h"

#include "src/base/memory.h"
#include "src/features/lessons/fields.h"

enum {
    NESTING_INDENT = 2,
    MAX_DEPTH = 8, /* deeper lists and quotations are not indented further */
    RULE_WIDTH = 20,
};

typedef struct {
    Page *page;
    size_t nesting;             /* open list items and quotations */
    size_t emphasis;            /* open headings and emphases */
    size_t hanging;             /* where the open line's later parts start */
    int numbers[MAX_DEPTH + 1]; /* by nesting, that of the next item of a numbered list */
} Drawing;

void markdown_add_code(Page *page, RxText code)
{
    page_add(page, ROLE_DIM, "`");
    page_add_text(page, ROLE_CODE, code, 0);
    page_add(page, ROLE_DIM, "`");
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
    for (const char *at = cmark_node_get_literal(node); *at;) {
        size_t length = strcspn(at, "\n");
        page_pad(drawing->page, margin(drawing) + NESTING_INDENT);
        page_add_text(drawing->page, ROLE_CODE, (RxText){at, length}, 0);
        page_end_wrapped(drawing->page, margin(drawing) + NESTING_INDENT);
        at += length + (at[length] == '\n');
    }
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
    case CMARK_NODE_HTML_INLINE: /* in a lesson on patterns, a <b> is most likely meant as text */
        page_add(page, drawing->emphasis ? ROLE_HEADING : ROLE_PLAIN, cmark_node_get_literal(node));
        break;
    case CMARK_NODE_CODE:
        markdown_add_code(page, rx_text(cmark_node_get_literal(node)));
        break;
    case CMARK_NODE_SOFTBREAK:
        page_add(page, ROLE_PLAIN, " ");
        break;
    case CMARK_NODE_LINEBREAK:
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
        page_printf(drawing->page, ROLE_DIM, " (%s)", cmark_node_get_url(node));
        break;
    default:
        break;
    }
}

void markdown_draw(Page *page, cmark_node *root)
{
    Drawing drawing = {.page = page};
    cmark_iter *walk = cmark_iter_new(root);
    for (cmark_event_type event; (event = cmark_iter_next(walk)) != CMARK_EVENT_DONE;) {
        if (event == CMARK_EVENT_ENTER)
            enter(&drawing, cmark_iter_get_node(walk));
        else
            leave(&drawing, cmark_iter_get_node(walk));
    }
    cmark_iter_free(walk);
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
