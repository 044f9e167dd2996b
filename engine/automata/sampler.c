#include "engine/automata/sampler.h"

#include <string.h>

#include "engine/automata/alphabet.h"
#include "engine/tree/queries.h"

enum {
    MOST_VISITS = 2000,
    MOST_DEPTH = 60,
    MOST_EXTRA_ROUNDS = 3,
};

uint32_t rx_sampler_pick(RxSampler *sampler, size_t count)
{
    sampler->random = sampler->random * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (uint32_t)((sampler->random >> 32) * count >> 32);
}

static uint32_t choose(RxSampler *s, size_t count)
{
    return s->palette.count ? rx_sampler_pick(s, count) : (uint32_t)(s->variant % count);
}

static void add(RxSampler *s, uint32_t code)
{
    s->visits++;
    (void)RX_APPEND(s->work, &s->codes, code);
}

static bool fits(const RxNode *atom, uint32_t code)
{
    if (atom->kind == RX_NODE_SET)
        return rx_set_has(atom->set, code);
    return atom->kind != RX_NODE_DOT || atom->dot.any || code != '\n';
}

static void sample_class(RxSampler *s, const RxNode *atom)
{
    uint32_t members[128], count = 0;
    size_t offered = s->palette.count ? s->palette.count : strlen(rx_readable_ascii);
    for (size_t i = 0; i < offered && count < RX_COUNT_OF(members); i++) {
        uint32_t code = s->palette.count ? s->palette.items[i] : (uint8_t)rx_readable_ascii[i];
        if (fits(atom, code))
            members[count++] = code;
    }
    rx_spend(s->work, offered / 4);
    if (count > 0)
        add(s, members[choose(s, count)]);
    else if (atom->kind == RX_NODE_SET && atom->set->count > 0)
        add(s, atom->set->ranges[0].first);
}

static void sample_node(RxSampler *s, const RxNode *node);

static void sample_a_branch(RxSampler *s, const RxNode *group)
{
    size_t count = 1;
    const RxNode *branch = group->child;
    for (const RxNode *other = branch->next; other; other = other->next)
        count++;
    rx_spend(s->work, count / 4);
    for (uint32_t skipped = choose(s, count); skipped > 0 && branch->next; skipped--)
        branch = branch->next;
    for (const RxNode *item = branch->child; item && s->visits < MOST_VISITS; item = item->next)
        sample_node(s, item);
}

static void sample_group(RxSampler *s, const RxNode *group)
{
    /* What an assertion looks for is worth having in some random texts. */
    if (rx_is_lookaround(group) &&
        (s->palette.count == 0 || rx_sampler_pick(s, group->group.negative ? 8 : 2) != 0))
        return;
    uint32_t start = (uint32_t)s->codes.count;
    sample_a_branch(s, group);
    if (group->group.kind == RX_GROUP_CAPTURE && group->group.number < RX_COUNT_OF(s->captures))
        s->captures[group->group.number] = (RxSpan){start, (uint32_t)s->codes.count};
}

static void sample_repeat(RxSampler *s, const RxNode *repeat)
{
    uint32_t min = repeat->repeat.min;
    uint32_t rounds = s->palette.count ? min + rx_sampler_pick(s, MOST_EXTRA_ROUNDS + 1)
                                       : RX_MAX(min, s->variant > 0);
    if (s->stretch > rounds && rx_sampler_pick(s, 4) != 0)
        rounds = s->stretch;
    for (uint32_t i = 0; i < RX_MIN(rounds, repeat->repeat.max) && s->visits < MOST_VISITS; i++)
        sample_node(s, repeat->child);
}

static void sample_reference(RxSampler *s, RxGroupList groups)
{
    if (groups.count == 0 || groups.numbers[0] >= RX_COUNT_OF(s->captures))
        return;
    RxSpan span = s->captures[groups.numbers[0]];
    for (uint32_t at = span.start; at < span.end && s->visits < MOST_VISITS; at++)
        add(s, s->codes.items[at]);
}

static void sample_node(RxSampler *s, const RxNode *node)
{
    if (++s->visits >= MOST_VISITS || s->depth == MOST_DEPTH || !rx_spend(s->work, 2))
        return;
    s->depth++;
    switch (node->kind) {
    case RX_NODE_GROUP:
        sample_group(s, node);
        break;
    case RX_NODE_CONDITION:
        if (node->condition->kind != RX_TEST_DEFINE)
            sample_a_branch(s, node);
        break;
    case RX_NODE_REPEAT:
        sample_repeat(s, node);
        break;
    case RX_NODE_CHAR:
        add(s, node->character.code);
        break;
    case RX_NODE_SET:
    case RX_NODE_DOT:
    case RX_NODE_BYTE:
    case RX_NODE_GRAPHEME:
        sample_class(s, node);
        break;
    case RX_NODE_LINEBREAK:
        add(s, choose(s, 2) ? '\r' : '\n');
        break;
    case RX_NODE_BACKREF:
        sample_reference(s, node->backref.groups);
        break;
    case RX_NODE_CALL:
        if (s->depth < MOST_DEPTH / 4)
            sample_a_branch(s, s->tree->groups[node->call.group]);
        break;
    default:
        break;
    }
    s->depth--;
}

void rx_sample(RxSampler *sampler, const RxNode *node)
{
    sampler->visits = 0;
    memset(sampler->captures, 0, sizeof sampler->captures);
    sample_node(sampler, node);
}

RxText rx_sampler_text(const RxSampler *sampler)
{
    return rx_spell_codes(sampler->work, sampler->tree->options & RX_UTF, sampler->codes);
}
