/* Reading a file or a pipe a line at a time, decoded as in file.h. It never waits for more input
 * than the line that it returns, and its memory follows the longest line, not the file. */
#ifndef INPUT_LINE_READER_H
#define INPUT_LINE_READER_H

#include "src/input/file.h"

#define INPUT_MAX_LINE ((size_t)256 << 20)

typedef struct {
    InputFormat format;
    size_t max_line; /* 0 for INPUT_MAX_LINE */
    bool subjects;   /* the lines are subjects, so a CR before the LF is kept */
} LineReaderOptions;

typedef enum {
    LINE_READ,
    LINE_BAD,    /* too long or not valid text: `error` says which, and the next line can be read */
    LINE_END,    /* there are no more */
    LINE_FAILED, /* reading cannot go on; `error` says why */
} LineStatus;

typedef struct LineReader LineReader;

/* "-" is standard input. Reads nothing yet. Returns NULL and fills `error` on failure. */
LineReader *line_reader_open(const char *path, LineReaderOptions options, RxError *error);
void line_reader_close(LineReader *reader);

/* `line` lacks its line end, has a NUL after it, and lasts until the next call. The message of a
 * LINE_BAD names neither the file nor the line, which the caller puts before it. */
LineStatus line_reader_next(LineReader *reader, RxText *line, RxError *error);
/* The number of the line last read or refused, from 1. */
uint64_t line_reader_number(const LineReader *reader);
/* How much of the file has been read, from 0 to 1; negative when its size is not known. */
double line_reader_progress(const LineReader *reader);

#endif
