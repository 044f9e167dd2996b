#include "src/repair/cures/sieve.h"

#include "engine/base/interner.h"
#include "src/repair/cures/scene.h"
#include "src/repair/cures/score.h"

#define WORD_BITS 64
#define MOST_WORDS 24
#define ASCII 128
#define MOST_NODES 256
#define MOST_ROUNDS 64

typedef struct {
    uint64_t words[MOST_WORDS];
} Positions;

struct Sieve {
    size_t width; /* the words in use */
    Positions all, starts, ends;
    Positions wanted;        /* the ends of the subjects that should match */
    Positions before[ASCII]; /* by character */
    uint8_t codes[ASCII];    /* the characters that occur */
    size_t code_count;
};

typedef struct {
    const Sieve *sieve;
    size_t width;
    uint64_t visits, most_visits;
    bool is_lost;
    bool is_known[MOST_NODES];
    Positions *takes; /* by id, for classes: the positions before its characters */
} Pass;

static void set_bit(Positions *positions, size_t bit)
{
    positions->words[bit / WORD_BITS] |= UINT64_C(1) << (bit % WORD_BITS);
}

static bool add_example(Sieve *sieve, const Example *example, size_t *bit)
{
    RxText subject = example->subject;
    if (example->expectations.count != 1 || !expectation_is_verdict(example->expectations.items) ||
        *bit + subject.length >= (size_t)MOST_WORDS * WORD_BITS)
        return false;
    set_bit(&sieve->starts, *bit);
    for (size_t i = 0; i < subject.length; i++, ++*bit) {
        uint8_t code = (uint8_t)subject.data[i];
        if (code >= ASCII || (code < ' ' && code != '\t'))
            return false;
        if (!memchr(sieve->codes, code, sieve->code_count))
            sieve->codes[sieve->code_count++] = code;
        set_bit(&sieve->before[code], *bit);
        set_bit(&sieve->all, *bit);
    }
    if (example->expectations.items[0].kind == EXPECT_MATCH)
        set_bit(&sieve->wanted, *bit);
    set_bit(&sieve->all, *bit);
    set_bit(&sieve->ends, (*bit)++);
    return true;
}

Sieve *sieve_new(RxWork *work, const Example *examples, size_t count)
{
    Sieve *sieve = rx_take(work, 1, sizeof *sieve);
    size_t bits = 0;
    for (size_t i = 0; i < count && sieve; i++)
        if (!add_example(sieve, &examples[i], &bits))
            return NULL;
    if (sieve)
        sieve->width = (bits + WORD_BITS - 1) / WORD_BITS;
    return sieve;
}

static void copy(const Pass *pass, Positions *to, const Positions *from)
{
    for (size_t i = 0; i < pass->width; i++)
        to->words[i] = from->words[i];
}

/* The positions before the characters that the atom takes, or else the set. */
static const Positions *taken_by(Pass *pass, const RxNode *node, const RxSet *set)
{
    const Sieve *sieve = pass->sieve;
    if (node->kind == RX_NODE_CHAR && !node->character.cases && node->character.code < ASCII)
        return &sieve->before[node->character.code];
    Positions *takes = &pass->takes[node->id];
    if (pass->is_known[node->id])
        return takes;
    pass->is_known[node->id] = true;
    for (size_t i = 0; i < pass->width; i++)
        takes->words[i] = 0;
    for (const uint8_t *code = sieve->codes; code < sieve->codes + sieve->code_count; code++)
        if (set ? rx_set_has(set, *code) : atom_takes(node, *code))
            for (size_t i = 0; i < pass->width; i++)
                takes->words[i] |= sieve->before[*code].words[i];
    pass->visits += sieve->code_count / 2;
    return takes;
}

/* No bit crosses into the next subject, as no character stands at the end of one. */
static void advance(const Pass *pass, Positions *at, const Positions *takes)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < pass->width; i++) {
        uint64_t moving = at->words[i] & takes->words[i];
        at->words[i] = moving << 1 | carry;
        carry = moving >> (WORD_BITS - 1);
    }
}

/* Any number of characters. Adding a run of ones to a bit in it carries that bit to the run's end,
 * and flips all those on the way. */
static void advance_freely(const Pass *pass, Positions *at, const Positions *takes)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < pass->width; i++) {
        uint64_t run = takes->words[i], sum = (at->words[i] & run) + run, total = sum + carry;
        carry = sum < run || total < sum;
        at->words[i] |= total ^ run;
    }
}

static void follow(Pass *pass, const RxNode *node, Positions *at);

static void follow_repeat(Pass *pass, const RxNode *node, Positions *at)
{
    if (node->repeat.greed == RX_POSSESSIVE || node->repeat.min > MOST_ROUNDS) {
        pass->is_lost = true;
        return;
    }
    for (uint32_t round = 0; round < node->repeat.min; round++)
        follow(pass, node->child, at);
    if (node->repeat.max == RX_UNBOUNDED && rx_node_is_atom(node->child)) {
        advance_freely(pass, at, taken_by(pass, node->child, NULL));
        return;
    }
    Positions fresh = {0};
    copy(pass, &fresh, at);
    uint64_t any = 1;
    for (uint32_t round = node->repeat.min; round < node->repeat.max && any; round++) {
        follow(pass, node->child, &fresh);
        any = 0;
        for (size_t i = 0; i < pass->width; i++) {
            any |= fresh.words[i] &= ~at->words[i];
            at->words[i] |= fresh.words[i];
        }
    }
}

static void follow_group(Pass *pass, const RxNode *node, Positions *at)
{
    pass->is_lost |= node->group.kind != RX_GROUP_ROOT && node->group.kind != RX_GROUP_CAPTURE &&
                     node->group.kind != RX_GROUP_PLAIN;
    Positions start = {0}, way = {0};
    copy(pass, &start, at);
    follow(pass, node->child, at);
    for (const RxNode *branch = node->child->next; branch; branch = branch->next) {
        copy(pass, &way, &start);
        follow(pass, branch, &way);
        for (size_t i = 0; i < pass->width; i++)
            at->words[i] |= way.words[i];
    }
}

static void follow_anchor(Pass *pass, const RxNode *node, Positions *at)
{
    RxAnchorKind kind = node->anchor.kind;
    Positions boundaries = {0};
    const Positions *holds = &pass->sieve->ends;
    if (kind == RX_ANCHOR_CARET || kind == RX_ANCHOR_START) {
        holds = &pass->sieve->starts;
    } else if (kind == RX_ANCHOR_BOUNDARY) {
        const Positions *word = taken_by(pass, node, node->anchor.word);
        copy(pass, &boundaries, word);
        advance(pass, &boundaries, word);
        for (size_t i = 0; i < pass->width; i++)
            boundaries.words[i] ^= word->words[i];
        holds = &boundaries;
    } else if (kind != RX_ANCHOR_DOLLAR && kind != RX_ANCHOR_END &&
               kind != RX_ANCHOR_END_OR_NEWLINE) {
        pass->is_lost = true;
    }
    for (size_t i = 0; i < pass->width; i++)
        at->words[i] &= holds->words[i];
}

static void follow(Pass *pass, const RxNode *node, Positions *at)
{
    pass->is_lost |= ++pass->visits > pass->most_visits;
    if (pass->is_lost)
        return;
    if (rx_node_is_atom(node))
        advance(pass, at, taken_by(pass, node, NULL));
    else if (node->kind == RX_NODE_BRANCH)
        for (const RxNode *item = node->child; item; item = item->next)
            follow(pass, item, at);
    else if (node->kind == RX_NODE_REPEAT)
        follow_repeat(pass, node, at);
    else if (node->kind == RX_NODE_GROUP)
        follow_group(pass, node, at);
    else if (node->kind == RX_NODE_ANCHOR)
        follow_anchor(pass, node, at);
    else
        pass->is_lost = node->kind != RX_NODE_COMMENT && node->kind != RX_NODE_SETTING;
}

bool sieve_sift(RxWork *work, const Sieve *sieve, const RxTree *tree, Sifting *sifting)
{
    const uint64_t most_visits = 20000;
    if (tree->node_count > MOST_NODES ||
        (tree->options & (RX_NOTBOL | RX_NOTEOL | RX_NOTEMPTY | RX_NOTEMPTY_ATSTART)))
        return false;
    Positions takes[MOST_NODES], at = {0}, rest = {0};
    Pass pass = {sieve, sieve->width, .most_visits = most_visits, .takes = takes};
    copy(&pass, &at, tree->options & RX_ANCHORED ? &sieve->starts : &sieve->all);
    follow(&pass, tree->root, &at);
    rx_spend(work, pass.visits * (4 + pass.width) / 10);
    if (pass.is_lost)
        return false;
    *sifting = (Sifting){0};
    for (size_t i = 0; i < pass.width; i++) {
        sifting->signature = rx_hash_mix(sifting->signature, at.words[i]);
        rest.words[i] = sieve->all.words[i] & ~sieve->ends.words[i];
    }
    if (!(tree->options & RX_ENDANCHORED))
        advance_freely(&pass, &at, &rest);
    for (size_t i = 0; i < pass.width; i++) {
        uint64_t matched = at.words[i] & sieve->ends.words[i], wanted = sieve->wanted.words[i];
        sifting->missed += (uint32_t)__builtin_popcountll(wanted & ~matched);
        sifting->let_in += (uint32_t)__builtin_popcountll(matched & ~wanted);
    }
    return true;
}
