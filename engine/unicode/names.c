/* \N{NAME}. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/unicode/property.h"
#include "engine/unicode/ucd.h"

/* Unicode's aliases for control and format characters, which ICU leaves out. */
static const struct {
    uint16_t code;
    const char *names;
} aliases[] = {
    {0x00, "NULL,NUL"},
    {0x01, "START OF HEADING,SOH"},
    {0x02, "START OF TEXT,STX"},
    {0x03, "END OF TEXT,ETX"},
    {0x04, "END OF TRANSMISSION,EOT"},
    {0x05, "ENQUIRY,ENQ"},
    {0x06, "ACKNOWLEDGE,ACK"},
    {0x07, "ALERT,BEL"},
    {0x08, "BACKSPACE,BS"},
    {0x09, "CHARACTER TABULATION,HORIZONTAL TABULATION,HT,TAB"},
    {0x0A, "LINE FEED,NEW LINE,END OF LINE,LF,NL,EOL,LINE FEED (LF)"},
    {0x0B, "LINE TABULATION,VERTICAL TABULATION,VT"},
    {0x0C, "FORM FEED,FF,FORM FEED (FF)"},
    {0x0D, "CARRIAGE RETURN,CR,CARRIAGE RETURN (CR)"},
    {0x0E, "SHIFT OUT,LOCKING-SHIFT ONE,SO"},
    {0x0F, "SHIFT IN,LOCKING-SHIFT ZERO,SI"},
    {0x10, "DATA LINK ESCAPE,DLE"},
    {0x11, "DEVICE CONTROL ONE,DC1"},
    {0x12, "DEVICE CONTROL TWO,DC2"},
    {0x13, "DEVICE CONTROL THREE,DC3"},
    {0x14, "DEVICE CONTROL FOUR,DC4"},
    {0x15, "NEGATIVE ACKNOWLEDGE,NAK"},
    {0x16, "SYNCHRONOUS IDLE,SYN"},
    {0x17, "END OF TRANSMISSION BLOCK,ETB"},
    {0x18, "CANCEL,CAN"},
    {0x19, "END OF MEDIUM,EOM"},
    {0x1A, "SUBSTITUTE,SUB"},
    {0x1B, "ESCAPE,ESC"},
    {0x1C, "INFORMATION SEPARATOR FOUR,FILE SEPARATOR,FS"},
    {0x1D, "INFORMATION SEPARATOR THREE,GROUP SEPARATOR,GS"},
    {0x1E, "INFORMATION SEPARATOR TWO,RECORD SEPARATOR,RS"},
    {0x1F, "INFORMATION SEPARATOR ONE,UNIT SEPARATOR,US"},
    {0x20, "SP"},
    {0x7F, "DELETE,DEL"},
    {0x80, "PADDING CHARACTER,PAD"},
    {0x81, "HIGH OCTET PRESET,HOP"},
    {0x82, "BREAK PERMITTED HERE,BPH"},
    {0x83, "NO BREAK HERE,NBH"},
    {0x84, "INDEX,IND"},
    {0x85, "NEXT LINE,NEL,NEXT LINE (NEL)"},
    {0x86, "START OF SELECTED AREA,SSA"},
    {0x87, "END OF SELECTED AREA,ESA"},
    {0x88, "CHARACTER TABULATION SET,HORIZONTAL TABULATION SET,HTS"},
    {0x89, "CHARACTER TABULATION WITH JUSTIFICATION,HORIZONTAL TABULATION WITH JUSTIFICATION,HTJ"},
    {0x8A, "LINE TABULATION SET,VERTICAL TABULATION SET,VTS"},
    {0x8B, "PARTIAL LINE FORWARD,PARTIAL LINE DOWN,PLD"},
    {0x8C, "PARTIAL LINE BACKWARD,PARTIAL LINE UP,PLU"},
    {0x8D, "REVERSE LINE FEED,REVERSE INDEX,RI"},
    {0x8E, "SINGLE SHIFT TWO,SINGLE-SHIFT-2,SS2"},
    {0x8F, "SINGLE SHIFT THREE,SINGLE-SHIFT-3,SS3"},
    {0x90, "DEVICE CONTROL STRING,DCS"},
    {0x91, "PRIVATE USE ONE,PRIVATE USE-1,PU1"},
    {0x92, "PRIVATE USE TWO,PRIVATE USE-2,PU2"},
    {0x93, "SET TRANSMIT STATE,STS"},
    {0x94, "CANCEL CHARACTER,CCH"},
    {0x95, "MESSAGE WAITING,MW"},
    {0x96, "START OF GUARDED AREA,START OF PROTECTED AREA,SPA"},
    {0x97, "END OF GUARDED AREA,END OF PROTECTED AREA,EPA"},
    {0x98, "START OF STRING,SOS"},
    {0x99, "SINGLE GRAPHIC CHARACTER INTRODUCER,SGC"},
    {0x9A, "SINGLE CHARACTER INTRODUCER,SCI"},
    {0x9B, "CONTROL SEQUENCE INTRODUCER,CSI"},
    {0x9C, "STRING TERMINATOR,ST"},
    {0x9D, "OPERATING SYSTEM COMMAND,OSC"},
    {0x9E, "PRIVACY MESSAGE,PM"},
    {0x9F, "APPLICATION PROGRAM COMMAND,APC"},
    {0xA0, "NBSP"},
    {0xAD, "SHY"},
    {0x34F, "CGJ"},
    {0x61C, "ALM"},
    {0x180B, "FVS1"},
    {0x180C, "FVS2"},
    {0x180D, "FVS3"},
    {0x180E, "MVS"},
    {0x180F, "FVS4"},
    {0x200B, "ZWSP"},
    {0x200C, "ZWNJ"},
    {0x200D, "ZWJ"},
    {0x200E, "LRM"},
    {0x200F, "RLM"},
    {0x202A, "LRE"},
    {0x202B, "RLE"},
    {0x202C, "PDF"},
    {0x202D, "LRO"},
    {0x202E, "RLO"},
    {0x202F, "NNBSP"},
    {0x205F, "MMSP"},
    {0x2060, "WJ"},
    {0x2066, "LRI"},
    {0x2067, "RLI"},
    {0x2068, "FSI"},
    {0x2069, "PDI"},
    {0xFE0E, "VS15"},
    {0xFE0F, "VS16"},
    {0xFEFF, "BYTE ORDER MARK,BOM,ZWNBSP"},
};

static bool find_alias(const char *name, uint32_t *code)
{
    for (size_t i = 0; i < RX_COUNT_OF(aliases); i++) {
        for (const char *alias = aliases[i].names; *alias; alias += *alias == ',') {
            size_t length = strcspn(alias, ",");
            if (length == strlen(name) && strncasecmp(name, alias, length) == 0) {
                *code = aliases[i].code;
                return true;
            }
            alias += length;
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
