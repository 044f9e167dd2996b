#include "src/input/line_reader.h"

#include <string.h>

#include "src/base/memory.h"
#include "src/input/failure.h"
#include "src/input/text_stream.h"

struct LineReader {
    TextStream stream;
    size_t max_line;
    char line_end;
    Buffer text;
    size_t start;    /* of the next line in `text` */
    size_t searched; /* bytes after `start` that are known to hold no line end */
    bool skipping;   /* the rest of a line that was refused for its length is still to come */
    uint64_t number;
};

LineReader *line_reader_open(const char *path, LineReaderOptions options, RxError *error)
{
    LineReader *reader = memory_alloc(1, sizeof *reader);
    reader->max_line = options.max_line ? options.max_line : INPUT_MAX_LINE;
    reader->line_end = '\n';
    buffer_reserve(&reader->text, 0);
    if (text_stream_open(&reader->stream, path, options.format, options.subjects, error))
        return reader;
    line_reader_close(reader);
    return NULL;
}

void line_reader_close(LineReader *reader)
{
    if (!reader)
        return;
    text_stream_close(&reader->stream);
    buffer_free(&reader->text);
    free(reader);
}

static size_t pending(const LineReader *reader)
{
    return reader->text.length - reader->start;
}

/* Leaves `searched` at the line end, or at the end of what has been read. */
static bool find_line_end(LineReader *reader)
{
    const char *line = reader->text.data + reader->start;
    const char *end =
        memchr(line + reader->searched, reader->line_end, pending(reader) - reader->searched);
    reader->searched = end ? (size_t)(end - line) : pending(reader);
    return end != NULL;
}

/* Moves past what was searched, and the line end after it if there is one. */
static void advance(LineReader *reader)
{
    reader->start += RX_MIN(reader->searched + 1, pending(reader));
    reader->searched = 0;
}

static bool read_more(LineReader *reader, RxError *error)
{
    if (reader->start > 0) {
        memmove(reader->text.data, reader->text.data + reader->start, pending(reader));
        buffer_set_length(&reader->text, pending(reader));
        reader->start = 0;
    }
    return text_stream_read(&reader->stream, &reader->text, reader->max_line, error);
}

static bool skip_refused_line(LineReader *reader, RxError *error)
{
    while (reader->skipping) {
        reader->skipping = !find_line_end(reader) && !reader->stream.ended;
        advance(reader);
        if (reader->skipping && !read_more(reader, error))
            return false;
    }
    return true;
}

static LineStatus refuse_long_line(const LineReader *reader, RxError *error)
{
    input_fail_too_large(error, "the line", reader->max_line, "a line");
    return LINE_BAD;
}

static LineStatus take_line(LineReader *reader, RxText *line, RxError *error)
{
    const TextStream *stream = &reader->stream;
    char *start = reader->text.data + reader->start;
    size_t length = reader->searched;
    advance(reader);
    reader->number++;
    if (!stream->subject && length > 0 && start[length - 1] == '\r')
        length--;
    start[length] = '\0';
    *line = (RxText){start, length};
    if (length > reader->max_line)
        return refuse_long_line(reader, error);
    size_t valid = text_stream_valid_length(stream, *line);
    if (valid == length)
        return LINE_READ;
    input_fail(error, "the line is not valid %s at offset %zu: %s", text_stream_encoding(stream),
               valid, INPUT_ENCODING_ADVICE);
    return LINE_BAD;
}

LineStatus line_reader_next(LineReader *reader, RxText *line, RxError *error)
{
    *line = (RxText){"", 0};
    if (!skip_refused_line(reader, error))
        return LINE_FAILED;
    while (!find_line_end(reader) && !reader->stream.ended) {
        if (reader->searched > reader->max_line + 1) { /* one more for a CR */
            reader->skipping = true;
            reader->number++;
            return refuse_long_line(reader, error);
        }
        if (!read_more(reader, error))
            return LINE_FAILED;
    }
    if (pending(reader) == 0)
        return LINE_END;
    /* A whole file without an LF may have CR alone for its line ends. */
    if (reader->number == 0 && reader->searched == pending(reader) && !reader->stream.subject) {
        reader->line_end = '\r';
        reader->searched = 0;
        find_line_end(reader);
    }
    return take_line(reader, line, error);
}

uint64_t line_reader_number(const LineReader *reader)
{
    return reader->number;
}

double line_reader_progress(const LineReader *reader)
{
    const TextStream *stream = &reader->stream;
    if (stream->size == 0)
        return -1;
    uint64_t done = stream->consumed - RX_MIN(pending(reader), stream->consumed);
    return (double)RX_MIN(done, stream->size) / (double)stream->size;
}
