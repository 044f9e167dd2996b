/* class   = "[" "^"? operand ("&&" operand)* "]"
 * operand = (member ("-" member)? | class)+
 * member  = character | escape | posix-class
 *
 * Only Java has && and classes inside classes. JavaScript's under v are in class_sets.c. */
#include "engine/syntax/parser.h"
#include "engine/unicode/case.h"

typedef struct {
    uint32_t start;
    bool ignore_blanks;
    bool has_early_bracket; /* its first member is a ], which the writer may think closes it */
    RxSetBuilder *characters;
    RxSetBuilder sets; /* kept apart, as ignoring case does not widen them */
    bool has_operand;  /* those two hold something */
    bool has_common;
    RxSetBuilder common; /* what the operands before the latest && share */
} Class;

static void skip_class_gap(RxParser *p, const Class *class)
{
    do {
        if (class->ignore_blanks && !p->quoting)
            rx_skip_blanks(p);
        rx_skip_inner_gap(p);
    } while (rx_skip_quote_mark(p));
}

static bool at_unquoted(const RxParser *p, char byte)
{
    return !p->quoting && rx_peek(p) == byte;
}

bool rx_fail_unclosed_class(RxParser *p, uint32_t start)
{
    rx_fail(p, (RxSpan){start, start + 1}, "this [ is never closed");
    if (p->quoting)
        return rx_hint(p, "a \\Q with no \\E has made the rest of the pattern literal text");
    if (p->class_is_combined)
        return rx_hint(p, "a [ inside a class starts another class; write \\[ to match a bracket");
    return rx_hint(p, "add a ] where the class ends, or write \\[ to match a bracket");
}

static bool fail_unclosed(RxParser *p, const Class *class)
{
    rx_fail_unclosed_class(p, class->start);
    return class->has_early_bracket && !p->quoting && !p->class_is_combined &&
           rx_hint(p, "a ] straight after [ or [^ is a member of the class, not its end");
}

/* Python keeps these for nested classes and their operators. */
static bool note_reserved(RxParser *p, const Class *class)
{
    int next = rx_peek(p);
    bool first = p->members.count == 0;
    bool reserved = first ? next == '[' && p->at == class->start + 1
                          : rx_is_one_of(next, "-&~|") && rx_peek_at(p, 1) == next;
    if (!reserved || !RX_ALLOWS(p, SET_OPERATORS_RESERVED))
        return true;
    RxSpan span = first ? (RxSpan){class->start, p->at + 1} : (RxSpan){p->at, p->at + 2};
    return rx_note(p, span, RX_NOTE_ALWAYS,
                   "%s has no special meaning in a class, but Python warns that a later version "
                   "may give it one; write \\%c for the character",
                   RX_SHOW(p, span), next);
}

/* Java reads \v as the one character at either end of a range. */
static bool accept_vertical_tab(RxParser *p, bool ends_range, RxMember *member)
{
    if (!RX_ALLOWS(p, NESTED_CLASSES) || p->quoting ||
        !rx_looking_at(p, ends_range ? "\\v" : "\\v-"))
        return false;
    p->at += 2;
    *member = (RxMember){{p->at - 2, p->at}, .first = '\v', .last = '\v'};
    return true;
}

static bool parse_member(RxParser *p, const Class *class, RxMember *member)
{
    *member = (RxMember){.span.start = p->at};
    if (rx_peek(p) == RX_END)
        return fail_unclosed(p, class);
    if (rx_at_posix_class(p))
        return rx_parse_posix_class(p, member);
    if (at_unquoted(p, '\\'))
        return rx_parse_member_escape(p, true, member);
    member->first = member->last = rx_take_character(p);
    member->span.end = p->at;
    return rx_note_halves(p, member->span, "a class matches either half by itself");
}

static void add_range(RxParser *p, RxSetBuilder *set, uint32_t first, uint32_t last)
{
    p->tree->names_cr_or_lf |= first == '\r' || first == '\n' || last == '\r' || last == '\n';
    rx_set_add_range(set, first, RX_MIN(last, RX_MAX_CODE_POINT));
}

static bool add_member(RxParser *p, Class *class, RxMember member)
{
    RxCharRules rules = rx_char_rules(p);
    class->has_operand = true;
    if (member.set)
        rx_set_add_set(&class->sets, member.set);
    else if (member.hyphen && rx_option_on(p, RX_CASELESS) &&
             RX_ALLOWS(p, RANGE_TESTS_SUBJECT_CASES))
        rx_set_add_cases_into(&p->named_sets, &class->sets, (RxRange){member.first, member.last},
                              &rules);
    else
        add_range(p, class->characters, member.first, member.last);
    return RX_PUSH(&p->members, member) || rx_fail_memory(p);
}

bool rx_fail_set_in_range(RxParser *p, RxMember set, RxSpan span, const char *end)
{
    rx_fail(p, span, "a range cannot %s with %s, which is not a single character", end,
            RX_SHOW(p, set.span));
    return rx_hint(p, "to match a hyphen, write \\- or put it last in the class");
}

/* The hyphen at `hyphen`, and any gap after it, have been taken. */
static bool check_hyphen_after_set(RxParser *p, RxMember set, uint32_t hyphen)
{
    bool is_last = at_unquoted(p, ']') || rx_peek(p) == RX_END;
    bool starts_range = RX_ALLOWS(p, RANGE_CHECK_SKIPS_GAPS)
                            ? !is_last
                            : hyphen == set.span.end && !(is_last && p->at == hyphen + 1);
    if (!starts_range || !(RX_ALLOWS(p, RANGE_FROM_CLASS_REFUSED) || rx_is_strict(p)))
        return true;
    return rx_fail_set_in_range(p, set, (RxSpan){set.span.start, hyphen + 1}, "start");
}

bool rx_make_range(RxParser *p, RxMember first, uint32_t hyphen, RxMember last, RxMember *range)
{
    RxSpan span = {first.span.start, last.span.end};
    *range = (RxMember){span, NULL, first.first, last.first, hyphen};
    if (first.first <= last.first)
        return true;
    rx_fail(p, span, "the range %s runs backwards", RX_SHOW(p, span));
    if (rx_option_on(p, RX_CODE_UNITS) && rx_is_half(first.first) && rx_is_half(last.first))
        return rx_hint(p, "without the flag u, each end is two UTF-16 halves; add that flag");
    return rx_hint(p, "write %s-%s, or \\- if you mean a hyphen", RX_SHOW(p, last.span),
                   RX_SHOW(p, first.span));
}

static bool parse_range_end(RxParser *p, Class *class, RxMember first, uint32_t hyphen)
{
    RxMember last, range;
    if (!accept_vertical_tab(p, true, &last) && !parse_member(p, class, &last))
        return false;
    if (!first.set && !last.set)
        return rx_make_range(p, first, hyphen, last, &range) && add_member(p, class, range);
    if (last.set && (RX_ALLOWS(p, RANGE_TO_CLASS_REFUSED) || rx_is_strict(p)))
        return rx_fail_set_in_range(p, last, (RxSpan){first.span.start, last.span.end}, "end");
    RxMember plain = {{hyphen, hyphen + 1}, .first = '-', .last = '-'};
    return add_member(p, class, first) && add_member(p, class, plain) && add_member(p, class, last);
}

/* Takes a hyphen and the gap after it; false if no end of a range can come next. */
static bool take_hyphen(RxParser *p, const Class *class)
{
    p->at++;
    while (RX_ALLOWS(p, NESTED_CLASSES) && rx_accept_text(p, "\\Q\\E"))
        continue;
    bool before_bracket = rx_is_one_of(rx_peek(p), "[]");
    skip_class_gap(p, class);
    return RX_ALLOWS(p, NESTED_CLASSES) ? !before_bracket : !at_unquoted(p, ']');
}

static bool parse_member_or_range(RxParser *p, Class *class)
{
    RxMember first;
    if (!accept_vertical_tab(p, false, &first) && !parse_member(p, class, &first))
        return false;
    skip_class_gap(p, class);
    if (at_unquoted(p, '-')) {
        uint32_t hyphen = p->at;
        bool has_end = take_hyphen(p, class);
        if (first.set && !check_hyphen_after_set(p, first, hyphen))
            return false;
        if (has_end && (!first.set || RX_ALLOWS(p, FALSE_RANGE_TAKES_END)))
            return parse_range_end(p, class, first, hyphen);
        p->at = hyphen; /* it is the next member */
        p->quoting = false;
    }
    return add_member(p, class, first);
}

/* Adds the other cases, and drops what no subject can hold. */
static void finish_characters(RxParser *p, RxSetBuilder *set)
{
    RxCharRules rules = rx_char_rules(p);
    if (rx_option_on(p, RX_CASELESS))
        rx_set_add_other_cases(&p->named_sets, set, &rules);
    rx_set_clip(set, rx_max_code(p->mode.options));
}

const RxSet *rx_peek_set(RxSetBuilder *builder, RxSet *view)
{
    *view = rx_set_view(builder);
    return builder->failed ? NULL : view;
}

/* Leaves in `common` what the operands so far share. An empty operand is passed over. */
static void close_operand(RxParser *p, Class *class)
{
    if (!class->has_operand)
        return;
    RxSet view;
    finish_characters(p, class->characters);
    rx_set_add_set(class->characters, rx_peek_set(&class->sets, &view));
    if (class->has_common)
        rx_set_intersect(class->characters, rx_peek_set(&class->common, &view));
    rx_set_discard(&class->sets);
    rx_set_discard(&class->common);
    class->common = *class->characters;
    *class->characters = (RxSetBuilder){0};
    class->has_operand = false;
    class->has_common = true;
}

static bool accept_intersection(RxParser *p)
{
    uint32_t before = p->at;
    if (!p->quoting && rx_accept(p, '&') && rx_accept_spaced(p, '&'))
        return true;
    p->at = before;
    return false;
}

static bool parse_inner_class(RxParser *p, Class *class)
{
    RxSetBuilder inner = {0};
    RxSet view;
    p->class_is_combined = class->has_operand = true;
    bool parsed = rx_parse_bracketed(p, class->ignore_blanks, &inner);
    if (parsed)
        rx_set_add_set(&class->sets, rx_peek_set(&inner, &view));
    rx_set_discard(&inner);
    return parsed;
}

/* From after a &&. A third & leaves its right side empty, and what follows adds to the class. */
static bool start_operand(RxParser *p, Class *class)
{
    p->class_is_combined = true;
    close_operand(p, class);
    skip_class_gap(p, class);
    if (!at_unquoted(p, '&') && !at_unquoted(p, ']'))
        return true;
    if (!class->has_common)
        return rx_fail(p, rx_since(p, class->start), "this && has nothing on either side");
    class->sets = class->common;
    class->common = (RxSetBuilder){0};
    class->has_operand = true;
    class->has_common = false;
    return true;
}

static bool parse_part(RxParser *p, Class *class)
{
    if (!RX_ALLOWS(p, POSIX_CLASSES) && !(rx_note_posix_lookalike(p) && note_reserved(p, class)))
        return false;
    if (RX_ALLOWS(p, NESTED_CLASSES) && at_unquoted(p, '['))
        return parse_inner_class(p, class);
    if (!RX_ALLOWS(p, NESTED_CLASSES) || !accept_intersection(p))
        return parse_member_or_range(p, class);
    return start_operand(p, class);
}

static bool parse_parts(RxParser *p, Class *class)
{
    class->has_early_bracket = at_unquoted(p, ']') && !RX_ALLOWS(p, EMPTY_CLASSES);
    for (bool forced = class->has_early_bracket; forced || !at_unquoted(p, ']'); forced = false) {
        if (!parse_part(p, class))
            return false;
        skip_class_gap(p, class);
    }
    p->at++;
    return true;
}

bool rx_descend_class(RxParser *p, uint32_t start)
{
    if (p->class_depth++ == 0) {
        p->members.count = 0;
        p->class_is_combined = false;
    }
    return p->class_depth <= RX_LIMIT(p, MAX_NESTING) ||
           rx_fail(p, (RxSpan){start, start + 1},
                   "classes are nested too deeply: the limit is %u levels",
                   RX_LIMIT(p, MAX_NESTING));
}

bool rx_parse_bracketed(RxParser *p, bool ignore_blanks, RxSetBuilder *set)
{
    Class class = {.start = p->at++, .ignore_blanks = ignore_blanks, .characters = set};
    if (!RX_ALLOWS(p, GAPS_ANYWHERE))
        skip_class_gap(p, &class);
    bool negated = !p->quoting && rx_accept(p, '^');
    skip_class_gap(p, &class);
    bool named_cr_or_lf = p->tree->names_cr_or_lf;
    bool parsed = rx_descend_class(p, class.start) && parse_parts(p, &class);
    if (parsed) {
        RxSet view = rx_set_view(set);
        if (negated && rx_set_size(&view) == 1 && class.sets.ranges.count == 0 &&
            !RX_ALLOWS(p, NEGATION_NAMES_NEWLINE))
            p->tree->names_cr_or_lf = named_cr_or_lf;
        close_operand(p, &class);
        *set = class.common;
        if (negated)
            rx_set_negate(set, rx_max_code(p->mode.options));
    } else {
        rx_set_discard(&class.sets);
        rx_set_discard(&class.common);
    }
    p->class_depth--;
    p->class_is_negated = negated;
    return parsed;
}

void rx_build_member(RxParser *p, RxMember member, RxSetBuilder *set)
{
    if (member.set) {
        rx_set_add_set(set, member.set);
        return;
    }
    add_range(p, set, member.first, member.last);
    finish_characters(p, set);
}

static RxText bytes_of(const RxSet *set)
{
    return (RxText){set->count ? (const char *)set->ranges : "", set->count * sizeof(RxRange)};
}

RxNode *rx_new_built_set(RxParser *p, RxSetBuilder *set, uint32_t start)
{
    RxSet view;
    uint32_t index = 0;
    if (rx_peek_set(set, &view) && rx_table_get(&p->class_with_ranges, bytes_of(&view), &index)) {
        rx_set_discard(set);
        return rx_new_set(p, p->classes.items[index], start);
    }
    const RxSet *finished = rx_set_finish(set, &p->tree->arena);
    index = (uint32_t)p->classes.count;
    if (!finished || !RX_PUSH(&p->classes, finished) ||
        !rx_table_add(&p->class_with_ranges, bytes_of(finished), index)) {
        rx_fail_memory(p);
        return NULL;
    }
    return rx_new_set(p, finished, start);
}

/* Those of a user-defined escape are left out, as their spans are not in the pattern. */
bool rx_keep_members(RxParser *p, RxNode *node)
{
    uint32_t count = p->expansion ? 0 : (uint32_t)p->members.count;
    node->members =
        (RxMembers){rx_arena_copy(&p->tree->arena, p->members.items, count, sizeof(RxMember)),
                    count, p->class_is_negated, p->class_is_combined};
    return node->members.items || rx_fail_memory(p);
}

RxNode *rx_parse_class(RxParser *p)
{
    uint32_t start = p->at;
    if (rx_option_on(p, RX_UNICODE_SETS))
        return rx_parse_class_set(p);
    if (RX_ALLOWS(p, WORD_EDGES) && rx_accept_text(p, "[[:<:]]"))
        return rx_new_anchor(p, RX_ANCHOR_WORD_START, start);
    if (RX_ALLOWS(p, WORD_EDGES) && rx_accept_text(p, "[[:>:]]"))
        return rx_new_anchor(p, RX_ANCHOR_WORD_END, start);
    RxSetBuilder set = {0};
    bool parsed = rx_check_not_bare_posix(p) &&
                  rx_parse_bracketed(p, rx_option_on(p, RX_EXTENDED_MORE), &set);
    RxNode *node = parsed ? rx_new_built_set(p, &set, start) : NULL;
    rx_set_discard(&set);
    return node && rx_keep_members(p, node) ? node : NULL;
}
