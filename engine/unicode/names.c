/* \N{NAME}. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/unicode/property.h"
#include "engine/unicode/ucd.h"

/* The most used of Unicode's aliases for control and format characters, which ICU leaves out. */
static const struct {
    uint16_t code;
    const char *names[4];
} aliases[] = {
    {0x00, {"NUL", "NULL"}},
    {0x07, {"BEL", "ALERT"}},
    {0x08, {"BS", "BACKSPACE"}},
    {0x09, {"HT", "TAB", "CHARACTER TABULATION", "HORIZONTAL TABULATION"}},
    {0x0A, {"LF", "LINE FEED", "LINE FEED (LF)", "NEW LINE"}},
    {0x0B, {"VT", "LINE TABULATION", "VERTICAL TABULATION"}},
    {0x0C, {"FF", "FORM FEED", "FORM FEED (FF)"}},
    {0x0D, {"CR", "CARRIAGE RETURN", "CARRIAGE RETURN (CR)"}},
    {0x1B, {"ESC", "ESCAPE"}},
    {0x20, {"SP"}},
    {0x7F, {"DEL", "DELETE"}},
    {0x85, {"NEL", "NEXT LINE", "NEXT LINE (NEL)"}},
    {0xA0, {"NBSP"}},
    {0xAD, {"SHY"}},
    {0x200B, {"ZWSP"}},
    {0x200C, {"ZWNJ"}},
    {0x200D, {"ZWJ"}},
    {0x200E, {"LRM"}},
    {0x200F, {"RLM"}},
    {0x202F, {"NNBSP"}},
    {0x2060, {"WJ"}},
    {0xFEFF, {"BOM", "BYTE ORDER MARK", "ZWNBSP"}},
};

static bool find_alias(const char *name, uint32_t *code)
{
    for (size_t i = 0; i < RX_COUNT_OF(aliases); i++) {
        for (size_t j = 0; j < RX_COUNT_OF(aliases[i].names) && aliases[i].names[j]; j++) {
            if (strcasecmp(name, aliases[i].names[j]) == 0) {
                *code = aliases[i].code;
                return true;
            }
        }
    }
    return false;
}

/* ICU ignores the name's case. */
static bool find_in_icu(const char *name, uint32_t *code)
{
    static const UCharNameChoice choices[] = {U_UNICODE_CHAR_NAME, U_CHAR_NAME_ALIAS};
    for (size_t i = 0; i < RX_COUNT_OF(choices); i++) {
        UErrorCode status = U_ZERO_ERROR;
        UChar32 found = u_charFromName(choices[i], name, &status);
        if (U_SUCCESS(status)) {
            *code = (uint32_t)found;
            return true;
        }
    }
    return false;
}

/* "greek:Sigma" is short for GREEK CAPITAL LETTER SIGMA, and "greek:sigma" for the small one. */
static bool find_short(const char *script, const char *letter, uint32_t *code)
{
    char name[2 * RX_UCD_NAME_SIZE + 32];
    bool capital = strpbrk(letter, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    snprintf(name, sizeof name, "%s %s LETTER %s", script, capital ? "CAPITAL" : "SMALL", letter);
    if (find_in_icu(name, code))
        return true;
    snprintf(name, sizeof name, "%s LETTER %s", script, letter);
    return find_in_icu(name, code);
}

/* Ideographs and Hangul syllables have names that are worked out, and private characters none. */
static bool lacks_listed_name(uint32_t code)
{
    UChar32 character = (UChar32)code;
    UBlockCode block = ublock_getCode(character);
    bool is_ideograph = block == UBLOCK_TANGUT || block == UBLOCK_TANGUT_SUPPLEMENT ||
                        (u_hasBinaryProperty(character, UCHAR_UNIFIED_IDEOGRAPH) &&
                         block != UBLOCK_CJK_COMPATIBILITY_IDEOGRAPHS);
    return u_isdefined(character) && (is_ideograph || block == UBLOCK_HANGUL_SYLLABLES ||
                                      (U_GET_GC_MASK(character) & (U_GC_CO_MASK | U_GC_CS_MASK)));
}

/* Java calls those by their block and code, as in HANGUL SYLLABLES AC00. */
static bool find_by_block(char *name, uint32_t *code)
{
    char *space = strrchr(name, ' '), *end = NULL;
    unsigned long number = space ? strtoul(space + 1, &end, 16) : 0;
    if (!space || *end || number > RX_MAX_CODE_POINT)
        return false;
    *space = '\0';
    *code = (uint32_t)number;
    return lacks_listed_name(*code) &&
           u_getPropertyValueEnum(UCHAR_BLOCK, name) == ublock_getCode((UChar32)*code);
}

static bool copy_name(RxText name, char text[RX_UCD_NAME_SIZE])
{
    if (name.length == 0 || name.length >= RX_UCD_NAME_SIZE || memchr(name.data, '\0', name.length))
        return false;
    memcpy(text, name.data, name.length);
    text[name.length] = '\0';
    return true;
}

bool rx_character_plainly_named(RxText name, const RxFlavor *flavor, uint32_t *code)
{
    char text[RX_UCD_NAME_SIZE];
    if (!copy_name(name, text))
        return false;
    bool found = find_alias(text, code) || find_in_icu(text, code);
    if (RX_HAS(flavor, BLOCKS_NAME_CHARACTERS))
        found = found ? !lacks_listed_name(*code) : find_by_block(text, code);
    return found && !rx_ucd_is_newer(*code, flavor);
}

bool rx_character_named(RxText name, uint32_t *code)
{
    char text[RX_UCD_NAME_SIZE];
    if (!copy_name(name, text))
        return false;
    char *colon = strchr(text, ':');
    if (colon) {
        *colon = '\0';
        return find_short(text, colon + 1, code);
    }
    return !strpbrk(text, "abcdefghijklmnopqrstuvwxyz") &&
           (find_alias(text, code) || find_in_icu(text, code));
}
