#include "src/narrate/narrate.h"

#include "src/narrate/narration.h"

static void narrate_attempt(const Narration *n)
{
    uint32_t pos = n->step->end;
    SAY(n->page, "try the pattern from position {}", as_offset(pos));
    if (pos >= n->subject.length) {
        say(n->page, ", the end of the subject");
        return;
    }
    say(n->page, ", at ");
    describe_found(n->page, n->tree, n->subject, pos);
}

static void narrate_alternative(const Narration *n)
{
    const RxNode *branch = n->step->node;
    if (branch->kind != RX_NODE_BRANCH) {
        SAY(n->page, "go back to {} and try the next alternative", as_offset(n->step->end));
        return;
    }
    if (item_class_of_strings(branch)) {
        SAY(n->page, "go back to {} and try the class's next choice: ", as_offset(n->step->end));
        describe_string(n->page, n->tree, branch);
        return;
    }
    SAY(n->page, "go back to {} and try alternative {}, ", as_offset(n->step->end),
        as_number(rx_branch_number(branch)));
    SAY(n->page, branch->child ? "{}" : "which is empty", as_code(rx_node_text(n->tree, branch)));
}

static void narrate_loop(const Narration *n)
{
    const RxNode *repeat = rx_node_repeat(n->step->node);
    bool optional = repeat && repeat->repeat.max == 1;
    bool leaves = n->step->detail == RX_DETAIL_LOOP_EXIT;
    SAY(n->page, "go back to {} and ", as_offset(n->step->end));
    if (leaves)
        say(n->page, optional ? "go on without the optional " : "go on without another round of ");
    else
        say(n->page, optional ? "try the optional " : "try one more round of ");
    SAY(n->page, "{}", as_code(rx_node_text(n->tree, repeat ? repeat : n->step->node)));
}

static void narrate_backtrack(const Narration *n)
{
    const RxStep *step = n->step;
    if (step->leftwards &&
        (step->detail == RX_DETAIL_TAKE_MORE || step->detail == RX_DETAIL_NO_MORE))
        say(n->page, "going left, ");
    switch (step->detail) {
    case RX_DETAIL_GIVE_BACK:
        SAY(n->page, "{} gives back {} and now holds {}", narration_item(n),
            narration_text(n, narration_passed(n)), narration_text(n, step->held));
        break;
    case RX_DETAIL_TAKE_MORE:
        SAY(n->page, "{} takes one more, {}, and now holds {}", narration_item(n),
            narration_text(n, narration_passed(n)), narration_text(n, step->held));
        break;
    case RX_DETAIL_NO_MORE:
        SAY(n->page, "{} cannot take more: it finds ", narration_item(n));
        narration_found_next(n, step->pos);
        break;
    case RX_DETAIL_ALTERNATIVE:
        narrate_alternative(n);
        break;
    case RX_DETAIL_LOOP_EXIT:
    case RX_DETAIL_LOOP_AGAIN:
        narrate_loop(n);
        break;
    case RX_DETAIL_LOOK_NEARER:
        SAY(n->page, "the lookbehind tries again, starting from {}", as_offset(step->end));
        break;
    case RX_DETAIL_LOOK_FURTHER:
        SAY(n->page, "the lookbehind tries again from further back, starting from {}",
            as_offset(step->end));
        break;
    default:
        SAY(n->page, "go back to the choice that {} left at {}", narration_item(n),
            as_offset(step->end));
    }
}

static void narrate_condition(const Narration *n, const RxNode *node)
{
    if (node->condition->kind == RX_TEST_DEFINE) {
        say(n->page, "DEFINE only holds groups to be called, so it is passed over");
        return;
    }
    say(n->page, "test whether ");
    describe_test(n->page, n->tree, node);
    if (n->step->detail == RX_DETAIL_TRUE)
        say(n->page, ": yes, so take the first branch");
    else if (n->step->detail == RX_DETAIL_FALSE)
        say(n->page, node->child->next ? ": no, so take the second branch" : ": no, so go past");
}

static void narrate_cleared(const Narration *n)
{
    const uint32_t most = 4, count = n->step->cleared_count;
    say(n->page, "; a new round clears ");
    for (uint32_t i = 0; i < count && count <= most; i++) {
        say(n->page, list_separator(i, count, " and "));
        describe_group_number(n->page, n->tree, n->step->cleared[i]);
    }
    if (count > most)
        SAY(n->page, "{} in it", as_count(count, "group"));
}

static void narrate_enter(const Narration *n)
{
    const RxNode *node = rx_node_repeated(n->step->node);
    if (node->kind == RX_NODE_CONDITION) {
        narrate_condition(n, node);
        return;
    }
    describe_group(n->page, n->tree, node);
    if (rx_is_lookaround(node))
        SAY(n->page, " checks that its pattern {} the text {} {}",
            as_words(node->group.negative ? "does not match" : "matches"),
            as_words(node->group.kind == RX_GROUP_AHEAD ? "after" : "before"),
            as_offset(n->step->pos));
    else if (rx_node_is_group(node, RX_GROUP_SCAN))
        SAY(n->page, " looks again at captured text, from {}", as_offset(n->step->end));
    else if (node->group.strings)
        SAY(n->page, " holds strings, and tries the longest first, at {}", as_offset(n->step->end));
    else
        SAY(n->page, n->step->leftwards ? " opens at its right end, {}" : " opens at {}",
            as_offset(n->step->end));
    if (rx_node_is_group(node, RX_GROUP_BEHIND) &&
        RX_HAS(&n->tree->flavor, LOOKBEHIND_RUNS_BACKWARDS))
        say(n->page, ", reading both from right to left");
    if (n->step->count > 0)
        SAY(n->page, ", for round {}", as_number(n->step->count));
    if (n->step->cleared_count > 0)
        narrate_cleared(n);
}

static void narrate_assertion(const Narration *n, const RxNode *node)
{
    bool holds = n->step->detail == RX_DETAIL_TRUE;
    bool matched = holds != node->group.negative;
    SAY(n->page, " {}, as its pattern {}", as_words(holds ? "holds" : "fails"),
        as_words(matched ? "matched" : "did not match"));
    if (matched && !span_is_empty(n->step->held))
        SAY(n->page, " {}", narration_text(n, n->step->held));
    const RxNode *parent = node->parent;
    if (parent->kind == RX_NODE_CONDITION && holds)
        say(n->page, "; take the first branch");
    else if (parent->kind == RX_NODE_CONDITION)
        say(n->page, parent->child->next ? "; take the second branch" : "; go past the branch");
    else if (holds)
        SAY(n->page, "; go on from {}", as_offset(n->step->end));
}

static void narrate_leave(const Narration *n)
{
    const RxStep *step = n->step;
    const RxNode *node = rx_node_repeated(step->node);
    if (node->kind == RX_NODE_VERB) {
        SAY(n->page, "{} ends the match, call or assertion here, at {}, with success",
            narration_item(n), as_offset(step->pos));
        return;
    }
    describe_group(n->page, n->tree, node);
    bool verdict = step->detail == RX_DETAIL_TRUE || step->detail == RX_DETAIL_FALSE;
    if (verdict && node->kind == RX_NODE_GROUP)
        narrate_assertion(n, node);
    else if (step->detail == RX_DETAIL_NOT_SCRIPT_RUN)
        SAY(n->page, " fails: {} mixes scripts", narration_text(n, step->held));
    else if (rx_node_is_group(node, RX_GROUP_CAPTURE) && step->held.start != RX_UNSET)
        SAY(n->page, " captures {}", as_stretch(n->arena, n->tree, n->subject, step->held));
    else if (item_class_of_strings(node))
        SAY(n->page, " is done at {}", as_offset(step->end));
    else
        SAY(n->page, step->leftwards ? " closes at its left end, {}" : " closes at {}",
            as_offset(step->end));
    if (step->detail == RX_DETAIL_EMPTY_ROUND)
        say(n->page, "; this round took nothing, so it is the last");
    if (step->detail == RX_DETAIL_ACCEPTED)
        say(n->page, ", closed early by (*ACCEPT)");
}

static void narrate_call(const Narration *n)
{
    SAY(n->page, "{} calls ", narration_item(n));
    describe_group_number(n->page, n->tree, n->step->group);
    SAY(n->page, " at {}", as_offset(n->step->pos));
}

static void narrate_return(const Narration *n)
{
    say(n->page, "the call to ");
    describe_group_number(n->page, n->tree, n->step->group);
    SAY(n->page, " returns at {}", as_offset(n->step->end));
    if (n->step->held.start != RX_UNSET)
        SAY(n->page, ", having matched {}", narration_text(n, n->step->held));
}

static void narrate_cut(const Narration *n)
{
    static const char *const effects[] = {
        [RX_VERB_COMMIT] = "the whole search fails",
        [RX_VERB_PRUNE] = "this start position is given up",
        [RX_VERB_SKIP] = "this start position is given up, and the search skips ahead",
        [RX_VERB_THEN] = "this alternative is given up",
    };
    const RxNode *node = rx_node_repeated(n->step->node);
    Piece choices = as_count(n->step->count, "choice");
    if (node->kind == RX_NODE_VERB && effects[node->verb.kind]) {
        SAY(n->page, "backtracking reaches {}, so {}", narration_item(n),
            as_words(effects[node->verb.kind]));
        if (n->step->count > 0)
            SAY(n->page, " ({} thrown away)", choices);
        return;
    }
    if (node->kind == RX_NODE_CALL)
        SAY(n->page, "the finished call {}", as_code(rx_node_text(n->tree, node)));
    else if (rx_is_lookaround(node) || rx_node_is_group(node, RX_GROUP_ATOMIC) ||
             !rx_node_repeat(node))
        describe_group(n->page, n->tree, node);
    else
        SAY(n->page,
            rx_node_repeat(node)->repeat.greed == RX_POSSESSIVE ? "the possessive {}"
                                                                : "this round of {}",
            as_code(rx_node_text(n->tree, rx_node_repeat(node))));
    SAY(n->page, " throws away {}: what it matched is final", choices);
}

static void narrate_callout(const Narration *n)
{
    const RxStep *step = n->step;
    if (step->node->kind == RX_NODE_CALLOUT) {
        SAY(n->page, "callout {} is reached at {}",
            step->callout_text.data ? as_quoted(step->callout_text)
                                    : as_offset(step->callout_number),
            as_offset(step->pos));
        return;
    }
    const uint32_t most = 4;
    SAY(n->page, "{} runs at {}", narration_item(n), as_offset(step->pos));
    for (uint32_t i = 0; i < step->variable_count && i < most; i++) {
        SAY(n->page, i == 0 ? "; now ${} = " : ", ${} = ", as_whole_code(step->variables[i].name));
        page_printf(n->page, ROLE_PLAIN, "%lld", (long long)step->variables[i].value);
    }
    if (step->detail == RX_DETAIL_TRUE || step->detail == RX_DETAIL_FALSE)
        say(n->page, step->detail == RX_DETAIL_TRUE ? "; the test holds" : "; the test fails");
}

static void narrate_skip(const Narration *n)
{
    const RxStep *step = n->step;
    RxSpan passed = {step->pos, step->end};
    switch (step->detail) {
    case RX_DETAIL_FIRST_CHARACTER:
        SAY(n->page, "pass over {} at {}: no match can start with any of it",
            narration_text(n, passed), as_span(passed));
        break;
    case RX_DETAIL_LINE_START:
        SAY(n->page, "pass over {}: a match can only start at the start of a line",
            as_span(passed));
        break;
    case RX_DETAIL_REQUIRED:
        say(n->page, "stop at once: every match needs ");
        SAY(n->page, "{}, and the rest of the subject has none",
            as_quoted((RxText){&(char){(char)step->count}, 1}));
        break;
    case RX_DETAIL_TOO_SHORT:
        SAY(n->page, "stop at {}: a match needs at least {}, and fewer are left",
            as_offset(step->pos), as_count(step->count, "character"));
        break;
    case RX_DETAIL_FAILED_BEFORE:
        SAY(n->page,
            "skip another round of {} at {}: the engine remembers that one from here has failed",
            as_code(rx_node_text(n->tree, step->node)), as_offset(step->pos));
        break;
    case RX_DETAIL_ANCHORED:
        say(n->page, "stop: a match could only have started at the first position");
        break;
    default:
        SAY(n->page, "pass over {}", as_span(passed));
    }
}

static void narrate_accept(const Narration *n)
{
    RxSpan match = n->step->captures[0];
    if (span_is_empty(match))
        SAY(n->page, "the pattern is done: an empty match at {}", as_offset(match.start));
    else
        SAY(n->page, "the pattern is done: it matches {} at {}", narration_text(n, match),
            as_span(match));
    if (span_is_empty(match) && subject_is_halved(n->tree, n->subject, match.start))
        SAY(n->page, ", between the halves of {}",
            narration_text(n, (RxSpan){match.start - 2, match.start + 2}));
}

static void narrate_reject(const Narration *n)
{
    const RxStep *step = n->step;
    bool behind = step->node && step->node->parent;
    if (step->detail == RX_DETAIL_EMPTY_MATCH)
        SAY(n->page, "an empty match at {} does not count here, so look for another way",
            as_offset(step->pos));
    else if (step->detail == RX_DETAIL_EMPTY_REFUSED)
        SAY(n->page,
            "this round of {} took nothing at {}; in this flavor that does not count, so it is "
            "undone",
            as_code(rx_node_text(n->tree, step->node)), as_offset(step->pos));
    else if (step->detail == RX_DETAIL_NO_ROOM)
        SAY(n->page, "the lookbehind needs {} before {}, and there are fewer",
            as_count(step->count, "character"), as_offset(step->pos));
    else if (step->detail == RX_DETAIL_NOT_AT_END && behind)
        SAY(n->page, "the lookbehind's text ends at {}, not where the lookbehind stands",
            as_offset(step->pos));
    else if (step->detail == RX_DETAIL_NOT_AT_END)
        SAY(n->page, "the pattern is done at {}, but the match must reach the end of the subject",
            as_offset(step->pos));
    else
        say(n->page, step->match_index > 0 ? "nothing is left to try: there are no more matches"
                                           : "nothing is left to try: there is no match");
}

void narrate_step(Page *page, const RxPattern *pattern, RxText subject, const RxStep *step)
{
    static void (*const narrators[RX_STEP_KIND_COUNT])(const Narration *) = {
        [RX_STEP_ATTEMPT] = narrate_attempt, [RX_STEP_MATCH] = narrate_match,
        [RX_STEP_FAIL] = narrate_fail,       [RX_STEP_BACKTRACK] = narrate_backtrack,
        [RX_STEP_ENTER] = narrate_enter,     [RX_STEP_LEAVE] = narrate_leave,
        [RX_STEP_CALL] = narrate_call,       [RX_STEP_RETURN] = narrate_return,
        [RX_STEP_CUT] = narrate_cut,         [RX_STEP_CALLOUT] = narrate_callout,
        [RX_STEP_SKIP] = narrate_skip,       [RX_STEP_ACCEPT] = narrate_accept,
        [RX_STEP_REJECT] = narrate_reject,
    };
    const RxTree *tree = rx_pattern_tree(pattern);
    RxStep with_node = *step;
    if (!with_node.node)
        with_node.node = tree->root;
    RxArena arena = {0};
    narrators[step->kind](&(Narration){page, tree, subject, &with_node, &arena});
    rx_arena_free(&arena);
}

void narrate_step_text(Buffer *out, const RxPattern *pattern, RxText subject, const RxStep *step)
{
    Page page = {0};
    narrate_step(&page, pattern, subject, step);
    page_plain_text(&page, out);
    page_free(&page);
}
