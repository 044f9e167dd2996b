#include "src/input/file.h"

#include <inttypes.h>
#include <sys/stat.h>

#include "engine/base/text.h"
#include "src/input/failure.h"
#include "src/input/text_stream.h"

typedef struct {
    const char *name;
    size_t limit;
    size_t reading_limit; /* before line ends are shortened */
} KindLimits;

static const KindLimits limits[] = {
    [INPUT_PATTERN] = {"a pattern", RX_MAX_PATTERN, 2 * RX_MAX_PATTERN + 2},
    [INPUT_SUBJECT] = {"a subject", RX_MAX_SUBJECT, RX_MAX_SUBJECT},
    [INPUT_DOCUMENT] = {"a document", INPUT_MAX_DOCUMENT, 2 * INPUT_MAX_DOCUMENT},
};

static bool too_long(const TextStream *stream, InputKind kind, RxError *error)
{
    input_fail_too_large(error, stream->name, limits[kind].limit, limits[kind].name);
    if (kind == INPUT_SUBJECT)
        rx_error_hint(error, "--lines reads a file of any size, a line at a time.");
    return false;
}

static bool read_all(TextStream *stream, InputKind kind, Buffer *text, RxError *error)
{
    size_t limit = limits[kind].reading_limit;
    if (!text_stream_read(stream, text, limit, error))
        return false;
    if (stream->size > stream->consumed) {
        uint64_t shortest = (stream->size - stream->mark_length) / (stream->converter ? 4 : 1);
        if (shortest > limit)
            return too_long(stream, kind, error);
        if (!stream->converter)
            buffer_reserve_large(text,
                                 (size_t)(stream->size - stream->consumed) + TEXT_STREAM_CHUNK);
    }
    while (!stream->ended && text->length <= limit) {
        if (!text_stream_read(stream, text, limit, error))
            return false;
    }
    return text->length <= limit || too_long(stream, kind, error);
}

static size_t line_of(RxText text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text.data[i] == '\n';
    return line;
}

static bool refuse_text(const char *name, const char *encoding, uint64_t offset, size_t line,
                        RxError *error)
{
    return input_fail(error, "%s is not valid %s at offset %" PRIu64 " (line %zu): %s", name,
                      encoding, offset, line, INPUT_ENCODING_ADVICE);
}

void input_blame_encoding(const char *path, RxText text, size_t offset, RxError *error)
{
    refuse_text(path, "UTF-8", offset, line_of(text, offset), error);
}

static bool check_encoding(const TextStream *stream, RxText text, RxError *error)
{
    size_t valid = text_stream_valid_length(stream, text);
    uint64_t offset = stream->converter ? stream->first_unreadable : stream->mark_length + valid;
    return valid == text.length || refuse_text(stream->name, text_stream_encoding(stream), offset,
                                               line_of(text, valid), error);
}

static void normalize_line_ends(Buffer *text, InputKind kind)
{
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        char byte = text->data[i];
        if (byte == '\r' && text->data[i + 1] == '\n')
            continue;
        if (byte == '\r' && (kind == INPUT_DOCUMENT || i + 1 == text->length))
            byte = '\n';
        text->data[kept++] = byte;
    }
    if (kind == INPUT_PATTERN && kept > 0 && text->data[kept - 1] == '\n')
        kept--;
    buffer_set_length(text, kept);
}

static bool read_stream(TextStream *stream, InputKind kind, Buffer *text, RxError *error)
{
    if (!read_all(stream, kind, text, error) || !check_encoding(stream, buffer_text(text), error))
        return false;
    if (kind != INPUT_SUBJECT)
        normalize_line_ends(text, kind);
    return text->length <= limits[kind].limit || too_long(stream, kind, error);
}

bool input_read_file(const char *path, InputKind kind, InputFormat format, Buffer *text,
                     RxError *error)
{
    TextStream stream;
    Buffer content = {0};
    bool ok = text_stream_open(&stream, path, format, kind == INPUT_SUBJECT, error) &&
              read_stream(&stream, kind, &content, error);
    text_stream_close(&stream);
    buffer_free(ok ? text : &content);
    if (ok)
        *text = content;
    else if (error && kind == INPUT_PATTERN)
        error->status = RX_BAD_PATTERN;
    return ok;
}

PathKind input_path_kind(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return PATH_MISSING;
    return S_ISREG(status.st_mode) ? PATH_FILE : S_ISDIR(status.st_mode) ? PATH_FOLDER : PATH_OTHER;
}
