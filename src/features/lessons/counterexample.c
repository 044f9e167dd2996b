/* Two searches back each other up. The automata find differences however far they are from the
 * examples. Small edits of the examples reach what automata cannot model, such as recursion, and
 * give subjects that a learner recognises, so they have the last word. */
#include "src/features/lessons/counterexample.h"

#include "src/base/memory.h"

#define AUTOMATA_WORK 200000
#define MAX_EDITS 2500
/* One of each kind of character, for edits. */
#define TYPICAL "a1A _-."

typedef struct {
    const Block *exercise;
    RxComparison comparison;
    Buffer characters; /* TYPICAL, then those of the examples, once each */
    Buffer subject;
    size_t edits_left;
} Search;

static RxText character_at(RxText text, size_t at)
{
    uint32_t end = (uint32_t)at;
    rx_utf8_next(text, &end);
    return (RxText){text.data + at, end - at};
}

static void add_new_characters(Buffer *set, RxText text)
{
    for (size_t at = 0; at < text.length;) {
        RxText character = character_at(text, at);
        if (!text_holds(buffer_text(set), character))
            buffer_add(set, character);
        at += character.length;
    }
}

/* Offers `text` with `removed` bytes at `at` replaced. Like all below, true ends the search. */
static bool offer(Search *search, RxText text, size_t at, size_t removed, RxText inserted)
{
    if (search->edits_left == 0)
        return true;
    search->edits_left--;
    buffer_clear(&search->subject);
    buffer_add(&search->subject, (RxText){text.data, at});
    buffer_add(&search->subject, inserted);
    buffer_add(&search->subject, (RxText){text.data + at + removed, text.length - at - removed});
    return search->comparison.counts(buffer_text(&search->subject), search->comparison.data);
}

static bool drop_or_double(Search *search, RxText text)
{
    for (size_t at = 0; at < text.length;) {
        RxText character = character_at(text, at);
        if (offer(search, text, at, character.length, rx_text("")) ||
            offer(search, text, at, 0, character))
            return true;
        at += character.length;
    }
    return false;
}

/* Puts the text inside itself at each place, and between two of its first character. */
static bool nest(Search *search, RxText text)
{
    if (text.length == 0)
        return false;
    for (size_t at = 0; at < text.length; at += character_at(text, at).length) {
        if (offer(search, text, at, 0, text))
            return true;
    }
    Buffer wrapped = {0};
    buffer_add(&wrapped, character_at(text, 0));
    buffer_add(&wrapped, text);
    bool done = offer(search, buffer_text(&wrapped), wrapped.length, 0, character_at(text, 0));
    buffer_free(&wrapped);
    return done;
}

static bool put_character(Search *search, RxText text, RxText character)
{
    for (size_t at = 0; at < text.length;) {
        size_t length = character_at(text, at).length;
        if (offer(search, text, at, length, character) || offer(search, text, at, 0, character))
            return true;
        at += length;
    }
    return offer(search, text, text.length, 0, character);
}

static void try_edits(Search *search)
{
    const Example *first = search->exercise->examples.items;
    const Example *end = first + search->exercise->examples.count;
    for (const Example *example = first; example < end; example++) {
        if (drop_or_double(search, example->subject))
            return;
    }
    for (const Example *example = first; example < end; example++) {
        if (example_matches(example) && nest(search, example->subject))
            return;
    }
    RxText characters = buffer_text(&search->characters);
    for (size_t at = 0; at < characters.length; at += character_at(characters, at).length) {
        for (const Example *example = first; example < end; example++) {
            if (example_matches(example) &&
                put_character(search, example->subject, character_at(characters, at)))
                return;
        }
    }
}

/* Returns whether the patterns are proved to agree. The automata know groups by number alone, so
 * they cannot vouch for an exercise's groups, and compare only what the task is sure to fix. */
static bool ask_automata(const Search *search, const RxPattern *answer, const RxPattern *model)
{
    Buffer alphabet = {0};
    buffer_add(&alphabet, buffer_text(&search->characters));
    for (int code = ' '; code <= '~'; code++)
        add_new_characters(&alphabet, (RxText){&(char){(char)code}, 1});
    RxComparison comparison = search->comparison;
    comparison.alphabet = buffer_text(&alphabet);
    bool has_groups = comparison.sameness > RX_SAME_SPAN;
    if (has_groups)
        comparison.sameness = RX_SAME_VERDICT;
    RxDifference difference = {0};
    RxStatus status = rx_find_difference(answer, model, &comparison,
                                         &(RxEffort){.work = AUTOMATA_WORK}, &difference);
    free(difference.example);
    buffer_free(&alphabet);
    return status == RX_OK && difference.equivalence == RX_EQUIVALENCE_PROVED && !has_groups;
}

void counterexample_search(const Block *exercise, const RxPattern *answer, const RxPattern *model,
                           RxComparison comparison)
{
    Search search = {.exercise = exercise, .comparison = comparison, .edits_left = MAX_EDITS};
    add_new_characters(&search.characters, rx_text(TYPICAL));
    for (size_t i = 0; i < exercise->examples.count; i++)
        add_new_characters(&search.characters, exercise->examples.items[i].subject);
    if (!ask_automata(&search, answer, model))
        try_edits(&search);
    buffer_free(&search.characters);
    buffer_free(&search.subject);
}
