/* Trying the pattern on each line of a file or of a text. */
#ifndef LINES_SEARCH_H
#define LINES_SEARCH_H

#include "engine/base/array.h"
#include "src/input/line_reader.h"

typedef struct {
    LineReader *reader; /* NULL when the lines come from `rest` */
    RxText rest;
    uint64_t number;
} LineSource;

/* As line_reader_next; the line's number is left in the source. */
LineStatus line_source_next(LineSource *source, RxText *line, RxError *error);

typedef struct {
    uint64_t number;
    RxText text;
    RxStatus status; /* RX_OK, RX_NO_MATCH, or why there is no answer */
    RxSpan match;
    RxCount steps; /* 0 unless they were counted */
} TriedLine;

/* Each fills in the outcome for line->text. Counting the steps is slower. */
void line_match(TriedLine *line, const RxPattern *pattern, const RxSearch *search, RxError *error);
void line_count_steps(TriedLine *line, const RxPattern *pattern, const RxSearch *search,
                      RxError *error);

/* The costliest lines so far, which it owns. A line that used up a budget comes before all others.
 */
typedef struct {
    size_t most; /* 0 for all */
    RX_ARRAY(TriedLine) lines;
    bool trimmed; /* so the line at `most` - 1 is the one to beat */
} Ranking;

void ranking_offer(Ranking *ranking, const TriedLine *line);
/* Puts the lines in order, and keeps no more than `most`. */
void ranking_settle(Ranking *ranking);
void ranking_free(Ranking *ranking);

#endif
