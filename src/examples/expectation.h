/* What someone wants of a match, in the words of `expect`. Scripts, lessons, `why` and the screen
 * all use these, and judge.h says whether they hold. */
#ifndef EXAMPLES_EXPECTATION_H
#define EXAMPLES_EXPECTATION_H

#include "engine/base/array.h"
#include "engine/growth/growth.h"
#include "src/base/buffer.h"

#define EXPECTATION_WORDS "match nomatch capture unset all result parts matches steps growth"

typedef enum {
    EXPECT_MATCH, /* there is one, and it is `text` if that is given */
    EXPECT_NO_MATCH,
    EXPECT_CAPTURE, /* in the first match `group` is set, and holds `text` if that is given */
    EXPECT_UNSET,
    EXPECT_MATCH_COUNT, /* these three stand in `relation` to a bound */
    EXPECT_STEPS,
    EXPECT_GROWTH,
    EXPECT_ALL,    /* `texts` are those of all the matches */
    EXPECT_RESULT, /* the question's replacement gives `text` */
    EXPECT_PARTS,  /* a split gives `texts`, where NULL data is a null */
} ExpectationKind;

typedef struct {
    const char *sign, *words;
    bool less, equal, more; /* the ways in which the value may stand to the bound */
} Relation;

extern const Relation *const relation_at_most, *const relation_exactly;

/* It borrows its texts. */
typedef struct {
    ExpectationKind kind;
    RxText group;        /* a number or a name */
    RxText text;         /* NULL data for any; for a growth, the bound's name */
    bool unset_is_empty; /* a group that took no part passes for one that holds nothing */
    const Relation *relation;
    uint64_t bound;
    RxGrowth growth;
    const RxText *texts;
    size_t text_count;
} Expectation;

typedef RX_ARRAY(Expectation) Expectations;

typedef struct {
    RxText subject;
    Expectations expectations;
} Example;

/* Reads what follows the word `expect`, and keeps its texts in the arena. `bytes` is as for
 * input_unescape. */
bool expectation_read(RxText words, bool bytes, RxArena *arena, Expectation *expectation,
                      RxError *error);

/* Appends the words that expectation_read reads. */
void expectation_write(const Expectation *expectation, Buffer *out);

/* A copy whose texts the arena owns. */
Expectation expectation_keep(const Expectation *expectation, RxArena *arena);
/* Whether someone who now says `later` takes back `earlier`: the two are about the same thing, or
 * one wants a match and the other none. */
bool expectation_replaces(const Expectation *later, const Expectation *earlier);

#endif
