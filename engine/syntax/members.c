/* Escapes that stand for one character or for a set, inside a class or outside. */
#include "engine/syntax/parser.h"
#include "engine/unicode/property.h"

/* In a flavor without the trait, the letters have no meaning after a backslash. */
static const struct {
    const char *letters;
    RxTrait trait;
} optional_escapes[] = {
    {"G", RX_TRAIT_SEARCH_START_ESCAPE},
    {"hHvV", RX_TRAIT_SPACE_ESCAPES},
    {"R", RX_TRAIT_LINEBREAK_ESCAPE},
    {"N", RX_TRAIT_NEWLINE_ESCAPES},
    {"K", RX_TRAIT_KEEP_ESCAPE},
    {"pP", RX_TRAIT_UNICODE_ESCAPES},
    {"X", RX_TRAIT_GRAPHEME_ESCAPE},
    {"g", RX_TRAIT_REFERENCE_ESCAPES},
    {"k", RX_TRAIT_NAMED_REFERENCE_ESCAPE},
    {"AZ", RX_TRAIT_SUBJECT_ANCHORS},
    {"z", RX_TRAIT_END_ESCAPE},
    {"a", RX_TRAIT_BELL_ESCAPE},
    {"e", RX_TRAIT_ESCAPE_ESCAPE},
    {"c", RX_TRAIT_CONTROL_ESCAPE},
    {"u", RX_TRAIT_FOUR_DIGIT_CODES},
    {"U", RX_TRAIT_EIGHT_DIGIT_CODES},
    {"C", RX_TRAIT_BYTE_ESCAPE},
    {"o", RX_TRAIT_BRACED_CODES},
    {"QE", RX_TRAIT_QUOTING},
};

static const struct {
    char letter, code;
} controls[] = {
    {'a', '\a'}, {'b', '\b'}, {'e', 0x1B}, {'f', '\f'},
    {'n', '\n'}, {'r', '\r'}, {'t', '\t'}, {'v', '\v'},
};

/* The capital letter is the opposite class. */
static const struct {
    char letter;
    RxClassKind kind;
} classes[] = {
    {'d', RX_CLASS_DIGIT},      {'s', RX_CLASS_SPACE},    {'w', RX_CLASS_WORD},
    {'h', RX_CLASS_HORIZONTAL}, {'v', RX_CLASS_VERTICAL},
};

/* The trait that gives the letter a meaning after a backslash, or RX_EVERY_FLAVOR. */
static RxTrait escape_trait(int letter)
{
    for (size_t i = 0; i < RX_COUNT_OF(optional_escapes); i++)
        if (rx_is_one_of(letter, optional_escapes[i].letters))
            return optional_escapes[i].trait;
    return RX_EVERY_FLAVOR;
}

bool rx_knows_escape(const RxParser *p, int letter)
{
    if (rx_is_legacy(p) && (letter == 'p' || letter == 'P' || (letter == 'k' && !p->has_names)))
        return false;
    if (rx_option_on(p, RX_BYTES) && (letter == 'u' || letter == 'U'))
        return false;
    return rx_has_trait(p, escape_trait(letter));
}

const RxSet *rx_named_class(RxParser *p, RxClassKind kind, bool negated)
{
    RxCharRules rules = rx_char_rules(p);
    const RxSet *set = rx_class_set(&p->named_sets, kind, negated, &rules);
    if (!set)
        rx_fail_memory(p);
    return set;
}

static bool parse_property_name(RxParser *p, uint32_t start, RxText *name)
{
    rx_skip_inner_gap(p);
    if (rx_accept(p, '{')) {
        rx_skip_inner_gap(p);
        if (!rx_take_until(p, '}', name))
            p->at = (uint32_t)p->text.length;
        return rx_expect(p, '}', start);
    }
    if (RX_ALLOWS(p, EXACT_PROPERTIES)) {
        RxSpan span = rx_since(p, start);
        rx_fail(p, span, "%s must be followed by a Unicode property in braces", RX_SHOW(p, span));
        return rx_hint(p, "write \\p{L} for any letter, or \\p{Script=Greek} for a script");
    }
    if (!rx_is_letter(rx_peek(p))) {
        RxSpan span = rx_since(p, start);
        rx_fail(p, span, "%s must be followed by a Unicode property", RX_SHOW(p, span));
        return rx_hint(p, "write one letter, as in \\pL, or a name in braces, as in \\p{%s}",
                       RX_ALLOWS(p, PREFIXED_PROPERTIES) ? "IsGreek" : "Greek");
    }
    *name = (RxText){p->text.data + p->at++, 1};
    return true;
}

/* property = ("\p" | "\P") (letter | "{" name "}"), from after the p */
static bool parse_property(RxParser *p, bool negated, uint32_t start, RxMember *member)
{
    RxText name = {0};
    if (!parse_property_name(p, start, &name) || !rx_imply_unicode(p, rx_since(p, start)))
        return false;
    RxCharRules rules = rx_char_rules(p);
    member->set =
        rx_property_set(&p->named_sets, name, negated, &rules, rx_since(p, start), p->error);
    return member->set != NULL;
}

static bool fail_in_class(RxParser *p, RxSpan span)
{
    rx_fail(p, span, "%s cannot be used inside [...], where each member is one character",
            RX_SHOW(p, span));
    return rx_hint(p, "write it as an alternative: (?:%s|[...])", RX_SHOW(p, span));
}

static bool fail_case_escape(RxParser *p, int letter, RxSpan span)
{
    if (letter == 'u')
        rx_fail(p, span, "\\u is not an escape in the %s flavor; it is in %s", p->flavor->name,
                rx_flavors_with_trait(RX_TRAIT_FOUR_DIGIT_CODES).text);
    else
        rx_fail(p, span, "\\%c is not an escape in the %s flavor", letter, p->flavor->name);
    uint32_t digits = p->at + rx_accept(p, '{'), code = 0;
    if (letter == 'u' && rx_take_digits(p, 16, p->at > span.end ? 6 : 4, &code) > 0)
        return rx_hint(p, "write \\x{%s} for the character with that code",
                       RX_SHOW(p, rx_since(p, digits)));
    return rx_hint(
        p, "write \\\\%c for a backslash and the letter, or \\p{L%c} for any %s-case letter",
        letter, letter | 0x20, (letter | 0x20) == 'u' ? "upper" : "lower");
}

static bool fail_unknown_letter(RxParser *p, int letter, bool in_class, RxSpan span)
{
    if (rx_option_on(p, RX_BYTES) && rx_is_one_of(letter, "uUN")) {
        rx_fail(p, span, "a pattern of bytes cannot name a character with \\%c", letter);
        return rx_hint(p, "write each of its bytes, as in \\xC3\\xA9");
    }
    if (!rx_require(p, escape_trait(letter), span, RX_SHOW(p, span))) {
        const char *advice = rx_advice_on_escape(p, letter);
        return advice ? rx_hint(p, "%s", advice) : false;
    }
    if (in_class && rx_is_one_of(letter, "ABCGKRXZbgkz"))
        return fail_in_class(p, span);
    if (letter == 'E' && RX_ALLOWS(p, QUOTING) && !RX_ALLOWS(p, LONE_QUOTE_END))
        return rx_fail(p, span, "this \\E has no \\Q to end");
    rx_fail(p, span, "\\%c is not a known escape", letter);
    return rx_hint(p, "write %c for the letter, or \\\\%c for a backslash and the letter", letter,
                   letter);
}

/* A letter that has no meaning here is itself, where the flavor lets that pass. */
static bool check_plain_letter(RxParser *p, int letter, bool in_class, RxSpan span)
{
    bool known = rx_knows_escape(p, letter);
    if (rx_is_one_of(letter, "lLuU") && RX_ALLOWS(p, CASE_ESCAPES_REFUSED))
        return fail_case_escape(p, letter, span);
    if (in_class && known && !p->exact_escapes &&
        (letter == 'g' || (letter == 'k' && RX_ALLOWS(p, CLASS_TAKES_K))))
        return true;
    if (in_class && known &&
        (letter == 'N' || (rx_is_one_of(letter, "ABZz") && RX_ALLOWS(p, CLASS_REFUSES_ANCHORS)) ||
         (letter == 'k' && rx_is_legacy(p))))
        return fail_in_class(p, span);
    if (RX_ALLOWS(p, STRICT_ESCAPES) || rx_option_on(p, RX_EXTRA) || p->exact_escapes ||
        rx_is_strict(p))
        return fail_unknown_letter(p, letter, in_class, span);
    return rx_check_identity_escape(p, span, in_class);
}

static bool is_control_escape(const RxParser *p, int letter)
{
    if (letter == 'v')
        return RX_ALLOWS(p, VERTICAL_TAB_ESCAPE);
    return letter == 'b' ? RX_ALLOWS(p, CLASS_HAS_BACKSPACE) : rx_knows_escape(p, letter);
}

/* From after the letter. */
static bool parse_letter_escape(RxParser *p, int letter, bool in_class, RxMember *member)
{
    uint32_t start = member->span.start;
    for (size_t i = 0; i < RX_COUNT_OF(controls); i++) {
        if (controls[i].letter == letter && is_control_escape(p, letter)) {
            member->first = (uint32_t)controls[i].code;
            return true;
        }
    }
    if (rx_knows_escape(p, letter)) {
        if (letter == 'p' || letter == 'P')
            return parse_property(p, letter == 'P', start, member);
        for (size_t i = 0; i < RX_COUNT_OF(classes); i++) {
            if (classes[i].letter == (letter | 0x20)) {
                member->set = rx_named_class(p, classes[i].kind, !rx_is_lower(letter));
                return member->set != NULL;
            }
        }
    }
    return check_plain_letter(p, letter, in_class, rx_since(p, start));
}

static bool at_braces_after_letter(const RxParser *p)
{
    RxParser probe = *p;
    probe.at++;
    return rx_accept_spaced(&probe, '{');
}

static bool at_character_code(const RxParser *p, bool in_class)
{
    int letter = rx_peek(p);
    if (letter == 'N')
        return at_braces_after_letter(p) &&
               (RX_ALLOWS(p, NEWLINE_ESCAPES) || RX_ALLOWS(p, CHARACTER_NAMES)) &&
               !rx_option_on(p, RX_BYTES);
    return rx_is_digit(letter) || (rx_is_one_of(letter, "coxuU") && rx_knows_escape(p, letter) &&
                                   !rx_at_unfinished_code(p, in_class));
}

bool rx_parse_member_escape(RxParser *p, bool in_class, RxMember *member)
{
    uint32_t start = p->at++;
    *member = (RxMember){.span.start = start};
    int letter = rx_peek(p);
    if (letter == RX_END) {
        rx_fail(p, rx_since(p, start), "the pattern ends with a backslash that escapes nothing");
        return rx_hint(p, "write \\\\ to match a backslash");
    }
    bool parsed = true;
    if (at_character_code(p, in_class)) {
        parsed = rx_parse_character_code(p, start, &member->first);
    } else if (letter == 'c' && rx_is_legacy(p)) {
        member->first = '\\'; /* and the c is the next character */
        parsed = rx_note(p, rx_through_next(p, start), RX_NOTE_ALWAYS,
                         "\\c with no letter after it is just a backslash and a c");
    } else {
        member->first = rx_take_character(p);
        parsed = rx_is_letter(letter) ? parse_letter_escape(p, letter, in_class, member)
                                      : rx_check_identity_escape(p, rx_since(p, start), in_class);
    }
    member->last = member->first;
    member->span.end = p->at;
    return parsed;
}
