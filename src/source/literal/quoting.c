/* What kind of literal a token is. */
#include <stdio.h>

#include "src/source/literal/literal.h"

#define KEEP(field, text) keep(field, sizeof(field), text)

static bool keep(char *field, size_t size, RxText text)
{
    snprintf(field, size, "%.*s", (int)RX_MIN(text.length, size), text.data);
    return strlen(field) == text.length;
}

static void decide_kind(SourceQuoting *quoting)
{
    char quote = quoting->open[0];
    switch (quoting->language) {
    case SOURCE_PYTHON:
        quoting->is_raw = strpbrk(quoting->prefix, "rR");
        quoting->interpolates = strpbrk(quoting->prefix, "fF");
        break;
    case SOURCE_JS:
        quoting->is_raw = quoting->prefix[0] != '\0';
        quoting->interpolates = quote == '`';
        break;
    case SOURCE_PHP:
    case SOURCE_PERL:
        quoting->is_raw = strcmp(quoting->prefix, "q") == 0 ||
                          (is_one_of(quote, "'\\") && strcmp(quoting->prefix, "qq") != 0);
        quoting->interpolates = !quoting->is_raw;
        break;
    default:
        quoting->is_raw = strchr(quoting->prefix, 'R');
    }
}

SourceQuoting literal_quoting(const Reader *reader, uint32_t token)
{
    SourceQuoting quoting = {.language = reader->language->id};
    if (token == 0) {
        quoting.is_raw = reader_is(reader, SOURCE_PHP);
        return quoting;
    }
    const Literal *literal = token_literal(reader->tokens, token);
    quoting.quotes = literal->quotes;
    KEEP(quoting.prefix, token_prefix(reader->tokens, token));
    if (literal->quotes == QUOTES_HERE) {
        Scanner tag = {reader->tokens->text, literal->open};
        if (is_one_of(scanner_peek(&tag, 0), "'\"\\"))
            quoting.open[0] = quoting.close[0] = scanner_peek(&tag, 0);
    } else {
        RxSpan close = {literal->body.end, literal->flags.start};
        if (literal->replacement.end > 0 && close.start < close.end) {
            close.end = close.start + 1;
            quoting.tail_is_lost =
                !KEEP(quoting.tail, reader_text(reader, (RxSpan){close.end, literal->flags.start}));
        }
        KEEP(quoting.open, reader_text(reader, (RxSpan){literal->open, literal->body.start}));
        KEEP(quoting.close, reader_text(reader, close));
        KEEP(quoting.flags, reader_text(reader, literal->flags));
    }
    decide_kind(&quoting);
    return quoting;
}

RxSpan literal_span(const Reader *reader, uint32_t token)
{
    if (token == 0)
        return (RxSpan){0, (uint32_t)reader->tokens->text.length};
    const Literal *literal = token_literal(reader->tokens, token);
    return literal->quotes == QUOTES_HERE ? literal->body : token_at(reader->tokens, token)->span;
}
