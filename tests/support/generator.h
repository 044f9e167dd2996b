/* Random patterns and subjects for property tests. The same seed gives the same cases everywhere.
 * Most patterns compile, and subjects are drawn from the patterns' few letters, so many match. */
#ifndef TESTS_GENERATOR_H
#define TESTS_GENERATOR_H

#include "engine/rxdbg.h"

/* Literals, groups, alternation and greedy and lazy repeats are always there. */
typedef enum {
    GENERATE_CLASSES = 1 << 0,
    GENERATE_ANCHORS = 1 << 1,
    GENERATE_LOOKAROUND = 1 << 2,
    GENERATE_ATOMIC = 1 << 3, /* and possessive repeats */
    GENERATE_BACKREFS = 1 << 4,
    GENERATE_CALLS = 1 << 5,
    GENERATE_CONDITIONS = 1 << 6,
    GENERATE_VERBS = 1 << 7,
    GENERATE_OPTIONS = 1 << 8,  /* inline and outside, and a start offset */
    GENERATE_NEWLINES = 1 << 9, /* \R, \N and the conventions */
    GENERATE_UNICODE = 1 << 10,
    GENERATE_RARITIES = 1 << 11, /* \K, \Q, (?|, comments, callouts, numeric escapes */
    GENERATE_PCRE2 = 1 << 12,    /* what 10.42 has and PCRE 8 lacks */
    GENERATE_LATEST = 1 << 13,   /* what only 10.47 has */
    GENERATE_TYPOS = 1 << 14,    /* now and then a character is dropped, or a symbol put in */
    GENERATE_EVERYTHING = (1 << 15) - 1,
    /* Beside those, and never left out: mostly the nested loops of overlapping sets, and the
     * stretches of one letter, at which shortcuts aim. */
    GENERATE_DENSE = 1 << 15,
} GeneratorFeature;

typedef struct {
    uint64_t state; /* the seed, at first */
} Random;

/* From 0 to `limit` - 1. */
uint32_t random_below(Random *random, uint32_t limit);

/* Both texts are valid UTF-8 and end with a NUL. */
typedef struct {
    char pattern[512];
    char subject[128];
    RxOptionSet options;
    RxNewline newline;
    RxBsr bsr;
    uint32_t offset;
} GeneratedCase;

/* Each case draws on a random part of `features`, so that rare combinations come up. */
GeneratedCase generate_case(Random *random, unsigned features);
/* Gives the case another subject and offset. */
void generate_subject(Random *random, unsigned features, GeneratedCase *generated);

/* Drops options and stretches of both texts for as long as `still_fails` says yes. */
GeneratedCase shrink_case(GeneratedCase failing,
                          bool (*still_fails)(const GeneratedCase *candidate, void *data),
                          void *data);
/* Writes the case as a line for `rxdbg batch`. */
void describe_case(const GeneratedCase *generated, const char *flavor, char *text, size_t size);

/* The value of an environment variable such as RXDBG_TEST_SEED or RXDBG_TEST_COUNT. */
uint64_t number_from_environment(const char *name, uint64_t otherwise);

#endif
