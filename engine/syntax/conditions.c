/* condition = "(?" test branch ("|" branch)? ")"
 * test      = callout? lookaround | code | "(" (number | name | "R"... | "DEFINE" | version) ")" */
#include <unicode/uchar.h>

#include "engine/syntax/parser.h"

enum {
    LARGEST_MAJOR_VERSION = 1000
};

static bool fail_test(RxParser *p, uint32_t start)
{
    rx_fail(p, rx_through_next(p, start), "(?( must be followed by something to test");
    return rx_hint(p, "test a group, as in (?(1)yes|no), or a lookaround, as in (?(?=a)yes|no)");
}

static void skip_to_assertion(RxParser *p)
{
    if (RX_ALLOWS(p, COMMENT_IN_CONDITION))
        rx_skip_gap_and_comments(p);
}

/* A test that has parentheses of its own. */
static bool parse_nested_test(RxParser *p, RxNode *node)
{
    skip_to_assertion(p);
    if (!p->quoting && rx_looking_at(p, "(?C")) {
        node->condition->callout = rx_parse_callout(p);
        if (!node->condition->callout)
            return false;
        node->condition->callout->parent = node;
        skip_to_assertion(p);
    }
    bool is_code = rx_at_code(p);
    if (p->quoting || (!is_code && !rx_at_lookaround(p)))
        return fail_test(p, node->span.start);
    if (!rx_descend(p, node->span))
        return false;
    node->condition->kind = is_code ? RX_TEST_CODE : RX_TEST_ASSERTION;
    node->condition->test = rx_parse_parenthesis(p);
    if (!node->condition->test)
        return false;
    node->condition->test->parent = node;
    p->depth--;
    return true;
}

/* version = "VERSION" (">=" | "=") number ("." digit digit?)?, from after the word */
static bool parse_version(RxParser *p, RxNode *node)
{
    uint32_t start = node->span.start;
    if (!rx_require(p, RX_TRAIT_VERSION, rx_since(p, start), "the VERSION condition"))
        return false;
    bool at_least = rx_accept(p, '>');
    uint32_t major = 0, minor = 0;
    bool valid = rx_accept(p, '=') && rx_take_number(p, &major) && major <= LARGEST_MAJOR_VERSION;
    if (valid && rx_accept(p, '.')) {
        uint32_t digits = rx_take_digits(p, 10, 2, &minor);
        minor *= digits == 1 ? 10 : 1;
        valid = digits > 0;
    }
    if (!valid || rx_peek(p) != ')') {
        rx_fail(p, rx_through_next(p, start), "this is not a valid test of the version");
        return rx_hint(p, "write (?(VERSION>=10.42)...) or (?(VERSION=10.42)...)");
    }
    uint32_t wanted = major * 100 + minor, version = RX_LIMIT(p, VERSION);
    node->condition->kind = RX_TEST_CONSTANT;
    node->condition->holds = at_least ? version >= wanted : version == wanted;
    return true;
}

static bool parse_number_test(RxParser *p, RxNode *node)
{
    bool relative = !rx_is_digit(rx_peek(p));
    RxTarget target;
    return rx_parse_group_number(p, false, &target) &&
           (!relative || rx_require(p, RX_TRAIT_SHORT_CONDITIONS, target.span,
                                    "relative numbers as conditions")) &&
           rx_refer(p, node, RX_USE_CONDITION, target);
}

static bool parse_name_test(RxParser *p, RxNode *node, char closer)
{
    RxTarget target;
    return rx_parse_name(p, closer, node->span.start, &target) &&
           rx_refer(p, node, RX_USE_CONDITION, target);
}

/* R and R1 test for a call; any other word is the name of a group. */
static bool parse_bare_test(RxParser *p, RxNode *node)
{
    uint32_t start = p->at;
    RxTarget target = {0};
    bool about_call = rx_accept(p, 'R');
    bool numbered = about_call && rx_take_number(p, &target.number);
    if (!about_call || rx_peek(p) != ')') {
        p->at = start;
        return parse_name_test(p, node, 0) &&
               rx_require(p, RX_TRAIT_SHORT_CONDITIONS, rx_since(p, start),
                          "bare names as conditions");
    }
    target.span = rx_since(p, start);
    target.name = rx_text_slice(p->text, target.span);
    if (!numbered || (target.number == 0 && !RX_ALLOWS(p, ZERO_TESTS_WHOLE_CALL)))
        target.number = RX_ANY_GROUP;
    node->condition->kind = RX_TEST_IN_CALL;
    return rx_require(p, RX_TRAIT_CALL_CONDITIONS, target.span, "conditions on calls") &&
           rx_refer(p, node, RX_USE_BARE_CONDITION, target);
}

/* From after its "(" to before its ")". */
static bool parse_plain_test(RxParser *p, RxNode *node)
{
    uint32_t start = p->at;
    if (rx_at_group_number(p))
        return parse_number_test(p, node);
    if (rx_is_one_of(rx_peek(p), "<'"))
        return parse_name_test(p, node, rx_name_closer((int)rx_take_character(p)));
    if (rx_accept_text(p, "R&")) {
        node->condition->kind = RX_TEST_IN_CALL;
        return parse_name_test(p, node, 0);
    }
    if (rx_looking_at(p, "DEFINE)")) {
        rx_take_word(p);
        node->condition->kind = RX_TEST_DEFINE;
        return rx_require(p, RX_TRAIT_CALL_CONDITIONS, rx_since(p, start), "(?(DEFINE)...)");
    }
    if (rx_looking_at(p, "VERSION>") || rx_looking_at(p, "VERSION=")) {
        rx_take_word(p);
        return parse_version(p, node);
    }
    if (rx_peek(p) <= '~' && !rx_is_word(rx_peek(p)))
        return fail_test(p, node->span.start);
    return parse_bare_test(p, node);
}

static void skip_white_space(RxParser *p)
{
    while (rx_is_one_of(rx_peek(p), " \t\n\v\f\r"))
        p->at++;
}

/* Whatever Python's int() reads as a number, such as " +1_0". False, having moved, if there is
 * none. */
static bool take_loose_number(RxParser *p, uint32_t *number)
{
    skip_white_space(p);
    rx_accept(p, '+');
    uint32_t end = 0;
    while (rx_peek(p) != RX_END) {
        if (end > 0)
            rx_accept(p, '_');
        int32_t digit = rx_peek(p) == RX_END ? -1 : u_charDigitValue((UChar32)rx_take_character(p));
        if (digit < 0)
            break;
        *number = (uint32_t)RX_MIN((uint64_t)*number * 10 + (uint32_t)digit, RX_HUGE_NUMBER);
        end = p->at;
    }
    p->at = end;
    skip_white_space(p);
    return end > 0;
}

/* Python's only test, from after its "(". */
static bool parse_group_test(RxParser *p, RxNode *node)
{
    uint32_t start = p->at;
    RxTarget target = {0};
    if (rx_is_one_of(rx_peek(p), "?*<'")) {
        rx_fail(p, rx_through_next(p, node->span.start),
                "in the %s flavor, a condition can test only a group's number or bare name",
                p->flavor->name);
        return rx_hint(p, "write (?(name)yes|no), or for a lookaround (?:(?=a)yes|(?!a)no)");
    }
    if (!take_loose_number(p, &target.number)) {
        p->at = start;
        return parse_name_test(p, node, 0);
    }
    target.span = rx_since(p, start);
    if (target.number == 0)
        return rx_fail(p, target.span, "groups are numbered from 1, so 0 cannot be used here");
    p->at = start;
    bool plain = rx_take_number(p, &(uint32_t){0}) && p->at == target.span.end;
    p->at = target.span.end;
    return (plain ||
            rx_note(p, target.span, RX_NOTE_ALWAYS,
                    "from Python 3.12 on, this must be written as plain %u", target.number)) &&
           rx_refer(p, node, RX_USE_CONDITION, target);
}

static bool parse_test(RxParser *p, RxNode *node)
{
    if (!rx_require(p, RX_TRAIT_CONDITIONS, rx_through_next(p, node->span.start), "conditions"))
        return false;
    bool only_groups = RX_ALLOWS(p, ONLY_GROUP_CONDITIONS);
    if (!only_groups && rx_is_one_of(rx_peek_at(p, 1), "?*"))
        return parse_nested_test(p, node);
    p->at++;
    if (!(only_groups ? parse_group_test(p, node) : parse_plain_test(p, node)) ||
        !rx_expect(p, ')', node->span.start))
        return false;
    node->condition->opener.end = p->at;
    return true;
}

static bool check_branches(RxParser *p, const RxNode *node)
{
    bool defines = node->condition->kind == RX_TEST_DEFINE;
    const RxNode *extra = node->child->next;
    if (extra && !defines)
        extra = extra->next;
    if (!extra)
        return true;
    rx_fail(p, (RxSpan){extra->span.start - 1, extra->span.start}, "%s",
            defines ? "(?(DEFINE)...) cannot have alternatives"
                    : "a condition can have only two alternatives, one for yes and one for no");
    return rx_hint(p, "put alternatives that belong together in a group: (?:a|b)");
}

RxNode *rx_parse_condition(RxParser *p)
{
    uint32_t start = p->at;
    p->at += 2;
    RxNode *node = rx_new_node(p, RX_NODE_CONDITION, start);
    if (!node)
        return NULL;
    RxCondition condition = {RX_TEST_CAPTURED, .opener = node->span};
    node->condition = rx_arena_copy(&p->tree->arena, &condition, 1, sizeof condition);
    if (!node->condition) {
        rx_fail_memory(p);
        return NULL;
    }
    bool parsed = parse_test(p, node) && rx_parse_body(p, node, node->condition->opener, p->mode) &&
                  check_branches(p, node);
    return parsed ? node : NULL;
}
