/* A small language of 64-bit integers, for (?{ }) blocks and for the conditions of breakpoints.
 *
 * Both have numbers, ( ), ** * / % + - << >> < <= > >= == != <=> & ^ | ~ ! && || ?: and the words
 * not, and, or, with Perl's precedence. Division rounds towards zero. Zero is false.
 *
 * A code block adds $name, $^R, = += -= *= /= %= and the like, ++ --, `local`, `;` and # comments.
 * A condition adds bare names, and the captures $1, $name and ${name}. A capture alone says whether
 * the group is set; it can be compared with a "string" or another capture by == != eq ne, or with a
 * number as the number it spells; length($1) and defined($1) are there too. */
#ifndef RX_EXPR_EXPR_H
#define RX_EXPR_EXPR_H

#include "engine/base/arena.h"
#include "engine/rxdbg.h"

typedef struct RxExpr RxExpr;

typedef enum {
    RX_EXPR_CODE,
    RX_EXPR_CONDITION,
} RxExprDialect;

/* The slot of $^R in code blocks. The machine stores each block's value there; code only reads it.
 */
#define RX_EXPR_RESULT_SLOT 0

/* Returns RX_OK, RX_NO_MATCH for a name that it does not know, or RX_NO_MEMORY. */
typedef RxStatus (*RxExprLookup)(RxText name, uint32_t *number, void *data);

typedef struct {
    RxExprDialect dialect;
    RxExprLookup slot_named;  /* gets a slice of the source, without the $; never asked for $^R */
    RxExprLookup group_named; /* conditions: gets "1" or "name"; NULL allows no captures */
    const char *names_hint;   /* the hint for an unknown bare name, or NULL */
    void *data;
} RxExprSyntax;

/* Parses `span` of `source`. The result keeps no pointer into the source. Returns NULL and fills
 * `error`, with RX_BAD_PATTERN and a span in `source` or with RX_NO_MEMORY, on failure. */
const RxExpr *rx_expr_parse(RxArena *arena, RxText source, RxSpan span, const RxExprSyntax *syntax,
                            RxError *error);

typedef struct {
    int64_t (*get)(uint32_t slot, void *data);
    /* Code only. A local value is to be undone on backtracking. False when memory runs out. */
    bool (*set)(uint32_t slot, int64_t value, bool is_local, void *data);
    /* Conditions only. NULL data for a group that is not set. */
    RxText (*capture)(uint32_t group, void *data);
    void *data;
} RxExprHost;

/* The value is that of the last statement, or 0 if there is none. Returns RX_OK, RX_NO_MEMORY, or
 * RX_RUN_ERROR with the operator's span on overflow or division by zero. `error` may be NULL. */
RxStatus rx_expr_eval(const RxExpr *expr, const RxExprHost *host, int64_t *value, RxError *error);

/* Both ends are included; `min` is above `max` when nothing is left. */
typedef struct {
    int64_t min, max;
} RxExprBounds;

/* The condition is false whenever the slot's value is outside the result. */
RxExprBounds rx_expr_bounds(const RxExpr *condition, uint32_t slot);

#endif
