#include "src/input/text_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/encoding.h"
#include "src/input/failure.h"

enum {
    ENOUGH_TO_DETECT = 256,
    PIVOT_LENGTH = 1024,
};

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static bool cannot_read(const TextStream *stream, RxError *error)
{
    return input_fail(error, "cannot read %s: %s", stream->name, strerror(errno));
}

/* Opens the converter from `encoding` in place of any other; UTF-8 needs none. */
static bool use_encoding(TextStream *stream, const char *encoding)
{
    UErrorCode status = U_ZERO_ERROR;
    ucnv_close(stream->converter);
    stream->converter = *encoding ? ucnv_open(encoding, &status) : NULL;
    if (!stream->converter)
        return false;
    if (ucnv_getType(stream->converter) == UCNV_UTF8) {
        ucnv_close(stream->converter);
        stream->converter = NULL;
        return true;
    }
    ucnv_setToUCallBack(stream->converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    if (!stream->utf8)
        stream->utf8 = ucnv_open("UTF-8", &status);
    return U_SUCCESS(status);
}

static bool measure(TextStream *stream, RxError *error)
{
    struct stat status;
    if (fstat(stream->fd, &status) != 0)
        return cannot_read(stream, error);
    if (S_ISDIR(status.st_mode))
        return input_fail(error, "cannot read %s: it is a folder", stream->name);
    off_t position = S_ISREG(status.st_mode) ? lseek(stream->fd, 0, SEEK_CUR) : -1;
    if (position >= 0 && position < status.st_size)
        stream->size = (uint64_t)(status.st_size - position);
    return true;
}

bool text_stream_open(TextStream *stream, const char *path, InputFormat format, bool subject,
                      RxError *error)
{
    *stream = (TextStream){.name = memory_copy_string(input_name(path)),
                           .format = format,
                           .subject = subject,
                           .fd = -1,
                           .first_unreadable = UINT64_MAX};
    if (format.encoding && !use_encoding(stream, format.encoding))
        return encoding_refuse(format.encoding, error);
    if (format.bytes)
        use_encoding(stream, "");
    stream->fd = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                                        : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    return stream->fd < 0 ? cannot_read(stream, error) : measure(stream, error);
}

void text_stream_close(TextStream *stream)
{
    if (stream->fd >= 0)
        close(stream->fd);
    ucnv_close(stream->converter);
    ucnv_close(stream->utf8);
    buffer_free(&stream->raw);
    free(stream->name);
}

/* Like buffer_reserve, but it does not double a buffer that is near its limit. */
static void make_room(Buffer *buffer, size_t more, size_t limit)
{
    size_t wanted = buffer->length + more + 1;
    if (wanted <= buffer->capacity)
        return;
    buffer->capacity = RX_MAX(wanted, RX_MIN(2 * buffer->capacity, limit + 2 * more));
    buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
    buffer_set_length(buffer, buffer->length);
}

static bool read_some(TextStream *stream, Buffer *into, size_t limit, RxError *error)
{
    make_room(into, TEXT_STREAM_CHUNK, limit);
    ssize_t count;
    while ((count = read(stream->fd, into->data + into->length,
                         into->capacity - into->length - 1)) < 0) {
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = stream->fd, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return cannot_read(stream, error);
    }
    buffer_set_length(into, into->length + (size_t)count);
    stream->consumed += (uint64_t)count;
    stream->ended = count == 0;
    return true;
}

static void choose_encoding(TextStream *stream)
{
    RxText start = buffer_text(&stream->raw);
    const char *encoding = encoding_from_mark(start, &stream->mark_length);
    /* A bare "utf-16" leaves the byte order open. */
    bool order_open = stream->converter && (ucnv_getType(stream->converter) == UCNV_UTF16 ||
                                            ucnv_getType(stream->converter) == UCNV_UTF32);
    if (!encoding && (!stream->format.encoding || stream->format.bytes || order_open))
        encoding = encoding_guess(start, stream->subject && !order_open);
    if (encoding)
        use_encoding(stream, encoding);
}

/* Reads enough to tell the encoding, but never waits for more than the first line. */
static bool start(TextStream *stream, RxError *error)
{
    Buffer *raw = &stream->raw;
    do {
        if (!read_some(stream, raw, 0, error))
            return false;
    } while (!stream->ended && raw->length < ENOUGH_TO_DETECT &&
             !memchr(raw->data, '\n', raw->length));
    if (!stream->subject || !stream->format.bytes)
        choose_encoding(stream);
    stream->started = true;
    return true;
}

static void note_unreadable(TextStream *stream, size_t bytes_left)
{
    char bytes[32];
    int8_t length = sizeof bytes;
    UErrorCode status = U_ZERO_ERROR;
    ucnv_getInvalidChars(stream->converter, bytes, &length, &status);
    uint64_t offset = stream->consumed - bytes_left - (U_SUCCESS(status) ? (uint8_t)length : 0);
    stream->first_unreadable = RX_MIN(stream->first_unreadable, offset);
}

static void convert(TextStream *stream, RxText raw, Buffer *text, size_t limit)
{
    const char *from = raw.data;
    const char *end = raw.data + raw.length;
    UChar pivot[PIVOT_LENGTH];
    UChar *pivot_source = pivot;
    UChar *pivot_target = pivot;
    UErrorCode status;
    do {
        make_room(text, TEXT_STREAM_CHUNK, limit);
        char *to = text->data + text->length;
        status = U_ZERO_ERROR;
        ucnv_convertEx(stream->utf8, stream->converter, &to, text->data + text->capacity - 1, &from,
                       end, pivot, &pivot_source, &pivot_target, pivot + PIVOT_LENGTH, false,
                       (UBool)stream->ended, &status);
        buffer_set_length(text, (size_t)(to - text->data));
        if (U_FAILURE(status) && status != U_BUFFER_OVERFLOW_ERROR) {
            note_unreadable(stream, (size_t)(end - from));
            buffer_add_byte(text, '\xFF');
        }
    } while (status == U_BUFFER_OVERFLOW_ERROR || (U_FAILURE(status) && from < end));
}

bool text_stream_read(TextStream *stream, Buffer *text, size_t limit, RxError *error)
{
    if (stream->started && !stream->converter)
        return read_some(stream, text, limit, error);

    bool first = !stream->started;
    buffer_clear(&stream->raw);
    if (!(first ? start(stream, error) : read_some(stream, &stream->raw, 0, error)))
        return false;
    size_t skipped = first ? stream->mark_length : 0;
    RxText raw = {stream->raw.data + skipped, stream->raw.length - skipped};
    if (stream->converter)
        convert(stream, raw, text, limit);
    else
        buffer_add(text, raw);
    return true;
}

size_t text_stream_valid_length(const TextStream *stream, RxText text)
{
    return stream->format.bytes && !stream->converter ? text.length : rx_utf8_valid_length(text);
}

const char *text_stream_encoding(const TextStream *stream)
{
    UErrorCode status = U_ZERO_ERROR;
    if (!stream->converter)
        return "UTF-8";
    const char *name = ucnv_getName(stream->converter, &status);
    const char *standard = ucnv_getStandardName(name, "MIME", &status);
    if (!standard)
        standard = ucnv_getStandardName(name, "IANA", &status);
    return standard ? standard : name;
}
