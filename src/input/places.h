/* Lines and columns in a file of source code. Finding one costs the same however long the lines
 * are, which matters in a minified file. */
#ifndef INPUT_PLACES_H
#define INPUT_PLACES_H

#include "engine/rxdbg.h"

/* Both count from 1. A column is a character, and a line ends with LF, CR LF or a lone CR. */
typedef struct {
    uint32_t line, column;
} SourcePlace;

typedef struct {
    RxText text;        /* borrowed */
    SourcePlace *marks; /* at even distances */
} Places;

Places places_of(RxText text);
SourcePlace places_find(const Places *places, size_t offset);
void places_free(Places *places);

/* The offset at which the next line starts, or the text's length. */
size_t source_next_line(RxText text, size_t at);

#endif
