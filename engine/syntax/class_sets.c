/* JavaScript's classes under the flag v.
 *
 * class   = "[" "^"? ((operand | range)* | operand ("&&" operand)+ | operand ("--" operand)+) "]"
 * operand = class | "\q{" string ("|" string)* "}" | escape | character
 *
 * When case is ignored, each operand has all its cases before it meets another. */
#include <stdlib.h>

#include "engine/syntax/parser.h"
#include "engine/unicode/case.h"
#include "engine/unicode/property.h"

/* Each character of a string becomes a node. \p{RGI_Emoji} has about 14,000. */
#define MAX_STRING_CHARACTERS 250000U

typedef struct {
    RxStringSet set;
    bool may_hold_strings; /* as written; one that is taken out again still counts */
} Operand;

typedef RX_ARRAY(uint32_t) Codes;

static bool parse_class(RxParser *p, Operand *operand);

static bool count_characters(RxParser *p, size_t count, uint32_t start)
{
    p->string_characters += count;
    return p->string_characters <= MAX_STRING_CHARACTERS ||
           rx_fail(p, rx_since(p, start),
                   "the pattern's classes hold too many strings: the limit is %u characters in all",
                   MAX_STRING_CHARACTERS);
}

static bool check_unescaped(RxParser *p)
{
    int next = rx_peek(p);
    bool doubled = rx_is_one_of(next, "&!#$%*+,.:;<=>?@^`~") && rx_peek_at(p, 1) == next;
    if (!doubled && !rx_is_one_of(next, "()[]{}/-|"))
        return true;
    RxSpan span = {p->at, p->at + (doubled ? 2 : 1)};
    rx_fail(p, span, "with the flag v, %s cannot stand here in a class", RX_SHOW(p, span));
    return rx_hint(p, "write \\%c to match the character itself", next);
}

/* A character, or a set such as \d. */
static bool parse_member(RxParser *p, uint32_t class_start, RxMember *member)
{
    *member = (RxMember){.span.start = p->at};
    if (rx_peek(p) == RX_END)
        return rx_fail_unclosed_class(p, class_start);
    if (rx_peek(p) == '\\')
        return rx_parse_member_escape(p, true, member);
    if (!check_unescaped(p))
        return false;
    member->first = member->last = rx_take_character(p);
    member->span.end = p->at;
    return true;
}

static bool add_string(RxParser *p, Operand *operand, const uint32_t *codes, size_t length)
{
    uint32_t *copy = rx_arena_copy(&p->tree->arena, codes, length, sizeof *codes);
    if (!copy)
        return rx_fail_memory(p);
    RxCharRules rules = rx_char_rules(p);
    for (size_t i = 0; i < length && rx_option_on(p, RX_CASELESS); i++)
        copy[i] = rx_fold_case(copy[i], &rules);
    rx_strings_add(&operand->set, (RxString){copy, (uint32_t)length});
    operand->may_hold_strings |= length != 1;
    return true;
}

static bool parse_string(RxParser *p, uint32_t start, Codes *codes)
{
    for (codes->count = 0; !rx_is_one_of(rx_peek(p), "|}");) {
        RxMember member;
        if (rx_peek(p) == RX_END)
            return rx_expect(p, '}', start);
        if (!parse_member(p, start, &member))
            return false;
        if (member.set)
            return rx_fail(p, member.span, "a string in \\q{...} cannot hold the class %s",
                           RX_SHOW(p, member.span));
        if (!RX_PUSH(codes, member.first))
            return rx_fail_memory(p);
    }
    return count_characters(p, codes->count, start);
}

/* From after the "\q{". */
static bool parse_strings(RxParser *p, uint32_t start, Operand *operand)
{
    Codes codes = {0};
    bool parsed = true;
    do
        parsed = parse_string(p, start, &codes) && add_string(p, operand, codes.items, codes.count);
    while (parsed && rx_accept(p, '|'));
    free(codes.items);
    return parsed && rx_expect(p, '}', start);
}

/* Takes \p{name} if that is a property of strings. */
static bool accept_string_property(RxParser *p, RxText *name)
{
    uint32_t start = p->at;
    if (rx_accept_text(p, "\\p{") && rx_take_until(p, '}', name) && rx_is_string_property(*name))
        return rx_accept(p, '}');
    p->at = start;
    return false;
}

static bool add_string_property(RxParser *p, RxText name, uint32_t start, Operand *operand)
{
    RxStringSet found = {0};
    rx_add_string_property(&p->named_sets, name, &found);
    bool added = true;
    for (size_t i = 0; i < found.strings.count && added; i++) {
        RxString string = found.strings.items[i];
        added = count_characters(p, string.length, start) &&
                add_string(p, operand, string.codes, string.length);
    }
    found.strings.count = 0;
    rx_strings_combine(&operand->set, RX_UNITE, &found);
    operand->may_hold_strings = true;
    return added;
}

static void add_other_cases(RxParser *p, Operand *operand)
{
    RxCharRules rules = rx_char_rules(p);
    if (rx_option_on(p, RX_CASELESS))
        rx_set_add_other_cases(&p->named_sets, &operand->set.characters, &rules);
}

static bool parse_range_end(RxParser *p, uint32_t class_start, RxMember *member)
{
    uint32_t hyphen = p->at++;
    if (member->set)
        return rx_fail_set_in_range(p, *member, rx_since(p, member->span.start), "start");
    if (rx_peek(p) == ']') {
        p->at = hyphen;
        return check_unescaped(p);
    }
    RxMember last;
    if (!parse_member(p, class_start, &last))
        return false;
    return last.set ? rx_fail_set_in_range(p, last, rx_since(p, member->span.start), "end")
                    : rx_make_range(p, *member, hyphen, last, member);
}

static bool parse_operand(RxParser *p, uint32_t class_start, Operand *operand, bool *is_range)
{
    uint32_t start = p->at;
    RxText name;
    *is_range = false;
    if (rx_peek(p) == '[') {
        p->class_is_combined = true;
        return rx_note_posix_lookalike(p) && parse_class(p, operand);
    }
    bool quoted = rx_accept_text(p, "\\q{");
    if (quoted || accept_string_property(p, &name)) {
        p->class_is_combined = true;
        bool parsed = quoted ? parse_strings(p, start, operand)
                             : add_string_property(p, name, start, operand);
        add_other_cases(p, operand);
        return parsed;
    }
    RxMember member;
    if (!parse_member(p, class_start, &member))
        return false;
    *is_range = rx_peek(p) == '-' && !rx_looking_at(p, "--");
    if (*is_range && !parse_range_end(p, class_start, &member))
        return false;
    rx_build_member(p, member, &operand->set.characters);
    return RX_PUSH(&p->members, member) || rx_fail_memory(p);
}

static RxSetOperation take_operator(RxParser *p)
{
    if (rx_accept_text(p, "--"))
        return RX_SUBTRACT;
    return !rx_looking_at(p, "&&&") && rx_accept_text(p, "&&") ? RX_INTERSECT : RX_UNITE;
}

static bool fail_mixed(RxParser *p, uint32_t start)
{
    rx_fail(p, rx_since(p, start),
            "each side of -- or && must be one item, and a class can have only one of the two");
    return rx_hint(p, "put brackets round each side, as in [[a-z]--[aeiou]]");
}

static bool add_operand(RxParser *p, uint32_t class_start, RxSetOperation operation, Operand *whole,
                        bool *is_range)
{
    Operand next = {0};
    bool parsed = parse_operand(p, class_start, &next, is_range);
    if (operation == RX_UNITE)
        whole->may_hold_strings |= next.may_hold_strings;
    else if (operation == RX_INTERSECT)
        whole->may_hold_strings &= next.may_hold_strings;
    rx_strings_combine(&whole->set, operation, &next.set);
    return parsed;
}

static bool parse_contents(RxParser *p, uint32_t start, Operand *whole)
{
    RxSetOperation chosen = RX_UNITE;
    bool has_range = false;
    for (uint32_t count = 0; !rx_accept(p, ']'); count++) {
        RxSetOperation operation = count > 0 ? take_operator(p) : RX_UNITE;
        chosen = count == 1 ? operation : chosen;
        bool is_range = false;
        if (!add_operand(p, start, operation, whole, &is_range))
            return false;
        has_range |= is_range;
        if (operation != chosen || (has_range && chosen != RX_UNITE))
            return fail_mixed(p, start);
    }
    p->class_is_combined |= chosen != RX_UNITE;
    return true;
}

static bool parse_class(RxParser *p, Operand *operand)
{
    uint32_t start = p->at++;
    bool negated = rx_accept(p, '^');
    if (!rx_descend_class(p, start) || !parse_contents(p, start, operand))
        return false;
    p->class_depth--;
    p->class_is_negated = negated;
    if (negated && operand->may_hold_strings)
        return rx_fail(p, rx_since(p, start), "a class that may hold strings cannot be negated");
    if (negated)
        rx_set_negate(&operand->set.characters, RX_MAX_CODE_POINT);
    return true;
}

/* ---- The nodes ---- */

static RxNode *add_branch(RxParser *p, RxNode *group, RxNode ***link)
{
    RxNode *branch = **link = rx_new_node(p, RX_NODE_BRANCH, group->span.start);
    if (branch) {
        branch->parent = group;
        *link = &branch->next;
    }
    return branch;
}

static bool spell_string(RxParser *p, RxNode *branch, RxString string)
{
    RxNode **link = &branch->child;
    for (uint32_t i = 0; i < string.length; i++, link = &(*link)->next) {
        *link = rx_new_character(p, string.codes[i], branch->span.start);
        if (!*link)
            return false;
        (*link)->parent = branch;
    }
    return true;
}

static bool add_set_branch(RxParser *p, RxNode *group, RxNode ***link, RxSetBuilder *characters)
{
    if (characters->ranges.count == 0 && !characters->failed)
        return true;
    RxNode *branch = add_branch(p, group, link);
    if (!branch)
        return false;
    branch->child = rx_new_built_set(p, characters, group->span.start);
    if (branch->child)
        branch->child->parent = branch;
    return branch->child != NULL;
}

/* The single characters come after the longer strings, and before an empty one. */
static RxNode *new_alternatives(RxParser *p, RxStringSet *set, uint32_t start)
{
    RxNode *group = rx_new_group(p, RX_GROUP_PLAIN, start);
    if (!group)
        return NULL;
    group->group.strings = true;
    rx_strings_sort(set);
    RxNode **link = &group->child;
    for (size_t i = 0; i < set->strings.count; i++) {
        RxString string = set->strings.items[i];
        if (string.length == 0 && !add_set_branch(p, group, &link, &set->characters))
            return NULL;
        RxNode *branch = add_branch(p, group, &link);
        if (!branch || !spell_string(p, branch, string))
            return NULL;
    }
    return add_set_branch(p, group, &link, &set->characters) ? group : NULL;
}

bool rx_at_string_property(const RxParser *p)
{
    if (!rx_option_on(p, RX_UNICODE_SETS))
        return false;
    RxParser probe = *p;
    return accept_string_property(&probe, &(RxText){0});
}

RxNode *rx_parse_class_set(RxParser *p)
{
    uint32_t start = p->at;
    bool bracketed = rx_peek(p) == '[';
    Operand class = {0};
    RxNode *node = NULL;
    if (bracketed ? parse_class(p, &class) : parse_operand(p, start, &class, &(bool){false}))
        node = class.set.strings.count > 0 ? new_alternatives(p, &class.set, start)
                                           : rx_new_built_set(p, &class.set.characters, start);
    rx_strings_discard(&class.set);
    bool has_members = node && bracketed && node->kind == RX_NODE_SET;
    return !has_members || rx_keep_members(p, node) ? node : NULL;
}
