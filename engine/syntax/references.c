/* Back references, calls and lists of groups, as written; resolve.c finds their groups. */
#include "engine/syntax/parser.h"

static bool fail_too_early(RxParser *p, RxTarget target)
{
    if (target.name.data)
        rx_fail(p, target.span, "no group before this place is named \"%s\"",
                rx_excerpt(target.name).text);
    else
        rx_fail(p, target.span, "there is no group %u before this place", target.number);
    return rx_hint(p, "in the %s flavor, a group must come before what refers to it",
                   p->flavor->name);
}

/* Python refers only to groups that are complete, and from a lookbehind only to those before it. */
static bool check_closed(RxParser *p, RxTarget target, uint32_t number)
{
    if (number > p->last_group)
        return fail_too_early(p, target);
    if (!p->captures.items[number].closed)
        return rx_fail(p, target.span,
                       "in the %s flavor, group %u cannot be referred to from inside itself",
                       p->flavor->name, number);
    return p->lookbehind_depth == 0 || number <= p->groups_before_lookbehind ||
           rx_fail(p, target.span,
                   "in the %s flavor, a lookbehind cannot refer to a group inside it",
                   p->flavor->name);
}

static bool check_order(RxParser *p, RxUse use, RxTarget target)
{
    uint32_t number = target.number, index = 0;
    if (target.name.data && rx_table_get(&p->first_with_name, target.name, &index))
        number = p->names.items[index].group;
    else if (target.name.data)
        return !RX_ALLOWS(p, NAME_PRECEDES_REFERENCE) || fail_too_early(p, target);
    bool needs_text = use == RX_USE_BACKREF || (use == RX_USE_CONDITION && p->lookbehind_depth > 0);
    return !needs_text || !RX_ALLOWS(p, REFERENCE_NEEDS_CLOSED_GROUP) ||
           check_closed(p, target, number);
}

bool rx_refer(RxParser *p, RxNode *node, RxUse use, RxTarget target)
{
    if (!check_order(p, use, target))
        return false;
    if (p->expansion)
        target.span = p->expansion->span;
    return RX_PUSH(&p->references, (RxReference){node, use, target}) || rx_fail_memory(p);
}

RxNode *rx_new_reference(RxParser *p, RxNodeKind kind, uint32_t start, RxTarget target)
{
    RxNode *node = rx_new_node(p, kind, start);
    RxUse use = kind == RX_NODE_CALL ? RX_USE_CALL : RX_USE_BACKREF;
    target.span = rx_since(p, start);
    return node && rx_refer(p, node, use, target) ? node : NULL;
}

bool rx_at_group_number(const RxParser *p)
{
    return rx_is_digit(rx_peek_at(p, rx_is_one_of(rx_peek(p), "+-")));
}

static bool make_absolute(RxParser *p, int sign, RxTarget *target)
{
    if (target->number == 0) {
        rx_fail(p, target->span, "a relative group number cannot be zero");
        return rx_hint(p, "-1 is the latest group before this place, and +1 the next one");
    }
    if (sign == '-' && target->number > p->last_group)
        return rx_fail(p, target->span, "%s counts back past the first group",
                       RX_SHOW(p, target->span));
    target->number =
        sign == '-' ? p->last_group + 1 - target->number : p->last_group + target->number;
    return true;
}

bool rx_parse_group_number(RxParser *p, bool zero_allowed, RxTarget *target)
{
    uint32_t start = p->at;
    int sign = rx_is_digit(rx_peek(p)) ? 0 : (int)rx_take_character(p);
    bool leading_zero = rx_peek(p) == '0' && rx_is_digit(rx_peek_at(p, 1));
    *target = (RxTarget){0};
    rx_take_number(p, &target->number);
    target->span = rx_since(p, start);
    if (leading_zero && !rx_require(p, RX_TRAIT_LEADING_ZEROS, target->span,
                                    "group numbers that start with a zero"))
        return false;
    if (target->number == RX_HUGE_NUMBER)
        return rx_fail(p, target->span, "%s is too large for a group's number",
                       RX_SHOW(p, target->span));
    if (sign)
        return make_absolute(p, sign, target);
    return target->number > 0 || zero_allowed ||
           rx_fail(p, target->span, "groups are numbered from 1, so 0 cannot be used here");
}

static bool parse_list_member(RxParser *p, uint32_t start, RxTarget *target)
{
    if (rx_at_group_number(p))
        return rx_parse_group_number(p, false, target);
    if (rx_is_one_of(rx_peek(p), "<'"))
        return rx_parse_name(p, rx_name_closer((int)rx_take_character(p)), start, target);
    return rx_fail(p, rx_through_next(p, start),
                   "a list of groups is needed here, such as (1) or (2,<name>)");
}

bool rx_parse_group_list(RxParser *p, RxNode *node, RxUse use)
{
    uint32_t start = node->span.start;
    if (!rx_expect(p, '(', start))
        return rx_hint(p, "name the group to look in first, as in (*scs:(1)...)");
    do {
        RxTarget target;
        if (!parse_list_member(p, start, &target) || !rx_refer(p, node, use, target))
            return false;
    } while (rx_accept(p, ','));
    return rx_expect(p, ')', start);
}

/* A number or a name, and then `closer` unless that is 0. */
static bool parse_g_target(RxParser *p, bool is_call, char closer, uint32_t start, RxTarget *target)
{
    if (closer == '}')
        rx_skip_padding(p);
    if (!rx_at_group_number(p)) {
        if (closer)
            return rx_parse_name(p, closer, start, target);
        rx_fail(p, rx_since(p, start), "\\g must be followed by a group's number or name");
        return rx_hint(p, "write \\g1, \\g{-1} or \\g{name}");
    }
    if (!is_call && rx_peek(p) == '+' &&
        !rx_require(p, RX_TRAIT_FORWARD_RELATIVE_REFERENCES, rx_through_next(p, start),
                    "back references that count forwards"))
        return false;
    if (!rx_parse_group_number(p, is_call, target))
        return false;
    if (closer == '}')
        rx_skip_padding(p);
    return !closer || rx_expect(p, closer, start);
}

static bool parse_k_target(RxParser *p, char closer, uint32_t start, RxTarget *target)
{
    if (!closer) {
        rx_fail(p, rx_since(p, start), "\\k must be followed by a group's name");
        return rx_hint(p, "write \\k<name>%s",
                       RX_ALLOWS(p, QUOTED_NAMES) ? ", \\k{name} or \\k'name'" : "");
    }
    if (closer != '>' && !rx_require(p, RX_TRAIT_QUOTED_NAMES, rx_since(p, start),
                                     closer == '}' ? "\\k{name}" : "\\k'name'"))
        return false;
    return rx_parse_name(p, closer, start, target);
}

RxNode *rx_parse_reference_escape(RxParser *p)
{
    uint32_t start = p->at;
    bool is_g = rx_peek_at(p, 1) == 'g';
    p->at += 2;
    rx_skip_inner_gap(p);
    char closer = rx_name_closer(rx_peek(p));
    p->at += closer != 0;
    bool is_call = is_g && closer && closer != '}';
    if (is_call && !rx_require(p, RX_TRAIT_ESCAPE_CALLS, rx_since(p, start), "calls with \\g")) {
        rx_hint(p, "call a group with (?1) or (?&name)");
        return NULL;
    }
    RxTarget target = {0};
    if (!(is_g ? parse_g_target(p, is_call, closer, start, &target)
               : parse_k_target(p, closer, start, &target)))
        return NULL;
    return rx_new_reference(p, is_call ? RX_NODE_CALL : RX_NODE_BACKREF, start, target);
}

static bool parse_callee(RxParser *p, uint32_t start, RxTarget *target)
{
    if (rx_accept(p, 'R'))
        return rx_require(p, RX_TRAIT_WHOLE_RECURSION, rx_since(p, start), "recursion");
    if (!rx_require(p, RX_TRAIT_GROUP_CALLS, rx_through_next(p, start), "calls to groups"))
        return false;
    if (!rx_accept(p, '&') && !rx_accept_text(p, "P>"))
        return rx_parse_group_number(p, true, target);
    return rx_parse_name(p, 0, start, target);
}

/* call = "(?" ("R" | number | "&" name | "P>" name) group-list? ")" */
RxNode *rx_parse_call(RxParser *p, uint32_t start)
{
    RxTarget target = {0};
    if (!parse_callee(p, start, &target))
        return NULL;
    RxNode *node = rx_new_node(p, RX_NODE_CALL, start);
    if (!node)
        return NULL;
    if (rx_peek(p) == '(' && (!rx_require(p, RX_TRAIT_RETURNED_CAPTURES, rx_through_next(p, start),
                                          "calls that return captures") ||
                              !rx_parse_group_list(p, node, RX_USE_RETURNED)))
        return NULL;
    if (!rx_expect(p, ')', start))
        return NULL;
    target.span = node->span = rx_since(p, start);
    return rx_refer(p, node, RX_USE_CALL, target) ? node : NULL;
}
