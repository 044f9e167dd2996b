/* SETTINGS tab PATTERN tab SUBJECT. Every way of running the pattern must agree. */
#include "engine/flavor/flavor.h"
#include "engine/growth/growth.h"
#include "tests/fuzz/targets.h"

enum {
    MAX_STEPS = 3000,
    MAX_MEMORY = 32 << 20,
    CHECK_EFFORT = 100000,
    MAX_CHOICES = 8,
};

/* A letter for each option, in the order of rx_known_option. Besides these, 0 to 4 and
 * LATER_FLAVORS choose a flavor, 5 to 9 a newline convention, g all matches, + a later offset, R
 * what \R matches, Y a user-defined escape and c the growth check. */
static const char OPTION_LETTERS[] = "imsxXnUDEJupAZfbeNMSPdtrahwqjTCVIKLQB";
static const char LATER_FLAVORS[] = "vyz";
_Static_assert(5 + sizeof LATER_FLAVORS - 1 == RX_FLAVOR_COUNT, "each flavor has a letter");
_Static_assert(sizeof OPTION_LETTERS - 1 == RX_KNOWN_OPTION_COUNT, "each option has a letter");

void fuzz_read_settings(RxText letters, RxSetup *setup, RxSearch *search)
{
    static const RxDefine define = {{"\\Y", 2}, {"(?:a|(b))", 9}};
    *setup = (RxSetup){.flavor = rx_flavor_at(0)};
    *search = (RxSearch){.max_steps = MAX_STEPS, .max_memory = MAX_MEMORY};
    for (size_t i = 0; i < letters.length; i++) {
        char letter = letters.data[i];
        const char *option = letter ? strchr(OPTION_LETTERS, letter) : NULL;
        if (option)
            setup->options |= rx_known_option((size_t)(option - OPTION_LETTERS))->bit;
        else if (letter >= '0' && letter <= '4')
            setup->flavor = rx_flavor_at((size_t)(letter - '0'));
        else if (letter && strchr(LATER_FLAVORS, letter))
            setup->flavor =
                rx_flavor_at(5 + (size_t)(strchr(LATER_FLAVORS, letter) - LATER_FLAVORS));
        else if (letter >= '5' && letter <= '9')
            setup->newline = (RxNewline)(letter - '4');
        else if (letter == 'R')
            setup->bsr = RX_BSR_ANYCRLF;
        else if (letter == 'Y')
            setup->defines = &define, setup->define_count = 1;
        search->all |= letter == 'g';
        search->offset += letter == '+';
    }
    setup->options &= rx_flavor_option_set(setup->flavor);
}

static bool is_answer(RxStatus status)
{
    return status == RX_OK || status == RX_NO_MATCH;
}

static RxTrace *record(const RxPattern *pattern, RxText subject, const RxSearch *search)
{
    RxError error;
    RxTrace *trace = rx_trace_new(pattern, subject, search, &error);
    if (trace)
        rx_trace_record(trace, RX_TO_THE_END);
    else
        REQUIRE(error.status == RX_BAD_SUBJECT || error.status == RX_MEMORY_LIMIT);
    return trace;
}

static bool has_answer(const RxTrace *trace)
{
    return trace && is_answer(rx_trace_summary(trace)->status);
}

static void require_same_as_plain(const RxPattern *pattern, RxText subject, const RxSearch *search,
                                  const RxTrace *trace)
{
    const RxSummary *summary = rx_trace_summary(trace);
    RxError error;
    RxMatcher *matcher = rx_matcher_new(pattern, subject, search, &error);
    REQUIRE(matcher);
    for (size_t index = 0; index == 0 || search->all; index++) {
        RxMatch match;
        RxStatus status = rx_matcher_next(matcher, &match, &error);
        if (!is_answer(status))
            break;
        REQUIRE((status == RX_OK) == (index < summary->match_count));
        REQUIRE(index > 0 || rx_text_equal(match.mark, summary->mark));
        if (status != RX_OK)
            break;
        REQUIRE(memcmp(match.groups, rx_trace_match(trace, index),
                       match.group_count * sizeof(RxSpan)) == 0);
    }
    rx_matcher_free(matcher);
}

static const RxStep *seek(RxTrace *trace, uint64_t number, RxText source, RxText subject)
{
    const RxStep *step = rx_trace_seek(trace, number);
    REQUIRE(step && step->number == number);
    REQUIRE(step->span.start <= step->span.end && step->span.end <= source.length);
    REQUIRE(step->pos <= subject.length && step->end <= subject.length);
    RxChoice choices[MAX_CHOICES];
    REQUIRE(rx_trace_choices(trace, choices, MAX_CHOICES) == RX_MIN(step->choices, MAX_CHOICES));
    return step;
}

static void require_same_step(const RxStep *a, const RxStep *b)
{
    REQUIRE(a->kind == b->kind && a->detail == b->detail && a->pc == b->pc);
    REQUIRE(a->pos == b->pos && a->end == b->end && a->attempt == b->attempt);
    REQUIRE(a->choices == b->choices && a->depth == b->depth);
    REQUIRE(memcmp(a->captures, b->captures, a->group_count * sizeof(RxSpan)) == 0);
}

static void require_same_heat(RxTrace *full, RxTrace *skipping)
{
    const RxProfile *a = rx_trace_profile(full);
    const RxProfile *b = rx_trace_profile(skipping);
    REQUIRE(a && b && a->pattern_count == b->pattern_count);
    RxCount total = 0;
    for (size_t i = 0; i < a->pattern_count; i++) {
        REQUIRE(a->pattern[i].steps == b->pattern[i].steps);
        total += a->pattern[i].steps;
    }
    REQUIRE(total == rx_trace_summary(full)->steps);
}

static uint64_t find_backtrack(RxTrace *trace, uint64_t from, uint64_t to)
{
    uint64_t found = 0;
    RxQuery query = {.kinds = 1 << RX_STEP_BACKTRACK};
    return rx_trace_find(trace, from, to, &query, &found) == RX_OK ? found : 0;
}

static void require_same_trace(RxTrace *full, RxTrace *skipping, RxText source, RxText subject)
{
    const RxSummary *a = rx_trace_summary(full);
    const RxSummary *b = rx_trace_summary(skipping);
    REQUIRE(a->status == b->status && a->steps == b->steps && a->backtracks == b->backtracks);
    require_same_heat(full, skipping);
    uint64_t last = a->last_step;
    const uint64_t numbers[] = {last, last / 2 + 1, 1, last - last / 3};
    for (size_t i = 0; i < RX_COUNT_OF(numbers); i++)
        require_same_step(seek(full, numbers[i], source, subject),
                          seek(skipping, numbers[i], source, subject));
    REQUIRE(find_backtrack(full, numbers[1], last) == find_backtrack(skipping, numbers[1], last));
    REQUIRE(find_backtrack(full, numbers[1], 1) == find_backtrack(skipping, numbers[1], 1));
}

static void run_every_way(const RxPattern *pattern, RxText subject, RxSearch search)
{
    RxText source = rx_pattern_source(pattern);
    RxTrace *skipping = record(pattern, subject, &search);
    search.no_fast_forward = true;
    RxTrace *full = record(pattern, subject, &search);
    search.no_fast_forward = false;

    if (has_answer(skipping))
        require_same_as_plain(pattern, subject, &search, skipping);
    if (has_answer(skipping) && has_answer(full))
        require_same_trace(full, skipping, source, subject);
    else if (skipping && rx_trace_summary(skipping)->last_step > 0)
        seek(skipping, rx_trace_summary(skipping)->last_step / 2 + 1, source, subject);
    rx_trace_free(full);
    rx_trace_free(skipping);
}

static void describe(const RxPattern *pattern)
{
    RxInstruction instruction;
    for (uint32_t pc = 0; rx_instruction_at(pattern, pc, &instruction); pc++)
        REQUIRE(instruction.span.end <= rx_pattern_source(pattern).length);
    char text[256];
    for (size_t i = 0; rx_shortcut_at(pattern, i, text, sizeof text); i++)
        REQUIRE(text[0] != '\0');
}

static void check_growth(RxText source, const RxSetup *setup)
{
    RxEffort effort = {.work = CHECK_EFFORT};
    RxError error;
    RxDiagnosis *diagnosis = rx_diagnose_call(source, setup, false, &effort, &error);
    REQUIRE(diagnosis);
    for (uint32_t i = 0; i < diagnosis->blame.culprit_count; i++)
        REQUIRE(diagnosis->blame.culprits[i].end <= source.length);
    rx_diagnosis_free(diagnosis);
}

void fuzz_pattern(RxText input)
{
    RxSetup setup;
    RxSearch search;
    RxText letters = fuzz_take_field(&input, '\t');
    fuzz_read_settings(letters, &setup, &search);
    RxText source = fuzz_copy(fuzz_take_field(&input, '\t'));
    RxText subject = fuzz_copy(input);

    RxError error;
    RxPattern *pattern = rx_compile_with(source, &setup, &error);
    if (pattern) {
        run_every_way(pattern, subject, search);
        if (memchr(letters.data, 'c', letters.length))
            check_growth(source, &setup);
        setup.optimize = true;
        RxPattern *optimized = rx_compile_with(source, &setup, &error);
        REQUIRE(optimized);
        describe(optimized);
        run_every_way(optimized, subject, search);
        rx_pattern_free(optimized);
    } else {
        fuzz_require_placed(&error, source);
    }
    rx_pattern_free(pattern);
    fuzz_free(subject);
    fuzz_free(source);
}
