/* Grapheme clusters by Unicode Standard Annex 29. ICU's break iterator cannot serve here: the
 * flavors follow different versions of the rules, and \X may start inside a cluster. */
#include "engine/unicode/cursor.h"
#include "engine/unicode/segments.h"
#include "engine/unicode/ucd.h"

/* The version of Unicode that brought prepended characters, and made tags extend a cluster. */
#define PREPEND_VERSION 9
/* Deeper than this into a row of flags, \X trusts that it starts between two. That keeps a scan of
 * the row linear. */
#define MAX_FLAG_LOOKBACK 256

static UGraphemeClusterBreak class_of(uint32_t code, const RxFlavor *flavor)
{
    UChar32 character = (UChar32)code;
    UGraphemeClusterBreak class =
        (UGraphemeClusterBreak)u_getIntPropertyValue(character, UCHAR_GRAPHEME_CLUSTER_BREAK);
    if (class == U_GCB_OTHER || rx_ucd_is_newer(code, flavor))
        return U_GCB_OTHER;
    if (!RX_HAS(flavor, EMOJI_SEQUENCES) && u_hasBinaryProperty(character, UCHAR_EMOJI_MODIFIER))
        return U_GCB_OTHER;
    bool is_tag = code >= 0xE0020 && code <= 0xE007F;
    if (RX_TRAIT_VALUE(flavor, UNICODE_VERSION) < PREPEND_VERSION &&
        (class == U_GCB_PREPEND || is_tag))
        return u_charType(character) == U_FORMAT_CHAR ? U_GCB_CONTROL : U_GCB_OTHER;
    return class;
}

static bool is_control(UGraphemeClusterBreak class)
{
    return class == U_GCB_CONTROL || class == U_GCB_CR || class == U_GCB_LF;
}

/* The rules that need no more than the two neighbours. */
static bool pair_joins(UGraphemeClusterBreak left, UGraphemeClusterBreak right)
{
    if (is_control(left) || is_control(right))
        return left == U_GCB_CR && right == U_GCB_LF;
    if (right == U_GCB_EXTEND || right == U_GCB_ZWJ || right == U_GCB_SPACING_MARK)
        return true;
    switch (left) {
    case U_GCB_PREPEND:
        return true;
    case U_GCB_L:
        return right == U_GCB_L || right == U_GCB_V || right == U_GCB_LV || right == U_GCB_LVT;
    case U_GCB_V:
    case U_GCB_LV:
        return right == U_GCB_V || right == U_GCB_T;
    case U_GCB_T:
    case U_GCB_LVT:
        return right == U_GCB_T;
    default:
        return false;
    }
}

static bool odd_flag_letters_before(RxText text, uint32_t at)
{
    uint32_t count = 0;
    while (at > 0 && u_hasBinaryProperty((UChar32)rx_read_previous(text, &at, true),
                                         UCHAR_REGIONAL_INDICATOR))
        if (++count == MAX_FLAG_LOOKBACK)
            return true;
    return count % 2 == 1;
}

static bool is_pictograph(uint32_t code)
{
    return code > 0x7F && u_hasBinaryProperty((UChar32)code, UCHAR_EXTENDED_PICTOGRAPHIC);
}

uint32_t rx_grapheme_end(RxText text, uint32_t at, bool utf, const RxFlavor *flavor)
{
    uint32_t code = rx_read_next(text, &at, utf);
    if (code <= 0x7F && code != '\r' && (at == text.length || (uint8_t)text.data[at] <= 0x7F))
        return at;

    bool loose_emoji = RX_HAS(flavor, PICTOGRAPH_RUNS);
    bool in_emoji = is_pictograph(code); /* only extenders have come since a pictograph */
    bool any_joiner = in_emoji && RX_HAS(flavor, EMOJI_JOIN_LOOSELY);
    bool awaits_emoji = in_emoji && loose_emoji, flag_done = false;
    UGraphemeClusterBreak left = class_of(code, flavor);
    for (uint32_t next = at; at < text.length; at = next) {
        code = rx_read_next(text, &next, utf);
        UGraphemeClusterBreak right = class_of(code, flavor);
        bool pictograph = is_pictograph(code);
        if (left == U_GCB_REGIONAL_INDICATOR && right == left) {
            if (RX_HAS(flavor, FLAG_PAIRS) && (flag_done || !odd_flag_letters_before(text, at)))
                break;
            flag_done = true;
        } else if (!(awaits_emoji && pictograph && RX_HAS(flavor, EMOJI_SEQUENCES)) &&
                   !pair_joins(left, right)) {
            break;
        }
        bool joiner = (in_emoji || any_joiner) && right == U_GCB_ZWJ;
        in_emoji = pictograph || (in_emoji && right == U_GCB_EXTEND) || (joiner && loose_emoji);
        awaits_emoji = loose_emoji ? in_emoji : joiner;
        left = right;
    }
    return at;
}
