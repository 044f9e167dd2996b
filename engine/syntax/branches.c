/* alternatives = branch ("|" branch)*
 * branch       = (item quantifier? | comment)* */
#include "engine/syntax/parser.h"
#include "engine/unicode/case.h"

RxNode *rx_new_node(RxParser *p, RxNodeKind kind, uint32_t start)
{
    RxNode *node = rx_arena_alloc(&p->tree->arena, 1, sizeof *node);
    if (!node || (p->expansion && !RX_RESERVE(&p->tree->definitions, p->tree->node_count + 1))) {
        rx_fail_memory(p);
        return NULL;
    }
    node->kind = kind;
    node->id = p->tree->node_count++;
    node->span = rx_since(p, start);
    node->options = p->mode.options;
    node->is_defined = p->expansion != NULL;
    if (node->is_defined) /* narrowed to the span once that is complete */
        p->tree->definitions.items[node->id] = p->text;
    return node;
}

RxNode *rx_new_set(RxParser *p, const RxSet *set, uint32_t start)
{
    RxNode *node = rx_new_node(p, RX_NODE_SET, start);
    if (node)
        node->set = set;
    return node;
}

RxNode *rx_new_character(RxParser *p, uint32_t code, uint32_t start)
{
    if (code > rx_max_code(p->mode.options) ||
        (rx_is_half(code) && !rx_option_on(p, RX_CODE_UNITS))) {
        /* No subject holds it, so only its other cases are left to match. */
        RxSetBuilder set = {0};
        rx_build_member(p, (RxMember){.first = code, .last = code}, &set);
        return rx_new_built_set(p, &set, start);
    }
    RxNode *node = rx_new_node(p, RX_NODE_CHAR, start);
    if (!node)
        return NULL;
    node->character.code = code;
    p->tree->names_cr_or_lf |= code == '\r' || code == '\n';
    RxCharRules rules = rx_char_rules(p);
    if (rx_option_on(p, RX_CASELESS) &&
        !rx_case_set(&p->named_sets, code, &rules, &node->character.cases)) {
        rx_fail_memory(p);
        return NULL;
    }
    return node;
}

static RxNode *parse_literal(RxParser *p)
{
    uint32_t start = p->at;
    return rx_new_character(p, rx_take_character(p), start);
}

static bool check_literal_brace(RxParser *p)
{
    if (!RX_ALLOWS(p, BRACE_STARTS_COUNT))
        return rx_check_stray_bracket(p);
    rx_fail(p, rx_through_next(p, p->at),
            "in the %s flavor, a { must start a count such as {2} or {0,5}", p->flavor->name);
    return rx_hint(p, rx_peek_at(p, 1) == ',' ? "write the least number too, as in {0,5}"
                                              : "write \\{ to match a brace");
}

/* Perl keeps a brace after a backslash and a letter for future syntax. */
static RxNode *parse_literal_brace(RxParser *p)
{
    const char *brace = p->text.data + p->at;
    if (RX_ALLOWS(p, BRACE_AFTER_ESCAPE) || p->at < 2 || brace[-2] != '\\' ||
        !rx_is_letter(brace[-1]))
        return check_literal_brace(p) ? parse_literal(p) : NULL;
    rx_fail(p, rx_through_next(p, p->at), "in the %s flavor, a { after \\%c must start a count",
            p->flavor->name, brace[-1]);
    rx_hint(p, "write \\{ to match a brace");
    return NULL;
}

static RxNode *parse_dot(RxParser *p)
{
    RxNode *node = rx_new_node(p, RX_NODE_DOT, p->at++);
    if (node)
        node->dot.any = rx_option_on(p, RX_DOTALL);
    return node;
}

static RxNode *parse_line_anchor(RxParser *p, RxAnchorKind kind)
{
    return rx_new_anchor(p, kind, p->at++);
}

static RxNode *parse_item(RxParser *p)
{
    if (p->quoting)
        return parse_literal(p);
    switch (rx_peek(p)) {
    case '(':
        return rx_parse_parenthesis(p);
    case '[':
        return rx_parse_class(p);
    case '\\':
        return rx_parse_escape(p);
    case '.':
        return parse_dot(p);
    case '^':
        return parse_line_anchor(p, RX_ANCHOR_CARET);
    case '$':
        return parse_line_anchor(p, RX_ANCHOR_DOLLAR);
    case '{':
        return parse_literal_brace(p);
    case '}':
    case ']':
        return rx_check_stray_bracket(p) ? parse_literal(p) : NULL;
    default:
        return parse_literal(p);
    }
}

static bool at_branch_end(const RxParser *p)
{
    return rx_peek(p) == RX_END || (!p->quoting && rx_is_one_of(rx_peek(p), "|)"));
}

/* A quantifier takes the place of its item, and of any comments between the two. */
static bool parse_items(RxParser *p, RxNode *branch)
{
    RxNode *none = NULL;
    RxNode **tail = &branch->child, **last_item = &none;
    for (rx_skip_gap(p); !at_branch_end(p); rx_skip_gap(p)) {
        uint32_t start = p->at;
        if (rx_skip_comment(p)) {
            *tail = rx_new_node(p, RX_NODE_COMMENT, start);
        } else if (rx_at_idle_count(p, *last_item)) {
            *tail = rx_parse_idle_count(p);
        } else if (rx_at_quantifier(p, *last_item)) {
            tail = last_item;
            *tail = rx_parse_quantifier(p, *last_item);
        } else {
            *tail = parse_item(p);
            last_item = tail;
            p->past_start |= *tail && (*tail)->kind != RX_NODE_SETTING;
        }
        if (!*tail)
            return false;
        (*tail)->parent = branch;
        tail = &(*tail)->next;
    }
    branch->span.end = p->at;
    return true;
}

static bool cross_bar(RxParser *p, RxOptionSet at_group_start)
{
    if (RX_ALLOWS(p, ANY_OPTION_CROSSES_BAR))
        return true;
    RxParseMode mode = p->mode;
    mode.options = (mode.options & RX_IMS_OPTIONS) | (at_group_start & ~RX_IMS_OPTIONS);
    return rx_enter_mode(p, mode);
}

bool rx_parse_alternatives(RxParser *p, RxNode *parent)
{
    bool resets = rx_node_is_group(parent, RX_GROUP_RESET);
    uint32_t first_group = p->last_group, last_group = p->last_group;
    RxOptionSet options = p->mode.options;
    for (RxNode **link = &parent->child;; link = &(*link)->next) {
        if (resets)
            p->last_group = first_group;
        *link = rx_new_node(p, RX_NODE_BRANCH, p->at);
        if (!*link || !parse_items(p, *link))
            return false;
        (*link)->parent = parent;
        p->last_group = last_group = RX_MAX(last_group, p->last_group);
        if (!rx_accept(p, '|'))
            return true;
        p->past_start = true;
        if (p->depth > 0 && !cross_bar(p, options))
            return false;
    }
}
