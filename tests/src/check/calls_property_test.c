/* Holds each proof to a run of both patterns on every short subject, under each call of each
 * flavor. The patterns are small and near each other, so that many are the same, or nearly.
 * RXDBG_TEST_SEED and RXDBG_TEST_COUNT ask for other cases, and for more. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/base/text.h"
#include "src/examples/outcome.h"
#include "src/repair/likeness.h"
#include "tests/support/generator.h"

TestSuite(proofs_by_call, .timeout = 600);

enum {
    ITEMS = 3,
    LONGEST_SUBJECT = 3,
    WORK = 200000,
};

static const struct {
    const char *name;
    RxOptionSet options;
    bool all, split;
    size_t offset;
} calls[] = {
    {.name = "search"},
    {"--prefix", .options = RX_ANCHORED},
    {"--whole", .options = RX_ANCHORED | RX_ENDANCHORED},
    {"-g", .all = true},
    {"--prefix -g", .options = RX_ANCHORED, .all = true},
    {"--split", .all = true, .split = true},
    {"--offset 1", .offset = 1},
    {"--prefix --offset 1", .options = RX_ANCHORED, .offset = 1},
};

typedef struct {
    const char *atom, *quantifier;
} Item;

static Item random_item(Random *random)
{
    static const char *const atoms[] = {"a",       "a",       ".",        "\\s",   "[^a]",
                                        "(a)",     "(a|)",    "(?:|a)",   "(a*)",  "(?:(a)|.)",
                                        "(?:^|a)", "(?:a?.)", "^",        "$",     "\\b",
                                        "\\B",     "(?<!a)",  "(?<=\\s)", "(?!a)", "(?=.$)",
                                        "\\G",     "\\Z",     "(?>a|.)",  "(?:)",  "(?:\\r\\n)"};
    static const char *const quantifiers[] = {"",  "",  "",   "",   "",    "*",     "*",
                                              "+", "?", "*?", "*+", "{2}", "{1,2}", "|"};
    const char *atom = atoms[random_below(random, RX_COUNT_OF(atoms))];
    return (Item){atom, quantifiers[random_below(random, RX_COUNT_OF(quantifiers))]};
}

typedef struct {
    char text[ITEMS * 24];
    Question question;
    RxPattern *pattern;
} Side;

static void compile_side(Side *side, const Item *items, Question question)
{
    size_t length = 0;
    for (size_t i = 0; i < ITEMS; i++)
        length += (size_t)snprintf(side->text + length, sizeof side->text - length, "%s%s",
                                   items[i].atom, items[i].quantifier);
    side->question = question;
    side->question.pattern = rx_text(side->text);
    side->pattern = question_compile(&side->question, NULL);
}

static bool agree_on(const Side *sides, RxText subject)
{
    Outcome old = outcome_find_with(&sides[0].question, sides[0].pattern, subject);
    Outcome new = outcome_find_with(&sides[1].question, sides[1].pattern, subject);
    bool same = outcome_equal(&old, &new);
    outcome_free(&old);
    outcome_free(&new);
    return same;
}

/* The first short subject that tells them apart, or NULL. */
static const char *find_by_force(const Side *sides, char *subject, size_t size)
{
    static const char *const letters[] = {"a", "\n", "\r", "\xF0\x9F\x98\x80"};
    for (size_t number = 0;; number++) {
        size_t count = 0, length = 0;
        subject[0] = '\0';
        for (size_t rest = number; rest > 0; rest = (rest - 1) / RX_COUNT_OF(letters), count++)
            length += (size_t)snprintf(subject + length, size - length, "%s",
                                       letters[(rest - 1) % RX_COUNT_OF(letters)]);
        if (count > LONGEST_SUBJECT)
            return NULL;
        size_t offset = sides[0].question.search.offset;
        if (rx_ascii_length(rx_text(subject)) >= offset && !agree_on(sides, rx_text(subject)))
            return subject;
    }
}

static bool is_proved(const Side *sides)
{
    const RxSearch *search = &sides[0].question.search;
    RxWork work = rx_work_start(NULL);
    Pairing pairing = {sides[0].pattern, sides[1].pattern, search->all, .offset = search->offset};
    bool proved = likeness_find(&work, WORK, &pairing).equivalence == RX_EQUIVALENCE_PROVED;
    rx_work_end(&work);
    return proved;
}

/* Returns whether there was a proof to hold to it. */
static bool try_pair(Random *random, Question question, const char *call)
{
    Item items[ITEMS];
    Side sides[2];
    for (size_t i = 0; i < ITEMS; i++)
        items[i] = random_item(random);
    compile_side(&sides[0], items, question);
    Item *changed = &items[random_below(random, ITEMS)], other = random_item(random);
    *changed = random_below(random, 2) ? (Item){changed->atom, other.quantifier} : other;
    compile_side(&sides[1], items, question);
    bool proved = sides[0].pattern && sides[1].pattern &&
                  strcmp(sides[0].text, sides[1].text) != 0 && is_proved(sides);
    char buffer[4 * (LONGEST_SUBJECT + 2)];
    const char *subject = proved ? find_by_force(sides, buffer, sizeof buffer) : NULL;
    cr_expect_null(subject, "%s and %s are proved the same in %s with %s%s, but differ on \"%s\"",
                   sides[0].text, sides[1].text, rx_flavor_name(question.setup.flavor), call,
                   question.setup.options & RX_MULTILINE ? " -m" : "", subject);
    rx_pattern_free(sides[0].pattern);
    rx_pattern_free(sides[1].pattern);
    return proved;
}

Test(proofs_by_call, hold_on_every_short_subject)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 4);
    for (size_t flavor = 0; flavor < RX_FLAVOR_COUNT; flavor++)
        for (size_t i = 0; i < RX_COUNT_OF(calls); i++) {
            Question question = {.setup.flavor = rx_flavor_at(flavor),
                                 .search = {.offset = calls[i].offset, .all = calls[i].all},
                                 .split = calls[i].split};
            if (calls[i].options & ~rx_flavor_option_set(question.setup.flavor))
                continue;
            uint64_t proofs = 0;
            for (uint64_t tries = 0; proofs < count && tries < 100 * count; tries++) {
                question.setup.options =
                    calls[i].options | (random_below(&random, 4) ? 0 : RX_MULTILINE);
                proofs += try_pair(&random, question, calls[i].name);
            }
            cr_expect_eq(proofs, count, "too few proofs in %s with %s",
                         rx_flavor_name(question.setup.flavor), calls[i].name);
        }
}
