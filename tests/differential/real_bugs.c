#include "tests/differential/real_bugs.h"

#include "engine/base/text.h"
#include "engine/tree/tree.h"

const RealBug pcre2_bugs[] = {
    /* A call's captures should be undone: (?1)(()|a()) on "a" can leave group 2 set. */
    {CAPTURE, CAPTURE, .beside = CALL},
    /* (*SKIP:m) without its mark should do nothing: ^((*SKIP:m)b)? does not match. */
    {SKIP_TO_MARK, ANYTHING, .beside = ANCHOR | CALL},
    /* An earlier assertion catches a (*THEN) outside it: a*?(?=)(*THEN)$ matches all of "a". */
    {THEN, ANYTHING, .beside = ASSERTION},
    /* (|^){0} is taken for an anchor. */
    {ANCHOR, NEVER, .beside = ANYTHING},
    /* A verb fails the latest call to its group, not its own: (b(?1)?(*PRUNE))*?(?1){2} on "bb". */
    {CALL, CAPTURE, .beside = CUT | THEN},
    /* (?(?=(*ACCEPT:m))) has no mark, and (*ACCEPT) makes (*napla: atomic. */
    {ACCEPT, TEST | NON_ATOMIC, .beside = VERB},
    /* 10.47 refuses a set expression in any pattern that has a lookbehind. */
    {.text = "(?["},
    {0},
};

const RealBug pcre1_bugs[] = {
    /* Captures survive backtracking: ((?=())a)+ on "a" has group 2 at 1..1. */
    {CAPTURE, ASSERTION | POSSESSIVE, .beside = REPEAT | CONDITION},
    {THEN | ACCEPT, REPEAT, .beside = ANYTHING},
    /* Marks and \K are lost or kept wrongly: ((*:m))++ has no mark. */
    {MARK, POSSESSIVE | ATOMIC | TEST, .beside = ANYTHING},
    {KEEP, TEST, .beside = ANYTHING},
    /* As in PCRE2, but also where the search for a further match is anchored. */
    {SKIP_TO_MARK, ANYTHING, .beside = ANYTHING},
    /* Shortcuts overlook (*ACCEPT), and an empty group hides a first character from them. */
    {ACCEPT | CUT, ANYTHING, .beside = SHORTCUTS},
    /* A reference to a shared number makes the wrong group atomic: (?|(\1)|(a+a)). */
    {BACKREF, BRANCH_RESET, .beside = ANYTHING},
    /* (?(1)^)(b) and (|^){0} are taken for anchored. */
    {ANCHOR, CONDITION | NEVER, .beside = ANYTHING},
    /* (*THEN) should fail no more than its assertion or call: a*(?=(*THEN)^) misses "a". */
    {THEN, ANYTHING, .beside = ASSERTION | CALL},
    /* Sound patterns are refused, and a group without a name is not. */
    {CALL, POSSESSIVE, .beside = CONDITION},
    {.text = "(?(?!)"},
    {.text = "(?P<>"},
    /* No bug, but not copied: its test for left recursion misses some calls in assertions. */
    {CALL, ASSERTION, .beside = ANYTHING},
    {0},
};

static unsigned kinds_of_group(const RxNode *node)
{
    const RxNode *parent = node->parent;
    bool decides = parent && parent->kind == RX_NODE_CONDITION;
    switch (node->group.kind) {
    case RX_GROUP_CAPTURE:
        return CAPTURE;
    case RX_GROUP_RESET:
        return BRANCH_RESET;
    case RX_GROUP_ATOMIC:
        return ATOMIC;
    case RX_GROUP_AHEAD:
    case RX_GROUP_BEHIND:
        return ASSERTION | (decides ? TEST : 0) | (node->group.atomic ? 0 : NON_ATOMIC);
    default:
        return 0;
    }
}

static unsigned kinds_of_verb(const RxNode *node)
{
    bool named = node->verb.name.data;
    switch (node->verb.kind) {
    case RX_VERB_SKIP:
        return named ? SKIP_TO_MARK | CUT : CUT;
    case RX_VERB_COMMIT:
    case RX_VERB_PRUNE:
        return CUT | (named ? MARK : 0);
    case RX_VERB_THEN:
        return THEN | (named ? MARK : 0);
    case RX_VERB_ACCEPT:
        return ACCEPT | (named ? MARK : 0);
    default:
        return named ? MARK : 0;
    }
}

static unsigned kinds_of(const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        return kinds_of_group(node);
    case RX_NODE_VERB:
        return kinds_of_verb(node);
    case RX_NODE_REPEAT:
        return REPEAT | (node->repeat.greed == RX_POSSESSIVE ? POSSESSIVE : 0) |
               (node->repeat.max == 0 ? NEVER : 0);
    case RX_NODE_CONDITION:
        return CONDITION;
    case RX_NODE_BACKREF:
        return BACKREF;
    case RX_NODE_CALL:
        return CALL;
    case RX_NODE_KEEP:
        return KEEP;
    case RX_NODE_ANCHOR:
        /* PCRE turns [[:<:]] and [[:>:]] into assertions. */
        return node->anchor.kind == RX_ANCHOR_WORD_START || node->anchor.kind == RX_ANCHOR_WORD_END
                   ? ASSERTION
                   : ANCHOR;
    default:
        return 0;
    }
}

static bool has_nested(const RxTree *tree, const RealBug *bug)
{
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        unsigned outside = ANYTHING;
        for (const RxNode *outer = node->parent; outer; outer = outer->parent)
            outside |= kinds_of(outer);
        if ((kinds_of(node) & bug->item) && (outside & bug->inside))
            return true;
    }
    return false;
}

unsigned survey_case(const GeneratedCase *generated, const char *flavor, const RealBug *bugs,
                     bool *bug)
{
    RxFlavor lenient = *rx_flavor_named(flavor);
    lenient.traits[RX_TRAIT_LEFT_RECURSION_REFUSED] = 0;
    RxSetup setup = {.flavor = &lenient, .options = generated->options};
    RxTree *tree = rx_parse(rx_text(generated->pattern), &setup, NULL);
    unsigned kinds = tree ? ANYTHING : 0;
    for (const RxNode *node = tree ? tree->root : NULL; node; node = rx_node_walk(node, tree->root))
        kinds |= kinds_of(node);
    unsigned settings = ((generated->options & (RX_ANCHORED | RX_FIRSTLINE)) ? ANCHOR : 0) |
                        ((generated->options & RX_NO_START_OPTIMIZE) ? 0 : SHORTCUTS);
    for (*bug = false; (bugs->item || bugs->text) && !*bug; bugs++)
        *bug = bugs->text ? strstr(generated->pattern, bugs->text) != NULL
                          : tree && ((kinds | settings) & bugs->beside) && has_nested(tree, bugs);
    rx_tree_free(tree);
    return kinds;
}
