/* Random cases, run by rxdbg in all three ways and by the real engines.
 *
 * RXDBG_TEST_SEED and RXDBG_TEST_COUNT choose the cases. RXDBG_TEST_FEATURES is a mask of
 * GeneratorFeature bits. Each disagreement is shrunk, and printed as a line for `rxdbg batch`. */
#include <criterion/criterion.h>
#include <string.h>

#include "engine/flavor/flavor.h"
#include "tests/differential/answer.h"
#include "tests/differential/real_bugs.h"

TestSuite(differential, .timeout = 3600);

#define MAX_REPORTS 40

static const RxOptionSet shortcuts =
    RX_NO_START_OPTIMIZE | RX_NO_AUTO_POSSESS | RX_NO_DOTSTAR_ANCHOR;

typedef struct {
    const char *flavor;
    const char *also; /* if not NULL, only cases on which this flavor agrees are judged */
    RealEngine ask;
    const RealBug *bugs;
    unsigned features;

    bool judged; /* the rest describes the case last tried */
    Way way;
    Answer real, ours;
} Rival;

/* Only verbs can tell whether starts are passed over, and nothing whether a repeat is made
 * possessive. Any other change is a bug in a shortcut. */
static bool contradicts_itself(const Rival *rival, const GeneratedCase *generated, unsigned kinds)
{
    GeneratedCase slow = *generated;
    slow.options |= (kinds & VERB) ? RX_NO_AUTO_POSSESS : shortcuts;
    Answer answer = rival->ask(&slow);
    return answer.gave_up || strcmp(answer.text, rival->real.text) != 0;
}

/* The manuals promise nothing about the mark after a failure unless the shortcuts are off. */
static bool same_answer(const Answer *a, const Answer *b, const GeneratedCase *generated)
{
    bool both_fail = !strchr(a->text, ';') && !strchr(b->text, ';');
    bool only_marks = strchr("<", a->text[0]) && strchr("<", b->text[0]) && !b->gave_up;
    return strcmp(a->text, b->text) == 0 ||
           (both_fail && only_marks && !(generated->options & RX_NO_START_OPTIMIZE));
}

static bool flavors_agree(const Rival *rival, const GeneratedCase *generated)
{
    Answer one = ask_rxdbg(generated, rival->flavor, WAY_PLAIN);
    Answer other = ask_rxdbg(generated, rival->also, WAY_PLAIN);
    return strcmp(one.text, other.text) == 0;
}

static bool disagrees(const GeneratedCase *generated, void *data)
{
    Rival *rival = data;
    rival->judged = false;
    bool may_hit_bug;
    unsigned kinds = survey_case(generated, rival->flavor, rival->bugs, &may_hit_bug);
    if (may_hit_bug)
        return false;
    rival->real = rival->ask(generated);
    if (rival->real.gave_up || contradicts_itself(rival, generated, kinds))
        return false;
    if (rival->also && !flavors_agree(rival, generated))
        return false;
    rival->judged = true;
    for (rival->way = 0; rival->way < WAY_COUNT; rival->way++) {
        rival->ours = ask_rxdbg(generated, rival->flavor, rival->way);
        if (!same_answer(&rival->real, &rival->ours, generated))
            return true;
    }
    return false;
}

static void report(Rival *rival, GeneratedCase failing)
{
    char line[2048];
    GeneratedCase small = shrink_case(failing, disagrees, rival);
    disagrees(&small, rival);
    describe_case(&small, rival->flavor, line, sizeof line);
    const char *way = rival->way == WAY_PLAIN      ? "plain"
                      : rival->way == WAY_RECORDED ? "recorded"
                                                   : "optimized";
    cr_expect_fail("%s  real:%s  %s:%s", line, rival->real.text, way, rival->ours.text);
}

static void compete(Rival rival)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 2000);
    unsigned features = (unsigned)number_from_environment("RXDBG_TEST_FEATURES", ~0U);
    size_t tried = 0, judged = 0, matched = 0, reports = 0;
    for (; tried < count && reports < MAX_REPORTS; tried++) {
        unsigned dense = tried % 3 == 2 ? GENERATE_DENSE : 0;
        GeneratedCase generated = generate_case(&random, features & (rival.features | dense));
        if (tried % 2 == 1)
            generated.options |= shortcuts & rx_flavor_option_set(rx_flavor_named(rival.flavor));
        bool fails = disagrees(&generated, &rival);
        judged += rival.judged;
        matched += rival.judged && strchr(rival.real.text, ';');
        if (fails) {
            report(&rival, generated);
            reports++;
        }
    }
    cr_log_info("%s: %zu tried, %zu judged, %zu with a match", rival.flavor, tried, judged,
                matched);
    cr_expect(judged > tried * 2 / 3 && matched > tried / 4, "too few cases tell anything");
}

/* A version between the two that have a flavor may be like either. */
Test(differential, agrees_with_libpcre2)
{
    int version = pcre2_version(), latest = RX_TRAIT_VALUE(rx_flavor_named("pcre2"), VERSION);
    int oldest = RX_TRAIT_VALUE(rx_flavor_named("pcre2-10.42"), VERSION);
    if (version < oldest)
        cr_skip_test("the installed PCRE2 is older than any that a flavor follows");
    bool is_late = version >= latest;
    compete((Rival){.flavor = is_late ? "pcre2" : "pcre2-10.42",
                    .also = is_late || version == oldest ? NULL : "pcre2",
                    .ask = ask_pcre2,
                    .bugs = pcre2_bugs,
                    .features = GENERATE_EVERYTHING & ~(is_late ? 0U : GENERATE_LATEST)});
}

Test(differential, agrees_with_libpcre)
{
#ifdef HAVE_PCRE1
    compete((Rival){.flavor = "pcre1",
                    .ask = ask_pcre1,
                    .bugs = pcre1_bugs,
                    .features = GENERATE_EVERYTHING & ~(GENERATE_LATEST | GENERATE_PCRE2)});
#else
    cr_skip_test("libpcre, the old PCRE 8, is not installed");
#endif
}
