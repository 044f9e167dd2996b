/* Which assignments give a name its value, within one file.
 *
 * Every place that may change a variable is found once, as a write. A write whose value is not
 * written out, such as a parameter or a loop's variable, is unknown, and so a name is only ever
 * followed to what it can really hold. */
#ifndef SOURCE_FLOW_NAMES_H
#define SOURCE_FLOW_NAMES_H

#include "engine/base/interner.h"
#include "src/source/reader.h"

typedef enum {
    WRITE_VALUE,
    WRITE_APPEND,
    WRITE_UNKNOWN,
    WRITE_NOTHING, /* it only declares the name */
} WriteKind;

typedef struct {
    uint32_t variable;
    uint32_t token; /* the name */
    uint32_t value; /* the first token of what is assigned or appended */
    WriteKind kind;
} Write;

typedef struct {
    const Write *items;
    size_t count;
} Writes;

/* The writes that may have been the last before the token `at`; none if that is not known. */
Writes names_find(Reader *reader, RxText name, uint32_t at);
/* The same for the name, or the member of a class, that is written at the token. */
Writes names_find_token(Reader *reader, uint32_t token);
/* The same, but a member whose class is not known may be that of any class. */
Writes names_find_possible(Reader *reader, uint32_t token);
void names_free(Reader *reader);

/* ---- Between names.c and writes.c ---- */

enum {
    SCOPE_OUTER = UINT32_MAX, /* wherever the name is declared */
};

typedef struct {
    Write write;
    RxText name;
    uint32_t scope; /* the bracket that holds the variable, or SCOPE_OUTER */
} FoundWrite;

typedef enum {
    BRACKET_UNSEEN,
    BRACKET_PLAIN,
    BRACKET_CLASS,
    BRACKET_FUNCTION,
    BRACKET_PARAMETERS,
} BracketKind;

typedef struct Names {
    RX_ARRAY(FoundWrite) found;
    uint8_t *brackets;          /* a BracketKind for each token */
    RxInterner variables;       /* a scope and a name */
    RX_ARRAY(Write) writes;     /* by variable, and then in the order of the text */
    RX_ARRAY(size_t) starts;    /* in `writes`, for each variable */
    RX_ARRAY(uint32_t) classes; /* the tokens that name them */
} Names;

/* Fills `found` and `classes`. */
void writes_find(Reader *reader);
BracketKind bracket_kind(const Reader *reader, uint32_t open);
/* The innermost block of that kind round the token; 0, the whole text, if there is none. */
uint32_t bracket_around(const Reader *reader, uint32_t token, BracketKind kind);
/* The block that follows a heading such as `class A extends B`; 0 if there is none. */
uint32_t block_after(const Reader *reader, uint32_t token);

/* Holds the names that a function takes from outside, with Python's `global` and `nonlocal`. */
static inline uint32_t borrowed_scope(const Reader *reader, uint32_t function)
{
    return token_at(reader->tokens, function)->partner;
}

enum {
    MAX_SCOPES = 100, /* that are searched for a name */
};

#endif
