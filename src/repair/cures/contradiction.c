#include "src/repair/cures/contradiction.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/repair/cures/miss.h"

#define MOST_COMPARED 64 /* of the expectations on one subject, each against those before it */

/* One expectation of one example. */
typedef struct {
    RxText subject;
    size_t example;
    const Expectation *expectation;
} Claim;

/* A match, a capture and a part are all pieces of the subject, and matches come in order. */
static bool is_impossible(const Claim *claim)
{
    const Expectation *expectation = claim->expectation;
    if (expectation->kind == EXPECT_MATCH || expectation->kind == EXPECT_CAPTURE)
        return !span_is_set(text_place(claim->subject, expectation->text, 0));
    size_t from = 0;
    for (size_t i = 0; i < expectation->text_count; i++) {
        RxSpan place = text_place(claim->subject, expectation->texts[i], from);
        if (!span_is_set(place))
            return true;
        from = expectation->kind == EXPECT_ALL ? place.end : 0;
    }
    return false;
}

static bool wants_a_match(const Claim *claim)
{
    const Expectation *expectation = claim->expectation;
    switch (expectation->kind) {
    case EXPECT_MATCH:
    case EXPECT_CAPTURE:
    case EXPECT_UNSET:
        return true;
    case EXPECT_ALL:
        return expectation->text_count > 0;
    case EXPECT_RESULT:
        return !rx_text_equal(expectation->text, claim->subject);
    case EXPECT_PARTS:
        return expectation->text_count > 1;
    case EXPECT_MATCH_COUNT:
        return !expectation->relation->less && expectation->bound > 0;
    default:
        return false;
    }
}

static bool wants_none(const Expectation *expectation)
{
    return expectation->kind == EXPECT_NO_MATCH ||
           (expectation->kind == EXPECT_ALL && expectation->text_count == 0) ||
           (expectation->kind == EXPECT_MATCH_COUNT && !expectation->relation->more &&
            expectation->bound == 0);
}

/* NULL data where it does not say. */
static RxText first_match(const Expectation *expectation)
{
    if (expectation->kind == EXPECT_ALL && expectation->text_count > 0)
        return expectation->texts[0];
    return expectation->kind == EXPECT_MATCH ? expectation->text : (RxText){0};
}

static bool differ(RxText a, RxText b)
{
    return a.data && b.data && !rx_text_equal(a, b);
}

static bool excludes(const Claim *one, const Claim *other)
{
    const Expectation *a = one->expectation, *b = other->expectation;
    if ((wants_a_match(one) && wants_none(b)) || differ(first_match(a), first_match(b)))
        return true;
    if (a->kind == EXPECT_CAPTURE && rx_text_equal(a->group, b->group))
        return b->kind == EXPECT_UNSET ? !a->unset_is_empty || a->text.length > 0
                                       : differ(a->text, b->text);
    if (a->kind == EXPECT_ALL && b->kind == EXPECT_MATCH_COUNT && b->relation == relation_exactly)
        return a->text_count != b->bound;
    if (a->kind != b->kind)
        return false;
    for (size_t i = 0; i < RX_MIN(a->text_count, b->text_count); i++)
        if (differ(a->texts[i], b->texts[i]))
            return true;
    return a->text_count != b->text_count || (a->kind == EXPECT_RESULT && differ(a->text, b->text));
}

static int by_subject(const void *one, const void *other)
{
    const Claim *a = one, *b = other;
    if (a->subject.length != b->subject.length)
        return a->subject.length < b->subject.length ? -1 : 1;
    int order = a->subject.length ? memcmp(a->subject.data, b->subject.data, a->subject.length) : 0;
    if (order != 0 || a->example != b->example)
        return order != 0 ? order : a->example < b->example ? -1 : 1;
    return (a->expectation > b->expectation) - (a->expectation < b->expectation);
}

static Contradiction among(const Claim *claims, size_t count)
{
    for (size_t i = 0, first = 0; i < count; i++) {
        const Claim *claim = &claims[i], *rival = is_impossible(claim) ? claim : NULL;
        first = rx_text_equal(claims[first].subject, claim->subject) ? first : i;
        for (size_t j = first; j < RX_MIN(i, first + MOST_COMPARED) && !rival; j++)
            if (excludes(&claims[j], claim) || excludes(claim, &claims[j]))
                rival = &claims[j];
        if (rival)
            return (Contradiction){{rival->example, claim->example},
                                   {rival->expectation, claim->expectation}};
    }
    return (Contradiction){0};
}

Contradiction contradiction_find(const Example *examples, size_t count)
{
    RX_ARRAY(Claim) claims = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < examples[i].expectations.count; j++)
            PUSH(&claims, (Claim){examples[i].subject, i, &examples[i].expectations.items[j]});
    if (claims.count > 1)
        qsort(claims.items, claims.count, sizeof *claims.items, by_subject);
    Contradiction found = among(claims.items, claims.count);
    free(claims.items);
    return found;
}
