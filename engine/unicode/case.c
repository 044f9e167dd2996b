#include "engine/unicode/case.h"

#include <unicode/ustring.h>

#include "engine/unicode/store.h"
#include "engine/unicode/ucd.h"

#define MAX_ASCII 0x7FU
#define LONG_S 0x17FU
#define KELVIN_SIGN 0x212AU
#define DOTTED_CAPITAL_I 0x130U
#define DOTLESS_SMALL_I 0x131U

/* A range with fewer characters is not worth a list of all the pairs in Unicode. */
#define NARROW_RANGE 16

#define CASE_OPTIONS \
    (RX_UTF | RX_UCP | RX_CASELESS_RESTRICT | RX_TURKISH_CASING | RX_ASCII | RX_UNICODE_CASE)

/* The characters that fold to a letter whose own upper and title case are something else, such as
 * the final sigma. ICU has no map in that direction; a test holds this list complete. */
static const uint16_t variants[] = {
    0x00B5, 0x017F, 0x0345, 0x03C2, 0x03D0, 0x03D1, 0x03D5, 0x03D6, 0x03F0, 0x03F1,
    0x03F4, 0x03F5, 0x1C80, 0x1C81, 0x1C82, 0x1C83, 0x1C84, 0x1C85, 0x1C86, 0x1C87,
    0x1C88, 0x1E9B, 0x1E9E, 0x1FBE, 0x1FD3, 0x1FE3, 0x2126, 0x212A, 0x212B, 0xFB05,
};

/* Unicode 15.1 made these pairs, which were equal only when folded to several characters. */
static const struct {
    uint16_t code, folded;
} late_pairs[] = {{0x1FD3, 0x0390}, {0x1FE3, 0x03B0}, {0xFB05, 0xFB06}};

static bool follows_unicode(const RxCharRules *rules)
{
    if ((rules->options & RX_ASCII) ||
        (RX_HAS(rules->flavor, CASE_NEEDS_OPTION) && !(rules->options & RX_UNICODE_CASE)))
        return false;
    return (rules->options & RX_UTF) ||
           ((rules->options & RX_UCP) && RX_HAS(rules->flavor, UCP_CASES_BYTES));
}

static uint32_t other_in_tables(uint32_t code, const RxCharRules *rules)
{
    return code <= RX_MAX_BYTE ? rules->tables->other_case[code] : code;
}

static bool is_turkish_i(uint32_t code, const RxCharRules *rules)
{
    return (rules->options & RX_TURKISH_CASING) &&
           (code == 'i' || code == 'I' || code == DOTTED_CAPITAL_I || code == DOTLESS_SMALL_I);
}

static bool upper_case_decides(const RxCharRules *rules)
{
    return RX_HAS(rules->flavor, UPPER_CASE_DECIDES) &&
           !(rules->options & (RX_UNICODE | RX_UNICODE_SETS));
}

/* A character whose upper case is several, or is ASCII while it is not, stays as it is. */
static uint32_t single_upper_case(uint32_t code)
{
    UChar unit = (UChar)code, upper[RX_MAX_CASES];
    UErrorCode status = U_ZERO_ERROR;
    if (code <= MAX_ASCII || code > RX_MAX_CODE_UNIT)
        return code >= 'a' && code <= 'z' ? code - ('a' - 'A') : code;
    bool single = u_strToUpper(upper, RX_MAX_CASES, &unit, 1, "", &status) == 1;
    return single && upper[0] > MAX_ASCII ? upper[0] : code;
}

uint32_t rx_fold_case(uint32_t code, const RxCharRules *rules)
{
    if (upper_case_decides(rules))
        return single_upper_case(code);
    if ((code == DOTTED_CAPITAL_I || code == DOTLESS_SMALL_I) &&
        RX_HAS(rules->flavor, EVERY_I_PAIRS))
        return 'i';
    if (is_turkish_i(code, rules))
        return code == 'i' || code == DOTTED_CAPITAL_I ? 'i' : DOTLESS_SMALL_I;
    if (code <= MAX_ASCII)
        return code >= 'A' && code <= 'Z' ? code + ('a' - 'A') : code;
    if (code == LONG_S || code == KELVIN_SIGN)
        return (rules->options & RX_CASELESS_RESTRICT) ? code : code == LONG_S ? 's' : 'k';
    for (size_t i = 0; i < RX_COUNT_OF(late_pairs); i++)
        if (code == late_pairs[i].code)
            return RX_HAS(rules->flavor, LATE_CASE_PAIRS) ? late_pairs[i].folded : code;
    uint32_t folded = (uint32_t)u_foldCase((UChar32)code, U_FOLD_CASE_DEFAULT);
    bool known = folded == code ||
                 !(rx_ucd_is_newer(code, rules->flavor) || rx_ucd_is_newer(folded, rules->flavor));
    return known ? folded : code;
}

static bool are_cases(uint32_t a, uint32_t b, const RxCharRules *rules)
{
    if (a == b)
        return true;
    if (!follows_unicode(rules))
        return other_in_tables(a, rules) == b;
    return rx_fold_case(a, rules) == rx_fold_case(b, rules);
}

bool rx_same_caseless(uint32_t a, uint32_t b, const RxCharRules *rules)
{
    if (RX_HAS(rules->flavor, REFERENCE_COMPARES_LOWER_CASE))
        return rx_change_case(a, RX_CASE_LOWER, rules) == rx_change_case(b, RX_CASE_LOWER, rules);
    return are_cases(a, b, rules);
}

typedef struct {
    uint32_t *cases, count;
    uint32_t code;
    const RxCharRules *rules;
} CaseList;

/* Inserts the candidate, in order, if it is another case of the list's character. */
static void consider(CaseList *list, uint32_t candidate)
{
    if (list->count == RX_MAX_CASES || !are_cases(list->code, candidate, list->rules))
        return;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->cases[i] == candidate)
            return;
    uint32_t at = list->count++;
    for (; at > 0 && list->cases[at - 1] > candidate; at--)
        list->cases[at] = list->cases[at - 1];
    list->cases[at] = candidate;
}

uint32_t rx_cases_of(uint32_t code, const RxCharRules *rules, uint32_t cases[RX_MAX_CASES])
{
    cases[0] = code;
    CaseList list = {cases, 1, code, rules};
    if (!follows_unicode(rules)) {
        consider(&list, other_in_tables(code, rules));
        return list.count;
    }
    uint32_t folded = rx_fold_case(code, rules);
    consider(&list, folded);
    consider(&list, rx_change_case(folded, RX_CASE_UPPER, rules));
    if (folded <= MAX_ASCII) {
        consider(&list, rx_change_case(folded, RX_CASE_LOWER, rules));
        consider(&list, DOTTED_CAPITAL_I);
        consider(&list, DOTLESS_SMALL_I);
        consider(&list, LONG_S);
        consider(&list, KELVIN_SIGN);
        return list.count;
    }
    consider(&list, (uint32_t)u_totitle((UChar32)folded));
    consider(&list, (uint32_t)u_tolower((UChar32)folded));
    for (size_t i = 0; i < RX_COUNT_OF(variants); i++)
        consider(&list, variants[i]);
    return list.count;
}

static void add_cases(RxSetBuilder *builder, uint32_t code, const RxCharRules *rules)
{
    uint32_t cases[RX_MAX_CASES], count = rx_cases_of(code, rules, cases);
    for (uint32_t i = 0; i < count; i++)
        if (cases[i] == code || cases[i] <= rx_max_code(rules->options))
            rx_set_add_range(builder, cases[i], cases[i]);
}

bool rx_case_set(RxSetStore *store, uint32_t code, const RxCharRules *rules, const RxSet **cases)
{
    RxStoreKey key = {RX_STORED_CASES, code, false, rules->options & CASE_OPTIONS, {0}};
    const RxSet **slot = rx_store_slot(store, key);
    if (slot && !*slot) {
        RxSetBuilder builder = {0};
        add_cases(&builder, code, rules);
        *slot = rx_set_finish(&builder, store->arena);
    }
    if (!slot || !*slot)
        return false;
    *cases = rx_set_size(*slot) > 1 ? *slot : NULL;
    return true;
}

struct RxCasePair {
    uint32_t code, other;
};

/* Lists the pairs by code, with those that `caseless_restrict` forbids. */
static bool list_pairs(RxSetStore *store, RxCharRules rules)
{
    rules.options &= ~(RxOptionSet)RX_CASELESS_RESTRICT;
    RxSetBuilder cased = {0};
    rx_ucd_add(&cased, UCHAR_CASE_SENSITIVE, 1, rules.flavor);
    RxSet set = rx_set_view(&cased);
    struct RxCasePair *pairs = cased.failed
                                   ? NULL
                                   : rx_arena_alloc(store->arena, (size_t)rx_set_size(&set),
                                                    (RX_MAX_CASES - 1) * sizeof *pairs);
    for (uint32_t i = 0; pairs && i < set.count; i++) {
        for (uint32_t code = set.ranges[i].first; code <= set.ranges[i].last; code++) {
            uint32_t cases[RX_MAX_CASES], count = rx_cases_of(code, &rules, cases);
            for (uint32_t j = 0; j < count; j++)
                if (cases[j] != code)
                    pairs[store->case_pair_count++] = (struct RxCasePair){code, cases[j]};
        }
    }
    rx_set_discard(&cased);
    store->case_pairs = pairs;
    return pairs != NULL;
}

static void add_cases_of_range(RxSetStore *store, RxSetBuilder *builder, RxRange range,
                               const RxCharRules *rules)
{
    if (!follows_unicode(rules))
        range.last = RX_MIN(range.last, RX_MAX_BYTE);
    if (range.last <= RX_MAX_BYTE || range.last - range.first < NARROW_RANGE) {
        for (uint32_t code = range.first; code <= range.last; code++)
            add_cases(builder, code, rules);
        return;
    }
    if (!store->case_pairs && !list_pairs(store, *rules)) {
        builder->failed = true;
        return;
    }
    const struct RxCasePair *pair = store->case_pairs, *end = pair + store->case_pair_count;
    for (; pair < end && pair->code <= range.last; pair++)
        if (pair->code >= range.first && (pair->other < range.first || pair->other > range.last) &&
            pair->other <= rx_max_code(rules->options) && are_cases(pair->code, pair->other, rules))
            rx_set_add_range(builder, pair->other, pair->other);
}

void rx_set_add_other_cases(RxSetStore *store, RxSetBuilder *builder, const RxCharRules *rules)
{
    RxSetBuilder others = {0};
    RxSet own = rx_set_view(builder);
    for (uint32_t i = 0; i < own.count; i++)
        add_cases_of_range(store, &others, own.ranges[i], rules);
    RxSet found = rx_set_view(&others);
    rx_set_add_set(builder, others.failed ? NULL : &found);
    rx_set_discard(&others);
}

void rx_set_add_cases_into(RxSetStore *store, RxSetBuilder *builder, RxRange range,
                           const RxCharRules *rules)
{
    RxSetBuilder candidates = {0};
    add_cases_of_range(store, &candidates, range, rules);
    RxSet set = rx_set_view(&candidates);
    for (uint32_t i = 0; i < set.count; i++) {
        for (uint32_t code = set.ranges[i].first; code <= set.ranges[i].last; code++) {
            uint32_t upper = rx_change_case(code, RX_CASE_UPPER, rules);
            uint32_t lower = rx_change_case(upper, RX_CASE_LOWER, rules);
            if ((upper >= range.first && upper <= range.last) ||
                (lower >= range.first && lower <= range.last))
                rx_set_add_range(builder, code, code);
        }
    }
    rx_set_add_range(builder, range.first, range.last);
    builder->failed |= candidates.failed;
    rx_set_discard(&candidates);
}

uint32_t rx_change_case(uint32_t code, RxCase wanted, const RxCharRules *rules)
{
    bool lower = wanted == RX_CASE_LOWER;
    if (!follows_unicode(rules)) {
        uint16_t unwanted = lower ? RX_CTYPE_UPPER : RX_CTYPE_LOWER;
        bool changes = code <= RX_MAX_BYTE && (rules->tables->types[code] & unwanted);
        return changes ? other_in_tables(code, rules) : code;
    }
    if (is_turkish_i(code, rules))
        return lower                              ? rx_fold_case(code, rules)
               : rx_fold_case(code, rules) == 'i' ? DOTTED_CAPITAL_I
                                                  : 'I';
    if (code <= MAX_ASCII)
        return rx_change_case(code, wanted, &(RxCharRules){0, rx_ascii_tables(), rules->flavor});
    UChar32 (*change)(UChar32) = lower                     ? u_tolower
                                 : wanted == RX_CASE_UPPER ? u_toupper
                                                           : u_totitle;
    uint32_t changed = (uint32_t)change((UChar32)code);
    bool usable =
        changed <= rx_max_code(rules->options) && !rx_ucd_is_newer(changed, rules->flavor);
    return usable ? changed : code;
}
