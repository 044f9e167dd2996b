#include "src/source/lex/tokens.h"

#include <stdlib.h>

void tokens_free(Tokens *tokens)
{
    free(tokens->list.items);
    free(tokens->literals.items);
    free(tokens->comments.items);
    *tokens = (Tokens){0};
}

RxText token_text(const Tokens *tokens, uint32_t index)
{
    const Token *token = token_at(tokens, index);
    return token->sign[0] ? rx_text(token->sign) : rx_text_slice(tokens->text, token->span);
}

bool token_is(const Tokens *tokens, uint32_t index, const char *choices)
{
    bool can_be = token_at(tokens, index)->sign[0] || token_is_name(tokens, index);
    return can_be && text_is_any(token_text(tokens, index), choices);
}

RxText token_prefix(const Tokens *tokens, uint32_t index)
{
    RxSpan prefix = {token_at(tokens, index)->span.start, token_literal(tokens, index)->open};
    Scanner scanner = scanner_of(tokens->text, prefix);
    while (!scanner_done(&scanner) && !is_space(scanner_peek(&scanner, 0)))
        scanner.at++;
    return rx_text_slice(tokens->text, scanner_since(&scanner, prefix.start));
}

RxSpan range_span(const Tokens *tokens, Range range)
{
    RxSpan first = token_at(tokens, range.first)->span;
    if (range_is_empty(range))
        return first;
    return (RxSpan){first.start, RX_MAX(first.end, token_at(tokens, range.end - 1)->span.end)};
}

Range range_take(const Tokens *tokens, Range *list, const char *separators)
{
    Range taken = {list->first, list->first};
    while (taken.end < list->end && !token_is(tokens, taken.end, separators))
        taken.end = token_after(tokens, taken.end);
    taken.end = RX_MIN(taken.end, list->end);
    list->first = RX_MIN(taken.end + 1, list->end);
    return taken;
}
