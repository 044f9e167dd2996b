/* What the fastest program scans for. An attempt is left out only where these bytes show that it
 * would fail, so every set here errs on the large side. */
#include <string.h>

#include "engine/compile/optimize.h"
#include "engine/tree/lengths.h"

enum {
    MOST_ITEMS = 32, /* that are considered for the inner window */
    FIRST_WIDE = 0x80,
};

/* An opening that is rarer than this needs no help; an inner window must be this much rarer. */
#define RARE_ENOUGH 0.001
#define WORTH_A_WALK 0.25

static RxBytes all_bytes(void)
{
    return rx_bytes_others(&(RxBytes){0});
}

/* Every byte of every character of the set. */
static RxBytes bytes_in(const RxTree *tree, const RxSet *set)
{
    RxBytes bytes = {0};
    rx_bytes_add_leads(&bytes, set, false);
    if ((tree->options & RX_UTF) && set->count > 0 &&
        set->ranges[set->count - 1].last >= FIRST_WIDE)
        rx_bytes_add_range(&bytes, FIRST_WIDE, RX_MAX_BYTE);
    return bytes;
}

/* The bytes that are a whole character of the set. */
static RxBytes sure_bytes(const RxTree *tree, const RxSet *set)
{
    RxBytes bytes = {0};
    RxBytes whole = {0};
    rx_bytes_add_leads(&bytes, set, false);
    rx_bytes_add_range(&whole, 0, (tree->options & RX_UTF) ? FIRST_WIDE - 1 : RX_MAX_BYTE);
    rx_bytes_keep(&bytes, &whole);
    return bytes;
}

/* `of` is one of the two above. The node is a character or a set. */
static RxBytes atom_bytes(const RxTree *tree, const RxNode *atom,
                          RxBytes (*of)(const RxTree *, const RxSet *))
{
    if (atom->kind == RX_NODE_SET || atom->character.cases)
        return of(tree, atom->kind == RX_NODE_SET ? atom->set : atom->character.cases);
    RxRange one = {atom->character.code, atom->character.code};
    return of(tree, &(RxSet){.ranges = &one, .count = 1});
}

static bool is_character_or_set(const RxNode *node)
{
    return node && (node->kind == RX_NODE_CHAR || node->kind == RX_NODE_SET);
}

/* ---- The byte before the match ---- */

static RxBytes before_anchor(const RxTree *tree, const RxNode *node, const RxBytes *first)
{
    RxAnchorKind kind = node->anchor.kind;
    if (kind == RX_ANCHOR_CARET || kind == RX_ANCHOR_START)
        return rx_bytes_beside(tree, node);
    if (kind != RX_ANCHOR_BOUNDARY)
        return all_bytes();
    RxBytes word = bytes_in(tree, node->anchor.word);
    RxBytes sure = sure_bytes(tree, node->anchor.word);
    RxBytes unsure = rx_bytes_others(&sure);
    if (!rx_bytes_meet(first, &unsure))
        return unsure;
    /* Java's marks are part of a word without being in its set. */
    rx_bytes_add_range(&word, FIRST_WIDE, RX_MAX_BYTE);
    return rx_bytes_meet(first, &word) ? all_bytes() : word;
}

static RxBytes before_lookbehind(const RxTree *tree, const RxNode *look)
{
    RxBytes bytes = {0};
    for (const RxNode *branch = look->child; branch; branch = branch->next) {
        const RxNode *last = branch->child;
        while (last && last->next)
            last = last->next;
        RxBytes own = {0};
        if (is_character_or_set(last) && (!look->group.negative || last == branch->child))
            own = atom_bytes(tree, last, look->group.negative ? sure_bytes : bytes_in);
        else if (!look->group.negative)
            return all_bytes();
        rx_bytes_add_all(&bytes, &own);
    }
    return look->group.negative ? rx_bytes_others(&bytes) : bytes;
}

/* For a node at the start of a match, whose first byte is one of `first`. */
static RxBytes before(const RxTree *tree, const RxNode *node, const RxBytes *first)
{
    if (node->kind == RX_NODE_ANCHOR)
        return before_anchor(tree, node, first);
    if (rx_node_is_group(node, RX_GROUP_BEHIND))
        return before_lookbehind(tree, node);
    if (node->kind == RX_NODE_REPEAT && node->repeat.min > 0)
        return before(tree, node->child, first);
    RxBytes bytes = all_bytes();
    if (node->kind == RX_NODE_BRANCH) {
        for (const RxNode *item = node->child; item; item = item->length.max ? NULL : item->next) {
            RxBytes own = before(tree, item, first);
            rx_bytes_keep(&bytes, &own);
        }
    } else if (node->kind == RX_NODE_GROUP && !rx_is_assertion(node)) {
        bytes = (RxBytes){0};
        for (const RxNode *branch = node->child; branch; branch = branch->next) {
            RxBytes own = before(tree, branch, first);
            rx_bytes_add_all(&bytes, &own);
        }
    }
    return bytes;
}

static RxPrefix find_opening(const RxTree *tree, uint32_t *behind)
{
    const RxNode *root = tree->root;
    RxPrefix prefix = rx_find_prefix(tree, &root, 1, RX_WINDOW_LENGTH - 1, false);
    RxBytes first = prefix.length > 0 ? prefix.bytes[0] : all_bytes();
    RxBytes bytes = before(tree, root, &first);
    *behind = rx_bytes_count(&bytes) <= RX_MAX_BYTE;
    if (*behind) {
        memmove(prefix.bytes + 1, prefix.bytes, prefix.length++ * sizeof bytes);
        prefix.bytes[0] = bytes;
    }
    return prefix;
}

/* ---- The inner window, and the end ---- */

typedef struct {
    const RxNode *items[MOST_ITEMS];
    size_t count;
} Row;

/* Lists what every match goes through in turn, with groups of one branch opened up. */
static void list_items(const RxNode *node, Row *row)
{
    bool opens = node->kind == RX_NODE_GROUP && !node->child->next && !rx_is_assertion(node);
    if (!opens && row->count < MOST_ITEMS)
        row->items[row->count++] = node;
    for (const RxNode *item = opens ? node->child->child : NULL; item && row->count < MOST_ITEMS;
         item = item->next)
        list_items(item, row);
}

static void add_taken(const RxTree *tree, const RxNode *node, RxBytes *bytes)
{
    if (node->length.max == 0)
        return;
    for (const RxNode *part = node->child; part; part = part->next)
        add_taken(tree, part, bytes);
    if (node->child)
        return;
    RxBytes own = is_character_or_set(node) ? atom_bytes(tree, node, bytes_in) : all_bytes();
    if (node->kind == RX_NODE_DOT && !node->dot.any &&
        rx_newline_at(rx_newline_of(tree, node), false, (RxText){"\n", 1}, 0))
        own.words[0] &= ~(1U << '\n');
    rx_bytes_add_all(bytes, &own);
}

static RxPrefix window_at(const RxTree *tree, const Row *row, size_t index)
{
    const RxNode *item = row->items[index];
    if (!rx_node_is_group(item, RX_GROUP_AHEAD) || item->group.negative || item->child->next)
        return rx_find_prefix(tree, row->items + index, row->count - index, RX_WINDOW_LENGTH,
                              false);
    const RxNode *body = item->child;
    return rx_find_prefix(tree, &body, 1, RX_WINDOW_LENGTH, false);
}

static bool find_lead_in(const RxTree *tree, const Row *row, size_t count, RxClassPool *pool,
                         RxLeadIn *lead_in)
{
    RxBytes bytes = {0};
    RxLength length = {0, 0};
    for (size_t index = 0; index < count; index++) {
        add_taken(tree, row->items[index], &bytes);
        length = rx_length_then(length, row->items[index]->length);
    }
    length = rx_length_times(length, 1, (tree->options & RX_UTF) ? 4 : 1);
    *lead_in = (RxLeadIn){rx_class_of(pool, &bytes),
                          RX_MIN(length.min, (uint32_t)RX_MAX_SUBJECT + 1), length.max};
    return lead_in->bytes != NULL;
}

static bool find_inner(const RxTree *tree, const Row *row, double to_beat, RxClassPool *pool,
                       RxScan *scan)
{
    RxPrefix best = {0};
    size_t best_index = 0;
    for (size_t index = 1; index < row->count; index++) {
        RxPrefix prefix = window_at(tree, row, index);
        if (rx_commonness(&prefix) < to_beat) {
            to_beat = rx_commonness(&prefix);
            best = prefix;
            best_index = index;
        }
    }
    return best.length == 0 || (find_lead_in(tree, row, best_index, pool, &scan->to_inner) &&
                                rx_make_window(&best, pool, &scan->inner));
}

static bool is_subject_end(const RxNode *node)
{
    return node->kind == RX_NODE_ANCHOR && rx_is_end_anchor(node->anchor.kind) &&
           !(node->anchor.kind == RX_ANCHOR_DOLLAR && (node->options & RX_MULTILINE));
}

static bool find_end(const RxTree *tree, const Row *row, RxClassPool *pool, RxScan *scan)
{
    for (size_t index = 0; index < row->count; index++)
        if (is_subject_end(row->items[index]))
            return find_lead_in(tree, row, index, pool, &scan->to_end);
    return true;
}

bool rx_plan_scan(const RxFacts *facts, RxClassPool *pool, RxScan *scan)
{
    const RxTree *tree = facts->tree;
    RxPrefix opening = find_opening(tree, &scan->behind);
    double share = rx_commonness(&opening);
    Row row = {.count = 0};
    list_items(tree->root, &row);
    return rx_make_window(&opening, pool, &scan->opening) && find_end(tree, &row, pool, scan) &&
           (share < RARE_ENOUGH || find_inner(tree, &row, share * WORTH_A_WALK, pool, scan));
}
