#include "engine/unicode/set.h"

#include <stdlib.h>
#include <string.h>

/* The index of the first range that ends at or after `code`. */
static uint32_t range_reaching(const RxSet *set, uint32_t code)
{
    uint32_t low = 0, high = set->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (set->ranges[middle].last < code)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool rx_set_search(const RxSet *set, uint32_t code)
{
    uint32_t index = range_reaching(set, code);
    return index < set->count && set->ranges[index].first <= code;
}

bool rx_set_intersects(const RxSet *a, const RxSet *b)
{
    const RxSet *small = a->count < b->count ? a : b, *large = small == a ? b : a;
    for (uint32_t i = 0; i < small->count; i++) {
        uint32_t index = range_reaching(large, small->ranges[i].first);
        if (index < large->count && large->ranges[index].first <= small->ranges[i].last)
            return true;
    }
    return false;
}

bool rx_set_equal(const RxSet *a, const RxSet *b)
{
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->ranges, b->ranges, a->count * sizeof(RxRange)) == 0);
}

bool rx_set_subset(const RxSet *part, const RxSet *whole)
{
    for (uint32_t i = 0; i < part->count; i++) {
        uint32_t index = range_reaching(whole, part->ranges[i].last);
        if (index == whole->count || whole->ranges[index].first > part->ranges[i].first)
            return false;
    }
    return true;
}

uint64_t rx_set_size(const RxSet *set)
{
    uint64_t size = 0;
    for (uint32_t i = 0; i < set->count; i++)
        size += (uint64_t)set->ranges[i].last - set->ranges[i].first + 1;
    return size;
}

/* ---- Building ---- */

/* Makes `range` take in `next`, which starts no earlier, if the two touch. */
static bool absorb(RxRange *range, RxRange next)
{
    if (next.first > (uint64_t)range->last + 1)
        return false;
    range->last = RX_MAX(range->last, next.last);
    return true;
}

static int compare_ranges(const void *a, const void *b)
{
    uint32_t first_a = ((const RxRange *)a)->first, first_b = ((const RxRange *)b)->first;
    return (first_a > first_b) - (first_a < first_b);
}

static void tidy(RxSetBuilder *builder)
{
    if (builder->tidy_count == builder->ranges.count)
        return;
    RxRange *ranges = builder->ranges.items;
    qsort(ranges, builder->ranges.count, sizeof(RxRange), compare_ranges);
    size_t kept = 1;
    for (size_t i = 1; i < builder->ranges.count; i++)
        if (!absorb(&ranges[kept - 1], ranges[i]))
            ranges[kept++] = ranges[i];
    builder->ranges.count = builder->tidy_count = kept;
}

void rx_set_add_range(RxSetBuilder *builder, uint32_t first, uint32_t last)
{
    if (first > last)
        return;
    size_t count = builder->ranges.count;
    RxRange range = {first, last};
    bool in_order = count == 0 || builder->ranges.items[count - 1].first <= first;
    if (count > 0 && in_order && absorb(&builder->ranges.items[count - 1], range))
        return;
    if (!RX_PUSH(&builder->ranges, range))
        builder->failed = true;
    else if (in_order && builder->tidy_count == count)
        builder->tidy_count++;
}

static RxSet ranges_of(RxSetBuilder *builder)
{
    tidy(builder);
    return (RxSet){.ranges = builder->ranges.items, .count = (uint32_t)builder->ranges.count};
}

/* A truth table: which characters an operation keeps. */
enum {
    ONLY_IN_BUILDER = 1 << 1,
    ONLY_IN_SET = 1 << 2,
    IN_BOTH = 1 << 3,
};

/* Edges alternate between the first character inside a range and the first one past it. */
static uint64_t edge_at(const RxSet *set, size_t index)
{
    if (index / 2 >= set->count)
        return UINT64_MAX;
    RxRange range = set->ranges[index / 2];
    return index % 2 ? (uint64_t)range.last + 1 : range.first;
}

static void combine(RxSetBuilder *builder, const RxSet *set, unsigned keep)
{
    if (!set) {
        builder->failed = true;
        return;
    }
    RxSet own = ranges_of(builder);
    RxSetBuilder result = {.failed = builder->failed};
    size_t i = 0, j = 0;
    for (uint64_t from = 0;;) {
        uint64_t own_edge = edge_at(&own, i), other_edge = edge_at(set, j);
        uint64_t to = RX_MIN(own_edge, other_edge);
        if (to == UINT64_MAX)
            break;
        if (keep >> (i % 2 + j % 2 * 2) & 1)
            rx_set_add_range(&result, (uint32_t)from, (uint32_t)(to - 1));
        i += own_edge == to;
        j += other_edge == to;
        from = to;
    }
    rx_set_discard(builder);
    *builder = result;
}

void rx_set_add_set(RxSetBuilder *builder, const RxSet *set)
{
    /* Merging costs the size of both, which many small additions to a large set cannot afford. */
    if (!set || set->count > builder->ranges.count / 8) {
        combine(builder, set, ONLY_IN_BUILDER | ONLY_IN_SET | IN_BOTH);
        return;
    }
    for (uint32_t i = 0; i < set->count; i++)
        rx_set_add_range(builder, set->ranges[i].first, set->ranges[i].last);
}

void rx_set_subtract(RxSetBuilder *builder, const RxSet *set)
{
    combine(builder, set, ONLY_IN_BUILDER);
}

void rx_set_intersect(RxSetBuilder *builder, const RxSet *set)
{
    combine(builder, set, IN_BOTH);
}

void rx_set_xor(RxSetBuilder *builder, const RxSet *set)
{
    combine(builder, set, ONLY_IN_BUILDER | ONLY_IN_SET);
}

void rx_set_negate(RxSetBuilder *builder, uint32_t max)
{
    combine(builder, &(RxSet){.ranges = &(RxRange){0, max}, .count = 1}, ONLY_IN_SET);
}

void rx_set_clip(RxSetBuilder *builder, uint32_t max)
{
    combine(builder, &(RxSet){.ranges = &(RxRange){0, max}, .count = 1}, IN_BOTH);
}

RxSet rx_set_view(RxSetBuilder *builder)
{
    RxSet set = ranges_of(builder);
    for (uint32_t i = 0; i < set.count && set.ranges[i].first <= RX_MAX_BYTE; i++) {
        uint32_t last = RX_MIN(set.ranges[i].last, RX_MAX_BYTE);
        for (uint32_t code = set.ranges[i].first; code <= last; code++)
            set.low[code >> 3] |= (uint8_t)(1U << (code & 7));
    }
    return set;
}

const RxSet *rx_set_finish(RxSetBuilder *builder, RxArena *arena)
{
    RxSet set = rx_set_view(builder);
    set.ranges = set.count ? rx_arena_copy(arena, set.ranges, set.count, sizeof(RxRange)) : NULL;
    bool failed = builder->failed || (set.count && !set.ranges);
    rx_set_discard(builder);
    return failed ? NULL : rx_arena_copy(arena, &set, 1, sizeof set);
}

void rx_set_discard(RxSetBuilder *builder)
{
    free(builder->ranges.items);
    *builder = (RxSetBuilder){0};
}
