#include "src/repair/fixes/shapes.h"

bool is_bracket(const RxNode *node)
{
    return rx_node_is_group(node, RX_GROUP_CAPTURE) ||
           (rx_node_is_group(node, RX_GROUP_PLAIN) && !node->group.strings);
}

bool has_captures(const RxNode *node)
{
    const RxNode *at = node;
    while (at && !rx_node_is_group(at, RX_GROUP_CAPTURE))
        at = rx_node_walk(at, node);
    return at != NULL;
}

const RxNode *unbracketed(const RxNode *node)
{
    while (is_bracket(node) && rx_node_sole_item(node))
        node = rx_node_sole_item(node);
    return node;
}

const RxNode *bracketed(const RxNode *node)
{
    while (node->parent && node->parent->parent && is_bracket(node->parent->parent) &&
           rx_node_sole_item(node->parent->parent) == node)
        node = node->parent->parent;
    return node;
}

const RxNode *run_of(const RxNode *item)
{
    item = item ? unbracketed(item) : NULL;
    return item && rx_node_is_loop(item) && rx_node_is_atom(unbracketed(item->child)) ? item : NULL;
}

const RxNode *atom_of(const RxNode *run)
{
    return unbracketed(run->child);
}

bool is_optional(const RxNode *node)
{
    return node && node->kind == RX_NODE_REPEAT && node->repeat.min == 0 && node->repeat.max > 0;
}

const RxNode *item_after(const RxNode *item)
{
    if (!item->parent || item->parent->kind != RX_NODE_BRANCH)
        return NULL;
    do
        item = item->next;
    while (item && item->kind == RX_NODE_COMMENT);
    return item;
}

const RxNode *item_before(const RxNode *item)
{
    const RxNode *before = NULL;
    if (!item->parent || item->parent->kind != RX_NODE_BRANCH)
        return NULL;
    for (const RxNode *at = item->parent->child; at != item; at = at->next)
        before = at->kind == RX_NODE_COMMENT ? before : at;
    return before;
}

const RxNode *top_branch(const RxNode *node)
{
    while (node->parent && node->parent->parent)
        node = node->parent;
    return node;
}

const RxNode *first_atom(const RxNode *node)
{
    if (!node || rx_node_is_atom(node))
        return node;
    const RxNode *atom = NULL;
    for (const RxNode *part = node->child; part && !atom && !rx_is_lookaround(node);
         part = part->next)
        atom = first_atom(part);
    return atom;
}

/* ---- Sets ---- */

typedef enum {
    END_FIRST,
    END_LAST,
    END_NEITHER,
} End;

static void add_characters(const Blamed *blamed, const RxNode *node, End end, RxSetBuilder *builder)
{
    if (!rx_spend(blamed->work, 2) || rx_is_lookaround(node))
        return;
    if (rx_node_is_atom(node))
        rx_set_add_set(builder, rx_atom_set(blamed->work, blamed->tree, node));
    bool is_row = node->kind == RX_NODE_BRANCH;
    const RxNode *from = node->child;
    for (const RxNode *part = from; part && is_row && end == END_LAST; part = part->next)
        from = part->length.min > 0 ? part : from;
    for (const RxNode *part = from; part; part = part->next) {
        add_characters(blamed, part, end, builder);
        if (is_row && end == END_FIRST && part->length.min > 0)
            break;
    }
}

static const RxSet *characters_of(const Blamed *blamed, const RxNode *node, End end)
{
    RxSetBuilder builder = {0};
    if (node)
        add_characters(blamed, node, end, &builder);
    return rx_set_made(blamed->work, &builder);
}

const RxSet *first_set(const Blamed *blamed, const RxNode *node)
{
    return characters_of(blamed, node, END_FIRST);
}

const RxSet *last_set(const Blamed *blamed, const RxNode *node)
{
    return characters_of(blamed, node, END_LAST);
}

const RxSet *whole_set(const Blamed *blamed, const RxNode *node)
{
    return characters_of(blamed, node, END_NEITHER);
}

const RxNode *required_after(const RxNode *node)
{
    do
        node = rx_node_after(node);
    while (node && node->length.min == 0);
    return node;
}

const RxNode *required_before(const RxNode *node)
{
    const RxNode *required = NULL;
    for (; node->parent && !required; node = node->parent)
        for (const RxNode *at = node->parent->child;
             node->parent->kind == RX_NODE_BRANCH && at != node; at = at->next)
            required = at->length.min > 0 ? at : required;
    return required;
}

const RxSet *following_set(const Blamed *blamed, const RxNode *node)
{
    RxSetBuilder builder = {0};
    bool open = true;
    for (; node->parent && open; node = node->parent) {
        if (rx_node_is_loop(node->parent))
            add_characters(blamed, node, END_FIRST, &builder);
        for (const RxNode *at = item_after(node); at && open; at = at->next) {
            add_characters(blamed, at, END_FIRST, &builder);
            open = at->length.min == 0;
        }
    }
    return rx_set_made(blamed->work, &builder);
}

bool is_separator(const RxSet *set)
{
    static const RxRange alphanumerics[] = {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}};
    RxSet text = {.ranges = alphanumerics, .count = RX_COUNT_OF(alphanumerics)};
    return set->count > 0 && !rx_set_intersects(set, &text);
}

bool is_one_of(const RxNode *item, const char *characters)
{
    return item && item->kind == RX_NODE_CHAR && item->character.code > 0 &&
           item->character.code <= '~' && strchr(characters, (int)item->character.code);
}

bool is_in_phrase(const RxNode *item)
{
    if (!item || item->kind != RX_NODE_CHAR)
        return false;
    const RxNode *const beside[] = {item_before(item), item_after(item)};
    for (size_t i = 0; i < RX_COUNT_OF(beside); i++)
        if (beside[i] && !is_one_of(beside[i], " ") &&
            (beside[i]->kind == RX_NODE_CHAR || beside[i]->kind == RX_NODE_BACKREF))
            return true;
    return false;
}

static bool is_closing_mark(const RxNode *item)
{
    const RxNode *next = item ? item_after(item) : NULL;
    return next && item->kind == RX_NODE_CHAR &&
           (next->kind == RX_NODE_BACKREF || (is_in_phrase(item) && is_one_of(item, "<%*-?#")));
}

static bool lists_one_of(const RxNode *atom, const RxSet *set)
{
    for (uint32_t i = 0; atom->kind == RX_NODE_SET && i < atom->members.count; i++) {
        const RxMember *member = &atom->members.items[i];
        if (!member->set && member->first == member->last && rx_set_has(set, member->first))
            return !atom->members.negated;
    }
    return false;
}

bool would_cripple(const Blamed *blamed, const RxNode *run, const RxSet *gone)
{
    const RxSet *set = whole_set(blamed, run);
    if (lists_one_of(atom_of(run), gone))
        return true;
    if (is_separator(set))
        return rx_set_has(set, ' ') && rx_set_has(gone, ' ');
    return (rx_set_has(set, '\n') && rx_set_has(gone, '\n')) ||
           is_closing_mark(required_after(run));
}
