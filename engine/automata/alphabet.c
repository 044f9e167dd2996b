#include "engine/automata/alphabet.h"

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
    return true;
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
    size_t first_new = split->count, at = set->count ? stretch_of(p, set->ranges[0].first) : 0;
    for (uint32_t i = 0; i < set->count; i++) {
        RxRange range = set->ranges[i];
        if (p->starts.items[at] != range.first)
            at = p->starts.items[at + 1] == range.first ? at + 1 : stretch_of(p, range.first);
        for (; p->starts.items[at] <= range.last; at++) {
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

static RxIndexes merged(RxWork *work, RxIndexes a, RxIndexes b)
{
    RxIndexes all = {rx_take(work, a.count + b.count, sizeof(uint32_t)), 0, a.count + b.count};
    for (size_t i = 0, j = 0; all.items && (i < a.count || j < b.count);) {
        bool from_a = j == b.count || (i < a.count && a.items[i] <= b.items[j]);
        uint32_t code = from_a ? a.items[i++] : b.items[j++];
        if (all.count == 0 || all.items[all.count - 1] != code)
            all.items[all.count++] = code;
    }
    rx_spend(work, all.count);
    return all;
}

/* Where the ranges of some sets start and end, rising. Those of one set rise already. */
static RxIndexes edges_of(RxWork *work, const RxSet *sets, size_t count)
{
    if (count > 1)
        return merged(work, edges_of(work, sets, count / 2),
                      edges_of(work, sets + count / 2, count - count / 2));
    size_t ends = count ? 2 * (size_t)sets->count : 0;
    uint32_t *edges = rx_take(work, ends, sizeof *edges);
    for (size_t i = 0; edges && i < ends; i++)
        edges[i] = i % 2 ? sets->ranges[i / 2].last + 1 : sets->ranges[i / 2].first;
    return (RxIndexes){edges, edges ? ends : 0, ends};
}

static bool find_kinds(Partition *p)
{
    RxIndexes bounds = {(uint32_t[]){0, UINT32_MAX}, 2, 2};
    p->starts = merged(p->work, bounds, edges_of(p->work, p->sets.items, p->sets.count));
    size_t count = p->starts.count;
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

static void offer_in(Partition *p, size_t stretch, uint32_t code)
{
    uint32_t *number = &p->symbol_of[p->kinds[stretch]];
    if (*number != RX_NONE) {
        RxSymbol *symbol = &p->alphabet->symbols.items[*number];
        if (symbol->second == symbol->code)
            symbol->second = code;
    } else if (RX_APPEND(p->work, &p->alphabet->symbols, (RxSymbol){code, code})) {
        *number = (uint32_t)p->alphabet->symbols.count - 1;
    }
}

static void offer(Partition *p, uint32_t code)
{
    offer_in(p, stretch_of(p, code), code);
}

static void offer_range(Partition *p, uint32_t first, uint32_t last)
{
    size_t stretch = stretch_of(p, first);
    for (uint32_t code = first; code <= last; code = p->starts.items[++stretch])
        offer_in(p, stretch, code);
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
