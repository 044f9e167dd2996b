/* Surprises in which alternative of a match won. */
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"

#define MOST_EXAMINED 8
#define MOST_RIVALS 24

/* An alternative that the match went through, and the text that it took the first time. */
typedef struct {
    const RxNode *branch;
    RxSpan text;
} Taken;

typedef struct {
    Taken items[MOST_EXAMINED];
    size_t count;
} TakenList;

static RxSpan text_taken(const Path *path, const Footprint *first, const RxNode *branch)
{
    RxSpan text = {first->pos, first->end};
    for (const Footprint *print = first; print < path->items + path->count; print++) {
        if (print->call_depth == first->call_depth && !rx_node_within(print->node, branch))
            break;
        text.end = print->end;
    }
    return text;
}

static TakenList alternatives_taken(const Why *why, const Path *path)
{
    TakenList taken = {0};
    bool *seen = memory_alloc(why->tree->node_count, sizeof *seen);
    for (const Footprint *print = path->items; print < path->items + path->count; print++) {
        if (print->kind != RX_STEP_MATCH)
            continue;
        for (const RxNode *node = print->node; node && !seen[node->id]; node = node->parent) {
            seen[node->id] = true;
            if (node_is_alternative(node) && taken.count < MOST_EXAMINED)
                taken.items[taken.count++] = (Taken){node, text_taken(path, print, node)};
        }
    }
    free(seen);
    return taken;
}

/* Whether the changed match starts where the match does, and it or one of its groups is longer. */
static bool takes_more(const Why *why, const Trial *trial, const RxNode *group)
{
    RxSpan now = why->groups[0];
    RxSpan then = trial->groups[0];
    if (then.start != now.start || then.end != now.end)
        return then.start == now.start && then.end > now.end;
    uint32_t number = rx_node_is_group(group, RX_GROUP_CAPTURE) ? group->group.number : 0;
    return trial->groups[number].start == why->groups[number].start &&
           trial->groups[number].end > why->groups[number].end;
}

/* Reordering such alternatives renumbers their groups. */
static bool has_captures(const RxNode *group)
{
    const RxNode *node = rx_node_walk(group, group);
    while (node && !rx_node_is_group(node, RX_GROUP_CAPTURE))
        node = rx_node_walk(node, group);
    return node != NULL;
}

static bool inquire_into_order(Why *why, const Taken *taken)
{
    const RxNode *group = taken->branch->parent;
    size_t tried = 0;
    for (const RxNode *later = taken->branch->next; later && tried++ < MOST_RIVALS;
         later = later->next) {
        Trial reordered =
            trial_editing(why, moving_before(&why->work, why->tree, later, taken->branch));
        if (!trial_run(why, &reordered))
            continue;
        bool longer = takes_more(why, &reordered, group);
        bool shifts_groups = !has_captures(group) && trial_differs(why, &reordered) &&
                             !memcmp(reordered.groups, why->groups, sizeof(RxSpan));
        if (!longer && !shifts_groups)
            continue;
        Finding *finding =
            why_add(why, (Finding){longer ? REASON_FIRST_ALTERNATIVE : REASON_OTHER_ALTERNATIVE,
                                   taken->branch->span, .rivalry = {later->span, taken->text}});
        finding_offer(why, finding, &reordered);
        Trial bounded = trial_editing(why, rx_wrapping(group->span, group->parent ? "" : "(?:",
                                                       group->parent ? "\\b" : ")\\b"));
        if (!rx_node_repeat(group) && trial_run(why, &bounded) && takes_more(why, &bounded, group))
            finding_offer(why, finding, &bounded);
        return true;
    }
    return false;
}

static void inquire_into_leak(Why *why, const RxNode *winner)
{
    for (const RxNode *branch = winner->parent->child; branch != winner; branch = branch->next) {
        for (const RxNode *node = branch->child; node; node = node->next) {
            if (node->kind != RX_NODE_SETTING || why_source(why, node->span).data[1] != '?')
                continue;
            Finding finding = {REASON_OPTION_LEAKS, node->span,
                               .leak = {node->setting.on | node->setting.off, winner->span}};
            if (why_add_if_it_matters(why, finding, trial_editing(why, scoping_setting(node))))
                return;
        }
    }
}

/* ^a|b$ is not ^(?:a|b)$. */
static void inquire_into_anchors(Why *why, const RxNode *winner)
{
    const RxNode *root = why->tree->root;
    const RxNode *first = root->child->child;
    const RxNode *last = node_last_child(node_last_child(root));
    bool starts = node_is_anchor(first, RX_ANCHOR_CARET);
    bool ends = node_is_anchor(last, RX_ANCHOR_DOLLAR);
    if (winner->parent != root || (starts && first == last) || (!starts && !ends))
        return;
    RxSpan inside = {starts ? first->span.end : 0, ends ? last->span.start : root->span.end};
    why_add_if_it_matters(why, (Finding){REASON_ANCHOR_IN_ALTERNATIVE, .item = winner->span},
                          trial_editing(why, rx_wrapping(inside, "(?:", ")")));
}

void inquire_into_alternatives(Why *why, const Path *path)
{
    if (path->count == 0)
        return;
    TakenList taken = alternatives_taken(why, path);
    bool told_order = false;
    for (const Taken *one = taken.items; one < taken.items + taken.count; one++) {
        told_order = told_order || inquire_into_order(why, one);
        inquire_into_leak(why, one->branch);
        inquire_into_anchors(why, one->branch);
    }
}
