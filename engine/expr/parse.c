/* Precedence climbing. Every function that returns a node returns NULL after an error, and accepts
 * NULL for a node, so that only the first error is reported. */
#include "engine/base/array.h"
#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/expr/node.h"
#include "engine/expr/token.h"

typedef enum {
    LEVEL_WORD_OR = 1,
    LEVEL_WORD_AND,
    LEVEL_ASSIGN,
    LEVEL_CHOICE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_BIT_OR,
    LEVEL_BIT_AND,
    LEVEL_EQUALITY,
    LEVEL_RELATION,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_POWER,
} Level;

typedef struct {
    const char *text;
    const char *assigning; /* its form that assigns, or NULL */
    Level level;
    RxExprKind kind;
} Operator;

static const Operator operators[] = {
    {"or", NULL, LEVEL_WORD_OR, RX_EXPR_OR},
    {"and", NULL, LEVEL_WORD_AND, RX_EXPR_AND},
    {"=", "=", LEVEL_ASSIGN, RX_EXPR_ASSIGN},
    {"?", NULL, LEVEL_CHOICE, RX_EXPR_CHOICE},
    {"||", "||=", LEVEL_OR, RX_EXPR_OR},
    {"&&", "&&=", LEVEL_AND, RX_EXPR_AND},
    {"|", "|=", LEVEL_BIT_OR, RX_EXPR_BIT_OR},
    {"^", "^=", LEVEL_BIT_OR, RX_EXPR_BIT_XOR},
    {"&", "&=", LEVEL_BIT_AND, RX_EXPR_BIT_AND},
    {"==", NULL, LEVEL_EQUALITY, RX_EXPR_EQUAL},
    {"eq", NULL, LEVEL_EQUALITY, RX_EXPR_EQUAL},
    {"!=", NULL, LEVEL_EQUALITY, RX_EXPR_UNEQUAL},
    {"ne", NULL, LEVEL_EQUALITY, RX_EXPR_UNEQUAL},
    {"<=>", NULL, LEVEL_EQUALITY, RX_EXPR_ORDER},
    {"<", NULL, LEVEL_RELATION, RX_EXPR_LESS},
    {"<=", NULL, LEVEL_RELATION, RX_EXPR_AT_MOST},
    {">", NULL, LEVEL_RELATION, RX_EXPR_GREATER},
    {">=", NULL, LEVEL_RELATION, RX_EXPR_AT_LEAST},
    {"<<", "<<=", LEVEL_SHIFT, RX_EXPR_SHIFT_LEFT},
    {">>", ">>=", LEVEL_SHIFT, RX_EXPR_SHIFT_RIGHT},
    {"+", "+=", LEVEL_SUM, RX_EXPR_ADD},
    {"-", "-=", LEVEL_SUM, RX_EXPR_SUBTRACT},
    {"*", "*=", LEVEL_PRODUCT, RX_EXPR_MULTIPLY},
    {"/", "/=", LEVEL_PRODUCT, RX_EXPR_DIVIDE},
    {"%", "%=", LEVEL_PRODUCT, RX_EXPR_REMAINDER},
    {"**", "**=", LEVEL_POWER, RX_EXPR_POWER},
};

typedef struct {
    RxArena *arena;
    RxText source; /* it ends where the expression does */
    const RxExprSyntax *syntax;
    RxToken token;
    uint32_t depth;
    bool is_code, failed;
    RxError *error;
} Parser;

/* ---- Tokens and errors ---- */

static RxToken advance(Parser *parser)
{
    RxToken token = parser->token;
    parser->token = rx_token_at(parser->source, token.span.end);
    return token;
}

static bool take(Parser *parser, const char *text)
{
    bool found = rx_token_is(parser->token, text);
    if (found)
        advance(parser);
    return found;
}

/* The message is `before`, the text at `span` if `after` is not NULL, and `after`. */
static RxExpr *fail_at(Parser *parser, RxSpan span, const char *before, const char *after,
                       const char *hint)
{
    if (parser->failed)
        return NULL;
    parser->failed = true;
    RxText text = rx_text_slice(parser->source, span);
    text.length = after ? rx_utf8_valid_length((RxText){text.data, RX_MIN(text.length, 40)}) : 0;
    rx_error_set(parser->error, RX_BAD_PATTERN, span, "%s%.*s%s", before, (int)text.length,
                 text.data, after ? after : "");
    if (hint)
        rx_error_hint(parser->error, "%s", hint);
    return NULL;
}

static RxExpr *fail(Parser *parser, RxSpan span, const char *message, const char *hint)
{
    return fail_at(parser, span, message, NULL, hint);
}

static RxExpr *fail_no_memory(Parser *parser)
{
    if (!parser->failed)
        rx_error_no_memory(parser->error);
    parser->failed = true;
    return NULL;
}

static RxExpr *refuse(Parser *parser, RxToken token)
{
    if (token.kind == RX_TOKEN_END)
        return fail(parser, token.span, "the expression ends too soon", NULL);
    if (parser->is_code)
        return fail_at(parser, token.span, "rxdbg does not run Perl, and cannot use \"",
                       "\" here in a code block",
                       "a block can hold integers, $variables, $^R, local, assignments, "
                       "arithmetic and comparisons");
    return fail_at(parser, token.span, "\"", "\" does not belong here in a condition", NULL);
}

static bool expect(Parser *parser, const char *text)
{
    if (take(parser, text))
        return true;
    if (parser->token.kind == RX_TOKEN_END)
        fail(parser, parser->token.span, *text == ')' ? "a ) is missing" : "a : is missing", NULL);
    refuse(parser, parser->token);
    return false;
}

/* ---- Nodes ---- */

static RxExpr *too_deep(Parser *parser, RxSpan span)
{
    _Static_assert(RX_EXPR_MAX_DEPTH == 200, "the message names the limit");
    return fail(parser, span, "the expression is nested more than 200 deep", NULL);
}

static RxExpr *make(Parser *parser, RxExpr node)
{
    const RxExpr *children[] = {node.test, node.left, node.right};
    for (size_t i = 0; i < RX_COUNT_OF(children); i++)
        if (children[i])
            node.depth = RX_MAX(node.depth, children[i]->depth + 1);
    if (parser->failed || node.depth > RX_EXPR_MAX_DEPTH)
        return too_deep(parser, node.span);
    RxExpr *copy = rx_arena_copy(parser->arena, &node, 1, sizeof node);
    return copy ? copy : fail_no_memory(parser);
}

static RxExpr *make_number(Parser *parser, RxSpan span, int64_t value)
{
    return make(parser, (RxExpr){.kind = RX_EXPR_NUMBER, .span = span, .value = value});
}

static bool is_text(const RxExpr *node)
{
    return node->kind == RX_EXPR_STRING || node->kind == RX_EXPR_CAPTURE;
}

static RxExpr *as_number(Parser *parser, RxExpr *node)
{
    if (node && node->kind == RX_EXPR_STRING)
        return fail(parser, node->span, "a string can only be compared with a capture",
                    "write for example $1 == \"text\"");
    return node;
}

static RxExpr *as_truth(Parser *parser, RxExpr *node)
{
    if (node && node->kind == RX_EXPR_CAPTURE)
        node->kind = RX_EXPR_DEFINED;
    return as_number(parser, node);
}

static RxExpr *make_not(Parser *parser, RxSpan span, RxExpr *operand)
{
    operand = as_truth(parser, operand);
    return make(parser, (RxExpr){.kind = RX_EXPR_NOT, .span = span, .left = operand});
}

static RxExpr *make_binary(Parser *parser, RxExprKind kind, RxSpan span, RxExpr *left,
                           RxExpr *right)
{
    if (!left || !right)
        return NULL;
    if ((kind == RX_EXPR_EQUAL || kind == RX_EXPR_UNEQUAL) && is_text(left) && is_text(right)) {
        RxExpr *same =
            make(parser,
                 (RxExpr){.kind = RX_EXPR_SAME_TEXT, .span = span, .left = left, .right = right});
        return kind == RX_EXPR_EQUAL ? same : make_not(parser, span, same);
    }
    bool logical = kind == RX_EXPR_AND || kind == RX_EXPR_OR;
    /* Constants are worked out now, so that rx_expr_bounds sees 10**15 as a number. */
    if (!logical && left->kind == RX_EXPR_NUMBER && right->kind == RX_EXPR_NUMBER) {
        int64_t value = 0;
        const char *problem = rx_expr_calculate(kind, left->value, right->value, &value);
        if (!problem)
            return make_number(parser, (RxSpan){left->span.start, right->span.end}, value);
        if (!parser->is_code)
            return fail(parser, span, problem, NULL);
    }
    left = logical ? as_truth(parser, left) : as_number(parser, left);
    right = logical ? as_truth(parser, right) : as_number(parser, right);
    return make(parser, (RxExpr){.kind = kind, .span = span, .left = left, .right = right});
}

static RxExpr *make_store(Parser *parser, RxExprKind kind, RxSpan span, const RxExpr *target,
                          const RxExpr *value)
{
    if (!parser->is_code)
        return fail(parser, span, "a condition cannot change anything", "to compare, write ==");
    if (!target)
        return NULL;
    if (target->kind != RX_EXPR_SLOT)
        return fail(parser, span, "only a $variable can be given a value", NULL);
    if (target->index == RX_EXPR_RESULT_SLOT)
        return fail(parser, target->span, "$^R cannot be assigned to",
                    "it takes the value of each block's last statement");
    return make(parser,
                (RxExpr){.kind = kind, .span = span, .index = target->index, .left = value});
}

/* ++ or --. */
static RxExpr *make_step(Parser *parser, RxExprKind kind, RxToken sign, RxExpr *target)
{
    RxExpr *amount = make_number(parser, sign.span, rx_token_is(sign, "++") ? 1 : -1);
    return make_store(parser, kind, sign.span, target,
                      make_binary(parser, RX_EXPR_ADD, sign.span, target, amount));
}

/* ---- Operands ---- */

static RxExpr *parse_level(Parser *parser, Level lowest);

static RxExpr *make_named(Parser *parser, RxExprKind kind, RxToken token)
{
    const RxExprSyntax *syntax = parser->syntax;
    RxExprLookup lookup = kind == RX_EXPR_SLOT ? syntax->slot_named : syntax->group_named;
    uint32_t index = 0;
    RxStatus status = lookup ? lookup(token.body, &index, syntax->data) : RX_NO_MATCH;
    if (status == RX_NO_MEMORY)
        return fail_no_memory(parser);
    if (status != RX_OK && kind == RX_EXPR_SLOT)
        return fail_at(parser, token.span, "the name \"", "\" is unknown", syntax->names_hint);
    if (status != RX_OK)
        return fail_at(parser, token.span, "the pattern has no group for ", "", NULL);
    return make(parser, (RxExpr){.kind = kind, .span = token.span, .index = index});
}

static RxExpr *parse_variable(Parser *parser)
{
    RxToken token = advance(parser);
    if (token.kind != RX_TOKEN_VARIABLE)
        return refuse(parser, token);
    if (!parser->is_code)
        return make_named(parser, RX_EXPR_CAPTURE, token);
    if (rx_text_equal(token.body, rx_text("^R")))
        return make(parser, (RxExpr){RX_EXPR_SLOT, token.span, .index = RX_EXPR_RESULT_SLOT});
    char first = token.body.data[0];
    if (first == '^' || (first >= '0' && first <= '9') || rx_text_equal(token.body, rx_text("_")))
        return refuse(parser, token);
    return make_named(parser, RX_EXPR_SLOT, token);
}

/* $x or ($x), after local, length or defined. */
static RxExpr *parse_argument(Parser *parser)
{
    bool bracketed = take(parser, "(");
    RxExpr *variable = parse_variable(parser);
    return bracketed && !expect(parser, ")") ? NULL : variable;
}

static RxExpr *parse_string(Parser *parser, RxToken token)
{
    char *bytes = rx_arena_alloc(parser->arena, token.body.length + 1, 1);
    if (!bytes)
        return fail_no_memory(parser);
    RxText text = {bytes, rx_token_string(token, bytes)};
    return make(parser, (RxExpr){.kind = RX_EXPR_STRING, .span = token.span, .text = text});
}

static RxExpr *parse_word(Parser *parser, RxToken word)
{
    if (rx_token_is(word, "not"))
        return make_not(parser, word.span, parse_level(parser, LEVEL_ASSIGN));
    if (parser->is_code) {
        if (!rx_token_is(word, "local"))
            return refuse(parser, word);
        RxExpr *target = parse_argument(parser);
        RxExpr *value = take(parser, "=") ? parse_level(parser, LEVEL_ASSIGN)
                                          : make_number(parser, word.span, 0);
        return make_store(parser, RX_EXPR_LOCAL, word.span, target, value);
    }
    if (!rx_token_is(word, "length") && !rx_token_is(word, "defined"))
        return make_named(parser, RX_EXPR_SLOT, word);
    RxExpr *capture = parse_argument(parser);
    if (capture)
        capture->kind = rx_token_is(word, "length") ? RX_EXPR_LENGTH : RX_EXPR_DEFINED;
    return capture;
}

static RxExpr *parse_prefixed(Parser *parser, RxToken token)
{
    if (rx_token_is(token, "(")) {
        RxExpr *inner = parse_level(parser, LEVEL_WORD_OR);
        return expect(parser, ")") ? inner : NULL;
    }
    if (rx_token_is(token, "++") || rx_token_is(token, "--"))
        return make_step(parser, RX_EXPR_ASSIGN, token, parse_variable(parser));
    if (rx_token_is(token, "!"))
        return make_not(parser, token.span, parse_level(parser, LEVEL_POWER));
    bool invert = rx_token_is(token, "~"), negate = rx_token_is(token, "-");
    if (!invert && !negate && !rx_token_is(token, "+"))
        return refuse(parser, token);
    RxExpr *operand = parse_level(parser, LEVEL_POWER);
    return make_binary(parser, invert || negate ? RX_EXPR_SUBTRACT : RX_EXPR_ADD, token.span,
                       make_number(parser, token.span, invert ? -1 : 0), operand);
}

static RxExpr *parse_operand(Parser *parser)
{
    if (parser->token.kind == RX_TOKEN_VARIABLE) {
        RxExpr *variable = parse_variable(parser);
        bool steps = rx_token_is(parser->token, "++") || rx_token_is(parser->token, "--");
        return steps ? make_step(parser, RX_EXPR_POSTFIX, advance(parser), variable) : variable;
    }
    RxToken token = advance(parser);
    if (token.kind == RX_TOKEN_NUMBER) {
        int64_t value = 0;
        const char *problem = rx_token_number(token, &value);
        return problem ? fail(parser, token.span, problem, NULL)
                       : make_number(parser, token.span, value);
    }
    if (token.kind == RX_TOKEN_STRING && !parser->is_code)
        return parse_string(parser, token);
    if (token.kind == RX_TOKEN_UNCLOSED && !parser->is_code)
        return fail(parser, token.span, "this string has no closing quote", NULL);
    return token.kind == RX_TOKEN_WORD ? parse_word(parser, token) : parse_prefixed(parser, token);
}

/* ---- Operators ---- */

/* The level of the operator that the token is, or 0. */
static Level find_operator(RxToken token, RxExprKind *kind)
{
    for (size_t i = 0; i < RX_COUNT_OF(operators); i++) {
        *kind = operators[i].kind;
        if (rx_token_is(token, operators[i].text))
            return operators[i].level;
        if (operators[i].assigning && rx_token_is(token, operators[i].assigning))
            return LEVEL_ASSIGN;
    }
    return 0;
}

static RxExpr *parse_operation(Parser *parser, RxExpr *left, RxExprKind kind, Level level)
{
    RxSpan span = advance(parser).span;
    if (level == LEVEL_ASSIGN) {
        RxExpr *value = parse_level(parser, LEVEL_ASSIGN);
        if (kind != RX_EXPR_ASSIGN)
            value = make_binary(parser, kind, span, left, value);
        return make_store(parser, RX_EXPR_ASSIGN, span, left, value);
    }
    if (level == LEVEL_CHOICE) {
        RxExpr choice = {.kind = kind, .span = span, .test = as_truth(parser, left)};
        choice.left = as_number(parser, parse_level(parser, LEVEL_ASSIGN));
        if (expect(parser, ":"))
            choice.right = as_number(parser, parse_level(parser, LEVEL_CHOICE));
        return make(parser, choice);
    }
    RxExpr *right = parse_level(parser, level == LEVEL_POWER ? level : level + 1);
    RxExprKind next;
    if ((level == LEVEL_EQUALITY || level == LEVEL_RELATION) &&
        find_operator(parser->token, &next) == level)
        return fail(parser, parser->token.span, "comparisons cannot be chained",
                    "join two comparisons with &&");
    return make_binary(parser, kind, span, left, right);
}

/* An operand, and the operators of this level or above that follow it. */
static RxExpr *parse_level(Parser *parser, Level lowest)
{
    if (parser->failed || parser->depth == RX_EXPR_MAX_DEPTH)
        return too_deep(parser, parser->token.span);
    parser->depth++;
    RxExpr *node = parse_operand(parser);
    while (node) {
        RxExprKind kind;
        Level level = find_operator(parser->token, &kind);
        if (level < lowest)
            break;
        node = parse_operation(parser, node, kind, level);
    }
    parser->depth--;
    return node;
}

static RxExpr *parse_statements(Parser *parser)
{
    RxExpr *first = make_number(parser, parser->token.span, 0);
    for (RxExpr *last = first; last;) {
        bool separated = last == first;
        while (take(parser, ";"))
            separated = true;
        if (parser->token.kind == RX_TOKEN_END || !separated)
            return first;
        RxExpr *statement = parse_level(parser, LEVEL_WORD_OR);
        last->next = statement;
        last = statement;
    }
    return NULL;
}

const RxExpr *rx_expr_parse(RxArena *arena, RxText source, RxSpan span, const RxExprSyntax *syntax,
                            RxError *error)
{
    source.length = span.end;
    Parser parser = {.arena = arena,
                     .source = source,
                     .syntax = syntax,
                     .token = rx_token_at(source, span.start),
                     .is_code = syntax->dialect == RX_EXPR_CODE,
                     .error = error};
    RxExpr *expr = parser.is_code ? parse_statements(&parser)
                                  : as_truth(&parser, parse_level(&parser, LEVEL_WORD_OR));
    if (parser.token.kind != RX_TOKEN_END)
        refuse(&parser, parser.token);
    return parser.failed ? NULL : expr;
}
