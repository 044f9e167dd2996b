#include "engine/base/array.h"
#include "engine/expr/node.h"

static const RxExprBounds everything = {INT64_MIN, INT64_MAX}, nothing = {INT64_MAX, INT64_MIN};

static RxExprBounds both(RxExprBounds a, RxExprBounds b)
{
    RxExprBounds common = {RX_MAX(a.min, b.min), RX_MIN(a.max, b.max)};
    return common.min <= common.max ? common : nothing;
}

static RxExprBounds either(RxExprBounds a, RxExprBounds b)
{
    return (RxExprBounds){RX_MIN(a.min, b.min), RX_MAX(a.max, b.max)};
}

static bool is_slot(const RxExpr *node, uint32_t slot)
{
    return node->kind == RX_EXPR_SLOT && node->index == slot;
}

/* A comparison with a number has one outcome below it, one at it and one above it. */
static RxExprBounds comparison_bounds(const RxExpr *node, uint32_t slot, bool outcome)
{
    bool slot_first = is_slot(node->left, slot);
    const RxExpr *other = slot_first ? node->right : node->left;
    if (other->kind != RX_EXPR_NUMBER || !(slot_first || is_slot(node->right, slot)))
        return everything;
    int64_t number = other->value;
    const RxExprBounds sides[] = {
        number > INT64_MIN ? (RxExprBounds){INT64_MIN, number - 1} : nothing,
        {number, number},
        number < INT64_MAX ? (RxExprBounds){number + 1, INT64_MAX} : nothing,
    };
    RxExprBounds bounds = nothing;
    for (int side = -1; side <= 1; side++) {
        int64_t holds = 0;
        rx_expr_calculate(node->kind, slot_first ? side : -side, 0, &holds);
        if ((holds != 0) == outcome)
            bounds = either(bounds, sides[side + 1]);
    }
    return bounds;
}

/* Where the node's truth can be `outcome`. */
static RxExprBounds bounds_of(const RxExpr *node, uint32_t slot, bool outcome)
{
    switch (node->kind) {
    case RX_EXPR_NUMBER:
        return (node->value != 0) == outcome ? everything : nothing;
    case RX_EXPR_NOT:
        return bounds_of(node->left, slot, !outcome);
    case RX_EXPR_AND:
    case RX_EXPR_OR: {
        RxExprBounds left = bounds_of(node->left, slot, outcome);
        RxExprBounds right = bounds_of(node->right, slot, outcome);
        return (node->kind == RX_EXPR_AND) == outcome ? both(left, right) : either(left, right);
    }
    case RX_EXPR_EQUAL:
    case RX_EXPR_UNEQUAL:
    case RX_EXPR_LESS:
    case RX_EXPR_AT_MOST:
    case RX_EXPR_GREATER:
    case RX_EXPR_AT_LEAST:
        return comparison_bounds(node, slot, outcome);
    default:
        return everything;
    }
}

RxExprBounds rx_expr_bounds(const RxExpr *condition, uint32_t slot)
{
    return bounds_of(condition, slot, true);
}
