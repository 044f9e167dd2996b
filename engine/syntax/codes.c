/* Characters given by their code or name: \101, \o{101}, \x41, \x{41}, \u0041, \cA and \N{...}. */
#include <unicode/utf16.h>

#include "engine/syntax/parser.h"
#include "engine/unicode/property.h"

static bool check_code(RxParser *p, uint32_t code, RxSpan span)
{
    if (RX_ALLOWS(p, ANY_CODE))
        return code <= RX_MAX_BYTE || rx_imply_unicode(p, span);
    if (code > RX_MAX_CODE_POINT)
        return rx_fail(p, span, "%s is beyond the last Unicode character, %s", RX_SHOW(p, span),
                       RX_ALLOWS(p, BRACED_HEX) ? "\\x{10FFFF}" : "U+10FFFF");
    if (code > rx_max_code(p->mode.options)) {
        rx_fail(p, span, "%s does not fit in a byte", RX_SHOW(p, span));
        return rx_hint(p, "characters above \\xFF need the option utf");
    }
    if (!rx_is_half(code) || RX_ALLOWS(p, SURROGATE_CODES))
        return true;
    rx_fail(p, span, "%s is half of a UTF-16 pair, not a character", RX_SHOW(p, span));
    return rx_hint(p, "write the code of the whole character, as in \\x{1F600}");
}

static bool fail_digits(RxParser *p, uint32_t base, uint32_t start)
{
    return rx_fail(p, rx_through_next(p, start), "%s must be followed by %s",
                   RX_SHOW(p, rx_since(p, start)),
                   base == 8 ? "octal digits (0 to 7)" : "hexadecimal digits (0 to 9, A to F)");
}

/* Perl lets an underscore stand before a digit. */
static uint32_t take_spaced_digits(RxParser *p, uint32_t base, uint32_t *code)
{
    uint32_t count = rx_take_digits(p, base, UINT32_MAX, code);
    while (RX_ALLOWS(p, LENIENT_CODES) && rx_accept(p, '_')) {
        uint32_t more = rx_take_digits(p, base, UINT32_MAX, code);
        if (more == 0) {
            p->at--;
            break;
        }
        count += more;
    }
    return count;
}

static bool parse_digits(RxParser *p, uint32_t base, uint32_t start, uint32_t *code)
{
    return (rx_peek(p) != '_' && take_spaced_digits(p, base, code) > 0) ||
           fail_digits(p, base, start);
}

/* Digits and the closing brace. */
static bool parse_strict_digits(RxParser *p, uint32_t base, uint32_t start, uint32_t *code)
{
    if (!parse_digits(p, base, start, code))
        return false;
    rx_skip_padding(p);
    rx_skip_inner_gap(p);
    return rx_expect(p, '}', start);
}

/* From after the opening brace. */
static bool parse_braced_digits(RxParser *p, uint32_t base, uint32_t start, uint32_t *code)
{
    rx_skip_padding(p);
    if (!RX_ALLOWS(p, LENIENT_CODES) || (base == 8 && rx_peek(p) == '}'))
        return parse_strict_digits(p, base, start, code);
    take_spaced_digits(p, base, code);
    RxText ignored;
    rx_take_until(p, '}', &ignored);
    return rx_expect(p, '}', start);
}

static bool parse_all_digits(RxParser *p, uint32_t count, uint32_t start, uint32_t *code)
{
    if (rx_take_digits(p, 16, count, code) == count)
        return true;
    return rx_fail(p, rx_through_next(p, start),
                   "\\%c must be followed by %u hexadecimal digits (0 to 9, A to F)",
                   p->text.data[start + 1], count);
}

static bool parse_hex(RxParser *p, uint32_t start, uint32_t *code)
{
    if (RX_ALLOWS(p, BRACED_HEX) && rx_accept_spaced(p, '{'))
        return parse_braced_digits(p, 16, start, code);
    if (!RX_ALLOWS(p, HEX_NEEDS_TWO_DIGITS))
        return rx_take_digits(p, 16, 2, code) > 0 || !RX_ALLOWS(p, HEX_NEEDS_DIGIT) ||
               fail_digits(p, 16, start);
    if (rx_peek(p) == '{')
        return rx_require(p, RX_TRAIT_BRACED_HEX, rx_through_next(p, start), "\\x{...}");
    return parse_all_digits(p, 2, start, code);
}

/* Takes the \uHHHH of a second half, if one follows, and makes the pair one character. */
static void join_second_half(RxParser *p, uint32_t *code)
{
    uint32_t before = p->at, second = 0;
    if (U16_IS_LEAD(*code) && rx_accept_spaced(p, '\\') && rx_accept_spaced(p, 'u') &&
        rx_take_digits(p, 16, 4, &second) == 4 && U16_IS_TRAIL(second))
        *code = (uint32_t)U16_GET_SUPPLEMENTARY(*code, second);
    else
        p->at = before;
}

bool rx_parse_unicode_code(RxParser *p, uint32_t start, bool as_under_u, uint32_t *code)
{
    *code = 0;
    if (as_under_u && rx_accept(p, '{'))
        return parse_strict_digits(p, 16, start, code);
    if (rx_peek(p) == '{') {
        rx_fail_lacking(p, rx_through_next(p, start), "\\u{...}",
                        rx_flavors_with_options(RX_UNICODE));
        return rx_hint(p, "%s", rx_advice_on_trait(p, RX_TRAIT_BRACED_HEX));
    }
    if (!parse_all_digits(p, 4, start, code))
        return false;
    if (RX_ALLOWS(p, CODES_PAIR_UP) && (as_under_u || !rx_option_on(p, RX_CODE_UNITS)))
        join_second_half(p, code);
    return true;
}

static bool parse_braced_octal(RxParser *p, uint32_t start, uint32_t *code)
{
    if (rx_accept(p, '{'))
        return parse_braced_digits(p, 8, start, code);
    return rx_fail(p, rx_since(p, start), "\\o must be followed by braces, as in \\o{101}");
}

/* Up to three digits, but no more than fit in a byte. */
static uint32_t take_octal_byte(RxParser *p, uint32_t *code)
{
    uint32_t count = rx_take_digits(p, 8, 2, code);
    return count == 2 && *code <= RX_MAX_BYTE / 8 ? count + rx_take_digits(p, 8, 1, code) : count;
}

static bool parse_octal_after_zero(RxParser *p, uint32_t start, uint32_t *code)
{
    if (rx_accept(p, '0'))
        return take_octal_byte(p, code) > 0 || fail_digits(p, 8, start);
    RxSpan span = rx_through_next(p, start);
    rx_fail(p, span, "%s is a back reference, and cannot be used inside [...]", RX_SHOW(p, span));
    return rx_hint(p, "an octal code starts with a zero, as in \\0101");
}

/* Under u or v only \0 is left. */
static bool parse_lone_zero(RxParser *p, uint32_t start)
{
    if (rx_accept(p, '0') && !rx_is_digit(rx_peek(p)))
        return true;
    rx_fail(p, rx_through_next(p, start), "with the flag u or v, there are no octal codes");
    return rx_hint(p, "write the code in hexadecimal, as in \\x41");
}

static bool parse_octal(RxParser *p, uint32_t start, uint32_t *code)
{
    if (RX_ALLOWS(p, OCTAL_NEEDS_ZERO))
        return parse_octal_after_zero(p, start, code);
    if (rx_is_strict(p))
        return parse_lone_zero(p, start);
    uint32_t count = rx_is_legacy(p) ? take_octal_byte(p, code) : rx_take_digits(p, 8, 3, code);
    if (RX_ALLOWS(p, SHORT_NUMBERS_ARE_REFERENCES) && (count == 0 || *code > RX_MAX_BYTE)) {
        RxSpan span = count ? rx_since(p, start) : rx_through_next(p, start);
        return rx_fail(p, span, "%s is not an octal code: those run from \\0 to \\377",
                       RX_SHOW(p, span));
    }
    if (count == 0 && !RX_ALLOWS(p, NUL_BEFORE_EIGHT))
        *code = rx_take_character(p);
    else if (RX_ALLOWS(p, OCTAL_WRAPS))
        *code &= RX_MAX_BYTE;
    return true;
}

static bool is_control_letter(const RxParser *p, int letter)
{
    if (rx_is_strict(p))
        return rx_is_letter(letter);
    if (RX_ALLOWS(p, CONTROL_KEEPS_CASE))
        return letter != RX_END;
    return letter >= ' ' && letter <= '~' && (letter != '{' || RX_ALLOWS(p, BRACE_AFTER_ESCAPE));
}

static bool parse_control(RxParser *p, uint32_t start, uint32_t *code)
{
    rx_skip_inner_gap(p);
    if (!is_control_letter(p, rx_peek(p)))
        return rx_fail(p, rx_through_next(p, start),
                       "\\c must be followed by a control character's letter, as in \\cM");
    uint32_t letter = rx_take_character(p);
    bool upper = rx_is_lower((int)letter) && !RX_ALLOWS(p, CONTROL_KEEPS_CASE);
    *code = rx_is_legacy(p) ? letter % 32 : (upper ? letter - 'a' + 'A' : letter) ^ 0x40;
    return true;
}

static bool parse_character_name(RxParser *p, uint32_t start, uint32_t *code)
{
    RxText name = {0};
    rx_take_until(p, '}', &name);
    if (!rx_require(p, RX_TRAIT_CHARACTER_NAMES, rx_through_next(p, start),
                    "characters by name, \\N{NAME}"))
        return rx_hint(p, "write the character itself, or its code as in %s",
                       RX_ALLOWS(p, BRACED_HEX) ? "\\x{E9}" : "\\xE9");
    if (!rx_expect(p, '}', start))
        return false;
    bool plain = RX_ALLOWS(p, PLAIN_CHARACTER_NAMES);
    while (!plain && name.length > 0 && rx_is_one_of(name.data[name.length - 1], " \t"))
        name.length--;
    return (plain ? rx_character_plainly_named(name, p->flavor, code)
                  : rx_character_named(name, code)) ||
           rx_fail(p, rx_since(p, start), "no character is named \"%s\"", rx_excerpt(name).text);
}

/* From after the "\N{". */
static bool parse_named(RxParser *p, uint32_t start, uint32_t *code)
{
    rx_skip_padding(p);
    if (!rx_accept_text(p, "U+"))
        return parse_character_name(p, start, code) && rx_imply_unicode(p, rx_since(p, start));
    if (!rx_require(p, RX_TRAIT_CODE_POINT_NAMES, rx_since(p, start), "\\N{U+...}") ||
        !parse_strict_digits(p, 16, start, code))
        return false;
    if (!rx_option_on(p, RX_UTF) && !RX_ALLOWS(p, UNICODE_BY_USE))
        return rx_fail(p, rx_since(p, start), "\\N{U+...} needs the option utf");
    return rx_imply_unicode(p, rx_since(p, start));
}

/* \x41 and \101 have this length when none of their digits is left out. */
enum {
    FULL_CODE_LENGTH = 4
};

static bool check_exact(RxParser *p, RxSpan span)
{
    char letter = p->text.data[span.start + 1];
    if (!p->exact_escapes || span.end - span.start >= FULL_CODE_LENGTH || letter == 'c')
        return true;
    return rx_fail(p, span, "inside (?[...]), %s needs all its digits, as in \\x07 or \\007",
                   RX_SHOW(p, span));
}

bool rx_parse_character_code(RxParser *p, uint32_t start, uint32_t *code)
{
    bool parsed = true;
    *code = 0;
    if (rx_accept(p, 'x'))
        parsed = parse_hex(p, start, code);
    else if (rx_accept(p, 'o'))
        parsed = parse_braced_octal(p, start, code);
    else if (rx_accept(p, 'c'))
        parsed = parse_control(p, start, code);
    else if (rx_accept(p, 'N'))
        parsed = rx_accept_spaced(p, '{') && parse_named(p, start, code);
    else if (rx_accept(p, 'u'))
        parsed = rx_parse_unicode_code(p, start, rx_is_strict(p), code);
    else if (rx_accept(p, 'U'))
        parsed = parse_all_digits(p, 8, start, code);
    else
        parsed = parse_octal(p, start, code);
    RxSpan span = rx_since(p, start);
    return parsed && check_exact(p, span) && check_code(p, *code, span);
}

bool rx_at_code_sequence(const RxParser *p)
{
    RxParser probe = *p;
    uint32_t code = 0;
    return RX_ALLOWS(p, CHARACTER_NAMES) && rx_accept_text(&probe, "\\N{U+") &&
           take_spaced_digits(&probe, 16, &code) > 0 && rx_peek(&probe) == '.';
}

/* code-sequence = "\N{U+" digits ("." digits)+ "}", which is how Perl prints a named sequence */
RxNode *rx_parse_code_sequence(RxParser *p)
{
    uint32_t start = p->at;
    rx_accept_text(p, "\\N{U+");
    RxNode *group = rx_new_group(p, RX_GROUP_PLAIN, start);
    RxNode *branch = rx_new_node(p, RX_NODE_BRANCH, p->at);
    if (!group || !branch || !rx_imply_unicode(p, group->span))
        return NULL;
    RxNode **link = &branch->child;
    do {
        uint32_t digits = p->at, code = 0;
        *link = parse_digits(p, 16, start, &code) ? rx_new_character(p, code, digits) : NULL;
        if (!*link)
            return NULL;
        (*link)->parent = branch;
        link = &(*link)->next;
    } while (rx_accept(p, '.'));
    branch->span.end = p->at;
    branch->parent = group;
    group->child = branch;
    group->span.end = p->at + 1;
    return rx_expect(p, '}', start) ? group : NULL;
}
