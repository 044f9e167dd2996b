#include "engine/unicode/classes.h"

#include "engine/base/text.h"
#include "engine/unicode/case.h"
#include "engine/unicode/store.h"
#include "engine/unicode/ucd.h"

#define MONGOLIAN_VOWEL_SEPARATOR 0x180E
#define NEXT_LINE 0x85
#define BYTE_ORDER_MARK 0xFEFF

static const struct {
    const char *posix_name;
    uint16_t types;         /* what the character tables must say */
    RxOptionSet keep_ascii; /* any of these options overrides `ucp` */
} classes[RX_CLASS_COUNT] = {
    [RX_CLASS_DIGIT] = {NULL, RX_CTYPE_DIGIT, RX_ASCII_BSD},
    [RX_CLASS_SPACE] = {NULL, RX_CTYPE_SPACE, RX_ASCII_BSS},
    [RX_CLASS_WORD] = {NULL, RX_CTYPE_ALPHA | RX_CTYPE_DIGIT, RX_ASCII_BSW},
    [RX_CLASS_POSIX_ALNUM] = {"alnum", RX_CTYPE_ALPHA | RX_CTYPE_DIGIT, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_ALPHA] = {"alpha", RX_CTYPE_ALPHA, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_ASCII] = {"ascii", 0, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_BLANK] = {"blank", RX_CTYPE_SPACE, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_CNTRL] = {"cntrl", RX_CTYPE_CNTRL, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_DIGIT] = {"digit", RX_CTYPE_DIGIT, RX_ASCII_POSIX | RX_ASCII_DIGIT},
    [RX_CLASS_POSIX_GRAPH] = {"graph", RX_CTYPE_GRAPH, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_LOWER] = {"lower", RX_CTYPE_LOWER, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_PRINT] = {"print", RX_CTYPE_PRINT, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_PUNCT] = {"punct", RX_CTYPE_PUNCT, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_SPACE] = {"space", RX_CTYPE_SPACE, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_UPPER] = {"upper", RX_CTYPE_UPPER, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_WORD] = {"word", RX_CTYPE_ALPHA | RX_CTYPE_DIGIT, RX_ASCII_POSIX},
    [RX_CLASS_POSIX_XDIGIT] = {"xdigit", RX_CTYPE_XDIGIT, RX_ASCII_POSIX | RX_ASCII_DIGIT},
};

bool rx_posix_class_named(RxText name, RxClassKind *kind)
{
    for (RxClassKind each = 0; each < RX_CLASS_COUNT; each++) {
        if (classes[each].posix_name && rx_text_equal(name, rx_text(classes[each].posix_name))) {
            *kind = each;
            return true;
        }
    }
    return false;
}

static void add_ranges(RxSetBuilder *builder, const RxRange *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        rx_set_add_range(builder, ranges[i].first, ranges[i].last);
}

static void remove_range(RxSetBuilder *builder, uint32_t first, uint32_t last)
{
    rx_set_subtract(builder, &(RxSet){.ranges = &(RxRange){first, last}, .count = 1});
}

static void add_horizontal(RxSetBuilder *builder, const RxFlavor *flavor)
{
    static const RxRange spaces[] = {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},
                                     {0x1680, 0x1680}, {0x2000, 0x200A}, {0x202F, 0x202F},
                                     {0x205F, 0x205F}, {0x3000, 0x3000}};
    add_ranges(builder, spaces, RX_COUNT_OF(spaces));
    if (RX_HAS(flavor, MONGOLIAN_SPACE))
        rx_set_add_range(builder, MONGOLIAN_VOWEL_SEPARATOR, MONGOLIAN_VOWEL_SEPARATOR);
}

static void add_vertical(RxSetBuilder *builder)
{
    static const RxRange spaces[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
    add_ranges(builder, spaces, RX_COUNT_OF(spaces));
}

static void add_spaces(RxSetBuilder *builder, const RxFlavor *flavor)
{
    add_horizontal(builder, flavor);
    add_vertical(builder);
    if (RX_HAS(flavor, DERIVED_CLASSES))
        remove_range(builder, MONGOLIAN_VOWEL_SEPARATOR, MONGOLIAN_VOWEL_SEPARATOR);
    if (RX_HAS(flavor, SPACE_HAS_SEPARATORS))
        rx_set_add_range(builder, 0x1C, 0x1F);
    if (RX_HAS(flavor, SPACE_IS_WIDE)) {
        remove_range(builder, NEXT_LINE, NEXT_LINE);
        rx_set_add_range(builder, BYTE_ORDER_MARK, BYTE_ORDER_MARK);
    }
}

static void add_from_tables(RxSetBuilder *builder, RxClassKind kind, const RxCharRules *rules)
{
    bool one_case = kind == RX_CLASS_POSIX_LOWER || kind == RX_CLASS_POSIX_UPPER;
    uint16_t types =
        one_case && (rules->options & RX_CASELESS) ? RX_CTYPE_ALPHA : classes[kind].types;
    for (uint32_t byte = 0; byte <= RX_MAX_BYTE; byte++)
        if (rules->tables->types[byte] & types)
            rx_set_add_range(builder, byte, byte);
    if (kind == RX_CLASS_WORD || kind == RX_CLASS_POSIX_WORD)
        rx_set_add_range(builder, '_', '_');
    if (kind == RX_CLASS_POSIX_BLANK)
        remove_range(builder, '\n', '\r');
    if (kind == RX_CLASS_POSIX_ASCII)
        rx_set_add_range(builder, 0, 0x7F);
}

/* The categories that a class of one case stands for. */
static uint32_t letters_for(uint32_t one_case, const RxCharRules *rules)
{
    bool any = (rules->options & RX_CASELESS) && RX_HAS(rules->flavor, CASELESS_CLASS_IS_ALPHA);
    return any ? U_GC_L_MASK : one_case;
}

/* The classes that PCRE defines by general category. */
static void add_by_category(RxSetBuilder *builder, RxClassKind kind, const RxCharRules *rules)
{
    const uint32_t visible =
        U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK | U_GC_CF_MASK;
    switch (kind) {
    case RX_CLASS_POSIX_ALPHA:
        rx_ucd_add_categories(builder, U_GC_L_MASK, rules->flavor);
        break;
    case RX_CLASS_POSIX_ALNUM:
        rx_ucd_add_categories(builder, U_GC_L_MASK | U_GC_N_MASK, rules->flavor);
        break;
    case RX_CLASS_POSIX_LOWER:
        rx_ucd_add_categories(builder, letters_for(U_GC_LL_MASK, rules), rules->flavor);
        break;
    case RX_CLASS_POSIX_UPPER:
        rx_ucd_add_categories(builder, letters_for(U_GC_LU_MASK, rules), rules->flavor);
        break;
    case RX_CLASS_POSIX_GRAPH:
    case RX_CLASS_POSIX_PRINT:
        rx_ucd_add_categories(builder, visible, rules->flavor);
        if (kind == RX_CLASS_POSIX_PRINT)
            rx_ucd_add_categories(builder, U_GC_ZS_MASK, rules->flavor);
        else
            remove_range(builder, MONGOLIAN_VOWEL_SEPARATOR, MONGOLIAN_VOWEL_SEPARATOR);
        remove_range(builder, 0x61C, 0x61C);   /* the Arabic letter mark */
        remove_range(builder, 0x2066, 0x2069); /* the directional isolates */
        break;
    default:
        rx_ucd_add_categories(builder, U_GC_L_MASK | U_GC_N_MASK, rules->flavor);
        if (RX_HAS(rules->flavor, WORD_HAS_MARKS))
            rx_ucd_add_categories(builder, U_GC_MN_MASK | U_GC_PC_MASK, rules->flavor);
        rx_set_add_range(builder, '_', '_');
    }
}

/* The same classes as Unicode's own regex standard, and so Perl, defines them. */
static void add_derived(RxSetBuilder *builder, RxClassKind kind, const RxCharRules *rules)
{
    bool any_case = rules->options & RX_CASELESS;
    switch (kind) {
    case RX_CLASS_POSIX_ALPHA:
        rx_ucd_add(builder, UCHAR_ALPHABETIC, 1, rules->flavor);
        break;
    case RX_CLASS_POSIX_ALNUM:
        rx_ucd_add(builder, UCHAR_POSIX_ALNUM, 1, rules->flavor);
        break;
    case RX_CLASS_POSIX_LOWER:
        rx_ucd_add(builder, any_case ? UCHAR_CASED : UCHAR_LOWERCASE, 1, rules->flavor);
        break;
    case RX_CLASS_POSIX_UPPER:
        rx_ucd_add(builder, any_case ? UCHAR_CASED : UCHAR_UPPERCASE, 1, rules->flavor);
        break;
    case RX_CLASS_POSIX_GRAPH:
        rx_ucd_add(builder, UCHAR_POSIX_GRAPH, 1, rules->flavor);
        break;
    case RX_CLASS_POSIX_PRINT:
        rx_ucd_add(builder, UCHAR_POSIX_PRINT, 1, rules->flavor);
        break;
    default:
        rx_ucd_add(builder, UCHAR_POSIX_ALNUM, 1, rules->flavor);
        rx_ucd_add(builder, UCHAR_JOIN_CONTROL, 1, rules->flavor);
        if (RX_HAS(rules->flavor, WORD_HAS_MARKS))
            rx_ucd_add_categories(builder, U_GC_M_MASK | U_GC_PC_MASK, rules->flavor);
        rx_set_add_range(builder, '_', '_');
    }
}

static void add_from_unicode(RxSetBuilder *builder, RxClassKind kind, const RxCharRules *rules)
{
    static const RxRange wide_hex[] = {{0xFF10, 0xFF19}, {0xFF21, 0xFF26}, {0xFF41, 0xFF46}};
    const RxCharRules ascii = {rules->options, rx_ascii_tables(), rules->flavor};
    switch (kind) {
    case RX_CLASS_DIGIT:
    case RX_CLASS_POSIX_DIGIT:
        rx_ucd_add_categories(builder, U_GC_ND_MASK, rules->flavor);
        break;
    case RX_CLASS_SPACE:
    case RX_CLASS_POSIX_SPACE:
        add_spaces(builder, rules->flavor);
        break;
    case RX_CLASS_BOUNDARY_WORD:
        rx_ucd_add_categories(builder, U_GC_L_MASK | U_GC_ND_MASK, rules->flavor);
        rx_set_add_range(builder, '_', '_');
        break;
    case RX_CLASS_HORIZONTAL:
    case RX_CLASS_POSIX_BLANK:
        add_horizontal(builder, rules->flavor);
        break;
    case RX_CLASS_VERTICAL:
        add_vertical(builder);
        break;
    case RX_CLASS_POSIX_ASCII:
        add_from_tables(builder, kind, &ascii);
        break;
    case RX_CLASS_POSIX_CNTRL:
        add_from_tables(builder, kind, &ascii);
        if (RX_HAS(rules->flavor, UNICODE_CONTROLS))
            rx_set_add_range(builder, 0x80, 0x9F);
        break;
    case RX_CLASS_POSIX_PUNCT:
        add_from_tables(builder, kind, &ascii);
        rx_ucd_add_categories(builder, U_GC_P_MASK, rules->flavor);
        break;
    case RX_CLASS_POSIX_XDIGIT:
        add_from_tables(builder, kind, &ascii);
        if (RX_HAS(rules->flavor, WIDE_HEX_DIGITS))
            add_ranges(builder, wide_hex, RX_COUNT_OF(wide_hex));
        break;
    default:
        if (RX_HAS(rules->flavor, DERIVED_CLASSES))
            add_derived(builder, kind, rules);
        else
            add_by_category(builder, kind, rules);
    }
}

static bool knows_unicode(RxClassKind kind, const RxCharRules *rules)
{
    if (rules->options & (classes[kind].keep_ascii | RX_ASCII))
        return false;
    if (kind == RX_CLASS_BOUNDARY_WORD ||
        (kind == RX_CLASS_SPACE && RX_HAS(rules->flavor, SPACE_IS_WIDE)))
        return true;
    return (rules->options & RX_UCP) ||
           ((rules->options & RX_UTF) && RX_HAS(rules->flavor, UTF_IMPLIES_UCP));
}

const RxSet *rx_class_set(RxSetStore *store, RxClassKind kind, bool negated,
                          const RxCharRules *rules)
{
    if (kind == RX_CLASS_BOUNDARY_WORD &&
        (!RX_HAS(rules->flavor, BOUNDARY_KNOWS_UNICODE) || (rules->options & RX_UCP)))
        kind = RX_CLASS_WORD;
    bool unicode = knows_unicode(kind, rules);
    RxOptionSet options =
        (rules->options & (RX_UTF | RX_CODE_UNITS | RX_CASELESS)) | (unicode ? RX_UCP : 0);
    const RxSet **slot =
        rx_store_slot(store, (RxStoreKey){RX_STORED_CLASS, kind, negated, options, {0}});
    if (!slot || *slot)
        return slot ? *slot : NULL;

    RxSetBuilder builder = {0};
    if (kind == RX_CLASS_HORIZONTAL || kind == RX_CLASS_VERTICAL ||
        (unicode && kind == RX_CLASS_SPACE)) {
        add_from_unicode(&builder, kind, rules);
    } else if (unicode) {
        add_from_unicode(&builder, kind, rules);
        rx_ucd_backdate(store, &builder, rules);
    } else {
        add_from_tables(&builder, kind, rules);
    }
    if (kind == RX_CLASS_WORD && (options & RX_CASELESS) && RX_HAS(rules->flavor, CLASSES_FOLD))
        rx_set_add_other_cases(store, &builder, rules);
    return *slot = rx_store_finish(store, &builder, negated, options);
}
