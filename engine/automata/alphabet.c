#include "engine/automata/alphabet.h"

#include <stdlib.h>

#include "engine/base/text.h"

const char rx_readable_ascii[] = "abcdefghijklmnopqrstuvwxyz1234567890!ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                 " -_.,:;#%&*+/=?@~<>()[]{}|^$'`\"\\\n\t\r";

/* The order for the rest: Latin letters first, controls last. */
static const RxRange other_characters[] = {
    {0xE0, 0xD7FF}, {0xA1, 0xDF}, {0xE000, RX_MAX_CODE_POINT}, {1, 0xA0}, {0, 0}};

/* The characters are cut into stretches at each end of each range. Stretches that lie in the same
 * sets are of one kind. */
typedef struct {
    RxWork *work;
    RX_ARRAY(RxSet) sets;
    RxIndexes starts; /* of the stretches, rising; the last is past every character */
    uint32_t *kinds;  /* by stretch */
    uint32_t kind_count;
    uint32_t *symbol_of; /* by kind */
    RxAlphabet *alphabet;
} Partition;

static bool add_set(Partition *p, const RxMove *move)
{
    RxSet set = move->set ? *move->set : (RxSet){.count = 1};
    if (!move->set) {
        RxRange *single = rx_take(p->work, 1, sizeof *single);
        if (!single)
            return false;
        *single = (RxRange){move->value, move->value};
        set.ranges = single;
    }
    for (uint32_t i = 0; i < set.count; i++)
        if (!RX_APPEND(p->work, &p->starts, set.ranges[i].first) ||
            !RX_APPEND(p->work, &p->starts, set.ranges[i].last + 1))
            return false;
    return RX_APPEND(p->work, &p->sets, set);
}

static bool collect_sets(Partition *p, const RxModel *model)
{
    RxKeys seen = {.width = 2};
    for (size_t i = 0; i < model->moves.count; i++) {
        const RxMove *move = &model->moves.items[i];
        if (move->kind != RX_MOVE_TAKE && move->kind != RX_MOVE_PEEK)
            continue;
        uint64_t key[] = {(uintptr_t)move->set ^ (move->set ? 0 : move->value), !move->set};
        uint32_t known = seen.count, number = rx_keys_add(p->work, &seen, key);
        if (number == RX_NONE || (number == known && !add_set(p, move)))
            return false;
    }
    return RX_APPEND(p->work, &p->starts, 0) && RX_APPEND(p->work, &p->starts, UINT32_MAX);
}

static int compare_codes(const void *a, const void *b)
{
    uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

static size_t stretch_of(const Partition *p, uint32_t code)
{
    size_t low = 0, high = p->starts.count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(p->starts.items[middle] <= code ? &low : &high) = middle;
    }
    return low;
}

/* Gives the set's part of each kind a new number. `split` has, by kind, the newest made from it. */
static bool split_by(Partition *p, const RxSet *set, RxIndexes *split)
{
    size_t first_new = split->count;
    for (uint32_t i = 0; i < set->count; i++) {
        RxRange range = set->ranges[i];
        for (size_t at = stretch_of(p, range.first); p->starts.items[at] <= range.last; at++) {
            uint32_t kind = p->kinds[at];
            if (split->items[kind] < first_new) {
                split->items[kind] = (uint32_t)split->count;
                if (!RX_APPEND(p->work, split, 0))
                    return false;
            }
            p->kinds[at] = split->items[kind];
            rx_spend(p->work, 1);
        }
    }
    return p->work->status == RX_OK;
}

static bool find_kinds(Partition *p)
{
    if (!rx_spend(p->work, 8 * p->starts.count))
        return false;
    qsort(p->starts.items, p->starts.count, sizeof(uint32_t), compare_codes);
    size_t count = 1;
    for (size_t i = 1; i < p->starts.count; i++)
        if (p->starts.items[i] != p->starts.items[count - 1])
            p->starts.items[count++] = p->starts.items[i];
    p->starts.count = count;

    RxIndexes split = {0};
    p->kinds = rx_take(p->work, count, sizeof *p->kinds);
    if (!p->kinds || !RX_APPEND(p->work, &split, 0))
        return false;
    for (size_t i = 0; i < p->sets.count; i++)
        if (!split_by(p, &p->sets.items[i], &split))
            return false;
    p->kind_count = (uint32_t)split.count;
    return p->work->status == RX_OK;
}

static void offer(Partition *p, uint32_t code)
{
    uint32_t *number = &p->symbol_of[p->kinds[stretch_of(p, code)]];
    if (*number != RX_NONE) {
        RxSymbol *symbol = &p->alphabet->symbols.items[*number];
        if (symbol->second == symbol->code)
            symbol->second = code;
    } else if (RX_APPEND(p->work, &p->alphabet->symbols, (RxSymbol){code, code})) {
        *number = (uint32_t)p->alphabet->symbols.count - 1;
    }
}

static void offer_range(Partition *p, uint32_t first, uint32_t last)
{
    for (uint32_t code = first; code <= last; code = p->starts.items[stretch_of(p, code) + 1])
        offer(p, code);
}

static void offer_all(Partition *p, const RxModel *model)
{
    for (const char *ascii = rx_readable_ascii; *ascii; ascii++)
        offer(p, (uint8_t)*ascii);
    for (size_t i = 0; i < RX_COUNT_OF(other_characters); i++)
        offer_range(p, other_characters[i].first,
                    RX_MIN(other_characters[i].last, model->max_code));
    if (model->has_halves)
        offer_range(p, RX_HIGH_HALF, RX_LAST_HALF);
}

bool rx_alphabet_build(RxWork *work, const RxModel *model, RxText allowed, RxAlphabet *alphabet)
{
    Partition p = {.work = work, .alphabet = alphabet};
    *alphabet = (RxAlphabet){.utf = model->utf};
    if (!collect_sets(&p, model) || !find_kinds(&p))
        return false;
    p.symbol_of = rx_take_indexes(work, p.kind_count);
    if (!p.symbol_of)
        return false;
    RxIndexes codes = rx_codes_of(work, model->utf, allowed);
    for (size_t i = 0; i < codes.count; i++)
        offer(&p, codes.items[i]);
    if (allowed.length == 0)
        offer_all(&p, model);
    return work->status == RX_OK;
}

static uint32_t code_at(RxIndexes items, const RxSymbol *symbols, size_t index)
{
    if (index == items.count)
        return 0;
    return symbols ? symbols[items.items[index]].code : items.items[index];
}

/* Reads a character. UTF-8 has no halves, so one that stands alone is given a partner. */
static uint32_t whole_character(RxIndexes items, const RxSymbol *symbols, size_t *index)
{
    uint32_t code = code_at(items, symbols, (*index)++), next = code_at(items, symbols, *index);
    if (!rx_is_half(code))
        return code;
    uint32_t high = code < RX_LOW_HALF ? code : RX_HIGH_HALF;
    uint32_t low = code < RX_LOW_HALF ? RX_LOW_HALF : code;
    if (code < RX_LOW_HALF && rx_is_half(next) && next >= RX_LOW_HALF)
        low = code_at(items, symbols, (*index)++);
    return RX_MAX_CODE_UNIT + 1 + ((high - RX_HIGH_HALF) << 10 | (low - RX_LOW_HALF));
}

static RxText spell(RxWork *work, bool utf, RxIndexes items, const RxSymbol *symbols)
{
    char *bytes = rx_take(work, items.count + 1, utf ? 4 : 1);
    size_t length = 0;
    for (size_t i = 0; bytes && i < items.count;) {
        if (utf)
            length += rx_utf8_encode(whole_character(items, symbols, &i), bytes + length);
        else
            bytes[length++] = (char)code_at(items, symbols, i++);
    }
    return (RxText){bytes ? bytes : "", length};
}

RxText rx_spell_codes(RxWork *work, bool utf, RxIndexes codes)
{
    return spell(work, utf, codes, NULL);
}

RxText rx_spell_symbols(RxWork *work, const RxAlphabet *alphabet, RxIndexes symbols)
{
    return spell(work, alphabet->utf, symbols, alphabet->symbols.items);
}

RxIndexes rx_codes_of(RxWork *work, bool utf, RxText text)
{
    RxIndexes codes = {0};
    for (uint32_t at = 0; at < text.length;)
        if (!RX_APPEND(work, &codes, utf ? rx_utf8_next(text, &at) : (uint8_t)text.data[at++]))
            break;
    return codes;
}
