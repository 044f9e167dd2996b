#include "src/features/lessons/fields.h"

#include <inttypes.h>

#include "engine/base/text.h"

bool fields_fail(FieldReader *reader, const char *format, ...)
{
    buffer_clear(reader->problem);
    buffer_printf(reader->problem, "%s:%zu: ", reader->file, reader->line ? reader->line : 1);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(reader->problem, format, arguments);
    va_end(arguments);
    return false;
}

bool fields_fail_unknown(FieldReader *reader, const char *what, RxText word, const char *likely)
{
    fields_fail(reader, "unknown %s \"%.*s\"", what, BRIEFLY(word));
    if (likely)
        buffer_printf(reader->problem, "; did you mean \"%s\"?", likely);
    return false;
}

/* The next line that is not blank, trimmed; false at the end. */
static bool next_line(FieldReader *reader, RxText *line)
{
    while (reader->rest.length > 0) {
        *line = text_trim(text_take_line(&reader->rest));
        reader->line++;
        if (line->length > 0)
            return true;
    }
    return false;
}

bool fields_next(FieldReader *reader, Field *field)
{
    RxText line;
    do {
        if (!next_line(reader, &line))
            return false;
    } while (line.data[0] == '#');

    if (rx_utf8_valid_length(line) < line.length)
        return fields_fail(reader, "this is not valid UTF-8; name the encoding with --encoding");
    const char *colon = memchr(line.data, ':', line.length);
    if (!colon)
        return fields_fail(reader, "expected \"key: value\", but this line has no colon");
    RxText name = {line.data, (size_t)(colon - line.data)};
    /* Mail and word processors put these in, and nobody can see them. */
    RxText start = {line.data, RX_MIN(line.length, name.length + strlen(":" NO_BREAK_SPACE))};
    if (text_holds(start, rx_text(NO_BREAK_SPACE)))
        return fields_fail(reader, "this line has a no-break space where a plain one should be");
    field->value = text_trim(text_from(line, name.length + 1));
    field->key = take_word(&name);
    field->label = text_trim(name);
    return true;
}

bool fields_read_header(FieldReader *reader, const char *before, uint64_t version,
                        const char *after)
{
    RxText line;
    uint64_t found = 0;
    if (next_line(reader, &line) && text_starts_with(line, before)) {
        line = text_from(line, strlen(before));
        size_t digits = line.length - strlen(after);
        if (line.length > strlen(after) && text_starts_with(text_from(line, digits), after) &&
            !read_number(text_trim((RxText){line.data, digits}), &found))
            found = 0;
    }
    if (found == 0)
        return fields_fail(reader, "the first line must be \"%s%" PRIu64 "%s\"", before, version,
                           after);
    if (found > version)
        return fields_fail(reader,
                           "this is version %" PRIu64 " of the format, and needs a newer rxdbg; "
                           "this one reads version %" PRIu64,
                           found, version);
    return true;
}
