#include "src/narrate/outline.h"

#include "src/base/memory.h"
#include "src/narrate/describe.h"

static void add_branches(Outline *outline, const RxNode *group, uint32_t depth);

bool outline_has_rows_below(const RxNode *node)
{
    return node->kind == RX_NODE_CONDITION || (node->kind == RX_NODE_GROUP && !node->group.strings);
}

static void add_item(Outline *outline, const RxNode *node, RxSpan span, uint32_t depth)
{
    PUSH(outline, (OutlineRow){node, span, depth});
    const RxNode *atom = node;
    while (atom->kind == RX_NODE_REPEAT && (atom = atom->child)->kind == RX_NODE_REPEAT)
        PUSH(outline, (OutlineRow){atom, atom->span, ++depth});
    if (atom->kind == RX_NODE_CONDITION && atom->condition->kind == RX_TEST_ASSERTION)
        add_item(outline, atom->condition->test, atom->condition->test->span, depth + 1);
    if (outline_has_rows_below(atom))
        add_branches(outline, atom, depth + 1);
}

static void add_branches(Outline *outline, const RxNode *group, uint32_t depth)
{
    bool labelled = group->child->next ||
                    (group->kind == RX_NODE_CONDITION && group->condition->kind != RX_TEST_DEFINE);
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        if (labelled)
            PUSH(outline, (OutlineRow){branch, branch->span, depth});
        for (const RxNode *item = branch->child; item;) {
            const RxNode *last = item_literals_end(item);
            add_item(outline, item, (RxSpan){item->span.start, last->span.end}, depth + labelled);
            item = last->next;
        }
    }
}

Outline outline_of(const RxTree *tree)
{
    Outline outline = {0};
    add_branches(&outline, tree->root, 0);
    return outline;
}

static void describe_literals(Page *page, const RxTree *tree, const RxNode *first)
{
    const size_t longest = 60;
    const RxNode *last = item_literals_end(first);
    Buffer text = {0};
    item_literals_text(tree, first, last, &text);
    say(page, "the text ");
    page_add_quoted(page, buffer_text(&text), longest);
    buffer_free(&text);
    while (first != last && !first->character.cases)
        first = first->next;
    say(page, first->character.cases ? ", in either case" : "");
}

static void describe_switches(Page *page, RxOptionSet on, RxOptionSet off)
{
    const char *separator = "";
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (on & option->bit)
            SAY(page, "{}{} on ({})", as_words(separator), as_words(option->name),
                as_words(option->meaning));
        else if (off & option->bit)
            SAY(page, "{}{} off", as_words(separator), as_words(option->name));
        if ((on | off) & option->bit)
            separator = ", ";
    }
}

static void describe_setting(Page *page, const RxTree *tree, const RxNode *node)
{
    RxOptionSet on = node->setting.on;
    if (!(on | node->setting.off)) {
        bool leading = rx_node_text(tree, node).data[1] == '*';
        say(page,
            leading ? "a setting for the whole match; it matches nothing" : "changes nothing");
        return;
    }
    say(page, "turns ");
    describe_switches(page, on, node->setting.off);
    const RxNode *group = node->parent->parent;
    if (rx_node_text(tree, node).data[1] == '*' || RX_HAS(&tree->flavor, SETTINGS_ONLY_FIRST) ||
        (!group->parent && RX_HAS(&tree->flavor, SETTING_COVERS_PATTERN))) {
        say(page, ", for the whole pattern");
        return;
    }
    say(page, ", from here to the end of ");
    if (group->parent)
        describe_group(page, tree, group);
    else
        say(page, "the pattern");
    say(page, node->parent->next ? ", later alternatives included" : "");
}

static void describe_group_purpose(Page *page, const RxTree *tree, const RxNode *node)
{
    static const char *const purposes[] = {
        [RX_GROUP_PLAIN] = "a group that captures nothing",
        [RX_GROUP_RESET] = "a group whose alternatives share their group numbers",
        [RX_GROUP_ATOMIC] = "an atomic group, which never gives back what it has matched",
        [RX_GROUP_AHEAD] = "look ahead without moving: what follows {} be",
        [RX_GROUP_BEHIND] = "look behind without moving: what comes before {} be",
        [RX_GROUP_SCAN] = "look again at text that was captured: it must start with",
        [RX_GROUP_SCRIPT_RUN] = "a group whose text must all be of one script",
    };
    if (node->group.kind == RX_GROUP_CAPTURE) {
        say(page, "capture as ");
        describe_group(page, tree, node);
        return;
    }
    if (node->group.strings) {
        describe_strings(page, tree, node);
        return;
    }
    if (node->group.kind == RX_GROUP_BEHIND && RX_HAS(&tree->flavor, LOOKBEHIND_RUNS_BACKWARDS))
        say(page, "from right to left, ");
    if (rx_is_lookaround(node) && !node->group.atomic)
        say(page, "open to backtracking, ");
    SAY(page, purposes[node->group.kind], as_words(node->group.negative ? "must not" : "must"));
    RxOptionSet inside = node->child->options;
    if (node->group.kind == RX_GROUP_PLAIN && inside != node->options) {
        say(page, ", with ");
        describe_switches(page, inside & ~node->options, node->options & ~inside);
    }
}

static void describe_verb(Page *page, const RxNode *node)
{
    static const char *const meanings[] = {
        [RX_VERB_ACCEPT] = "succeed here, leaving out the rest of the pattern",
        [RX_VERB_FAIL] = "fail here, which forces backtracking",
        [RX_VERB_MARK] = "mark this place",
        [RX_VERB_COMMIT] = "if the rest fails, give up the whole search",
        [RX_VERB_PRUNE] = "if the rest fails, give up this start position",
        [RX_VERB_SKIP] = "if the rest fails, start the next attempt from {}",
        [RX_VERB_THEN] = "if the rest fails, go straight to the next alternative",
    };
    bool named = node->verb.name.data != NULL;
    SAY(page, meanings[node->verb.kind], as_words(named ? "the marked place" : "here"));
    if (named)
        SAY(page, " (name {})", as_quoted(node->verb.name));
}

static void describe_call(Page *page, const RxTree *tree, const RxNode *node)
{
    uint32_t group = node->call.group;
    bool recursive = group < tree->group_count && rx_node_within(node, tree->groups[group]);
    say(page, group == 0 ? "run " : "run the pattern of ");
    describe_group_number(page, tree, group);
    say(page, recursive ? " again here (recursion)" : " here");
    if (RX_HAS(&tree->flavor, ATOMIC_CALLS))
        say(page, "; in this flavor it never gives back what it has matched");
}

static void describe_item(Page *page, const RxTree *tree, const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        describe_group_purpose(page, tree, node);
        break;
    case RX_NODE_CONDITION:
        if (node->condition->kind == RX_TEST_DEFINE) {
            say(page, "definitions, which match nothing here and are only for calls");
            break;
        }
        say(page, "test whether ");
        describe_test(page, tree, node);
        break;
    case RX_NODE_REPEAT:
        say(page, "the repeat below");
        break;
    case RX_NODE_CALL:
        describe_call(page, tree, node);
        break;
    case RX_NODE_KEEP:
        say(page, "leave what has matched so far out of the reported match");
        break;
    case RX_NODE_VERB:
        describe_verb(page, node);
        break;
    case RX_NODE_CALLOUT:
        say(page, "a callout: hand control to the program; it matches nothing");
        break;
    case RX_NODE_CODE:
        say(page, "run this code; it matches nothing");
        break;
    case RX_NODE_SETTING:
        describe_setting(page, tree, node);
        break;
    case RX_NODE_COMMENT:
        say(page, rx_node_text(tree, node).data[0] == '{'
                      ? "a count with nothing to repeat; it changes nothing"
                      : "a comment");
        break;
    case RX_NODE_CHAR:
        if (node->character.code > ' ' && node->character.code < 0x7F &&
            !strchr("\"\\", (int)node->character.code))
            say(page, "the character ");
        describe_atom(page, tree, node, WORDING_FULL);
        break;
    default:
        describe_atom(page, tree, node, WORDING_FULL);
    }
}

static bool holds_captures(const RxNode *group)
{
    const RxNode *node = rx_node_walk(group, group);
    while (node && !rx_node_is_group(node, RX_GROUP_CAPTURE))
        node = rx_node_walk(node, group);
    return node != NULL;
}

static void describe_repeat(Page *page, const RxTree *tree, const RxNode *repeat)
{
    static const char *const manners[][2] = {
        [RX_GREEDY] = {", as many as possible", ", preferring once"},
        [RX_LAZY] = {", as few as possible", ", preferring not"},
        [RX_POSSESSIVE] = {", as many as possible and never giving any back",
                           ", preferring once and never giving it back"},
    };
    say(page, ", ");
    describe_times(page, repeat);
    if (repeat->repeat.min < repeat->repeat.max)
        say(page, manners[repeat->repeat.greed][repeat->repeat.max == 1]);
    if (RX_HAS(&tree->flavor, ROUND_CLEARS_CAPTURES) && repeat->repeat.max > 1 &&
        holds_captures(repeat->child))
        say(page, ", clearing the groups inside at each round");
}

static void describe_branch(Page *page, const RxNode *branch)
{
    bool first = branch == branch->parent->child;
    if (branch->parent->kind == RX_NODE_CONDITION)
        say(page, first ? "if so" : "if not");
    else
        say(page, first ? "either" : "or else");
    say(page, branch->child ? ":" : ": nothing");
}

void outline_describe(Page *page, const RxTree *tree, const OutlineRow *row)
{
    const RxNode *node = row->node;
    const RxNode *atom = rx_node_repeated(node);
    if (node->kind == RX_NODE_BRANCH) {
        describe_branch(page, node);
    } else if (item_literals_end(node) != node) {
        describe_literals(page, tree, node);
    } else {
        describe_item(page, tree, atom);
        if (node->kind == RX_NODE_REPEAT)
            describe_repeat(page, tree, node);
        if (outline_has_rows_below(atom))
            say(page, atom->child->child || atom->child->next ? ":" : ": nothing");
    }
}
