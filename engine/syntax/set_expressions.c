/* set-expression = "(?[" union "])"
 * union          = intersection (("+" | "|" | "-" | "^") intersection)*
 * intersection   = complement ("&" complement)*
 * complement     = "!"* operand
 * operand        = "(" union ")" | class | posix-class | escape
 *
 * Each rule fills an empty builder, which its caller discards on failure. */
#include <stdlib.h>

#include "engine/syntax/parser.h"

typedef bool (*Rule)(RxParser *p, uint32_t depth, RxSetBuilder *set);

static bool parse_union(RxParser *p, uint32_t depth, RxSetBuilder *set);

static void skip_layout(RxParser *p)
{
    if (RX_ALLOWS(p, FREE_SET_LAYOUT)) {
        RxOptionSet options = p->mode.options;
        p->mode.options |= RX_EXTENDED;
        rx_skip_gap_and_comments(p);
        p->mode.options = options;
        return;
    }
    do {
        if (!p->quoting)
            rx_skip_blanks(p);
    } while (rx_skip_quote_mark(p));
}

static bool fail_operand(RxParser *p)
{
    RxSpan span = rx_through_next(p, p->at);
    if (!p->quoting && (rx_peek(p) == RX_END || rx_is_one_of(rx_peek(p), "])+|-^&")))
        return rx_fail(p, span, "a class such as [a-z] or \\d is missing here in (?[...])");
    rx_fail(p, span, "\"%s\" cannot stand by itself in (?[...])", RX_SHOW(p, span));
    return rx_hint(p, "put characters in brackets of their own, as in (?[ [a-z] - [aeiou] ])");
}

/* Takes `closer`, which is all that can follow a complete expression. */
static bool expect_end(RxParser *p, char closer, uint32_t start)
{
    if (p->quoting || rx_is_one_of(rx_peek(p), "[(\\!")) {
        rx_fail(p, rx_through_next(p, p->at), "an operator is missing here in (?[...])");
        return rx_hint(p, "the operators are + (either), & (both), - (except) and ^ (just one)");
    }
    return rx_expect(p, closer, start);
}

static bool parse_operand(RxParser *p, uint32_t depth, RxSetBuilder *set)
{
    uint32_t start = p->at;
    if (p->quoting || !rx_is_one_of(rx_peek(p), "[(\\"))
        return fail_operand(p);
    if (rx_peek(p) == '\\' || rx_at_posix_class(p)) {
        RxMember member;
        if (!(rx_peek(p) == '[' ? rx_parse_posix_class(p, &member)
                                : rx_parse_member_escape(p, true, &member)))
            return false;
        rx_build_member(p, member, set);
        return true;
    }
    if (depth >= RX_LIMIT(p, MAX_SET_NESTING))
        return rx_fail(p, rx_through_next(p, start),
                       "brackets are nested too deeply in (?[...]): the limit is %u levels",
                       RX_LIMIT(p, MAX_SET_NESTING));
    if (rx_accept(p, '('))
        return parse_union(p, depth + 1, set) && expect_end(p, ')', start);
    return rx_parse_bracketed(p, true, set);
}

static bool parse_complement(RxParser *p, uint32_t depth, RxSetBuilder *set)
{
    bool negated = false;
    for (skip_layout(p); !p->quoting && rx_accept(p, '!'); skip_layout(p))
        negated = !negated;
    if (!parse_operand(p, depth, set))
        return false;
    if (negated)
        rx_set_negate(set, rx_max_code(p->mode.options));
    skip_layout(p);
    return true;
}

/* What a run of operators does to the set on its left: it clears some characters and then flips
 * some. Two changes make one, so a long run is joined pairwise, and not in quadratic time. */
typedef struct {
    RxSetBuilder cleared, flipped;
} Change;

typedef RX_ARRAY(Change) Changes;

static void apply(Change *change, RxSetBuilder *set)
{
    RxSet view;
    rx_set_subtract(set, rx_peek_set(&change->cleared, &view));
    rx_set_xor(set, rx_peek_set(&change->flipped, &view));
}

static void discard(Change *change)
{
    rx_set_discard(&change->cleared);
    rx_set_discard(&change->flipped);
}

static void join_last_two(Changes *changes)
{
    Change *later = &changes->items[--changes->count], *earlier = later - 1;
    RxSet view;
    apply(later, &earlier->flipped);
    rx_set_add_set(&earlier->cleared, rx_peek_set(&later->cleared, &view));
    discard(later);
}

/* An operator and the term on its right. */
static bool parse_change(RxParser *p, uint32_t depth, Rule term, Change *change)
{
    uint32_t symbol = rx_take_character(p);
    if (!term(p, depth, symbol == '^' ? &change->flipped : &change->cleared))
        return false;
    RxSet view;
    if (symbol == '&')
        rx_set_negate(&change->cleared, rx_max_code(p->mode.options));
    else if (symbol == '+' || symbol == '|')
        rx_set_add_set(&change->flipped, rx_peek_set(&change->cleared, &view));
    return true;
}

static bool parse_changes(RxParser *p, uint32_t depth, const char *symbols, Rule term,
                          Changes *changes)
{
    for (uint32_t count = 1; !p->quoting && rx_is_one_of(rx_peek(p), symbols); count++) {
        if (!RX_PUSH(changes, (Change){0}))
            return rx_fail_memory(p);
        if (!parse_change(p, depth, term, &changes->items[changes->count - 1]))
            return false;
        for (uint32_t pairs = count; pairs % 2 == 0; pairs /= 2)
            join_last_two(changes);
    }
    return true;
}

/* term (symbol term)*, from left to right */
static bool parse_chain(RxParser *p, uint32_t depth, const char *symbols, Rule term,
                        RxSetBuilder *set)
{
    Changes changes = {0};
    bool parsed = term(p, depth, set) && parse_changes(p, depth, symbols, term, &changes);
    for (size_t i = 0; i < changes.count; i++) {
        apply(&changes.items[i], set);
        discard(&changes.items[i]);
    }
    free(changes.items);
    return parsed;
}

static bool parse_intersection(RxParser *p, uint32_t depth, RxSetBuilder *set)
{
    return parse_chain(p, depth, "&", parse_complement, set);
}

static bool parse_union(RxParser *p, uint32_t depth, RxSetBuilder *set)
{
    return parse_chain(p, depth, "+|-^", parse_intersection, set);
}

RxNode *rx_parse_set_expression(RxParser *p)
{
    uint32_t start = p->at;
    rx_accept_text(p, "(?[");
    RxSpan opener = rx_since(p, start);
    RxSetBuilder set = {0};
    p->exact_escapes = RX_ALLOWS(p, EXACT_SET_ESCAPES);
    bool parsed = rx_require(p, RX_TRAIT_SET_EXPRESSIONS, opener, "set expressions, (?[...])") &&
                  rx_imply_unicode(p, opener) && parse_union(p, 0, &set) &&
                  expect_end(p, ']', start) && rx_expect(p, ')', start);
    p->exact_escapes = false;
    if (parsed)
        return rx_new_built_set(p, &set, start);
    rx_set_discard(&set);
    return NULL;
}
