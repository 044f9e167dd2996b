#include "src/source/reader.h"

enum {
    MAX_DEPTH = 60,
    MAX_NOTES_LENGTH = 1000,
    MAX_QUOTED = 60,
};

static void set_problem(Reader *reader, RxSpan culprit, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

static void set_problem(Reader *reader, RxSpan culprit, const char *format, va_list arguments)
{
    Buffer message = {0};
    buffer_vprintf(&message, format, arguments);
    rx_error_set(&reader->problem.error, RX_BAD_PATTERN, culprit, "%s", buffer_string(&message));
    buffer_free(&message);
}

bool reader_fault(Reader *reader, RxSpan culprit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_problem(reader, culprit, format, arguments);
    va_end(arguments);
    reader->problem.reason = NULL;
    reader->problem.is_fault = true;
    return false;
}

bool reader_decline(Reader *reader, RxSpan culprit, const char *reason, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_problem(reader, culprit, format, arguments);
    va_end(arguments);
    reader->problem.reason = reason;
    reader->problem.is_fault = false;
    return false;
}

static bool give_up(Reader *reader, RxSpan where)
{
    return reader_decline(reader, where, "too involved to follow",
                          "this is built in too many steps for rxdbg to follow");
}

bool reader_unknown(Reader *reader, RxSpan culprit)
{
    if (reader->fuel == 0)
        return give_up(reader, culprit);
    RxText whole = reader_text(reader, culprit);
    Scanner shown = {whole, 0};
    while (!scanner_done(&shown) && shown.at < MAX_QUOTED && !scanner_sees(&shown, "\n"))
        scanner_take_character(&shown);
    reader_decline(reader, culprit, "built at run time", "the value of %.*s%s is not known here",
                   (int)shown.at, whole.data, scanner_done(&shown) ? "" : "...");
    rx_error_hint(&reader->problem.error, "Put its value in its place, or paste the line that "
                                          "defines it as well.");
    return false;
}

bool reader_spend(Reader *reader, size_t work, RxSpan where)
{
    reader_charge(reader, work);
    return reader->fuel > 0 || give_up(reader, where);
}

bool reader_enter(Reader *reader, Range range)
{
    RxSpan span = range_span(reader->tokens, range);
    if (reader->depth == MAX_DEPTH)
        return give_up(reader, span);
    /* A range is walked a few times, and only at its own depth. */
    size_t work = 1;
    for (uint32_t at = range.first; at < range.end && work < reader->fuel; work++)
        at = token_after(reader->tokens, at);
    if (!reader_spend(reader, work, span))
        return false;
    reader->depth++;
    return true;
}

void reader_leave(Reader *reader)
{
    reader->depth--;
}

void notes_add(Buffer *notes, const char *format, ...)
{
    if (notes->length > MAX_NOTES_LENGTH)
        return;
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    if (!strstr(buffer_string(notes), buffer_string(&note)))
        buffer_printf(notes, "%s\n", buffer_string(&note));
    buffer_free(&note);
}
