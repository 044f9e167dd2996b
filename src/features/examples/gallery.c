#include "src/features/examples/gallery.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/debugger/path.h"
#include "src/examples/judge.h"
#include "src/features/examples/seeds.h"
#include "src/features/examples/twists.h"

#define STEPS_FOR_ONE 100000
#define WORK_FOR_A_STAGE 2000000
#define LONGEST_SUBJECT 4000
#define MOST_TWISTED_SEEDS 12
#define MOST_OF_ONE_POINT 2
/* How much an item takes in one step: nothing, one byte, or more. */
#define AMOUNTS 3

typedef struct {
    Gallery *gallery;
    const Bench *bench;
    Specimens found;
    Specimens varied; /* samples that match, each by a path that has something new */
    bool *trodden;    /* by node and amount */
    uint64_t work;
} Collector;

static bool has_subject(const Specimens *list, RxText subject)
{
    for (size_t i = 0; i < list->count; i++) {
        if (rx_text_equal(list->items[i].subject, subject))
            return true;
    }
    return false;
}

/* False if the matcher gives no answer for it. */
static bool run(Collector *collector, Specimen *specimen)
{
    const Bench *bench = collector->bench;
    if (specimen->subject.length > LONGEST_SUBJECT)
        return false;
    Outcome outcome = outcome_find_with(&bench->question, bench->pattern, specimen->subject);
    collector->work += outcome.work + specimen->subject.length + 1;
    collector->gallery->stopped |= outcome.status == RX_STOPPED;
    specimen->match = outcome_span(&outcome, 0, 0);
    if (outcome.status == RX_OK)
        specimen_find_point(specimen, bench);
    outcome_free(&outcome);
    return outcome_ran(&outcome);
}

static bool goes_on(const Collector *collector)
{
    return collector->work < WORK_FOR_A_STAGE && !collector->gallery->stopped;
}

static void keep(Collector *collector, Specimens *list, Specimen specimen)
{
    specimen.subject = memory_keep(&collector->gallery->arena, specimen.subject);
    PUSH(list, specimen);
}

static bool treads_new_ground(Collector *collector, RxText subject)
{
    const Bench *bench = collector->bench;
    Path path = path_of_match(bench->pattern, subject, bench->question.search);
    bool is_new = collector->varied.count == 0;
    for (size_t i = 0; i < path.count; i++) {
        const Footprint *print = &path.items[i];
        size_t amount = print->end > print->pos ? RX_MIN(print->end - print->pos, AMOUNTS - 1) : 0;
        bool *trodden = &collector->trodden[(size_t)print->node->id * AMOUNTS + amount];
        is_new |= !*trodden;
        *trodden = true;
    }
    free(path.items);
    return is_new;
}

static bool take_seed(RxText subject, void *data)
{
    Collector *collector = data;
    Specimen specimen = {subject, POINT_REFUSED_SAMPLE, .at = RX_UNSET};
    if (!has_subject(&collector->found, subject) && run(collector, &specimen)) {
        keep(collector, &collector->found, specimen);
        if (specimen_matches(&specimen) && treads_new_ground(collector, subject))
            keep(collector, &collector->varied, specimen);
    }
    return goes_on(collector);
}

static bool makes_point(const Specimens *list, const Specimen *specimen)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].point == specimen->point && list->items[i].item == specimen->item)
            return true;
    }
    return false;
}

static bool take_twist(Specimen twisted, void *data)
{
    Collector *collector = data;
    if (run(collector, &twisted) && twisted.point != POINT_PLAIN_MATCH &&
        !makes_point(&collector->found, &twisted))
        keep(collector, &collector->found, twisted);
    collector->work += collector->found.count / 8;
    return goes_on(collector);
}

static void collect(Collector *collector, RxText hint)
{
    const Bench *bench = collector->bench;
    if (hint.data)
        take_seed(hint, collector);
    seeds_offer_samples(bench, take_seed, collector);
    if (collector->varied.count == 0 && !collector->gallery->stopped)
        seeds_offer_shortest(bench, take_seed, collector);
    collector->work = 0;
    bool *seen = memory_alloc(bench->tree->node_count, sizeof *seen);
    for (size_t i = 0; i < RX_MIN(collector->varied.count, MOST_TWISTED_SEEDS); i++) {
        if (goes_on(collector))
            twists_offer(bench, collector->varied.items[i].subject, seen, take_twist, collector);
    }
    free(seen);
}

/* Adds to the list, up to a length of `most`, no more than `each` of every point in a range. */
static void pick(Specimens *list, const Specimens *from, Point first, Point last, size_t each,
                 size_t most)
{
    for (Point point = first; point <= last; point++) {
        for (size_t i = 0, taken = 0; i < from->count && taken < each && list->count < most; i++) {
            const Specimen *specimen = &from->items[i];
            if (specimen->point == point && !has_subject(list, specimen->subject)) {
                PUSH(list, *specimen);
                taken++;
            }
        }
    }
}

/* Insertion keeps the order of equals. */
static void sort_by_point(Specimens *list)
{
    for (size_t i = 1; i < list->count; i++) {
        Specimen moved = list->items[i];
        size_t at = i;
        for (; at > 0 && list->items[at - 1].point > moved.point; at--)
            list->items[at] = list->items[at - 1];
        list->items[at] = moved;
    }
}

static void choose(Gallery *gallery, const Collector *collector, size_t most)
{
    const Specimens *found = &collector->found;
    Specimens *matching = &gallery->matching, *misses = &gallery->near_misses;
    pick(matching, found, 0, POINT_PLAIN_MATCH - 1, 1, most - most / 3);
    pick(matching, &collector->varied, POINT_PLAIN_MATCH, POINT_PLAIN_MATCH, most, most);
    pick(matching, found, POINT_PLAIN_MATCH, POINT_PLAIN_MATCH, most, most);
    pick(matching, found, 0, POINT_PLAIN_MATCH, most, most);
    for (size_t round = 0; round < MOST_OF_ONE_POINT; round++)
        pick(misses, found, POINT_PLAIN_MATCH + 1, POINT_PLAIN_MISS, 1, most);
    pick(misses, found, POINT_PLAIN_MISS, POINT_PLAIN_MISS, most, most);
    pick(misses, found, POINT_PLAIN_MATCH + 1, POINT_PLAIN_MISS, most, most);
    sort_by_point(matching);
    sort_by_point(misses);
}

Gallery gallery_make(Question question, const RxPattern *pattern, RxText hint, size_t most)
{
    question = judge_question(question, EXPECT_MATCH);
    question.search.max_steps = STEPS_FOR_ONE;
    Gallery gallery = {.bench = {question, pattern, rx_pattern_tree(pattern)}};
    Collector collector = {&gallery, .bench = &gallery.bench};
    collector.trodden = memory_alloc(gallery.bench.tree->node_count, AMOUNTS * sizeof(bool));
    collect(&collector, hint);
    choose(&gallery, &collector, most);
    free(collector.trodden);
    free(collector.found.items);
    free(collector.varied.items);
    return gallery;
}

void gallery_free(Gallery *gallery)
{
    free(gallery->matching.items);
    free(gallery->near_misses.items);
    rx_arena_free(&gallery->arena);
}
