/* Ideas about what is captured, where the brackets stand, and what is referred to. */
#include "src/repair/cures/scene.h"

#define MOST_CAPTURED 8 /* items that a new group takes in */
#define MOST_MOVED 3    /* items that a bracket moves past */
#define MOST_PARTS 5    /* of a shape */

static bool is_plain_group(const RxNode *node)
{
    return rx_node_is_group(node, RX_GROUP_CAPTURE) || rx_node_is_group(node, RX_GROUP_PLAIN);
}

static bool fills_a_capture(const RxNode *item)
{
    const RxNode *group = item->parent->parent;
    return rx_node_is_group(group, RX_GROUP_CAPTURE) && rx_node_sole_item(group);
}

static void propose_capturing(Scene *scene, const RxNode *node)
{
    Idea idea = {.slip = {SLIP_NOT_CAPTURED, .item = node->span}};
    if (is_plain_group(node) && scene_spells(scene, node->group.opener, "(?:")) {
        idea.edits = rx_replacing(node->group.opener, rx_text("("));
        idea.extra = -4;
        suggest(scene, idea);
    } else if (is_plain_group(node) && scene_spells(scene, node->group.opener, "(")) {
        const char *words = scene->splits ? ", and a split keeps its text as a part" : "";
        suggest(scene, (Idea){{SLIP_CAPTURES, node->span, .words = words},
                              .edits = rx_replacing(node->group.opener, rx_text("(?:"))});
    }
    if (node == scene->tree->root) {
        idea.extra = 0;
        idea.edits = rx_wrapping(node->span, "(", ")");
        suggest(scene, idea);
    }
    const RxNode *last = node_is_item(node) && node_takes_text(node) ? node : NULL;
    int most = scene->lacks_group ? MOST_CAPTURED : 1;
    for (int count = 0; last && count < most; count++, last = last->next) {
        idea.slip.item = span_over(node, last);
        idea.edits = rx_wrapping(idea.slip.item, "(", ")");
        idea.extra = (scene->lacks_group ? -3 : 3) + count / 2 + (node->kind == RX_NODE_CHAR);
        if (count > 0 || !(is_plain_group(node) || fills_a_capture(node)))
            suggest(scene, idea);
    }
}

static void propose_no_captures(Scene *scene)
{
    Idea idea = {{SLIP_CAPTURES, .words = ", and a split keeps its text as a part"}, .extra = -1};
    for (uint32_t group = scene->tree->group_count; group-- > 1;) {
        idea.slip.item = scene->tree->groups[group]->span;
        rx_edits_add(&idea.edits, scene->tree->groups[group]->group.opener, rx_text("(?:"));
    }
    suggest(scene, idea);
}

static void suggest_bracket(Scene *scene, const RxNode *item, RxSpan bracket, uint32_t to,
                            int extra)
{
    Idea idea = {{SLIP_BRACKET_MISPLACED,
                  .item = {RX_MIN(item->span.start, to), RX_MAX(item->span.end, to)}},
                 rx_replacing(bracket, rx_text("")),
                 .extra = extra};
    if (rx_edits_add(&idea.edits, span_at(to), scene_text(scene, bracket)))
        suggest(scene, idea);
}

/* The closing bracket takes its quantifier along. */
static void propose_moved_brackets(Scene *scene, const RxNode *item)
{
    const RxNode *group = rx_node_repeated(item);
    if (!node_is_item(item) || !is_plain_group(group) ||
        (item == group && !group->child->next && !scene->minds_text))
        return;
    RxSpan opener = group->group.opener, closer = {group->span.end - 1, item->span.end};
    const RxNode *before = scene->previous[item->id], *after = item->next;
    const RxNode *first = group->child->child, *last = node_last_child(node_last_child(group));
    for (int count = 0; count < MOST_MOVED; count++) {
        if (before) {
            suggest_bracket(scene, item, opener, before->span.start, count);
            before = scene->previous[before->id];
        }
        if (after) {
            suggest_bracket(scene, item, closer, after->span.end, count);
            after = after->next;
        }
        if (first && first->next) {
            suggest_bracket(scene, item, opener, first->span.end, count);
            first = first->next;
        }
        if (last && scene->previous[last->id]) {
            suggest_bracket(scene, item, closer, last->span.start, count);
            last = scene->previous[last->id];
        }
    }
}

static RxText spell_reference(Scene *scene, uint32_t group)
{
    return RX_FILL(scene->work, "\\%", rx_spell_number(scene->work, group));
}

static RxText inside_of(const Scene *scene, const RxNode *node)
{
    return scene_text(scene, is_plain_group(node) ? rx_group_inside(node) : node->span);
}

/* An item that is written like an earlier one may be meant to match the same text. */
static void propose_reference(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item) || item->kind == RX_NODE_CHAR || !node_takes_text(item))
        return;
    uint32_t groups = 0;
    for (size_t i = 0; scene->sites[i] != item; i++) {
        const RxNode *earlier = scene->sites[i];
        bool captures = rx_node_is_group(earlier, RX_GROUP_CAPTURE);
        groups = captures ? earlier->group.number : groups;
        if (!node_is_item(earlier) || earlier->span.end > item->span.start ||
            groups >= MOST_GROUPS ||
            !rx_text_equal(inside_of(scene, earlier), inside_of(scene, item)) ||
            fills_a_capture(earlier))
            continue;
        Idea idea = {{SLIP_NOT_THE_SAME, item->span, .other = earlier->span},
                     .extra = captures ? 0 : 3};
        if (!captures)
            idea.edits = rx_wrapping(earlier->span, "(", ")");
        rx_edits_add(&idea.edits, item->span, spell_reference(scene, groups + !captures));
        suggest(scene, idea);
    }
}

static void propose_for_reference(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_BACKREF)
        return;
    for (uint32_t group = 1; group < RX_MIN(scene->tree->group_count, MOST_GROUPS + 1); group++)
        suggest_text(scene, (Slip){SLIP_WRONG_REFERENCE, .item = node->span},
                     spell_reference(scene, group), 0);
    if (node->backref.groups.count != 1 || !RX_HAS(scene->flavor, CONDITIONS) ||
        !scene_is_at_failure(scene, node))
        return;
    RxText opener = RX_FILL(scene->work, "(?(%)",
                            rx_spell_number(scene->work, node->backref.groups.numbers[0]));
    suggest(scene, (Idea){{SLIP_UNSET_GROUP, .item = node->span},
                          .edits = rx_wrapping(node->span, opener.data, ")")});
}

/* The text with a run for each of its words; or, `in_detail`, for each run of digits or letters.
 * NULL data where that would be long. */
static RxText shape_of(Scene *scene, RxText text, bool in_detail)
{
    RxText shape = rx_text(""), last = shape;
    size_t parts = 0;
    for (uint32_t at = 0; at < text.length && parts <= MOST_PARTS;) {
        uint32_t code = subject_next(scene->tree, text, &at);
        Family family = family_of(code);
        bool is_run = family != FAMILY_SPACE && (!in_detail || family != FAMILY_SYMBOL);
        RxText part = is_run ? rx_text(!in_detail               ? "\\S+"
                                       : family == FAMILY_DIGIT ? "\\d+"
                                                                : "\\w+")
                             : rx_spell_char(scene->work, scene->tree, code);
        if (is_run && rx_text_equal(part, last))
            continue;
        shape = RX_FILL(scene->work, "%%", shape, last = part);
        parts++;
    }
    return parts > 0 && parts <= MOST_PARTS ? shape : (RxText){0};
}

static void propose_shape(Scene *scene)
{
    const RxNode *group = scene->tree->groups[scene->wrong_group];
    Slip slip = {SLIP_WRONG_SHAPE, .item = rx_group_inside(group)};
    if (scene->wrong_group == 0 || group->is_defined)
        return;
    suggest_text(scene, slip, shape_of(scene, scene->wanted_text, false), 0);
    suggest_text(scene, slip, shape_of(scene, scene->wanted_text, true), 1);
}

void propose_for_groups(Scene *scene)
{
    at_each_site(scene, propose_for_reference);
    if (!scene_allows(scene, GRADE_FITTED))
        return;
    at_each_site(scene, propose_moved_brackets);
    propose_shape(scene);
    if (scene->wants_less && !scene_is_exercise(scene))
        at_each_site(scene, propose_reference);
    if (scene->minds_text)
        at_each_site(scene, propose_capturing);
    if (scene->splits)
        propose_no_captures(scene);
}
