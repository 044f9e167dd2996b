/* The flags of each language: letters after a pattern, and named constants. */
#ifndef SOURCE_LITERAL_FLAGS_H
#define SOURCE_LITERAL_FLAGS_H

#include "engine/flavor/flavor.h"
#include "src/source/reader.h"

/* A plain value. */
typedef struct {
    RxOptionSet options;
    bool all;         /* the letter g */
    const char *note; /* on a flag whose effect rxdbg does not have; or NULL */
} Flags;

/* Adds what the letters mean. They are written at `where`, perhaps with escapes or quotes. */
bool flags_add_letters(Reader *reader, RxText letters, RxSpan where, Flags *flags);
void flags_write_perl_letters(RxOptionSet options, Buffer *out);
/* The number that a constant such as IGNORECASE stands for; false if it is no flag. */
bool flags_number_named(const Reader *reader, RxText name, int64_t *number);
/* Adds what a sum of such numbers means. */
bool flags_add_number(Reader *reader, int64_t number, RxSpan where, Flags *flags);

#endif
