/* Ideas about where a match may start and end: anchors, boundaries and lookarounds. */
#include "src/repair/cures/scene.h"

#define MOST_CONTEXT 12 /* items that become a lookaround */

static bool is_start(const RxNode *node)
{
    return node_is_anchor(node, RX_ANCHOR_CARET) || node_is_anchor(node, RX_ANCHOR_START);
}

static bool is_end(const RxNode *node)
{
    return node_is_anchor(node, RX_ANCHOR_DOLLAR) || node_is_anchor(node, RX_ANCHOR_END) ||
           node_is_anchor(node, RX_ANCHOR_END_OR_NEWLINE);
}

/* The pattern between its leading settings and its closing comment, and its outermost items. */
typedef struct {
    RxSpan span;
    const RxNode *first, *last;
    bool has_ways;
} Body;

static Body body_of(const Scene *scene)
{
    const RxNode *root = scene->tree->root;
    Body body = {.first = root->child->child, .has_ways = root->child->next != NULL};
    while (body.first && !node_is_item(body.first))
        body.first = body.first->next;
    for (const RxNode *item = node_last_child(root)->child; item; item = item->next)
        body.last = node_is_item(item) ? item : body.last;
    body.span = (RxSpan){body.first ? body.first->span.start : 0,
                         body.last ? body.last->span.end : root->span.end};
    return body;
}

static RxSpan inside_anchors(const Body *body)
{
    return (RxSpan){body->first && is_start(body->first) ? body->first->span.end : body->span.start,
                    body->last && is_end(body->last) ? body->last->span.start : body->span.end};
}

static void suggest_round(Scene *scene, const Body *body, SlipKind kind, RxText before,
                          RxText after, int extra)
{
    RxText opener = RX_FILL(scene->work, body->has_ways ? "%(?:" : "%", before);
    RxText closer = RX_FILL(scene->work, body->has_ways ? ")%" : "%", after);
    RxSpan item = before.length == 0  ? span_at(body->span.end)
                  : after.length == 0 ? span_at(body->span.start)
                                      : body->span;
    suggest(scene, (Idea){{kind, .item = item},
                          rx_wrapping(body->span, opener.data, closer.data),
                          .extra = extra,
                          .better = before.length == 0 ? after : before});
}

/* Either side, and both for a little less. An empty text is no idea for its side. */
static void suggest_sides(Scene *scene, const Body *body, SlipKind kind, RxText before,
                          RxText after, int extra)
{
    if (before.length > 0 && after.length > 0)
        suggest_round(scene, body, kind, before, after, extra - 1);
    if (before.length > 0)
        suggest_round(scene, body, kind, before, rx_text(""), extra + 1);
    if (after.length > 0)
        suggest_round(scene, body, kind, rx_text(""), after, extra + 1);
}

static void propose_anchoring(Scene *scene, const Body *body)
{
    RxOptionSet call = scene->tree->options;
    bool starts = is_start(body->first), ends = is_end(body->last);
    if (body->has_ways && (starts || ends)) {
        RxSpan inside = inside_anchors(body);
        if (inside.start <= inside.end)
            suggest(scene, (Idea){{SLIP_ANCHOR_IN_ALTERNATIVE, .item = inside},
                                  .edits = rx_wrapping(inside, "(?:", ")")});
    }
    starts |= (call & RX_ANCHORED) != 0;
    ends |= (call & RX_ENDANCHORED) != 0;
    if (!starts && !ends)
        suggest_round(scene, body, SLIP_NO_ENDS, rx_text("^"), rx_text("$"), 0);
    if (!starts)
        suggest_round(scene, body, SLIP_NO_START, rx_text("^"), rx_text(""), ends ? -2 : 0);
    if (!ends)
        suggest_round(scene, body, SLIP_NO_END, rx_text(""), rx_text("$"), starts ? -2 : 0);
    if (scene->tree->root->length.min == 0 && !scene_is_exercise(scene))
        suggest(scene, (Idea){{SLIP_MAY_BE_EMPTY, .item = body->span},
                              .edits = rx_replacing(span_at(inside_anchors(body).start),
                                                    rx_text("(?=.)"))});
}

/* ^[a-z] for ^[a-z]+$ */
static void propose_testing_all(Scene *scene, const Body *body)
{
    if (body->has_ways || !body->first || !body->last || body->last->kind != RX_NODE_SET ||
        (scene->tree->options & RX_ENDANCHORED))
        return;
    bool starts = is_start(body->first) || (scene->tree->options & RX_ANCHORED);
    bool is_alone = inside_anchors(body).start == body->last->span.start;
    suggest(scene, (Idea){{SLIP_ONLY_ONE_TESTED, .item = body->last->span},
                          rx_wrapping(body->span, starts ? "" : "^", "+$"),
                          .extra = is_alone ? -4 : 0});
}

/* A rule against leading zeros also shuts out zero itself. */
static void propose_zero(Scene *scene, const Body *body)
{
    if (body->has_ways || !body->first || !body->last ||
        !rx_text_equal(scene->subject, rx_text("0")))
        return;
    RxSpan inside = inside_anchors(body);
    RxText opener = RX_FILL(scene->work, "%0|", rx_text(scene_opener(scene)));
    if (inside.start < inside.end)
        suggest(scene, (Idea){{SLIP_NO_ZERO, .item = inside},
                              .edits = rx_wrapping(inside, opener.data, ")")});
}

static RxText guard_against(Scene *scene, const char *form, const RxNode *item, bool last)
{
    const RxNode *atom = item ? node_edge_atom(item, last) : NULL;
    return atom && atom->kind == RX_NODE_SET
               ? RX_FILL(scene->work, form, scene_text(scene, atom->span))
               : rx_text("");
}

static bool may_be_in_word(const RxNode *item, bool last)
{
    const RxNode *atom = item ? node_edge_atom(item, last) : NULL;
    return !atom || atom->kind != RX_NODE_CHAR || family_of(atom->character.code) != FAMILY_SYMBOL;
}

static void propose_guards(Scene *scene, const Body *body)
{
    bool is_open_before = !(scene->tree->options & RX_ANCHORED) && !is_start(body->first);
    bool is_open_after = !(scene->tree->options & RX_ENDANCHORED) && !is_end(body->last);
    RxText none = rx_text("");
    suggest_sides(scene, body, SLIP_NO_BOUNDARY,
                  is_open_before && may_be_in_word(body->first, false) ? rx_text("\\b") : none,
                  is_open_after && may_be_in_word(body->last, true) ? rx_text("\\b") : none, 0);
    suggest_sides(scene, body, SLIP_NO_GUARD,
                  is_open_before ? guard_against(scene, "(?<!%)", body->first, false) : none,
                  is_open_after ? guard_against(scene, "(?!%)", body->last, true) : none, -1);
    suggest_sides(scene, body, SLIP_NO_GUARD, is_open_before ? rx_text("(?<!\\S)") : none,
                  is_open_after ? rx_text("(?!\\S)") : none, 2);
    suggest_sides(scene, body, SLIP_NO_GUARD, is_open_before ? rx_text("(?<!\\w)") : none,
                  is_open_after ? rx_text("(?!\\w)") : none, 2);
    for (const Clue *clue = scene->neighbours.items;
         clue < scene->neighbours.items + scene->neighbours.count; clue++) {
        if (code_is_alphanumeric(clue->code))
            continue;
        RxText texts[] = {clue_as_char(scene, clue),
                          RX_FILL(scene->work, "[\\w%]", clue_as_member(scene, clue))};
        for (size_t i = 0; i < RX_COUNT_OF(texts); i++)
            suggest_sides(scene, body, SLIP_NO_GUARD,
                          is_open_before ? RX_FILL(scene->work, "(?<!%)", texts[i]) : none,
                          is_open_after ? RX_FILL(scene->work, "(?!%)", texts[i]) : none,
                          2 + (int)i);
    }
}

/* Whether every subject that should match has a character of the family. */
static bool is_always_there(const Scene *scene, Family family)
{
    for (const Example *example = scene->examples; example < scene->examples + scene->example_count;
         example++) {
        bool has = example->expectations.items[0].kind == EXPECT_NO_MATCH;
        for (size_t i = 0; i < RX_MIN(example->subject.length, (size_t)LONGEST_READ) && !has; i++)
            has = family_of((uint8_t)example->subject.data[i]) == family;
        if (!has)
            return false;
    }
    return true;
}

/* Rules about the whole of a subject, as for a password or a user's name. */
static void propose_rules(Scene *scene, const Body *body)
{
    static const char *const demands[] = {[FAMILY_DIGIT] = "(?=.*\\d)",
                                          [FAMILY_LOWER] = "(?=.*[a-z])",
                                          [FAMILY_UPPER] = "(?=.*[A-Z])"};
    if (!body->first || !body->last)
        return;
    RxSpan inside = inside_anchors(body), start = span_at(inside.start), end = span_at(inside.end);
    if (body->has_ways || (!is_start(body->first) && !(scene->tree->options & RX_ANCHORED)))
        return;
    for (Family family = FAMILY_DIGIT; family <= FAMILY_UPPER; family++)
        if (is_always_there(scene, family))
            suggest_text(scene, (Slip){SLIP_NO_DEMAND, .item = start}, rx_text(demands[family]), 0);
    for (const Clue *clue = scene->surplus.items;
         clue < scene->surplus.items + scene->surplus.count; clue++) {
        if (code_is_alphanumeric(clue->code) && clue->code != '0')
            continue;
        RxText text = clue_as_char(scene, clue);
        Slip slip = {SLIP_NO_BAN, start, .found = clue->found};
        suggest_text(scene, slip, RX_FILL(scene->work, "(?!%)", text), 0);
        suggest_text(scene, slip,
                     RX_FILL(scene->work, clue->code == '0' ? "(?!%+$)" : "(?!.*%%)", text, text),
                     -1);
        slip.item = end;
        suggest_text(scene, slip, RX_FILL(scene->work, "(?<!%)", text), clue->code == '0' ? 6 : 0);
    }
}

/* A separator at either end of the pattern, or of a round, may stand for the end of the subject. */
static void propose_edge(Scene *scene, const RxNode *item)
{
    const RxNode *atom = rx_node_repeated(item);
    if (!node_is_item(item) || !rx_node_is_atom(atom) || item->length.min == 0 ||
        (atom_takes(atom, 'a') && atom_takes(atom, '0')) || nodes_are_one_word(atom, atom))
        return;
    Slip slip = {SLIP_NOT_AT_EDGE, .item = item->span};
    RxText text = scene_text(scene, item->span);
    RxText start = RX_FILL(scene->work, "(?:^|%)", text),
           end = RX_FILL(scene->work, "(?:%|$)", text);
    bool is_first = item == item->parent->child;
    const RxNode *last = node_last_child(item->parent);
    if (is_first != !item->next)
        suggest_text(scene, slip, is_first ? start : end, 0);
    RxEdits both = rx_replacing(item->span, start);
    if (is_first && last && last != item && rx_text_equal(text, scene_text(scene, last->span)) &&
        rx_edits_add(&both, last->span, end))
        suggest(scene, (Idea){slip, both, .extra = -1});
}

/* ---- The anchors that are there ---- */

static void propose_for_boundary(Scene *scene, const RxNode *node)
{
    Slip slip = {SLIP_BOUNDARY_AT_SYMBOL, .item = node->span};
    bool is_first = node == node->parent->child;
    static const char *const classes[] = {"\\w", "\\S", "[\\w-]"};
    for (size_t i = 0; i < RX_COUNT_OF(classes); i++) {
        RxText class = rx_text(classes[i]);
        RxText text = RX_FILL(scene->work, is_first ? "(?<!%)" : "(?!%)", class);
        suggest_text(scene, slip, text, 2 * (int)i + 1);
        const RxNode *last = node_last_child(node->parent);
        RxEdits both = rx_replacing(node->span, text);
        if (is_first && node_is_anchor(last, RX_ANCHOR_BOUNDARY) &&
            rx_edits_add(&both, last->span, RX_FILL(scene->work, "(?!%)", class)))
            suggest(scene, (Idea){slip, both, .extra = 2 * (int)i});
    }
    if (!is_first && node->next && scene_is_at_failure(scene, node))
        suggest_text(scene, (Slip){SLIP_TAKES_NO_TEXT, .item = node->span}, rx_text("\\W+"), 0);
}

const char *very_end_in(const RxFlavor *flavor)
{
    return RX_HAS(flavor, END_ESCAPE) ? "\\z" : RX_HAS(flavor, SUBJECT_ANCHORS) ? "\\Z" : "$";
}

static void propose_for_end(Scene *scene, const RxNode *node)
{
    const RxFlavor *flavor = scene->flavor;
    if (!node_is_anchor(node, RX_ANCHOR_END) && RX_HAS(flavor, SUBJECT_ANCHORS))
        suggest_text(scene,
                     (Slip){node->options & RX_MULTILINE ? SLIP_OTHER_ANCHOR : SLIP_FINAL_NEWLINE,
                            .item = node->span},
                     rx_text(very_end_in(flavor)), 0);
    suggest_text(scene, (Slip){SLIP_OTHER_ANCHOR, .item = node->span}, rx_text("$"), 0);
    if (node->next && scene_is_at_failure(scene, node))
        suggest(scene, (Idea){{SLIP_TAKES_NO_TEXT, .item = node->span},
                              .edits = rx_wrapping(node->span, "", "\\n")});
}

static void propose_for_anchor(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_ANCHOR || !node_is_item(node))
        return;
    bool is_at_failure = scene_is_at_failure(scene, node);
    if (scene->wants_more && (is_at_failure || scene->boldest == GRADE_ANY))
        suggest_text(scene, (Slip){SLIP_ANCHOR, .item = node->span}, rx_text(""),
                     (is_at_failure ? 2 : 4) + (scene->minds_text ? 0 : 2));
    Slip other = {SLIP_OTHER_ANCHOR, .item = node->span};
    if (node_is_anchor(node, RX_ANCHOR_BOUNDARY)) {
        propose_for_boundary(scene, node);
        suggest_text(scene, other, rx_text(node->next ? "^" : "$"), 2);
    } else if (is_end(node)) {
        propose_for_end(scene, node);
        suggest_text(scene, other, rx_text("\\b"), 8);
    } else if (is_start(node)) {
        bool has_escape =
            node->anchor.kind == RX_ANCHOR_CARET && RX_HAS(scene->flavor, SUBJECT_ANCHORS);
        suggest_text(scene, other, rx_text(has_escape ? "\\A" : "^"), 0);
        suggest_text(scene, other, rx_text("\\b"), 8);
        const RxNode *last = node_last_child(node->parent);
        if (!is_end(last) || !scene->wants_more)
            return;
        for (int i = 0; i < 2; i++) {
            RxEdits both = rx_replacing(node->span, rx_text(i ? "" : "\\b"));
            rx_edits_add(&both, last->span, both.items[0].text);
            if (scene->boldest == GRADE_ANY)
                suggest(scene, (Idea){{SLIP_ANCHOR, .item = node->span},
                                      both,
                                      .extra = scene->minds_text ? i - 1 : 4 + i});
        }
    }
}

/* ---- Lookarounds ---- */

static RxText lookaround_opener(bool behind, bool negative)
{
    return rx_text(behind ? (negative ? "(?<!" : "(?<=") : (negative ? "(?!" : "(?="));
}

/* \d+(?!px) matches the 1 of 10px, and (?<!-)\d+ the 2 of -12. */
static void propose_for_dodging(Scene *scene, const RxNode *node, bool behind)
{
    const RxNode *run = behind ? node->next : scene->previous[node->id];
    const RxNode *atom = run ? node_edge_atom(run, !behind) : NULL;
    if (!atom || !rx_node_loop(atom))
        return;
    Idea idea = {.slip = {SLIP_DODGED, node->span, .other = run->span}};
    RxText text = scene_text(scene, atom->span);
    idea.edits =
        behind ? rx_replacing(span_at(node->span.start), RX_FILL(scene->work, "(?<!%)", text))
               : rx_replacing(span_at(node->group.opener.end), RX_FILL(scene->work, "%|", text));
    suggest(scene, idea);
    idea.edits = rx_replacing(span_at(behind ? node->span.end : node->span.start), rx_text("\\b"));
    idea.extra = 1;
    suggest(scene, idea);
    idea.edits = run->kind == RX_NODE_REPEAT && !behind ? rx_making_possessive(scene->tree, run)
                                                        : (RxEdits){0};
    suggest(scene, idea);
}

static void suggest_move(Scene *scene, const RxNode *node, uint32_t to, RxText opener, int extra)
{
    RxText rest = scene_text(scene, (RxSpan){node->group.opener.end, node->span.end});
    Idea idea = {{SLIP_LOOKS_WRONG_WAY, .item = node->span},
                 rx_replacing(node->span, rx_text("")),
                 .extra = extra};
    if (rx_edits_add(&idea.edits, span_at(to), RX_FILL(scene->work, "%%", opener, rest)))
        suggest(scene, idea);
}

/* To either end of its branch, inside any anchors there, and past either neighbour. */
static void propose_moves(Scene *scene, const RxNode *node, bool behind)
{
    const RxNode *first = node->parent->child, *last = node_last_child(node->parent);
    const RxNode *before = scene->previous[node->id];
    RxText same = scene_text(scene, node->group.opener);
    RxText turned = lookaround_opener(!behind, node->group.negative);
    uint32_t start = is_start(first) ? first->span.end : first->span.start;
    uint32_t end = is_end(last) ? last->span.start : last->span.end;
    suggest_move(scene, node, start, same, 0);
    suggest_move(scene, node, end, same, behind ? 2 : 0);
    suggest_move(scene, node, behind ? end : start, turned, 3);
    if (before)
        suggest_move(scene, node, before->span.start, same, 1);
    if (node->next)
        suggest_move(scene, node, node->next->span.end, same, 1);
}

/* As in ^(?=.*\d){8,}$ and ^(?=.*\d)$, where the dot has been left out. */
static void propose_text_after_rules(Scene *scene, const RxNode *node)
{
    if (node->kind == RX_NODE_REPEAT && node->repeat.max > 1 && rx_is_lookaround(node->child))
        suggest(scene, (Idea){{SLIP_NOTHING_TO_REPEAT, .item = node->repeat.quantifier},
                              rx_wrapping(node->repeat.quantifier, ".", ""),
                              .extra = -4});
    bool is_last = node->next ? is_end(node->next) : (scene->tree->options & RX_ENDANCHORED) != 0;
    if (rx_node_is_group(node, RX_GROUP_AHEAD) && node_is_item(node) && is_last &&
        scene->wants_more)
        suggest(scene, (Idea){{SLIP_TAKES_NO_TEXT, .item = node->span},
                              rx_wrapping(node->span, "", ".*"),
                              .extra = -2});
}

static void propose_for_lookaround(Scene *scene, const RxNode *node)
{
    if (!rx_is_lookaround(node) || !node_is_item(node))
        return;
    bool behind = node->group.kind == RX_GROUP_BEHIND, negative = node->group.negative;
    RxSpan opener = node->group.opener, inside = {opener.end, node->span.end - 1};
    Idea idea = {{SLIP_TAKES_NO_TEXT, .item = node->span},
                 .edits = rx_replacing(opener, rx_text("(?:"))};
    if (!negative && (scene->boldest == GRADE_ANY || (!behind && scene_is_at_failure(scene, node))))
        suggest(scene, idea);
    idea.slip.kind = SLIP_LOOKS_WRONG_WAY;
    idea.edits = rx_replacing(opener, lookaround_opener(!behind, negative));
    idea.extra = -1;
    suggest(scene, idea);
    idea.slip.kind = SLIP_WRONG_SENSE;
    idea.edits = rx_replacing(opener, lookaround_opener(behind, !negative));
    suggest(scene, idea);
    propose_moves(scene, node, behind);
    if (negative)
        propose_for_dodging(scene, node, behind);
    if (behind)
        return;
    bool has_ways = node->child->next != NULL;
    idea = (Idea){{SLIP_LOOKS_ONLY_HERE, .item = node->span},
                  .edits = rx_wrapping(inside, has_ways ? ".*(?:" : ".*", has_ways ? ")" : "")};
    suggest(scene, idea);
    static const char *const ends[][2] = {{"$", ")$"}, {"\\b", ")\\b"}};
    for (size_t i = 0; i < RX_COUNT_OF(ends); i++)
        suggest(scene,
                (Idea){{i == 0 ? SLIP_NO_END : SLIP_NO_BOUNDARY, .item = span_at(inside.end)},
                       rx_wrapping(inside, has_ways ? "(?:" : "", ends[i][has_ways]),
                       .extra = 1});
}

/* ---- Text that should be looked at, and not taken ---- */

static RxEdits as_lookaround(const RxNode *first, const RxNode *last, const char *opener)
{
    if (first == last && rx_node_is_group(first, RX_GROUP_PLAIN) &&
        first->group.opener.end == first->span.start + strlen("(?:"))
        return rx_replacing(first->group.opener, rx_text(opener));
    return rx_wrapping(span_over(first, last), opener, ")");
}

/* A cut in the middle of a word is unlikely. */
static int cut_cost(const RxNode *before, const RxNode *after)
{
    if (before->kind != RX_NODE_CHAR || after->kind != RX_NODE_CHAR)
        return 0;
    return code_is_alphanumeric(before->character.code) ==
                   code_is_alphanumeric(after->character.code)
               ? 3
               : 1;
}

static void propose_context(Scene *scene, const Body *body)
{
    if (scene->question->search.all)
        suggest(scene, (Idea){{SLIP_OVERLAP, .item = body->span},
                              .edits = rx_wrapping(body->span, "(?=(", "))")});
    /* What is only looked at changes the match, and a group only by accident. */
    if (body->has_ways || !body->first || scene->wrong_group > 0)
        return;
    const RxNode *first = body->first, *last = body->last, *edge = first;
    for (int count = 0; count < MOST_CONTEXT && edge != last; count++, edge = edge->next) {
        Idea idea = {{SLIP_TAKES_CONTEXT, .item = span_over(first, edge)},
                     as_lookaround(first, edge, "(?<="),
                     .extra = cut_cost(edge, edge->next)};
        suggest(scene, idea);
        idea.edits = rx_wrapping(idea.slip.item, "", "\\K");
        idea.extra += 2;
        if (RX_HAS(scene->flavor, KEEP_ESCAPE))
            suggest(scene, idea);
    }
    edge = last;
    for (int count = 0; count < MOST_CONTEXT && edge != first;
         count++, edge = scene->previous[edge->id])
        suggest(scene, (Idea){{SLIP_TAKES_CONTEXT, .item = span_over(edge, last)},
                              as_lookaround(edge, last, "(?="),
                              .extra = cut_cost(scene->previous[edge->id], edge)});
    Idea both = {
        {SLIP_TAKES_CONTEXT, .item = first->span}, as_lookaround(first, first, "(?<="), .extra = 2};
    RxEdits ahead = as_lookaround(last, last, "(?=");
    if (first != last && first->next != last && rx_edits_merge(&both.edits, &ahead))
        suggest(scene, both);
}

/* A split that should leave its separators in the parts, with or without the spaces after them. */
static void propose_kept_separator(Scene *scene, const Body *body)
{
    static const char *const brackets[][2] = {{"(?=", ")"}, {"(?<=", ")"}, {"(?<=", ")\\s+"}};
    for (size_t i = 0; i < RX_COUNT_OF(brackets); i++)
        suggest(scene, (Idea){{SLIP_SEPARATOR_DROPPED, .item = body->span},
                              .edits = rx_wrapping(body->span, brackets[i][0], brackets[i][1])});
}

static void propose_the_rest(Scene *scene, const Body *body)
{
    RxText any = rx_text(".*"), none = rx_text("");
    size_t sides = 0;
    for (const char *const *words = (const char *const[]){"after it", "before it", "round it"};
         sides < 3; sides++) {
        RxText opener = RX_FILL(scene->work, body->has_ways ? "%(?:" : "%", sides > 0 ? any : none);
        RxText closer = RX_FILL(scene->work, body->has_ways ? ")%" : "%", sides != 1 ? any : none);
        suggest(scene, (Idea){{SLIP_REST_NOT_TAKEN, body->span, .words = words[sides]},
                              rx_wrapping(body->span, opener.data, closer.data),
                              .extra = sides == 2});
    }
}

void propose_for_anchors(Scene *scene)
{
    at_each_site(scene, propose_for_anchor);
    at_each_site(scene, propose_for_lookaround);
    at_each_site(scene, propose_text_after_rules);
    if (!scene_allows(scene, GRADE_FITTED))
        return;
    Body body = body_of(scene);
    if (scene->wants_less)
        propose_anchoring(scene, &body);
    if (scene_is_exercise(scene) && (scene->tree->options & RX_ANCHORED))
        return;
    if (scene->wants_less) {
        propose_guards(scene, &body);
        propose_rules(scene, &body);
        propose_testing_all(scene, &body);
    }
    if (scene->wants_more) {
        at_each_site(scene, propose_edge);
        propose_zero(scene, &body);
    }
    if (scene->minds_text)
        propose_context(scene, &body);
    if (scene->splits)
        propose_kept_separator(scene, &body);
    if (scene->wants_more)
        propose_the_rest(scene, &body);
}
