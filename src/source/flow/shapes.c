#include "src/source/flow/shapes.h"

enum {
    MAX_LINKS = 40, /* of a chain such as a.b(c)[d], and of parentheses round one value */
};

bool shape_is_member(const Reader *reader, uint32_t name)
{
    return token_kind(reader->tokens, name - 1) == TOKEN_SIGN &&
           token_is(reader->tokens, name - 1, reader->language->member);
}

bool shape_ends_operand(const Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    if (token_kind(tokens, token) == TOKEN_WORD)
        return shape_is_member(reader, token) ||
               !token_is(tokens, token,
                         "return yield await throw case in of is and or not if elif else while "
                         "unless until for foreach typeof void assert echo const let var my our "
                         "local state new");
    if (token_is(tokens, token, ")"))
        return !token_is(tokens, token_at(tokens, token)->partner - 1, "if while for foreach") ||
               reader_is(reader, SOURCE_PYTHON);
    return token_at(tokens, token)->is_operand &&
           (reader_is(reader, SOURCE_PERL) || !token_is(tokens, token, "}"));
}

static bool is_postfix_bracket(const Reader *reader, uint32_t token)
{
    return token_is(reader->tokens, token, reader_is(reader, SOURCE_PERL) ? "( [ {" : "( [") &&
           shape_ends_operand(reader, token - 1);
}

Range shape_operand_before(const Reader *reader, uint32_t end)
{
    const Tokens *tokens = reader->tokens;
    uint32_t first = token_before(tokens, end);
    for (int links = 0; links < MAX_LINKS; links++) {
        if (is_postfix_bracket(reader, first))
            first = token_before(tokens, first);
        else if (shape_is_member(reader, first) && token_kind(tokens, first - 2) != TOKEN_OPEN)
            first = token_before(tokens, first - 1);
        else
            break;
    }
    return (Range){first - token_is(tokens, first - 1, "new"), end};
}

Range shape_operand_from(const Reader *reader, uint32_t first)
{
    const Tokens *tokens = reader->tokens;
    if (token_kind(tokens, first) == TOKEN_CLOSE)
        return (Range){first, first};
    uint32_t end = token_after(tokens, first);
    for (int links = 0; links < MAX_LINKS; links++) {
        if (is_postfix_bracket(reader, end))
            end = token_after(tokens, end);
        else if (shape_is_member(reader, end + 1) && token_kind(tokens, end + 1) != TOKEN_CLOSE)
            end = token_after(tokens, end + 1);
        else
            break;
    }
    return (Range){first, end};
}

/* JavaScript ends a statement at a line break if the next line cannot go on with it. So, in
 * practice, do C's macros, and lines that were pasted without their semicolons. */
static bool starts_statement(const Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    if (reader_is(reader, SOURCE_PYTHON) || !token_at(tokens, token)->starts_line ||
        !token_at(tokens, token - 1)->is_operand || token_is(tokens, token - 1, "new"))
        return false;
    if (token_is_name(tokens, token))
        return !token_is(tokens, token, "if unless or and for foreach x") ||
               !reader_is(reader, SOURCE_PERL);
    return token_is(tokens, token, "++ -- @ #");
}

Range shape_expression_from(Reader *reader, uint32_t first)
{
    const Tokens *tokens = reader->tokens;
    uint32_t end = first;
    for (; token_kind(tokens, end) != TOKEN_CLOSE && token_kind(tokens, end) != TOKEN_NONE;
         end = token_after(tokens, end)) {
        if (token_is(tokens, end, ", ;") || (end > first && starts_statement(reader, end)) ||
            !reader_spend(reader, 1, token_at(tokens, first)->span))
            break;
    }
    return (Range){first, end};
}

static Range peel(const Reader *reader, Range range)
{
    const Tokens *tokens = reader->tokens;
    uint32_t second = token_after(tokens, range.first);
    if (range_is_empty(range))
        return range;
    if (token_is(tokens, range.first, "(") && second == range.end)
        return range_inside(tokens, range.first);
    if (token_is(tokens, range.first, "(") && reader_is(reader, SOURCE_C) &&
        token_kind(tokens, range.first + 1) == TOKEN_WORD && second < range.end &&
        token_kind(tokens, second) != TOKEN_SIGN)
        return (Range){second, range.end};
    if (token_is_name(tokens, range.first) && token_is(tokens, second, "= :=") &&
        second + 1 < range.end)
        return (Range){second + 1, range.end};
    if (range.first + 2 < range.end && token_is(tokens, range.end - 2, "as satisfies") &&
        reader_is(reader, SOURCE_JS))
        return (Range){range.first, range.end - 2};
    return range;
}

Range shape_core(const Reader *reader, Range range)
{
    for (int layers = 0; layers < MAX_LINKS; layers++) {
        Range inner = peel(reader, range);
        if (inner.first == range.first && inner.end == range.end)
            break;
        range = inner;
    }
    return range;
}

bool shape_is_path(const Reader *reader, Range range)
{
    uint32_t at = range.first;
    while (at + 2 < range.end && at < range.first + MAX_LINKS &&
           token_is_name(reader->tokens, at) && shape_is_member(reader, at + 2))
        at += 2;
    return at + 1 == range.end && token_is_name(reader->tokens, at);
}

bool shape_is_call(const Reader *reader, Range range, uint32_t *name)
{
    const Tokens *tokens = reader->tokens;
    if (range_is_empty(range) || !token_is(tokens, range.end - 1, ")"))
        return false;
    *name = token_before(tokens, range.end) - 1;
    range.first += reader_is(reader, SOURCE_PHP) && token_is(tokens, range.first, "\\");
    return *name >= range.first && token_kind(tokens, *name) == TOKEN_WORD &&
           shape_operand_before(reader, range.end).first == range.first;
}

bool shape_is_list(const Reader *reader, Range range, Range *items)
{
    const Tokens *tokens = reader->tokens;
    range.first += token_is(tokens, range.first, "array");
    if (!range_is_single(tokens, range) || !token_is(tokens, range.first, "[ ("))
        return false;
    *items = range_inside(tokens, range.first);
    return true;
}

RxText shape_take_keyword(const Reader *reader, Range *argument)
{
    const Tokens *tokens = reader->tokens;
    if (argument->first + 2 >= argument->end || token_kind(tokens, argument->first) != TOKEN_WORD ||
        reader_is(reader, SOURCE_JS) ||
        !token_is(tokens, argument->first + 1, reader_is(reader, SOURCE_PHP) ? ":" : "="))
        return rx_text("");
    argument->first += 2;
    return token_text(tokens, argument->first - 2);
}
