/* Each case must give its answer plain, recorded, and recorded with optimisations. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/base/array.h"
#include "tests/support/bench.h"
#include "tests/support/engine.h"

TestSuite(match, .timeout = 120);

typedef struct {
    const char *pattern, *subject, *expected;
    RxOptionSet options;
    const char *flavor;
    RxNewline newline;
    bool all;
} Case;

static void check(Case c)
{
    RxSearch search = {.all = c.all};
    for (int optimize = 0; optimize <= 1; optimize++) {
        RxPattern *pattern =
            compiled(c.pattern, (RxSetup){.flavor = c.flavor ? rx_flavor_named(c.flavor) : NULL,
                                          .options = c.options,
                                          .newline = c.newline,
                                          .optimize = optimize});
        RxTrace *trace = recorded(pattern, rx_text(c.subject), search);
        Outcome ways[] = {outcome_of_matching(pattern, rx_text(c.subject), search),
                          outcome_of_trace(pattern, trace)};
        for (size_t i = 0; i < RX_COUNT_OF(ways); i++)
            cr_expect_str_eq(ways[i].text, c.expected, "%s: %s, not %s", c.pattern, ways[i].text,
                             c.expected);
        rx_trace_free(trace);
        rx_pattern_free(pattern);
    }
}

#define CHECK(...) check((Case){.pattern = __VA_ARGS__})

Test(match, repeats)
{
    CHECK("(\\w+)(\\d+)", "v128", "0-4 0-3 3-4");
    CHECK("(\\w+?)(\\d+)", "v128", "0-4 0-1 1-4");
    CHECK("\\w++\\d", "v128", "no");
    CHECK("x{2,3}?y", "xxxxy", "1-5");
    CHECK("(?:xy){2,3}", "xyxyxyxy", "0-6");
    CHECK("(x|xy){2}+z", "xxyz", "no");
    CHECK("(x*)*y", "xxy", "0-3 2-2");
    CHECK("(x?){3}y", "xy", "0-2 1-1");
    CHECK("(x){0}y(?1)", "yx", "0-2 u");
    CHECK("(?:(?:[a-c]|yz)+){2}", "ab!", "0-2");
    CHECK("\"(\\\\.|[^\"])*\"", "\"a\\\"bé\"", "0-8 5-7", RX_UTF);
}

Test(match, wide_characters)
{
    CHECK("(.+)(.)", "añé", "0-5 0-3 3-5", RX_UTF);
    CHECK("[^\\x{100}-\\x{200}]z", "Őz", "no", RX_UTF);
    CHECK("\\bé\\w+", "né été", "4-9", RX_UTF | RX_UCP);
    CHECK("(\\X+)\\X", "e\xCC\x81o\xCC\x81", "0-6 0-3", RX_UTF);
    CHECK("(é)\\1", "éÉ", "0-4 0-2", RX_UTF | RX_CASELESS);
    CHECK("(?<=é.)x", "éñx", "4-5", RX_UTF);
    CHECK("\\C", "é", "0-1", RX_UTF);
}

Test(match, assertions_and_conditions)
{
    CHECK("(?<=\\$)\\d+(?!%)", "5 $12% $7", "3-4; 8-9", .all = true);
    CHECK("(?<=ab?|c)x", "bx abx", "5-6");
    CHECK("(?=(\\w+))\\1!", "hi!", "0-3 0-2");
    CHECK("(*napla:(\\w+))\\1i", "hi!", "0-2 0-1");
    CHECK("(<)?\\w(?(1)>)", "<a b", "1-2 u");
    CHECK("(?(?=\\d)\\d\\d|\\w)", "1a", "1-2");
    CHECK("(\\w+) (*scs:(1).*x$)", "ab box ", "3-7 3-6");
    CHECK("(*sr:\\w+)", "abαβ", "0-2", RX_UTF | RX_UCP);
}

Test(match, calls)
{
    CHECK("\\((?:[^()]|(?R))*\\)", "(a(b)", "2-5");
    CHECK("^(x|xy)-(?1)$", "x-xy", "0-4 0-1");
    CHECK("^(x|xy)-(?1)$", "x-xy", "no", .flavor = "pcre1");
    CHECK("^(?1(2))=\\2$(?(DEFINE)(<(.)>))", "<q>=q", "0-5 u 1-2");
    CHECK("(?R)x", "xx", "limit");
    CHECK("((?1)x)", "", "no");
    CHECK("^(|(?1)x)$", "xxx", "0-3 0-3");
    CHECK("^(|(?1)x)$", "xxx", "limit", .flavor = "pcre2-10.42");
}

Test(match, verbs)
{
    CHECK("(*ACCEPT)?.", "b", "0-1", RX_ENDANCHORED | RX_NOTEMPTY_ATSTART);
    CHECK("x+(*COMMIT)y", "xxz xy", "no");
    CHECK("(*COMMIT)xy", "zxy", "1-3");
    CHECK("(*COMMIT)x?x", "zx", "no");
    CHECK("(*COMMIT)xy", "zxy", "no", RX_NO_START_OPTIMIZE);
    CHECK("\"[^\"]*\"(*SKIP)(*F)|\\w", "\"a\" b", "4-5");
    CHECK("x(*:one)y(*SKIP:one)z|y", "xy", "1-2");
    CHECK("(?:x+(*THEN)xy|x)y", "xxy", "1-3");
    CHECK("(x(*ACCEPT)y)z", "x", "0-1 0-1");
    CHECK("(*ACCEPT)|.", "c", "1-1", RX_ENDANCHORED);
    CHECK("x(*:m)y", "xzy", "no mark m");
    CHECK("y(*:m)y", "yz", "no");
    CHECK("x\\Ky", "xy", "1-2");
}

Test(match, all_matches_and_newlines)
{
    CHECK("a*\\G", "a", "0-0; 1-1", .flavor = "pcre1", .all = true);
    CHECK("x*", "axx", "0-0; 1-3; 3-3", .all = true);
    CHECK("|x", "x", "0-0; 0-1; 1-1", .all = true);
    CHECK("\\G\\d", "12 3", "0-1; 1-2", .all = true);
    CHECK("^\\w$", "a\r\nb\r\n", "0-1; 3-4", RX_MULTILINE, .newline = RX_NEWLINE_CRLF, .all = true);
    CHECK(".+", "a\rb\r\nc", "0-3; 5-6", .newline = RX_NEWLINE_CRLF, .all = true);
    CHECK("b", "a\nb", "no", RX_FIRSTLINE);
    CHECK("x*", "ax", "1-2", RX_NOTEMPTY);
}

Test(match, what_other_flavors_keep)
{
    CHECK("(?!(x)y)x", "xz", "0-1 0-1", .flavor = "perl");
    CHECK("^(?:x(y)?)+$", "xyx", "0-3 u", .flavor = "perl");
    CHECK("(?>(x))y|(x)z", "xz", "0-2 0-1 0-1", .flavor = "pcre-classic");
    CHECK("(?!x(*COMMIT)y)xz|xw", "xw", "no", .flavor = "perl");
    CHECK("masse", "Maße", "0-5", RX_UTF | RX_CASELESS, "perl");
    CHECK("maße", "MASSE", "0-5", RX_UTF | RX_CASELESS, "perl");
    CHECK("masse", "Maße", "no", RX_UTF | RX_CASELESS);
}

Test(match, answers_on_explosive_patterns)
{
    RxText subject = bench_repeat("x", 200, "!y");
    CHECK("^(x+)+y", subject.data, "no");
    CHECK("^(?:x|xx|x?x)*?y", subject.data, "no");
    CHECK("^(x{1,4}){1,150}y", subject.data, "no");
    CHECK("(x+x+)+y|!", subject.data, "200-201 u");
    bench_free(subject);
}

/* Every length and place, so that each part of the vector scans has its turn. */
Test(match, scans_find_the_first_place)
{
    static const char *const PATTERNS[] = {"ÿz", "(?i)ÿZ", "[^.]+", "(?:q|ÿ)z+"};
    for (size_t i = 0; i < RX_COUNT_OF(PATTERNS); i++) {
        for (uint32_t before = 0; before < 100; before++) {
            char subject[256];
            char expected[32];
            RxText dots = bench_repeat(".", 100, "");
            snprintf(subject, sizeof subject, "%.*sÿz%.*s", (int)before, dots.data,
                     (int)(before * 7 % 50), dots.data);
            snprintf(expected, sizeof expected, "%u-%u", before, before + 3);
            CHECK(PATTERNS[i], subject, expected, RX_UTF);
            bench_free(dots);
        }
    }
}

static RxStatus status_of(const char *source, RxText subject, RxSearch search)
{
    RxPattern *pattern = compiled(source, (RxSetup){.options = RX_UTF});
    RxError error;
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search, &error);
    RxStatus status = matcher ? rx_matcher_next(matcher, NULL, &error) : error.status;
    rx_matcher_free(matcher);
    rx_pattern_free(pattern);
    return status;
}

/* The scans take 4,096 starts at a time. */
Test(match, scans_lose_nothing_where_their_stretches_meet)
{
    static const char *const PATTERNS[] = {"abcd", "(?i)[a-b]Bc[^.]", "\\w+d", "\\babcd\\b"};
    RxText dots = bench_repeat(".", 8300, "");
    for (size_t i = 0; i < RX_COUNT_OF(PATTERNS); i++) {
        for (int before = 4020; before < 4170; before++) {
            static char subject[8400];
            char expected[64];
            snprintf(subject, sizeof subject, "%.*sabcd%.4092sabcd%.*s", before, dots.data,
                     dots.data, before % 7 * 11, dots.data);
            snprintf(expected, sizeof expected, "%d-%d; %d-%d", before, before + 4, before + 4096,
                     before + 4100);
            CHECK(PATTERNS[i], subject, expected, .all = true);
        }
    }
    bench_free(dots);
}

Test(match, a_search_starts_near_an_anchored_end)
{
    CHECK("\\w+$", "one two three\n", "8-13");
    CHECK("b{1,3}\\Z", "bbbbbbbb\r\n", "5-8", .newline = RX_NEWLINE_CRLF);
    CHECK("é?$", "éééé\xE2\x80\xA8", "6-8; 8-8; 11-11", RX_UTF, .newline = RX_NEWLINE_ANY,
          .all = true);
    CHECK("(?m)\\w+$", "one\ntwo three", "0-3");
    CHECK("a$\\n", "aaaaaa\n", "5-7");
}

static bool say_stop(uint64_t executed, void *data)
{
    (void)data;
    return executed == 0;
}

Test(match, budgets_and_bad_subjects)
{
    RxText subject = bench_repeat("x", 5000, "!y");
    cr_expect_eq(
        status_of("^(x+)+y", subject, (RxSearch){.no_fast_forward = true, .max_steps = 9999}),
        RX_STEP_LIMIT);
    cr_expect_eq(
        status_of("^(x+)+y", subject, (RxSearch){.no_fast_forward = true, .poll = say_stop}),
        RX_STOPPED);
    cr_expect_eq(status_of("^(..|y)*$", subject, (RxSearch){.max_memory = 20000}), RX_MEMORY_LIMIT);
    cr_expect_eq(status_of("x", subject, (RxSearch){.offset = 6000}), RX_BAD_SUBJECT);
    cr_expect_eq(status_of("x", rx_text("é"), (RxSearch){.offset = 1}), RX_BAD_SUBJECT);
    cr_expect_eq(status_of("x", rx_text("x\xFF"), (RxSearch){0}), RX_BAD_SUBJECT);
    bench_free(subject);
}

Test(match, a_matcher_counts_its_work_as_the_budget_does)
{
    RxPattern *pattern = rx_compile_with(rx_text("^(?:a|a)*[bc]"), NULL, NULL);
    RxText subject = rx_text("aaaaaaaaaa");
    RxSearch search = {.no_fast_forward = true};
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search, NULL);
    cr_expect_eq(rx_matcher_next(matcher, NULL, NULL), RX_NO_MATCH);
    uint64_t work = rx_matcher_work(matcher);
    rx_matcher_free(matcher);
    cr_expect_gt(work, 1024);
    for (uint64_t halves = 1; halves <= 3; halves += 2) {
        search.max_steps = work * halves / 2;
        matcher = rx_matcher_new(pattern, subject, &search, NULL);
        cr_expect_eq(rx_matcher_next(matcher, NULL, NULL),
                     halves == 1 ? RX_STEP_LIMIT : RX_NO_MATCH);
        rx_matcher_free(matcher);
    }
    rx_pattern_free(pattern);
}

#define EMOJI "\U0001F600"

Test(match, javascript)
{
    const char *js = "javascript";
    CHECK("^(.)(.)$", EMOJI, "0-4 0-2 2-4", .flavor = js);
    CHECK("^.$", EMOJI, "0-4", RX_UNICODE, js);
    CHECK("\\ude00", "a" EMOJI, "3-5", .flavor = js);
    CHECK("(.+).", EMOJI EMOJI, "0-8 0-6", .flavor = js);
    CHECK("(.).\\1", EMOJI "\U0001F680", "0-6 0-2", .flavor = js);
    CHECK("(.).\\1", EMOJI "\U0001F170", "no", .flavor = js);
    CHECK("(?<=(\\d+)(\\d+))$", "1053", "4-4 0-1 1-4", .flavor = js);
    CHECK("(?<=\\1(a))b", "aab", "2-3 1-2", .flavor = js);
    CHECK("(?<=^(a+?)(?=b)|x)b", "aab", "2-3 0-2", .flavor = js);
    CHECK("(?:(a)|b)*\\1", "ab", "0-2 u", .flavor = js);
    CHECK("(|a)*", "aa", "0-2 1-2", .flavor = js);
    CHECK("(a*)+", "b", "0-0 0-0", .flavor = js);
    CHECK("(?=(a))?", "a", "0-0 u", .flavor = js);
    CHECK("a$", "a\n", "no", .flavor = js);
    CHECK("^", "a\r\nb\n", "0-0; 2-2; 3-3; 5-5", RX_MULTILINE, js, .all = true);
    CHECK("a*?", "a", "0-0; 1-1", .flavor = js, .all = true);
}

Test(match, python)
{
    const char *python = "python";
    CHECK("(?:(?(1)a|()))+", "a", "0-1 0-0", .flavor = python);
    CHECK("^(?:(a(?(1)b|c))x)+$", "acxacx", "0-6 3-5", .flavor = python);
    CHECK("(?:a|ab){2}+", "aba", "no", .flavor = python);
    CHECK("\\B", "", "no", .flavor = python);
    CHECK("|a", "a", "0-0; 0-1; 1-1", .flavor = python, .all = true);
    CHECK("(xa|x\\d|x(?:b|c))+", "xax1xc", "0-6 4-6", .flavor = python);
}

Test(match, java)
{
    const char *java = "java";
    CHECK("(?:^|a){2}b", "ab", "no", .flavor = java);
    CHECK("()*", "a", "0-0 u", .flavor = java);
    CHECK("(?:(a))*ab", "aab", "0-3 1-2", .flavor = java);
    CHECK("(?=(a))b|c", "acc", "1-2 0-1; 2-3 u", .flavor = java, .all = true);
    CHECK("(?<=(a{1,2}))b", "aab", "2-3 1-2", .flavor = java);
    CHECK("\\R\\n", "\r\n", "0-2", .flavor = java);
    CHECK("\\R+\\n", "\r\n", "no", .flavor = java);
    CHECK("\\r$", "\r\n", "no", .flavor = java);
    CHECK("^", "a\r\nb\n", "0-0; 3-3", RX_MULTILINE, java, .all = true);
    CHECK(".*\\n", "a\r\n", "2-3", .flavor = java);
    CHECK("a\\b", "a\xCC\x81", "no", .flavor = java);
    CHECK("\\Ga?", "aba", "0-1; 1-1", .flavor = java, .all = true);
    CHECK("", EMOJI, "0-0; 2-2; 4-4", .flavor = java, .all = true);
}

Test(match, a_grapheme_boundary_in_an_empty_subject)
{
    CHECK("\\b{g}", "", "0-0", .flavor = "java");
    CHECK("\\b{g}", "", "no", .flavor = "perl");
}
