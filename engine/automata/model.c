/* The structure of a model: sequences, alternatives, groups and the search itself. */
#include "engine/automata/modeller.h"
#include "engine/compile/hosts.h"
#include "engine/tree/lengths.h"
#include "engine/tree/queries.h"

enum {
    MOST_NESTING = 1500, /* keeps the C stack small when calls are inlined */
    LONG_LIST = 2000,
    LONGEST_WORD = 200,
};

bool rx_is_merged(const RxTree *tree, const RxNode *group)
{
    return RX_HAS(&tree->flavor, MERGES_CHARACTER_ALTERNATIVES) && group->kind == RX_NODE_GROUP &&
           group->child && group->child->next && rx_merge_of(tree, group).one_set;
}

bool rx_has_remembering_loop(const RxTree *tree)
{
    const RxNode *node = rx_may_remember_rounds(tree) ? tree->root : NULL;
    while (node && !(node->kind == RX_NODE_REPEAT && rx_remembers_failed_rounds(node)))
        node = rx_node_walk(node, tree->root);
    return node != NULL;
}

static uint32_t note_capture(RxModeller *m, uint32_t slot, uint32_t next)
{
    if (!m->style.captures || m->call_depth > 0)
        return next;
    m->model->groups_unsure |= m->lookaround_depth > 0;
    m->model->spans_unsure |= m->lookaround_depth > 0 && slot == 0;
    return rx_move(m, (RxMove){.kind = RX_MOVE_NOTE, .value = slot, .next = next});
}

uint32_t rx_model_clearing(RxModeller *m, const RxNode *within, uint32_t end, uint32_t next)
{
    for (const RxNode *node = within; node && m->style.captures && rx_spend(m->work, 1);
         node = rx_node_walk(node, within))
        if (rx_node_is_group(node, RX_GROUP_CAPTURE) && node->span.start < end)
            for (uint32_t side = 0; side < 2; side++)
                next = note_capture(m, RX_NOTE_CLEARS | (2 * node->group.number + side), next);
    return next;
}

static uint32_t model_branch(RxModeller *m, const RxNode *branch, uint32_t next)
{
    size_t count = 0;
    for (const RxNode *item = branch->child; item; item = item->next)
        count++;
    const RxNode **items = rx_take(m->work, count, sizeof(const RxNode *));
    if (!items)
        return RX_FAILED;
    count = 0;
    for (const RxNode *item = branch->child; item; item = item->next)
        items[count++] = item;
    while (count > 0)
        next = rx_model_node(m, items[--count], next);
    return next;
}

/* Models the next `count` branches as a balanced tree, so that a long list is not deep. */
static uint32_t model_some_branches(RxModeller *m, const RxNode **branch, size_t count,
                                    uint32_t next)
{
    if (count <= 1) {
        const RxNode *only = *branch;
        if (!only)
            return RX_FAILED;
        *branch = only->next;
        return model_branch(m, only, next);
    }
    uint32_t first = model_some_branches(m, branch, count / 2, next);
    uint32_t rest = model_some_branches(m, branch, count - count / 2, next);
    return rx_move_branch(m, RX_MOVE_SPLIT, first, rest);
}

static uint32_t model_choice(RxModeller *m, const RxNode *group, uint32_t next)
{
    size_t count = 0;
    for (const RxNode *branch = group->child; branch; branch = branch->next)
        count++;
    const RxNode *branch = group->child;
    return model_some_branches(m, &branch, count, next);
}

/* ---- Long lists of words ---- */

static bool is_word(const RxNode *branch)
{
    const RxNode *item = branch->child;
    while (item && rx_node_is_atom(item))
        item = item->next;
    return !item && branch->length.max <= LONGEST_WORD;
}

static bool is_word_list(const RxModeller *m, const RxNode *group)
{
    size_t words = 0;
    for (const RxNode *branch = group->child; branch && words < LONG_LIST; branch = branch->next)
        words += is_word(branch);
    return words == LONG_LIST && m->style.sketches && !m->in_lookbehind;
}

/* Any text as long as one of the words and made of their characters, which may or may not match.
 * That covers the words but for this: that several can match at once. Outside a loop, that
 * multiplies the work only by a constant. */
static uint32_t sketch_words(RxModeller *m, const RxNode *group, uint32_t next)
{
    RxSetBuilder builder = {0};
    RxLength length = {LONGEST_WORD, 0};
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        if (!is_word(branch))
            continue;
        length = rx_length_or(length, branch->length);
        for (const RxNode *atom = branch->child; atom; atom = atom->next) {
            RxMove take = rx_move_of_atom(m, atom, RX_MOVE_TAKE);
            if (take.set)
                rx_set_add_set(&builder, take.set);
            else
                rx_set_add_range(&builder, take.value, take.value);
        }
    }
    const RxSet *set = rx_model_finish_set(m, &builder);
    rx_model_lower(m, rx_node_loop(group) || m->call_depth ? RX_MODEL_ROUGH : RX_MODEL_COVERING,
                   "it has a very long list of alternatives");
    uint32_t leave = rx_move_branch(m, RX_MOVE_EITHER, next, RX_FAILED), entry = leave;
    for (uint32_t taken = length.max; taken-- > 0;) {
        uint32_t take = rx_move_take(m, group, set, entry);
        entry = rx_move_branch(m, RX_MOVE_EITHER, take, taken >= length.min ? leave : RX_FAILED);
    }
    return entry;
}

static uint32_t model_word_list(RxModeller *m, const RxNode *group, uint32_t next)
{
    RxIndexes entries = {0};
    (void)RX_APPEND(m->work, &entries, sketch_words(m, group, next));
    for (const RxNode *branch = group->child; branch; branch = branch->next)
        if (!is_word(branch))
            (void)RX_APPEND(m->work, &entries, model_branch(m, branch, next));
    uint32_t entry = RX_FAILED;
    for (size_t i = entries.count; i-- > 0;)
        entry = rx_move_branch(m, RX_MOVE_SPLIT, entries.items[i], entry);
    return entry;
}

/* Alternatives that Python merges into a class leave no choice behind, as if they were atomic. */
static uint32_t model_branches(RxModeller *m, const RxNode *group, uint32_t next)
{
    if (m->style.optimized && !m->in_lookbehind && rx_is_merged(m->tree, group))
        return rx_model_atomically(m, model_choice, group, next);
    return is_word_list(m, group) ? model_word_list(m, group, next) : model_choice(m, group, next);
}

uint32_t rx_model_atomically(RxModeller *m, RxModelling *inside, const RxNode *node, uint32_t next)
{
    if (m->atomic_depth == RX_MAX_ATOMIC_DEPTH) {
        rx_model_lower(m, RX_MODEL_ROUGH, "its atomic groups are nested very deeply");
        return inside(m, node, next);
    }
    m->atomic_depth++;
    uint32_t body = inside(m, node, rx_move_step(m, RX_MOVE_CUT, next));
    m->atomic_depth--;
    return rx_move_step(m, RX_MOVE_ATOMIC, body);
}

/* ---- Lookarounds and conditions ---- */

static uint32_t model_assertion_body(RxModeller *m, const RxNode *group, uint32_t end)
{
    RxModeller inner = *m;
    inner.accept = end;
    inner.atomic_depth = 0;
    inner.lookaround_depth++;
    inner.in_lookbehind |= group->group.kind == RX_GROUP_BEHIND;
    return model_branches(&inner, group, end);
}

static uint32_t model_lookahead(RxModeller *m, const RxNode *group, uint32_t yes, uint32_t no)
{
    const RxNode *item = rx_node_sole_item(group);
    RxMove test =
        item && rx_node_is_atom(item)
            ? rx_move_of_atom(m, item, RX_MOVE_PEEK)
            : (RxMove){.kind = RX_MOVE_AHEAD, .value = model_assertion_body(m, group, RX_ACCEPTED)};
    test.next = yes;
    test.other = no;
    return rx_move(m, test);
}

/* A lookbehind is followed from left to right as the subject is read, which works only when its
 * body has no priorities and sees at most one character ahead. */
static uint32_t model_lookbehind(RxModeller *m, const RxNode *group, uint32_t yes, uint32_t no)
{
    /* The model pays nothing for a lookbehind, which is fair only if its length has a bound. */
    for (const RxNode *branch = group->child; branch && !m->style.captures; branch = branch->next)
        if (branch->branch.max_length == RX_UNBOUNDED) {
            rx_model_lower(m, RX_MODEL_ROUGH, "it has a lookbehind of any length");
            m->model->has_long_lookbehind = true;
        }
    uint32_t end = rx_move(m, (RxMove){.kind = RX_MOVE_BEHIND_END});
    uint32_t entry = model_assertion_body(m, group, end);
    for (size_t at = end; at < m->model->moves.count && rx_spend(m->work, 1); at++) {
        uint8_t kind = m->model->moves.items[at].kind;
        if (kind == RX_MOVE_AHEAD || kind == RX_MOVE_ATOMIC || kind == RX_MOVE_EITHER) {
            rx_model_lower(m, RX_MODEL_ROUGH, "it has an intricate lookbehind");
            return rx_move_branch(m, RX_MOVE_EITHER, yes, no);
        }
    }
    return rx_model_behind(m, end, entry, yes, no);
}

static uint32_t model_lookaround(RxModeller *m, const RxNode *group, uint32_t holds, uint32_t fails)
{
    uint32_t yes = group->group.negative ? fails : holds;
    uint32_t no = group->group.negative ? holds : fails;
    if (!group->group.atomic)
        rx_model_lower(m, RX_MODEL_ROUGH, "it has a lookaround that is not atomic");
    if (group->group.kind == RX_GROUP_AHEAD)
        return model_lookahead(m, group, yes, no);
    return model_lookbehind(m, group, yes, no);
}

static uint32_t model_condition(RxModeller *m, const RxNode *node, uint32_t next)
{
    RxTestKind kind = node->condition->kind;
    if (kind == RX_TEST_DEFINE)
        return next;
    uint32_t yes = model_branch(m, node->child, next);
    uint32_t no = node->child->next ? model_branch(m, node->child->next, next) : next;
    if (kind == RX_TEST_CONSTANT)
        return node->condition->holds ? yes : no;
    m->model->has_references |= kind == RX_TEST_CAPTURED;
    if (kind == RX_TEST_CAPTURED && m->style.references == RX_REFERENCES_PINNED) {
        rx_model_lower(m, RX_MODEL_ROUGH, "it has a condition");
        return m->style.sample > 0 ? yes : no;
    }
    if (kind == RX_TEST_ASSERTION && rx_is_lookaround(node->condition->test))
        return model_lookaround(m, node->condition->test, yes, no);
    rx_model_lower(m, RX_MODEL_COVERING, "it has a condition");
    return rx_move_branch(m, RX_MOVE_EITHER, yes, no);
}

/* ---- Groups, calls and verbs ---- */

static uint32_t model_capture(RxModeller *m, const RxNode *group, uint32_t next)
{
    uint32_t number = group->group.number;
    uint32_t close = note_capture(m, 2 * number + 1, next);
    bool pinned = m->style.references == RX_REFERENCES_PINNED && m->facts.groups[number].read;
    uint32_t body =
        pinned ? rx_model_sample(m, group, number, close) : model_branches(m, group, close);
    return note_capture(m, 2 * number, body);
}

static uint32_t model_group(RxModeller *m, const RxNode *group, uint32_t next)
{
    switch (group->group.kind) {
    case RX_GROUP_CAPTURE:
        return model_capture(m, group, next);
    case RX_GROUP_AHEAD:
    case RX_GROUP_BEHIND:
        return model_lookaround(m, group, next, RX_FAILED);
    case RX_GROUP_SCAN:
        rx_model_lower(m, RX_MODEL_ROUGH, "it scans a capture again");
        return model_lookahead(m, group, next, next);
    case RX_GROUP_SCRIPT_RUN:
        rx_model_lower(m, RX_MODEL_ROUGH, "it has a script run");
        break;
    default:
        break;
    }
    if (group->group.atomic)
        return rx_model_atomically(m, model_branches, group, next);
    return model_branches(m, group, next);
}

/* A call is a copy of its group. A recursive one jumps to the start of that copy, which keeps the
 * loops that a slow input can pump. */
static uint32_t model_call(RxModeller *m, const RxNode *call, uint32_t next)
{
    RxCalledCopy *copy = &m->copies[call->call.group];
    m->model->groups_unsure |= call->call.returned.count > 0;
    if (copy->entry) {
        rx_model_lower(m, RX_MODEL_ROUGH, "it is recursive");
        m->model->has_recursion = true;
        if (m->style.returns)
            rx_move_aim(
                m, copy->exit,
                rx_move_branch(m, RX_MOVE_EITHER, m->model->moves.items[copy->exit].next, next));
        return copy->entry;
    }
    uint32_t entry = copy->entry = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    RxModeller inner = *m;
    inner.accept = copy->exit = rx_move_step(m, RX_MOVE_JUMP, next);
    inner.call_depth++;
    const RxNode *group = m->tree->groups[call->call.group];
    bool atomic = RX_HAS(&m->tree->flavor, ATOMIC_CALLS) ||
                  (call->call.group == 0 && RX_HAS(&m->tree->flavor, ATOMIC_WHOLE_RECURSION));
    rx_move_aim(m, entry,
                atomic ? rx_model_atomically(&inner, model_branches, group, inner.accept)
                       : model_branches(&inner, group, inner.accept));
    if (!m->style.compact)
        *copy = (RxCalledCopy){0};
    return entry;
}

static bool follows_text(const RxNode *node)
{
    for (; node->parent; node = node->parent)
        for (const RxNode *at = node->parent->child;
             node->parent->kind == RX_NODE_BRANCH && at != node; at = at->next)
            if (at->length.min > 0)
                return true;
    return false;
}

/* A verb that no repeat, call or atomic group holds can only move the search on, or end it. The
 * real engine passes over starts with the wrong character, which a (*COMMIT) before any would
 * notice. */
static bool is_plain_verb(const RxModeller *m, const RxNode *verb)
{
    bool is_known = verb->verb.kind == RX_VERB_SKIP ||
                    (verb->verb.kind == RX_VERB_COMMIT && follows_text(verb));
    if (!is_known || verb->verb.name.data || m->call_depth > 0 || m->atomic_depth > 0 ||
        m->lookaround_depth > 0 || m->facts.features.leaks ||
        (m->tree->options & (RX_FIRSTLINE | RX_NOTEMPTY | RX_NOTEMPTY_ATSTART)) ||
        (RX_HAS(&m->tree->flavor, RETRY_IS_ANCHORED) && m->tree->root->length.min == 0))
        return false;
    while (verb && verb->kind != RX_NODE_REPEAT && verb->kind != RX_NODE_CONDITION)
        verb = verb->parent;
    return !verb;
}

/* If what follows a (*SKIP) fails, the search starts again here, or a character on if the attempt
 * started here. The test for that is ROUND_END, since each attempt is a round. */
static uint32_t model_plain_verb(RxModeller *m, const RxNode *verb, uint32_t next)
{
    uint32_t again = verb->verb.kind == RX_VERB_COMMIT || (m->tree->options & RX_ANCHORED)
                         ? RX_FAILED
                         : rx_move_branch(m, RX_MOVE_ROUND_END, m->search, m->slide);
    m->model->commits = true;
    again = rx_model_clearing(m, m->tree->root, verb->span.start, again);
    return rx_move_step(m, RX_MOVE_COMMIT, rx_move_branch(m, RX_MOVE_SPLIT, next, again));
}

static uint32_t model_verb(RxModeller *m, const RxNode *verb, uint32_t next)
{
    m->model->groups_unsure |= verb->verb.name.data != NULL;
    if (verb->verb.kind == RX_VERB_FAIL)
        return RX_FAILED;
    if (verb->verb.kind == RX_VERB_MARK)
        return next;
    if (is_plain_verb(m, verb))
        return model_plain_verb(m, verb, next);
    rx_model_lower(m, RX_MODEL_ROUGH, "it has a verb that steers backtracking");
    m->model->has_verbs = true;
    return m->style.shuns_verbs ? RX_FAILED : verb->verb.kind == RX_VERB_ACCEPT ? m->accept : next;
}

static uint32_t model_by_kind(RxModeller *m, const RxNode *node, uint32_t next)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        return model_group(m, node, next);
    case RX_NODE_CONDITION:
        return model_condition(m, node, next);
    case RX_NODE_REPEAT:
        return rx_model_repeat(m, node, next);
    case RX_NODE_CHAR:
    case RX_NODE_SET:
    case RX_NODE_DOT:
    case RX_NODE_BYTE:
    case RX_NODE_GRAPHEME:
        return rx_model_atom(m, node, next);
    case RX_NODE_LINEBREAK:
        if (RX_HAS(&m->tree->flavor, LINEBREAK_GIVES_BACK_HALF) &&
            node->parent->kind == RX_NODE_REPEAT)
            rx_model_lower(m, RX_MODEL_ROUGH, "a repeated \\R can give back half a line break");
        return rx_model_linebreak(m, node, next);
    case RX_NODE_ANCHOR:
        return rx_model_anchor(m, node, next);
    case RX_NODE_BACKREF:
        return rx_model_reference(m, node, next);
    case RX_NODE_CALL:
        return model_call(m, node, next);
    case RX_NODE_VERB:
        return model_verb(m, node, next);
    case RX_NODE_KEEP:
        m->model->spans_unsure = true;
        if (m->tree->options & (RX_NOTEMPTY | RX_NOTEMPTY_ATSTART))
            rx_model_lower(m, RX_MODEL_ROUGH, "\\K decides whether a match is empty");
        return note_capture(m, 0, next);
    case RX_NODE_CALLOUT:
    case RX_NODE_CODE:
        /* How often it runs is part of what the pattern does, as a mark is. */
        m->model->groups_unsure = true;
        return next;
    default:
        return next;
    }
}

uint32_t rx_model_node(RxModeller *m, const RxNode *node, uint32_t next)
{
    if (m->nesting == MOST_NESTING)
        rx_work_fail(m->work, RX_STEP_LIMIT);
    if (!rx_spend(m->work, 1))
        return RX_FAILED;
    m->nesting++;
    uint32_t entry = model_by_kind(m, node, next);
    m->nesting--;
    return entry;
}

/* ---- The search ---- */

/* A match, which first has the next search run as a lookahead would, for what that costs. */
static uint32_t accept_and_search(RxModeller *m, uint32_t search)
{
    if (!m->style.all)
        return RX_ACCEPTED;
    RxMove note = {.kind = RX_MOVE_NOTE, .node = m->tree->root, .next = search};
    return rx_move(m, (RxMove){.kind = RX_MOVE_AHEAD,
                               .restarts = true,
                               .value = rx_move(m, note),
                               .next = RX_ACCEPTED,
                               .other = RX_ACCEPTED});
}

/* An attempt is a round, so that its end can tell whether it is empty. One that must not be empty
 * is a round in a round. */
static uint32_t model_attempt(RxModeller *m, uint32_t first, uint32_t retry)
{
    uint32_t empty = rx_move_step(m, RX_MOVE_ROUND_END, accept_and_search(m, retry));
    m->accept = rx_move_branch(m, RX_MOVE_ROUND_END, accept_and_search(m, first), empty);
    if (m->tree->options & RX_ENDANCHORED)
        m->accept = rx_move_step(m, RX_MOVE_AT_END, m->accept);
    uint32_t body = note_capture(m, 0, model_branches(m, m->tree->root, m->accept));
    return rx_move_step(m, RX_MOVE_ROUND, body);
}

/* The search after an empty match. Where it steps on by itself, no anchor or line holds it back. */
static uint32_t model_retry(RxModeller *m, uint32_t strict, uint32_t first)
{
    const RxFlavor *flavor = &m->tree->flavor;
    if (RX_HAS(flavor, EMPTY_MATCH_STEPS_ON))
        return rx_move_take(m, NULL, m->any, first);
    bool steps_on = RX_HAS(flavor, RETRY_IS_ANCHORED) &&
                    (m->tree->options & (RX_ANCHORED | RX_FIRSTLINE | RX_NOTEMPTY_ATSTART));
    return rx_move_branch(m, RX_MOVE_SPLIT, strict,
                          steps_on ? rx_move_take(m, NULL, m->any, first) : m->slide);
}

static void model_search(RxModeller *m)
{
    RxOptionSet options = m->tree->options;
    uint32_t retry = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    uint32_t first = m->search = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    if (options & RX_NOTEMPTY_ATSTART)
        first = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    const RxSet *passed = options & RX_FIRSTLINE ? m->lines.other : m->any;
    m->slide = options & RX_ANCHORED ? RX_FAILED : rx_move_take(m, NULL, passed, m->search);

    uint32_t attempt = model_attempt(m, first, retry);
    uint32_t strict = rx_move_step(m, RX_MOVE_ROUND, attempt);
    rx_move_aim(
        m, m->search,
        rx_move_branch(m, RX_MOVE_SPLIT, options & RX_NOTEMPTY ? strict : attempt, m->slide));
    if (first != m->search)
        rx_move_aim(m, first, rx_move_branch(m, RX_MOVE_SPLIT, strict, m->slide));
    rx_move_aim(m, retry, model_retry(m, strict, first));
    if (RX_APPEND(m->work, &m->model->entries, first))
        (void)RX_APPEND(m->work, &m->model->entries, retry);
}

bool rx_model_add(RxWork *work, RxModel *model, const RxTree *tree, RxModelStyle style)
{
    RxMarkSets marks = {0};
    RxModeller m = {.work = work, .model = model, .tree = tree, .style = style, .marks = &marks};
    if (!rx_spend(work, 4 * (uint64_t)tree->node_count))
        return false;
    if (!rx_gather_facts(tree, &work->arena, &m.facts))
        return rx_work_fail(work, RX_NO_MEMORY);
    m.copies = rx_take(work, tree->group_count, sizeof(RxCalledCopy));
    if (!m.copies || !rx_model_start_sets(&m))
        return false;
    model->groups_unsure |= m.facts.features.leaks;
    if (style.optimized && rx_has_remembering_loop(tree))
        rx_model_lower(&m, RX_MODEL_COVERING,
                       "it relies on the engine remembering failed rounds, which is only measured");
    if (m.facts.features.folds)
        rx_model_lower(&m, RX_MODEL_ROUGH, "one letter can match several when case is ignored");

    model->has_halves |= (tree->options & RX_UTF) && (RX_HAS(&tree->flavor, SURROGATE_CODES) ||
                                                      RX_HAS(&tree->flavor, ANY_CODE));
    if (model->moves.count == 0) {
        model->utf = tree->options & RX_UTF;
        model->max_code = rx_max_code(tree->options);
        rx_move_step(&m, RX_MOVE_FAIL, RX_FAILED);
        rx_move_step(&m, RX_MOVE_ACCEPT, RX_FAILED);
    } else if (model->max_code != rx_max_code(tree->options)) {
        model->utf = true;
        model->max_code = RX_MAX_CODE_POINT;
        rx_model_lower(&m, RX_MODEL_ROUGH, "the patterns do not agree on what a character is");
    }
    model_search(&m);
    return work->status == RX_OK;
}
