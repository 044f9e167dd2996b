/* Notation that compiles, but means something else than it seems to. */
#include "src/repair/cures/scene.h"

/* ---- Classes that are no classes ---- */

/* The character that a member is, if it is a single one; else 0. */
static uint32_t member_code(const RxMember *member)
{
    return !member->set && member->first == member->last ? member->first : 0;
}

/* The members, without round brackets that stand round them all. */
static RxMembers unbracketed(RxMembers members)
{
    if (members.count > 3 && member_code(members.items) == '(' &&
        member_code(&members.items[members.count - 1]) == ')') {
        members.items++;
        members.count -= 2;
    }
    return members;
}

/* Nobody lists a member of a class twice, or puts a bar between letters. */
static bool holds_words(RxMembers all)
{
    RxMembers members = unbracketed(all);
    bool has_bar = false, repeats = false, is_word = true, seen[128] = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        uint32_t code = member_code(&members.items[i]);
        if (members.items[i].hyphen)
            return false;
        has_bar |= code == '|' && i > 0 && i + 1 < members.count &&
                   code_is_alphanumeric(member_code(&members.items[i - 1])) &&
                   code_is_alphanumeric(member_code(&members.items[i + 1]));
        is_word &= code_is_alphanumeric(code);
        repeats |= is_word && seen[code];
        seen[code % sizeof seen] = true;
    }
    return has_bar || (is_word && repeats) ||
           (members.count < all.count && code_is_alphanumeric(member_code(members.items)));
}

/* Whether a subject has the members as a word. A mere list is mostly in order, as in [abc]. */
static bool is_seen_as_word(const Scene *scene, RxText members)
{
    bool is_sorted = true;
    for (size_t i = 0; i < members.length; i++) {
        if (!code_is_alphanumeric((uint8_t)members.data[i]))
            return false;
        is_sorted &= i == 0 || members.data[i - 1] < members.data[i];
    }
    return members.length > 2 && !is_sorted && scene_has_seen(scene, members);
}

static void propose_for_words(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_SET || node->members.count < 2 || node->members.combined)
        return;
    bool is_plain = holds_words(node->members);
    if (!is_plain && !scene_allows(scene, GRADE_FITTED))
        return;
    RxMembers members = unbracketed(node->members);
    for (uint32_t i = 0; i < members.count; i++)
        if (members.items[i].hyphen)
            return;
    RxText words = scene_text(
        scene, (RxSpan){members.items[0].span.start, members.items[members.count - 1].span.end});
    const RxNode *repeat = rx_node_repeat(node);
    int extra = is_plain ? 0 : text_has(words, "|") || is_seen_as_word(scene, words) ? 2 : 8;
    if (!node->members.negated) {
        Slip slip = {SLIP_WORDS_IN_CLASS, .item = node->span};
        RxText group = RX_FILL(scene->work, "(?:%)", words);
        suggest_text(scene, slip, group, extra);
        if (repeat && scene_allows(scene, GRADE_FITTED))
            suggest(scene, (Idea){slip, rx_replacing(repeat->span, group), .extra = extra + 1});
        if (scene->lacks_group)
            suggest_text(scene, slip, RX_FILL(scene->work, "(%)", words), extra + 1);
        return;
    }
    Slip slip = {SLIP_NEGATED_WORD, .item = node->span};
    suggest_text(scene, slip, RX_FILL(scene->work, repeat ? "(?:(?!%).)" : "(?!%).", words), extra);
    if (!repeat && scene_allows(scene, GRADE_FITTED)) {
        bool dot_follows = node->next && rx_node_repeated(node->next)->kind == RX_NODE_DOT;
        suggest_text(scene, slip, RX_FILL(scene->work, "(?!%)", words),
                     extra + (dot_follows ? -1 : 1));
        suggest_text(scene, slip, RX_FILL(scene->work, "(?<!%)", words), extra + 2);
    }
}

static void propose_for_count_in_class(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_SET || node->members.count < 2 || node->members.negated ||
        rx_node_repeat(node))
        return;
    const RxMember *first = node->members.items, *last = first + node->members.count - 1;
    const RxMember *count = last;
    if (member_code(last) == '}') {
        while (--count > first && member_code(count) &&
               strchr(DIGITS ",", (int)RX_MIN(member_code(count), 0x7FU))) {
        }
    }
    uint32_t opener = member_code(count);
    if (count == first || (count < last ? opener != '{' : opener != '+' && opener != '*'))
        return;
    RxSpan quantifier = {count->span.start, last->span.end};
    RxText moved =
        RX_FILL(scene->work, "%]%", scene_text(scene, (RxSpan){node->span.start, quantifier.start}),
                scene_text(scene, quantifier));
    suggest_for_twins(scene, (Slip){SLIP_COUNT_IN_CLASS, node->span, .other = quantifier}, node,
                      moved, 0);
}

static void propose_for_caret(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_SET || node->members.count == 0 || scene_is_exercise(scene))
        return;
    uint32_t inside = node->span.start + 1;
    Idea idea = {.slip = {SLIP_CARET_IN_CLASS, .item = node->span}};
    idea.edits = node->members.negated ? rx_replacing((RxSpan){inside, inside + 1}, rx_text(""))
                                       : rx_replacing(span_at(inside), rx_text("^"));
    const RxNode *item = rx_node_repeat(node) ? node->parent : node;
    const RxNode *before = scene->previous[item->id];
    Idea moved = idea;
    moved.extra = -4;
    if (node->members.negated)
        rx_edits_add(&moved.edits, span_at(node->span.start), rx_text("^"));
    else if (node_is_anchor(before, RX_ANCHOR_CARET))
        rx_edits_add(&moved.edits, before->span, rx_text(""));
    for (uint32_t i = 1; i < node->members.count && !node->members.negated; i++)
        if (member_code(&node->members.items[i]) == '^')
            rx_edits_add(&moved.edits, node->members.items[i].span, rx_text(""));
    if (moved.edits.count > 1)
        suggest(scene, moved);
    idea.extra = 4;
    suggest(scene, idea);
}

/* ---- Quantifiers and numbers ---- */

/* Such as {1-3}, {1..3} or {1, 3} */
static void propose_for_misspelt_count(Scene *scene, const RxNode *node)
{
    const char *text = scene->source.data + node->span.start;
    if (node->kind != RX_NODE_CHAR || text[0] != '{')
        return;
    uint32_t gap = 1 + (uint32_t)strspn(text + 1, DIGITS);
    uint32_t high = gap + (uint32_t)strspn(text + gap, "-.:;, ");
    uint32_t close = high + (uint32_t)strspn(text + high, DIGITS);
    uint32_t start = node->span.start;
    if (gap > 1 && high > gap && close > high && text[close] == '}')
        suggest(scene,
                (Idea){{SLIP_MISSPELT_COUNT, .item = {start, start + close + 1}},
                       .edits = rx_replacing((RxSpan){start + gap, start + high}, rx_text(","))});
}

static void propose_for_octal(Scene *scene, const RxNode *node)
{
    RxText text = scene_text(scene, node->span);
    if (node->kind != RX_NODE_CHAR || text.length < 3 || text.data[0] != '\\' ||
        text.data[1] < '1' || text.data[1] > '9' ||
        (uint32_t)(text.data[1] - '0') >= scene->tree->group_count)
        return;
    suggest(scene, (Idea){{SLIP_OCTAL_ESCAPE, .item = node->span},
                          .edits = rx_wrapping((RxSpan){node->span.start, node->span.start + 2},
                                               "(?:", ")")});
}

/* ---- Backslashes ---- */

/* The special characters of the node's own that a subject has; else no edits. */
static Idea escaping(const Scene *scene, const RxNode *node)
{
    RxSpan item = node->kind == RX_NODE_REPEAT ? node->repeat.quantifier : node->span;
    Idea idea = {.slip = {SLIP_UNESCAPED, .item = item}};
    bool bracketed = node->kind == RX_NODE_SET ||
                     (rx_node_is_group(node, RX_GROUP_CAPTURE) && rx_node_name(node).length == 0);
    if (span_is_empty(item) || node->kind == RX_NODE_BRANCH || node->kind == RX_NODE_DOT ||
        (node->kind == RX_NODE_GROUP && !bracketed))
        return idea;
    RxText text = scene_text(scene, item);
    bool is_escape = text.data[0] == '\\';
    if (is_escape ? text.length < 2 || !code_is_alphanumeric((uint8_t)text.data[1])
                  : node->kind == RX_NODE_CHAR)
        return idea;
    if (!scene_has_seen(scene, (RxText){text.data, is_escape ? 2 : 1}))
        return idea;
    idea.edits = rx_replacing(span_at(item.start), rx_text("\\"));
    if (bracketed && !is_escape)
        rx_edits_add(&idea.edits, span_at(item.end - 1), rx_text("\\"));
    /* Both signs of c++ */
    if (node->kind == RX_NODE_REPEAT && text.length == 2 && scene_has_seen(scene, text))
        rx_edits_add(&idea.edits, span_at(item.end - 1), rx_text("\\"));
    return idea;
}

static void propose_escape(Scene *scene, const RxNode *node)
{
    Idea idea = escaping(scene, node);
    suggest(scene, idea);
    if (idea.edits.count == 2 && node->kind == RX_NODE_GROUP && scene->minds_text) {
        /* Real brackets, with the group inside them. */
        idea.edits = rx_wrapping(node->span, "\\(", "\\)");
        idea.extra = 1;
        suggest(scene, idea);
    }
    if (node->kind == RX_NODE_BRANCH && node->next && scene_has_seen(scene, rx_text("|"))) {
        RxSpan bar = {node->next->span.start - 1, node->next->span.start};
        if (scene_spells(scene, bar, "|"))
            suggest_text(scene, (Slip){SLIP_BAR_UNESCAPED, .item = bar}, rx_text("\\|"), 0);
    }
}

static bool has_lost_backslash(const Scene *scene, const RxNode *node)
{
    return node->kind == RX_NODE_CHAR && node->span.end == node->span.start + 1 &&
           node->character.code > 0 && strchr("dswbDSW", scene->source.data[node->span.start]);
}

static bool may_be_real_dot(const Scene *scene, const RxNode *node)
{
    return node->kind == RX_NODE_DOT && scene_spells(scene, node->span, ".") && scene->wants_less;
}

static bool is_in_run(const RxNode *atom)
{
    return rx_node_repeat(atom) && atom->parent->repeat.max > 1;
}

static void propose_for_escape(Scene *scene, const RxNode *node)
{
    RxText text = scene_text(scene, node->span);
    if (has_lost_backslash(scene, node) && !scene_is_exercise(scene) &&
        (scene->boldest == GRADE_ANY || rx_node_repeat(node)))
        suggest_for_twins(scene, (Slip){SLIP_LOST_BACKSLASH, .item = node->span}, node,
                          RX_FILL(scene->work, "\\%", text), text_has(scene->source, "\\") ? 4 : 0);
    if (may_be_real_dot(scene, node))
        suggest_text(scene, (Slip){SLIP_LOOSE_DOT, .item = node->span}, rx_text("\\."),
                     is_in_run(node) ? 8 : 0);
    if (text.length != 2 || text.data[0] != '\\' || !text.data[1])
        return;
    if (node->kind == RX_NODE_CHAR && strchr(".|+*?^$", text.data[1]))
        suggest_text(scene, (Slip){SLIP_NEEDLESS_ESCAPE, .item = node->span},
                     (RxText){text.data + 1, 1}, 0);
    if (strchr("dswbDSWB", text.data[1]))
        suggest_text(scene, (Slip){SLIP_OPPOSITE_ESCAPE, .item = node->span},
                     RX_FILL(scene->work, "\\%", (RxText){&(char){(char)(text.data[1] ^ ' ')}, 1}),
                     0);
}

/* The same slip is mostly made all through a pattern. */
static void propose_all_escapes(Scene *scene)
{
    Idea special = {.extra = 2}, lost = {.slip.kind = SLIP_LOST_BACKSLASH, .extra = -1};
    Idea bars = {.slip.kind = SLIP_BAR_UNESCAPED, .extra = 1};
    Idea dots = {.slip.kind = SLIP_LOOSE_DOT, .extra = -1};
    size_t specials = 0;
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *node = scene->sites[i];
        Idea one = escaping(scene, node);
        if (one.edits.count > 0 && rx_edits_merge(&special.edits, &one.edits) && specials++ == 0)
            special.slip = one.slip;
        if (node->kind == RX_NODE_BRANCH && node->next)
            rx_edits_add(&bars.edits, (RxSpan){node->next->span.start - 1, node->next->span.start},
                         rx_text("\\|"));
        if (may_be_real_dot(scene, node) && !is_in_run(node))
            rx_edits_add(&dots.edits, node->span, rx_text("\\."));
        const RxNode *before = scene->previous[node->id];
        bool is_in_word = before && before->kind == RX_NODE_CHAR && node->next &&
                          node->next->kind == RX_NODE_CHAR &&
                          code_is_alphanumeric(before->character.code) &&
                          code_is_alphanumeric(node->next->character.code);
        if (has_lost_backslash(scene, node) && !is_in_word)
            rx_edits_add(&lost.edits, node->span,
                         RX_FILL(scene->work, "\\%", scene_text(scene, node->span)));
    }
    lost.slip.item = lost.edits.items[0].span;
    bars.slip.item = bars.edits.items[0].span;
    dots.slip.item = dots.edits.items[0].span;
    if (dots.edits.count > 1)
        suggest(scene, dots);
    if (specials > 1)
        suggest(scene, special);
    if (lost.edits.count > 1 && !scene_is_exercise(scene) && !text_has(scene->source, "\\"))
        suggest(scene, lost);
    if (bars.edits.count > 1 && scene_has_seen(scene, rx_text("|")))
        suggest(scene, bars);
}

void propose_for_notation(Scene *scene)
{
    static SiteProposer *const proposers[] = {propose_for_words, propose_for_count_in_class,
                                              propose_for_caret, propose_for_misspelt_count,
                                              propose_for_octal, propose_escape,
                                              propose_for_escape};
    for (size_t i = 0; i < RX_COUNT_OF(proposers); i++)
        at_each_site(scene, proposers[i]);
    propose_all_escapes(scene);
}
