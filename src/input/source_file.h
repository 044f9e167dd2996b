/* Reading a file of source code as UTF-8, with its line ends as they are. Threads may do it at
 * once.
 *
 * A byte-order mark decides the encoding, then --encoding, then a comment such as Python's
 * `coding: latin-1`. Without any, what is not UTF-8 is taken for Latin-1, which keeps every byte.
 */
#ifndef INPUT_SOURCE_FILE_H
#define INPUT_SOURCE_FILE_H

#include "src/base/buffer.h"

#define SOURCE_FILE_MAX ((size_t)16 << 20)

/* Zero it before its first use. It can be read into again, which saves allocations. */
typedef struct {
    Buffer bytes; /* as they are on disk */
    RxText text;  /* without the mark; a NUL follows it */
    size_t mark_length;
    char encoding[40]; /* ICU's name for what it was converted from; empty if it was not */
    bool is_guessed;   /* nothing said that it is Latin-1 */
    Buffer converted;
} SourceFile;

/* The error's message says what is wrong, but not with which file: "it is binary". */
bool source_file_load(SourceFile *file, const char *path, RxError *error);
/* Sets `text`. `encoding` may be NULL. `reads_bytes` is for a language whose strings are the
 * file's bytes, so that only UTF-16 and UTF-32 are converted. */
bool source_file_decode(SourceFile *file, const char *encoding, bool reads_bytes, RxError *error);
/* Appends UTF-8 text as this file would hold it. False if its encoding lacks a character. */
bool source_file_encode(const SourceFile *file, RxText text, Buffer *out);
void source_file_free(SourceFile *file);

/* Appends up to `most` bytes from the start of a file, or nothing if it cannot be read. */
void source_file_peek(const char *path, size_t most, Buffer *out);

#endif
