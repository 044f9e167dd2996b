#include "engine/growth/rewrites.h"

#include "engine/base/text.h"
#include "engine/tree/queries.h"

enum {
    MOST_SUSPECTS = 14,
    LIMIT_COUNT = 100,
};

typedef struct {
    RxWork *work;
    const RxTree *tree;
    RxCause cause;
    const RxNode *first, *second; /* the culprits; either may be NULL */
    const RxNode *loop;           /* the repeat that holds the ambiguity, or NULL */
    /* The repeats and groups to try edits on, the likeliest first. */
    const RxNode *suspects[MOST_SUSPECTS];
    size_t suspect_count;
    RxRewrites rewrites;
} Rewriter;

static RxText text_of(const Rewriter *r, RxSpan span)
{
    return rx_text_slice(r->tree->source, span);
}

static RxSpan point(uint32_t at)
{
    return (RxSpan){at, at};
}

static void propose(Rewriter *r, RxRewriteKind kind, const char *change, RxSpan span, RxText text)
{
    if (text.data && span.start <= span.end)
        (void)RX_APPEND(r->work, &r->rewrites, (RxRewrite){{span, text}, kind, change});
}

/* ---- Finding the nodes ---- */

/* A branch can have the span of its only item, so the kind that is wanted decides. */
static const RxNode *node_at(const RxTree *tree, RxSpan span, bool branch)
{
    for (const RxNode *node = tree->root->child; node; node = rx_node_walk(node, tree->root))
        if (node->span.start == span.start && node->span.end == span.end &&
            (node->kind == RX_NODE_BRANCH) == branch)
            return node;
    return NULL;
}

static void add_suspect(Rewriter *r, const RxNode *node)
{
    bool editable = node->kind == RX_NODE_REPEAT ||
                    (node->kind == RX_NODE_GROUP && node->parent && !node->group.atomic);
    for (size_t i = 0; i < r->suspect_count; i++)
        editable &= r->suspects[i] != node;
    if (editable && r->suspect_count < MOST_SUSPECTS)
        r->suspects[r->suspect_count++] = node;
}

static void add_suspects_in(Rewriter *r, const RxNode *within)
{
    for (const RxNode *node = within; node; node = rx_node_walk(node, within))
        add_suspect(r, node);
}

static void find_suspects(Rewriter *r, const RxBlame *blame)
{
    const RxNode *culprits[RX_MAX_CULPRITS] = {0};
    for (uint32_t i = 0; i < blame->culprit_count; i++)
        culprits[i] = node_at(r->tree, blame->culprits[i], r->cause == RX_CAUSE_OVERLAP && i < 2);
    r->first = culprits[0];
    r->second = culprits[1];
    r->loop = r->cause == RX_CAUSE_NESTED ? culprits[1] : culprits[2];
    if (r->cause == RX_CAUSE_OTHER && r->first && rx_node_is_loop(r->first))
        r->loop = r->first;

    for (size_t i = 0; i < 2; i++)
        if (culprits[i])
            add_suspect(r, culprits[i]);
    for (size_t i = 0; i < 2; i++)
        for (const RxNode *node = culprits[i]; r->loop && rx_node_within(node, r->loop);
             node = node->parent)
            add_suspect(r, node);
    for (size_t i = 0; i < RX_MAX_CULPRITS; i++)
        add_suspects_in(r, culprits[i]);
    if (!r->first)
        add_suspects_in(r, r->tree->root);
}

/* The atom that a node most likely starts with, or NULL. */
static const RxNode *first_atom(const RxNode *node)
{
    for (const RxNode *at = node; at; at = rx_node_walk(at, node))
        if (rx_node_is_atom(at))
            return at;
    return NULL;
}

/* ---- Taking choices away ---- */

static RxText bare_quantifier(const Rewriter *r, const RxNode *repeat)
{
    return text_of(r, rx_bare_quantifier(repeat));
}

static void propose_edits(Rewriter *r, const char *change, RxEdits edits)
{
    if (edits.count == 0)
        return;
    RxSpan span = {edits.items[0].span.start, edits.items[edits.count - 1].span.end};
    RxText all = rx_edits_apply(&edits, (RxText){r->tree->source.data, span.end}, &r->work->arena);
    if (!all.data)
        rx_work_fail(r->work, RX_NO_MEMORY);
    else
        propose(r, RX_REWRITE_PLAIN, change, span,
                rx_text_slice(all, (RxSpan){span.start, (uint32_t)all.length}));
}

static void make_possessive(Rewriter *r, const RxNode *repeat)
{
    if (repeat->repeat.greed != RX_POSSESSIVE && repeat->repeat.min != repeat->repeat.max)
        propose_edits(r,
                      RX_HAS(&r->tree->flavor, POSSESSIVE_QUANTIFIERS)
                          ? "makes a repeat possessive, so that it gives nothing back"
                          : "puts a repeat in an atomic group, so that it gives nothing back",
                      rx_making_possessive(r->tree, repeat));
}

static void make_atomic(Rewriter *r, const RxNode *group)
{
    propose_edits(r, "makes a group atomic, so that it keeps its first match",
                  rx_making_atomic(r->tree, group));
}

static void flatten(Rewriter *r, const RxNode *repeat)
{
    static const char change[] = "drops a quantifier that another repeat makes redundant";
    uint32_t min = repeat->repeat.min;
    RxSpan quantifier = repeat->repeat.quantifier;
    if (min == repeat->repeat.max)
        return;
    if (min == 0)
        propose(r, RX_REWRITE_REMOVAL, "drops an item that the rest makes redundant", repeat->span,
                rx_text(""));
    if (min == 0 && repeat->repeat.max > 1)
        propose(r, RX_REWRITE_REMOVAL, change, quantifier,
                rx_text(repeat->repeat.greed == RX_LAZY ? "??" : "?"));
    if (min == 0 && repeat->repeat.max > 1 && rx_node_loop(repeat->parent))
        propose(r, RX_REWRITE_PLAIN, "keeps a round from matching nothing",
                (RxSpan){quantifier.start,
                         quantifier.start + (uint32_t)bare_quantifier(r, repeat).length},
                rx_text("+"));
    propose(r, RX_REWRITE_REMOVAL, change, quantifier,
            min > 1 ? RX_FILL(r->work, "{%}", rx_spell_number(r->work, min)) : rx_text(""));
}

static void drop_branch(Rewriter *r, const RxNode *branch)
{
    RxSpan span = branch->span;
    if (branch->next)
        span.end = branch->next->span.start;
    else if (branch != branch->parent->child)
        span.start--;
    propose(r, RX_REWRITE_REMOVAL, "drops an alternative that the others cover", span, rx_text(""));
}

/* ---- Keeping the culprits apart ---- */

static void narrow(Rewriter *r, const RxNode *node, const RxNode *rival, const char *change)
{
    const RxNode *atom = first_atom(node), *excluded = first_atom(rival);
    /* Without what a dot takes, next to nothing is left. */
    if (atom && excluded && excluded->kind != RX_NODE_DOT)
        propose(r, RX_REWRITE_PLAIN, change, atom->span,
                rx_spell_narrowed(r->work, r->tree, atom, excluded));
}

/* Where one alternative is a single character, the other need only take what that one cannot. */
static void narrow_last(Rewriter *r, const RxNode *branch, const RxNode *rival)
{
    const RxNode *last = branch->child;
    while (last && last->next)
        last = last->next;
    if (last != branch->child && rival->child && !rival->child->next)
        narrow(r, last, rival, "leaves to one alternative what the other also takes");
}

static void separate_branches(Rewriter *r)
{
    static const char change[] = "makes the alternatives start with different characters";
    narrow(r, r->second, r->first, change);
    narrow(r, r->first, r->second, change);
    drop_branch(r, r->second);
    drop_branch(r, r->first);
}

static void exclude_first_branch(Rewriter *r)
{
    narrow_last(r, r->first, r->second);
    narrow_last(r, r->second, r->first);
    propose(r, RX_REWRITE_PLAIN, "tries an alternative only where an earlier one does not match",
            point(r->second->span.start),
            RX_FILL(r->work, "(?!%)", rx_spell_copy(r->work, r->tree, r->first->span, NULL)));
}

/* A run that must give back what follows it can be possessive once it no longer takes that. */
static void narrow_and_hold(Rewriter *r, const RxNode *repeat)
{
    const RxNode *follower = first_atom(rx_node_after(repeat));
    if (repeat->kind != RX_NODE_REPEAT || !rx_node_is_atom(repeat->child) || !follower)
        return;
    RxText atom = rx_spell_narrowed(r->work, r->tree, repeat->child, follower);
    if (atom.data)
        propose(r, RX_REWRITE_PLAIN, "stops a repeat for good at the character that follows it",
                repeat->span,
                RX_FILL(r->work,
                        RX_HAS(&r->tree->flavor, POSSESSIVE_QUANTIFIERS) ? "%%+" : "(?>%%)", atom,
                        bare_quantifier(r, repeat)));
}

/* An assertion that the atom does not match just before. */
static RxText not_after(Rewriter *r, const RxNode *atom)
{
    RxText text = text_of(r, atom->span);
    return rx_text_equal(text, rx_text("\\w")) ? rx_text("\\b") : RX_FILL(r->work, "(?<!%)", text);
}

/* In `A*S?B+`, A need only take anything when the separator S is there. */
static void tie_to_separator(Rewriter *r)
{
    const RxNode *separator = r->first->next;
    if (separator && separator->next == r->second && separator->kind == RX_NODE_REPEAT &&
        separator->repeat.min == 0 && separator->repeat.max == 1)
        propose(r, RX_REWRITE_PLAIN, "makes a repeat optional together with the separator after it",
                (RxSpan){r->first->span.start, separator->span.end},
                RX_FILL(r->work, "(?:%%)?", text_of(r, r->first->span),
                        text_of(r, separator->child->span)));
}

static void separate_neighbours(Rewriter *r)
{
    if (r->cause == RX_CAUSE_TRADE)
        tie_to_separator(r);
    if (r->cause == RX_CAUSE_TRADE && rx_node_is_loop(r->second) && first_atom(r->second))
        propose(r, RX_REWRITE_PLAIN, "starts a repeat only at the start of a run",
                point(r->second->span.start), not_after(r, first_atom(r->second)));
    static const char stops[] = "stops a repeat at the character that follows it";
    narrow(r, r->first, rx_node_after(r->first), stops);
    if (r->cause == RX_CAUSE_NESTED)
        narrow(r, r->first, r->second, "stops a repeat where the next round starts");
    else
        narrow(r, r->first, r->second, "keeps a repeat from taking its neighbour's characters");
    narrow(r, r->second, r->first, "keeps a repeat from taking its neighbour's characters");
    narrow(r, r->second, rx_node_after(r->second), stops);
    if (!r->loop)
        return;
    narrow_and_hold(r, r->first);
    narrow(r, rx_node_after(r->first), r->first,
           "keeps an item from taking what the repeat before it takes");
}

/* ---- Stopping the slide ---- */

static const RxNode *top_branch(const RxNode *node)
{
    while (node->parent && node->parent->parent)
        node = node->parent;
    return node;
}

/* Where an assertion can be put to hold at the start of a match. */
static RxSpan start_of(const RxNode *branch)
{
    const RxNode *item = branch->child;
    while (item && item->kind == RX_NODE_SETTING)
        item = item->next;
    return point(item ? item->span.start : branch->span.end);
}

/* Another match could start at the next line, or at the next copy of the opening text. */
static void stop_at_next_start(Rewriter *r, const RxNode *atom, const RxNode *branch)
{
    static const char change[] = "stops a repeat where another match could start";
    static const RxNode line_feed = {.kind = RX_NODE_CHAR, .character.code = '\n'};
    const RxNode *first = first_atom(branch);
    for (const RxNode *at = branch; at && !rx_node_is_atom(at); at = rx_node_walk(at, branch))
        if (at->kind == RX_NODE_ANCHOR && at->anchor.kind == RX_ANCHOR_CARET &&
            (at->options & RX_MULTILINE))
            first = &line_feed;
    const RxNode *last = rx_literals_end(first);
    /* An optional opening says nothing about where the next one starts. */
    if (first != &line_feed && first->parent->kind == RX_NODE_REPEAT &&
        first->parent->repeat.min == 0)
        return;
    if (last == first)
        narrow(r, atom, first, change);
    else
        propose(r, RX_REWRITE_PLAIN, change, atom->span,
                RX_FILL(r->work, "(?:(?!%)%)",
                        text_of(r, (RxSpan){first->span.start, last->span.end}),
                        text_of(r, atom->span)));
}

static void stop_slide(Rewriter *r)
{
    static const char change[] = "starts a match only at the start of a run";
    const RxNode *atom = first_atom(r->first), *branch = top_branch(r->first);
    if (!atom)
        return;
    stop_at_next_start(r, atom, branch);
    RxText behind = not_after(r, atom);
    RxText or_resumed = RX_FILL(r->work, "(?:\\G|%)", behind);
    RxSpan places[] = {start_of(branch), point(r->first->span.start)};
    /* In an alternative of a leading group, the assertion must not touch the others. */
    bool inside = places[0].start != places[1].start && r->first->parent->child == r->first &&
                  r->first->parent->parent && r->first->parent->parent->child->next;
    for (size_t i = 0; i <= inside; i++) {
        propose(r, RX_REWRITE_PLAIN, change, places[i], behind);
        propose(r, RX_REWRITE_GUARD,
                "starts a match only at the start of a run, or where the last match ended",
                places[i], or_resumed);
    }
}

/* ---- Limits ---- */

static void limit_rounds(Rewriter *r, const RxNode *repeat)
{
    if (!repeat || repeat->kind != RX_NODE_REPEAT || repeat->repeat.max != RX_UNBOUNDED ||
        repeat->repeat.min >= LIMIT_COUNT)
        return;
    uint32_t start = repeat->repeat.quantifier.start;
    propose(r, RX_REWRITE_LIMIT, "puts an upper limit on a repeat",
            (RxSpan){start, start + (uint32_t)bare_quantifier(r, repeat).length},
            RX_FILL(r->work, "{%,%}", rx_spell_number(r->work, repeat->repeat.min),
                    rx_spell_number(r->work, LIMIT_COUNT)));
}

RxRewrites rx_propose_rewrites(RxWork *work, const RxTree *tree, const RxDiagnosis *diagnosis)
{
    const RxBlame *blame = &diagnosis->blame;
    Rewriter r = {.work = work, .tree = tree, .cause = blame->cause};
    find_suspects(&r, blame);
    bool overlap = r.cause == RX_CAUSE_OVERLAP && r.first && r.second;
    bool slide = r.cause == RX_CAUSE_SLIDE && r.first;
    if (r.first && diagnosis->growth.degree > 2)
        rx_propose_stops(work, tree, r.first, &r.rewrites);
    if (overlap)
        separate_branches(&r);
    if (slide)
        stop_slide(&r);
    for (size_t i = 0; i < r.suspect_count && !slide; i++)
        (r.suspects[i]->kind == RX_NODE_REPEAT ? make_possessive : make_atomic)(&r, r.suspects[i]);
    for (size_t i = 0; i < r.suspect_count; i++)
        if (r.suspects[i]->kind == RX_NODE_REPEAT)
            flatten(&r, r.suspects[i]);
    if (overlap)
        exclude_first_branch(&r);
    else if (r.first && r.second)
        separate_neighbours(&r);

    if (r.loop && r.loop->kind == RX_NODE_REPEAT)
        rx_propose_guards(work, tree, r.loop, &r.rewrites);
    if (slide)
        propose(&r, RX_REWRITE_LIMIT, "anchors the match at the start",
                start_of(top_branch(r.first)), rx_text("^"));
    if (!r.loop) {
        limit_rounds(&r, r.first);
        limit_rounds(&r, r.second);
    }
    return r.rewrites;
}
