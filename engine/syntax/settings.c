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
    {"x", RX_EXTENDED, RX_TRAIT_EXTENDED_LETTER},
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
    {"U", RX_UCP | RX_UNICODE_CASE, RX_TRAIT_UNICODE_LETTERS},
    {"u", RX_UNICODE_CASE, RX_TRAIT_UNICODE_LETTERS},
    {"d", RX_UNIX_LINES, RX_TRAIT_UNICODE_LETTERS},
    {"c", 0, RX_TRAIT_UNICODE_LETTERS},
};

/* Letters of which a setting can have only one, and which cannot be turned off. */
static const struct {
    const char *letters, *listed;
    RxTrait trait;
} charsets[] = {
    {"adlu", "a, d, l and u", RX_TRAIT_CHARSET_LETTERS},
    {"auL", "a, u and L", RX_TRAIT_TEXT_KIND_LETTERS},
};

typedef struct {
    uint32_t start;
    RxOptionSet on, off;
    bool reset, after_hyphen;
    int charset; /* the letter from `charsets`, else 0 */
    bool double_a;
} Letters;

static bool fail_unknown_letter(RxParser *p, const Letters *letters)
{
    RxSpan span = rx_through_next(p, p->at);
    if (rx_is_letter(rx_peek(p))) {
        rx_fail(p, span, "\"%s\" is not an option letter", RX_SHOW(p, span));
        return rx_hint(p, "the usual ones are %s; a group that does not capture starts with (?:",
                       RX_ALLOWS(p, EXTENDED_LETTER) ? "i, m, s and x" : "i, m and s");
    }
    if (p->at > letters->start + 2)
        return rx_expect(p, ')', letters->start);
    span.start = letters->start;
    rx_fail(p, span, "no kind of group starts with %s", RX_SHOW(p, span));
    return rx_hint(p, "write \\( to match a parenthesis, or (\\? to start a group with a question "
                      "mark");
}

static bool has_letters(const RxFlavor *flavor, const char *letters)
{
    for (size_t i = 0; i < RX_COUNT_OF(spellings); i++)
        if (strcmp(spellings[i].letters, letters) == 0 &&
            (spellings[i].trait == RX_EVERY_FLAVOR || flavor->traits[spellings[i].trait]))
            return true;
    for (size_t i = 0; i < RX_COUNT_OF(charsets); i++)
        if (!letters[1] && strchr(charsets[i].letters, letters[0]) &&
            flavor->traits[charsets[i].trait])
            return true;
    return false;
}

/* `next` is next, and the flavor lacks it. */
static bool fail_letter(RxParser *p, const Letters *letters, const char *next)
{
    bool chosen[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] = next[0] && has_letters(rx_flavor_at(i), next);
    RxFlavorList others = rx_flavors_listed(chosen);
    if (others.count == 0)
        return fail_unknown_letter(p, letters);
    RxSpan span = {p->at, p->at + (uint32_t)strlen(next)};
    char what[64];
    snprintf(what, sizeof what, "the option (?%s)", next);
    rx_fail_lacking(p, span, what, others);
    return next[0] == 'x' && rx_hint(p, "take the white space and the comments out of the pattern");
}

static bool check_text_kind(RxParser *p, int letter, RxSpan span)
{
    bool bytes = !rx_option_on(p, RX_UTF);
    if (letter == 'u' && bytes)
        return rx_fail(p, span, "the option u is for text, and this is a pattern of bytes");
    return letter != 'L' || bytes ||
           rx_fail(p, span, "the option L is only for a pattern of bytes");
}

static bool parse_charset_letter(RxParser *p, Letters *letters, const char *listed)
{
    int letter = rx_peek(p);
    RxSpan span = rx_through_next(p, p->at);
    bool perls = RX_ALLOWS(p, CHARSET_LETTERS);
    if (letters->after_hyphen)
        return rx_fail(p, span,
                       "the option %c cannot be turned off, only replaced by another of %s", letter,
                       listed);
    if (letter == 'd' && letters->reset)
        return rx_fail(p, span, "(?^ already means d, and cannot be followed by it");
    bool again = letter == letters->charset && (!perls || (letter == 'a' && !letters->double_a));
    if (letters->charset && !again)
        return rx_fail(p, span, "a setting can have only one of %s",
                       perls ? "a, aa, d, l and u" : listed);
    letters->charset = letter;
    letters->double_a = again;
    p->at++;
    return perls || check_text_kind(p, letter, span);
}

static bool add_spelling(RxParser *p, Letters *letters, const char *text, RxOptionSet options)
{
    uint32_t start = p->at;
    rx_accept_text(p, text);
    if (text[0] == 'c' && !letters->after_hyphen && RX_ALLOWS(p, UNICODE_LETTERS)) {
        p->tree->departure = "rxdbg does not follow Java's (?c)";
        return rx_note(p, rx_since(p, start), RX_NOTE_IF_NOT_ASCII,
                       "rxdbg does not follow (?c), under which Java's classes also match a letter "
                       "and its accents as one composed character");
    }
    RxOptionSet *side = letters->after_hyphen ? &letters->off : &letters->on;
    if ((*side & options) && !RX_ALLOWS(p, REPEATED_LETTERS))
        return rx_fail(p, rx_since(p, start), "this setting already has the letter %s", text);
    *side |= options;
    return !(letters->on & letters->off) || RX_ALLOWS(p, EMPTY_SETTINGS) ||
           rx_fail(p, rx_since(p, start), "a setting cannot turn %s both on and off", text);
}

static bool parse_letter(RxParser *p, Letters *letters)
{
    bool paired_a = rx_peek(p) == 'a' && rx_is_one_of(rx_peek_at(p, 1), "DSWPT");
    for (size_t i = 0; i < RX_COUNT_OF(charsets) && !paired_a; i++)
        if (rx_is_one_of(rx_peek(p), charsets[i].letters) && rx_has_trait(p, charsets[i].trait))
            return parse_charset_letter(p, letters, charsets[i].listed);
    const char *lacking = NULL, alone[] = {(char)rx_peek(p), '\0'};
    for (size_t i = 0; i < RX_COUNT_OF(spellings); i++) {
        if (!rx_looking_at(p, spellings[i].letters))
            continue;
        if (rx_has_trait(p, spellings[i].trait))
            return add_spelling(p, letters, spellings[i].letters, spellings[i].options);
        lacking = lacking ? lacking : spellings[i].letters;
    }
    return fail_letter(p, letters, lacking ? lacking : alone);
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
    if ((letters->charset || letters->reset) && RX_ALLOWS(p, CHARSET_LETTERS)) {
        letters->on |= charset_options(p, letters);
        letters->off |= CHARSET_OPTIONS & p->mode.options & ~letters->on;
    } else if (letters->charset) {
        *(letters->charset == 'a' ? &letters->on : &letters->off) |= RX_ASCII;
    }
    if (letters->reset)
        letters->off |= RESET_OPTIONS & p->flavor->options & ~letters->on;
    letters->on &= ~letters->off;
}

/* Where gaps may stand between the letters, an x among them counts at once. */
static void skip_gap(RxParser *p, const Letters *letters)
{
    RxOptionSet outer = p->mode.options;
    p->mode.options = (outer | letters->on) & ~letters->off;
    rx_skip_inner_gap(p);
    p->mode.options = outer;
}

static bool check_has_letters(RxParser *p, const Letters *letters)
{
    RxSpan span = rx_through_next(p, letters->start);
    if (letters->after_hyphen && !letters->off && RX_ALLOWS(p, HYPHEN_NEEDS_LETTER))
        return rx_fail(p, span, "the hyphen in %s must be followed by a letter", RX_SHOW(p, span));
    return letters->on || letters->off || letters->charset || RX_ALLOWS(p, EMPTY_SETTINGS) ||
           rx_fail(p, span, "%s sets no option", RX_SHOW(p, span));
}

static bool parse_letters(RxParser *p, Letters *letters)
{
    letters->reset = rx_accept(p, '^');
    if (letters->reset &&
        !rx_require(p, RX_TRAIT_OPTION_RESET, rx_since(p, letters->start), "(?^ to reset options"))
        return false;
    for (skip_gap(p, letters); !rx_is_one_of(rx_peek(p), ":)"); skip_gap(p, letters)) {
        if (rx_peek(p) == RX_END)
            return rx_expect(p, ')', letters->start);
        if (!(rx_peek(p) == '-' ? parse_hyphen(p, letters) : parse_letter(p, letters)))
            return false;
    }
    if (!check_has_letters(p, letters))
        return false;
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

static bool hint_scoped(RxParser *p, RxSpan span, const char *otherwise)
{
    RxSpan opener = {span.start, span.end - 1};
    return rx_hint(p, "write %s:...) round the part that it is for%s", RX_SHOW(p, opener),
                   otherwise);
}

/* A setting that is not the opener of a group. */
static bool check_bare(RxParser *p, const Letters *letters, RxSpan span)
{
    if (!rx_require(p, RX_TRAIT_BARE_SETTINGS, span, "settings that stand by themselves"))
        return hint_scoped(p, span,
                           letters->after_hyphen ? "" : ", or give the whole pattern that flag");
    if (!RX_ALLOWS(p, SETTINGS_ONLY_FIRST))
        return true;
    if (letters->after_hyphen) {
        rx_fail(p, span, "in the %s flavor, only a group can turn an option off", p->flavor->name);
        return hint_scoped(p, span, "");
    }
    if (p->past_start || p->depth > 0) {
        rx_fail(p, span, "in the %s flavor, %s must come first in the pattern", p->flavor->name,
                RX_SHOW(p, span));
        return hint_scoped(p, span, ", or move it to the start");
    }
    bool clashes = letters->charset == 'a' ? p->text_kind && p->text_kind != 'a'
                                           : letters->charset && rx_option_on(p, RX_ASCII);
    p->text_kind = letters->charset ? letters->charset : p->text_kind;
    return !clashes ||
           rx_fail(p, span, "the whole pattern can have only one of the options a, u and L");
}

RxNode *rx_parse_setting(RxParser *p, uint32_t start)
{
    Letters letters = {.start = start};
    if (!parse_letters(p, &letters))
        return NULL;
    if (rx_accept(p, ':'))
        return parse_option_group(p, &letters);
    p->at++;
    if (!check_bare(p, &letters, rx_since(p, start)))
        return NULL;
    RxNode *node = rx_new_node(p, RX_NODE_SETTING, start);
    if (!node)
        return NULL;
    node->setting.on = letters.on;
    node->setting.off = letters.off;
    return put_in_force(p, node) ? node : NULL;
}
