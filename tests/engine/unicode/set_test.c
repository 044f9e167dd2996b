#include <criterion/criterion.h>

#include "engine/unicode/set.h"
#include "tests/support/generator.h"

TestSuite(set, .timeout = 60);

/* Straddles the end of the bitmap. */
#define UNIVERSE 320

typedef struct {
    RxSetBuilder builder;
    bool has[UNIVERSE];
} Modelled;

static Modelled random_set(Random *random)
{
    Modelled set = {0};
    for (uint32_t count = random_below(random, 30); count > 0; count--) {
        uint32_t first = random_below(random, UNIVERSE), width = random_below(random, 12);
        uint32_t last = RX_MIN(first + width, UNIVERSE - 1);
        rx_set_add_range(&set.builder, first, last);
        for (uint32_t code = first; code <= last; code++)
            set.has[code] = true;
    }
    return set;
}

static bool fits_model(const RxSet *set, const bool *has)
{
    uint64_t size = 0;
    for (uint32_t code = 0; code < UNIVERSE; code++) {
        size += has[code];
        if (rx_set_has(set, code) != has[code])
            return false;
    }
    for (uint32_t i = 1; i < set->count; i++)
        if (set->ranges[i].first <= set->ranges[i - 1].last + 1)
            return false;
    return rx_set_size(set) == size;
}

Test(set, operations_agree_with_an_array_of_flags)
{
    static void (*const operations[])(RxSetBuilder *, const RxSet *) = {
        rx_set_add_set, rx_set_subtract, rx_set_xor};
    Random random = {1};
    RxArena arena = {0};
    for (unsigned round = 0; round < 2000; round++) {
        Modelled a = random_set(&random), b = random_set(&random);
        const RxSet *right = rx_set_finish(&b.builder, &arena);
        RxSet left = rx_set_view(&a.builder);
        bool negate = round % 6 >= 3, intersects = false, subset = true, equal = true;
        for (uint32_t code = 0; code < UNIVERSE; code++) {
            bool x = a.has[code], y = b.has[code];
            intersects |= x && y;
            subset &= x || !y;
            equal &= x == y;
            a.has[code] = (bool[]){x || y, x && !y, x != y}[round % 3] != negate;
        }
        bool relations_hold = rx_set_intersects(&left, right) == intersects &&
                              rx_set_subset(right, &left) == subset &&
                              rx_set_equal(&left, right) == equal;
        operations[round % 3](&a.builder, right);
        if (negate)
            rx_set_negate(&a.builder, UNIVERSE - 1);
        if (!fits_model(rx_set_finish(&a.builder, &arena), a.has) || !relations_hold)
            cr_assert_fail("round %u", round);
    }
    rx_arena_free(&arena);
}

Test(set, a_missing_operand_fails_the_result)
{
    RxArena arena = {0};
    RxSetBuilder builder = {0};
    rx_set_add_range(&builder, 'a', 'z');
    rx_set_subtract(&builder, NULL);
    rx_set_negate(&builder, RX_MAX_BYTE);
    cr_expect_null(rx_set_finish(&builder, &arena));
    rx_arena_free(&arena);
}
