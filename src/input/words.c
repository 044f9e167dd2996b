#include "src/input/words.h"

#include <ctype.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/escapes.h"
#include "src/input/failure.h"

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

bool words_split(RxText line, Words *words, RxError *error)
{
    if (line.length > 0 && memchr(line.data, '\0', line.length))
        return input_fail(error, "the line holds a NUL byte");
    for (size_t at = 0; at < line.length; at++) {
        if (is_blank(line.data[at]))
            continue;
        Buffer word = {0};
        char quote = 0;
        for (; at < line.length && (quote || !is_blank(line.data[at])); at++) {
            char byte = line.data[at];
            bool may_open = word.length == 0 || word.data[word.length - 1] == '=';
            if (quote && byte == quote)
                quote = 0;
            else if (!quote && may_open && (byte == '"' || byte == '\''))
                quote = byte;
            else
                buffer_add_byte(&word, byte);
        }
        PUSH(words, buffer_take(&word));
        if (quote)
            return input_fail(error, "a %c is opened and never closed", quote);
    }
    return true;
}

void words_free(Words *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->items[i]);
    free(words->items);
    *words = (Words){0};
}

RxText text_trim_start(RxText text)
{
    if (!text.data)
        return rx_text("");
    while (text.length > 0 && is_blank(text.data[0]))
        text = (RxText){text.data + 1, text.length - 1};
    return text;
}

static RxText trim_end(RxText text)
{
    while (text.length > 0 && is_blank(text.data[text.length - 1]))
        text.length--;
    return text;
}

RxText text_trim(RxText text)
{
    return trim_end(text_trim_start(text));
}

RxText take_word(RxText *line)
{
    RxText rest = text_trim_start(*line), word = {rest.data, 0};
    while (word.length < rest.length && !is_blank(rest.data[word.length]))
        word.length++;
    if (word.length < rest.length)
        *line = (RxText){rest.data + word.length + 1, rest.length - word.length - 1};
    else
        *line = (RxText){0};
    return word;
}

static int folded(char byte)
{
    return byte == '_' ? '-' : byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

bool word_begins(RxText word, const char *name)
{
    for (size_t i = 0; i < word.length; i++)
        if (name[i] == '\0' || folded(word.data[i]) != folded(name[i]))
            return false;
    return word.length > 0;
}

bool word_is(RxText word, const char *name)
{
    return word_begins(word, name) && name[word.length] == '\0';
}

RxText without_sigil(RxText word)
{
    return word.length > 1 && word.data[0] == '$' ? (RxText){word.data + 1, word.length - 1} : word;
}

static bool push_digit(uint64_t *number, unsigned digit)
{
    return !__builtin_mul_overflow(*number, 10, number) &&
           !__builtin_add_overflow(*number, digit, number);
}

/* A separator stands before a group of three, so that 1,5 is not taken for 15. */
static bool read_digits(RxText word, uint64_t *number)
{
    *number = 0;
    for (size_t i = 0; i < word.length; i++) {
        char byte = word.data[i];
        if ((byte == ',' || byte == '_') && i > 0 && (word.length - i) % 4 == 0)
            continue;
        if (!isdigit((unsigned char)byte) || !push_digit(number, (unsigned)(byte - '0')))
            return false;
    }
    return word.length > 0;
}

bool read_number(RxText word, uint64_t *number)
{
    const char *mark = word.length > 0 ? memchr(word.data, 'e', word.length) : NULL;
    if (!mark)
        return read_digits(word, number);
    size_t before = (size_t)(mark - word.data);
    uint64_t exponent;
    if (!read_digits((RxText){word.data, before}, number) ||
        !read_digits((RxText){mark + 1, word.length - before - 1}, &exponent))
        return false;
    for (; exponent > 0 && *number > 0; exponent--)
        if (!push_digit(number, 0))
            return false;
    return true;
}

/* The length, with its quotes, of the string that the text starts with; 0 if there is none. */
static size_t string_length(RxText text)
{
    if (text.length == 0 || text.data[0] != '"')
        return 0;
    size_t at = 1;
    while (at < text.length && text.data[at] != '"')
        at += text.data[at] == '\\' ? 2 : 1;
    return at < text.length ? at + 1 : 0;
}

static bool is_one_string(RxText text)
{
    return text.length > 0 && string_length(text) == text.length;
}

RxText take_word_or_string(RxText *line)
{
    RxText rest = text_trim_start(*line);
    size_t length = string_length(rest);
    if (length == 0 || (length < rest.length && !is_blank(rest.data[length])))
        return take_word(line);
    *line = (RxText){rest.data + length, rest.length - length};
    return (RxText){rest.data, length};
}

bool read_text(RxText text, bool bytes, Buffer *out, RxError *error)
{
    RxText string = text_trim(text);
    if (!is_one_string(string)) {
        buffer_add(out, text);
        return true;
    }
    if (input_unescape((RxText){string.data + 1, string.length - 2}, bytes, out, error))
        return true;
    error->span = (RxSpan){0};
    return false;
}

bool text_is_plain(RxText text)
{
    if (text.length == 0 || text_trim(text).length != text.length)
        return false;
    /* It is, if escaping adds nothing but a backslash to each quote and backslash. */
    size_t expected = text.length;
    for (size_t i = 0; i < text.length; i++)
        expected += text.data[i] == '"' || text.data[i] == '\\';
    Buffer escaped = {0};
    input_escape(text, &escaped);
    bool plain = escaped.length == expected;
    buffer_free(&escaped);
    return plain;
}

void write_quoted(RxText text, Buffer *out)
{
    buffer_add_byte(out, '"');
    input_escape(text, out);
    buffer_add_byte(out, '"');
}

void write_text(RxText text, Buffer *out)
{
    if (text_is_plain(text) && !is_one_string(text))
        buffer_add(out, text);
    else
        write_quoted(text, out);
}
