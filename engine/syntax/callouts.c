/* callout = "(?C" (number | delimiter text delimiter)? ")"
 * code    = "(?{" statements "})" */
#include "engine/expr/expr.h"
#include "engine/syntax/parser.h"

enum {
    LARGEST_CALLOUT = 255
};

/* Inside the text, a doubled closing delimiter stands for one. */
static bool parse_callout_text(RxParser *p, uint32_t start, RxText *text)
{
    char closer = (char)(rx_peek(p) == '{' ? '}' : rx_peek(p));
    uint32_t first = ++p->at;
    RxText piece;
    do {
        if (!rx_take_until(p, closer, &piece))
            return rx_fail(p, (RxSpan){start, first}, "this callout's text has no closing %c",
                           closer);
        p->at++;
    } while (rx_accept(p, closer));
    RxText written = rx_text_slice(p->text, (RxSpan){first, p->at - 1});
    char *copy = rx_arena_alloc(&p->tree->arena, written.length + 1, 1);
    if (!copy)
        return rx_fail_memory(p);
    *text = (RxText){copy, 0};
    for (size_t i = 0; i < written.length; i += written.data[i] == closer ? 2 : 1)
        copy[text->length++] = written.data[i];
    return true;
}

static bool parse_callout_argument(RxParser *p, RxNode *node)
{
    uint32_t start = node->span.start;
    if (rx_is_one_of(rx_peek(p), "`'\"^%#${"))
        return rx_require(p, RX_TRAIT_STRING_CALLOUTS, rx_through_next(p, start),
                          "callouts with text") &&
               parse_callout_text(p, start, &node->callout.text);
    if (!rx_require(p, RX_TRAIT_CALLOUTS, node->span, "callouts"))
        return false;
    if (!rx_take_number(p, &node->callout.number) && rx_peek(p) != ')')
        return rx_fail(p, rx_through_next(p, start),
                       "a callout takes a number or quoted text, as in (?C1) or (?C\"text\")");
    return node->callout.number <= LARGEST_CALLOUT ||
           rx_fail(p, rx_since(p, start), "a callout's number can be at most %d", LARGEST_CALLOUT);
}

RxNode *rx_parse_callout(RxParser *p)
{
    uint32_t start = p->at;
    rx_accept_text(p, "(?C");
    RxNode *node = rx_new_node(p, RX_NODE_CALLOUT, start);
    if (!node || !parse_callout_argument(p, node) || !rx_expect(p, ')', start))
        return NULL;
    node->span.end = p->at;
    return node;
}

static RxStatus slot_named(RxText name, uint32_t *slot, void *data)
{
    RxParser *p = data;
    if (rx_table_get(&p->variable_slots, name, slot))
        return RX_OK;
    *slot = (uint32_t)p->variables.count;
    bool added = RX_PUSH(&p->variables, name) && rx_table_add(&p->variable_slots, name, *slot);
    return added ? RX_OK : RX_NO_MEMORY;
}

/* Moves to the } that matches the { just taken. */
static bool skip_statements(RxParser *p, RxSpan opener)
{
    for (uint32_t depth = 0; depth > 0 || rx_peek(p) != '}'; p->at++) {
        if (rx_peek(p) == RX_END)
            return rx_fail(p, opener, "this code block is missing its closing })");
        depth += rx_peek(p) == '{';
        depth -= rx_peek(p) == '}';
    }
    return true;
}

bool rx_at_code(const RxParser *p)
{
    return rx_looking_at(p, "(?{") || rx_looking_at(p, "(??{") || rx_looking_at(p, "(*{");
}

static bool parse_block(RxParser *p, const RxExpr **code)
{
    uint32_t start = p->at;
    if (rx_accept_text(p, "(??{")) {
        rx_fail(p, rx_since(p, start), "(??{...}) needs a Perl interpreter, and rxdbg runs none");
        return rx_hint(p, "to match nested text, call a group instead, as in (?1) or (?&name)");
    }
    if (rx_accept_text(p, "(*{")) {
        rx_fail(p, rx_since(p, start),
                "(*{...}) is a code block from after Perl 5.36, and no flavor has it");
        return rx_hint(p, "the perl flavor has (?{...})");
    }
    rx_accept_text(p, "(?{");
    RxSpan opener = rx_since(p, start);
    if (!rx_require(p, RX_TRAIT_CODE_BLOCKS, opener, "code blocks") || !skip_statements(p, opener))
        return false;
    RxSpan statements = rx_since(p, opener.end);
    p->at++;
    if (!rx_expect(p, ')', start))
        return false;
    if (p->variables.count == RX_EXPR_RESULT_SLOT && !RX_PUSH(&p->variables, rx_text("^R")))
        return rx_fail_memory(p);
    RxExprSyntax syntax = {.dialect = RX_EXPR_CODE, .slot_named = slot_named, .data = p};
    *code = rx_expr_parse(&p->tree->arena, p->text, statements, &syntax, p->error);
    return *code != NULL;
}

RxNode *rx_parse_code(RxParser *p)
{
    uint32_t start = p->at;
    const RxExpr *code = NULL;
    RxNode *node = parse_block(p, &code) ? rx_new_node(p, RX_NODE_CODE, start) : NULL;
    if (node)
        node->code = code;
    return node;
}
