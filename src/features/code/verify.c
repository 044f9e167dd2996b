/* Equal items do not make equal results: engines also differ in what a round of a loop does to its
 * groups, in empty matches and in splitting. So both patterns are run. */
#include "engine/automata/difference.h"
#include "engine/automata/sampler.h"
#include "src/base/memory.h"
#include "src/base/span.h"
#include "src/examples/outcome.h"
#include "src/features/code/speller.h"

#define COMBINING_ACUTE "\xCC\x81"
#define WIDE_LETTER "\xF0\x9D\x90\x80"

enum {
    SAMPLES = 150,
    MOST_PALETTE = 200,
    CASE_SAMPLES = 6,
    MOST_RECASED = 24,
    STEPS_PER_SUBJECT = 20000,
    SAMPLING_WORK = 20000000,
    SEARCH_WORK = 1000000,
};

typedef struct {
    Question questions[2]; /* the original, and the translation */
    const RxPattern *patterns[2];
    const Translation *translation;
    Buffer shortest;
    bool differs, is_rare;
} Trial;

static bool same_results(const Trial *trial, const Outcome *old, const Outcome *new)
{
    if (trial->questions[0].split) {
        bool same = old->parts.count == new->parts.count;
        for (size_t i = 0; same && i < old->parts.count; i++)
            same = rx_text_equal(outcome_part(old, i), outcome_part(new, i));
        return same;
    }
    bool same = outcome_match_count(old) == outcome_match_count(new);
    for (size_t match = 0; same && match < outcome_match_count(old); match++)
        for (uint32_t group = 0; same && group < old->group_count; group++)
            same = span_equal(outcome_span(old, match, group),
                              outcome_span(new, match, trial->translation->groups[group].number));
    return same;
}

static void try_subject(Trial *trial, RxText subject)
{
    if (trial->differs && subject.length >= trial->shortest.length)
        return;
    Outcome old = outcome_find_with(&trial->questions[0], trial->patterns[0], subject);
    Outcome new = outcome_find_with(&trial->questions[1], trial->patterns[1], subject);
    if (outcome_ran(&old) && outcome_ran(&new) && !same_results(trial, &old, &new)) {
        trial->differs = true;
        buffer_clear(&trial->shortest);
        buffer_add(&trial->shortest, subject);
    }
    outcome_free(&old);
    outcome_free(&new);
}

/* The sample, a part of it, and the sample beside itself and beside other characters. */
static void try_around(Trial *trial, RxText sample, RxText other)
{
    static const char *const forms[] = {"s", "ss", "os", "so", "sos", "oso", "s\n", "\ns", "soso"};
    Buffer subject = {0};
    for (size_t i = 0; i < RX_COUNT_OF(forms); i++) {
        buffer_clear(&subject);
        for (const char *at = forms[i]; *at; at++)
            buffer_add(&subject, *at == 's' ? sample : *at == 'o' ? other : (RxText){at, 1});
        try_subject(trial, buffer_text(&subject));
    }
    buffer_free(&subject);
    if (sample.length > 0)
        try_subject(trial, (RxText){sample.data, rx_utf8_before(sample, (uint32_t)sample.length)});
}

static void offer_code(RxSampler *sampler, uint32_t code)
{
    if (code <= rx_max_code(sampler->tree->options) && !rx_is_half(code) && !is_odd_letter(code) &&
        sampler->palette.count < MOST_PALETTE)
        (void)RX_APPEND(sampler->work, &sampler->palette, code);
}

static void choose_palette(RxSampler *sampler)
{
    static const uint32_t usual[] = {'a', 'B', '1', ' ', '\n', '\r', '_', '-', 0xE9, 0xDF, 0x1F600};
    const RxNode *root = sampler->tree->root;
    for (size_t i = 0; i < RX_COUNT_OF(usual); i++)
        offer_code(sampler, usual[i]);
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (node->kind == RX_NODE_CHAR)
            offer_code(sampler, node->character.code);
        else if (node->kind == RX_NODE_SET && node->set->count > 0)
            offer_code(sampler, node->set->ranges[0].first);
}

static void add_codes(const RxTree *tree, const uint32_t *codes, size_t count, Buffer *out)
{
    buffer_clear(out);
    for (size_t i = 0; i < count; i++)
        if (tree->options & RX_UTF)
            buffer_add_code(out, codes[i]);
        else
            buffer_add_byte(out, (char)codes[i]);
}

/* Samples seldom hit the one subject on which two engines' rules part, but the automata can. They
 * get the palette, and enough to show a wide character's halves and a letter that folds to two. */
static void try_automata(Trial *trial, const RxTree *tree, RxIndexes palette, const char *more)
{
    if ((tree->options ^ rx_pattern_tree(trial->patterns[1])->options) & RX_UTF)
        return;
    Buffer alphabet = {0};
    add_codes(tree, palette.items, palette.count, &alphabet);
    buffer_add_string(&alphabet, more);
    if (tree->options & RX_UTF) {
        buffer_add_string(&alphabet, WIDE_LETTER);
        /* The automata do not follow Java's step to the middle of it after an empty match. */
        try_subject(trial, rx_text(WIDE_LETTER));
    }
    RxComparison comparison = {
        .sameness = trial->questions[0].search.all ? RX_SAME_MATCHES : RX_SAME_CAPTURES,
        .alphabet = buffer_text(&alphabet),
        .ignore_groups = rx_group_count(trial->patterns[0]) != rx_group_count(trial->patterns[1])};
    RxDifference difference;
    if (rx_find_difference(trial->patterns[0], trial->patterns[1], &comparison,
                           &(RxEffort){.work = SEARCH_WORK}, &difference) == RX_NO_MEMORY)
        memory_exhausted();
    if (difference.example)
        try_subject(trial, (RxText){difference.example, difference.example_length});
    free(difference.example);
    buffer_free(&alphabet);
}

/* Samples made of one letter, with its other case in each place in turn, and beside them. */
static void try_other_case(Trial *trial, RxSampler sampler, uint32_t letter, uint32_t other_case)
{
    if (!(sampler.tree->options & RX_UTF))
        return;
    Buffer sample = {0}, other = {0};
    buffer_add_code(&other, other_case);
    sampler.palette = (RxIndexes){.items = &letter, .count = 1};
    sampler.codes = (RxIndexes){0};
    for (size_t i = 0; i < CASE_SAMPLES && sampler.work->status == RX_OK; i++) {
        sampler.codes.count = 0;
        rx_sample(&sampler, sampler.tree->root);
        uint32_t *codes = sampler.codes.items;
        for (size_t at = 0; at < RX_MIN(sampler.codes.count, MOST_RECASED); at++) {
            if (codes[at] != letter)
                continue;
            codes[at] = other_case;
            add_codes(sampler.tree, codes, sampler.codes.count, &sample);
            codes[at] = letter;
            try_subject(trial, buffer_text(&sample));
        }
        add_codes(sampler.tree, codes, sampler.codes.count, &sample);
        try_around(trial, buffer_text(&sample), buffer_text(&other));
    }
    buffer_free(&sample);
    buffer_free(&other);
}

static void try_samples(Trial *trial, const RxTree *tree)
{
    RxWork work = rx_work_start(&(RxEffort){.work = SAMPLING_WORK});
    RxSampler sampler = {.work = &work, .tree = tree};
    Buffer sample = {0}, other = {0};
    choose_palette(&sampler);
    try_subject(trial, rx_text(""));
    for (size_t i = 0; i < SAMPLES && work.status == RX_OK; i++) {
        sampler.codes.count = 0;
        rx_sample(&sampler, tree->root);
        add_codes(tree, sampler.codes.items, sampler.codes.count, &sample);
        add_codes(tree, &sampler.palette.items[i % sampler.palette.count], 1, &other);
        if ((tree->options & RX_CODE_UNITS) && i % 8 == 0)
            buffer_add_code(&other, 0x1F600);
        try_around(trial, buffer_text(&sample), buffer_text(&other));
    }
    if (!trial->differs)
        try_other_case(trial, sampler, 0xE9, 0xC9);
    if (!trial->differs && work.status == RX_OK)
        try_automata(trial, tree, sampler.palette, "s");
    /* Hardly two engines agree on whether an accent is part of a word. */
    trial->is_rare = !trial->differs;
    if (trial->is_rare && work.status == RX_OK && (tree->options & RX_UTF))
        try_automata(trial, tree, sampler.palette, COMBINING_ACUTE);
    const OddLetter *odd;
    for (size_t i = 0; (odd = odd_letter_at(i)) && !trial->differs; i++)
        if (!trial->translation->pairs_letters_otherwise)
            try_other_case(trial, sampler, odd->usual, odd->code);
    buffer_free(&sample);
    buffer_free(&other);
    rx_work_end(&work);
}

void translation_verify(const Question *original, const RxPattern *pattern, RxText subject,
                        Translation *translation)
{
    RxPattern *respelled = question_compile(&translation->question, NULL);
    Trial trial = {
        {*original, translation->question}, {pattern, respelled}, translation, .differs = false};
    for (size_t i = 0; i < 2; i++) {
        trial.questions[i].replacement = (RxText){0};
        trial.questions[i].search.offset = 0;
        trial.questions[i].search.max_steps = STEPS_PER_SUBJECT + 100 * (uint64_t)subject.length;
    }
    if (respelled && subject.data)
        try_subject(&trial, subject);
    /* A difference on the user's own subject is the one that matters most. */
    for (size_t i = 0; i < 2; i++)
        trial.questions[i].search.max_steps = STEPS_PER_SUBJECT;
    if (respelled && !trial.differs)
        try_samples(&trial, rx_pattern_tree(pattern));
    if (trial.differs)
        translation_add(translation,
                        (Remark){trial.is_rare ? REMARK_NOTE : REMARK_DIFFERS, rx_text(""),
                                 .words = "", .example = buffer_text(&trial.shortest)});
    buffer_free(&trial.shortest);
    rx_pattern_free(respelled);
}
