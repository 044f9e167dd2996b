/* Classes of growth, and the texts of witnesses. */
#include "engine/growth/growth.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/array.h"

static const char *const kind_names[] = {"linear", "polynomial", "exponential", "unknown"};
static const char *const degree_names[] = {NULL, "linear", "quadratic", "cubic", "quartic"};

RxGrowth rx_growth_of_degree(uint32_t degree)
{
    return degree > 1 ? (RxGrowth){RX_GROWTH_POLYNOMIAL, degree} : (RxGrowth){RX_GROWTH_LINEAR, 1};
}

const char *rx_growth_kind_name(RxGrowthKind kind)
{
    return kind_names[kind];
}

const char *rx_growth_name(RxGrowth growth)
{
    bool named = growth.degree > 0 && growth.degree < RX_COUNT_OF(degree_names);
    return named ? degree_names[growth.degree] : kind_names[growth.kind];
}

bool rx_growth_named(const char *name, RxGrowth *growth)
{
    size_t digits = strspn(name, "0123456789");
    uint32_t degree = digits < 10 && !name[digits] ? (uint32_t)strtoul(name, NULL, 10) : 0;
    for (uint32_t named = 1; named < RX_COUNT_OF(degree_names); named++)
        if (strcmp(name, degree_names[named]) == 0)
            degree = named;
    if (strcmp(name, kind_names[RX_GROWTH_POLYNOMIAL]) == 0)
        degree = UINT32_MAX;
    if (degree > 0)
        *growth = rx_growth_of_degree(degree);
    else if (strcmp(name, kind_names[RX_GROWTH_EXPONENTIAL]) == 0)
        *growth = (RxGrowth){RX_GROWTH_EXPONENTIAL, 0};
    else
        return false;
    return true;
}

bool rx_growth_exceeds(RxGrowth a, RxGrowth b)
{
    return a.kind != b.kind ? a.kind > b.kind
                            : a.kind == RX_GROWTH_POLYNOMIAL && a.degree > b.degree;
}

size_t rx_witness_length(const RxWitness *witness, uint32_t times)
{
    size_t length = witness->suffix.length;
    for (uint32_t i = 0; i < witness->part_count; i++)
        length += witness->parts[i].prefix.length + times * witness->parts[i].pump.length;
    return length;
}

static char *put(char *at, RxText text)
{
    return text.length ? (char *)memcpy(at, text.data, text.length) + text.length : at;
}

RxText rx_witness_text(const RxWitness *witness, uint32_t times, RxArena *arena)
{
    size_t length = rx_witness_length(witness, times);
    char *text = rx_arena_alloc(arena, length + 1, 1), *at = text;
    if (!text)
        return (RxText){0};
    for (uint32_t i = 0; i < witness->part_count; i++) {
        at = put(at, witness->parts[i].prefix);
        for (uint32_t round = 0; round < times; round++)
            at = put(at, witness->parts[i].pump);
    }
    put(at, witness->suffix);
    return (RxText){text, length};
}

RxCount rx_sample_cost(const RxSample *sample)
{
    return sample->steps + sample->characters_read / RX_CHARACTERS_PER_STEP;
}

static bool is_among(RxSpan item, const RxSpan *spans, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (spans[i].start < item.end && item.start < spans[i].end)
            return true;
    return false;
}

void rx_add_accomplice(RxDiagnosis *d, RxSpan item)
{
    if (item.start >= item.end || d->accomplice_count == RX_MAX_ACCOMPLICES ||
        is_among(item, d->blame.culprits, d->blame.culprit_count) ||
        is_among(item, d->accomplices, d->accomplice_count))
        return;
    uint32_t at = d->accomplice_count++;
    for (; at > 0 && d->accomplices[at - 1].start > item.start; at--)
        d->accomplices[at] = d->accomplices[at - 1];
    d->accomplices[at] = item;
}
