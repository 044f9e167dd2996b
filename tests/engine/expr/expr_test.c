#include <criterion/criterion.h>
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/expr/expr.h"

TestSuite(expr, .timeout = 30);

enum {
    RESULT,
    X,
    Y,
    SLOTS,
};

typedef struct {
    int64_t slots[SLOTS];
    bool was_local;
    int64_t value;
    RxExprBounds bounds; /* on x */
    RxError error;
} World;

static RxStatus find_slot(RxText name, uint32_t *slot, void *data)
{
    (void)data;
    *slot = name.data[0] == 'x' ? X : Y;
    return name.length == 1 ? RX_OK : RX_NO_MATCH;
}

static RxStatus find_group(RxText name, uint32_t *group, void *data)
{
    (void)data;
    *group = rx_text_equal(name, rx_text("word")) ? 1 : (uint32_t)(name.data[0] - '0');
    return *group <= 3 ? RX_OK : RX_NO_MATCH;
}

static int64_t get(uint32_t slot, void *data)
{
    return ((World *)data)->slots[slot];
}

static bool set(uint32_t slot, int64_t value, bool is_local, void *data)
{
    World *world = data;
    world->slots[slot] = value;
    world->was_local = is_local;
    return true;
}

static RxText capture(uint32_t group, void *data)
{
    (void)data;
    return group == 1 ? rx_text("a\n\"") : group == 2 ? rx_text("42px") : (RxText){0};
}

/* Runs the source with $^R = 7, x = 3 and y = 0. */
static World run(RxExprDialect dialect, const char *source)
{
    World world = {.slots = {7, 3, 0}};
    RxArena arena = {0};
    RxExprSyntax syntax = {dialect, find_slot, find_group, "try x", NULL};
    RxText text = rx_text(source);
    const RxExpr *expr =
        rx_expr_parse(&arena, text, (RxSpan){0, (uint32_t)text.length}, &syntax, &world.error);
    if (expr) {
        rx_expr_eval(expr, &(RxExprHost){get, set, capture, &world}, &world.value, &world.error);
        world.bounds = rx_expr_bounds(expr, X);
    }
    rx_arena_free(&arena);
    return world;
}

typedef struct {
    const char *source;
    int64_t value;
} ValueCase;

static void expect_values(RxExprDialect dialect, const ValueCase *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        World world = run(dialect, cases[i].source);
        cr_expect_eq(world.error.status, RX_OK, "%s: %s", cases[i].source, world.error.message);
        cr_expect_eq(world.value, cases[i].value, "%s", cases[i].source);
    }
}

Test(expr, code_has_perls_values)
{
    static const ValueCase cases[] = {
        {"", 0},
        {"1 + 2 * 3 - 4", 3},
        {"2 ** 3 ** 2", 512},
        {"-2 ** 2", -4},
        {"-7 % $x", 2},
        {"7 % -$x", -2},
        {"7 / $x", 2},
        {"0x10 + 0b11 + 010 + 1_000 + 1e2", 1127},
        {"1 << $x | 1", 9},
        {"$y || 5", 5},
        {"$x && 6", 6},
        {"$y && 1 / $y", 0},
        {"$x < 3 ? 1 : $x == 3 ? 2 : 3", 2},
        {"not $x == 4 and $x <=> 9", -1},
        {"$x++ + $x", 7},
        {"--$x", 2},
        {"$y = $x *= 2; $x + $y;", 12},
        {"$y ||= 4; ${y} # the end", 4},
        {"# first\n$^R + 1", 8},
        {"local($x); $x", 0},
    };
    expect_values(RX_EXPR_CODE, cases, RX_COUNT_OF(cases));
}

Test(expr, local_is_told_apart_from_assignment)
{
    World local = run(RX_EXPR_CODE, "local $x = $x + 1"), plain = run(RX_EXPR_CODE, "$x += 1");
    cr_expect(local.was_local && local.slots[X] == 4);
    cr_expect(!plain.was_local && plain.slots[X] == 4);
}

Test(expr, conditions_read_names_and_captures)
{
    static const ValueCase cases[] = {
        {"x == 3 && y < 1", 1},
        {"$1 == \"a\\x0a\\\"\"", 1},
        {"$word eq 'a\\n\"'", 0},
        {"$2 != '42px'", 0},
        {"$2 == 42", 1},
        {"$1", 1},
        {"!$3", 1},
        {"$3 == \"\"", 0},
        {"defined $3", 0},
        {"length($2) + 1", 5},
        {"${word} == $1", 1},
    };
    expect_values(RX_EXPR_CONDITION, cases, RX_COUNT_OF(cases));
}

Test(expr, errors_say_what_and_where)
{
    static const struct {
        const char *source, *message;
        RxExprDialect dialect;
        RxStatus status;
        uint32_t at;
    } cases[] = {
        {"$x = 1; system('ls')", "\"system\"", RX_EXPR_CODE, RX_BAD_PATTERN, 8},
        {"$x = \"a\"", "does not run Perl", RX_EXPR_CODE, RX_BAD_PATTERN, 5},
        {"$x[0]", "\"[\"", RX_EXPR_CODE, RX_BAD_PATTERN, 2},
        {"$x = $1", "\"$1\"", RX_EXPR_CODE, RX_BAD_PATTERN, 5},
        {"$^R = 1", "$^R", RX_EXPR_CODE, RX_BAD_PATTERN, 0},
        {"1 = 2", "$variable", RX_EXPR_CODE, RX_BAD_PATTERN, 2},
        {"1.5", "whole number", RX_EXPR_CODE, RX_BAD_PATTERN, 0},
        {"9223372036854775808", "64-bit", RX_EXPR_CODE, RX_BAD_PATTERN, 0},
        {"(1", ") is missing", RX_EXPR_CODE, RX_BAD_PATTERN, 2},
        {"1 / $y", "by zero", RX_EXPR_CODE, RX_RUN_ERROR, 2},
        {"$x ** 40", "64-bit", RX_EXPR_CODE, RX_RUN_ERROR, 3},
        {"(-9223372036854775807 - 1) / -1", "64-bit", RX_EXPR_CODE, RX_RUN_ERROR, 27},
        {"x = 3", "cannot change", RX_EXPR_CONDITION, RX_BAD_PATTERN, 2},
        {"x >", "too soon", RX_EXPR_CONDITION, RX_BAD_PATTERN, 3},
        {"1 < x < 5", "chained", RX_EXPR_CONDITION, RX_BAD_PATTERN, 6},
        {"x > 10**30", "64-bit", RX_EXPR_CONDITION, RX_BAD_PATTERN, 6},
        {"xyz", "\"xyz\" is unknown", RX_EXPR_CONDITION, RX_BAD_PATTERN, 0},
        {"$9", "no group for $9", RX_EXPR_CONDITION, RX_BAD_PATTERN, 0},
        {"x == 'a'", "with a capture", RX_EXPR_CONDITION, RX_BAD_PATTERN, 5},
        {"$1 == \"a\\", "closing quote", RX_EXPR_CONDITION, RX_BAD_PATTERN, 6},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxError error = run(cases[i].dialect, cases[i].source).error;
        cr_expect(error.status == cases[i].status && error.span.start == cases[i].at &&
                      strstr(error.message, cases[i].message),
                  "%s: %s at %u", cases[i].source, error.message, error.span.start);
    }
}

Test(expr, nesting_is_bounded)
{
    static const char *const pieces[] = {"((((", "!!!!", "$x+ ", "$x= ", "1?1:"};
    const size_t size = 400000;
    char *source = calloc(size + 2, 1);
    cr_assert(source);
    for (size_t i = 0; i < RX_COUNT_OF(pieces); i++) {
        for (size_t at = 0; at < size; at++)
            source[at] = pieces[i][at % 4];
        source[size] = '1';
        cr_expect(strstr(run(RX_EXPR_CODE, source).error.message, "200 deep"), "%s", pieces[i]);
    }
    free(source);
}

Test(expr, bounds_hold_every_value_that_can_pass)
{
    static const struct {
        const char *source;
        RxExprBounds bounds;
    } cases[] = {
        {"x > 10**15", {1000000000000001, INT64_MAX}},
        {"x == 3 && y", {3, 3}},
        {"5 >= x and not x < -2", {-2, 5}},
        {"x == 1 || x == 9", {1, 9}},
        {"x == 1 || y", {INT64_MIN, INT64_MAX}},
        {"!(x != 4 || y)", {4, 4}},
        {"x % 2 == 0", {INT64_MIN, INT64_MAX}},
        {"x < 1 && x > 1", {INT64_MAX, INT64_MIN}},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxExprBounds bounds = run(RX_EXPR_CONDITION, cases[i].source).bounds;
        cr_expect(bounds.min == cases[i].bounds.min && bounds.max == cases[i].bounds.max, "%s",
                  cases[i].source);
    }
}
