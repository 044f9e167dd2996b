/* Lines of the form `key: value` or `key label: value`, of which lesson blocks and answers files
 * are made, and the messages about them. */
#ifndef LESSONS_FIELDS_H
#define LESSONS_FIELDS_H

#include "src/base/text.h"
#include "src/input/words.h"

#define NO_BREAK_SPACE "\xC2\xA0"

typedef struct {
    const char *file; /* for messages */
    RxText rest;      /* what is still to be read */
    size_t line;      /* the number of the line last read */
    Buffer *problem;  /* gets "FILE:LINE: cause"; it stays empty while all is well */
} FieldReader;

typedef struct {
    RxText key, label, value; /* each without the blanks around it */
} Field;

/* Passes over # comments. False at the end, and after a line that is no field. */
bool fields_next(FieldReader *reader, Field *field);
/* Reads the line that names a format and its version, as in "rxdbg answers 1". */
bool fields_read_header(FieldReader *reader, const char *before, uint64_t version,
                        const char *after);

/* Both report a problem at the line last read, and return false. */
bool fields_fail(FieldReader *reader, const char *format, ...) RX_PRINTF(2);
bool fields_fail_unknown(FieldReader *reader, const char *what, RxText word, const char *likely);

#endif
