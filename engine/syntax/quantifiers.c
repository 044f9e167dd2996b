/* quantifier = ("*" | "+" | "?" | counts) ("?" | "+")?
 * counts     = "{" number "}" | "{" number? "," number? "}" */
#include "engine/syntax/parser.h"

/* Python's largest count. */
#define MAX_HUGE_COUNT (UINT32_MAX - 1)

/* Larger than any count that can be written. */
#define NO_MAXIMUM UINT64_MAX

typedef struct {
    uint64_t min, max;
    bool leading_zero;
} Counts;

/* A count stops growing once it is beyond every flavor's limit. */
static bool take_count(RxParser *p, Counts *counts, uint64_t *value)
{
    rx_skip_padding(p);
    counts->leading_zero |= rx_peek(p) == '0' && rx_is_digit(rx_peek_at(p, 1));
    uint32_t start = p->at;
    *value = 0;
    for (uint32_t digit = 0; rx_take_digits(p, 10, 1, &digit); digit = 0)
        *value = RX_MIN(*value * 10 + digit, UINT32_MAX);
    if (RX_ALLOWS(p, UNLIMITED_COUNTS))
        *value = RX_MIN(*value, RX_HUGE_NUMBER);
    bool found = p->at > start;
    rx_skip_padding(p);
    return found;
}

/* False, having moved anywhere, if the brace is literal text. */
static bool take_counts(RxParser *p, Counts *counts)
{
    if (!rx_accept(p, '{') || (RX_ALLOWS(p, BRACE_STARTS_COUNT) && !rx_is_digit(rx_peek(p))))
        return false;
    bool has_min = take_count(p, counts, &counts->min);
    counts->max = counts->min;
    if (!rx_accept_spaced(p, ','))
        return has_min && rx_accept_spaced(p, '}');
    bool has_max = take_count(p, counts, &counts->max);
    if (!has_max)
        counts->max = NO_MAXIMUM;
    bool complete = has_min || (has_max ? RX_ALLOWS(p, OPEN_MINIMUM) : RX_ALLOWS(p, EMPTY_COUNTS));
    return complete && rx_accept_spaced(p, '}');
}

bool rx_at_counts(const RxParser *p)
{
    if (rx_peek(p) != '{')
        return false;
    RxParser probe = *p;
    return take_counts(&probe, &(Counts){0});
}

static bool is_nothing(const RxNode *item)
{
    return !item || item->kind == RX_NODE_SETTING;
}

bool rx_at_quantifier(const RxParser *p, const RxNode *item)
{
    if (p->quoting)
        return false;
    if (rx_is_one_of(rx_peek(p), "*+?"))
        return true;
    return !(is_nothing(item) && RX_ALLOWS(p, LONE_COUNT_IS_TEXT)) && rx_at_counts(p);
}

static bool check_counts(RxParser *p, Counts counts, RxSpan span)
{
    uint32_t limit = RX_ALLOWS(p, HUGE_COUNTS) ? MAX_HUGE_COUNT : RX_LIMIT(p, MAX_COUNT);
    if (counts.min > limit || (counts.max > limit && counts.max != NO_MAXIMUM))
        return rx_fail(p, span, "the count in %s is too large: the limit is %u", RX_SHOW(p, span),
                       limit);
    if (counts.leading_zero &&
        !rx_require(p, RX_TRAIT_LEADING_ZEROS, span, "counts that start with a zero"))
        return false;
    if (counts.min <= counts.max || RX_ALLOWS(p, REVERSED_COUNTS))
        return true;
    rx_fail(p, span, "the counts in %s are in the wrong order", RX_SHOW(p, span));
    return rx_hint(p, "write the smaller one first: {%u,%u}", (uint32_t)counts.max,
                   (uint32_t)counts.min);
}

static bool parse_bounds(RxParser *p, Counts *counts)
{
    uint32_t start = p->at;
    if (take_counts(p, counts))
        return check_counts(p, *counts, rx_since(p, start));
    int symbol = (int)rx_take_character(p);
    *counts = (Counts){.min = symbol == '+', .max = symbol == '?' ? 1 : NO_MAXIMUM};
    return true;
}

static bool fail_nothing_to_repeat(RxParser *p, RxSpan span)
{
    rx_fail(p, span, "%s has nothing before it to repeat", RX_SHOW(p, span));
    char symbol = p->text.data[span.start];
    if (symbol == '*')
        return rx_hint(p, "write .* for any text, or \\* to match an asterisk");
    return rx_hint(p, "write \\%c to match the character itself", symbol);
}

static bool fail_repeated_repeat(RxParser *p, const RxNode *repeat, RxSpan span)
{
    if (span.start == repeat->span.end && p->text.data[span.start] == '+' &&
        !rx_require(p, RX_TRAIT_POSSESSIVE_QUANTIFIERS, span, "possessive quantifiers"))
        return RX_ALLOWS(p, ATOMIC_GROUPS) &&
               rx_hint(p, "an atomic group does the same: (?>%s)", RX_SHOW(p, repeat->span));
    rx_fail(p, span, "%s cannot follow another quantifier", RX_SHOW(p, span));
    return rx_hint(p, "write \\%c to match the character itself, or (?:%s)%s to repeat the repeat",
                   p->text.data[span.start], RX_SHOW(p, repeat->span), RX_SHOW(p, span));
}

static bool fail_unrepeatable(RxParser *p, const RxNode *item, RxSpan span)
{
    return rx_fail(p, span, "%s matches no text, so %s cannot repeat it", RX_SHOW(p, item->span),
                   RX_SHOW(p, span));
}

/* True if the flavor has the trait, which lets an item that matches no text be repeated. */
static bool require_repeatable(RxParser *p, RxTrait trait, const RxNode *item, RxSpan span)
{
    if (rx_has_trait(p, trait))
        return true;
    RxFlavorList others = rx_flavors_with_trait(trait);
    rx_fail(p, span, "%s matches no text, so %s cannot repeat it; only %s %s that",
            RX_SHOW(p, item->span), RX_SHOW(p, span), others.text,
            others.count == 1 ? "allows" : "allow");
    if (item->kind == RX_NODE_ANCHOR && p->text.data[span.start] == '*')
        rx_hint(p, "write .* for any text, or \\* to match an asterisk");
    return false;
}

static bool is_word_edge(const RxNode *item)
{
    return item->kind == RX_NODE_ANCHOR &&
           (item->anchor.kind == RX_ANCHOR_WORD_START || item->anchor.kind == RX_ANCHOR_WORD_END);
}

static bool check_repeated_lookaround(RxParser *p, const RxNode *item, RxSpan span)
{
    if (rx_is_strict(p))
        return fail_unrepeatable(p, item, span);
    return require_repeatable(p, RX_TRAIT_QUANTIFIED_LOOKAROUNDS, item, span) &&
           (item->group.kind == RX_GROUP_AHEAD ||
            require_repeatable(p, RX_TRAIT_QUANTIFIED_LOOKBEHINDS, item, span));
}

static bool check_repeatable(RxParser *p, const RxNode *item, Counts counts, RxSpan span)
{
    switch (item->kind) {
    case RX_NODE_REPEAT:
        return fail_repeated_repeat(p, item, span);
    case RX_NODE_SETTING:
    case RX_NODE_CALLOUT:
        return fail_unrepeatable(p, item, span);
    case RX_NODE_KEEP:
        if (counts.max == NO_MAXIMUM)
            return fail_unrepeatable(p, item, span);
        return require_repeatable(p, RX_TRAIT_QUANTIFIED_ANCHORS, item, span);
    case RX_NODE_ANCHOR:
        return is_word_edge(item) || require_repeatable(p, RX_TRAIT_QUANTIFIED_ANCHORS, item, span);
    case RX_NODE_VERB:
        return require_repeatable(p,
                                  item->verb.kind == RX_VERB_ACCEPT ? RX_TRAIT_QUANTIFIED_ACCEPT
                                                                    : RX_TRAIT_QUANTIFIED_VERBS,
                                  item, span);
    case RX_NODE_CHAR:
        return rx_note_halves(p, item->span, "a quantifier after it repeats only the second");
    default:
        return !rx_is_lookaround(item) || check_repeated_lookaround(p, item, span);
    }
}

static void skip_to_modifier(RxParser *p)
{
    if (RX_ALLOWS(p, COMMENT_IN_QUANTIFIER))
        rx_skip_gap_and_comments(p);
    else if (RX_ALLOWS(p, GAPS_ANYWHERE))
        rx_skip_inner_gap(p);
    else if (RX_ALLOWS(p, SPACE_IN_QUANTIFIER))
        while (rx_skip_space(p) || (rx_peek(p) == '#' && rx_skip_comment(p)))
            continue;
}

static RxGreed parse_greed(RxParser *p)
{
    bool ungreedy = rx_option_on(p, RX_UNGREEDY);
    uint32_t end = p->at;
    skip_to_modifier(p);
    if (!p->quoting && rx_accept(p, '?'))
        return ungreedy ? RX_GREEDY : RX_LAZY;
    if (!p->quoting && RX_ALLOWS(p, POSSESSIVE_QUANTIFIERS) && rx_accept(p, '+'))
        return RX_POSSESSIVE;
    p->at = end;
    p->quoting = false;
    return ungreedy ? RX_LAZY : RX_GREEDY;
}

RxNode *rx_parse_quantifier(RxParser *p, RxNode *item)
{
    uint32_t start = p->at;
    Counts counts = {0};
    if (!parse_bounds(p, &counts))
        return NULL;
    if (!item) {
        fail_nothing_to_repeat(p, rx_since(p, start));
        return NULL;
    }
    if (!check_repeatable(p, item, counts, rx_since(p, start)))
        return NULL;
    if (is_word_edge(item)) {
        /* PCRE reads [[:<:]] as \b(?=\w), so a quantifier governs only the second half. */
        if (counts.min == 0)
            item->anchor.kind = RX_ANCHOR_BOUNDARY;
        counts.min = counts.max = 1;
    }
    RxGreed greed = parse_greed(p);
    RxNode *repeat = rx_new_node(p, RX_NODE_REPEAT, item->span.start);
    if (!repeat)
        return NULL;
    repeat->repeat.min = (uint32_t)counts.min;
    repeat->repeat.max = (uint32_t)RX_MIN(counts.max, RX_UNBOUNDED);
    repeat->repeat.greed = greed;
    repeat->repeat.quantifier = rx_since(p, start);
    repeat->child = item;
    item->parent = repeat;
    item->next = NULL;
    return repeat;
}

bool rx_at_idle_count(const RxParser *p, const RxNode *item)
{
    return RX_ALLOWS(p, LONE_COUNT_IS_IDLE) && !p->quoting &&
           (is_nothing(item) || item->kind == RX_NODE_REPEAT) && rx_at_counts(p);
}

RxNode *rx_parse_idle_count(RxParser *p)
{
    uint32_t start = p->at;
    Counts counts = {0};
    if (!parse_bounds(p, &counts))
        return NULL;
    parse_greed(p);
    RxSpan span = rx_since(p, start);
    if (!rx_note(p, span, RX_NOTE_ALWAYS,
                 "%s has nothing before it that it can repeat, so it does nothing; put what it "
                 "should repeat in (?:...)",
                 RX_SHOW(p, span)))
        return NULL;
    RxNode *node = rx_new_node(p, RX_NODE_COMMENT, start);
    if (node)
        node->idle_count_varies = counts.min != counts.max;
    return node;
}
