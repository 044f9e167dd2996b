#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/expr/node.h"

static const char too_large[] = "the result does not fit in a 64-bit integer";

static const char *power(int64_t base, int64_t exponent, int64_t *result)
{
    if (exponent < 0)
        return "a negative power is not an integer";
    for (*result = 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1 && __builtin_mul_overflow(*result, base, result))
            return too_large;
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base))
            return too_large;
    }
    return NULL;
}

static const char *shift(int64_t value, int64_t bits, bool left, int64_t *result)
{
    if (bits < 0 || bits > 62)
        return "a shift must be by 0 to 62 bits";
    if (left)
        return __builtin_mul_overflow(value, INT64_C(1) << bits, result) ? too_large : NULL;
    *result = value < 0 ? ~(~value >> bits) : value >> bits;
    return NULL;
}

static const char *divide(int64_t left, int64_t right, bool remainder, int64_t *result)
{
    if (right == 0)
        return "division by zero";
    if (!remainder) {
        if (left == INT64_MIN && right == -1)
            return too_large;
        *result = left / right;
        return NULL;
    }
    /* As in Perl, the remainder has the sign of the divisor. */
    *result = right == -1 ? 0 : left % right;
    if (*result != 0 && (*result < 0) != (right < 0))
        *result += right;
    return NULL;
}

static int64_t calculate_safely(RxExprKind kind, int64_t left, int64_t right)
{
    switch (kind) {
    case RX_EXPR_EQUAL:
        return left == right;
    case RX_EXPR_UNEQUAL:
        return left != right;
    case RX_EXPR_LESS:
        return left < right;
    case RX_EXPR_AT_MOST:
        return left <= right;
    case RX_EXPR_GREATER:
        return left > right;
    case RX_EXPR_AT_LEAST:
        return left >= right;
    case RX_EXPR_BIT_OR:
        return left | right;
    case RX_EXPR_BIT_XOR:
        return left ^ right;
    case RX_EXPR_BIT_AND:
        return left & right;
    default:
        return (left > right) - (left < right);
    }
}

const char *rx_expr_calculate(RxExprKind kind, int64_t left, int64_t right, int64_t *result)
{
    switch (kind) {
    case RX_EXPR_ADD:
        return __builtin_add_overflow(left, right, result) ? too_large : NULL;
    case RX_EXPR_SUBTRACT:
        return __builtin_sub_overflow(left, right, result) ? too_large : NULL;
    case RX_EXPR_MULTIPLY:
        return __builtin_mul_overflow(left, right, result) ? too_large : NULL;
    case RX_EXPR_DIVIDE:
    case RX_EXPR_REMAINDER:
        return divide(left, right, kind == RX_EXPR_REMAINDER, result);
    case RX_EXPR_SHIFT_LEFT:
    case RX_EXPR_SHIFT_RIGHT:
        return shift(left, right, kind == RX_EXPR_SHIFT_LEFT, result);
    case RX_EXPR_POWER:
        return power(left, right, result);
    default:
        *result = calculate_safely(kind, left, right);
        return NULL;
    }
}

/* After a failure the values mean nothing, and nothing more is stored. */
typedef struct {
    const RxExprHost *host;
    RxStatus status;
    RxError *error;
} Evaluation;

static RxText text_of(const Evaluation *run, const RxExpr *node)
{
    return node->kind == RX_EXPR_STRING ? node->text
                                        : run->host->capture(node->index, run->host->data);
}

/* The decimal number at the start of the text, as Perl reads it; a huge one saturates. */
static int64_t number_in(RxText text)
{
    bool negative = text.length > 0 && text.data[0] == '-';
    size_t at = negative || (text.length > 0 && text.data[0] == '+');
    int64_t number = 0;
    for (; at < text.length && text.data[at] >= '0' && text.data[at] <= '9'; at++)
        if (__builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, text.data[at] - '0', &number))
            return negative ? INT64_MIN : INT64_MAX;
    return negative ? -number : number;
}

static int64_t evaluate(Evaluation *run, const RxExpr *node);

static int64_t assign(Evaluation *run, const RxExpr *node)
{
    const RxExprHost *host = run->host;
    int64_t old = host->get(node->index, host->data), value = evaluate(run, node->left);
    if (run->status == RX_OK &&
        !host->set(node->index, value, node->kind == RX_EXPR_LOCAL, host->data))
        run->status = rx_error_no_memory(run->error);
    return node->kind == RX_EXPR_POSTFIX ? old : value;
}

static int64_t calculate(Evaluation *run, const RxExpr *node)
{
    int64_t left = evaluate(run, node->left), right = evaluate(run, node->right), result = 0;
    const char *problem = rx_expr_calculate(node->kind, left, right, &result);
    if (problem && run->status == RX_OK)
        run->status = rx_error_set(run->error, RX_RUN_ERROR, node->span, "%s", problem);
    return result;
}

static int64_t evaluate(Evaluation *run, const RxExpr *node)
{
    switch (node->kind) {
    case RX_EXPR_NUMBER:
        return node->value;
    case RX_EXPR_SLOT:
        return run->host->get(node->index, run->host->data);
    case RX_EXPR_STRING:
    case RX_EXPR_CAPTURE:
        return number_in(text_of(run, node));
    case RX_EXPR_DEFINED:
        return text_of(run, node).data != NULL;
    case RX_EXPR_LENGTH:
        return (int64_t)text_of(run, node).length;
    case RX_EXPR_ASSIGN:
    case RX_EXPR_LOCAL:
    case RX_EXPR_POSTFIX:
        return assign(run, node);
    case RX_EXPR_CHOICE:
        return evaluate(run, evaluate(run, node->test) ? node->left : node->right);
    case RX_EXPR_NOT:
        return !evaluate(run, node->left);
    case RX_EXPR_AND:
        return evaluate(run, node->left) ? evaluate(run, node->right) : 0;
    case RX_EXPR_OR: {
        int64_t left = evaluate(run, node->left);
        return left ? left : evaluate(run, node->right);
    }
    case RX_EXPR_SAME_TEXT: {
        RxText left = text_of(run, node->left), right = text_of(run, node->right);
        return left.data && right.data && rx_text_equal(left, right);
    }
    default:
        return calculate(run, node);
    }
}

RxStatus rx_expr_eval(const RxExpr *expr, const RxExprHost *host, int64_t *value, RxError *error)
{
    Evaluation run = {host, RX_OK, error};
    for (*value = 0; expr && run.status == RX_OK; expr = expr->next)
        *value = evaluate(&run, expr);
    return run.status;
}
