/* class  = "[" "^"? (member ("-" member)?)+ "]"
 * member = character | escape | posix-class */
#include "engine/syntax/parser.h"
#include "engine/unicode/case.h"

typedef struct {
    uint32_t start;
    bool ignore_blanks;
    bool has_early_bracket; /* its first member is a ], which the writer may think closes it */
    RxSetBuilder *characters;
    RxSetBuilder sets; /* kept apart, as ignoring case does not widen them */
} Class;

static void skip_class_gap(RxParser *p, const Class *class)
{
    do {
        if (class->ignore_blanks && !p->quoting)
            rx_skip_blanks(p);
    } while (rx_skip_quote_mark(p));
}

static bool at_unquoted(const RxParser *p, char byte)
{
    return !p->quoting && rx_peek(p) == byte;
}

static bool fail_unclosed(RxParser *p, const Class *class)
{
    rx_fail(p, (RxSpan){class->start, class->start + 1}, "this [ is never closed");
    if (p->quoting)
        return rx_hint(p, "a \\Q with no \\E has made the rest of the pattern literal text");
    if (class->has_early_bracket)
        return rx_hint(p, "a ] straight after [ or [^ is a member of the class, not its end");
    return rx_hint(p, "add a ] where the class ends, or write \\[ to match a bracket");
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
    return true;
}

static void add_range(RxParser *p, RxSetBuilder *set, uint32_t first, uint32_t last)
{
    p->tree->names_cr_or_lf |= first == '\r' || first == '\n' || last == '\r' || last == '\n';
    rx_set_add_range(set, first, RX_MIN(last, RX_MAX_CODE_POINT));
}

static bool add_member(RxParser *p, Class *class, RxMember member)
{
    if (member.set)
        rx_set_add_set(&class->sets, member.set);
    else
        add_range(p, class->characters, member.first, member.last);
    return RX_PUSH(&p->members, member) || rx_fail_memory(p);
}

static bool fail_set_in_range(RxParser *p, RxMember set, RxSpan span, const char *end)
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
    if (!starts_range || !RX_ALLOWS(p, RANGE_FROM_CLASS_REFUSED))
        return true;
    return fail_set_in_range(p, set, (RxSpan){set.span.start, hyphen + 1}, "start");
}

static bool parse_range_end(RxParser *p, Class *class, RxMember first, uint32_t hyphen)
{
    RxMember last;
    if (!parse_member(p, class, &last))
        return false;
    RxSpan span = {first.span.start, last.span.end};
    if (last.set) {
        if (RX_ALLOWS(p, RANGE_TO_CLASS_REFUSED))
            return fail_set_in_range(p, last, span, "end");
        RxMember plain = {{hyphen, hyphen + 1}, .first = '-', .last = '-'};
        return add_member(p, class, first) && add_member(p, class, plain) &&
               add_member(p, class, last);
    }
    if (first.first > last.first) {
        rx_fail(p, span, "the range %s runs backwards", RX_SHOW(p, span));
        return rx_hint(p, "write %s-%s, or \\- if you mean a hyphen", RX_SHOW(p, last.span),
                       RX_SHOW(p, first.span));
    }
    return add_member(p, class, (RxMember){span, NULL, first.first, last.first, hyphen});
}

static bool parse_member_or_range(RxParser *p, Class *class)
{
    RxMember first;
    if (!parse_member(p, class, &first))
        return false;
    skip_class_gap(p, class);
    if (at_unquoted(p, '-')) {
        uint32_t hyphen = p->at++;
        skip_class_gap(p, class);
        if (!first.set && !at_unquoted(p, ']'))
            return parse_range_end(p, class, first, hyphen);
        if (first.set && !check_hyphen_after_set(p, first, hyphen))
            return false;
        p->at = hyphen; /* it is the next member */
        p->quoting = false;
    }
    return add_member(p, class, first);
}

static bool parse_members(RxParser *p, Class *class)
{
    class->has_early_bracket = at_unquoted(p, ']');
    do {
        if (!parse_member_or_range(p, class))
            return false;
        skip_class_gap(p, class);
    } while (!at_unquoted(p, ']'));
    p->at++;
    return true;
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

bool rx_parse_bracketed(RxParser *p, bool ignore_blanks, RxSetBuilder *set)
{
    Class class = {.start = p->at++, .ignore_blanks = ignore_blanks, .characters = set};
    skip_class_gap(p, &class);
    bool negated = !p->quoting && rx_accept(p, '^');
    skip_class_gap(p, &class);
    p->members.count = 0;
    p->class_is_negated = negated;
    bool named_cr_or_lf = p->tree->names_cr_or_lf;
    bool parsed = parse_members(p, &class);
    if (parsed) {
        RxSet view = rx_set_view(set);
        if (negated && rx_set_size(&view) == 1 && class.sets.ranges.count == 0 &&
            !RX_ALLOWS(p, NEGATION_NAMES_NEWLINE))
            p->tree->names_cr_or_lf = named_cr_or_lf;
        finish_characters(p, set);
        rx_set_add_set(set, rx_peek_set(&class.sets, &view));
        if (negated)
            rx_set_negate(set, rx_max_code(p->mode.options));
    }
    rx_set_discard(&class.sets);
    return parsed;
}

void rx_build_member(RxParser *p, RxMember member, RxSetBuilder *set)
{
    if (member.set) {
        rx_set_add_set(set, member.set);
        return;
    }
    add_range(p, set, member.first, member.first);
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
static bool keep_members(RxParser *p, RxNode *node)
{
    uint32_t count = p->expansion ? 0 : (uint32_t)p->members.count;
    node->members =
        (RxMembers){rx_arena_copy(&p->tree->arena, p->members.items, count, sizeof(RxMember)),
                    count, p->class_is_negated, false};
    return node->members.items || rx_fail_memory(p);
}

RxNode *rx_parse_class(RxParser *p)
{
    uint32_t start = p->at;
    if (RX_ALLOWS(p, WORD_EDGES) && rx_accept_text(p, "[[:<:]]"))
        return rx_new_anchor(p, RX_ANCHOR_WORD_START, start);
    if (RX_ALLOWS(p, WORD_EDGES) && rx_accept_text(p, "[[:>:]]"))
        return rx_new_anchor(p, RX_ANCHOR_WORD_END, start);
    RxSetBuilder set = {0};
    bool parsed = rx_check_not_bare_posix(p) &&
                  rx_parse_bracketed(p, rx_option_on(p, RX_EXTENDED_MORE), &set);
    RxNode *node = parsed ? rx_new_built_set(p, &set, start) : NULL;
    rx_set_discard(&set);
    return node && keep_members(p, node) ? node : NULL;
}
