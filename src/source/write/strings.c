/* Strings of every language and kind. */
#include "src/source/write/strings.h"

#include <ctype.h>

#include "engine/base/text.h"
#include "src/base/text.h"

static bool is_among(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static char byte_at(RxText text, size_t at)
{
    return (char)(at < text.length ? text.data[at] : '\0');
}

static bool is_triple(const SourceQuoting *quoting)
{
    return strlen(quoting->close) == 3 && quoting->language != SOURCE_C;
}

static bool is_text_block(const SourceQuoting *quoting)
{
    return quoting->language == SOURCE_JAVA && is_triple(quoting);
}

static bool is_python_bytes(const SourceQuoting *quoting)
{
    return quoting->language == SOURCE_PYTHON && strpbrk(quoting->prefix, "bB");
}

/* PHP's and Perl's, in which a backslash can still hide a quote or a backslash. */
static bool is_single_quoted(const SourceQuoting *quoting)
{
    return quoting->is_raw && quoting->quotes != QUOTES_HERE &&
           (quoting->language == SOURCE_PHP || quoting->language == SOURCE_PERL);
}

static bool has_lines(const SourceQuoting *quoting)
{
    return quoting->quotes == QUOTES_HERE || is_triple(quoting) || quoting->open[0] == '`' ||
           (quoting->is_raw && quoting->language != SOURCE_PYTHON);
}

/* ---- Characters that cannot stand for themselves ---- */

typedef struct {
    uint32_t code, width;
    bool is_byte; /* it is no UTF-8, or the string holds bytes */
} Character;

static Character character_at(const SourceQuoting *quoting, RxText text, size_t at)
{
    RxText rest = {text.data + at, text.length - at};
    const uint8_t *bytes = (const uint8_t *)rest.data;
    bool has_surrogates = quoting->language != SOURCE_PHP && quoting->language != SOURCE_PERL &&
                          quoting->language != SOURCE_C;
    bool is_surrogate = has_surrogates && rest.length >= 3 && bytes[0] == 0xED &&
                        rx_utf8_is_continuation(bytes[1]) && rx_utf8_is_continuation(bytes[2]);
    if (is_python_bytes(quoting) || (!is_surrogate && rx_utf8_width(rest) == 0))
        return (Character){bytes[0], 1, bytes[0] >= 0x80};
    uint32_t width = 0, code = rx_utf8_next(rest, &width);
    return (Character){code, width, false};
}

static bool needs_escape(const SourceQuoting *quoting, Character character)
{
    uint32_t code = character.code;
    if (code == '\n')
        return !has_lines(quoting);
    if (code == '\t')
        return !quoting->is_raw;
    bool is_wide = code == 0x2028 || code == 0x2029 || (code >= 0xD800 && code <= 0xDFFF);
    return character.is_byte || code < ' ' || code == 0x7F ||
           (is_wide && quoting->language != SOURCE_PHP && quoting->language != SOURCE_PERL);
}

static void add_escape(SourceLanguage language, uint32_t code, Buffer *out)
{
    if (code == '\n' || code == '\r' || code == '\t')
        buffer_printf(out, "\\%c", code == '\n' ? 'n' : code == '\r' ? 'r' : 't');
    else if (code > 0xFF || language == SOURCE_JSON)
        buffer_printf(out, "\\u%04x", code);
    else if (language == SOURCE_JAVA || language == SOURCE_C)
        buffer_printf(out, "\\%03o", code);
    else
        buffer_printf(out, "\\x%02x", code);
}

/* ---- Characters that need a backslash ---- */

/* PHP and single quotes keep a backslash that starts no escape, and people rely on that. */
static bool doubles_backslash(const SourceQuoting *quoting, RxText text, size_t at)
{
    char next = byte_at(text, at + 1);
    /* The second of a pair would do alone, but four are what people know. */
    if (byte_at(text, at - 1) == '\\')
        return true;
    if (is_single_quoted(quoting))
        return !next || next == '\\' || next == quoting->open[0] || next == quoting->close[0];
    if (quoting->language == SOURCE_PHP)
        return !isgraph((unsigned char)next) || (uint8_t)next >= 0x80 ||
               is_among(next, "efnrtuvx01234567\\\"${");
    return true;
}

static bool starts_variable(const SourceQuoting *quoting, RxText text, size_t at)
{
    char byte = text.data[at], next = byte_at(text, at + 1);
    if (!quoting->interpolates)
        return false;
    if (quoting->language == SOURCE_PERL)
        return is_among(byte, "$@");
    if (byte != '$' || quoting->language == SOURCE_PYTHON)
        return false;
    return next == '{' || (quoting->language == SOURCE_PHP &&
                           (isalpha((unsigned char)next) || next == '_' || (uint8_t)next >= 0x80 ||
                            byte_at(text, at - 1) == '{'));
}

static bool would_close(const SourceQuoting *quoting, RxText text, size_t at)
{
    char byte = text.data[at];
    if (quoting->quotes != QUOTES_STRING)
        return false;
    if (is_triple(quoting))
        return byte == quoting->close[0] && (at + 1 == text.length || text.data[at + 1] == byte);
    return byte == quoting->open[0] || byte == quoting->close[0];
}

static bool needs_backslash(const SourceQuoting *quoting, RxText text, size_t at)
{
    if (quoting->is_raw && !is_single_quoted(quoting))
        return false;
    return text.data[at] == '\\'
               ? doubles_backslash(quoting, text, at)
               : would_close(quoting, text, at) || starts_variable(quoting, text, at);
}

void write_string_body(const SourceQuoting *quoting, RxText text, Buffer *out)
{
    bool doubles_braces = quoting->language == SOURCE_PYTHON && quoting->interpolates;
    for (size_t at = 0; at < text.length;) {
        Character character = character_at(quoting, text, at);
        if (!quoting->is_raw && needs_escape(quoting, character)) {
            add_escape(quoting->language, character.code, out);
        } else if (is_text_block(quoting) && character.code == ' ' &&
                   byte_at(text, at + 1) == '\n') {
            buffer_add_string(out, "\\s");
        } else {
            if (doubles_braces && is_among(text.data[at], "{}"))
                buffer_add_byte(out, text.data[at]);
            else if (needs_backslash(quoting, text, at))
                buffer_add_byte(out, '\\');
            buffer_add(out, (RxText){text.data + at, character.width});
        }
        at += character.width;
    }
}

/* ---- Choosing a quoting that can hold the text ---- */

bool fits_between(RxText text, char open, char close)
{
    size_t depth = 0, at = 0;
    for (; at < text.length; at++) {
        if (text.data[at] == '\\')
            at++;
        else if (text.data[at] == close && depth-- == 0)
            return false;
        else if (text.data[at] == open)
            depth++;
    }
    return depth == 0 && at == text.length;
}

/* In a raw string of Python or JavaScript, a backslash hides the next character and stays. */
static bool raw_would_end(const SourceQuoting *quoting, RxText text)
{
    size_t at = 0;
    for (; at < text.length; at++) {
        if (text.data[at] == '\\')
            at++;
        else if (would_close(quoting, text, at) || starts_variable(quoting, text, at))
            return true;
    }
    return at > text.length;
}

static bool can_hold(const SourceQuoting *quoting, RxText text)
{
    if (quoting->quotes != QUOTES_STRING)
        return true;
    /* Java strips every kind of white space from the ends of a text block's lines. */
    for (size_t at = 1; is_text_block(quoting) && at < text.length; at++)
        if (text.data[at] == '\n' && (uint8_t)text.data[at - 1] >= 0x80)
            return false;
    if (!quoting->is_raw)
        return true;
    for (size_t at = 0; at < text.length; at += character_at(quoting, text, at).width)
        if (needs_escape(quoting, character_at(quoting, text, at)))
            return false;
    if (quoting->language == SOURCE_C)
        return !text_holds(text, rx_text(quoting->close));
    return is_single_quoted(quoting) || !raw_would_end(quoting, text);
}

static SourceQuoting with_quote(SourceQuoting quoting, char quote, size_t count)
{
    memset(quoting.open, 0, sizeof quoting.open);
    memset(quoting.open, quote, count);
    memcpy(quoting.close, quoting.open, sizeof quoting.close);
    return quoting;
}

/* A string with escapes, which can hold anything. */
static SourceQuoting with_escapes(const SourceQuoting *quoting)
{
    SourceQuoting plain = {.language = quoting->language, .quotes = QUOTES_STRING};
    plain.interpolates = plain.language == SOURCE_PHP || plain.language == SOURCE_PERL;
    plain.prefix[0] = is_python_bytes(quoting) ? 'b' : '\0';
    if (plain.language == SOURCE_PYTHON)
        return with_quote(plain, quoting->open[0], strlen(quoting->open));
    return with_quote(plain, '"', 1);
}

static SourceQuoting nearest_that_holds(const SourceQuoting *quoting, RxText text)
{
    if (can_hold(quoting, text))
        return *quoting;
    if (quoting->language == SOURCE_PYTHON) {
        SourceQuoting other =
            with_quote(*quoting, quoting->open[0] == '"' ? '\'' : '"', strlen(quoting->open));
        SourceQuoting triple = with_quote(*quoting, quoting->open[0], 3);
        if (can_hold(&other, text) || can_hold(&triple, text))
            return can_hold(&other, text) ? other : triple;
    }
    return with_escapes(quoting);
}

void source_write_string(const SourceQuoting *quoting, RxText text, Buffer *out)
{
    SourceQuoting chosen = nearest_that_holds(quoting, text);
    if (chosen.quotes != QUOTES_STRING) {
        write_string_body(&chosen, text, out);
        return;
    }
    bool is_word = chosen.prefix[0] && isalnum((unsigned char)chosen.open[0]);
    buffer_printf(out, "%s%s%s%s", chosen.prefix, is_word ? " " : "", chosen.open,
                  is_text_block(&chosen) ? "\n" : "");
    write_string_body(&chosen, text, out);
    /* With its closing quotes at the margin, a text block keeps all of its indentation. */
    if (is_text_block(&chosen) && text.length > 0 && text.data[text.length - 1] != '\n')
        buffer_add_string(out, "\\\n");
    buffer_add_string(out, chosen.close);
}
