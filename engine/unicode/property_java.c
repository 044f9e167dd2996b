/* The forms of \p{...} that the manual of java.util.regex.Pattern lists. */
#include <strings.h>

#include "engine/base/text.h"
#include "engine/unicode/property_lookup.h"

#define NONE UCHAR_INVALID_CODE
#define IGNORABLE_CONTROLS      \
    {0x00, 0x08}, {0x0E, 0x1B}, \
    {                           \
        0x7F, 0x9F              \
    }

enum {
    NAME_STARTS = U_GC_L_MASK | U_GC_NL_MASK,
    NAME_PARTS =
        NAME_STARTS | U_GC_ND_MASK | U_GC_MN_MASK | U_GC_MC_MASK | U_GC_PC_MASK | U_GC_CF_MASK,
    ASSIGNED = U_MASK(U_CHAR_CATEGORY_COUNT) - 1 - U_GC_CN_MASK,
};

/* The union of its parts. */
typedef struct {
    const char *name;
    uint32_t categories;
    UProperty property;
    RxRange ranges[8]; /* up to one that ends at 0 */
} Property;

static const Property exact[] = {
    {"all", 0, NONE, {{0, RX_MAX_CODE_POINT}}},
    {"L1", 0, NONE, {{0, 0xFF}}},
    {"LD", U_GC_L_MASK | U_GC_ND_MASK, NONE, {{0}}},
    {"javaAlphabetic", 0, UCHAR_ALPHABETIC, {{0}}},
    {"javaDefined", ASSIGNED, NONE, {{0}}},
    {"javaDigit", U_GC_ND_MASK, NONE, {{0}}},
    {"javaISOControl", U_GC_CC_MASK, NONE, {{0}}},
    {"javaIdentifierIgnorable", U_GC_CF_MASK, NONE, {IGNORABLE_CONTROLS}},
    {"javaIdeographic", 0, UCHAR_IDEOGRAPHIC, {{0}}},
    {"javaJavaIdentifierPart", NAME_PARTS | U_GC_SC_MASK, NONE, {IGNORABLE_CONTROLS}},
    {"javaJavaIdentifierStart", NAME_STARTS | U_GC_SC_MASK | U_GC_PC_MASK, NONE, {{0}}},
    {"javaLetter", U_GC_L_MASK, NONE, {{0}}},
    {"javaLetterOrDigit", U_GC_L_MASK | U_GC_ND_MASK, NONE, {{0}}},
    {"javaLowerCase", 0, UCHAR_LOWERCASE, {{0}}},
    {"javaMirrored", 0, UCHAR_BIDI_MIRRORED, {{0}}},
    {"javaSpaceChar", U_GC_Z_MASK, NONE, {{0}}},
    {"javaTitleCase", U_GC_LT_MASK, NONE, {{0}}},
    {"javaUnicodeIdentifierPart", NAME_PARTS, UCHAR_ID_CONTINUE, {IGNORABLE_CONTROLS}},
    {"javaUnicodeIdentifierStart", NAME_STARTS, UCHAR_ID_START, {{0}}},
    {"javaUpperCase", 0, UCHAR_UPPERCASE, {{0}}},
    {"javaWhitespace",
     0,
     NONE,
     {{'\t', '\r'},
      {0x1C, ' '},
      {0x1680, 0x1680},
      {0x2000, 0x2006},
      {0x2008, 0x200A},
      {0x2028, 0x2029},
      {0x205F, 0x205F},
      {0x3000, 0x3000}}},
};

/* These follow Is, and may be in any case. */
static const Property prefixed[] = {
    {"Alphabetic", 0, UCHAR_ALPHABETIC, {{0}}},
    {"Assigned", ASSIGNED, NONE, {{0}}},
    {"Control", U_GC_CC_MASK, NONE, {{0}}},
    {"HexDigit", U_GC_ND_MASK, UCHAR_HEX_DIGIT, {{0}}},
    {"Hex_Digit", U_GC_ND_MASK, UCHAR_HEX_DIGIT, {{0}}},
    {"Ideographic", 0, UCHAR_IDEOGRAPHIC, {{0}}},
    {"JoinControl", 0, UCHAR_JOIN_CONTROL, {{0}}},
    {"Join_Control", 0, UCHAR_JOIN_CONTROL, {{0}}},
    {"Letter", U_GC_L_MASK, NONE, {{0}}},
    {"Lowercase", 0, UCHAR_LOWERCASE, {{0}}},
    {"NoncharacterCodePoint", 0, UCHAR_NONCHARACTER_CODE_POINT, {{0}}},
    {"Noncharacter_Code_Point", 0, UCHAR_NONCHARACTER_CODE_POINT, {{0}}},
    {"Punctuation", U_GC_P_MASK, NONE, {{0}}},
    {"Titlecase", U_GC_LT_MASK, NONE, {{0}}},
    {"Uppercase", 0, UCHAR_UPPERCASE, {{0}}},
    {"WhiteSpace", 0, UCHAR_WHITE_SPACE, {{0}}},
    {"White_Space", 0, UCHAR_WHITE_SPACE, {{0}}},
    {"Word", U_GC_ND_MASK | U_GC_M_MASK | U_GC_PC_MASK, UCHAR_ALPHABETIC, {{0x200C, 0x200D}}},
};

/* The POSIX classes as Unicode has them, in any case. Spelt as here, they are ASCII too. */
static const Property posix[] = {
    {"Alnum", U_GC_ND_MASK, UCHAR_ALPHABETIC, {{0}}},
    {"Alpha", 0, UCHAR_ALPHABETIC, {{0}}},
    {"Blank", U_GC_ZS_MASK, NONE, {{'\t', '\t'}}},
    {"Cntrl", U_GC_CC_MASK, NONE, {{0}}},
    {"Digit", U_GC_ND_MASK, NONE, {{0}}},
    {"Graph", 0, UCHAR_POSIX_GRAPH, {{0}}},
    {"Lower", 0, UCHAR_LOWERCASE, {{0}}},
    {"Print", 0, UCHAR_POSIX_PRINT, {{0}}},
    {"Punct", U_GC_P_MASK, NONE, {{0}}},
    {"Space", 0, UCHAR_WHITE_SPACE, {{0}}},
    {"Upper", 0, UCHAR_UPPERCASE, {{0}}},
    {"XDigit", U_GC_ND_MASK, UCHAR_HEX_DIGIT, {{0}}},
};

#define FIND(table, name, compare) find(table, RX_COUNT_OF(table), name, compare)

static const Property *find(const Property *table, size_t count, const char *name,
                            int (*compare)(const char *, const char *))
{
    for (size_t i = 0; i < count; i++)
        if (compare(table[i].name, name) == 0)
            return &table[i];
    return NULL;
}

static bool ignores_case(const RxPropertyLookup *lookup)
{
    return lookup->rules->options & RX_CASELESS;
}

static bool add(RxPropertyLookup *lookup, const Property *row)
{
    if (!row)
        return false;
    bool one_case = row->property == UCHAR_LOWERCASE || row->property == UCHAR_UPPERCASE ||
                    row->categories == U_GC_LT_MASK;
    UProperty property = one_case && ignores_case(lookup) ? UCHAR_CASED : row->property;
    if (property != NONE)
        rx_add_having(lookup, property);
    if (row->categories)
        rx_add_categories(lookup, row->categories);
    for (size_t i = 0; i < RX_COUNT_OF(row->ranges) && row->ranges[i].last; i++)
        rx_set_add_range(&lookup->set, row->ranges[i].first, row->ranges[i].last);
    return true;
}

static bool add_ascii_class(RxPropertyLookup *lookup, const char *name)
{
    char lower[RX_UCD_NAME_SIZE];
    RxClassKind kind;
    rx_loosen_name(rx_text(name), lower);
    if ((!FIND(posix, name, strcmp) && strcmp(name, "ASCII") != 0) ||
        !rx_posix_class_named(rx_text(lower), &kind))
        return false;
    rx_add_class(lookup, kind, lookup->rules->options & RX_CASELESS);
    return true;
}

static bool add_exact(RxPropertyLookup *lookup, const char *name)
{
    int32_t value = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name);
    const char *spelt =
        u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, value, U_SHORT_PROPERTY_NAME);
    if (!spelt || strcmp(name, spelt) != 0)
        return add(lookup, FIND(exact, name, strcmp)) || add_ascii_class(lookup, name);
    bool one_case = ((uint32_t)value & ~(uint32_t)U_GC_LC_MASK) == 0;
    rx_add_categories(lookup, one_case && ignores_case(lookup) ? U_GC_LC_MASK : (uint32_t)value);
    return true;
}

static bool add_script(RxPropertyLookup *lookup, const char *name)
{
    int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, name);
    for (UPropertyNameChoice choice = U_SHORT_PROPERTY_NAME; choice <= U_LONG_PROPERTY_NAME;
         choice++) {
        const char *spelt = u_getPropertyValueName(UCHAR_SCRIPT, script, choice);
        if (spelt && strcasecmp(name, spelt) == 0)
            return rx_add_script(lookup, name, false);
    }
    return false;
}

/* ICU writes a block's hyphens as underscores, as it does its spaces. */
static bool is_hyphen(const char *identifier, const char *underscore)
{
    if (strcmp(identifier, "Phags_Pa") == 0 || underscore[1] == '1')
        return true;
    return strlen(underscore) == 2 && !strstr(identifier, "Extension_") &&
           !strstr(identifier, "Linear_");
}

/* A block is Latin_Extended_A, Latin Extended-A or LatinExtended-A, in any case. */
static bool spells_block(const char *name, const char *identifier)
{
    char spaced[RX_UCD_NAME_SIZE] = "", packed[RX_UCD_NAME_SIZE] = "";
    for (size_t i = 0, length = 0; identifier[i] && i + 1 < sizeof spaced; i++) {
        spaced[i] = identifier[i];
        if (identifier[i] == '_')
            spaced[i] = is_hyphen(identifier, identifier + i) ? '-' : ' ';
        if (spaced[i] != ' ')
            packed[length++] = spaced[i];
    }
    return strcasecmp(name, identifier) == 0 || strcasecmp(name, spaced) == 0 ||
           strcasecmp(name, packed) == 0;
}

static bool add_block(RxPropertyLookup *lookup, const char *name)
{
    static const char *const former[] = {"Greek", "Cyrillic_Supplementary",
                                         "Combining_Marks_For_Symbols"};
    int32_t block = u_getPropertyValueEnum(UCHAR_BLOCK, name);
    const char *identifier = u_getPropertyValueName(UCHAR_BLOCK, block, U_LONG_PROPERTY_NAME);
    if (!identifier || block == UBLOCK_NO_BLOCK)
        return false;
    bool known = spells_block(name, identifier);
    for (size_t i = 0; i < RX_COUNT_OF(former); i++)
        known |= spells_block(name, former[i]);
    return known && rx_add_block(lookup, block);
}

static bool is_key(const RxPropertyName *name, const char *brief, const char *full)
{
    size_t length = strcspn(name->written, "=");
    return (length == strlen(brief) && strncasecmp(name->written, brief, length) == 0) ||
           (length == strlen(full) && strncasecmp(name->written, full, length) == 0);
}

bool rx_add_java_property(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    const char *written = name->written, *equals = strchr(written, '=');
    if (equals)
        return (is_key(name, "sc", "script") && add_script(lookup, equals + 1)) ||
               (is_key(name, "blk", "block") && add_block(lookup, equals + 1)) ||
               (is_key(name, "gc", "general_category") && add_exact(lookup, equals + 1));
    const char *after_in = rx_after_prefix(written, "In"),
               *after_is = rx_after_prefix(written, "Is");
    if (after_in)
        return add_block(lookup, after_in);
    if (after_is)
        return add(lookup, FIND(prefixed, after_is, strcasecmp)) ||
               add(lookup, FIND(posix, after_is, strcasecmp)) || add_exact(lookup, after_is) ||
               add_script(lookup, after_is);
    return ((lookup->rules->options & RX_UCP) && add(lookup, FIND(posix, written, strcasecmp))) ||
           add_exact(lookup, written);
}
