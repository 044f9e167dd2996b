/* setting = "(?" "^"? letter* ("-" letter*)? (")" | ":" body) */
#include <stdio.h>

#include "engine/syntax/parser.h"

enum {
    BOTH_EXTENDED = RX_EXTENDED | RX_EXTENDED_MORE,
    ALL_ASCII = RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW | RX_ASCII_POSIX | RX_ASCII_DIGIT,
    CHARSET_OPTIONS = RX_UCP | ALL_ASCII | RX_CASELESS_RESTRICT,
    RESET_OPTIONS = RX_IMS_OPTIONS | BOTH_EXTENDED | RX_NO_AUTO_CAPTURE | RX_CASELESS_RESTRICT,
};

/* Where one spelling starts another, the longer comes first. */
static const struct {
    const char *letters;
    RxOptionSet options;
    RxTrait trait;
} spellings[] = {
    {"i", RX_CASELESS, RX_EVERY_FLAVOR},
    {"m", RX_MULTILINE, RX_EVERY_FLAVOR},
    {"s", RX_DOTALL, RX_EVERY_FLAVOR},
    {"xx", BOTH_EXTENDED, RX_TRAIT_DOUBLE_X},
    {"x", RX_EXTENDED, RX_EVERY_FLAVOR},
    {"n", RX_NO_AUTO_CAPTURE, RX_TRAIT_NO_CAPTURE_LETTER},
    {"U", RX_UNGREEDY, RX_TRAIT_UNGREEDY_LETTER},
    {"X", RX_EXTRA, RX_TRAIT_EXTRA_LETTER},
    {"J", RX_DUPNAMES, RX_TRAIT_DUPNAMES_LETTER},
    {"r", RX_CASELESS_RESTRICT, RX_TRAIT_ASCII_LETTERS},
    {"aD", RX_ASCII_BSD, RX_TRAIT_ASCII_LETTERS},
    {"aS", RX_ASCII_BSS, RX_TRAIT_ASCII_LETTERS},
    {"aW", RX_ASCII_BSW, RX_TRAIT_ASCII_LETTERS},
    {"aP", RX_ASCII_POSIX | RX_ASCII_DIGIT, RX_TRAIT_ASCII_LETTERS},
    {"aT", RX_ASCII_DIGIT, RX_TRAIT_ASCII_LETTERS},
    {"a", ALL_ASCII, RX_TRAIT_ASCII_LETTERS},
    {"p", 0, RX_TRAIT_OPERATOR_LETTERS},
    {"g", 0, RX_TRAIT_OPERATOR_LETTERS},
    {"c", 0, RX_TRAIT_OPERATOR_LETTERS},
    {"o", 0, RX_TRAIT_OPERATOR_LETTERS},
};

typedef struct {
    uint32_t start;
    RxOptionSet on, off;
    bool reset, after_hyphen;
    int charset; /* Perl's a, d, l or u, else 0 */
    bool double_a;
} Letters;

static bool fail_unknown_letter(RxParser *p, const Letters *letters)
{
    RxSpan span = rx_through_next(p, p->at);
    if (rx_is_letter(rx_peek(p))) {
        rx_fail(p, span, "\"%s\" is not an option letter", RX_SHOW(p, span));
        return rx_hint(p, "the usual ones are i, m, s and x; a group that does not capture starts "
                          "with (?:");
    }
    if (p->at > letters->start + 2)
        return rx_expect(p, ')', letters->start);
    span.start = letters->start;
    rx_fail(p, span, "no kind of group starts with %s", RX_SHOW(p, span));
    return rx_hint(p, "write \\( to match a parenthesis, or (\\? to start a group with a question "
                      "mark");
}

/* `letters` are next, and only flavors with the trait have them. */
static bool fail_letter(RxParser *p, const char *letters, RxTrait trait)
{
    char what[64];
    snprintf(what, sizeof what, "the option (?%s)", letters);
    bool in_both_families = strcmp(letters, "a") == 0;
    RxFlavorList others =
        in_both_families ? rx_flavors_with_options(ALL_ASCII) : rx_flavors_with_trait(trait);
    return rx_fail_lacking(p, (RxSpan){p->at, p->at + (uint32_t)strlen(letters)}, what, others);
}

static bool parse_charset_letter(RxParser *p, Letters *letters)
{
    int letter = rx_peek(p);
    RxSpan span = rx_through_next(p, p->at);
    if (!RX_ALLOWS(p, CHARSET_LETTERS))
        return fail_letter(p, RX_SHOW(p, span), RX_TRAIT_CHARSET_LETTERS);
    if (letters->after_hyphen)
        return rx_fail(p, span,
                       "the option %c cannot be turned off, only replaced by another of "
                       "a, d, l and u",
                       letter);
    if (letter == 'd' && letters->reset)
        return rx_fail(p, span, "(?^ already means d, and cannot be followed by it");
    bool second_a = letter == 'a' && letters->charset == 'a' && !letters->double_a;
    if (letters->charset && !second_a)
        return rx_fail(p, span, "a setting can have only one of a, aa, d, l and u");
    letters->charset = letter;
    letters->double_a = second_a;
    p->at++;
    return true;
}

static bool parse_letter(RxParser *p, Letters *letters)
{
    bool lone_a = rx_peek(p) == 'a' && !rx_is_one_of(rx_peek_at(p, 1), "DSWPT");
    if (rx_is_one_of(rx_peek(p), "dlu") || (lone_a && RX_ALLOWS(p, CHARSET_LETTERS)))
        return parse_charset_letter(p, letters);
    size_t lacking = RX_COUNT_OF(spellings);
    for (size_t i = 0; i < RX_COUNT_OF(spellings); i++) {
        if (!rx_looking_at(p, spellings[i].letters))
            continue;
        if (rx_has_trait(p, spellings[i].trait)) {
            *(letters->after_hyphen ? &letters->off : &letters->on) |= spellings[i].options;
            return rx_accept_text(p, spellings[i].letters);
        }
        lacking = RX_MIN(lacking, i);
    }
    if (lacking < RX_COUNT_OF(spellings))
        return fail_letter(p, spellings[lacking].letters, spellings[lacking].trait);
    return fail_unknown_letter(p, letters);
}

static bool parse_hyphen(RxParser *p, Letters *letters)
{
    RxSpan span = rx_through_next(p, p->at);
    if (letters->reset)
        return rx_fail(p, span, "(?^ has already turned the options off, so no hyphen can follow");
    if (letters->after_hyphen && !RX_ALLOWS(p, MANY_HYPHENS))
        return rx_fail(p, span, "a setting can have only one hyphen");
    letters->after_hyphen = true;
    p->at++;
    return true;
}

static RxOptionSet charset_options(const RxParser *p, const Letters *letters)
{
    if (letters->charset == 'a')
        return RX_UCP | ALL_ASCII | (letters->double_a ? RX_CASELESS_RESTRICT : 0);
    if (letters->charset == 'u')
        return RX_UCP;
    return letters->charset == 'l' ? 0 : p->implied;
}

/* Adds what the letters imply, and leaves no option both on and off. */
static void settle(const RxParser *p, Letters *letters)
{
    if ((letters->on & BOTH_EXTENDED) == RX_EXTENDED || (letters->off & RX_EXTENDED))
        letters->off |= RX_EXTENDED_MORE & (p->mode.options | letters->on);
    if (letters->charset || (letters->reset && RX_ALLOWS(p, CHARSET_LETTERS))) {
        letters->on |= charset_options(p, letters);
        letters->off |= CHARSET_OPTIONS & p->mode.options & ~letters->on;
    }
    if (letters->reset)
        letters->off |= RESET_OPTIONS & p->flavor->options & ~letters->on;
    letters->on &= ~letters->off;
}

static bool parse_letters(RxParser *p, Letters *letters)
{
    letters->reset = rx_accept(p, '^');
    if (letters->reset &&
        !rx_require(p, RX_TRAIT_OPTION_RESET, rx_since(p, letters->start), "(?^ to reset options"))
        return false;
    while (!rx_is_one_of(rx_peek(p), ":)")) {
        if (rx_peek(p) == RX_END)
            return rx_expect(p, ')', letters->start);
        if (!(rx_peek(p) == '-' ? parse_hyphen(p, letters) : parse_letter(p, letters)))
            return false;
    }
    settle(p, letters);
    return true;
}

static RxNode *parse_option_group(RxParser *p, const Letters *letters)
{
    RxNode *group = rx_new_group(p, RX_GROUP_PLAIN, letters->start);
    if (!group)
        return NULL;
    RxOptionSet effective = RX_ALLOWS(p, GROUP_SETS_ANY_OPTION) ? ~(RxOptionSet)0 : RX_IMS_OPTIONS;
    RxOptionSet on = letters->on & effective, off = letters->off & effective;
    RxParseMode inner = p->mode;
    if ((on || off) && !rx_apply_setting(p, &inner, group->span, on, off))
        return NULL;
    return rx_parse_body(p, group, group->span, inner) ? group : NULL;
}

static bool put_in_force(RxParser *p, const RxNode *node)
{
    RxOptionSet on = node->setting.on, off = node->setting.off;
    if (!on && !off)
        return true;
    if (p->depth == 0 && RX_ALLOWS(p, SETTING_COVERS_PATTERN)) {
        if (p->second_pass)
            return true;
        if (!rx_apply_everywhere(p, node->span, on, off))
            return false;
    }
    RxParseMode mode = p->mode;
    return rx_apply_setting(p, &mode, node->span, on, off) && rx_enter_mode(p, mode);
}

RxNode *rx_parse_setting(RxParser *p, uint32_t start)
{
    Letters letters = {.start = start};
    if (!parse_letters(p, &letters))
        return NULL;
    if (rx_accept(p, ':'))
        return parse_option_group(p, &letters);
    p->at++;
    RxNode *node = rx_new_node(p, RX_NODE_SETTING, start);
    if (!node)
        return NULL;
    node->setting.on = letters.on;
    node->setting.off = letters.off;
    return put_in_force(p, node) ? node : NULL;
}
