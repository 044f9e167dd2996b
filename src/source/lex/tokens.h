/* A program as tokens, in a form that is the same for every language.
 *
 * Brackets always pair, so the tokens form a tree. The first token opens the whole text, and the
 * last closes it. What a language only implies is there as a token with an empty span: Python's
 * blocks are between { and }, and its lines end with a semicolon. A literal with code in it, such
 * as `a${b}`, opens like a bracket, and holds one pair of brackets for each such hole. */
#ifndef SOURCE_LEX_TOKENS_H
#define SOURCE_LEX_TOKENS_H

#include "engine/base/array.h"
#include "src/source/lex/scanner.h"
#include "src/source/quoting.h"

typedef enum {
    TOKEN_NONE, /* past the end */
    TOKEN_WORD,
    TOKEN_VARIABLE, /* a name with a sigil */
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_PATTERN, /* /a/, and Perl's m, qr and s */
    TOKEN_OTHER,   /* any other value: a JSX element, tr///, `command` */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SIGN,
} TokenKind;

/* The sign of a hole's opening bracket. */
#define HOLE "${"

typedef struct {
    RxSpan span;
    uint32_t partner; /* the other end of what it opens or closes; else itself */
    uint32_t parent;  /* the token that opens what it is in */
    uint32_t literal; /* of a string or a pattern: its place among the literals */
    char sign[4];     /* of a bracket or a sign */
    uint8_t kind;
    bool starts_line;
    bool is_operand; /* an operator may follow, so that / divides */
} Token;

/* The parts of a string or a pattern: its prefix runs from the token's start to `open`. */
typedef struct {
    SourceQuotes quotes;
    uint32_t open; /* where its opening quote is; in a here-document, the tag with its quotes */
    RxSpan body;   /* between the quotes */
    RxSpan replacement; /* of s/// */
    RxSpan flags;       /* empty at the token's end if there are none */
    uint32_t indent;    /* what each line of a here-document loses */
    bool is_unclosed;
} Literal;

typedef struct {
    RxText text;
    RX_ARRAY(Token) list;
    RX_ARRAY(Literal) literals;
    RX_ARRAY(RxSpan) comments;
    RxSpan too_deep; /* the text that was not read, since literals nest too deeply there */
} Tokens;

/* The tokens from `first` up to, but not with, `end`. */
typedef struct {
    uint32_t first, end;
} Range;

void tokens_free(Tokens *tokens);

/* Any index may be given, also one that has been counted down past 0. */
static inline const Token *token_at(const Tokens *tokens, uint32_t index)
{
    static const Token none = {.kind = TOKEN_NONE};
    return index < tokens->list.count ? &tokens->list.items[index] : &none;
}

static inline TokenKind token_kind(const Tokens *tokens, uint32_t index)
{
    return (TokenKind)token_at(tokens, index)->kind;
}

static inline bool token_is_name(const Tokens *tokens, uint32_t index)
{
    return token_kind(tokens, index) == TOKEN_WORD || token_kind(tokens, index) == TOKEN_VARIABLE;
}

static inline const Literal *token_literal(const Tokens *tokens, uint32_t index)
{
    return &tokens->literals.items[token_at(tokens, index)->literal];
}

/* The next token at the same depth, and the one before. */
static inline uint32_t token_after(const Tokens *tokens, uint32_t index)
{
    return RX_MAX(index, token_at(tokens, index)->partner) + 1;
}

static inline uint32_t token_before(const Tokens *tokens, uint32_t index)
{
    const Token *last = token_at(tokens, index - 1);
    return last->kind == TOKEN_CLOSE ? last->partner : index - 1;
}

RxText token_text(const Tokens *tokens, uint32_t index);
/* Whether it is one of these words or signs, which are separated by spaces. */
bool token_is(const Tokens *tokens, uint32_t index, const char *choices);
/* The same for one word, and quick enough to ask of every token. */
static inline bool token_is_word(const Tokens *tokens, uint32_t index, const char *word)
{
    const Token *token = token_at(tokens, index);
    return token->kind == TOKEN_WORD && token->span.end - token->span.start == strlen(word) &&
           memcmp(tokens->text.data + token->span.start, word, strlen(word)) == 0;
}

/* What stands before a literal's opening quote. */
RxText token_prefix(const Tokens *tokens, uint32_t index);

static inline bool range_is_empty(Range range)
{
    return range.first >= range.end;
}

/* What is between the brackets that open at `open`. */
static inline Range range_inside(const Tokens *tokens, uint32_t open)
{
    return (Range){open + 1, token_at(tokens, open)->partner};
}

/* Whether it is one token, with all that this opens. */
static inline bool range_is_single(const Tokens *tokens, Range range)
{
    return !range_is_empty(range) && token_after(tokens, range.first) == range.end;
}

static inline bool range_is_pattern(const Tokens *tokens, Range range)
{
    return range_is_single(tokens, range) && token_kind(tokens, range.first) == TOKEN_PATTERN;
}

RxSpan range_span(const Tokens *tokens, Range range);
/* Takes what comes before the first of the `separators` off `*list`, and that separator too. */
Range range_take(const Tokens *tokens, Range *list, const char *separators);

#endif
