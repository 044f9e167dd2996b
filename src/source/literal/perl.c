/* Perl: /regex/, m, qr and s with any delimiter, and strings. */
#include <unicode/uchar.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/source/literal/language.h"

#define ASCII_CLASSES (RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW | RX_ASCII_POSIX)

static const SourceFlag perl_flags[] = {
    {"i", RX_CASELESS, NULL},
    {"m", RX_MULTILINE, NULL},
    {"s", RX_DOTALL, NULL},
    {"xx", RX_EXTENDED | RX_EXTENDED_MORE, NULL},
    {"x", RX_EXTENDED, NULL},
    {"n", RX_NO_AUTO_CAPTURE, NULL},
    {"aa", ASCII_CLASSES | RX_CASELESS_RESTRICT, NULL},
    {"a", ASCII_CLASSES, NULL},
    {"u", RX_UCP, NULL},
    {"l", 0, "follows the locale, which is named with --locale here"},
    {"g", 0, NULL},
    {"c", 0, NULL},
    {"d", 0, NULL},
    {"o", 0, NULL},
    {"p", 0, NULL},
    {"r", 0, NULL},
    {"e", 0, "runs the replacement as code, so it is left out"},
    {0},
};

enum {
    MAX_MODES = 2, /* \Q and one case */
};

/* Perl applies \Q, \U, \L, \F, \u and \l to the text of a pattern before compiling it. */
typedef struct {
    Scanner body;
    char modes[MAX_MODES + 1]; /* the letters of those that await their \E */
    char next_case;            /* u or l */
    Buffer *out;
} Rewriter;

/* A scanner on a part of the text, whose errors are still placed in the whole. */
static Scanner scanner_of_part(const Scanner *scanner, RxText part)
{
    Scanner inner = *scanner;
    inner.at = (size_t)(part.data - scanner->text.data);
    inner.text.length = inner.at + part.length;
    return inner;
}

static void copy_character(Rewriter *rewriter)
{
    Scanner *body = &rewriter->body;
    RxText character = {body->text.data + body->at, body->text.length - body->at};
    if (character.length == 0)
        return;
    uint32_t width = rx_utf8_width(character);
    body->at += RX_MAX(width, 1);
    if (width == 0) {
        buffer_add_byte(rewriter->out, character.data[0]);
        return;
    }
    uint32_t at = 0;
    UChar32 code = (UChar32)rx_utf8_next(character, &at);
    if (rewriter->next_case == 'u')
        code = u_totitle(code);
    else if (rewriter->next_case == 'l' || strpbrk(rewriter->modes, "LF"))
        code = u_tolower(code);
    else if (strchr(rewriter->modes, 'U'))
        code = u_toupper(code);
    rewriter->next_case = '\0';
    if (strchr(rewriter->modes, 'Q') && width == 1 && !is_word_byte(character.data[0]))
        buffer_add_byte(rewriter->out, '\\');
    buffer_add_code(rewriter->out, (uint32_t)code);
}

static bool change_mode(Rewriter *rewriter)
{
    char letter = scanner_peek(&rewriter->body, 1);
    rewriter->body.at += 2;
    char *open_case = strpbrk(rewriter->modes, "ULF");
    if (open_case && is_one_of(letter, "ULF"))
        *open_case = '\0';
    size_t depth = strlen(rewriter->modes);
    if (is_one_of(letter, "ul")) {
        rewriter->next_case = letter;
    } else if (letter == 'E') {
        rewriter->modes[depth > 0 ? depth - 1 : 0] = '\0';
    } else if (letter == 'Q' && strchr(rewriter->modes, 'Q')) {
        return scanner_fail(&rewriter->body, rewriter->body.at - 2,
                            "a \\Q inside another \\Q is not supported");
    } else {
        rewriter->modes[depth] = letter;
        rewriter->modes[depth + 1] = '\0';
    }
    return true;
}

static bool sees_variable(const Scanner *scanner)
{
    char next = scanner_peek(scanner, 1);
    return is_one_of(scanner_peek(scanner, 0), "$@") && (is_word_byte(next) || next == '{');
}

/* The length of the comment or code block that starts here. Perl leaves those as they are. */
static size_t verbatim_length(const Scanner *scanner, bool in_class)
{
    Scanner ahead = *scanner;
    RxText code;
    if (in_class)
        return 0;
    if (scanner_sees(&ahead, "(?{")) {
        ahead.at += 2;
        ahead.error = NULL;
        if (!scanner_take_delimited(&ahead, &code))
            ahead.at = ahead.text.length;
    } else if (scanner_sees(&ahead, "(?#") ||
               (scanner->literal->options & RX_EXTENDED && scanner_sees(&ahead, "#"))) {
        scanner_skip_past(&ahead, scanner_sees(&ahead, "#") ? "\n" : ")");
    }
    return ahead.at - scanner->at;
}

/* The backslash before a delimiter goes, unless the delimiters are brackets. */
static bool take_backslash_of_delimiter(Scanner *body, char delimiter)
{
    return scanner_peek(body, 1) == delimiter && closing_delimiter(delimiter) == delimiter &&
           scanner_take(body, "\\");
}

static bool read_pattern(const Scanner *scanner, RxText text, char delimiter)
{
    Rewriter rewriter = {scanner_of_part(scanner, text), .out = &scanner->literal->pattern};
    Scanner *body = &rewriter.body;
    bool interpolates = delimiter != '\'';
    bool in_class = false;
    while (!scanner_done(body)) {
        size_t verbatim = rewriter.modes[0] ? 0 : verbatim_length(body, in_class);
        if (verbatim > 0) {
            body->at += verbatim;
            buffer_add(rewriter.out, scanner_since(body, body->at - verbatim));
        } else if (take_backslash_of_delimiter(body, delimiter)) {
            copy_character(&rewriter);
        } else if (!scanner_sees(body, "\\")) {
            if (interpolates && sees_variable(body))
                return scanner_fail_variable(body);
            if (is_one_of(scanner_peek(body, 0), "[]"))
                in_class = scanner_sees(body, "[");
            copy_character(&rewriter);
        } else if (interpolates && is_one_of(scanner_peek(body, 1), "QULFEul")) {
            if (!change_mode(&rewriter))
                return false;
        } else {
            copy_character(&rewriter);
            copy_character(&rewriter);
        }
    }
    return true;
}

/* ---- The replacement of s///, as an extended template ---- */

static void add_literal(Buffer *template, char byte)
{
    if (byte == '$' || byte == '\\')
        buffer_add_byte(template, byte);
    buffer_add_byte(template, byte);
}

static bool read_replacement_escape(Scanner *body, Buffer *template)
{
    char letter = scanner_peek(body, 1);
    body->at += 2;
    if (letter == 'Q')
        return scanner_fail(body, body->at - 2, "\\Q in a replacement is not supported");
    if (is_one_of(letter, "123456789"))
        buffer_printf(template, "${%c}", letter);
    else if (is_one_of(letter, "nrtfaexo0cULEul"))
        buffer_printf(template, "\\%c", letter);
    else
        add_literal(template, letter);
    return true;
}

/* $1, ${1}, $+{name}, $&, $`, $' and $+. */
static bool take_capture(Scanner *body, Buffer *template)
{
    Scanner ahead = *body;
    if (!scanner_take(&ahead, "$"))
        return false;
    bool named = scanner_take(&ahead, "+{");
    bool braces = named || scanner_take(&ahead, "{");
    size_t start = ahead.at;
    while (is_one_of(scanner_peek(&ahead, 0), "0123456789") ||
           (named && is_word_byte(scanner_peek(&ahead, 0))))
        ahead.at++;
    RxText name = scanner_since(&ahead, start);
    if (name.length > 0 && (!braces || scanner_take(&ahead, "}")))
        buffer_printf(template, "${%.*s}", (int)name.length, name.data);
    else if (!braces && is_one_of(scanner_peek(&ahead, 0), "&`'+"))
        buffer_printf(template, "$%c", ahead.text.data[ahead.at++]);
    else
        return false;
    *body = ahead;
    return true;
}

static bool read_replacement(const Scanner *scanner, RxText text, char delimiter)
{
    Scanner body = scanner_of_part(scanner, text);
    Buffer *template = &scanner->literal->replacement;
    while (!scanner_done(&body)) {
        if (delimiter == '\'') {
            if (scanner_sees(&body, "\\\\") || scanner_sees(&body, "\\'"))
                body.at++;
            add_literal(template, body.text.data[body.at++]);
        } else if (scanner_sees(&body, "\\")) {
            if (!read_replacement_escape(&body, template))
                return false;
        } else if (!take_capture(&body, template)) {
            if (sees_variable(&body))
                return scanner_fail_variable(&body);
            add_literal(template, body.text.data[body.at++]);
        }
    }
    scanner->literal->has_replacement = true;
    if (memchr(buffer_string(template), '\\', template->length))
        scanner->literal->options |= RX_SUBSTITUTE_EXTENDED;
    return true;
}

/* ---- Operators ---- */

static bool read_operator(Scanner *scanner, bool substitutes)
{
    RxText pattern;
    RxText replacement = {0};
    char delimiter = scanner_peek(scanner, 0);
    if (!scanner_take_delimited(scanner, &pattern))
        return false;
    if (substitutes && closing_delimiter(delimiter) == delimiter)
        scanner->at--; /* the middle delimiter closes one part and opens the other */
    else if (substitutes)
        scanner_skip_space(scanner);
    char second_delimiter = scanner_peek(scanner, 0);
    if (substitutes && !scanner_take_delimited(scanner, &replacement))
        return false;
    size_t flags = scanner->at;
    if (!scanner_take_flags(scanner, perl_flags) || !read_pattern(scanner, pattern, delimiter))
        return false;
    bool is_code = memchr(scanner->text.data + flags, 'e', scanner->at - flags) != NULL;
    return !substitutes || is_code || read_replacement(scanner, replacement, second_delimiter);
}

static bool read_perl(Scanner *scanner)
{
    static const QuoteRules single_quoted = {.escapes = "\\'"};
    static const QuoteRules double_quoted = {.escapes = "abefnrt\\\"$@",
                                             .unknown = UNKNOWN_ESCAPE_LOSES_BACKSLASH,
                                             .interpolation = FILLS_IN_DOLLAR_NAME,
                                             .octal = true,
                                             .hex_digits = 2};
    size_t start = scanner->at;
    if (scanner_take(scanner, "'"))
        return quoted_read(scanner, start, "'", &single_quoted, &scanner->literal->pattern);
    if (scanner_take(scanner, "\""))
        return quoted_read(scanner, start, "\"", &double_quoted, &scanner->literal->pattern);
    bool substitutes = scanner_take(scanner, "s");
    if (!substitutes && !scanner_take(scanner, "m") && !scanner_take(scanner, "qr") &&
        !scanner_sees(scanner, "/"))
        return scanner_fail(scanner, start,
                            "a Perl pattern is written /.../, m{...}, qr{...} or s{...}{...}");
    scanner_skip_space(scanner);
    return read_operator(scanner, substitutes);
}

const Language language_perl = {
    .name = "perl",
    .title = "Perl",
    .flavor = "perl",
    .openers = (const char *const[]){"/", "m", "qr", "s", NULL},
    .hash_comments = true,
    .read = read_perl,
    .joiner = ".",
};
