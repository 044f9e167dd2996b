/* Fixes that take characters out of a class, so that two items no longer compete for them. */
#include "src/repair/fixes/shapes.h"

enum {
    MOST_RIVALS = 3,
};

static RxText without(const Blamed *blamed, const RxNode *atom, const RxSet *gone)
{
    return atom ? rx_spell_without(blamed->work, blamed->tree, atom, gone) : (RxText){0};
}

static void narrow(const Blamed *blamed, IdeaId idea, const RxNode *atom, const RxSet *gone)
{
    if (atom)
        propose_text(blamed, idea, atom->span, without(blamed, atom, gone));
}

/* ---- Runs ---- */

/* .*?, is better written [^,]*, since the run now stops there by itself. */
static RxEdits stopping(const Blamed *blamed, const RxNode *run, const RxSet *stop)
{
    RxText class = without(blamed, atom_of(run), stop);
    RxEdits edits = class.data ? rx_replacing(atom_of(run)->span, class) : (RxEdits){0};
    if (edits.count > 0 && run->repeat.greed == RX_LAZY &&
        rx_set_subset(following_set(blamed, run), stop)) {
        RxEdits greedy = rx_other_greed(run);
        rx_edits_merge(&edits, &greedy);
    }
    return edits;
}

/* A run may fairly lose a separator that stands alone, but not the * of the text that ends a
 * comment. `fair` says which it is. */
static void propose_stop(const Blamed *blamed, IdeaId idea, const RxNode *run, const RxSet *stop,
                         bool fair)
{
    RxEdits edits = stopping(blamed, run, stop);
    if (fair && !would_cripple(blamed, run, stop))
        propose_edits(blamed, idea, edits);
    else
        propose_exact_edits(blamed, idea, edits);
}

static bool is_fair_end(const RxNode *follower)
{
    return !is_in_phrase(follower) || is_one_of(follower, ">])}\"'");
}

static bool is_open_run(const RxNode *run)
{
    return run->repeat.min <= 1 && run->repeat.max == RX_UNBOUNDED && rx_node_is_atom(run->child);
}

/* A run that takes one character at least may take the separator as that one. So .+, is .[^,]*,
 * wherever the first comma will do. */
static void stop_after_one(const Blamed *blamed, const RxNode *run, RxText class)
{
    RxText first = run->repeat.min == 1 ? blamed_text(blamed, run->child->span) : rx_text("");
    if (class.data && is_open_run(run))
        propose_text(blamed, first.length ? IDEA_STOPS_LATER : IDEA_STOPS_AT_TEXT, run->span,
                     RX_FILL(blamed->work, "%%*", first, class));
}

static void stop_at_follower(const Blamed *blamed, const RxNode *run)
{
    const RxNode *follower = required_after(run), *atom = atom_of(run);
    const RxSet *stop = first_set(blamed, follower);
    /* Where several things can follow, one of them may well occur in the run's own text. */
    const RxSet *next = following_set(blamed, run);
    if (is_separator(stop))
        propose_stop(blamed, IDEA_STOPS, run, stop,
                     is_fair_end(first_atom(follower)) &&
                         (rx_node_is_atom(follower) || rx_set_size(stop) == 1));
    propose_stop(blamed, IDEA_STOPS, run, next,
                 is_fair_end(first_atom(rx_node_after(run))) && is_separator(next) &&
                     rx_set_size(next) == 1);
    if (!follower || !rx_node_is_atom(follower) || rx_is_rerun(blamed->cause) ||
        !rx_set_intersects(stop, whole_set(blamed, atom)))
        return;
    RxSpan text = {follower->span.start, rx_literals_end(follower)->span.end};
    if (run->repeat.min == 1)
        stop_after_one(blamed, run, without(blamed, atom, stop));
    stop_after_one(blamed, run,
                   RX_FILL(blamed->work, "(?:(?!%)%)", blamed_text(blamed, text),
                           blamed_text(blamed, atom->span)));
}

/* After a greedy run that has gone to the last separator, the next run meets no other. */
static void leave_opener(const Blamed *blamed, const RxNode *run)
{
    const RxNode *before = required_before(run);
    const RxSet *opener = last_set(blamed, before);
    if (!is_separator(opener))
        return;
    RxText class = without(blamed, atom_of(run), opener);
    propose_stop(blamed, IDEA_NO_TRADE, run, opener,
                 is_in_phrase(before) ? is_one_of(before, "<[({") : !is_one_of(before, ">])}"));
    if (class.data && is_open_run(run) && run->repeat.min == 1)
        propose_text(blamed, IDEA_NO_TRADE_BUT_LAST, run->span,
                     RX_FILL(blamed->work, "%*%", class, blamed_text(blamed, run->child->span)));
}

/* In a row such as .*,.*,.*, mending one run lowers the degree by only one. */
static void stop_every_run(const Blamed *blamed, const RxNode *culprit)
{
    const RxSet *stop = first_set(blamed, first_atom(required_after(culprit)));
    const RxNode *row = top_branch(culprit);
    RxEdits edits = {0};
    size_t runs = 0;
    for (const RxNode *node = row; node && is_separator(stop); node = rx_node_walk(node, row)) {
        if (run_of(node) != node || !rx_set_subset(stop, first_set(blamed, required_after(node))))
            continue;
        RxEdits more =
            is_fair_end(required_after(node)) ? stopping(blamed, node, stop) : (RxEdits){0};
        runs += more.count > 0 && rx_edits_merge(&edits, &more);
        if (edits.count == RX_MAX_EDITS)
            break;
    }
    if (runs > 1)
        propose_edits(blamed, IDEA_ALL_STOP, edits);
}

static void separate_neighbours(const Blamed *blamed)
{
    const RxNode *first = blamed->first, *second = blamed->second;
    if (run_of(first))
        stop_every_run(blamed, run_of(first));
    if (run_of(first))
        propose_stop(blamed, IDEA_NO_TRADE, run_of(first), first_set(blamed, second),
                     blamed->loop != NULL);
    else
        narrow(blamed, IDEA_NO_TRADE, first_atom(first), first_set(blamed, second));
    if (run_of(second))
        propose_stop(blamed, IDEA_NO_TRADE, run_of(second), whole_set(blamed, first), false);
    else
        narrow(blamed, IDEA_NO_TRADE, first_atom(second), whole_set(blamed, first));
    if (run_of(second))
        leave_opener(blamed, run_of(second));
    if (blamed->loop)
        narrow(blamed, IDEA_NO_TRADE, first_atom(rx_node_after(first)), whole_set(blamed, first));
}

/* ---- Alternatives ---- */

/* Where one alternative is a single character, the other need only take what that one cannot. */
static void narrow_last(const Blamed *blamed, const RxNode *branch, const RxNode *rival)
{
    const RxNode *last = branch->child;
    while (last && last->next)
        last = last->next;
    if (last != branch->child && rival->child && !rival->child->next)
        narrow(blamed, IDEA_OWN_ENDS, first_atom(last), first_set(blamed, rival));
}

static void separate_branches(const Blamed *blamed, const RxNode *first, const RxNode *second)
{
    narrow(blamed, IDEA_OWN_STARTS, first_atom(second), first_set(blamed, first));
    narrow(blamed, IDEA_OWN_STARTS, first_atom(first), first_set(blamed, second));
    narrow_last(blamed, first, second);
    narrow_last(blamed, second, first);
    propose_insertion(blamed, IDEA_IN_TURN, second->span.start,
                      RX_FILL(blamed->work, "(?!%)",
                              rx_spell_copy(blamed->work, blamed->tree, first->span, NULL)));
}

/* A repeat in one alternative of a loop may be at odds with another alternative too. */
static void separate_from_rivals(const Blamed *blamed, const RxNode *repeat)
{
    const RxNode *branch = repeat, *loop = rx_node_loop(repeat->parent);
    while (branch != loop && (branch->kind != RX_NODE_BRANCH || !branch->parent->child->next))
        branch = branch->parent;
    size_t rivals = 0;
    for (const RxNode *rival = branch == loop ? NULL : branch->parent->child;
         rival && rivals < MOST_RIVALS; rival = rival->next) {
        if (rival == branch ||
            !rx_set_intersects(first_set(blamed, rival), first_set(blamed, branch)))
            continue;
        narrow(blamed, IDEA_OWN_STARTS, first_atom(rival), first_set(blamed, branch));
        rivals++;
    }
}

void propose_narrower(const Blamed *blamed)
{
    for (size_t i = 0; i < blamed->suspect_count; i++) {
        const RxNode *suspect = blamed->suspects[i];
        if (run_of(suspect) != suspect)
            continue;
        stop_at_follower(blamed, suspect);
        if (blamed->cause != RX_CAUSE_OVERLAP && rx_node_loop(suspect->parent))
            separate_from_rivals(blamed, suspect);
    }
    if (!blamed->first || !blamed->second)
        return;
    if (blamed->cause == RX_CAUSE_OVERLAP)
        separate_branches(blamed, blamed->first, blamed->second);
    else
        separate_neighbours(blamed);
}
