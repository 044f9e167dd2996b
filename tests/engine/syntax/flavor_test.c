#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(flavors, .timeout = 60);

Test(flavors, are_found_by_name)
{
    cr_expect_str_eq(rx_flavor_name(rx_flavor_at(0)), "pcre2");
    cr_expect_str_eq(rx_flavor_title(rx_flavor_named("pcre-classic")), "PCRE 3.9");
    cr_expect_null(rx_flavor_at(RX_FLAVOR_COUNT));
    cr_expect_null(rx_flavor_named("pcre"));
    cr_expect_not(rx_flavor_option_set(rx_flavor_named("pcre-classic")) & RX_UTF);
}

Test(flavors, every_option_belongs_to_some_flavor)
{
    for (size_t i = 0; i < RX_KNOWN_OPTION_COUNT; i++) {
        const RxOption *option = rx_known_option(i);
        cr_expect_eq(rx_known_option_named(option->name), option);
        cr_expect_gt(rx_flavors_with_options(option->bit).count, 0, "%s", option->name);
    }
    cr_expect_null(rx_known_option(RX_KNOWN_OPTION_COUNT));
    cr_expect_null(rx_known_option_named("global"));
}

Test(flavors, every_trait_tells_two_flavors_apart)
{
    for (RxTrait trait = 0; trait < RX_TRAIT_COUNT; trait++) {
        bool differs = false;
        for (size_t i = 1; i < RX_FLAVOR_COUNT; i++)
            differs |= rx_flavor_at(i)->traits[trait] != rx_flavor_at(0)->traits[trait];
        cr_expect(differs, "%s", rx_trait_name(trait));
        cr_expect_str_not_empty(rx_trait_meaning(trait));
    }
}

static void expect_tree_or_error(const RxFlavor *flavor, RxText pattern)
{
    RxError error;
    RxTree *tree = rx_parse(pattern, &(RxSetup){.flavor = flavor}, &error);
    if (!tree && (error.status != RX_BAD_PATTERN || error.span.start > error.span.end ||
                  error.span.end > pattern.length))
        cr_assert_fail("%.*s: %s", (int)pattern.length, pattern.data, error.message);
    rx_tree_free(tree);
}

/* `compare` makes such mixes to find the cause of a difference. */
Test(flavors, any_one_trait_can_be_borrowed)
{
    static const char *const patterns[] = {
        "x(?i)\\x{100}\\400\\81\\8|(?x: y+ ?){,2}",
        "(?<=x?\\R(*ACCEPT)(?(1)y))(z)\\g{ 1 }",
        "[\\d-x[:a:]\\k]\\Q[\\E(?[ \\pL - [x] ])",
        "(*UTF)(?^aa)(?(R1)\\b{wb}|(?{1}))(?R)",
    };
    for (size_t base = 0; base < RX_FLAVOR_COUNT; base++) {
        for (size_t mix = 0; mix < (size_t)RX_TRAIT_COUNT * RX_FLAVOR_COUNT; mix++) {
            RxFlavor flavor = *rx_flavor_at(base);
            size_t trait = mix / RX_FLAVOR_COUNT;
            int32_t borrowed = rx_flavor_at(mix % RX_FLAVOR_COUNT)->traits[trait];
            if (flavor.traits[trait] == borrowed)
                continue;
            flavor.traits[trait] = borrowed;
            for (size_t i = 0; i < RX_COUNT_OF(patterns); i++)
                expect_tree_or_error(&flavor, rx_text(patterns[i]));
        }
    }
}

Test(flavors, a_pattern_can_be_cut_off_anywhere)
{
    static const char pattern[] =
        "(*LIMIT_MATCH=1)(?<id>[^\\x{41}-\\o{132}[:^word:]]{1,2}?)(?(?C'x')(?<!\\k{id})\\N{2}|\\cA)"
        "(?[ !(\\p{L} & [x]) ])(*scs:(1,<id>)(?&id(-1)))(*MARK:m)(?(VERSION>=1.2)\\g<1>)(?#c)";
    rx_tree_free(parse_valid(pattern, NULL));
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        for (size_t start = 0; start < sizeof pattern; start++)
            for (size_t end = start; end < RX_MIN(start + 32, sizeof pattern); end++)
                expect_tree_or_error(rx_flavor_at(i), (RxText){pattern + start, end - start});
}
