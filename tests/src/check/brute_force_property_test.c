/* Holds verdicts, proofs and fixes against plain runs of the engine on generated patterns.
 * RXDBG_TEST_SEED and RXDBG_TEST_COUNT ask for other cases, and for more. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

#include "engine/growth/survey.h"
#include "src/repair/fixes/fixes.h"
#include "tests/support/engine.h"
#include "tests/support/generator.h"

TestSuite(brute_force, .timeout = 600);

enum {
    FEATURES = GENERATE_EVERYTHING & ~GENERATE_TYPOS,
    FAMILIES = 60,
    LONGER = 4,
    LONGEST_EXHAUSTIVE = 5,
    RANDOM_SUBJECTS = 200,
};

static const RxEffort effort = {.work = RX_DEFAULT_EFFORT / 20};

typedef struct {
    Random random;
    GeneratedCase generated;
    RxSetup setup;
    bool all;
    RxPattern *pattern;
    char description[1024];
} Trial;

static Trial first_trial(void)
{
    return (Trial){.random = {number_from_environment("RXDBG_TEST_SEED", 1)}};
}

/* Most generated patterns match at once, so many get an ending that can fail. */
static void next_pattern(Trial *trial)
{
    static const char *const forms[] = {"%s", "(?:%s)$", "^(?:%s)+$", "(?:%s)*c", "^(?:%s)-"};
    uint32_t index = random_below(&trial->random, RX_FLAVOR_COUNT + 3);
    const RxFlavor *flavor = rx_flavor_at(index < RX_FLAVOR_COUNT ? index : 0);
    trial->all = random_below(&trial->random, 2);
    rx_pattern_free(trial->pattern);
    for (trial->pattern = NULL; !trial->pattern;) {
        unsigned dense = random_below(&trial->random, 3) ? 0 : GENERATE_DENSE;
        GeneratedCase plain = trial->generated = generate_case(&trial->random, FEATURES | dense);
        const char *form = forms[random_below(&trial->random, RX_COUNT_OF(forms))];
        snprintf(trial->generated.pattern, sizeof plain.pattern, form, plain.pattern);
        trial->setup = (RxSetup){flavor, plain.options & rx_flavor_option_set(flavor),
                                 plain.newline, .bsr = plain.bsr};
        trial->generated.options = trial->setup.options;
        trial->setup.optimize = rx_verdict_is_optimized(&trial->setup);
        RxError error;
        if (strlen(plain.pattern) <= 60)
            trial->pattern =
                rx_compile_with(rx_text(trial->generated.pattern), &trial->setup, &error);
    }
    describe_case(&trial->generated, rx_flavor_name(trial->setup.flavor), trial->description,
                  sizeof trial->description);
}

/* Up to `most` characters, from the case's buffer. */
static RxText random_text(Trial *trial, GeneratedCase *buffer, uint32_t most)
{
    *buffer = trial->generated;
    generate_subject(&trial->random, random_below(&trial->random, 2) ? FEATURES : 0, buffer);
    RxText text = rx_text(buffer->subject);
    uint32_t end = 0;
    for (uint32_t left = most; left > 0 && end < text.length; left--)
        rx_utf8_next(text, &end);
    return (RxText){text.data, end};
}

/* Negative when the run does not end in an answer. */
static RxCount cost_of(const RxCall *call, const RxWitness *witness, uint32_t times)
{
    RxArena arena = {0};
    RxTrace *trace = recorded(call->pattern, rx_witness_text(witness, times, &arena),
                              (RxSearch){.all = call->all, .max_steps = 300000});
    const RxSummary *summary = rx_trace_summary(trace);
    bool answered = summary->status == RX_OK || summary->status == RX_NO_MATCH;
    RxCount cost = answered ? summary->steps + summary->characters_read : -1;
    rx_trace_free(trace);
    rx_arena_free(&arena);
    return cost;
}

/* The degree between two sizes. A search that ends early at one of them shows nothing. */
static double degree_of(const RxCall *call, const RxWitness *witness, uint32_t times)
{
    RxCount before = cost_of(call, witness, times);
    RxCount after = cost_of(call, witness, times * LONGER);
    return before > times && after > 0 ? (double)(logl(after / before) / logl(LONGER)) : 0;
}

static void expect_no_faster(Trial *trial, const RxPattern *pattern, RxGrowth growth)
{
    RxCall call = {.pattern = pattern, .all = trial->all};
    for (int family = 0; family < FAMILIES && growth.degree > 0; family++) {
        GeneratedCase buffers[3];
        RxWitness witness = {.part_count = 1};
        witness.parts[0].prefix = random_text(trial, &buffers[0], random_below(&trial->random, 3));
        witness.parts[0].pump =
            random_text(trial, &buffers[1], 1 + random_below(&trial->random, 3));
        witness.suffix = random_text(trial, &buffers[2], random_below(&trial->random, 3));
        /* At sizes with many divisors, so that no jump, period or count passes for growth. */
        double bound = growth.degree + 0.5;
        bool faster = degree_of(&call, &witness, 12) > bound &&
                      degree_of(&call, &witness, 48) > bound &&
                      degree_of(&call, &witness, 120) > bound;
        RxText source = rx_pattern_source(pattern);
        RxArena arena = {0};
        cr_expect(!faster, "%.*s is worse than %s on \"%s\"%s; from %s", (int)source.length,
                  source.data, rx_growth_name(growth), rx_witness_text(&witness, 5, &arena).data,
                  trial->all ? " for all matches" : "", trial->description);
        rx_arena_free(&arena);
        if (faster)
            return;
    }
}

static void expect_growth(const Trial *trial, const RxWitness *witness)
{
    RxWork work = rx_work_start(NULL);
    RxPattern *as_written = rx_compile_variant(&work, rx_text(trial->generated.pattern),
                                               &trial->setup, trial->setup.optimize, 0, NULL);
    RxCall call = {.pattern = as_written, .all = trial->all};
    cr_expect(cost_of(&call, witness, 64 * LONGER) < 0 || degree_of(&call, witness, 64) > 1.3,
              "the witness does not grow: %s", trial->description);
    rx_pattern_free(as_written);
}

static bool agree_on(Trial *trial, const RxPattern *other, RxText subject)
{
    RxSearch search = {.all = trial->all, .max_steps = 100000};
    Outcome a = outcome_of_matching(trial->pattern, subject, search);
    Outcome b = outcome_of_matching(other, subject, search);
    bool comparable = !strstr(a.text, "limit") && !strstr(b.text, "limit") &&
                      !strstr(a.text, "error") && !strstr(b.text, "error") &&
                      !strstr(a.text, "mark") && !strstr(b.text, "mark");
    return !comparable || strcmp(a.text, b.text) == 0;
}

static void expect_same(Trial *trial, const RxPattern *other, RxEquivalence claim)
{
    static const char letters[] = "abc";
    RxText source = rx_pattern_source(other), subject = {0};
    GeneratedCase buffer;
    bool same = true;
    for (uint32_t number = 0; same; number++) {
        size_t length = 0;
        for (uint32_t rest = number; rest > 0; rest = (rest - 1) / 3)
            buffer.subject[length++] = letters[(rest - 1) % 3];
        if (length > LONGEST_EXHAUSTIVE)
            break;
        same = agree_on(trial, other, subject = (RxText){buffer.subject, length});
    }
    for (int i = 0; same && i < RANDOM_SUBJECTS; i++)
        same = agree_on(trial, other, subject = random_text(trial, &buffer, UINT32_MAX));
    cr_expect(same, "%.*s is %s, but differs on \"%.*s\"; from %s", (int)source.length, source.data,
              rx_equivalence_name(claim), (int)subject.length, subject.data, trial->description);
}

static RxDiagnosis *diagnosed(const Trial *trial)
{
    RxError error;
    RxDiagnosis *diagnosis = rx_diagnose_call(rx_text(trial->generated.pattern), &trial->setup,
                                              trial->all, &effort, &error);
    cr_assert(diagnosis, "%s: %s", error.message, trial->description);
    return diagnosis;
}

Test(brute_force, no_input_grows_faster_than_the_verdict_and_witnesses_do_grow)
{
    Trial trial = first_trial();
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 70), kinds[4] = {0};
    for (uint64_t i = 0; i < count; i++) {
        next_pattern(&trial);
        RxDiagnosis *d = diagnosed(&trial);
        kinds[d->growth.kind]++;
        if (d->proved || d->growth.kind == RX_GROWTH_LINEAR)
            expect_no_faster(&trial, trial.pattern, d->growth);
        if (d->series.count > 0 && !d->capped)
            expect_growth(&trial, &d->witness);
        rx_diagnosis_free(d);
    }
    rx_pattern_free(trial.pattern);
    cr_log_info("linear %lu, polynomial %lu, exponential %lu, unknown %lu", kinds[0], kinds[1],
                kinds[2], kinds[3]);
    cr_expect(kinds[RX_GROWTH_LINEAR] && kinds[RX_GROWTH_POLYNOMIAL] &&
              kinds[RX_GROWTH_EXPONENTIAL]);
    cr_expect_lt(kinds[RX_GROWTH_UNKNOWN], 1 + count / 20);
}

Test(brute_force, fixes_are_what_they_claim)
{
    Trial trial = first_trial();
    uint64_t proved = 0;
    for (uint64_t i = number_from_environment("RXDBG_TEST_COUNT", 30); i > 0; i--) {
        next_pattern(&trial);
        RxError error;
        RxDiagnosis *d = diagnosed(&trial);
        Question question = {rx_text(trial.generated.pattern), trial.setup,
                             .search.all = trial.all};
        Fixes *fixes = fixes_find(&question, d, &effort, &error);
        cr_assert(fixes);
        for (const Fix *fix = fixes->items; fix < fixes->items + fixes->count; fix++) {
            RxPattern *fixed = compiled(fix->pattern.data, trial.setup);
            cr_expect(rx_growth_exceeds(d->growth, fix->growth) ||
                      (d->overflow.engine && !fix->overflows));
            if (fix->growth.kind == RX_GROWTH_LINEAR)
                expect_no_faster(&trial, fixed, fix->growth);
            if (fix->likeness.equivalence != RX_EQUIVALENCE_DIFFERS)
                expect_same(&trial, fixed, fix->likeness.equivalence);
            proved += fix->likeness.equivalence == RX_EQUIVALENCE_PROVED;
            rx_pattern_free(fixed);
        }
        fixes_free(fixes);
        rx_diagnosis_free(d);
    }
    rx_pattern_free(trial.pattern);
    cr_expect_gt(proved, 0);
}

/* The pattern with one character dropped or put in; NULL if that does not compile. */
static RxPattern *neighbour_of(Trial *trial)
{
    static const char symbols[] = "+?*|ab";
    const char *source = trial->generated.pattern;
    int at = (int)random_below(&trial->random, (uint32_t)strlen(source) + 1);
    uint32_t kind = random_below(&trial->random, sizeof symbols + 2);
    bool drops = kind >= strlen(symbols);
    char text[sizeof trial->generated.pattern + 1];
    snprintf(text, sizeof text, "%.*s%.*s%s", at, source, !drops, drops ? "" : &symbols[kind],
             source + at + (drops && source[at]));
    RxError error;
    return rx_compile_with(rx_text(text), &trial->setup, &error);
}

Test(brute_force, proofs_hold_and_examples_differ)
{
    Trial trial = first_trial();
    uint64_t found[3] = {0};
    for (uint64_t i = number_from_environment("RXDBG_TEST_COUNT", 150); i > 0; i--) {
        next_pattern(&trial);
        RxPattern *other = neighbour_of(&trial);
        RxDifference d = {0};
        trial.all = true;
        if (other && rx_group_count(other) == rx_group_count(trial.pattern) &&
            rx_find_difference(trial.pattern, other, &(RxComparison){.sameness = RX_SAME_MATCHES},
                               &effort, &d) == RX_OK) {
            found[d.equivalence]++;
            if (d.equivalence == RX_EQUIVALENCE_PROVED)
                expect_same(&trial, other, d.equivalence);
        }
        if (d.example) {
            RxText example = {d.example, d.example_length};
            RxSearch all = {.all = true};
            cr_expect_str_neq(outcome_of_matching(trial.pattern, example, all).text,
                              outcome_of_matching(other, example, all).text, "%s",
                              trial.description);
        }
        free(d.example);
        rx_pattern_free(other);
    }
    rx_pattern_free(trial.pattern);
    cr_log_info("proved %lu, tested %lu, differs %lu", found[0], found[1], found[2]);
    cr_expect(found[RX_EQUIVALENCE_PROVED] && found[RX_EQUIVALENCE_DIFFERS]);
}
