/* verb = "(*" word (":" name)? ")" */
#include <strings.h>

#include "engine/syntax/parser.h"

typedef struct {
    const char *word;
    RxVerbKind kind;
    RxTrait for_name; /* what lets it have a name */
} Verb;

static const Verb verbs[] = {
    {"ACCEPT", RX_VERB_ACCEPT, RX_TRAIT_NAME_ON_ANY_VERB},
    {"FAIL", RX_VERB_FAIL, RX_TRAIT_NAME_ON_ANY_VERB},
    {"F", RX_VERB_FAIL, RX_TRAIT_NAME_ON_ANY_VERB},
    {"COMMIT", RX_VERB_COMMIT, RX_TRAIT_NAME_ON_ANY_VERB},
    {"MARK", RX_VERB_MARK, RX_EVERY_FLAVOR},
    {"", RX_VERB_MARK, RX_EVERY_FLAVOR},
    {"PRUNE", RX_VERB_PRUNE, RX_EVERY_FLAVOR},
    {"SKIP", RX_VERB_SKIP, RX_EVERY_FLAVOR},
    {"THEN", RX_VERB_THEN, RX_EVERY_FLAVOR},
};

static const Verb *verb_in_any_case(RxText word)
{
    for (size_t i = 0; i < RX_COUNT_OF(verbs); i++)
        if (strlen(verbs[i].word) == word.length &&
            strncasecmp(verbs[i].word, word.data, word.length) == 0)
            return &verbs[i];
    return NULL;
}

static bool fail_unknown_verb(RxParser *p, RxText word, uint32_t start)
{
    RxSpan span = rx_since(p, start);
    if (word.length == 0 || (!RX_ALLOWS(p, VERBS) && !rx_is_leading_setting(word))) {
        rx_fail(p, (RxSpan){start + 1, start + 2}, "* has nothing before it to repeat");
        return rx_hint(p, "write .* for any text, or \\* to match an asterisk");
    }
    if (rx_is_leading_setting(word))
        return rx_fail(p, span, "%s) works only at the very start of the pattern",
                       RX_SHOW(p, span));
    rx_fail(p, span, "no verb or group starts with %s", RX_SHOW(p, rx_through_next(p, start)));
    const Verb *verb = verb_in_any_case(word);
    if (verb)
        return rx_hint(p, "verbs are written in capitals: (*%s)", verb->word);
    if (rx_is_lower(word.data[0]))
        return rx_hint(p, "such groups have a colon after their name, as in (*atomic:...), "
                          "(*pla:...) and (*script_run:...)");
    return rx_hint(p, "the verbs are ACCEPT, COMMIT, FAIL, MARK, PRUNE, SKIP and THEN");
}

/* The name, if any, and the closing parenthesis. An empty name is none. */
static bool parse_verb_name(RxParser *p, const Verb *verb, uint32_t start, RxText *name)
{
    RxText text = {0};
    if (rx_accept(p, ':') && !rx_take_until(p, ')', &text))
        p->at = (uint32_t)p->text.length;
    if (!rx_expect(p, ')', start))
        return false;
    RxSpan span = rx_since(p, start);
    if (text.length == 0)
        return verb->kind != RX_VERB_MARK ||
               rx_fail(p, span, "a mark needs a name, as in (*MARK:name)");
    if (text.length > RX_LIMIT(p, MAX_MARK_LENGTH))
        return rx_fail(p, span, "this verb's name is too long: the limit is %u bytes",
                       RX_LIMIT(p, MAX_MARK_LENGTH));
    *name = text;
    return rx_require(p, verb->for_name, span, "a name on this verb");
}

RxNode *rx_parse_verb(RxParser *p)
{
    uint32_t start = p->at;
    p->at += 2;
    RxText word = rx_take_word(p);
    const Verb *verb = verb_in_any_case(word);
    if (!verb || !rx_text_equal(word, rx_text(verb->word)) ||
        (word.length == 0 && rx_peek(p) != ':')) {
        fail_unknown_verb(p, word, start);
        return NULL;
    }
    RxText name = {0};
    if (!rx_require(p, RX_TRAIT_VERBS, rx_through_next(p, start), "backtracking verbs") ||
        !parse_verb_name(p, verb, start, &name))
        return NULL;
    RxNode *node = rx_new_node(p, RX_NODE_VERB, start);
    if (node) {
        node->verb.kind = verb->kind;
        node->verb.name = name;
    }
    return node;
}
