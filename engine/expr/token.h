/* The tokens of an expression. */
#ifndef RX_EXPR_TOKEN_H
#define RX_EXPR_TOKEN_H

#include "engine/rxdbg.h"

typedef enum {
    RX_TOKEN_END,
    RX_TOKEN_NUMBER,   /* it starts with a digit; rx_token_number says whether it is sound */
    RX_TOKEN_WORD,     /* `body` */
    RX_TOKEN_VARIABLE, /* `body` is what follows the $, without braces */
    RX_TOKEN_STRING,   /* `body` is between the quotes */
    RX_TOKEN_UNCLOSED, /* a string without its second quote */
    RX_TOKEN_SYMBOL,   /* `body` is an operator, or any other character */
} RxTokenKind;

typedef struct {
    RxTokenKind kind;
    RxSpan span;
    RxText body;
} RxToken;

/* The first token at or after `at`, past white space and comments. */
RxToken rx_token_at(RxText source, uint32_t at);
/* Whether it is this word or symbol. */
bool rx_token_is(RxToken token, const char *text);
/* Reads 12, 1_000, 1e9, 0x1F, 0b11 or 017. Returns NULL, or what is wrong. */
const char *rx_token_number(RxToken token, int64_t *value);
/* Writes a string's bytes, no more than its body has, and returns how many they are. */
size_t rx_token_string(RxToken token, char *bytes);

#endif
