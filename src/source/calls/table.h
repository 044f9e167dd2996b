/* Each language's calls that take a pattern. */
#ifndef SOURCE_CALLS_TABLE_H
#define SOURCE_CALLS_TABLE_H

#include "src/source/quoting.h"

typedef enum {
    ON_NOTHING, /* a function */
    ON_LIBRARY, /* a member of Python's re or Java's Pattern */
    ON_PATTERN, /* a method of a compiled pattern */
    ON_MATCHER, /* a method of what a row with MAKES_MATCHER gave */
    ON_STRING,  /* a method of the subject */
    ON_AT_SIGN, /* an annotation */
    ON_HOLDER,  /* a member of another library that wraps the language's engine */
} Owner;

/* What a call does, beyond one search. */
enum {
    COMPILES = 1 << 0, /* it runs nothing, and gives a compiled pattern */
    MAKES_MATCHER = 1 << 1,
    AT_START = 1 << 2,
    TO_END = 1 << 3,
    WHOLE = AT_START | TO_END,
    FINDS_ALL = 1 << 4,
    FINDS_ALL_IN_LOOP = 1 << 5,
    FINDS_FIRST = 1 << 6, /* even with the flag g */
    SPLITS = 1 << 7,
    TAKES_LIST = 1 << 8,      /* of patterns */
    TAKES_KEYS = 1 << 9,      /* the patterns are the keys of that list */
    STRING_IS_TEXT = 1 << 10, /* only a compiled pattern is a pattern to it */
    IS_COMMON_NAME = 1 << 11, /* other objects have such a method, so a bad pattern is none */
    NEEDS_G = 1 << 12,        /* it throws if a compiled pattern lacks that flag */
    ONLY_PASTED = 1 << 13,    /* in a file, too much else has that name */
    ASKS_REGEX = 1 << 14,     /* its string is plain text without `regex=True` */
                              /* When its note applies; without any of these, always. */
    NOTE_WITH_GROUPS = 1 << 15,
    NOTE_WITH_G = 1 << 16,
    NOTE_WITHOUT_G = 1 << 17,
};

/* The names of parameters say what they are for, and are the keywords of the arguments. */
#define PATTERN_PARAMETERS "pattern regex regexp pat"
#define TEMPLATE_PARAMETERS "repl replacement"
#define FLAG_PARAMETERS "flags"
#define LIMIT_PARAMETERS "count maxsplit limit n"
#define START_PARAMETERS "pos offset"

typedef struct {
    Owner owner;
    const char *name;
    const char *parameters; /* separated by spaces; a ? comes before those that may be left out */
    unsigned does;
    const char *note;   /* on what surprises people; or NULL */
    const char *flavor; /* in C, where the call chooses the engine */
    const char *holder; /* the names that may stand before the dot, for ON_HOLDER */
} CallRow;

/* They end with a NULL name. Of the rows with one name, the first that fits is the call. */
const CallRow *call_rows(SourceLanguage language);

#endif
