/* Patterns with their delimiters and flags. */
#include <ctype.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/flavor/setup.h"
#include "src/source/write/strings.h"

#define ASCII_CLASSES (RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW | RX_ASCII_POSIX)

/* ---- Flags ---- */

/* A letter is written once for each of its rows whose options are all on. */
static const struct {
    SourceLanguage language; /* SOURCE_NONE for all */
    char letter;
    RxOptionSet options;
} letters[] = {
    {SOURCE_NONE, 'i', RX_CASELESS},
    {SOURCE_NONE, 'm', RX_MULTILINE},
    {SOURCE_NONE, 's', RX_DOTALL},
    {SOURCE_JS, 'u', RX_UNICODE},
    {SOURCE_JS, 'v', RX_UNICODE_SETS},
    {SOURCE_JS, 'y', RX_ANCHORED},
    {SOURCE_PHP, 'x', RX_EXTENDED},
    {SOURCE_PHP, 'n', RX_NO_AUTO_CAPTURE},
    {SOURCE_PHP, 'r', RX_CASELESS_RESTRICT},
    {SOURCE_PHP, 'u', RX_UTF},
    {SOURCE_PHP, 'A', RX_ANCHORED},
    {SOURCE_PHP, 'D', RX_DOLLAR_ENDONLY},
    {SOURCE_PHP, 'J', RX_DUPNAMES},
    {SOURCE_PHP, 'U', RX_UNGREEDY},
    {SOURCE_PERL, 'x', RX_EXTENDED},
    {SOURCE_PERL, 'x', RX_EXTENDED_MORE},
    {SOURCE_PERL, 'n', RX_NO_AUTO_CAPTURE},
    {SOURCE_PERL, 'a', ASCII_CLASSES},
    {SOURCE_PERL, 'a', ASCII_CLASSES | RX_CASELESS_RESTRICT},
};

/* The letters keep their order, and those that name no option, such as g, stay. */
static void add_flags(const SourceQuoting *quoting, RxOptionSet options, Buffer *out)
{
    uint8_t wanted[256] = {0};
    bool names_option[256] = {false};
    if (options & RX_EXTENDED_MORE)
        options |= RX_EXTENDED;
    for (size_t i = 0; i < RX_COUNT_OF(letters); i++) {
        if (letters[i].language != SOURCE_NONE && letters[i].language != quoting->language)
            continue;
        names_option[(uint8_t)letters[i].letter] = true;
        if ((options & letters[i].options) == letters[i].options)
            wanted[(uint8_t)letters[i].letter]++;
    }
    for (const char *old = quoting->flags; *old; old++) {
        uint8_t *left = &wanted[(uint8_t)*old];
        if (!names_option[(uint8_t)*old] || *left > 0)
            buffer_add_byte(out, *old);
        if (*left > 0)
            (*left)--;
    }
    for (size_t i = 0; i < RX_COUNT_OF(letters); i++)
        for (uint8_t *left = &wanted[(uint8_t)letters[i].letter]; *left > 0; (*left)--)
            buffer_add_byte(out, letters[i].letter);
}

SourceQuoting source_quoting_for_all(SourceQuoting quoting, bool all)
{
    char *letter = strchr(quoting.flags, 'g');
    size_t length = strlen(quoting.flags);
    if (quoting.quotes != QUOTES_PATTERN || strcmp(quoting.prefix, "qr") == 0)
        return quoting;
    if (letter && !all) {
        memmove(letter, letter + 1, strlen(letter));
    } else if (!letter && all && length + 1 < sizeof quoting.flags) {
        memmove(quoting.flags + 1, quoting.flags, length + 1);
        quoting.flags[0] = 'g';
    }
    return quoting;
}

/* ---- Going through a pattern ---- */

/* A character, with the backslash before it if there is one. */
typedef struct {
    RxText pattern, text;
    bool is_extended;
    bool in_class;
    char comment_end; /* while in a comment */
} Unit;

static Unit before_first_unit(RxText pattern, RxOptionSet options)
{
    return (Unit){pattern, {pattern.data, 0}, .is_extended = options & RX_EXTENDED};
}

static RxText after_unit(const Unit *unit)
{
    size_t end = (size_t)(unit->text.data - unit->pattern.data) + unit->text.length;
    return (RxText){unit->pattern.data + end, unit->pattern.length - end};
}

static bool next_unit(Unit *unit)
{
    if (unit->pattern.length == 0 || after_unit(unit).length == 0)
        return false;
    RxText rest = after_unit(unit);
    char byte = rest.data[0];
    size_t escape = byte == '\\' && rest.length > 1;
    uint32_t width = rx_utf8_width((RxText){rest.data + escape, rest.length - escape});
    unit->text = (RxText){rest.data, escape + RX_MAX(width, 1)};
    if (unit->comment_end)
        unit->comment_end = (char)(byte == unit->comment_end ? '\0' : unit->comment_end);
    else if (byte == '[' || byte == ']')
        unit->in_class = byte == '[';
    else if (!unit->in_class && byte == '#' && unit->is_extended)
        unit->comment_end = '\n';
    else if (!unit->in_class && rest.length >= 3 && memcmp(rest.data, "(?#", 3) == 0)
        unit->comment_end = ')';
    return true;
}

static bool unit_is(const Unit *unit, char byte)
{
    return unit->text.length == 1 && unit->text.data[0] == byte;
}

static bool is_escape_of(const Unit *unit, const char *bytes)
{
    return unit->text.length == 2 && unit->text.data[0] == '\\' && unit->text.data[1] &&
           strchr(bytes, unit->text.data[1]);
}

/* ---- JavaScript ---- */

/* The escape for a character that would end the line or could not be seen; else false. */
static bool add_js_escape(RxText unit, Buffer *out)
{
    uint32_t at = unit.length > 1 && unit.data[0] == '\\', code = rx_utf8_next(unit, &at);
    if (code == '\n' || code == '\r')
        buffer_add_string(out, code == '\n' ? "\\n" : "\\r");
    else if (code == 0x2028 || code == 0x2029 || (code < ' ' && code != '\t'))
        buffer_printf(out, "\\u%04x", code);
    else
        return false;
    return true;
}

static void add_js_body(RxText pattern, Buffer *out)
{
    for (Unit unit = before_first_unit(pattern, 0); next_unit(&unit);) {
        if (unit_is(&unit, '/') && !unit.in_class)
            buffer_add_string(out, "\\/");
        else if (!add_js_escape(unit.text, out))
            buffer_add(out, unit.text);
    }
}

static void add_js_pattern(RxText pattern, Buffer *out)
{
    buffer_add_byte(out, '/');
    add_js_body(pattern.length > 0 ? pattern : rx_text("(?:)"), out);
    buffer_add_byte(out, '/');
}

/* ---- PHP ---- */

static void add_escaping(RxText pattern, const char *delimiters, Buffer *out)
{
    for (Unit unit = before_first_unit(pattern, 0); next_unit(&unit);) {
        if (unit_is(&unit, delimiters[0]) || unit_is(&unit, delimiters[1]))
            buffer_add_byte(out, '\\');
        buffer_add(out, unit.text);
    }
}

static void add_php_pattern(const SourceQuoting *quoting, RxText pattern, RxOptionSet options,
                            Buffer *out)
{
    const char *const choices[] = {
        quoting->delimiters, "//", "~~", "##", "%%", "@@", "!!", ";;", "``", "{}", "()"};
    const char *chosen = NULL;
    for (size_t i = 0; i < RX_COUNT_OF(choices) && !chosen; i++)
        if (choices[i][0] && fits_between(pattern, choices[i][0], choices[i][1]))
            chosen = choices[i];
    Buffer value = {0};
    if (chosen) {
        buffer_add_byte(&value, chosen[0]);
        buffer_add(&value, pattern);
        buffer_add_byte(&value, chosen[1]);
    } else {
        buffer_add_byte(&value, '/');
        add_escaping(pattern, "//", &value);
        buffer_add_byte(&value, '/');
    }
    add_flags(quoting, options, &value);
    source_write_string(quoting, buffer_text(&value), out);
    buffer_free(&value);
}

/* ---- Perl ---- */

/* Whether Perl would change this before the engine saw it: a variable, or \U and its kin. */
static bool perl_interpolates(const Unit *unit)
{
    RxText rest = after_unit(unit);
    if (unit->comment_end || is_escape_of(unit, "EFLQUlu"))
        return !unit->comment_end;
    if (rest.length == 0)
        return false;
    char next = rest.data[0];
    if (unit_is(unit, '$'))
        return !next || !strchr("()| \n\t", next);
    return unit_is(unit, '@') && (isalnum((unsigned char)next) || (uint8_t)next >= 0x80 ||
                                  (next && strchr("_:'{$", next)));
}

static bool perl_would_change(RxText pattern, RxOptionSet options)
{
    for (Unit unit = before_first_unit(pattern, options); next_unit(&unit);)
        if (perl_interpolates(&unit))
            return true;
    return false;
}

/* Perl drops the backslash before a delimiter that is no bracket, so the pattern cannot have one
 * there; but it may have the bare delimiter, if that means nothing special. */
static bool fits_in_perl(RxText pattern, const char *delimiters)
{
    if (delimiters[0] != delimiters[1])
        return fits_between(pattern, delimiters[0], delimiters[1]);
    for (Unit unit = before_first_unit(pattern, 0); next_unit(&unit);)
        if (is_escape_of(&unit, delimiters) ||
            (unit_is(&unit, delimiters[0]) && !strchr("/!,;%~\"", delimiters[0])))
            return false;
    return true;
}

static void add_perl_body(RxText pattern, RxOptionSet options, const char *delimiters, Buffer *out)
{
    bool escapes = delimiters[0] == delimiters[1];
    for (Unit unit = before_first_unit(pattern, options); next_unit(&unit);) {
        bool is_changed = delimiters[0] != '\'' && perl_interpolates(&unit);
        if (is_changed && unit_is(&unit, '$') && !unit.in_class) {
            buffer_add_string(out, "(?:$)");
        } else if ((unit_is(&unit, '\r') && (unit.in_class || !unit.is_extended)) ||
                   is_escape_of(&unit, "\r")) {
            buffer_add_string(out, "\\r"); /* Perl would take it for part of a line end */
        } else if (is_changed && unit.text.length == 2) {
            buffer_add_byte(out, unit.text.data[1]);
        } else {
            if (is_changed || (escapes && unit_is(&unit, delimiters[0])))
                buffer_add_byte(out, '\\');
            buffer_add(out, unit.text);
        }
    }
}

/* NULL if no delimiters can hold it. */
static const char *choose_perl_delimiters(const char *own, bool substitutes, RxText pattern,
                                          RxOptionSet options)
{
    const char *const choices[] = {own, "{}", "()", "[]", "<>", "//", "!!", "~~"};
    if (!substitutes && perl_would_change(pattern, options) && fits_in_perl(pattern, "''"))
        return "''";
    /* The rest of s/a/b/ goes on with its own delimiter, which only brackets can come before. */
    for (size_t i = 0; i < RX_COUNT_OF(choices); i++)
        if ((i == 0 || !substitutes || choices[i][0] != choices[i][1]) &&
            fits_in_perl(pattern, choices[i]))
            return choices[i];
    return NULL;
}

static bool add_perl_pattern(const SourceQuoting *quoting, RxText pattern, RxOptionSet options,
                             Buffer *out)
{
    const char own[] = {quoting->open[0], quoting->close[0], '\0'};
    bool substitutes = strcmp(quoting->prefix, "s") == 0;
    const char *chosen = choose_perl_delimiters(own, substitutes, pattern, options);
    if (!chosen)
        return false;
    buffer_add_string(out, quoting->prefix[0] || chosen[0] == '/' ? quoting->prefix : "m");
    buffer_printf(out, isalnum((unsigned char)chosen[0]) ? " %c" : "%c", chosen[0]);
    add_perl_body(pattern, options, chosen, out);
    buffer_add_byte(out, chosen[1]);
    if (substitutes && own[0] == own[1] && chosen[0] != own[0])
        buffer_add_byte(out, own[0]);
    buffer_add_string(out, quoting->tail);
    return true;
}

/* ---- Any language ---- */

SourceQuoting source_usual_quoting(SourceLanguage language, RxOptionSet options)
{
    switch (language) {
    case SOURCE_NONE:
        return (SourceQuoting){0};
    case SOURCE_JS:
        return (SourceQuoting){language, QUOTES_PATTERN, .open = "/", .close = "/"};
    case SOURCE_PERL:
        return (SourceQuoting){language, QUOTES_PATTERN, "qr", "/", "/", .interpolates = true};
    case SOURCE_PHP:
        return (SourceQuoting){language, QUOTES_STRING, "", "'", "'", true, .delimiters = "//"};
    case SOURCE_PYTHON:
        return (SourceQuoting){language, QUOTES_STRING, {'r', options & RX_BYTES ? 'b' : '\0'},
                               "\"",     "\"",          .is_raw = true};
    default:
        return (SourceQuoting){language, QUOTES_STRING, .open = "\"", .close = "\""};
    }
}

bool source_write_literal(const SourceQuoting *quoting, RxText pattern, RxOptionSet options,
                          Buffer *out)
{
    if (quoting->language == SOURCE_NONE || quoting->tail_is_lost)
        return false;
    if (quoting->quotes == QUOTES_PATTERN) {
        if (quoting->language == SOURCE_JS)
            add_js_pattern(pattern, out);
        else if (!add_perl_pattern(quoting, pattern, options, out))
            return false;
        add_flags(quoting, options, out);
    } else if (quoting->delimiters[0]) {
        add_php_pattern(quoting, pattern, options, out);
    } else {
        source_write_string(quoting, pattern, out);
    }
    return true;
}

void source_write_piece(const SourceQuoting *quoting, RxText piece, Buffer *out)
{
    if (quoting->quotes != QUOTES_PATTERN)
        write_string_body(quoting, piece, out);
    else if (quoting->language == SOURCE_JS)
        add_js_body(piece, out);
    else
        add_perl_body(piece, 0, (const char[]){quoting->open[0], quoting->close[0], '\0'}, out);
}
