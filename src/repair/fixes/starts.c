/* Fixes for a repeat that is started again and again in the same text. */
#include "engine/tree/newline.h"
#include "src/repair/fixes/shapes.h"

enum {
    LIMIT_COUNT = 200,
};

/* Where an assertion can be put to hold at the start of a branch. */
static uint32_t start_of(const RxNode *branch)
{
    const RxNode *item = branch->child;
    while (item && (item->kind == RX_NODE_SETTING || item->kind == RX_NODE_COMMENT))
        item = item->next;
    return item ? item->span.start : branch->span.end;
}

/* ---- Starting only where a run does ---- */

static RxText class_of(const Blamed *blamed, const RxNode *loop)
{
    if (run_of(loop))
        return blamed_text(blamed, atom_of(run_of(loop))->span);
    /* A loop that takes escapes can take anything, but its runs are of what it starts with. */
    const RxSet *set = whole_set(blamed, loop);
    if (rx_set_has(set, '\\'))
        set = first_set(blamed, loop);
    return rx_spell_set(blamed->work, blamed->tree, set, loop->options);
}

static void start_with_run(const Blamed *blamed, IdeaId idea, const RxNode *loop, uint32_t at)
{
    RxText class = class_of(blamed, loop);
    if (!class.data)
        return;
    if (rx_text_equal(class, rx_text("\\w")) && loop->length.min > 0)
        propose_insertion(blamed, idea, at, rx_text("\\b"));
    else
        propose_insertion(blamed, idea, at, RX_FILL(blamed->work, "(?<!%)", class));
    /* A search for all matches may go on from the middle of a run. */
    if (blamed->all && RX_HAS(&blamed->tree->flavor, SEARCH_START_ESCAPE))
        propose_insertion(blamed, IDEA_RUN_START_OR_RESUMED, at,
                          RX_FILL(blamed->work, "(?:\\G|(?<!%))", class));
}

static void take_whole_run_or_none(const Blamed *blamed, const RxNode *run)
{
    if (run && run->repeat.min == 0)
        propose_text(blamed, IDEA_RUN_START_OR_NONE, run->span,
                     RX_FILL(blamed->work, "(?:(?<!%)%)?", class_of(blamed, run),
                             blamed_text(blamed, run->span)));
}

static uint32_t start_outside_brackets(const RxNode *node)
{
    return bracketed(node)->span.start;
}

static void start_less_often(const Blamed *blamed, const RxNode *loop)
{
    uint32_t start = start_of(top_branch(loop));
    if (!required_before(loop)) {
        propose_insertion(blamed, IDEA_ANCHORED, start, rx_text("^"));
        start_with_run(blamed, IDEA_RUN_START, loop, start);
        take_whole_run_or_none(blamed, run_of(loop));
    } else if (!is_separator(first_set(blamed, top_branch(loop)))) {
        /* As in [a-z]\w*, which is one run to a reader. */
        propose_insertion(blamed, IDEA_RUN_START, start, rx_text("\\b"));
        start_with_run(blamed, IDEA_RUN_START, loop, start);
    }
    if (!required_before(loop))
        start_with_run(blamed, IDEA_RUN_START, loop, start_outside_brackets(loop));
}

/* A string's loop passes over \", where the search then starts again. */
static void shun_escaped_start(const Blamed *blamed, const RxNode *loop)
{
    const RxNode *branch = top_branch(loop);
    for (const RxNode *node = loop; node && required_before(loop); node = rx_node_walk(node, loop))
        if (node->kind == RX_NODE_CHAR && node->character.code == '\\') {
            propose_insertion(blamed, IDEA_UNESCAPED_START, start_of(branch), rx_text("(?<!\\\\)"));
            return;
        }
}

/* ---- Stopping where the next match could start ---- */

static bool starts_a_line(const RxNode *branch, const RxNode *before)
{
    for (const RxNode *at = branch; at && at != before; at = rx_node_walk(at, branch))
        if (at->kind == RX_NODE_ANCHOR && at->anchor.kind == RX_ANCHOR_CARET &&
            (at->options & RX_MULTILINE))
            return true;
    return false;
}

static void stop_at_line(const Blamed *blamed, const RxNode *atom)
{
    const RxTree *tree = blamed->tree;
    const RxSet *newline = rx_newline_set(tree->newline, tree->options, &blamed->work->arena);
    if (rx_text_equal(blamed_text(blamed, atom->span), rx_text("\\s")))
        propose_text(blamed, IDEA_NEXT_START, atom->span, rx_text("[ \\t]"));
    else if (newline)
        propose_text(blamed, IDEA_NEXT_START, atom->span,
                     rx_spell_without(blamed->work, tree, atom, newline));
}

/* Whether the item is a bracket that is still open at the run. */
static bool is_open_at(const RxNode *item, const RxNode *run)
{
    for (const RxNode *at = item; at && at != run; at = rx_node_walk(at, top_branch(run)))
        if (is_one_of(at, ">])}"))
            return false;
    return is_one_of(item, "<[({");
}

static void stop_at(const Blamed *blamed, const RxNode *run, const RxNode *item, const RxSet *set)
{
    if (is_separator(set) && !would_cripple(blamed, run, set) &&
        (is_open_at(item, run) || (!is_in_phrase(item) && !is_one_of(item, ">])}"))))
        propose_text(blamed, IDEA_NEXT_START, atom_of(run)->span,
                     rx_spell_without(blamed->work, blamed->tree, atom_of(run), set));
}

static void stop_at_opening(const Blamed *blamed, const RxNode *run)
{
    const RxNode *branch = top_branch(run), *atom = atom_of(run);
    if (starts_a_line(branch, run) &&
        !would_cripple(blamed, run, rx_set_of_range(blamed->work, '\n', '\n')))
        stop_at_line(blamed, atom);
    const RxNode *opening = required_before(run);
    if (!opening)
        return;
    stop_at(blamed, run, opening, last_set(blamed, opening));
    while (required_before(opening))
        opening = required_before(opening);
    stop_at(blamed, run, first_atom(opening), first_set(blamed, opening));
    opening = is_bracket(opening) && !opening->child->next ? first_atom(opening) : opening;
    if (!opening || opening->kind != RX_NODE_CHAR || rx_literals_end(opening) == opening)
        return;
    RxSpan text = {opening->span.start, rx_literals_end(opening)->span.end};
    propose_text(blamed, IDEA_NEXT_START, atom->span,
                 RX_FILL(blamed->work, "(?:(?!%)%)", blamed_text(blamed, text),
                         blamed_text(blamed, atom->span)));
}

/* ---- Passing over the starts that are sure to fail ---- */

/* If <[^>]+> fails from one <, it fails from each < that the run has passed. */
static void skip_run(const Blamed *blamed, const RxNode *run)
{
    RxText skip = rx_text("(*SKIP)");
    uint32_t end = bracketed(run)->span.end;
    if (run->repeat.greed != RX_LAZY) {
        propose_insertion(blamed, IDEA_SKIP, end, skip);
        return;
    }
    if (!run_of(run))
        return;
    RxEdits edits = rx_other_greed(run);
    RxText class =
        rx_spell_without(blamed->work, blamed->tree, atom_of(run), following_set(blamed, run));
    if (class.data)
        rx_edits_add(&edits, atom_of(run)->span, class);
    if (rx_edits_add(&edits, (RxSpan){end, end}, skip))
        propose_edits(blamed, IDEA_SKIP, edits);
}

/* JavaScript can ask the same by looking back, which takes it only as far as the last <. */
static void look_for_earlier_opening(const Blamed *blamed, const RxNode *run)
{
    const RxNode *item = bracketed(run), *branch = top_branch(run);
    RxSpan opening = {start_of(branch), item->span.start};
    if (item->parent != branch || opening.start >= opening.end)
        return;
    for (const RxNode *at = branch->child; at != item; at = at->next)
        if (at->length.max == RX_UNBOUNDED || rx_is_lookaround(at))
            return;
    RxText text = rx_spell_copy(blamed->work, blamed->tree, opening, NULL);
    if (branch->child->next == item && branch->child->kind == RX_NODE_CHAR)
        text = rx_spell_char(blamed->work, blamed->tree, branch->child->character.code);
    propose_insertion(blamed, IDEA_FIRST_OPENER, item->span.start,
                      RX_FILL(blamed->work, "(?<!%%+?)", text, class_of(blamed, run)));
}

static void stop_slide(const Blamed *blamed, const RxNode *loop)
{
    const RxFlavor *flavor = &blamed->tree->flavor;
    start_less_often(blamed, loop);
    shun_escaped_start(blamed, loop);
    for (size_t i = 0; i < blamed->suspect_count; i++)
        if (run_of(blamed->suspects[i]) == blamed->suspects[i])
            stop_at_opening(blamed, blamed->suspects[i]);
    if (rx_node_is_loop(loop) && RX_HAS(flavor, VERBS))
        skip_run(blamed, loop);
    /* A run of anything at all has seen whatever a later start would. */
    if (run_of(loop) && required_before(loop) && RX_HAS(flavor, VERBS) &&
        rx_set_outside(blamed->work, blamed->tree, whole_set(blamed, loop))->count == 0)
        propose_insertion(blamed, IDEA_COMMIT, start_outside_brackets(loop), rx_text("(*COMMIT)"));
    if (run_of(loop) && RX_HAS(flavor, LOOKBEHIND_RUNS_BACKWARDS))
        look_for_earlier_opening(blamed, run_of(loop));
}

void propose_starts(const Blamed *blamed)
{
    if (blamed->first && rx_is_rerun(blamed->cause)) {
        stop_slide(blamed, blamed->first);
    } else if (blamed->cause == RX_CAUSE_TRADE && run_of(blamed->second)) {
        start_with_run(blamed, IDEA_WHOLE_RUNS, blamed->second,
                       start_outside_brackets(blamed->second));
        take_whole_run_or_none(blamed, run_of(blamed->second));
    }
    /* The sliding start may be one more culprit, and the only one that can be mended. */
    if (blamed->growth.degree > 2 && run_of(blamed->earliest)) {
        start_less_often(blamed, blamed->earliest);
        stop_at_opening(blamed, run_of(blamed->earliest));
    }
}

void propose_limits(const Blamed *blamed)
{
    const RxNode *const culprits[] = {blamed->first, blamed->second};
    for (size_t i = 0; i < RX_COUNT_OF(culprits) && !blamed->loop; i++) {
        const RxNode *run = run_of(culprits[i]);
        if (run && run->repeat.max == RX_UNBOUNDED && run->repeat.min < LIMIT_COUNT)
            propose_text(blamed, IDEA_LIMIT, run->repeat.quantifier,
                         counts_like(blamed, run, run->repeat.min, LIMIT_COUNT));
    }
}
