#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/unicode/segments.h"

TestSuite(segments, .timeout = 60);

#define FLAG_LETTER "\U0001F1E6"
#define JOINER "\u200D"

Test(segments, a_grapheme_follows_the_flavors_rules)
{
    static const struct {
        const char *flavor, *first, *rest;
    } rows[] = {
        {"pcre2", "a", "b"},
        {"pcre2", "\r\n", "\u0301"},
        {"pcre2", "e\u0301\u0302", "e"},
        {"pcre2", "\u1100\u1161\u11A8", "\u1100"},
        {"pcre2", "\u0600a", "b"},
        {"pcre1", "\u0600", "a"},
        {"pcre2", FLAG_LETTER FLAG_LETTER, FLAG_LETTER},
        {"pcre1", FLAG_LETTER FLAG_LETTER FLAG_LETTER, "a"},
        {"pcre2", "👩🏽" JOINER "🚀", "🚀"},
        {"pcre2", "a" JOINER, "🚀"},
        {"pcre2-10.42", "🚀🚀", "a"},
        {"pcre1", "👩", "🏽"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        char text[64];
        snprintf(text, sizeof text, "%s%s", rows[i].first, rows[i].rest);
        cr_expect_eq(rx_grapheme_end(rx_text(text), 0, true, rx_flavor_named(rows[i].flavor)),
                     strlen(rows[i].first), "row %zu", i);
    }
}

Test(segments, the_second_letter_of_a_flag_does_not_start_another)
{
    RxText text = rx_text(FLAG_LETTER FLAG_LETTER FLAG_LETTER FLAG_LETTER);
    cr_expect_eq(rx_grapheme_end(text, 4, true, rx_flavor_at(0)), 8);
    cr_expect_eq(rx_grapheme_end(text, 8, true, rx_flavor_at(0)), 16);
}

Test(segments, script_runs)
{
    static const char *const runs[] = {"",       "\u0378", "site.com", "e\u0301",
                                       "漢あア", "漢한",   "٣٤ب"};
    static const char *const mixed[] = {"a\u0378", "sit\u0435", "あ한", "한漢ㄅ", "٣4"};
    for (size_t i = 0; i < RX_COUNT_OF(runs); i++)
        cr_expect(rx_is_script_run(rx_text(runs[i]), true), "%s", runs[i]);
    for (size_t i = 0; i < RX_COUNT_OF(mixed); i++)
        cr_expect_not(rx_is_script_run(rx_text(mixed[i]), true), "%s", mixed[i]);
}

Test(segments, breaks_fall_where_perl_puts_them)
{
    static const struct {
        RxBreakKind kind;
        const char *marked;
    } rows[] = {
        {RX_BREAK_WORD, ""},
        {RX_BREAK_WORD, "|don't| \u00A0|pay|@|3.50|,| |a:b|\n\n|漢|字|"},
        {RX_BREAK_SENTENCE, "|It is 3.5 m. |Yes? |"},
        {RX_BREAK_LINE, "a |well-|known|"},
        {RX_BREAK_GRAPHEME, "|e\u0301|\r\n|"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        char text[64] = "", found[128] = "";
        for (const char *c = rows[i].marked; *c; c++)
            if (*c != '|')
                strncat(text, c, 1);
        for (uint32_t at = 0; at <= strlen(text); at++) {
            bool is_break = !rx_utf8_is_continuation((uint8_t)text[at]) &&
                            rx_is_break(rx_text(text), at, true, rows[i].kind);
            size_t length = strlen(found);
            snprintf(found + length, sizeof found - length, "%s%.1s", is_break ? "|" : "",
                     text + at);
        }
        cr_expect_str_eq(found, rows[i].marked);
    }
}
