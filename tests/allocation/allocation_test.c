/* Fails each of the engine's allocations in turn. This program is linked with --wrap, so the
 * engine's calls of malloc, calloc and realloc come here. The sanitizer build also finds leaks. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/flavor/setup.h"
#include "engine/growth/growth.h"

TestSuite(allocation, .timeout = 300);

static struct {
    size_t count;
    size_t first, last; /* the allocations that fail, counted from 1 */
} failing;

static bool must_fail(void)
{
    failing.count++;
    return failing.count >= failing.first && failing.count <= failing.last;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size)
{
    return must_fail() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return must_fail() ? NULL : __real_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    const char *pattern, *subject;
    RxOptionSet options;
    const char *flavor;
} Case;

typedef struct {
    RxSetup setup;
    RxText subject;
    const RxPattern *pattern;
    RxError error;
    uint64_t digest; /* of every result, to show that a survived failure changed none */
} Run;

/* Returns RX_OK when it has done all of its work. */
typedef RxStatus (*Work)(Run *run);

static void absorb(Run *run, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        run->digest = run->digest * 1000003 + ((const uint8_t *)data)[i];
}

static void absorb_number(Run *run, uint64_t number)
{
    absorb(run, &number, sizeof number);
}

static RxStatus run_case(const Case *sample, bool optimize, Work work, uint64_t *digest)
{
    static const RxDefine define = {{"\\Y", 2}, {"[yY]+", 5}};
    Run run = {.subject = rx_text(sample->subject),
               .setup = {.flavor = sample->flavor ? rx_flavor_named(sample->flavor) : NULL,
                         .options = sample->options,
                         .defines = &define,
                         .define_count = 1,
                         .optimize = optimize}};
    failing.count = 0;
    RxPattern *pattern = rx_compile_with(rx_text(sample->pattern), &run.setup, &run.error);
    run.pattern = pattern;
    RxStatus status = pattern ? work(&run) : run.error.status;
    rx_pattern_free(pattern);
    *digest = run.digest;
    return status;
}

/* Each allocation fails alone, and then with all that follow it. */
static void fail_each_in_turn(const Case *sample, bool optimize, Work work)
{
    uint64_t wanted;
    failing.last = 0;
    RxStatus status = run_case(sample, optimize, work, &wanted);
    size_t total = failing.count;
    cr_assert(status == RX_OK && total > 0, "%s gives status %d", sample->pattern, status);
    for (size_t turn = 0; turn < 2 * total; turn++) {
        uint64_t digest;
        failing.first = turn / 2 + 1;
        failing.last = turn % 2 ? SIZE_MAX : failing.first;
        status = run_case(sample, optimize, work, &digest);
        failing.last = 0;
        if (status != RX_NO_MEMORY && (status != RX_OK || digest != wanted))
            cr_assert_fail("%s: without allocation %zu of %zu the status is %d, the result %s",
                           sample->pattern, failing.first, total, status,
                           digest == wanted ? "the same" : "different");
    }
}

#define LONG_RUN "abababababababababababababababababababababababababababababababababababababababab"

static const Case cases[] = {
    {"(?<word>\\w+)(?i)ing\\b|\\Y", "singING on, yY", RX_UTF, NULL},
    {"^(a+)+$|(?<=b{1,3}|cd)(!)", "aaaaaaaaaaaaaaaaaaaab!", 0, NULL},
    {"^(a|b)*(?C1)$", LONG_RUN LONG_RUN LONG_RUN LONG_RUN, 0, NULL},
    {"(\\((?:[^()]++|(?1))*\\))(?(1)\\g1?|x)(*MARK:m)(?>x|y){0,3}?", "((a)(b(c)))x", 0, NULL},
    {"([\\p{Greek}ß-ÿ]\\X)(?[[a-z]-[b]])(*sr:\\w+)", "ΩéaBc", RX_UTF | RX_UCP | RX_CASELESS, NULL},
    {"(?{ $n = 0 })(a(?{ local $n = $n + 1 }))*\\N{DIGIT ONE}\\b{wb}", "aaa1", RX_UTF, "perl"},
    {"(?|(a)|(b))\\s+$|(?J)(?<n>x)|(?<n>y)\\k<n>", "a                    z yy", 0, "pcre1"},
};

static void fail_in_every_case(Work work)
{
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++)
        fail_each_in_turn(&cases[i], i % 2 == 0, work);
}

static RxStatus match_all(Run *run)
{
    RxMatcher *matcher = rx_matcher_new(run->pattern, run->subject, &(RxSearch){0}, &run->error);
    if (!matcher)
        return run->error.status;
    RxMatch match;
    RxStatus status;
    while ((status = rx_matcher_next(matcher, &match, &run->error)) == RX_OK)
        absorb(run, match.groups, match.group_count * sizeof *match.groups);
    rx_matcher_free(matcher);
    return status == RX_NO_MATCH ? RX_OK : status;
}

Test(allocation, compile_and_match)
{
    fail_in_every_case(match_all);
}

static RxStatus replace_all(Run *run)
{
    char *result = NULL;
    size_t length = 0;
    bool perl = run->setup.flavor == rx_flavor_named("perl");
    RxStatus status = rx_replace(run->pattern, run->subject, &(RxSearch){.all = true},
                                 rx_text(perl ? "\\Ua\\Q.$&" : "<\\U$0\\E${1:+$1:none}>"), &result,
                                 &length, &run->error);
    if (status == RX_OK) {
        absorb(run, result, length);
        free(result);
    }
    return status;
}

Test(allocation, replace)
{
    fail_each_in_turn(&(Case){"(ä)|b", "ä" LONG_RUN, RX_UTF | RX_SUBSTITUTE_EXTENDED, NULL}, false,
                      replace_all);
}

static RxStatus split_and_replace(Run *run)
{
    RxSpan *parts;
    size_t count;
    RxStatus status = rx_split(run->pattern, run->subject, NULL, &parts, &count, &run->error);
    if (status != RX_OK)
        return status;
    absorb(run, parts, count * sizeof *parts);
    free(parts);
    return replace_all(run);
}

Test(allocation, split_and_replace_as_perl_does)
{
    fail_each_in_turn(&(Case){"^", "a\nb\n", 0, "perl"}, false, split_and_replace);
}

static RxStatus browse(Run *run, RxTrace *trace)
{
    RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
    if (status != RX_OK && status != RX_NO_MATCH)
        return status;
    uint64_t last = rx_trace_summary(trace)->last_step;
    absorb_number(run, last);
    const RxProfile *profile = rx_trace_profile(trace);
    if (!profile)
        return RX_NO_MEMORY;
    for (size_t i = 0; i < profile->pattern_count; i++)
        absorb_number(run, (uint64_t)profile->pattern[i].steps);

    const uint64_t numbers[] = {last / 2, last, 1, last / 3};
    for (size_t i = 0; i < RX_COUNT_OF(numbers); i++) {
        const RxStep *step = rx_trace_seek(trace, numbers[i]);
        if (!step)
            return RX_NO_MEMORY;
        absorb_number(run, step->pc + step->choices);
        absorb(run, step->captures, step->group_count * sizeof *step->captures);
    }
    uint64_t found = 0;
    status = rx_trace_find(trace, last, 1, &(RxQuery){.kinds = 1 << RX_STEP_ENTER}, &found);
    absorb_number(run, found);
    return status;
}

static RxStatus trace_all(Run *run)
{
    RxTrace *trace =
        rx_trace_new(run->pattern, run->subject, &(RxSearch){.all = true}, &run->error);
    RxStatus status = trace ? browse(run, trace) : run->error.status;
    rx_trace_free(trace);
    return status;
}

Test(allocation, trace_seek_and_find)
{
    fail_in_every_case(trace_all);
}

Test(allocation, trace_what_only_the_languages_do)
{
    fail_each_in_turn(&(Case){"^(a+)+$", LONG_RUN "!", 0, "java"}, true, trace_all);
    fail_each_in_turn(&(Case){"(?:xa|x\\d)+!", "xax1", 0, "python"}, true, trace_all);
    fail_each_in_turn(&(Case){"(?<=(?:(a)|b+)*c)!", "ab!", 0, "javascript"}, false, trace_all);
}

static RxStatus check_growth(Run *run)
{
    RxText source = rx_pattern_source(run->pattern);
    RxEffort effort = {.work = 300000};
    RxDiagnosis *diagnosis = rx_diagnose_call(source, &run->setup, false, &effort, &run->error);
    if (!diagnosis)
        return run->error.status;
    absorb_number(run, diagnosis->growth.kind);
    absorb_number(run, diagnosis->growth.degree);
    rx_diagnosis_free(diagnosis);
    return RX_OK;
}

Test(allocation, check_an_exponential_pattern)
{
    fail_each_in_turn(&(Case){"^(?:a+)+$", "", 0, NULL}, false, check_growth);
}

Test(allocation, check_a_linear_pattern)
{
    fail_each_in_turn(&(Case){"^(?=a)[a-z]{1,3}\\b", "", RX_UTF, NULL}, false, check_growth);
}
