#include "src/features/lessons/html.h"

#include <ctype.h>
#include <strings.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/words.h"

#define LETTERS_AND_DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
#define MAX_TAG 2000 /* bytes, which keeps a text full of unclosed tags linear */

typedef enum {
    TAG_UNKNOWN,
    TAG_BLOCK,
    TAG_HEADING,
    TAG_LISTING,
    TAG_ITEM,
    TAG_ROW,
    TAG_CELL,
    TAG_STRONG,
    TAG_LINK,
    TAG_BREAK, /* from here on, they are markup within a sentence too */
    TAG_IMAGE,
    TAG_CODE,
    TAG_RAISED,
    TAG_LOWERED,
    TAG_STYLE,
    TAG_COMMENT,
} TagKind;

static const char *const tag_names[TAG_COMMENT] = {
    [TAG_UNKNOWN] = "",
    [TAG_BLOCK] = ("p div details blockquote center section article aside header footer figure "
                   "figcaption picture source hr ul ol dl table thead tbody tfoot"),
    [TAG_HEADING] = "h1 h2 h3 h4 h5 h6 summary caption",
    [TAG_LISTING] = "pre",
    [TAG_ITEM] = "li dd",
    [TAG_ROW] = "tr dt",
    [TAG_CELL] = "td th",
    [TAG_STRONG] = "b strong i em",
    [TAG_LINK] = "a",
    [TAG_BREAK] = "br",
    [TAG_IMAGE] = "img",
    [TAG_CODE] = "code kbd samp tt var",
    [TAG_RAISED] = "sup",
    [TAG_LOWERED] = "sub",
    [TAG_STYLE] = "span font small big mark ins u abbr",
};

typedef struct {
    TagKind kind;
    bool closes;
    RxText text, name;
} Tag;

static TagKind kind_named(RxText name)
{
    for (TagKind kind = 0; kind < TAG_COMMENT; kind++) {
        for (RxText rest = rx_text(tag_names[kind]); rest.length > 0;) {
            RxText word = take_word(&rest);
            if (word.length == name.length && strncasecmp(word.data, name.data, name.length) == 0)
                return kind;
        }
    }
    return TAG_UNKNOWN;
}

/* The tag that the string starts with, if it is a known one. */
static Tag read_tag(const char *at)
{
    if (strncmp(at, "<!--", 4) == 0) {
        const char *end = strstr(at + 2, "-->");
        return (Tag){TAG_COMMENT, .text = {at, end ? (size_t)(end + 3 - at) : strlen(at)}};
    }
    if (at[0] != '<')
        return (Tag){0};
    Tag tag = {.closes = at[1] == '/'};
    tag.name.data = at + 1 + tag.closes;
    tag.name.length = strspn(tag.name.data, LETTERS_AND_DIGITS);
    const char *end = tag.name.data + tag.name.length;
    if (!strchr(" \t\n/>", *end))
        return (Tag){0};
    for (char quote = 0; *end && end - at < MAX_TAG && (quote || *end != '>'); end++) {
        if (quote ? *end == quote : *end == '"' || *end == '\'')
            quote = (char)(quote ? '\0' : *end);
    }
    tag.text = (RxText){at, (size_t)(end + 1 - at)};
    tag.kind = *end == '>' ? kind_named(tag.name) : TAG_UNKNOWN;
    return tag;
}

/* Adds one character, or what one entity such as &lt; stands for, and returns its length. */
static size_t add_character(Buffer *out, const char *at)
{
    size_t length = *at == '&' ? 1 + strspn(at + 1, "#" LETTERS_AND_DIGITS) : 0;
    if (length < 2 || at[length] != ';') {
        buffer_add_byte(out, *at);
        return 1;
    }
    cmark_node *document = cmark_parse_document(at, length + 1, CMARK_OPT_DEFAULT);
    const char *meaning =
        cmark_node_get_literal(cmark_node_first_child(cmark_node_first_child(document)));
    buffer_add_string(out, meaning ? meaning : "");
    cmark_node_free(document);
    return length + 1;
}

/* Its value, for the caller to free; empty if the tag lacks it. */
static char *attribute(const Tag *tag, const char *name)
{
    Buffer value = {0};
    const char *at = tag->text.data, *end = at + tag->text.length - 1;
    size_t length = strlen(name);
    while (at < end && !(isspace((unsigned char)*at) && strncasecmp(at + 1, name, length) == 0 &&
                         at[length + 1] == '='))
        at++;
    if (at < end) {
        at += length + 2;
        char closer = (char)(*at == '"' || *at == '\'' ? *at++ : ' ');
        while (at < end && *at != closer)
            at += add_character(&value, at);
    }
    return buffer_take(&value);
}

static cmark_node *new_node(cmark_node_type type, const char *literal)
{
    cmark_node *node = cmark_node_new(type);
    if (literal)
        cmark_node_set_literal(node, literal);
    return node;
}

static cmark_node *new_reference(cmark_node_type type, const Tag *tag)
{
    char *url = attribute(tag, type == CMARK_NODE_IMAGE ? "src" : "href");
    char *words = attribute(tag, "alt");
    cmark_node *node = cmark_node_new(type);
    cmark_node_set_url(node, url);
    cmark_node_append_child(node, new_node(CMARK_NODE_TEXT, words));
    free(url);
    free(words);
    return node;
}

static const char *sign_of(const Tag *tag)
{
    return tag->closes ? "" : tag->kind == TAG_RAISED ? "^" : tag->kind == TAG_LOWERED ? "_" : "";
}

/* ---- A block of HTML ---- */

typedef struct {
    cmark_node *block;     /* what is made goes before it */
    cmark_node *paragraph; /* the open one, or NULL */
    Buffer text;           /* not yet in a node */
    bool line_begun, after_space;
    bool strong, code, listing;
    Tag link;
} Converter;

static void add_inline(Converter *converter, cmark_node *node)
{
    if (!converter->paragraph) {
        converter->paragraph = cmark_node_new(CMARK_NODE_PARAGRAPH);
        cmark_node_insert_before(converter->block, converter->paragraph);
    }
    cmark_node_append_child(converter->paragraph, node);
}

static void flush(Converter *converter)
{
    const char *text = buffer_string(&converter->text);
    if (*text && converter->listing) {
        cmark_node_insert_before(converter->block,
                                 new_node(CMARK_NODE_CODE_BLOCK, text + (*text == '\n')));
    } else if (*text) {
        cmark_node *node = new_node(converter->code ? CMARK_NODE_CODE : CMARK_NODE_TEXT, text);
        add_inline(converter, converter->strong ? cmark_node_new(CMARK_NODE_STRONG) : node);
        if (converter->strong)
            cmark_node_append_child(cmark_node_last_child(converter->paragraph), node);
    }
    buffer_clear(&converter->text);
}

/* White space shrinks to one space, and is held back until there is more on its line. */
static void go_on_with_line(Converter *converter)
{
    if (converter->after_space && converter->line_begun)
        buffer_add_byte(&converter->text, ' ');
    converter->after_space = false;
    converter->line_begun = true;
}

static void break_line(Converter *converter)
{
    if (converter->line_begun)
        add_inline(converter, cmark_node_new(CMARK_NODE_LINEBREAK));
    converter->line_begun = false;
}

static void open_or_close(Converter *converter, const Tag *tag)
{
    bool opens = !tag->closes;
    if (tag->kind == TAG_IMAGE || (tag->kind == TAG_CODE && opens))
        go_on_with_line(converter);
    flush(converter);
    switch (tag->kind) {
    case TAG_BLOCK:
    case TAG_HEADING:
    case TAG_LISTING:
        *converter = (Converter){converter->block, .text = converter->text,
                                 .strong = opens && tag->kind == TAG_HEADING,
                                 .listing = opens && tag->kind == TAG_LISTING};
        break;
    case TAG_ITEM:
    case TAG_ROW:
    case TAG_BREAK:
        if (opens)
            break_line(converter);
        buffer_add_string(&converter->text, opens && tag->kind == TAG_ITEM ? "- " : "");
        break;
    case TAG_CELL:
        buffer_add_string(&converter->text, opens && converter->line_begun ? " |" : "");
        converter->after_space = true;
        break;
    case TAG_STRONG:
        converter->strong = opens;
        break;
    case TAG_CODE:
        converter->code = opens;
        break;
    case TAG_LINK:
        if (!opens && converter->link.kind == TAG_LINK)
            add_inline(converter, new_reference(CMARK_NODE_LINK, &converter->link));
        converter->link = opens ? *tag : (Tag){0};
        break;
    case TAG_IMAGE:
        add_inline(converter, new_reference(CMARK_NODE_IMAGE, tag));
        break;
    default:
        buffer_add_string(&converter->text, sign_of(tag));
    }
}

static void convert_block(cmark_node *block)
{
    Converter converter = {.block = block};
    for (const char *at = cmark_node_get_literal(block); *at;) {
        Tag tag = read_tag(at);
        if (tag.kind != TAG_UNKNOWN) {
            if (!converter.listing || tag.kind == TAG_LISTING)
                open_or_close(&converter, &tag);
            at += tag.text.length;
        } else if (!converter.listing && isspace((unsigned char)*at)) {
            converter.after_space = true;
            at++;
        } else {
            go_on_with_line(&converter);
            at += add_character(&converter.text, at);
        }
    }
    flush(&converter);
    buffer_free(&converter.text);
    cmark_node_free(block);
}

/* ---- A tag within a sentence ---- */

static Tag tag_of(cmark_node *node)
{
    bool is_tag = cmark_node_get_type(node) == CMARK_NODE_HTML_INLINE;
    return is_tag ? read_tag(cmark_node_get_literal(node)) : (Tag){0};
}

/* The next tag of its kind, if that is a closing one. */
static cmark_node *closer_of(cmark_node *node, TagKind kind)
{
    do
        node = cmark_node_next(node);
    while (node && tag_of(node).kind != kind);
    return node && tag_of(node).closes ? node : NULL;
}

static void convert_pair(cmark_node *opener, const Tag *tag)
{
    cmark_node *closer = tag->closes ? NULL : closer_of(opener, tag->kind);
    if (!closer)
        return;
    for (cmark_node *node = opener; tag->kind == TAG_CODE && node != closer;) {
        node = cmark_node_next(node);
        if (cmark_node_get_type(node) != CMARK_NODE_TEXT)
            continue;
        /* The walk may already stand on the node, so it is emptied and not freed. */
        cmark_node_insert_before(node, new_node(CMARK_NODE_CODE, cmark_node_get_literal(node)));
        cmark_node_set_literal(node, "");
    }
    cmark_node_insert_before(opener, new_node(CMARK_NODE_TEXT, sign_of(tag)));
    cmark_node_set_literal(opener, "");
    cmark_node_set_literal(closer, "");
}

/* A table's cell takes no line break. */
static void break_before(cmark_node *node)
{
    cmark_node *line_break = cmark_node_new(CMARK_NODE_LINEBREAK);
    if (cmark_node_insert_before(node, line_break))
        return;
    cmark_node_free(line_break);
    cmark_node_insert_before(node, new_node(CMARK_NODE_TEXT, " / "));
}

static void convert_inline(cmark_node *node)
{
    Tag tag = tag_of(node);
    if (tag.kind == TAG_BREAK)
        break_before(node);
    else if (tag.kind == TAG_IMAGE)
        cmark_node_insert_before(node, new_reference(CMARK_NODE_IMAGE, &tag));
    if (tag.kind == TAG_BREAK || tag.kind == TAG_IMAGE || tag.kind == TAG_COMMENT)
        cmark_node_free(node);
    else if (tag.kind > TAG_IMAGE)
        convert_pair(node, &tag);
}

void html_convert(cmark_node *document)
{
    cmark_iter *walk = cmark_iter_new(document);
    while (cmark_iter_next(walk) != CMARK_EVENT_DONE) {
        cmark_node *node = cmark_iter_get_node(walk);
        if (cmark_node_get_type(node) == CMARK_NODE_HTML_BLOCK)
            convert_block(node);
        else if (cmark_node_get_type(node) == CMARK_NODE_HTML_INLINE)
            convert_inline(node);
    }
    cmark_iter_free(walk);
}
