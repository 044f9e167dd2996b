/* What the lexers of all languages share. None fails: wrong code gives some tokens too. */
#ifndef SOURCE_LEX_LEXER_H
#define SOURCE_LEX_LEXER_H

#include "src/source/lex/tokens.h"

enum {
    LEXER_MAX_DEPTH = 50, /* of code in a literal in code */
};

typedef struct Lexer Lexer;

/* Takes a token or a comment. It is called where one starts, or at a line break. */
typedef void LexStep(Lexer *lexer);

typedef struct {
    bool is_pasted; /* a fragment, which in PHP starts as code */
    bool has_jsx;
} Dialect;

struct Lexer {
    Scanner in;
    Tokens *out;
    LexStep *step;
    Dialect dialect;
    uint32_t open; /* the innermost token that is not yet closed */
    uint32_t depth;
    bool starts_line;
    uint32_t indent, statement; /* Python's: of the present statement, and its first token */
    RX_ARRAY(uint32_t) pending; /* Python's blocks by their indent, or Perl's here-documents */
};

LexStep lex_c, lex_java, lex_javascript, lex_perl, lex_php, lex_python;

void lex(RxText text, LexStep *step, Dialect dialect, Tokens *tokens);

/* ---- For the steps. A token runs from `start` to the position. ---- */

static inline uint32_t lexer_last(const Lexer *lexer)
{
    return (uint32_t)lexer->out->list.count - 1;
}

static inline Token *lexer_token(const Lexer *lexer, uint32_t index)
{
    return &lexer->out->list.items[index];
}

static inline bool lexer_follows(const Lexer *lexer, const char *choices)
{
    return token_is(lexer->out, lexer_last(lexer), choices);
}

uint32_t lexer_add(Lexer *lexer, TokenKind kind, uint32_t start);
/* Each adds a sign that the text only implies. The last closes the innermost open token. */
void lexer_imply(Lexer *lexer, TokenKind kind, const char *sign);
void lexer_close(Lexer *lexer);

/* Takes a line break, a word, a number, a bracket or a sign. */
void lexer_take_common(Lexer *lexer);
/* A comment that starts with one of the two, if one is next; either may be NULL. */
bool lexer_take_comment(Lexer *lexer, const char *line_start, const char *block_start);
void lexer_add_comment(Lexer *lexer, uint32_t start);

/* Begins a token that may have holes, and ends it. */
uint32_t lexer_begin(Lexer *lexer, TokenKind kind, uint32_t start);
void lexer_end(Lexer *lexer, uint32_t token, const Literal *literal);
/* Reads code, after the `length` bytes that open the hole, up to and with the closing brace. It
 * stops short of any of the bytes in `stops` that is not in further brackets. */
void lexer_take_hole(Lexer *lexer, uint32_t length, const char *stops);

typedef struct {
    const char *quote;
    bool spans_lines;
    /* Takes the hole that is next, or what only looks like one; false if there is none. */
    bool (*take_hole)(Lexer *lexer);
} StringShape;

/* The opening quote is next, and the prefix, if any, runs from `start`. */
void lexer_take_string(Lexer *lexer, uint32_t start, StringShape shape);

#endif
