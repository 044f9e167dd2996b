/* Reading whole files and standard input as UTF-8 text.
 *
 * Errors in src/input are RxErrors with the status RX_BAD_PATTERN or RX_BAD_SUBJECT, whose message
 * names the file, the place and the cause. Their span is empty unless a function says otherwise. */
#ifndef INPUT_FILE_H
#define INPUT_FILE_H

#include "engine/rxdbg.h"
#include "src/base/buffer.h"

#define INPUT_MAX_DOCUMENT ((size_t)16 << 20)

typedef enum {
    INPUT_PATTERN,  /* CRLF becomes LF and the last line end is dropped; up to RX_MAX_PATTERN */
    INPUT_SUBJECT,  /* keeps every CR and LF; up to RX_MAX_SUBJECT */
    INPUT_DOCUMENT, /* a lesson, answers: CRLF and CR become LF; up to INPUT_MAX_DOCUMENT */
} InputKind;

/* Zeroed: UTF-8, or UTF-16 or UTF-32 where a byte-order mark or the zero bytes say so. */
typedef struct {
    const char *encoding; /* --encoding: any name that ICU knows, or NULL */
    bool bytes; /* --bytes: invalid UTF-8 is no error; a subject's marks are left alone too */
} InputFormat;

/* Replaces `text` with the file's; "-" is standard input. On failure `text` is left as it was. */
bool input_read_file(const char *path, InputKind kind, InputFormat format, Buffer *text,
                     RxError *error);

/* The error of input_read_file for a file whose text is found later not to be UTF-8 at `offset`. */
void input_blame_encoding(const char *path, RxText text, size_t offset, RxError *error);

typedef enum {
    PATH_MISSING,
    PATH_FILE,
    PATH_FOLDER,
    PATH_OTHER, /* such as a pipe or a device */
} PathKind;

/* Follows links. */
PathKind input_path_kind(const char *path);

/* What messages call a path: itself, or "standard input". */
const char *input_name(const char *path);

#endif
