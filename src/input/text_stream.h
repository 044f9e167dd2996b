/* A file or a pipe that is decoded to UTF-8 as it is read: what file.c and line_reader.c share. */
#ifndef INPUT_TEXT_STREAM_H
#define INPUT_TEXT_STREAM_H

#include <unicode/ucnv.h>

#include "src/input/file.h"

#define TEXT_STREAM_CHUNK ((size_t)64 << 10)

typedef struct {
    char *name;
    InputFormat format;
    bool subject;
    int fd;
    uint64_t size;     /* 0 when it is not known */
    uint64_t consumed; /* bytes of the file read so far */
    bool started, ended;
    size_t mark_length;
    UConverter *converter;     /* NULL when the bytes are taken as they are */
    UConverter *utf8;          /* its target */
    uint64_t first_unreadable; /* the offset of the first bytes that it refused, or UINT64_MAX */
    Buffer raw;
} TextStream;

/* Close the stream whether or not it opens. */
bool text_stream_open(TextStream *stream, const char *path, InputFormat format, bool subject,
                      RxError *error);
void text_stream_close(TextStream *stream);

/* Appends what one read brings, filling the buffer's spare room, or sets `ended`. The buffer does
 * not grow much past `limit`. What cannot be decoded becomes a byte that is not valid UTF-8. */
bool text_stream_read(TextStream *stream, Buffer *text, size_t limit, RxError *error);

/* The offset of the first byte of decoded text that is an error, or the length. */
size_t text_stream_valid_length(const TextStream *stream, RxText text);
const char *text_stream_encoding(const TextStream *stream);

#endif
