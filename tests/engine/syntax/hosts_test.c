/* The grammars of JavaScript, Python and Java. Each result is the real engine's. */
#include <criterion/criterion.h>

#include "engine/unicode/changes.h"
#include "tests/engine/syntax/outline.h"
#include "tests/support/engine.h"

TestSuite(hosts, .timeout = 60);

typedef struct {
    const char *pattern;
    RxOptionSet options;
    const char *subject, *result; /* both NULL where the pattern is refused */
} Case;

static void expect_results(const char *flavor, const Case *cases, size_t count)
{
    for (const Case *each = cases; each < cases + count; each++) {
        RxSetup setup = {.flavor = rx_flavor_named(flavor), .options = each->options};
        if (!each->subject) {
            parse_invalid(each->pattern, &setup);
            continue;
        }
        RxPattern *pattern = compiled(each->pattern, setup);
        Outcome outcome = outcome_of_matching(pattern, rx_text(each->subject), (RxSearch){0});
        cr_expect_str_eq(outcome.text, each->result, "%s gave %s", each->pattern, outcome.text);
        rx_pattern_free(pattern);
    }
}

#define EXPECT_RESULTS(flavor, ...)                        \
    do {                                                   \
        const Case cases[] = {__VA_ARGS__};                \
        expect_results(flavor, cases, RX_COUNT_OF(cases)); \
    } while (0)

#define REFUSED NULL, NULL
#define U RX_UNICODE
#define V RX_UNICODE_SETS
#define CASE RX_CASELESS
#define KELVIN "\xE2\x84\xAA"

/* clang-format off */
Test(hosts, javascript_forgives_without_u)
{
    EXPECT_RESULTS("javascript",
        {"\\G\\h\\pL", 0, "GhpL", "0-4"},
        {"\\xg\\u12\\c-", 0, "xgu12\\c-", "0-8"},
        {"\\3(x)\\9\\477", 0, "\3x9'7", "0-5 1-2"},
        {"\\1(x)", 0, "x", "0-1 0-1"},
        {"[(]\\1", 0, "(\1", "0-2"},
        {"[\\s-p-r]+", 0, "q -pr", "1-5"},
        {"x{,3}]}", 0, "x{,3}]}", "0-7"},
        {"\\k<w>", 0, "k<w>", "0-4"},
        {"(?!y){2}x[^]", 0, "x\n", "0-2"},
        {"x{99999999999}|[]|y", 0, "y", "0-1"},
        {"\\k<w>(?<z>x)", 0, REFUSED}, {"[\\k](?<z>x)", 0, REFUSED}, {"(?<!x)?", 0, REFUSED},
        {"{2}", 0, REFUSED}, {"(?s)x", 0, REFUSED}, {"(?#x)", 0, REFUSED}, {"(?>x)", 0, REFUSED});
}

Test(hosts, javascript_is_strict_with_u)
{
    EXPECT_RESULTS("javascript",
        {"\\u{1F642}\\ud83d\\ude42[\\-]\\/", U, "🙂🙂-/", "0-10"},
        {"^.$", 0, "🙂", "no"},
        {"^.$", U, "🙂", "0-4"},
        {"\\w", CASE, KELVIN, "no"},
        {"\\w", CASE | U, KELVIN, "0-3"},
        {"\\P{Ll}", CASE | U, "x", "0-1"},
        {"\\P{Ll}", CASE | V, "x", "no"},
        {"\\h", U, REFUSED}, {"\\_", U, REFUSED}, {"}", U, REFUSED}, {"\\00", U, REFUSED},
        {"\\2(x)", U, REFUSED}, {"[\\s-z]", U, REFUSED}, {"(?!x)+", U, REFUSED},
        {"\\pL", U, REFUSED}, {"x", U | V, REFUSED});
}

Test(hosts, javascript_has_sets_and_strings_with_v)
{
    EXPECT_RESULTS("javascript",
        {"[[p-z]--q--[x-z]]+", V, "qprx", "1-3"},
        {"[\\p{L}&&[^\\p{ASCII}]]", V, "xé", "1-3"},
        {"[\\q{x|xyz|xy|}]", V, "xyz", "0-3"},
        {"[\\q{x|xyz|}]y", V, "xyz", "0-2"},
        {"[\\q{XY|z}--\\q{xy}]", CASE | V, "xyZ", "2-3"},
        {"(?<=[\\q{xy|y}])z", V, "xyz", "2-3"},
        {"^\\p{RGI_Emoji_Flag_Sequence}$", V, "🇫🇮", "0-8"},
        {"[^\\q{xy}&&x]", V, "x", "0-1"},
        {"[^\\q{xy}--\\q{xy}]", V, REFUSED}, {"\\P{Basic_Emoji}", V, REFUSED},
        {"[p-r--q]", V, REFUSED}, {"[x&&y--z]", V, REFUSED}, {"[xy&&z]", V, REFUSED},
        {"[x&&&y]", V, REFUSED}, {"[|]", V, REFUSED}, {"[..]", V, REFUSED}, {"[x--]", V, REFUSED});
}

Test(hosts, javascript_has_modifiers_and_shared_names)
{
    EXPECT_RESULTS("javascript",
        {"(?i-s:x.)y", RX_DOTALL, "X\nyXzy", "3-6"},
        {"(?:(?<w>x)|(?<w>y))\\k<w>", 0, "yy", "0-2 u 0-1"},
        {"(?<$\\u{77}>x)\\k<$w>", 0, "xx", "0-2 0-1"},
        {"(?<w>x)(?<w>y)", 0, REFUSED}, {"(?<w>x)|(?<w>y)(?:z|(?<w>z))", 0, REFUSED},
        {"(?ss:x)", 0, REFUSED}, {"(?s-s:x)", 0, REFUSED}, {"(?-:x)", 0, REFUSED});
}

Test(hosts, python)
{
    EXPECT_RESULTS("python",
        {"\\w\\d\\s", 0, "é٣\x1F", "0-5"},
        {"(?a)\\w(?u:\\w)", 0, "ééxé", "4-7"},
        {"\\w+", RX_BYTES, "xé", "0-1"},
        {"x\\Z", 0, "x\n", "no"},
        {"(?#\\))(?s) (?x)", RX_EXTENDED, "", "0-0"},
        {"\\U0001F642\\N{digit two}\\170\\v", 0, "🙂2x\v", "0-7"},
        {"x{,}y{,1}", 0, "xxyy", "0-3"},
        {"(?P<w>x)?(?(w)(?P=w)|y)(?(+1)z)", 0, "xxz", "0-3 0-1"},
        {"(xy)(?<=\\1|zz)", 0, "xy", "0-2 0-2"},
        {"I", CASE, "ı", "0-2"},
        {"(ς)\\1", CASE, "σς", "no"},
        {"x(?s)", 0, REFUSED}, {"|(?s)", 0, REFUSED}, {"(?-s)", 0, REFUSED}, {"(?a)(?u)", 0, REFUSED},
        {"(?L)", 0, REFUSED}, {"(?u)", RX_BYTES, REFUSED}, {"\\u0078", RX_BYTES, REFUSED},
        {"\\1(x)", 0, REFUSED}, {"(x\\1)", 0, REFUSED}, {"(?<=(x)\\1)", 0, REFUSED},
        {"(?<=x|yz)", 0, REFUSED}, {"\\777", 0, REFUSED}, {"[\\9]", 0, REFUSED}, {"\\x7", 0, REFUSED},
        {"x{4294967295}", 0, REFUSED}, {"(?(?=x)y)", 0, REFUSED}, {"$?", 0, REFUSED});
}

Test(hosts, java)
{
    EXPECT_RESULTS("java",
        {"[p-z&&[^q]&&[^r-x]y]+", 0, "qpyr", "1-3"},
        {"[^x[y]]", 0, "xyz", "2-3"},
        {"[\\v-\\r][x-[y]]", 0, "\f-", "0-2"},
        {"[x&&&]+", 0, "x&", "0-2"},
        {"(?!(x)y)x", 0, "xz", "0-1 u"},
        {"({1,})*({2})*", 0, "", "0-0 0-0 u"},
        {"x{2}{3}", 0, "xxxxxx", "0-2"},
        {"(x)\\12|\\5", 0, "xx2", "0-3 0-1"},
        {"\\0170\\cj\\x{1F642}\\N{HANGUL SYLLABLES AC01}", 0, "x*🙂각", "0-9"},
        {"( ?<w >[x #c\n y]) \\k <w>{1 ,2}", RX_EXTENDED, " yyy", "1-4 1-2"},
        {"(\\Ex.", RX_LITERAL | CASE, "(\\eX.", "0-5"},
        {"é", CASE, "É", "no"},
        {"(?iu)é", 0, "É", "0-2"},
        {"(?iU)[j-l]\\w", 0, KELVIN "é", "0-5"},
        {"(?iu)[" KELVIN "-\\u212b]", 0, "k", "no"},
        {"x\\b", 0, "xé", "no"},
        {"(?<=x\\d+)y", 0, "x12y", "3-4"},
        {"x{", 0, REFUSED}, {"[&&]", 0, REFUSED}, {"[x[]", 0, REFUSED}, {"[\\b]", 0, REFUSED},
        {"\\E", 0, REFUSED}, {"\\08", 0, REFUSED}, {"(?<w_1>x)", 0, REFUSED},
        {"\\k<w>(?<w>x)", 0, REFUSED}, {"x{2147483648}", 0, REFUSED}, {"(?<=(?:xy)*)", 0, REFUSED},
        {"(?<=(?:x|y){2})", 0, REFUSED}, {"(x)(?<=\\1)", 0, REFUSED},
        {"\\N{HANGUL SYLLABLE GA}", 0, REFUSED});
}
/* clang-format on */

Test(hosts, errors_say_who_has_a_construct_and_what_to_write)
{
    static const struct {
        const char *flavor, *pattern, *message, *hint;
    } rows[] = {
        {"javascript", "(?i)x", "python and java do", "(?i:...)"},
        {"javascript", "x*+", "python and java do", "(?=(a+))\\1"},
        {"javascript", "(?P<w>x)", "perl and python do", "(?<name>...)"},
        {"javascript", "[😀-🙂]", "range 😀-🙂 runs", "flag u"},
        {"python", "x\\z", "perl and java do", "3.14"},
        {"python", "(?<w>x)", "javascript and java do", "(?P<name>...)"},
        {"python", "x(?i)", "must come first", "(?i:...)"},
        {"python", "(?<!x|yz)", "javascript and java allow", "(?<!a)(?<!bc)"},
        {"python", "(?<=x+)", "javascript allows", "capture"},
        {"java", "x{,3}", "must start a count", "{0,5}"},
        {"java", "(x)?(?(1)y)", "perl and python do", "alternatives"},
        {"java", "[x[]", "never closed", "another class"},
        {"pcre2", "\\u00e9", "javascript, python and java", "\\x{00e9}"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxError error = parse_invalid(rows[i].pattern, IN_FLAVOR(rows[i].flavor));
        cr_expect(strstr(error.message, rows[i].message) && strstr(error.hint, rows[i].hint),
                  "%s: %s / %s", rows[i].pattern, error.message, error.hint);
    }
}

Test(hosts, notes_point_at_what_silently_means_something_else)
{
    static const struct {
        const char *flavor, *pattern, *subject;
        const char *place, *words; /* NULL where no note is due */
    } rows[] = {
        {"javascript", "\\Ax\\A", "", "\\A", "write ^"},
        {"javascript", "x\\G", "", "\\G", "flag y"},
        {"javascript", "\\p{L}", "", "\\p", "add the flag u"},
        {"javascript", "x🙂+", "", "🙂", "only the second"},
        {"javascript", "(x)\\2", "", "\\2", "no group 2"},
        {"javascript", "[[:digit:]]", "", "[:digit:]", "[0-9]"},
        {"javascript", "(?i:x|[y])", "", "[y]", "by a bug"},
        {"javascript", "(?i:[y]|x)\\/\\-\\d", "", NULL, NULL},
        {"python", "x|\\B", "", "\\B", "3.14"},
        {"python", "x|\\B", "y", NULL, NULL},
        {"python", "[x&&y]", "", "&&", "later version"},
        {"java", "x\\b", "xé", "\\b", "Java 19"},
        {"java", "x\\b", "xy", NULL, NULL},
        {"java", "(?U)x\\b", "xé", NULL, NULL},
        {"java", "x+{2}", "", "{2}", "does nothing"},
        {"java", "(?<=x+y+)", "", "(?<=x+y+)", "miscounts"},
        {"java", "(?:(x)+,)*", "", "(x)+", "earlier round"},
        {"java", "(?:(x+),)*(y)+", "", NULL, NULL},
        {"java", "(?<=zx+)", "", NULL, NULL},
        {"java", "(?<=\\x{1F642})", "🙂", "\\x{1F642}", "U+FFFF"},
        {"pcre1", "\\y[[:digit:]]", "", NULL, NULL},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxTree *tree = parse_valid(rows[i].pattern, IN_FLAVOR(rows[i].flavor));
        const RxPatternNote *note = tree->notes;
        bool shown = tree->note_count == 1 && rx_note_concerns(note, rx_text(rows[i].subject));
        cr_expect(tree->note_count <= 1 && shown == (rows[i].place != NULL), "%s", rows[i].pattern);
        if (shown && rows[i].place)
            cr_expect(
                rx_text_equal(rx_text_slice(tree->source, note->span), rx_text(rows[i].place)) &&
                    strstr(note->text, rows[i].words),
                "%s: %s", rows[i].pattern, note->text);
        rx_tree_free(tree);
    }
}

Test(hosts, a_tree_says_when_characters_that_icu_lacks_could_matter)
{
    RxFlavor future = *rx_flavor_named("pcre2");
    future.traits[RX_TRAIT_UNICODE_VERSION] = 99;
    static const struct {
        const char *pattern;
        bool may_differ;
    } rows[] = {
        {"\\w\\x{378}", false},
        {"\\p{Lu}\\P{L}[\\x{80}-\\x{10FFFF}]é", false},
        {"\\p{Greek}x", false},
        {"\\p{Lu}\\x{378}", true},
        {"[\\p{Lu}\\x{370}-\\x{3FF}]", true},
        {"\\p{Lu}\\p{Arabic}", true},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        RxTree *tree =
            parse_valid(rows[i].pattern, &(RxSetup){.flavor = &future, .options = RX_UTF});
        if (rows[i].may_differ || rx_changes_are_known())
            cr_expect_eq(tree->unicode_may_differ, rows[i].may_differ, "%s", rows[i].pattern);
        rx_tree_free(tree);
    }
}
