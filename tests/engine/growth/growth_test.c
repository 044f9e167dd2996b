#include <criterion/criterion.h>

#include "engine/base/array.h"
#include "engine/growth/growth.h"
#include "engine/tree/tree.h"
#include "tests/support/engine.h"

TestSuite(growth, .timeout = 600);

static RxDiagnosis *diagnose_with(const char *source, RxSetup setup, uint64_t work)
{
    RxError error;
    RxDiagnosis *diagnosis =
        rx_diagnose_call(rx_text(source), &setup, false, &(RxEffort){.work = work}, &error);
    cr_assert(diagnosis, "%s: %s", source, error.message);
    return diagnosis;
}

static RxDiagnosis *diagnose(const char *source)
{
    return diagnose_with(source, (RxSetup){.options = RX_UTF}, 0);
}

static RxText repeated(const char *piece, size_t times, const char *tail, RxArena *arena)
{
    RxWitness family = {.parts[0].pump = rx_text(piece), .part_count = 1, .suffix = rx_text(tail)};
    return rx_witness_text(&family, (uint32_t)times, arena);
}

typedef struct {
    const char *pattern, *growth;
} Verdict;

static void expect_verdicts(const Verdict *verdicts, size_t count, bool proved)
{
    for (size_t i = 0; i < count; i++) {
        RxDiagnosis *d = diagnose(verdicts[i].pattern);
        cr_expect_str_eq(rx_growth_name(d->growth), verdicts[i].growth, "%s is %s",
                         verdicts[i].pattern, rx_growth_name(d->growth));
        cr_expect_eq(d->proved, proved, "%s", verdicts[i].pattern);
        rx_diagnosis_free(d);
    }
}

Test(growth, is_proved_for_plain_patterns)
{
    static const Verdict verdicts[] = {
        {"", "linear"},
        {"^\\d{4}-\\d\\d$", "linear"},
        {"^(\\w+,)*$", "linear"},
        {"\\d+px", "quadratic"},
        {"^(xy)*(xy)*$", "quadratic"},
        {"x*x*y", "cubic"},
        {"^x*x*-y*y*-z*z*$", "quartic"},
        {"^(x+)+$", "exponential"},
        {"^(x|xy|y)*$", "exponential"},
        {"^(?:x(|))*$", "exponential"},
        {"(?i)^(k|\\x{212a})*$", "exponential"},
        {"^(\\p{Lu}|\\p{Greek})*$", "exponential"},
    };
    expect_verdicts(verdicts, RX_COUNT_OF(verdicts), true);
}

Test(growth, respects_priorities)
{
    static const Verdict verdicts[] = {
        {"(x|x)*", "linear"},
        {"(?s)^(x|x)*.*$", "linear"},
        {"(?s)^(?:.*$|(x|x)*y)", "linear"},
        {"(?s)^(?:(x|x)*y|.*$)", "exponential"},
        {"id=[^;]{1,80} name=(.*)", "linear"},
    };
    expect_verdicts(verdicts, RX_COUNT_OF(verdicts), true);
}

Test(growth, models_assertions_and_cuts)
{
    static const Verdict verdicts[] = {
        {"^(x++)+$", "linear"},
        {"^(?>x|x)*$", "linear"},
        {"^(?>(x+)+y)", "exponential"},
        {"^(?:xy|(?!xy).)*$", "linear"},
        {"^(?=(x+)+y)", "exponential"},
        {"^(?:(?=.*z).)*$", "quadratic"},
        {"(?<!\\d)\\d+px", "linear"},
        {"\\b\\w+=", "linear"},
        {"\\B\\w+=", "quadratic"},
        {"(?m)^\\s*x", "quadratic"},
        {"^(?:(?=x)+x)*$", "exponential"},
        {"^(?(?=x)(x+)+|y)$", "exponential"},
        {"^(x+)(?1)$", "quadratic"},
    };
    expect_verdicts(verdicts, RX_COUNT_OF(verdicts), true);
}

Test(growth, searches_where_it_cannot_prove)
{
    static const Verdict verdicts[] = {
        {"(['\"])(?:(?!\\1).)*\\1", "linear"},
        {"^(?:(?=(\\w+))\\1-?)*$", "linear"},
        {"^\\w+(*PRUNE)=", "linear"},
        {"^(<(?:[^<>]++|(?1))*+>)", "linear"},
        {"<(?:[^<>]++|(?R))*+>", "quadratic"},
        {"^(x+)\\1+$", "quadratic"},
        {"^(?:a(*THEN)z|[ab])c*c*!", "quadratic"},
        {"^([^a](?1)?)$", "quadratic"},
    };
    expect_verdicts(verdicts, RX_COUNT_OF(verdicts), false);
    static const Verdict explosions[] = {
        {"(['\"])(?:\\\\?.)*?\\1", "exponential"},
        {"^(<(?1)>|<(?1)/|x)$", "exponential"},
        {"(x)?(?(1)(y+)+|z)$", "exponential"},
    };
    expect_verdicts(explosions, RX_COUNT_OF(explosions), true);
}

Test(growth, counts_that_allow_a_long_wait_are_not_linear)
{
    static const char *const patterns[] = {"^(x|x){40}$", "^(\\w{1,15}-?){1,15}$",
                                           ".{0,150}.{0,150}="};
    for (size_t i = 0; i < RX_COUNT_OF(patterns); i++) {
        RxDiagnosis *d = diagnose(patterns[i]);
        cr_expect(d->capped && d->second_length > 0, "%s", patterns[i]);
        rx_diagnosis_free(d);
    }
    expect_verdicts((Verdict[]){{"^(x|x){1,8}$", "linear"}, {".{0,150}=", "linear"}}, 2, true);
    expect_verdicts((Verdict[]){{"(|){50}x", "unknown"}}, 1, false);
}

Test(growth, follows_options_and_flavors)
{
    const RxSetup configs[] = {{.options = RX_ANCHORED},
                               {.options = RX_DOTALL},
                               {.newline = RX_NEWLINE_CR},
                               {.newline = RX_NEWLINE_CRLF},
                               {.flavor = rx_flavor_named("perl")},
                               {.options = RX_ANCHORED}};
    const Verdict verdicts[] = {{"\\d+px", "linear"},         {"^(.|\\n)*x", "exponential"},
                                {"^(.|\\r)*x", "linear"},     {"y*x", "quadratic"},
                                {"y(*THEN)y*x", "quadratic"}, {"", "linear"}};
    for (size_t i = 0; i < RX_COUNT_OF(configs); i++) {
        RxDiagnosis *d = diagnose_with(verdicts[i].pattern, configs[i], 0);
        cr_expect_str_eq(rx_growth_name(d->growth), verdicts[i].growth, "%s", verdicts[i].pattern);
        rx_diagnosis_free(d);
    }
}

Test(growth, blames_the_right_part)
{
    static const struct {
        const char *pattern;
        RxCause cause;
        const char *first, *second, *shared;
    } cases[] = {
        {"^-(\\d+,?)*$", RX_CAUSE_NESTED, "\\d+", "(\\d+,?)*", "11"},
        {"^(?:\\d|-|\\w)+$", RX_CAUSE_OVERLAP, "\\d", "\\w", "1"},
        {"^=\\d*\\w+$", RX_CAUSE_TRADE, "\\d*", "\\w+", "11"},
        {"^(?:#\\d+|\\w)*$", RX_CAUSE_TRADE, "\\d+", "\\w", "11"},
        {"-|[x-z]+=", RX_CAUSE_SLIDE, "[x-z]+", "", "xx"},
        {"(x)?(?(1)(y+)+|z)$", RX_CAUSE_NESTED, "y+", "(y+)+", "yy"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxText source = rx_text(cases[i].pattern);
        RxDiagnosis *d = diagnose(cases[i].pattern);
        const RxBlame *blame = &d->blame;
        cr_expect_eq(blame->cause, cases[i].cause, "%s", source.data);
        cr_expect(rx_text_equal(rx_text_slice(source, blame->culprits[0]), rx_text(cases[i].first)),
                  "%s", source.data);
        cr_expect(
            rx_text_equal(rx_text_slice(source, blame->culprits[1]), rx_text(cases[i].second)),
            "%s", source.data);
        cr_expect_str_eq(blame->shared.data, cases[i].shared, "%s: %s", source.data,
                         blame->shared.data);
        for (const RxWay *way = blame->ways; way < blame->ways + 2; way++)
            cr_expect_eq(way->pieces[way->count - 1].text.end, blame->shared.length);
        cr_expect_eq(d->only_sliding, cases[i].cause == RX_CAUSE_SLIDE);
        rx_diagnosis_free(d);
    }
}

Test(growth, its_samples_are_what_a_trace_counts)
{
    RxDiagnosis *d = diagnose("^x*x*-y*y*$");
    RxPattern *pattern = compiled("^x*x*-y*y*$", (RxSetup){.options = RX_UTF});
    cr_expect_eq(d->witness.part_count, 1);
    cr_expect_eq(d->worst.part_count, 2);
    RxArena arena = {0};
    for (const RxSample *sample = d->series.samples; sample < d->series.samples + 3; sample++) {
        RxText subject = rx_witness_text(&d->worst, sample->times, &arena);
        RxTrace *trace = recorded(pattern, subject, (RxSearch){.no_fast_forward = true});
        cr_expect_eq(subject.length, sample->length);
        cr_expect(rx_trace_summary(trace)->steps == sample->steps);
        rx_trace_free(trace);
    }
    rx_arena_free(&arena);
    rx_pattern_free(pattern);
    rx_diagnosis_free(d);
}

Test(growth, the_length_of_a_second_is_about_right)
{
    static const char *const patterns[] = {"^(x+)+$", "x+y", "x*x*y"};
    for (size_t i = 0; i < RX_COUNT_OF(patterns); i++) {
        RxDiagnosis *d = diagnose(patterns[i]);
        RxPattern *pattern = compiled(patterns[i], (RxSetup){0});
        RxText subject = repeated("x", d->second_length - 1, "!", &d->arena);
        RxTrace *trace = recorded(pattern, subject, (RxSearch){0});
        RxCount seconds = rx_trace_summary(trace)->steps / RX_STEPS_PER_SECOND;
        cr_expect(seconds > 0.5 && seconds < 2.1, "%s: %Lf", patterns[i], seconds);
        rx_trace_free(trace);
        rx_pattern_free(pattern);
        rx_diagnosis_free(d);
    }
}

Test(growth, tells_scans_and_shortcuts_apart)
{
    RxDiagnosis *scanning = diagnose("x++[yz]"), *hidden = diagnose("^(x+)+y");
    cr_expect(scanning->scans_only && !scanning->hidden);
    cr_expect(hidden->hidden && !hidden->scans_only);
    cr_expect_str_eq(hidden->open_suffix.data, "!y");
    rx_diagnosis_free(scanning);
    rx_diagnosis_free(hidden);
}

Test(growth, a_small_budget_never_gives_a_wrong_linear)
{
    size_t unknown = 0;
    for (uint64_t work = 1; work < 1000000; work += work / 4 + 1) {
        RxDiagnosis *d = diagnose_with("^key=(?:[a-f]{2,6}-?)+;(['\"]).*\\1", (RxSetup){0}, work);
        cr_expect_neq(d->growth.kind, RX_GROWTH_LINEAR, "with %lu", work);
        cr_expect(d->growth.kind != RX_GROWTH_UNKNOWN || d->reason);
        unknown += d->growth.kind == RX_GROWTH_UNKNOWN;
        rx_diagnosis_free(d);
    }
    cr_expect_gt(unknown, 0);
}

Test(growth, the_longest_patterns_get_an_answer)
{
    static const char *const pieces[] = {"x", "x*", "(x|y)", "\\b"};
    for (size_t i = 0; i < RX_COUNT_OF(pieces); i++) {
        RxArena arena = {0};
        const char *source = repeated(pieces[i], 20000, "y+z", &arena).data;
        RxDiagnosis *d = diagnose_with(source, (RxSetup){0}, RX_DEFAULT_EFFORT / 100);
        cr_expect(d->growth.kind != RX_GROWTH_LINEAR || i == 0, "%s", pieces[i]);
        rx_diagnosis_free(d);
        rx_arena_free(&arena);
    }
}

static bool refuse(uint64_t executed, void *data)
{
    (void)executed;
    (void)data;
    return false;
}

Test(growth, fails_on_a_bad_pattern_and_when_stopped)
{
    RxError error;
    cr_expect_null(rx_diagnose_call(rx_text("(x"), NULL, false, NULL, &error));
    cr_expect_eq(error.status, RX_BAD_PATTERN);
    cr_expect_null(
        rx_diagnose_call(rx_text("x+y"), NULL, false, &(RxEffort){.poll = refuse}, &error));
    cr_expect_eq(error.status, RX_STOPPED);
}

Test(growth, bounds_are_read_by_name_or_degree)
{
    RxGrowth cubic, five, any, growth;
    cr_assert(rx_growth_named("cubic", &cubic) && rx_growth_named("5", &five) &&
              rx_growth_named("polynomial", &any));
    cr_expect(rx_growth_exceeds(five, cubic) && !rx_growth_exceeds(five, any));
    cr_expect(!rx_growth_named("unknown", &growth) && !rx_growth_named("0", &growth) &&
              !rx_growth_named("", &growth));
}

typedef struct {
    const char *flavor, *pattern, *growth;
    bool all;
} CallVerdict;

static RxDiagnosis *diagnose_call(const char *flavor, const char *source, bool all)
{
    RxError error;
    RxSetup setup = {.flavor = rx_flavor_named(flavor)};
    RxDiagnosis *d = rx_diagnose_call(rx_text(source), &setup, all, NULL, &error);
    cr_assert(d, "%s: %s", source, error.message);
    return d;
}

Test(growth, follows_the_flavor_and_the_call)
{
    static const CallVerdict verdicts[] = {
        {"python", "%\\(([^)]*)\\)s|.", "linear", false},
        {"python", "%\\(([^)]*)\\)s|.", "quadratic", true},
        {"pcre2", "a(?=a*$)", "quadratic", true},
        {"pcre2", "a*b|", "quadratic", true},
        {"pcre2", "\\w+|\\s+|.", "linear", true},
        {"pcre2", "(?:\\G|(?<!a))a+b", "linear", true},
        {"pcre2", "\\w+(*SKIP)=", "linear", false},
        {"pcre2", "a(*SKIP)a*=", "quadratic", false},
        {"pcre2", "^(?:.|\\r)*$", "exponential", false},
        {"javascript", "^(?:.|\\r)*$", "linear", false},
        {"java", "^(?:.|\\x85)*?$", "linear", false},
        {"java", "(?d)^(?:.|\\x85)*?$", "exponential", false},
        {"javascript", "^(?:..|\\ud83d\\ude00)*$", "exponential", false},
        {"python", "^(?:\\w|\\xe9-?)*$", "exponential", false},
        {"java", "^(?:\\w|\\xe9-?)*?$", "linear", false},
    };
    for (const CallVerdict *v = verdicts; v < verdicts + RX_COUNT_OF(verdicts); v++) {
        RxDiagnosis *d = diagnose_call(v->flavor, v->pattern, v->all);
        cr_expect_str_eq(rx_growth_name(d->growth), v->growth, "%s %s is %s", v->flavor, v->pattern,
                         rx_growth_name(d->growth));
        cr_expect(d->proved || strstr(v->pattern, "\\w"), "%s %s", v->flavor, v->pattern);
        rx_diagnosis_free(d);
    }
}

Test(growth, counts_what_a_long_lookbehind_costs)
{
    RxDiagnosis *d = diagnose_call("javascript", "(?<=a.*)b", false);
    cr_expect_str_eq(rx_growth_name(d->growth), "quadratic");
    rx_diagnosis_free(d);
    d = diagnose_call("javascript", "(?<=^a+)b$", false);
    cr_expect_not(d->proved);
    rx_diagnosis_free(d);
}

Test(growth, says_when_only_an_optimization_saves_the_pattern)
{
    static const CallVerdict verdicts[] = {
        {"python", "^(?:a|[a-z])*$", "linear", false},
        {"java", "^(a|a)*$", "linear", false},
        {"java", "^(a+)+$", "quadratic", false},
        {"python", "^(?:a|a)*$", "exponential", false},
        {"java", "^(a+)+?$", "exponential", false},
    };
    for (const CallVerdict *v = verdicts; v < verdicts + RX_COUNT_OF(verdicts); v++) {
        RxDiagnosis *d = diagnose_call(v->flavor, v->pattern, v->all);
        bool saved = d->growth.kind != RX_GROWTH_EXPONENTIAL;
        cr_expect_str_eq(rx_growth_name(d->growth), v->growth, "%s", v->pattern);
        cr_expect_eq(d->saved_by != NULL, saved, "%s", v->pattern);
        cr_expect(!saved || d->unoptimized.kind == RX_GROWTH_EXPONENTIAL, "%s", v->pattern);
        rx_diagnosis_free(d);
    }
}

Test(growth, is_not_proved_where_the_installed_unicode_could_change_it)
{
    const char *source = "^(?:\\p{Lu}|\\p{Ll})*$";
    for (size_t i = 0; i < 2; i++) {
        RxSetup setup = {.flavor = rx_flavor_named(i ? "pcre2" : "pcre2-10.42"), .options = RX_UTF};
        RxPattern *pattern = compiled(source, setup);
        RxDiagnosis *d = diagnose_with(source, setup, 0);
        cr_expect_eq(d->growth.kind, RX_GROWTH_LINEAR);
        cr_expect_neq(d->proved, rx_pattern_tree(pattern)->unicode_may_differ);
        rx_diagnosis_free(d);
        rx_pattern_free(pattern);
    }
}

Test(growth, shows_only_ways_that_the_pattern_allows)
{
    RxDiagnosis *d = diagnose("^(?:\\d{2,3})+$");
    cr_assert_gt(d->blame.shared.length, 0);
    for (const RxWay *way = d->blame.ways; way < d->blame.ways + 2; way++)
        for (const RxPiece *piece = way->pieces; piece < way->pieces + way->count; piece++) {
            uint32_t length = piece->text.end - piece->text.start;
            cr_expect(length == 2 || length == 3, "a piece has %u digits", length);
        }
    rx_diagnosis_free(d);
}

Test(growth, finds_what_overflows_the_stack)
{
    static const struct {
        const char *flavor, *pattern, *pump;
    } cases[] = {
        {"java", "(a|b)*", "a"},    {"java", "^\"(?:[^\"\\\\]++|\\\\.)*\"", "\\aa"},
        {"java", "(ab)*", NULL},    {"java", "(?:a|b)*+", NULL},
        {"java", "(a|b)*?", NULL},  {"java", "(?:a+b?)*", "ab"},
        {"pcre2", "(?:ab)*", "ab"}, {"pcre2", "[ab]*", NULL},
        {"python", "(a|b)*", NULL},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxDiagnosis *d = diagnose_call(cases[i].flavor, cases[i].pattern, false);
        cr_expect_eq(d->overflow.engine != NULL, cases[i].pump != NULL, "%s", cases[i].pattern);
        if (d->overflow.engine && cases[i].pump)
            cr_expect_eq(d->overflow.witness.parts[0].pump.length, strlen(cases[i].pump), "%s: %s",
                         cases[i].pattern, d->overflow.witness.parts[0].pump.data);
        rx_diagnosis_free(d);
    }
}
