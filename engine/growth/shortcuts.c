#include "engine/growth/shortcuts.h"

#include "engine/growth/confirm.h"

enum {
    MOST_LITERALS = 12, /* different ones, from the end, to try as the one that a match requires */
};

static RxGrowthKind growth_with(RxWork *work, const RxCall *real, RxWitness witness, RxText suffix)
{
    witness.suffix = suffix;
    /* Any growth at all is enough, and polynomial growth is the quickest to see. */
    return rx_measure(work, real, &witness, rx_growth_of_degree(2), 0).growth.kind;
}

static bool try_ending(RxWork *work, const RxCall *real, RxDiagnosis *d, uint32_t spoiler,
                       uint32_t required)
{
    bool utf = rx_pattern_tree(real->pattern)->options & RX_UTF;
    RxIndexes codes = rx_codes_of(work, utf, d->worst.suffix);
    if (spoiler != RX_NONE)
        (void)RX_APPEND(work, &codes, spoiler);
    (void)RX_APPEND(work, &codes, required);
    RxText suffix = rx_spell_codes(work, utf, codes);
    RxGrowthKind kind = growth_with(work, real, d->worst, suffix);
    if (kind != RX_GROWTH_POLYNOMIAL && kind != RX_GROWTH_EXPONENTIAL)
        return false;
    d->open_suffix = rx_keep_text(work, &d->arena, suffix);
    return true;
}

/* A shortcut mostly hides a slow input that lacks a character which every match needs. Then that
 * character, after something that spoils the match, gets past it. */
void rx_get_past_shortcuts(RxWork *work, const RxCall *real, RxDiagnosis *diagnosis)
{
    diagnosis->hidden =
        growth_with(work, real, diagnosis->worst, diagnosis->worst.suffix) == RX_GROWTH_LINEAR;
    const RxTree *tree = rx_pattern_tree(real->pattern);
    RxIndexes literals = {0};
    for (const RxNode *node = tree->root; node && diagnosis->hidden;
         node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_CHAR)
            (void)RX_APPEND(work, &literals, node->character.code);
    RxKeys tried = {.width = 1};
    for (size_t at = literals.count; at-- > 0 && tried.count < MOST_LITERALS;) {
        const uint32_t spoilers[] = {RX_NONE, '!', '\n', 'a', literals.items[0], ' '};
        uint32_t known = tried.count;
        bool is_new = rx_keys_add(work, &tried, &(uint64_t){literals.items[at]}) == known;
        for (size_t i = 0; is_new && i < RX_COUNT_OF(spoilers); i++)
            if (try_ending(work, real, diagnosis, spoilers[i], literals.items[at]))
                return;
    }
}
