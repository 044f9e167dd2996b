/* parenthesis = opener alternatives ")" | setting | condition | call | verb | callout | code | ...
 */
#include <stdio.h>

#include "engine/syntax/parser.h"

enum {
    NEGATIVE = 1 << 0,
    ATOMIC = 1 << 1,
};

typedef struct {
    const char *text;
    RxGroupKind kind;
    unsigned flags;
    RxTrait trait;
} Opener;

static const Opener openers[] = {
    {"(?:", RX_GROUP_PLAIN, 0, RX_EVERY_FLAVOR},
    {"(?>", RX_GROUP_ATOMIC, ATOMIC, RX_TRAIT_ATOMIC_GROUPS},
    {"(?=", RX_GROUP_AHEAD, ATOMIC, RX_EVERY_FLAVOR},
    {"(?!", RX_GROUP_AHEAD, ATOMIC | NEGATIVE, RX_EVERY_FLAVOR},
    {"(?<=", RX_GROUP_BEHIND, ATOMIC, RX_EVERY_FLAVOR},
    {"(?<!", RX_GROUP_BEHIND, ATOMIC | NEGATIVE, RX_EVERY_FLAVOR},
    {"(?|", RX_GROUP_RESET, 0, RX_TRAIT_BRANCH_RESET},
    {"(?*", RX_GROUP_AHEAD, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(?<*", RX_GROUP_BEHIND, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(*atomic:", RX_GROUP_ATOMIC, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*pla:", RX_GROUP_AHEAD, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*positive_lookahead:", RX_GROUP_AHEAD, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*nla:", RX_GROUP_AHEAD, ATOMIC | NEGATIVE, RX_TRAIT_WORDED_GROUPS},
    {"(*negative_lookahead:", RX_GROUP_AHEAD, ATOMIC | NEGATIVE, RX_TRAIT_WORDED_GROUPS},
    {"(*plb:", RX_GROUP_BEHIND, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*positive_lookbehind:", RX_GROUP_BEHIND, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*nlb:", RX_GROUP_BEHIND, ATOMIC | NEGATIVE, RX_TRAIT_WORDED_GROUPS},
    {"(*negative_lookbehind:", RX_GROUP_BEHIND, ATOMIC | NEGATIVE, RX_TRAIT_WORDED_GROUPS},
    {"(*napla:", RX_GROUP_AHEAD, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(*non_atomic_positive_lookahead:", RX_GROUP_AHEAD, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(*naplb:", RX_GROUP_BEHIND, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(*non_atomic_positive_lookbehind:", RX_GROUP_BEHIND, 0, RX_TRAIT_NON_ATOMIC_LOOKAROUNDS},
    {"(*sr:", RX_GROUP_SCRIPT_RUN, 0, RX_TRAIT_WORDED_GROUPS},
    {"(*script_run:", RX_GROUP_SCRIPT_RUN, 0, RX_TRAIT_WORDED_GROUPS},
    {"(*asr:", RX_GROUP_SCRIPT_RUN, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*atomic_script_run:", RX_GROUP_SCRIPT_RUN, ATOMIC, RX_TRAIT_WORDED_GROUPS},
    {"(*scs:", RX_GROUP_SCAN, 0, RX_TRAIT_SCAN_GROUPS},
    {"(*scan_substring:", RX_GROUP_SCAN, 0, RX_TRAIT_SCAN_GROUPS},
};

/* Where gaps may stand anywhere, they still may not follow the question mark. */
static bool accept_opener(RxParser *p, const char *text)
{
    if (!RX_ALLOWS(p, GAPS_ANYWHERE))
        return rx_accept_text(p, text);
    uint32_t start = p->at;
    for (size_t i = 0; text[i]; i++) {
        if (!(i == 2 ? rx_accept(p, text[i]) : rx_accept_spaced(p, text[i]))) {
            p->at = start;
            return false;
        }
    }
    return true;
}

static const Opener *take_opener(RxParser *p)
{
    for (size_t i = 0; i < RX_COUNT_OF(openers); i++)
        if (accept_opener(p, openers[i].text))
            return &openers[i];
    return NULL;
}

bool rx_at_lookaround(const RxParser *p)
{
    RxParser probe = *p;
    const Opener *opener = take_opener(&probe);
    return opener && (opener->flags & ATOMIC) &&
           (opener->kind == RX_GROUP_AHEAD || opener->kind == RX_GROUP_BEHIND);
}

RxNode *rx_new_group(RxParser *p, RxGroupKind kind, uint32_t start)
{
    RxNode *group = rx_new_node(p, RX_NODE_GROUP, start);
    if (group) {
        group->group.kind = kind;
        group->group.opener = group->span;
    }
    return group;
}

bool rx_descend(RxParser *p, RxSpan opener)
{
    return ++p->depth <= RX_LIMIT(p, MAX_NESTING) ||
           rx_fail(p, opener, "parentheses are nested too deeply: the limit is %u levels",
                   RX_LIMIT(p, MAX_NESTING));
}

bool rx_parse_body(RxParser *p, RxNode *node, RxSpan opener, RxParseMode inner)
{
    RxParseMode outer = p->mode;
    if (!rx_descend(p, opener) || !rx_enter_mode(p, inner) || !rx_parse_alternatives(p, node) ||
        !rx_enter_mode(p, outer))
        return false;
    if (!rx_accept(p, ')')) {
        rx_fail(p, opener, "this %s is never closed", RX_SHOW(p, opener));
        if (p->quoting)
            return rx_hint(p, "a \\Q with no \\E has made the rest of the pattern literal text");
        return rx_hint(p, "add a ) where the group ends, or write \\( to match a parenthesis");
    }
    p->depth--;
    node->span.end = p->at;
    return true;
}

static RxNode *parse_listed_group(RxParser *p, const Opener *opener, uint32_t start)
{
    if (!rx_has_trait(p, opener->trait)) {
        char what[64];
        snprintf(what, sizeof what, "%s...)", opener->text);
        rx_require(p, opener->trait, rx_since(p, start), what);
        return NULL;
    }
    RxNode *group = rx_new_group(p, opener->kind, start);
    if (!group || (opener->kind == RX_GROUP_SCAN && !rx_parse_group_list(p, group, RX_USE_SCANNED)))
        return NULL;
    group->group.opener.end = p->at;
    group->group.negative = opener->flags & NEGATIVE;
    group->group.atomic = opener->flags & ATOMIC;
    p->has_branch_reset |= opener->kind == RX_GROUP_RESET;
    bool asserts = rx_is_lookaround(group) || opener->kind == RX_GROUP_SCAN;
    bool behind = opener->kind == RX_GROUP_BEHIND;
    if (p->lookbehind_depth == 0)
        p->groups_before_lookbehind = p->last_group;
    p->lookaround_depth += asserts;
    p->lookbehind_depth += behind;
    bool parsed = rx_parse_body(p, group, group->group.opener, p->mode);
    p->lookaround_depth -= asserts;
    p->lookbehind_depth -= behind;
    return parsed ? group : NULL;
}

/* `name` is NULL for a bare parenthesis. */
static RxNode *parse_capture(RxParser *p, uint32_t start, const RxTarget *name)
{
    bool captures = name || !rx_option_on(p, RX_NO_AUTO_CAPTURE);
    RxNode *group = rx_new_group(p, captures ? RX_GROUP_CAPTURE : RX_GROUP_PLAIN, start);
    if (!group || (captures && !rx_add_capture(p, group, name)))
        return NULL;
    if (!rx_parse_body(p, group, group->group.opener, p->mode))
        return NULL;
    p->captures.items[group->group.number].closed = captures;
    return group;
}

static bool require_name_form(RxParser *p, RxTrait form, uint32_t start, const char *what)
{
    RxSpan span = rx_through_next(p, start);
    return !RX_ALLOWS(p, NAMED_GROUPS) || rx_require(p, form, span, what);
}

/* From the < or ' before the name. */
static RxNode *parse_named_capture(RxParser *p, uint32_t start)
{
    char closer = rx_name_closer((int)rx_take_character(p));
    RxTarget name;
    return rx_parse_name(p, closer, start, &name) ? parse_capture(p, start, &name) : NULL;
}

/* (?P<name>...), (?P=name) and (?P>name), from the P. */
static RxNode *parse_python_form(RxParser *p, uint32_t start)
{
    if (rx_looking_at(p, "P>"))
        return rx_parse_call(p, start);
    p->at++;
    if (!require_name_form(p, RX_TRAIT_P_NAMES, start,
                           rx_peek(p) == '=' ? "(?P=name)" : "(?P<name>...)"))
        return NULL;
    if (rx_peek(p) == '<')
        return parse_named_capture(p, start);
    if (!rx_accept(p, '=')) {
        rx_fail(p, rx_through_next(p, start), "(?P must be followed by <name>, =name or >name");
        return NULL;
    }
    RxTarget name;
    if (!rx_parse_name(p, ')', start, &name))
        return NULL;
    return rx_new_reference(p, RX_NODE_BACKREF, start, name);
}

/* The forms that start with "(?" and that no fixed text tells apart, from after the "(?". */
static RxNode *parse_question_form(RxParser *p, uint32_t start)
{
    int next = rx_peek(p);
    if (next == '<' || next == '\'') {
        bool has_form = next == '<'
                            ? require_name_form(p, RX_TRAIT_ANGLE_NAMES, start, "(?<name>...)")
                            : require_name_form(p, RX_TRAIT_QUOTED_NAMES, start, "(?'name'...)");
        return has_form ? parse_named_capture(p, start) : NULL;
    }
    if (next == 'P')
        return parse_python_form(p, start);
    if (next == 'R' || next == '&' || rx_at_group_number(p))
        return rx_parse_call(p, start);
    if (next == '#' && !(RX_ALLOWS(p, GAPS_ANYWHERE) && rx_option_on(p, RX_EXTENDED))) {
        p->at++;
        if (!rx_require(p, RX_TRAIT_COMMENT_GROUPS, rx_since(p, start), "comments in (?#...)"))
            return NULL;
        rx_fail(p, rx_since(p, start), "this comment is never closed");
        rx_hint(p, "add a ) where it ends");
        return NULL;
    }
    return rx_parse_setting(p, start);
}

RxNode *rx_parse_parenthesis(RxParser *p)
{
    uint32_t start = p->at++;
    if (rx_peek(p) != '*' && !rx_accept_spaced(p, '?'))
        return parse_capture(p, start, NULL);
    uint32_t after_question = p->at;
    p->at = start;
    const Opener *opener = take_opener(p);
    if (opener)
        return parse_listed_group(p, opener, start);
    if (rx_at_code(p))
        return rx_parse_code(p);
    if (rx_looking_at(p, "(*"))
        return rx_parse_verb(p);
    if (rx_looking_at(p, "(?("))
        return rx_parse_condition(p);
    if (rx_looking_at(p, "(?["))
        return rx_parse_set_expression(p);
    if (rx_looking_at(p, "(?C"))
        return rx_parse_callout(p);
    p->at = after_question;
    return parse_question_form(p, start);
}
