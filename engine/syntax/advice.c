/* What to write in place of a construct that the flavor lacks. The first row that fits is used. */
#include "engine/syntax/parser.h"

#define ANY RX_EVERY_FLAVOR

static const struct {
    RxTrait lacking, given;
    const char *advice;
} constructs[] = {
    {RX_TRAIT_ATOMIC_GROUPS, ANY, "a lookahead and a back reference do the same: (?=(...))\\1"},
    {RX_TRAIT_POSSESSIVE_QUANTIFIERS, ANY,
     "a lookahead and a back reference do the same: (?=(a+))\\1 in place of a++"},
    {RX_TRAIT_ANGLE_NAMES, RX_TRAIT_P_NAMES, "write (?P<name>...)"},
    {RX_TRAIT_P_NAMES, RX_TRAIT_ANGLE_NAMES, "write (?<name>...), and \\k<name> to refer to it"},
    {RX_TRAIT_QUOTED_NAMES, RX_TRAIT_ANGLE_NAMES,
     "write (?<name>...), and \\k<name> to refer to it"},
    {RX_TRAIT_QUOTED_NAMES, RX_TRAIT_P_NAMES, "write (?P<name>...)"},
    {RX_TRAIT_CONDITIONS, ANY,
     "write the two cases as alternatives: (?:ab|c) in place of (a)?(?(1)b|c)"},
    {RX_TRAIT_COMMENT_GROUPS, RX_TRAIT_EXTENDED_LETTER,
     "after (?x), a # starts a comment that runs to the end of the line"},
    {RX_TRAIT_COMMENT_GROUPS, ANY, "put the comment in the code beside the pattern"},
    {RX_TRAIT_BRANCH_RESET, ANY, "write (?:...), and use whichever of its groups has matched"},
    {RX_TRAIT_GROUP_CALLS, RX_TRAIT_WHOLE_RECURSION, "(?R) calls the whole pattern"},
    {RX_TRAIT_GROUP_CALLS, ANY, "write the group's pattern out again"},
    {RX_TRAIT_WHOLE_RECURSION, ANY,
     "write out as many levels as are needed, or count them in code"},
    {RX_TRAIT_BRACED_HEX, RX_TRAIT_EIGHT_DIGIT_CODES, "write \\xE9, \\u20AC or \\U0001F600"},
    {RX_TRAIT_BRACED_HEX, RX_TRAIT_BRACED_HEX, "write \\x{1F600}"},
    {RX_TRAIT_BRACED_HEX, RX_TRAIT_FOUR_DIGIT_CODES,
     "write \\xE9, \\u20AC, or with the flag u \\u{1F600}"},
    {RX_TRAIT_BRACED_HEX, ANY, "write two digits, as in \\xE9"},
    {RX_TRAIT_POSIX_CLASSES, RX_TRAIT_PREFIXED_PROPERTIES,
     "write \\p{Alpha}, \\p{Digit} and so on"},
    {RX_TRAIT_POSIX_CLASSES, ANY, "write ranges, such as [A-Za-z] or [0-9]"},
    {RX_TRAIT_SET_EXPRESSIONS, RX_TRAIT_NESTED_CLASSES,
     "classes nest and intersect: [a-z&&[^aeiou]]"},
    {RX_TRAIT_SET_EXPRESSIONS, RX_TRAIT_LEGACY_ESCAPES,
     "with the flag v, classes subtract and intersect: [[a-z]--[aeiou]]"},
    {RX_TRAIT_LOOKBEHIND_REFERENCES, ANY, "match that text in the ordinary way instead"},
};

static const struct {
    const char *letters;
    RxTrait given;
    const char *advice;
} escapes[] = {
    {"A", ANY, "write ^ for the start of the subject"},
    {"z", RX_TRAIT_CAPITAL_Z_IS_END,
     "write \\Z, which means the same; Python has \\z from 3.14 on"},
    {"zZ", ANY, "write $ for the end of the subject"},
    {"G", RX_TRAIT_LEGACY_ESCAPES,
     "the flag y (--prefix) makes a match start where the last one ended"},
    {"G", RX_TRAIT_P_NAMES, "match() with a position (--prefix) starts just there"},
    {"QE", ANY, "put a backslash before each special character"},
    {"h", ANY, "write [ \\t] for a space or a tab"},
    {"H", ANY, "write [^ \\t] for anything but a space or a tab"},
    {"V", ANY, "write [^\\n\\r] for anything but a line break"},
    {"R", ANY, "write (?:\\r\\n|\\n|\\r) for a line break"},
    {"N", ANY, "write [^\\n] for anything but a line feed"},
    {"K", ANY, "put what comes before it in a lookbehind, or capture what follows it"},
    {"X", RX_TRAIT_EXACT_PROPERTIES,
     "with the flag u, \\P{M}\\p{M}* is a character and its accents"},
    {"pP", RX_TRAIT_EXACT_PROPERTIES, "add the flag u to ask about Unicode properties"},
    {"pP", RX_TRAIT_UTF_IMPLIES_UCP,
     "\\w and \\d know Unicode, and [^\\W\\d_] is nearly any letter"},
    {"k", RX_TRAIT_NAMED_REFERENCE_ESCAPE, "it is a back reference only if some group has a name"},
    {"gk", RX_TRAIT_P_NAMES, "refer to a group with \\1 or (?P=name)"},
    {"g", RX_TRAIT_NAMED_REFERENCE_ESCAPE, "refer to a group with \\1 or \\k<name>"},
    {"a", ANY, "write \\x07 for the bell character"},
    {"e", ANY, "write \\x1B for the escape character"},
    {"co", ANY, "write the character's code in hexadecimal, as in \\x0D"},
    {"u", RX_TRAIT_LEGACY_ESCAPES,
     "write four digits, as in \\u00E9, or add the flag u for \\u{1F600}"},
    {"x", RX_TRAIT_LEGACY_ESCAPES, "write two digits, as in \\xE9, or four after \\u"},
    {"U", RX_TRAIT_LEGACY_ESCAPES, "with the flag u, write \\u{1F600}"},
    {"U", RX_TRAIT_BRACED_HEX, "write \\x{1F600}"},
};

const char *rx_advice_on_trait(const RxParser *p, RxTrait trait)
{
    for (size_t i = 0; i < RX_COUNT_OF(constructs); i++)
        if (constructs[i].lacking == trait && rx_has_trait(p, constructs[i].given))
            return constructs[i].advice;
    return NULL;
}

const char *rx_advice_on_escape(const RxParser *p, int letter)
{
    for (size_t i = 0; i < RX_COUNT_OF(escapes); i++)
        if (rx_is_one_of(letter, escapes[i].letters) && rx_has_trait(p, escapes[i].given))
            return escapes[i].advice;
    return NULL;
}
