/* The shortcuts that PCRE2 documents for choosing where a match can start. */
#include "engine/base/text.h"
#include "engine/compile/optimize.h"

/* How every match of a node starts. */
typedef enum {
    START_ANYWHERE,
    START_OF_LINE,
    START_BY_DOTSTAR,
    START_ANCHORED,
} Start;

static bool is_passed_over(const RxNode *node)
{
    if (node->kind == RX_NODE_VERB)
        return node->verb.name.data && node->verb.kind != RX_VERB_ACCEPT;
    if (node->kind == RX_NODE_CONDITION)
        return node->condition->kind == RX_TEST_DEFINE;
    if (node->kind == RX_NODE_REPEAT)
        return node->repeat.max == 0 && node->child->kind == RX_NODE_GROUP;
    return node->kind == RX_NODE_SETTING || node->kind == RX_NODE_COMMENT ||
           node->kind == RX_NODE_CALLOUT;
}

static Start start_of_anchor(const RxNode *node)
{
    RxAnchorKind kind = node->anchor.kind;
    if (kind == RX_ANCHOR_CARET)
        return (node->options & RX_MULTILINE) ? START_OF_LINE : START_ANCHORED;
    return kind == RX_ANCHOR_START || kind == RX_ANCHOR_SEARCH_START ? START_ANCHORED
                                                                     : START_ANYWHERE;
}

static Start start_of(const RxFacts *facts, const RxNode *node, bool dotstar);

static Start start_of_sequence(const RxFacts *facts, const RxNode *branch, bool dotstar)
{
    const RxNode *first = branch->child;
    while (first && is_passed_over(first))
        first = first->next;
    return first ? start_of(facts, first, dotstar) : START_ANYWHERE;
}

static Start start_of_branches(const RxFacts *facts, const RxNode *node, bool dotstar)
{
    Start start = START_ANCHORED;
    for (const RxNode *branch = node->child; branch; branch = branch->next) {
        bool tested =
            node->kind == RX_NODE_CONDITION && node->condition->test && branch == node->child;
        Start own = tested ? start_of(facts, node->condition->test, false)
                           : start_of_sequence(facts, branch, dotstar);
        start = RX_MIN(start, own);
    }
    return start;
}

/* A leading .* acts as an anchor because a later start could only take less of the same text. That
 * fails when the text is captured for a back reference, or when the .* cannot be backtracked into.
 */
static Start start_of_group(const RxFacts *facts, const RxNode *node, bool dotstar)
{
    RxGroupKind kind = node->group.kind;
    if (kind == RX_GROUP_BEHIND || kind == RX_GROUP_SCAN || kind == RX_GROUP_SCRIPT_RUN ||
        node->group.negative)
        return START_ANYWHERE;
    bool read = kind == RX_GROUP_CAPTURE && facts->groups[node->group.number].read;
    return start_of_branches(facts, node,
                             dotstar && !read && !node->group.atomic && kind != RX_GROUP_AHEAD);
}

static Start start_of_repeat(const RxFacts *facts, const RxNode *node, bool dotstar)
{
    if (node->repeat.min > 0)
        return start_of(facts, node->child, dotstar && node->repeat.greed != RX_POSSESSIVE);
    if (!dotstar || node->child->kind != RX_NODE_DOT || node->repeat.max != RX_UNBOUNDED)
        return START_ANYWHERE;
    return node->child->dot.any ? START_BY_DOTSTAR : START_OF_LINE;
}

static Start start_of(const RxFacts *facts, const RxNode *node, bool dotstar)
{
    switch (node->kind) {
    case RX_NODE_ANCHOR:
        return start_of_anchor(node);
    case RX_NODE_GROUP:
        return start_of_group(facts, node, dotstar);
    case RX_NODE_CONDITION:
        return node->child->next ? start_of_branches(facts, node, false) : START_ANYWHERE;
    case RX_NODE_REPEAT:
        return start_of_repeat(facts, node, dotstar);
    default:
        return START_ANYWHERE;
    }
}

static bool same_character(const RxNode *a, const RxNode *b)
{
    return a && b && a->character.code == b->character.code &&
           a->character.cases == b->character.cases;
}

/* The last literal character that every match of the node holds, or NULL. */
static const RxNode *required_in(const RxTree *tree, const RxNode *node)
{
    const RxNode *required = NULL;
    if (node->kind == RX_NODE_CHAR) {
        const RxSet *cases = node->character.cases;
        uint32_t highest = cases ? cases->ranges[cases->count - 1].last : node->character.code;
        bool wide_cases = cases && (tree->options & RX_UTF) && highest >= 0x80;
        bool spelt = highest <= rx_max_code(tree->options) && !rx_is_half(highest);
        required = spelt && !wide_cases ? node : NULL;
    } else if (node->kind == RX_NODE_REPEAT && node->repeat.min > 0) {
        required = required_in(tree, node->child);
    } else if (node->kind == RX_NODE_BRANCH) {
        for (const RxNode *item = node->child; item; item = item->next) {
            const RxNode *own = required_in(tree, item);
            required = own ? own : required;
        }
    } else if (node->kind == RX_NODE_GROUP && !rx_is_assertion(node)) {
        required = required_in(tree, node->child);
        for (const RxNode *branch = node->child->next; branch && required; branch = branch->next)
            required = same_character(required, required_in(tree, branch)) ? required : NULL;
    }
    return required;
}

static bool always_follows_text(const RxNode *node)
{
    bool follows = false;
    for (; node->parent; node = node->parent) {
        const RxNode *parent = node->parent;
        if (parent->kind == RX_NODE_GROUP && parent->child->next)
            follows = false;
        for (const RxNode *item = parent->child; parent->kind == RX_NODE_BRANCH && item != node;
             item = item->next)
            follows |= item->length.min > 0;
    }
    return follows;
}

static bool find_required(const RxFacts *facts, RxClassPool *pool, RxShortcuts *shortcuts)
{
    const RxTree *tree = facts->tree;
    const RxNode *node = required_in(tree, tree->root);
    if (!node)
        return true;
    char encoded[4] = {(char)node->character.code};
    uint32_t width = (tree->options & RX_UTF) ? rx_utf8_encode(node->character.code, encoded) : 1;
    shortcuts->required_byte = (uint8_t)encoded[width - 1];
    shortcuts->required_later = always_follows_text(node);
    RxBytes bytes = {0};
    rx_bytes_add(&bytes, shortcuts->required_byte);
    if (node->character.cases)
        rx_bytes_add_leads(&bytes, node->character.cases, false);
    shortcuts->required = rx_class_of(pool, &bytes);
    return shortcuts->required != NULL;
}

static bool is_one_letter(const RxPrefix *prefix, const RxCharTables *tables)
{
    const RxBytes *first = &prefix->bytes[0];
    uint32_t count = prefix->length > 0 ? rx_bytes_count(first) : 0;
    for (uint32_t byte = 0; count == 2 && byte <= RX_MAX_BYTE; byte++)
        if (rx_bytes_has(first, byte))
            return tables->other_case[byte] != byte &&
                   rx_bytes_has(first, tables->other_case[byte]);
    return count == 1;
}

/* Whether the first item that can match text always does, in every alternative. */
static bool opens_firmly(const RxNode *node)
{
    if (node->length.min == 0)
        return false;
    for (const RxNode *child = node->child; child; child = child->next) {
        if (node->kind == RX_NODE_BRANCH && child->length.max > 0)
            return opens_firmly(child);
        if (node->kind != RX_NODE_BRANCH && !opens_firmly(child))
            return false;
    }
    return true;
}

/* PCRE2 sees a single first character even behind a verb, but a set of them only before one. */
static bool find_first_character(const RxFacts *facts, RxClassPool *pool, RxShortcuts *shortcuts)
{
    const RxNode *root = facts->tree->root;
    RxPrefix prefix = rx_find_prefix(facts->tree, &root, 1, 1, true);
    if (is_one_letter(&prefix, facts->tree->tables) && opens_firmly(root))
        shortcuts->line_start = false;
    else if (shortcuts->line_start)
        return true;
    else
        prefix = rx_find_prefix(facts->tree, &root, 1, 1, false);
    return rx_make_window(&prefix, pool, &shortcuts->prefix);
}

bool rx_find_shortcuts(const RxFacts *facts, RxLevel level, RxClassPool *pool,
                       RxShortcuts *shortcuts)
{
    const RxTree *tree = facts->tree;
    RxOptionSet off = level == RX_FASTEST ? 0 : tree->options;
    bool dotstar =
        !(off & RX_NO_DOTSTAR_ANCHOR) && !facts->features.prunes && !facts->features.code;
    *shortcuts = (RxShortcuts){.anchored = start_of(facts, tree->root, false) == START_ANCHORED};
    if (level == RX_AS_WRITTEN)
        return true;
    if (level == RX_OPTIMIZED && !RX_HAS(&tree->flavor, START_SHORTCUTS)) {
        if (RX_HAS(&tree->flavor, MINIMUM_LENGTH_SHORTCUT) && !facts->features.accepts)
            shortcuts->min_length = tree->root->length.min;
        return true;
    }
    Start start = start_of(facts, tree->root, dotstar);
    shortcuts->dotstar_anchored = start == START_BY_DOTSTAR;
    if ((off & RX_NO_START_OPTIMIZE) || facts->features.folds)
        return true;
    shortcuts->line_start = start == START_OF_LINE;
    if (!facts->features.accepts) {
        if (level == RX_FASTEST || RX_HAS(&tree->flavor, MINIMUM_LENGTH_SHORTCUT))
            shortcuts->min_length = tree->root->length.min;
        if (!find_required(facts, pool, shortcuts))
            return false;
    }
    if (level != RX_FASTEST)
        return find_first_character(facts, pool, shortcuts);
    /* The scan sees a ^ by itself. */
    shortcuts->line_start &= start_of(facts, tree->root, false) == START_ANYWHERE;
    return true;
}
