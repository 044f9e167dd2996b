#include <criterion/criterion.h>
#include <unicode/uchar.h>

#include "engine/unicode/case.h"

TestSuite(cases, .timeout = 60);

static RxCharRules rules_of(const char *flavor, RxOptionSet options)
{
    return (RxCharRules){options, rx_ascii_tables(), rx_flavor_named(flavor)};
}

static bool lists(uint32_t code, uint32_t other, const RxCharRules *rules)
{
    uint32_t cases[RX_MAX_CASES], count = rx_cases_of(code, rules, cases);
    for (uint32_t i = 0; i < count; i++)
        if (cases[i] == other)
            return true;
    return false;
}

Test(cases, every_character_is_listed_among_the_cases_of_its_folding)
{
    RxCharRules rules = rules_of("pcre2", RX_UTF);
    for (uint32_t code = 0; code <= RX_MAX_CODE_POINT; code++) {
        uint32_t folded = (uint32_t)u_foldCase((UChar32)code, U_FOLD_CASE_DEFAULT);
        if (folded != code && !(lists(folded, code, &rules) && lists(code, folded, &rules)))
            cr_assert_fail("U+%04X", code);
    }
}

Test(cases, options_and_flavors_decide_the_pairs)
{
    static const struct {
        const char *flavor;
        RxOptionSet options;
        uint32_t a, b;
        bool same;
    } pairs[] = {
        {"pcre2", 0, 'a', 'A', true},
        {"pcre2", 0, 0xE9, 0xC9, false},
        {"pcre2", RX_UCP, 0xE9, 0xC9, true},
        {"pcre1", RX_UCP, 0xE9, 0xC9, false},
        {"pcre2", RX_UTF, 'K', 0x212A, true},
        {"pcre2", RX_UTF | RX_CASELESS_RESTRICT, 'K', 0x212A, false},
        {"pcre2", RX_UTF, 'I', 0x131, false},
        {"pcre2", RX_UTF | RX_TURKISH_CASING, 'I', 0x131, true},
        {"pcre2", RX_UTF | RX_TURKISH_CASING, 'i', 0x130, true},
        {"pcre2", RX_UTF | RX_TURKISH_CASING, 'i', 'I', false},
        {"pcre2", RX_UTF, 0xFB05, 0xFB06, true},
        {"pcre2-10.42", RX_UTF, 0xFB05, 0xFB06, false},
        {"pcre2", RX_UTF, 0x1E900, 0x1E922, true},
        {"pcre1", RX_UTF, 0x1E900, 0x1E922, false},
    };
    for (size_t i = 0; i < RX_COUNT_OF(pairs); i++) {
        RxCharRules rules = rules_of(pairs[i].flavor, pairs[i].options);
        RxArena arena = {0};
        RxSetBuilder builder = {0};
        rx_set_add_range(&builder, pairs[i].b, pairs[i].b + (pairs[i].b == 0x212A ? 500 : 0));
        rx_set_add_other_cases(&(RxSetStore){.arena = &arena}, &builder, &rules);
        rx_arena_free(&arena);
        RxSet closed = rx_set_view(&builder);
        cr_expect_eq(rx_set_has(&closed, pairs[i].a), pairs[i].same, "row %zu", i);
        cr_expect_eq(lists(pairs[i].a, pairs[i].b, &rules), pairs[i].same, "row %zu", i);
        cr_expect_eq(rx_same_caseless(pairs[i].a, pairs[i].b, &rules), pairs[i].same, "row %zu", i);
        rx_set_discard(&builder);
    }
}

Test(cases, a_locale_gives_the_pairs_of_bytes)
{
    RxCharTables tables = *rx_ascii_tables();
    tables.other_case[0xE9] = 0xC9;
    tables.types[0xE9] = RX_CTYPE_ALPHA | RX_CTYPE_LOWER;
    RxCharRules rules = {0, &tables, rx_flavor_at(0)};
    cr_expect(lists(0xE9, 0xC9, &rules));
    cr_expect_eq(rx_change_case(0xE9, RX_CASE_UPPER, &rules), 0xC9);
    cr_expect_eq(rx_change_case(0xE9, RX_CASE_LOWER, &rules), 0xE9);
}
