/* A place in the text that looks like a row of the table. */
#ifndef SOURCE_CALLS_SITE_H
#define SOURCE_CALLS_SITE_H

#include "src/source/calls/table.h"
#include "src/source/reader.h"

typedef struct {
    const CallRow *row;
    uint32_t name;
    Range receiver; /* what stands before the dot of a method */
    Range arguments;
    bool is_foreign; /* as an Import's */
} Site;

/* Finds the next row that the word at the token fits. Zero `site` before the first call. */
bool site_next(Reader *reader, uint32_t token, Site *site);
/* Whether the expression is a call of a row that does this. */
bool site_ending(Reader *reader, Range range, unsigned does, Site *site);
/* The argument for whichever of these parameters the row has; empty if there is none. */
Range site_argument(const Reader *reader, const Site *site, const char *parameters);

#endif
