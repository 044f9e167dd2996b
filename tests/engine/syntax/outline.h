/* Parsing a pattern and writing the result as one line, for tests to compare. */
#ifndef TESTS_SYNTAX_OUTLINE_H
#define TESTS_SYNTAX_OUTLINE_H

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/tree/tree.h"

/* An outline has items apart by spaces and branches by " | ". A printable character is itself and
 * any other is #41; a set is its ranges in brackets; a repeat is item{min,max}; all else is a word,
 * as in (group1 a) or <ref 1>. An error is "error" and the text that it points at. */
typedef struct {
    char text[512];
} Outline;

Outline outline_of(const char *pattern, const RxSetup *setup);

typedef struct {
    const char *pattern, *outline;
    RxOptionSet options;
} OutlineCase;

void expect_outlines(const char *flavor, const OutlineCase *cases, size_t count);

#define EXPECT_OUTLINES(flavor, ...)                        \
    do {                                                    \
        const OutlineCase cases[] = {__VA_ARGS__};          \
        expect_outlines(flavor, cases, RX_COUNT_OF(cases)); \
    } while (0)

/* Fails the test unless the pattern parses. */
RxTree *parse_valid(const char *pattern, const RxSetup *setup);
/* Fails the test if it does. */
RxError parse_invalid(const char *pattern, const RxSetup *setup);

#define IN_FLAVOR(name) (&(RxSetup){.flavor = rx_flavor_named(name)})

#endif
