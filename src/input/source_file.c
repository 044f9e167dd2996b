#include "src/input/source_file.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <unicode/ucnv.h>
#include <unistd.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/input/encoding.h"
#include "src/input/failure.h"
#include "src/input/places.h"

enum {
    SAMPLE_LENGTH = 8000,
    /* A program may have a NUL in a string; machine code and pictures have many controls. */
    MOST_CONTROLS_PER_HUNDRED = 2,
    DECLARING_LINES = 2,
};

/* Opening a pipe must not wait for a writer. */
static int open_file(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
}

static bool read_up_to(int fd, size_t most, Buffer *out)
{
    buffer_reserve(out, most);
    for (size_t end = out->length + most; out->length < end;) {
        ssize_t count = read(fd, out->data + out->length, end - out->length);
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0;
        buffer_set_length(out, out->length + (size_t)RX_MAX(count, 0));
    }
    return true;
}

static bool too_large(RxError *error)
{
    return input_fail(error, "it is larger than %zu MiB", SOURCE_FILE_MAX >> 20);
}

static bool cannot_read(RxError *error)
{
    return input_fail(error, "it cannot be read: %s", strerror(errno));
}

static bool read_plain_file(int fd, Buffer *bytes, RxError *error)
{
    struct stat status;
    if (fstat(fd, &status) != 0)
        return cannot_read(error);
    if (!S_ISREG(status.st_mode))
        return input_fail(error,
                          S_ISDIR(status.st_mode) ? "it is a folder" : "it is no plain file");
    if ((uint64_t)status.st_size > SOURCE_FILE_MAX)
        return too_large(error);
    return read_up_to(fd, (size_t)status.st_size, bytes) || cannot_read(error);
}

bool source_file_load(SourceFile *file, const char *path, RxError *error)
{
    buffer_clear(&file->bytes);
    int fd = open_file(path);
    if (fd < 0)
        return cannot_read(error);
    bool ok = read_plain_file(fd, &file->bytes, error);
    close(fd);
    return ok;
}

void source_file_peek(const char *path, size_t most, Buffer *out)
{
    int fd = open_file(path);
    if (fd < 0)
        return;
    read_up_to(fd, most, out);
    close(fd);
}

/* ---- Encodings ---- */

/* False if either does not exist, or the text does not fit them. */
static bool convert(const char *from, const char *to, RxText text, Buffer *out)
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *reader = ucnv_open(from, &status), *writer = ucnv_open(to, &status);
    ucnv_setToUCallBack(reader, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    ucnv_setFromUCallBack(writer, UCNV_FROM_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    size_t room = 4 * text.length + 16;
    char *start = buffer_reserve(out, room), *end = start;
    const char *rest = text.data;
    if (text.length > 0)
        ucnv_convertEx(writer, reader, &end, start + room, &rest, rest + text.length, NULL, NULL,
                       NULL, NULL, true, true, &status);
    buffer_set_length(out, out->length + (size_t)(end - start));
    ucnv_close(reader);
    ucnv_close(writer);
    return U_SUCCESS(status);
}

static bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '-' || byte == '_' || byte == '.';
}

/* The name in a comment such as `# -*- coding: latin-1 -*-`, or an empty text. */
static RxText declared_encoding(RxText text)
{
    for (size_t line = 0, at = 0; line < DECLARING_LINES && at < text.length; line++) {
        size_t end = source_next_line(text, at);
        const char *word = memmem(text.data + at, end - at, "coding", strlen("coding"));
        const char *name = word ? word + strlen("coding") : "";
        if (text.data[at + strspn(text.data + at, " \t\f")] == '#' &&
            (*name == ':' || *name == '=')) {
            name += 1 + strspn(name + 1, " \t");
            size_t length = 0;
            while (is_name_byte(name[length]))
                length++;
            return (RxText){name, length};
        }
        at = end;
    }
    return rx_text("");
}

static bool is_binary(RxText text)
{
    size_t length = RX_MIN(text.length, SAMPLE_LENGTH), controls = 0;
    if (!memchr(text.data, '\0', length))
        return false;
    for (size_t i = 0; i < length; i++)
        controls += (uint8_t)text.data[i] < '\t';
    return controls > 1 + length * MOST_CONTROLS_PER_HUNDRED / 100;
}

static bool decode_as(SourceFile *file, RxText name)
{
    snprintf(file->encoding, sizeof file->encoding, "%.*s", (int)name.length, name.data);
    buffer_clear(&file->converted);
    if (name.length == 0 || !convert(file->encoding, "UTF-8", file->text, &file->converted))
        return false;
    file->text = buffer_text(&file->converted);
    return true;
}

/* For a file that is neither marked nor in UTF-16. A declaration that is wrong is passed over. */
static void decode_unmarked(SourceFile *file)
{
    RxText declared = declared_encoding(file->text);
    bool is_utf8 = declared.length >= 4 && strncasecmp(declared.data, "utf", 3) == 0;
    if (declared.length > 0 && !is_utf8 && decode_as(file, declared))
        return;
    file->encoding[0] = '\0';
    if (rx_utf8_valid_length(file->text) < file->text.length)
        file->is_guessed = decode_as(file, rx_text("ISO-8859-1"));
}

bool source_file_decode(SourceFile *file, const char *encoding, bool reads_bytes, RxError *error)
{
    RxText bytes = buffer_text(&file->bytes);
    file->mark_length = 0;
    const char *found = encoding_from_mark(bytes, &file->mark_length);
    if (!found)
        found = encoding_guess(bytes, false);
    file->text = (RxText){bytes.data + file->mark_length, bytes.length - file->mark_length};
    file->encoding[0] = '\0';
    file->is_guessed = false;

    const char *name = found ? found : reads_bytes ? NULL : encoding;
    if (name && ucnv_compareNames(name, "UTF-8") != 0) {
        if (!decode_as(file, rx_text(name)))
            return input_fail(error, "it is not valid %s", file->encoding);
    } else if (is_binary(file->text)) {
        return input_fail(error, "it is binary");
    } else if (!reads_bytes) {
        decode_unmarked(file);
    }
    return file->text.length <= SOURCE_FILE_MAX || too_large(error);
}

bool source_file_encode(const SourceFile *file, RxText text, Buffer *out)
{
    if (file->encoding[0])
        return convert("UTF-8", file->encoding, text, out);
    buffer_add(out, text);
    return true;
}

void source_file_free(SourceFile *file)
{
    buffer_free(&file->bytes);
    buffer_free(&file->converted);
}
