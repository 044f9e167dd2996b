/* Rewrites for rows such as `.*,.*,.*,` in which each run can pass the text that should end it.
 * Mending one run lowers the degree by only one, so these mend the whole row at once. */
#include <unicode/uchar.h>

#include "engine/base/text.h"
#include "engine/growth/rewrites.h"
#include "engine/tree/queries.h"

/* The loop over one atom that an item is, or that is all its group holds; else NULL. */
static const RxNode *run_of(const RxNode *item)
{
    if (rx_node_is_group(item, RX_GROUP_CAPTURE) || rx_node_is_group(item, RX_GROUP_PLAIN))
        item = rx_node_sole_item(item);
    return item && rx_node_is_loop(item) && rx_node_is_atom(item->child) ? item : NULL;
}

static bool is_literal(const RxNode *node)
{
    return node && node->kind == RX_NODE_CHAR;
}

/* Each gives the edit for one run that has a literal after it; NULL data for none. */
typedef RxEdit Mender(RxWork *work, const RxTree *tree, const RxNode *item);

static bool has_later_run(const RxNode *item)
{
    do
        item = item->next;
    while (item && !run_of(item));
    return item != NULL;
}

/* A greedy run can stop early too, as long as a later one takes up the slack. */
static RxEdit keep_first_stop(RxWork *work, const RxTree *tree, const RxNode *item)
{
    const RxNode *run = run_of(item), *last = rx_literals_end(item->next);
    bool lazy = run->repeat.greed == RX_LAZY;
    if (!lazy && (run->repeat.greed != RX_GREEDY || (run->options & RX_UNGREEDY) ||
                  run->child->kind != RX_NODE_DOT || !has_later_run(item)))
        return (RxEdit){0};
    RxText start = rx_text_slice(tree->source, (RxSpan){item->span.start, run->span.end});
    RxText rest = rx_text_slice(tree->source, (RxSpan){run->span.end, last->span.end});
    return (RxEdit){{item->span.start, last->span.end},
                    RX_FILL(work, lazy ? "(?>%%)" : "(?>%?%)", start, rest)};
}

/* Punctuation separates; the first letter of a word does not. */
static RxEdit exclude_stop(RxWork *work, const RxTree *tree, const RxNode *item)
{
    const RxNode *atom = run_of(item)->child;
    if (u_isalnum((UChar32)item->next->character.code))
        return (RxEdit){0};
    return (RxEdit){atom->span, rx_spell_narrowed(work, tree, atom, item->next)};
}

static void mend_row(RxWork *work, const RxTree *tree, const RxNode *branch, Mender *mend,
                     const char *change, RxRewrites *rewrites)
{
    RxEdit row = {{branch->span.start, branch->span.start}, rx_text("")};
    for (const RxNode *item = branch->child; item && rx_spend(work, 1); item = item->next) {
        RxEdit edit = run_of(item) && is_literal(item->next) ? mend(work, tree, item) : (RxEdit){0};
        if (!edit.text.data || edit.span.start < row.span.end)
            continue;
        RxText between = rx_text_slice(tree->source, (RxSpan){row.span.end, edit.span.start});
        row.text = RX_FILL(work, "%%%", row.text, between, edit.text);
        row.span.end = edit.span.end;
    }
    if (row.text.length > 0)
        (void)RX_APPEND(work, rewrites, (RxRewrite){row, RX_REWRITE_PLAIN, change});
}

void rx_propose_stops(RxWork *work, const RxTree *tree, const RxNode *culprit, RxRewrites *rewrites)
{
    const RxNode *branch = culprit->parent;
    while (branch && (branch->kind != RX_NODE_BRANCH || !branch->child->next))
        branch = branch->parent;
    if (!branch)
        return;
    mend_row(work, tree, branch, keep_first_stop,
             "keeps each repeat from going past the first place where it can stop", rewrites);
    mend_row(work, tree, branch, exclude_stop, "stops each repeat at the character that follows it",
             rewrites);
}
