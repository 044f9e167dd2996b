/* Characters given by their code or name: \101, \o{101}, \x41, \x{41}, \cA and \N{...}. */
#include "engine/syntax/parser.h"
#include "engine/unicode/property.h"

static bool check_code(RxParser *p, uint32_t code, RxSpan span)
{
    if (RX_ALLOWS(p, ANY_CODE))
        return code <= RX_MAX_BYTE || rx_imply_unicode(p, span);
    if (code > RX_MAX_CODE_POINT)
        return rx_fail(p, span, "%s is beyond the last Unicode character, \\x{10FFFF}",
                       RX_SHOW(p, span));
    if (code > rx_max_code(p->mode.options)) {
        rx_fail(p, span, "%s does not fit in a byte", RX_SHOW(p, span));
        return rx_hint(p, "characters above \\xFF need the option utf");
    }
    if (!rx_is_surrogate(code))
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

static bool parse_hex(RxParser *p, uint32_t start, uint32_t *code)
{
    if (RX_ALLOWS(p, BRACED_CODES) && rx_accept(p, '{'))
        return parse_braced_digits(p, 16, start, code);
    return rx_take_digits(p, 16, 2, code) > 0 || !RX_ALLOWS(p, HEX_NEEDS_DIGIT) ||
           fail_digits(p, 16, start);
}

static bool parse_braced_octal(RxParser *p, uint32_t start, uint32_t *code)
{
    if (rx_accept(p, '{'))
        return parse_braced_digits(p, 8, start, code);
    return rx_fail(p, rx_since(p, start), "\\o must be followed by braces, as in \\o{101}");
}

static uint32_t parse_octal(RxParser *p)
{
    uint32_t code = 0;
    if (rx_take_digits(p, 8, 3, &code) == 0 && !RX_ALLOWS(p, NUL_BEFORE_EIGHT))
        return rx_take_character(p);
    return RX_ALLOWS(p, OCTAL_WRAPS) ? code & RX_MAX_BYTE : code;
}

static bool parse_control(RxParser *p, uint32_t start, uint32_t *code)
{
    int letter = rx_peek(p);
    if (letter < ' ' || letter > '~' || (letter == '{' && !RX_ALLOWS(p, BRACE_AFTER_ESCAPE)))
        return rx_fail(p, rx_through_next(p, start),
                       "\\c must be followed by a control character's letter, as in \\cM");
    p->at++;
    *code = (uint32_t)(rx_is_lower(letter) ? letter - 'a' + 'A' : letter) ^ 0x40;
    return true;
}

static bool parse_character_name(RxParser *p, uint32_t start, uint32_t *code)
{
    RxText name = {0};
    rx_take_until(p, '}', &name);
    if (!rx_require(p, RX_TRAIT_CHARACTER_NAMES, rx_through_next(p, start),
                    "characters by name, \\N{NAME}"))
        return rx_hint(p, "write the character itself, or its code as in \\x{E9}");
    if (!rx_expect(p, '}', start))
        return false;
    while (name.length > 0 && rx_is_one_of(name.data[name.length - 1], " \t"))
        name.length--;
    return rx_character_named(name, code) ||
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
    else if (rx_accept_text(p, "N{"))
        parsed = parse_named(p, start, code);
    else
        *code = parse_octal(p);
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
