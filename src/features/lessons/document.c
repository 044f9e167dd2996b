#include "src/features/lessons/document.h"

#include <cmark-gfm-core-extensions.h>
#include <strings.h>

#include "src/base/memory.h"
#include "src/features/lessons/block.h"
#include "src/features/lessons/markdown.h"

#define MAX_FAULTS 50

void faults_free(Faults *faults)
{
    for (size_t i = 0; i < faults->count; i++)
        free(faults->items[i]);
    free(faults->items);
}

/* As text_take_line, but in Markdown a CR ends a line too. */
static RxText take_line(RxText *text)
{
    RxText line = {text->data, 0};
    while (line.length < text->length && line.data[line.length] != '\n' &&
           line.data[line.length] != '\r')
        line.length++;
    *text = text_from(*text, line.length);
    *text = text_from(*text, text_starts_with(*text, "\r\n") ? 2 : text->length > 0);
    return line;
}

static size_t leading(RxText text, const char *characters)
{
    size_t count = 0;
    while (count < text.length && text.data[count] && strchr(characters, text.data[count]))
        count++;
    return count;
}

void document_strip_front_matter(RxText text, Buffer *out)
{
    RxText rest = text, opener = rx_text("");
    size_t start = 0, lines = 0;
    while (rest.length > 0 && (opener.length == 0 || text_starts_with(opener, "<!-- rxdbg"))) {
        start = text.length - rest.length;
        opener = text_trim(take_line(&rest));
    }
    bool closed = false;
    if (rx_text_equal(opener, rx_text("---")) || rx_text_equal(opener, rx_text("+++"))) {
        for (lines = 1; rest.length > 0 && !closed; lines++) {
            RxText line = text_trim(take_line(&rest));
            closed = rx_text_equal(line, opener) || rx_text_equal(line, rx_text("..."));
        }
    }
    buffer_add(out, closed ? (RxText){text.data, start} : text);
    for (size_t i = 0; closed && i < lines; i++)
        buffer_add_byte(out, '\n');
    if (closed)
        buffer_add(out, rest);
}

typedef struct {
    const char *file;
    RxText text;
    TextList lines;
    Faults *faults;
} Source;

static RX_PRINTF(3) void add_fault(const Source *source, size_t line, const char *format, ...)
{
    if (source->faults->count == MAX_FAULTS)
        return;
    Buffer fault = {0};
    buffer_printf(&fault, "%s:%zu: ", source->file, line);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&fault, format, arguments);
    va_end(arguments);
    PUSH(source->faults, buffer_take(&fault));
}

static RxText line_at(const Source *source, size_t number)
{
    return number - 1 < source->lines.count ? source->lines.items[number - 1] : rx_text("");
}

/* ---- Tables ---- */

static size_t cell_count(RxText row)
{
    row = text_trim(text_from(row, leading(row, "> \t")));
    size_t count = 1;
    for (size_t i = 1; i + 1 < row.length; i++)
        count += row.data[i] == '|' && row.data[i - 1] != '\\';
    return count;
}

static bool tables_are_affordable(const Source *source)
{
    for (size_t i = 0; i < source->lines.count; i++) {
        RxText line = source->lines.items[i];
        bool is_rule = leading(line, "|-:> \t\v\f") == line.length;
        if (is_rule && (cell_count(line) - 1) * (source->lines.count - i) > DOCUMENT_MAX_CELLS) {
            add_fault(source, i + 1,
                      "tables are shown as plain text, since this one is too wide: the limit for "
                      "its columns times the lines after it is %d",
                      DOCUMENT_MAX_CELLS);
            return false;
        }
    }
    return true;
}

static void check_rows(const Source *source, cmark_node *table)
{
    size_t columns = cmark_gfm_extensions_get_table_columns(table);
    for (cmark_node *row = cmark_node_next(cmark_node_first_child(table)); row;
         row = cmark_node_next(row)) {
        size_t line = (size_t)cmark_node_get_start_line(row);
        if (cell_count(line_at(source, line)) > columns)
            add_fault(source, line,
                      "this row has more cells than its table, and the last are not shown; inside "
                      "a cell, write \\| for |, in code too");
    }
}

/* ---- Blocks that are none ---- */

/* The kind of block that the line opens, with the length of its fence; or NULL. */
static const char *block_opened_by(RxText line, size_t *fence)
{
    line = text_from(line, leading(line, "> \t"));
    *fence = RX_MAX(leading(line, "`"), leading(line, "~"));
    line = text_trim(text_from(line, *fence));
    RxText word = take_word(&line);
    for (BlockKind kind = 0; *fence >= 3 && kind < BLOCK_KIND_COUNT; kind++) {
        if (word_is(word, block_kind_names[kind]))
            return block_kind_names[kind];
    }
    return NULL;
}

/* Inside a comment, or a fence that differs from its own, it is there on purpose. */
static void check_literal(const Source *source, cmark_node *node)
{
    bool html = cmark_node_get_type(node) == CMARK_NODE_HTML_BLOCK;
    int outer = 0, offset;
    char mark = 0;
    bool fenced = !html && cmark_node_get_fenced(node, &outer, &offset, &mark);
    size_t number = (size_t)cmark_node_get_start_line(node) + fenced, comment = 0, fence;
    const char *literal = cmark_node_get_literal(node);
    for (RxText rest = rx_text(literal); rest.length > 0; number++) {
        RxText line = take_line(&rest);
        const char *kind = comment ? NULL : block_opened_by(line, &fence);
        if (html && (comment || text_holds(line, rx_text("<!--"))))
            comment = text_holds(line, rx_text("-->")) ? 0 : comment ? comment : number;
        if (!kind || (fenced && ((size_t)outer > fence || !memchr(line.data, mark, line.length))))
            continue;
        add_fault(source, number, "this %s block is lost, since %s", kind,
                  html ? "it counts as part of the HTML above it; put an empty line between them"
                  : fenced ? "the listing above it is not closed"
                           : "it is indented, which makes it a listing");
        /* What is left of it would give its answers away. */
        Buffer before = {0};
        buffer_printf(&before, "%.*s\n[A block is missing here: see line %zu of the lesson.]",
                      (int)(line.data - literal), literal, number);
        cmark_node_set_literal(node, before.data);
        buffer_free(&before);
        return;
    }
    if (comment)
        add_fault(source, comment, "this comment has no -->, so it hides what follows");
}

static size_t occurrences(RxText text, RxText part)
{
    size_t count = 0;
    for (size_t at = 0; at + part.length <= text.length && count < 2; at++)
        count += text.data[at] == '[' && strncasecmp(text.data + at, part.data, part.length) == 0;
    return count;
}

/* Markdown takes `[a-z]: letters` for the address of a link, and shows nothing. An address that
 * looks like one, or like the customary comment `[//]: #`, is no loss. */
static void check_definition(const Source *source, size_t number)
{
    RxText line = text_from(line_at(source, number), leading(line_at(source, number), "-*+> \t"));
    const char *colon = memmem(line.data, line.length, "]:", 2);
    if (!colon || line.data[0] != '[' ||
        text_starts_with(text_trim(text_from(line, (size_t)(colon + 2 - line.data))), "#") ||
        text_holds(line, rx_text("<>")) || text_holds(line, rx_text("://")))
        return;
    RxText label = {line.data, (size_t)(colon + 1 - line.data)};
    cmark_node *alone = cmark_parse_document(line.data, line.length, CMARK_OPT_DEFAULT);
    if (!cmark_node_first_child(alone) && occurrences(source->text, label) < 2)
        add_fault(source, number,
                  "this line is not shown, since Markdown takes it for the address of a link; put "
                  "%.*s between backquotes",
                  BRIEFLY(label));
    cmark_node_free(alone);
}

/* The lines from `first` to before `end`, none of which is in a listing or HTML. */
static void check_prose(const Source *source, size_t first, size_t end)
{
    for (size_t number = first, fence; number < end; number++) {
        const char *kind = block_opened_by(line_at(source, number), &fence);
        if (kind)
            add_fault(source, number, "this %s block is lost, since it is indented", kind);
        RxText line = line_at(source, number);
        size_t level = leading(line, "#");
        if (level > 0 && text_starts_with(text_from(line, level), NO_BREAK_SPACE))
            add_fault(source, number,
                      "this is no heading, since the space after its # is a no-break space");
        RxText above = text_trim(line_at(source, number - 1));
        bool starts = above.length == 0 || above.data[0] == '#' || above.data[0] == '[' ||
                      leading(text_trim(line_at(source, number)), "-*+>") > 0;
        if (starts && source->faults->count < MAX_FAULTS)
            check_definition(source, number);
    }
}

static void find_losses(const Source *source, cmark_node *document)
{
    size_t prose = 1; /* the first line after the last listing or HTML */
    cmark_iter *walk = cmark_iter_new(document);
    for (cmark_event_type event; (event = cmark_iter_next(walk)) != CMARK_EVENT_DONE;) {
        cmark_node *node = cmark_iter_get_node(walk);
        cmark_node_type type = cmark_node_get_type(node);
        if (event == CMARK_EVENT_ENTER && markdown_is_table(node))
            check_rows(source, node);
        if (type != CMARK_NODE_CODE_BLOCK && type != CMARK_NODE_HTML_BLOCK)
            continue;
        check_prose(source, prose, (size_t)cmark_node_get_start_line(node));
        prose = (size_t)cmark_node_get_start_line(node) + 1;
        for (RxText rest = rx_text(cmark_node_get_literal(node)); rest.length > 0; prose++)
            take_line(&rest);
        prose -= type == CMARK_NODE_HTML_BLOCK;
        check_literal(source, node);
    }
    cmark_iter_free(walk);
    check_prose(source, prose, source->lines.count + 1);
}

cmark_node *document_parse(const char *file, RxText text, Faults *faults)
{
    Source source = {file, text, .faults = faults};
    for (RxText rest = text; rest.length > 0;)
        PUSH(&source.lines, take_line(&rest));
    cmark_gfm_core_extensions_ensure_registered();
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_VALIDATE_UTF8);
    if (tables_are_affordable(&source))
        cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
    cmark_parser_feed(parser, text.data, text.length);
    cmark_node *document = cmark_parser_finish(parser);
    cmark_parser_free(parser);
    find_losses(&source, document);
    free(source.lines.items);
    return document;
}
