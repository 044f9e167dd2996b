/* Ideas about the order of alternatives, their reach, and which there are. */
#include "src/repair/cures/scene.h"

#define MOST_WAYS 12  /* that one is moved past */
#define MOST_SHARED 6 /* items that are taken out of the first or last alternative */
#define LONGEST_WORD 12

RxSpan alternative_with_bar(const RxNode *way)
{
    return way->next ? (RxSpan){way->span.start, way->next->span.start}
                     : (RxSpan){way->span.start - 1, way->span.end};
}

RxEdits moving_before(RxWork *work, const RxTree *tree, const RxNode *later, const RxNode *earlier)
{
    RxEdits edits = rx_replacing(span_at(earlier->span.start),
                                 RX_FILL(work, "%|", rx_text_slice(tree->source, later->span)));
    rx_edits_add(&edits, (RxSpan){later->span.start - 1, later->span.end}, rx_text(""));
    return edits;
}

static void propose_order(Scene *scene, const RxNode *way)
{
    const RxNode *earlier = node_is_alternative(way) ? scene->previous[way->id] : NULL;
    for (int count = 0; earlier && count < MOST_WAYS; count++) {
        RxText text = scene_text(scene, way->span), start = scene_text(scene, earlier->span);
        bool extends = text_place(text, start, 0).start == 0;
        suggest(scene, (Idea){{SLIP_FIRST_ALTERNATIVE, way->span, .other = earlier->span},
                              moving_before(scene->work, scene->tree, way, earlier),
                              .extra = extends ? 0 : 3});
        earlier = scene->previous[earlier->id];
    }
}

static void propose_fewer(Scene *scene, const RxNode *way)
{
    if (!node_is_alternative(way))
        return;
    RxSpan gone = alternative_with_bar(way);
    Slip slip = way->child ? (Slip){SLIP_SURPLUS_ALTERNATIVE, .item = way->span}
                           : (Slip){SLIP_EMPTY_ALTERNATIVE, .item = gone};
    suggest(scene, (Idea){slip, rx_replacing(gone, rx_text("")),
                          .extra = (int)RX_MIN(gone.end - gone.start, 40U) / 2});
    if (way->next && way->child && way->next->child)
        suggest(scene, (Idea){{SLIP_BAR_SURPLUS, .item = span_over(way, way->next)},
                              .edits = rx_replacing((RxSpan){way->span.end, way->next->span.start},
                                                    rx_text(""))});
}

/* gra|ey for gr(?:a|e)y */
static void propose_reach(Scene *scene, const RxNode *group)
{
    if (group->kind != RX_NODE_GROUP || !group->child->next)
        return;
    const RxNode *first = group->child->child, *final = node_last_child(node_last_child(group));
    if (first && final && final->kind == RX_NODE_REPEAT) {
        RxSpan ways = span_over(first, final->child);
        suggest(scene, (Idea){{SLIP_REPEAT_SCOPE, ways, .other = final->child->span},
                              .edits = rx_wrapping(ways, scene_opener(scene), ")")});
    }
    for (int i = 0; first && final && i < 3 * MOST_SHARED; i++, first = first->next) {
        const RxNode *last = final;
        for (int j = 0; last && j < 3 * MOST_SHARED; j++, last = scene->previous[last->id]) {
            int cuts = nodes_are_one_word(scene->previous[first->id], first) +
                       nodes_are_one_word(last, last->next);
            RxSpan span = span_over(first, last);
            if (i + j > 0 && (cuts == 0 || i + j < MOST_SHARED))
                suggest(scene, (Idea){{SLIP_BAR_SCOPE, .item = span},
                                      rx_wrapping(span, scene_opener(scene), ")"),
                                      .extra = (scene_is_exercise(scene) ? 4 : 8) * cuts});
        }
    }
}

static void suggest_way(Scene *scene, const RxNode *group, RxText way, int extra)
{
    for (const RxNode *old = group->child; old; old = old->next)
        if (rx_text_equal(scene_text(scene, old->span), way))
            return;
    suggest(scene, (Idea){{SLIP_NO_SUCH_ALTERNATIVE, .item = group->span},
                          rx_replacing(span_at(node_last_child(group)->span.end),
                                       RX_FILL(scene->work, "|%", way)),
                          .extra = extra});
}

/* In a list of words, the subject's word at the failure. */
static void propose_word(Scene *scene, const RxNode *group)
{
    const Furthest *failure = &scene->failure;
    if (!rx_node_has_brackets(group) || group->kind != RX_NODE_GROUP || !group->child->next ||
        failure->step == 0 || scene_is_exercise(scene))
        return;
    const RxNode *failed = failure->node, *before = scene->previous[failed->id];
    if (!rx_node_within(failed, group) && !(before && rx_node_within(group, before)))
        return;
    const char *text = scene->subject.data;
    RxSpan word = span_at(failure->pos);
    while (word.start > 0 && family_of((uint8_t)text[word.start - 1]) - FAMILY_LOWER <= 1U)
        word.start--;
    while (word.end < scene->subject.length && code_is_alphanumeric((uint8_t)text[word.end]))
        word.end++;
    if (!span_is_empty(word) && word.end - word.start <= LONGEST_WORD)
        suggest_way(scene, group, rx_text_slice(scene->subject, word), -4);
}

/* In an exercise, a letter or two. */
static void propose_short_way(Scene *scene, const RxNode *node)
{
    const Clues *letters = &scene->alphabet;
    bool is_group = node->kind == RX_NODE_GROUP;
    if (!is_group && !(rx_node_is_atom(node) && rx_node_repeat(node)))
        return;
    for (size_t i = 0; i < letters->count; i++) {
        RxText letter = clue_as_char(scene, &letters->items[i]);
        RxText ways[MOST_CLUES + 2] = {letter, RX_FILL(scene->work, "%*", letter)};
        for (size_t j = 0; j < letters->count; j++)
            ways[j + 2] =
                RX_FILL(scene->work, "%%", letter, clue_as_char(scene, &letters->items[j]));
        for (size_t j = 0; j < letters->count + 2; j++) {
            if (is_group)
                suggest_way(scene, node, ways[j], (j > 0 ? 2 : 0) + (node->parent ? 0 : 2));
            else
                suggest_text(scene, (Slip){SLIP_NO_SUCH_ALTERNATIVE, .item = node->span},
                             RX_FILL(scene->work, "%%|%)", rx_text(scene_opener(scene)),
                                     scene_text(scene, node->span), ways[j]),
                             j > 0 ? 4 : 0);
        }
    }
}

static void propose_bar(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item) || !item->next || !node_takes_text(item) ||
        !node_takes_text(item->next))
        return;
    if (item->kind == RX_NODE_REPEAT && scene_spells(scene, item->repeat.quantifier, "+"))
        suggest(scene, (Idea){{SLIP_PLUS_FOR_BAR, .item = span_over(item, item->next)},
                              rx_replacing(item->repeat.quantifier, rx_text("|")),
                              .extra = scene_is_exercise(scene) ? 0 : 15});
    if (scene_is_exercise(scene) ||
        (item->kind != RX_NODE_CHAR && item->next->kind != RX_NODE_CHAR))
        suggest(scene, (Idea){{SLIP_BAR_MISSING, .item = item->parent->span},
                              .edits = rx_replacing(span_at(item->span.end), rx_text("|"))});
}

void propose_for_alternatives(Scene *scene)
{
    if (!scene_allows(scene, GRADE_FITTED))
        return;
    if (scene->minds_text)
        at_each_site(scene, propose_order);
    at_each_site(scene, propose_fewer);
    at_each_site(scene, propose_reach);
    if (scene->wants_more) {
        at_each_site(scene, propose_word);
        at_each_site(scene, propose_short_way);
        at_each_site(scene, propose_bar);
    }
}
