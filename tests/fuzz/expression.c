/* An expression, read as a code block and as a breakpoint's condition. */
#include "engine/expr/expr.h"
#include "tests/fuzz/targets.h"

enum {
    SLOTS = 4
};

static RxStatus look_up(RxText name, uint32_t *number, void *data)
{
    (void)data;
    *number = 1 + (uint32_t)name.length % (SLOTS - 1);
    return name.length < 8 ? RX_OK : RX_NO_MATCH;
}

static int64_t get(uint32_t slot, void *values)
{
    return ((int64_t *)values)[slot];
}

static bool set(uint32_t slot, int64_t value, bool is_local, void *values)
{
    (void)is_local;
    ((int64_t *)values)[slot] = value;
    return true;
}

static RxText capture(uint32_t group, void *data)
{
    (void)data;
    return group == 1 ? (RxText){0} : rx_text(group == 2 ? "-42" : "99999999999999999999x");
}

static void evaluate(const RxExpr *expr, RxExprDialect dialect, RxText input)
{
    int64_t values[SLOTS] = {0, INT64_MIN, INT64_MAX, 3};
    int64_t value = 0;
    RxError error;
    if (rx_expr_eval(expr, &(RxExprHost){get, set, capture, values}, &value, &error) != RX_OK) {
        fuzz_require_placed(&error, input);
        return;
    }
    for (uint32_t slot = 0; slot < SLOTS && dialect == RX_EXPR_CONDITION && value; slot++) {
        RxExprBounds bounds = rx_expr_bounds(expr, slot);
        REQUIRE(bounds.min <= values[slot] && values[slot] <= bounds.max);
    }
}

void fuzz_expression(RxText input)
{
    const RxExprSyntax syntaxes[] = {
        {.dialect = RX_EXPR_CODE, .slot_named = look_up},
        {.dialect = RX_EXPR_CONDITION, .slot_named = look_up, .group_named = look_up},
    };
    for (size_t i = 0; i < RX_COUNT_OF(syntaxes); i++) {
        RxArena arena = {0};
        RxError error;
        RxSpan whole = {0, (uint32_t)input.length};
        const RxExpr *expr = rx_expr_parse(&arena, input, whole, &syntaxes[i], &error);
        if (expr)
            evaluate(expr, syntaxes[i].dialect, input);
        else
            fuzz_require_placed(&error, input);
        rx_arena_free(&arena);
    }
}
