/* The inside of an expression. */
#ifndef RX_EXPR_NODE_H
#define RX_EXPR_NODE_H

#include "engine/expr/expr.h"

/* Parsing and evaluating recurse, so this bounds their use of the C stack. */
#define RX_EXPR_MAX_DEPTH 200

typedef enum {
    RX_EXPR_NUMBER,  /* `value` */
    RX_EXPR_SLOT,    /* `index` */
    RX_EXPR_STRING,  /* `text` */
    RX_EXPR_CAPTURE, /* the text of group `index`, or the number that it spells */
    RX_EXPR_DEFINED, /* whether group `index` is set */
    RX_EXPR_LENGTH,  /* of group `index`, in bytes */
    RX_EXPR_ASSIGN,  /* slot `index` = `left` */
    RX_EXPR_LOCAL,   /* the same until backtracking */
    RX_EXPR_POSTFIX, /* the same, but its value is the old one */
    RX_EXPR_CHOICE,  /* `test` ? `left` : `right` */
    RX_EXPR_NOT,     /* of `left` */
    RX_EXPR_AND,     /* the rest have `left` and `right` */
    RX_EXPR_OR,
    RX_EXPR_SAME_TEXT,
    RX_EXPR_EQUAL,
    RX_EXPR_UNEQUAL,
    RX_EXPR_LESS,
    RX_EXPR_AT_MOST,
    RX_EXPR_GREATER,
    RX_EXPR_AT_LEAST,
    RX_EXPR_ORDER,
    RX_EXPR_BIT_OR,
    RX_EXPR_BIT_XOR,
    RX_EXPR_BIT_AND,
    RX_EXPR_SHIFT_LEFT,
    RX_EXPR_SHIFT_RIGHT,
    RX_EXPR_ADD,
    RX_EXPR_SUBTRACT,
    RX_EXPR_MULTIPLY,
    RX_EXPR_DIVIDE,
    RX_EXPR_REMAINDER,
    RX_EXPR_POWER,
} RxExprKind;

struct RxExpr {
    RxExprKind kind;
    RxSpan span; /* the operator, or the whole of an operand */
    uint32_t depth;
    uint32_t index;
    int64_t value;
    RxText text;
    const RxExpr *test, *left, *right;
    const RxExpr *next; /* the following statement */
};

/* Applies one of the operators from RX_EXPR_EQUAL on. Returns NULL, or what went wrong. */
const char *rx_expr_calculate(RxExprKind kind, int64_t left, int64_t right, int64_t *result);

#endif
