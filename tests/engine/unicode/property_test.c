#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "engine/unicode/classes.h"
#include "engine/unicode/property.h"

TestSuite(property, .timeout = 60);

static RxArena arena;

static void free_arena(void)
{
    rx_arena_free(&arena);
}

static const RxSet *property(const char *flavor, RxOptionSet options, const char *name,
                             RxError *error)
{
    RxCharRules rules = {RX_UTF | options, rx_ascii_tables(), rx_flavor_named(flavor)};
    return rx_property_set(&(RxSetStore){.arena = &arena}, rx_text(name), false, &rules,
                           (RxSpan){1, 2}, error);
}

Test(property, each_flavor_has_its_own_names_and_members, .fini = free_arena)
{
    static const struct {
        const char *flavor, *name;
        RxOptionSet options;
        uint32_t in, out;
    } rows[] = {
        {"pcre2", " l_u", 0, 'A', 'a'},
        {"pcre2", " ^ Lu", 0, 'a', 'A'},
        {"pcre2", "Lu", RX_CASELESS, 'a', 0x5D0},
        {"pcre2-10.42", "Lu", RX_CASELESS, 'A', 'a'},
        {"pcre2", "Hiragana", 0, 0x30FC, 'a'},
        {"pcre2", "sc=Hira", 0, 0x3042, 0x30FC},
        {"pcre1", "Hiragana", 0, 0x3042, 0x30FC},
        {"pcre2", "Common", 0, 0x30FC, 'a'},
        {"perl", "Common", 0, '1', 0x30FC},
        {"pcre2", "bc:AL", 0, 0x627, 0x5D0},
        {"pcre2", "Bidi_M", 0, '(', 'a'},
        {"pcre2", "Xwd", 0, 0x300, '-'},
        {"pcre2-10.42", "Xwd", 0, '_', 0x300},
        {"pcre1", "Xuc", 0, '@', 'a'},
        {"pcre1", "L&", 0, 'a', 0x1E900},
        {"pcre1", "Cn", 0, 0x1E900, 'a'},
        {"pcre2", "L", 0, 0x10570, '1'},
        {"javascript", "Script_Extensions=Hira", 0, 0x30FC, 'a'},
        {"javascript", "Lu", RX_CASELESS | RX_UNICODE, 'a', '1'},
        {"javascript", "Assigned", 0, 'a', 0x378},
        {"java", "Lower", 0, 'a', 0xE9},
        {"java", "lower", RX_UCP, 0xE9, 'A'},
        {"java", "IsXDigit", 0, 0x663, 'g'},
        {"java", "InLatin-1 Supplement", 0, 0xE9, 'a'},
        {"java", "javaWhitespace", 0, 0x1C, 0xA0},
        {"java", "L", 0, 'a', 0x10570},
        /* What Unicode has changed, as each flavor's version had it, whichever ICU is installed. */
        {"perl", "Latin", 0, 'a', 0x301},
        {"pcre2-10.42", "Latin", 0, 'a', 0x301},
        {"pcre2", "Latin", 0, 0x301, '1'},
        {"perl", "Alphabetic", 0, 'a', 0xC04},
        {"pcre2", "Alphabetic", 0, 0xC04, '1'},
        {"java", "Mn", 0, 0x1734, 'a'},
        {"perl", "Mn", 0, 0x300, 0x1734},
        {"pcre2", "Ll", 0, 0x295, 'A'},
        {"javascript", "Ll", 0, 'a', 0x295},
        {"perl", "IsLower", 0, 0xAA, 'A'},
        {"perl", "IsLower", RX_CASELESS, 'A', '1'},
        {"perl", "L_", 0, 'a', 0x5D0},
        {"perl", "InGreek", 0, 0x378, 0x1F00},
        {"perl", "Category: Letter", 0, 'a', '1'},
        {"perl", "nv=+1/2", 0, 0xBD, '1'},
        {"perl", "PosixAlpha", 0, 'a', 0xE9},
        {"perl", "XPosixPunct", 0, '$', 0xA3},
        {"perl", "Alpha=No", 0, '1', 'a'},
        {"perl", "Age=V2_1", 0, 0x20AC, 'a'},
        {"perl", "In=2.1", 0, 'a', 0x20AD},
        {"perl", "ccc=230", 0, 0x300, 'a'},
        {"perl", "East_Asian_Width=W", 0, 0x3042, 'a'},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        const RxSet *set = property(rows[i].flavor, rows[i].options, rows[i].name, NULL);
        cr_expect(set && rx_set_has(set, rows[i].in) && !rx_set_has(set, rows[i].out), "%s in %s",
                  rows[i].name, rows[i].flavor);
    }
}

Test(property, an_error_names_the_flavors_that_know_the_property, .fini = free_arena)
{
    static const struct {
        const char *flavor, *name, *message, *hint;
    } rows[] = {
        {"pcre2", "Letter", "known to perl and javascript", "\\p{L}"},
        {"pcre1", "lu", "known to pcre2, pcre2-10.42 and perl", "\\p{Lu}"},
        {"perl", "Xan", "known to pcre2, pcre2-10.42 and pcre1", ""},
        {"pcre1", "Adlam", "known to pcre2,", ""},
        {"pcre2", "Jpan", "no Unicode property \"Jpan\"", "Greek"},
        {"javascript", "Greek", "pcre1 and perl", "\\p{Script=Greek}"},
        {"javascript", "letter", "known to perl", "\\p{L}"},
        {"javascript", "RGI_Emoji", "needs the flag v", ""},
        {"java", "Greek", "pcre1 and perl", "\\p{IsGreek}"},
        {"java", "L&", "pcre1 and perl", "\\p{LC}"},
        {"java", "IsEmoji", "known to perl", "version 21"},
        {"java", "InLatin1Supplement", "known to perl", "\\p{InLatin_1_Supplement}"},
        {"java", "InToto", "known to perl", ""},
        {"perl", "nv=1/0", "no Unicode property", ""},
        {"perl", "", "no Unicode property", ""},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxError error = {0};
        cr_expect_null(property(rows[i].flavor, 0, rows[i].name, &error));
        cr_expect(error.status == RX_BAD_PATTERN && error.span.start == 1 &&
                      strstr(error.message, rows[i].message) && strstr(error.hint, rows[i].hint),
                  "%s: %s", rows[i].name, error.message);
    }
}

Test(property, classes_follow_options_and_flavor, .fini = free_arena)
{
    static const struct {
        const char *flavor;
        RxOptionSet options;
        RxClassKind kind;
        uint32_t in, out;
    } rows[] = {
        {"pcre2", RX_UTF, RX_CLASS_WORD, '_', 0xE9},
        {"perl", RX_UTF, RX_CLASS_WORD, 0xE9, 0xB2},
        {"pcre2", RX_UTF | RX_UCP, RX_CLASS_DIGIT, 0x663, 0xB2},
        {"pcre2", RX_UTF | RX_UCP | RX_ASCII_BSD, RX_CLASS_DIGIT, '3', 0x663},
        {"pcre2", RX_UTF | RX_UCP, RX_CLASS_POSIX_XDIGIT, 0xFF10, 'g'},
        {"pcre2", RX_UTF | RX_UCP | RX_ASCII_DIGIT, RX_CLASS_POSIX_XDIGIT, 'f', 0xFF10},
        {"pcre1", RX_UTF | RX_UCP, RX_CLASS_POSIX_CNTRL, 0x7F, 0x9F},
        {"pcre2", RX_CASELESS, RX_CLASS_POSIX_LOWER, 'A', '1'},
        {"pcre2", RX_UTF | RX_UCP | RX_CASELESS, RX_CLASS_POSIX_LOWER, 'a', 'A'},
        {"pcre2", 0, RX_CLASS_POSIX_BLANK, '\t', '\v'},
        {"pcre2", 0, RX_CLASS_HORIZONTAL, 0xA0, 0x2000},
        {"perl", RX_UTF, RX_CLASS_HORIZONTAL, 0x2000, 0x180E},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxSetStore store = {.arena = &arena};
        RxCharRules rules = {rows[i].options, rx_ascii_tables(), rx_flavor_named(rows[i].flavor)};
        const RxSet *set = rx_class_set(&store, rows[i].kind, false, &rules);
        const RxSet *opposite = rx_class_set(&store, rows[i].kind, true, &rules);
        cr_expect(rx_set_has(set, rows[i].in) && !rx_set_has(set, rows[i].out), "row %zu", i);
        cr_expect_eq(rx_set_size(set) + rx_set_size(opposite), rx_max_code(rules.options) + 1);
        cr_expect_eq(rx_class_set(&store, rows[i].kind, false, &rules), set, "it is remembered");
    }
}

Test(property, characters_have_perls_names)
{
    static const struct {
        const char *name;
        uint32_t code;
    } rows[] = {{"DIGIT ONE", '1'},     {"LINE FEED", '\n'},    {"NBSP", 0xA0},
                {"greek:Sigma", 0x3A3}, {"greek:sigma", 0x3C3}, {"hebrew:alef", 0x5D0}};
    uint32_t code = 0;
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++)
        cr_expect(rx_character_named(rx_text(rows[i].name), &code) && code == rows[i].code, "%s",
                  rows[i].name);
    cr_expect_not(rx_character_named(rx_text("digit one"), &code));
    cr_expect_not(rx_character_named(rx_text("DIGIT ELEVEN"), &code));
}
