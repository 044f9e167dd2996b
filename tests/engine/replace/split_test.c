#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/base/array.h"
#include "tests/support/engine.h"

TestSuite(split, .timeout = 60);

Test(split, follows_each_flavor)
{
    static const struct {
        const char *flavor, *pattern, *subject;
        const char *parts; /* each in brackets, and u for a group that took no part */
        RxOptionSet options;
    } rows[] = {
        {"pcre2", "(,)", ",a,,", "[][a][][]", 0},
        {"pcre2", "x*", "axb", "[][a][][b][]", 0},
        {"perl", "(,)|(;)", ",a,,", "[][,]u[a][,]u[][,]", 0},
        {"perl", "|x", "axb", "[a][][b]", 0},
        {"perl", "^", "a\nb\n", "[a\n][b\n]", 0},
        {"perl", ",", "", "", 0},
        {"javascript", "(,)|(;)", "a,b", "[a][,]u[b]", 0},
        {"javascript", "|x", "axb", "[a][x][b]", 0},
        {"javascript", ",", "a,b,", "[a][b][]", RX_ANCHORED},
        {"javascript", "", "", "", 0},
        {"javascript", ",", "", "[]", 0},
        {"python", "(x)*", "axb", "[]u[a][x][]u[b]u[]", 0},
        {"java", "(,)", ",a,,", "[][a]", 0},
        {"java", "x*", "axb", "[a][][b]", 0},
        {"java", "", "", "[]", 0},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxSetup setup = {.flavor = rx_flavor_named(rows[i].flavor), .options = rows[i].options};
        RxPattern *pattern = compiled(rows[i].pattern, setup);
        RxSpan *parts;
        size_t count;
        cr_expect_leq(rx_split(pattern, rx_text(rows[i].subject), NULL, &parts, &count, NULL),
                      RX_NO_MATCH);
        char text[128] = "";
        for (const RxSpan *part = parts; count > 0; count--, part++) {
            size_t length = strlen(text);
            if (part->start == RX_UNSET)
                snprintf(text + length, sizeof text - length, "u");
            else
                snprintf(text + length, sizeof text - length, "[%.*s]",
                         (int)(part->end - part->start), rows[i].subject + part->start);
        }
        cr_expect_str_eq(text, rows[i].parts, "row %zu gave %s", i, text);
        free(parts);
        rx_pattern_free(pattern);
    }
}

Test(split, the_parts_stay_within_the_memory_limit)
{
    char subject[4000] = "";
    memset(subject, ',', sizeof subject - 1);
    RxPattern *pattern = compiled(",", (RxSetup){0});
    RxSpan *parts;
    size_t count;
    RxSearch search = {.max_memory = 1 << 14};
    cr_expect_eq(rx_split(pattern, rx_text(subject), &search, &parts, &count, NULL),
                 RX_MEMORY_LIMIT);
    cr_expect_null(parts);
    rx_pattern_free(pattern);
}
