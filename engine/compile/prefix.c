/* Which bytes can stand at each of the first offsets of a match. */
#include "engine/base/text.h"
#include "engine/compile/optimize.h"

/* A bit for each offset from the match's start at which a node can be reached. */
typedef uint32_t Offsets;

typedef struct {
    const RxTree *tree;
    bool past_verbs;
    uint32_t length; /* nothing is known from here on */
    uint64_t budget; /* nested repeats would otherwise take exponential time */
    RxBytes bytes[RX_PREFIX_LENGTH];
} Walk;

/* Whatever follows these offsets is unknown. */
static Offsets lose_track(Walk *walk, Offsets offsets)
{
    if (offsets)
        walk->length = RX_MIN(walk->length, (uint32_t)__builtin_ctz(offsets));
    return 0;
}

static Offsets take_byte(Walk *walk, Offsets offsets, const RxBytes *bytes)
{
    for (uint32_t offset = 0; offset < walk->length; offset++)
        if (offsets >> offset & 1)
            rx_bytes_add_all(&walk->bytes[offset], bytes);
    return offsets << 1;
}

static bool has_halves(const RxSet *set)
{
    RxRange halves = {RX_HIGH_HALF, RX_LAST_HALF};
    return rx_set_intersects(set, &(RxSet){.ranges = &halves, .count = 1});
}

/* A character of several bytes goes on with up to three continuation bytes. */
static Offsets take_set(Walk *walk, Offsets offsets, const RxSet *set)
{
    bool utf = walk->tree->options & RX_UTF;
    RxBytes leads = {0};
    rx_bytes_add_leads(&leads, set, utf);
    if ((walk->tree->options & RX_CODE_UNITS) && has_halves(set)) {
        rx_bytes_add_halves(&leads);
        return lose_track(walk, take_byte(walk, offsets, &leads));
    }
    Offsets after = take_byte(walk, offsets, &leads);
    if (!utf || set->count == 0 || set->ranges[set->count - 1].last < 0x80)
        return after;
    const RxBytes continuations = {.words = {[4] = UINT32_MAX, [5] = UINT32_MAX}};
    offsets = after;
    for (int more = 0; more < 3; more++)
        after |= offsets = take_byte(walk, offsets, &continuations);
    return after;
}

static Offsets take_character(Walk *walk, Offsets offsets, uint32_t code)
{
    if (code > rx_max_code(walk->tree->options))
        return 0;
    if (rx_is_half(code))
        return lose_track(walk, offsets);
    char encoded[4] = {(char)code};
    uint32_t width = (walk->tree->options & RX_UTF) ? rx_utf8_encode(code, encoded) : 1;
    for (uint32_t i = 0; i < width; i++) {
        RxBytes byte = {0};
        rx_bytes_add(&byte, (uint8_t)encoded[i]);
        offsets = take_byte(walk, offsets, &byte);
    }
    return offsets;
}

static Offsets take_cases(Walk *walk, Offsets offsets, const RxSet *cases)
{
    Offsets after = 0;
    for (uint32_t i = 0; i < cases->count; i++)
        for (uint32_t code = cases->ranges[i].first; code <= cases->ranges[i].last; code++)
            after |= take_character(walk, offsets, code);
    return after;
}

static Offsets take(Walk *walk, Offsets offsets, const RxNode *node);

static Offsets take_repeat(Walk *walk, Offsets offsets, const RxNode *node)
{
    uint32_t min = RX_MIN(node->repeat.min, walk->length);
    uint32_t more = RX_MIN(node->repeat.max - node->repeat.min, walk->length);
    for (; min > 0; min--)
        offsets = take(walk, offsets, node->child);
    for (Offsets fresh = offsets; more > 0 && fresh; more--) {
        fresh = take(walk, fresh, node->child) & ~offsets;
        offsets |= fresh;
    }
    return offsets;
}

static Offsets take_branches(Walk *walk, Offsets offsets, const RxNode *node)
{
    Offsets after = node->kind == RX_NODE_CONDITION && !node->child->next ? offsets : 0;
    if (rx_is_assertion(node) || (after && node->condition.kind == RX_TEST_DEFINE))
        return offsets;
    for (const RxNode *branch = node->child; branch; branch = branch->next)
        after |= take(walk, offsets, branch);
    return after;
}

static Offsets take(Walk *walk, Offsets offsets, const RxNode *node)
{
    offsets &= (1U << walk->length) - 1;
    if (offsets == 0 || walk->budget == 0)
        return lose_track(walk, offsets);
    walk->budget--;
    switch (node->kind) {
    case RX_NODE_GROUP:
    case RX_NODE_CONDITION:
        return take_branches(walk, offsets, node);
    case RX_NODE_BRANCH:
        for (const RxNode *item = node->child; item && offsets; item = item->next)
            offsets = take(walk, offsets, item);
        return offsets;
    case RX_NODE_REPEAT:
        return take_repeat(walk, offsets, node);
    case RX_NODE_CHAR:
        return node->character.cases ? take_cases(walk, offsets, node->character.cases)
                                     : take_character(walk, offsets, node->character.code);
    case RX_NODE_SET:
        return take_set(walk, offsets, node->set);
    case RX_NODE_VERB:
        return walk->past_verbs && node->verb.kind != RX_VERB_ACCEPT ? offsets
                                                                     : lose_track(walk, offsets);
    case RX_NODE_ANCHOR:
    case RX_NODE_KEEP:
    case RX_NODE_CALLOUT:
    case RX_NODE_SETTING:
    case RX_NODE_COMMENT:
        return offsets;
    default:
        return lose_track(walk, offsets);
    }
}

/* A rough share of ordinary text, in thousandths. */
static uint32_t commonness(const RxBytes *bytes)
{
    uint32_t sum = rx_bytes_has(bytes, ' ') ? 150 : 0;
    for (uint32_t byte = 0; byte <= RX_MAX_BYTE; byte++) {
        if (!rx_bytes_has(bytes, byte))
            continue;
        bool lower = byte >= 'a' && byte <= 'z';
        sum += !lower                          ? 3
               : strchr("etaoinsr", (int)byte) ? 50
               : strchr("hldcum", (int)byte)   ? 25
                                               : 10;
    }
    return sum;
}

static void choose_probes(RxPrefix *prefix)
{
    uint32_t costs[RX_PREFIX_LENGTH] = {0};
    for (uint32_t offset = 0; offset < prefix->length; offset++)
        costs[offset] = commonness(&prefix->classes[offset]->bytes);
    for (uint32_t i = 0; i < RX_PREFIX_PROBES; i++) {
        uint32_t best = 0;
        for (uint32_t offset = 1; offset < prefix->length; offset++)
            if (costs[offset] < costs[best])
                best = offset;
        prefix->probes[i] = best;
        costs[best] = UINT32_MAX;
    }
    const RxByteClass *rarest = prefix->classes[prefix->probes[0]];
    prefix->lone_byte = -1;
    for (int byte = 0; byte <= (int)RX_MAX_BYTE; byte++)
        if (rarest->has[byte] && rx_bytes_count(&rarest->bytes) == 1)
            prefix->lone_byte = byte;
}

bool rx_find_prefix(const RxFacts *facts, uint32_t length, bool past_verbs, RxClassPool *pool,
                    RxPrefix *prefix)
{
    Walk walk = {.tree = facts->tree, .past_verbs = past_verbs, .length = length};
    walk.budget = 1000 + 4 * (uint64_t)facts->tree->node_count;
    lose_track(&walk, take(&walk, 1, facts->tree->root));
    *prefix = (RxPrefix){.length = walk.length};
    for (uint32_t offset = 0; offset < walk.length; offset++) {
        prefix->classes[offset] = rx_class_of(pool, &walk.bytes[offset]);
        if (!prefix->classes[offset])
            return false;
    }
    if (walk.length > 0)
        choose_probes(prefix);
    return true;
}
