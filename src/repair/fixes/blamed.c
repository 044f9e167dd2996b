#include "src/repair/fixes/blamed.h"

#include "src/repair/fixes/shapes.h"

enum {
    RECENT_PYTHON_COST = 9,
};

static const Idea ideas[] = {
#define IDEA(constant, family, cost, licence, words) \
    {FAMILY_##family, cost, LICENCE_##licence, words},
#include "src/repair/fixes/ideas.def"
#undef IDEA
};

/* ---- Proposing ---- */

RxText blamed_text(const Blamed *blamed, RxSpan span)
{
    return rx_text_slice(blamed->tree->source, span);
}

RxText counts_like(const Blamed *blamed, const RxNode *repeat, uint32_t min, uint32_t max)
{
    RxSpan mark = {rx_bare_quantifier(repeat).end, repeat->repeat.quantifier.end};
    return RX_FILL(blamed->work, min == max ? "%" : "%%", rx_spell_counts(blamed->work, min, max),
                   blamed_text(blamed, mark));
}

static bool is_python(const RxTree *tree)
{
    return strcmp(tree->flavor.name, "python") == 0;
}

bool needs_recent_python(const RxTree *tree)
{
    for (const RxNode *node = tree->root; node && is_python(tree);
         node = rx_node_walk(node, tree->root))
        if (rx_node_is_group(node, RX_GROUP_ATOMIC) ||
            (node->kind == RX_NODE_REPEAT && node->repeat.greed == RX_POSSESSIVE))
            return true;
    return false;
}

/* Whether the edit takes out a comment of the user's. */
static bool drops_comment(const Blamed *blamed, const RxEdit *edit)
{
    const RxNode *root = blamed->tree->root;
    if (!memchr(blamed->tree->source.data + edit->span.start, '#',
                edit->span.end - edit->span.start))
        return false;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        if (node->kind != RX_NODE_COMMENT || node->span.start < edit->span.start ||
            node->span.end > edit->span.end)
            continue;
        RxText comment = blamed_text(blamed, node->span);
        if (!memmem(edit->text.data, edit->text.length, comment.data, comment.length))
            return true;
    }
    return false;
}

static void propose(const Blamed *blamed, const Idea *idea, RxEdits edits)
{
    size_t added = 0, removed = 0;
    for (RxEdit *edit = edits.items; edit < edits.items + edits.count; edit++) {
        if (!edit->text.data || edit->span.start > edit->span.end || drops_comment(blamed, edit))
            return;
        /* It may be a piece of the tree's source, which the proposal outlives. */
        edit->text = RX_FILL(blamed->work, "%", edit->text);
        added += edit->text.length;
        removed += edit->span.end - edit->span.start;
    }
    size_t cost = idea->cost + (added > removed ? added - removed : 0);
    if (idea->family == FAMILY_HELD && idea->words != ideas[IDEA_WHOLE_RUN].words &&
        is_python(blamed->tree))
        cost += RECENT_PYTHON_COST;
    search_propose(blamed->search, (Proposal){edits, NULL, (uint32_t)cost, idea->words, idea});
}

void propose_edits(const Blamed *blamed, IdeaId idea, RxEdits edits)
{
    propose(blamed, &ideas[idea], edits);
}

void propose_exact_edits(const Blamed *blamed, IdeaId idea, RxEdits edits)
{
    Idea *exact = rx_take(blamed->work, 1, sizeof *exact);
    if (!exact)
        return;
    *exact = ideas[idea];
    exact->licence = LICENCE_SAME;
    propose(blamed, exact, edits);
}

void propose_text(const Blamed *blamed, IdeaId idea, RxSpan span, RxText text)
{
    propose_edits(blamed, idea, rx_replacing(span, text));
}

void propose_insertion(const Blamed *blamed, IdeaId idea, uint32_t at, RxText text)
{
    propose_text(blamed, idea, (RxSpan){at, at}, text);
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

static void add_suspect(Blamed *blamed, const RxNode *node)
{
    bool editable = (node->kind == RX_NODE_REPEAT || is_bracket(node)) && !node->is_defined;
    for (size_t i = 0; i < blamed->suspect_count; i++)
        editable &= blamed->suspects[i] != node;
    if (editable && blamed->suspect_count < MOST_SUSPECTS)
        blamed->suspects[blamed->suspect_count++] = node;
}

static void add_suspects_in(Blamed *blamed, const RxNode *within)
{
    for (const RxNode *node = within; node && blamed->suspect_count < MOST_SUSPECTS;
         node = rx_node_walk(node, within))
        add_suspect(blamed, node);
}

static void find_suspects(Blamed *blamed, const RxBlame *blame)
{
    const RxNode *culprits[RX_MAX_CULPRITS] = {0};
    for (uint32_t i = 0; i < blame->culprit_count; i++)
        culprits[i] =
            node_at(blamed->tree, blame->culprits[i], blame->cause == RX_CAUSE_OVERLAP && i < 2);
    blamed->cause = blame->cause;
    blamed->first = culprits[0];
    blamed->second = culprits[1];
    blamed->loop = blame->cause == RX_CAUSE_NESTED ? culprits[1] : culprits[2];
    if (blame->cause == RX_CAUSE_OTHER && blamed->first && rx_node_is_loop(blamed->first))
        blamed->loop = blamed->first;

    for (size_t i = 0; i < 2; i++)
        if (culprits[i])
            add_suspect(blamed, culprits[i]);
    for (size_t i = 0; i < 2; i++)
        for (const RxNode *node = culprits[i]; blamed->loop && rx_node_within(node, blamed->loop);
             node = node->parent)
            add_suspect(blamed, node);
    for (size_t i = 0; i < RX_MAX_CULPRITS; i++)
        add_suspects_in(blamed, culprits[i]);
    if (!blamed->first)
        add_suspects_in(blamed, blamed->tree->root);
}

void propose_fixes(Search *search, const RxTree *tree, const RxDiagnosis *diagnosis, bool all)
{
    Blamed blamed = {search, &search->work, tree, all, .growth = diagnosis->growth};
    if (diagnosis->growth.kind == RX_GROWTH_LINEAR) {
        find_suspects(&blamed,
                      &(RxBlame){RX_CAUSE_OTHER, {diagnosis->overflow.loop}, 1, {0}, {{0}}});
        propose_simpler(&blamed);
        propose_held(&blamed);
        return;
    }
    find_suspects(&blamed, &diagnosis->blame);
    blamed.earliest = blamed.first;
    if (blamed.first && diagnosis->accomplice_count > 0 &&
        diagnosis->accomplices[0].start < blamed.first->span.start)
        blamed.earliest = node_at(tree, diagnosis->accomplices[0], false);
    propose_simpler(&blamed);
    propose_starts(&blamed);
    propose_narrower(&blamed);
    if (!rx_is_rerun(blamed.cause)) {
        propose_regrouped(&blamed);
        propose_held(&blamed);
    }
    propose_guards(&blamed);
    propose_limits(&blamed);
}
