#include "engine/automata/sampled_difference.h"

#include <string.h>

#include "engine/automata/sampler.h"
#include "engine/base/text.h"
#include "engine/tree/queries.h"

enum {
    SHORT_TRIALS = 300,
    VARIED_TRIALS = 1500,
    MOST_CHANGES = 4,
    STRETCHED_ONE_IN = 16, /* samples, to reach the ends of counted repeats */
    LONGEST_STRETCH = 4,
    LONGEST_TRIAL = 400,
};

typedef struct {
    RxWork *work;
    const RxProofTask *task;
    bool utf;
    uint32_t largest_count;
    RxIndexes allowed; /* empty for any */
    RxIndexes kinds;   /* one character of each kind that the patterns tell apart */
    RxSampler sampler; /* its `codes` are the subject in the making */
} Trials;

static void choose_characters(Trials *t)
{
    RxModel model = {0};
    RxAlphabet alphabet = {0};
    RxModelStyle style = {.compact = true};
    if (rx_model_add(t->work, &model, t->task->trees[0], style) &&
        rx_model_add(t->work, &model, t->task->trees[1], style))
        rx_alphabet_build(t->work, &model, t->task->comparison->alphabet, &alphabet);
    for (size_t i = 0; i < alphabet.symbols.count; i++) {
        RxSymbol symbol = alphabet.symbols.items[i];
        if (RX_APPEND(t->work, &t->kinds, symbol.code) &&
            RX_APPEND(t->work, &t->sampler.palette, symbol.code))
            (void)RX_APPEND(t->work, &t->sampler.palette, symbol.second);
    }
}

static bool is_allowed(const Trials *t, uint32_t code)
{
    for (size_t i = 0; i < t->allowed.count; i++)
        if (t->allowed.items[i] == code)
            return true;
    return t->allowed.count == 0;
}

/* Returns whether to go on. */
static bool offer(Trials *t)
{
    RxIndexes *codes = &t->sampler.codes;
    size_t kept = 0;
    for (size_t i = 0; i < codes->count; i++)
        if (is_allowed(t, codes->items[i]))
            codes->items[kept++] = codes->items[i];
    codes->count = kept;
    RxText subject = rx_spell_codes(t->work, t->utf, *codes);
    return t->work->status == RX_OK && !t->task->offer(t->work, subject, t->task->data);
}

/* The texts over `kinds` in order of length, numbered from 0. */
static void make_short(Trials *t, size_t number)
{
    t->sampler.codes.count = 0;
    for (; number > 0; number = (number - 1) / t->kinds.count)
        (void)RX_APPEND(t->work, &t->sampler.codes, t->kinds.items[(number - 1) % t->kinds.count]);
}

static void add_hint(Trials *t, size_t index)
{
    RxIndexes codes = rx_codes_of(t->work, t->utf, t->task->comparison->hints[index]);
    for (size_t i = 0; i < codes.count; i++)
        (void)RX_APPEND(t->work, &t->sampler.codes, codes.items[i]);
}

static void add_sample(Trials *t)
{
    size_t hint_count = t->task->comparison->hint_count;
    if (hint_count > 0 && rx_sampler_pick(&t->sampler, 3) == 0) {
        add_hint(t, rx_sampler_pick(&t->sampler, hint_count));
    } else {
        t->sampler.tree = t->task->trees[rx_sampler_pick(&t->sampler, 2)];
        rx_sample(&t->sampler, t->sampler.tree->root);
    }
}

static void insert(Trials *t, size_t at, uint32_t code)
{
    RxIndexes *codes = &t->sampler.codes;
    if (!RX_APPEND(t->work, codes, code))
        return;
    memmove(&codes->items[at + 1], &codes->items[at], (codes->count - 1 - at) * sizeof code);
    codes->items[at] = code;
}

/* Drops a stretch, copies one elsewhere, or puts in a character. */
static void change(Trials *t)
{
    RxSampler *s = &t->sampler;
    RxIndexes *codes = &s->codes;
    size_t to = rx_sampler_pick(s, codes->count + 1), from = rx_sampler_pick(s, codes->count);
    size_t length = 1 + rx_sampler_pick(s, RX_MIN(codes->count - from, LONGEST_STRETCH));
    uint32_t kind = codes->count ? rx_sampler_pick(s, 3) : 0, stretch[LONGEST_STRETCH];
    if (kind == 0) {
        insert(t, to, s->palette.items[rx_sampler_pick(s, s->palette.count)]);
    } else if (kind == 1) {
        codes->count -= length;
        memmove(&codes->items[from], &codes->items[from + length],
                (codes->count - from) * sizeof *codes->items);
    } else {
        memcpy(stretch, &codes->items[from], length * sizeof *stretch);
        while (length > 0)
            insert(t, to, stretch[--length]);
    }
}

static void make_varied(Trials *t)
{
    t->sampler.codes.count = 0;
    bool stretched = t->largest_count > 2 && rx_sampler_pick(&t->sampler, STRETCHED_ONE_IN) == 0;
    t->sampler.stretch = stretched ? t->largest_count + 1 : 0;
    do
        add_sample(t);
    while (rx_sampler_pick(&t->sampler, 4) == 0 && t->sampler.codes.count < LONGEST_TRIAL);
    for (uint32_t changes = rx_sampler_pick(&t->sampler, MOST_CHANGES + 1); changes > 0; changes--)
        change(t);
}

void rx_offer_samples(RxWork *whole, const RxProofTask *task)
{
    RxWork work = rx_work_part(whole, UINT64_MAX);
    Trials t = {.work = &work, .task = task, .sampler.work = &work};
    t.utf = (task->trees[0]->options | task->trees[1]->options) & RX_UTF;
    t.allowed = rx_codes_of(&work, t.utf, task->comparison->alphabet);
    t.largest_count = RX_MAX(rx_largest_count(task->trees[0]), rx_largest_count(task->trees[1]));
    choose_characters(&t);
    bool going = work.status == RX_OK && t.kinds.count > 0;
    for (size_t i = 0; going && i < task->comparison->hint_count; i++) {
        t.sampler.codes.count = 0;
        add_hint(&t, i);
        going = offer(&t);
    }
    /* The two kinds take turns, so that a small budget gets some of each. */
    for (size_t i = 0; going && i < VARIED_TRIALS; i++) {
        if (i < SHORT_TRIALS && (t.kinds.count > 1 || i < SHORT_TRIALS / 10)) {
            make_short(&t, i);
            going = offer(&t);
        }
        make_varied(&t);
        going = going && offer(&t);
    }
    rx_work_end(&work);
}
