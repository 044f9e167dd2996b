#include "src/input/escapes.h"

#include <unicode/uchar.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/input/digits.h"

/* Each letter stands for the byte at the same index. */
static const char letters[] = "nrtfvae";
static const char controls[] = "\n\r\t\f\v\a\033";

typedef struct {
    RxText text;
    size_t start, at; /* the backslash, and the next byte to read */
    bool bytes;
    Buffer *out;
    RxError *error;
} Escape;

static bool refuse(const Escape *escape, const char *problem, const char *hint)
{
    RxSpan span = {(uint32_t)escape->start, (uint32_t)escape->at};
    rx_error_set(escape->error, RX_BAD_SUBJECT, span, "%.*s at offset %zu of the subject %s",
                 (int)RX_MIN(span.end - span.start, 20), escape->text.data + span.start,
                 escape->start, problem);
    rx_error_hint(escape->error, "%s", hint);
    return false;
}

static bool take(Escape *escape, char byte)
{
    bool found = escape->at < escape->text.length && escape->text.data[escape->at] == byte;
    escape->at += found;
    return found;
}

static bool read_hex(Escape *escape)
{
    uint32_t code;
    bool braces = take(escape, '{');
    if (input_digits(escape->text, &escape->at, 16, braces ? SIZE_MAX : 2, &code) == 0 ||
        (braces && !take(escape, '}')))
        return refuse(escape, "is not complete",
                      "Write a byte as \\xE9, a character as \\x{20AC}.");
    if (escape->bytes && code > UINT8_MAX)
        return refuse(escape, "does not fit in a byte", "Without --bytes it is a character.");
    if (!input_is_character(code))
        return refuse(escape, "is not a Unicode character",
                      "Characters go up to \\x{10FFFF}, and leave out \\x{D800} to \\x{DFFF}.");
    if (braces && !escape->bytes)
        buffer_add_code(escape->out, code);
    else
        buffer_add_byte(escape->out, (char)code);
    return true;
}

static bool read_escape(Escape *escape)
{
    static const char hint[] = "Write \\\\ for a backslash. The escapes are \\n \\r \\t \\f \\v "
                               "\\a \\e \\0 \\xHH and \\x{H...}.";
    RxText rest = {escape->text.data + escape->at, escape->text.length - escape->at};
    if (rest.length == 0)
        return refuse(escape, "has nothing after it", hint);
    if (take(escape, 'x'))
        return read_hex(escape);
    uint32_t code = (uint8_t)rest.data[0];
    const char *letter = code ? strchr(letters, (int)code) : NULL;
    if (take(escape, '0')) {
        input_digits(escape->text, &escape->at, 8, 2, &code);
        buffer_add_byte(escape->out, (char)code);
        return true;
    }
    escape->at += RX_MAX(rx_utf8_width(rest), 1);
    if (!letter && (code > '~' || u_isalnum((UChar32)code)))
        return refuse(escape, "is not an escape", hint);
    buffer_add(escape->out, (RxText){letter ? &controls[letter - letters] : rest.data, 1});
    return true;
}

bool input_unescape(RxText text, bool bytes, Buffer *out, RxError *error)
{
    Escape escape = {.text = text, .bytes = bytes, .out = out, .error = error};
    while (escape.at < text.length) {
        const char *backslash = memchr(text.data + escape.at, '\\', text.length - escape.at);
        escape.start = backslash ? (size_t)(backslash - text.data) : text.length;
        buffer_add(out, (RxText){text.data + escape.at, escape.start - escape.at});
        escape.at = escape.start + 1;
        if (backslash && !read_escape(&escape))
            return false;
    }
    return true;
}

static bool is_printable(RxText character)
{
    uint32_t at = 0;
    UChar32 code = (UChar32)rx_utf8_next(character, &at);
    return code == ' ' || (u_isgraph(code) && u_charType(code) != U_FORMAT_CHAR);
}

void input_escape(RxText text, Buffer *out)
{
    for (size_t at = 0; at < text.length;) {
        RxText character = {text.data + at, text.length - at};
        character.length = rx_utf8_width(character);
        char byte = text.data[at];
        const char *control = byte ? strchr(controls, byte) : NULL;
        if (control) {
            buffer_printf(out, "\\%c", letters[control - controls]);
        } else if (byte == '\\' || byte == '"') {
            buffer_printf(out, "\\%c", byte);
        } else if (character.length > 0 && is_printable(character)) {
            buffer_add(out, character);
            at += character.length - 1;
        } else {
            buffer_printf(out, "\\x%02X", (uint8_t)byte);
        }
        at++;
    }
}
