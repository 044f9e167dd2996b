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
    RxBytes bytes[RX_WINDOW_LENGTH];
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

static Offsets take_dot(Walk *walk, Offsets offsets)
{
    RxRange all = {0, rx_max_code(walk->tree->options)};
    return take_set(walk, offsets, &(RxSet){.ranges = &all, .count = 1});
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
    if (rx_is_assertion(node) || (after && node->condition->kind == RX_TEST_DEFINE))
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
    case RX_NODE_DOT:
        return walk->length > 1 ? take_dot(walk, offsets) : lose_track(walk, offsets);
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

RxPrefix rx_find_prefix(const RxTree *tree, const RxNode *const *items, size_t count,
                        uint32_t length, bool past_verbs)
{
    Walk walk = {.tree = tree, .past_verbs = past_verbs, .length = length};
    walk.budget = 1000 + 4 * (uint64_t)tree->node_count;
    Offsets offsets = 1;
    for (size_t i = 0; i < count && offsets; i++)
        offsets = take(&walk, offsets, items[i]);
    lose_track(&walk, offsets);
    RxPrefix prefix = {.length = walk.length};
    memcpy(prefix.bytes, walk.bytes, sizeof prefix.bytes);
    return prefix;
}

/* In thousandths of ordinary text. */
static uint32_t share_of(const RxBytes *bytes)
{
    static const struct {
        RxBytes bytes;
        uint32_t share; /* of each, on top of the rows before */
    } SHARES[] = {
        {{{~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U}}, 1},
        {{{[1] = ~0U, [2] = ~0U, [3] = ~0U}}, 2},     /* printable ASCII */
        {{{[3] = 0x07FFFFFE}}, 7},                    /* small letters */
        {{{[0] = 1U << '\n', [3] = 0x003CF33A}}, 15}, /* LF and acdehilmnorstu */
        {{{[3] = 0x001CC222}}, 25},                   /* aeinorst */
        {{{[1] = 1}}, 150},                           /* space */
    };
    uint32_t sum = 0;
    for (size_t i = 0; i < RX_COUNT_OF(SHARES); i++) {
        RxBytes common = SHARES[i].bytes;
        rx_bytes_keep(&common, bytes);
        sum += SHARES[i].share * rx_bytes_count(&common);
    }
    return RX_MIN(sum, 1000);
}

double rx_commonness(const RxPrefix *prefix)
{
    double share = 1;
    bool indents = false; /* a space often follows a space or a line feed */
    for (uint32_t offset = 0; offset < prefix->length; offset++) {
        bool space = rx_bytes_has(&prefix->bytes[offset], ' ');
        double own = share_of(&prefix->bytes[offset]) / 1000.0;
        share *= RX_MAX(own, indents && space ? 0.7 : 0);
        indents = space || rx_bytes_has(&prefix->bytes[offset], '\n');
    }
    return share;
}

static bool plan_quick_test(RxWindow *window, uint32_t probe)
{
    const RxBytes *bytes =
        &window->classes[window->order[RX_MIN(probe, window->length - 1)]]->bytes;
    uint32_t count = rx_bytes_count(bytes);
    uint32_t in_any = 0;
    uint32_t in_all = RX_MAX_BYTE;
    for (uint32_t i = 0; i < RX_COUNT_OF(bytes->words); i++)
        for (uint32_t word = bytes->words[i]; word && count <= 2; word &= word - 1) {
            in_any |= 32 * i + (uint32_t)__builtin_ctz(word);
            in_all &= 32 * i + (uint32_t)__builtin_ctz(word);
        }
    window->rarest[probe] = (RxLooseByte){(uint8_t)in_any, (uint8_t)(in_any ^ in_all)};
    return count > 0 && count <= 2 && __builtin_popcount(in_any ^ in_all) <= 1;
}

bool rx_make_window(const RxPrefix *prefix, RxClassPool *pool, RxWindow *window)
{
    *window = (RxWindow){.length = prefix->length};
    uint32_t shares[RX_WINDOW_LENGTH];
    for (uint32_t offset = 0; offset < prefix->length; offset++) {
        window->classes[offset] = rx_class_of(pool, &prefix->bytes[offset]);
        if (!window->classes[offset])
            return false;
        shares[offset] = share_of(&prefix->bytes[offset]);
        uint32_t rank = offset;
        for (; rank > 0 && shares[window->order[rank - 1]] > shares[offset]; rank--)
            window->order[rank] = window->order[rank - 1];
        window->order[rank] = (uint8_t)offset;
    }
    window->quick = window->length > 0 && plan_quick_test(window, 0) && plan_quick_test(window, 1);
    return true;
}
