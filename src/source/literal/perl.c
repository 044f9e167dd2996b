/* What Perl does to a pattern or a string before the engine sees it: it fills in variables, and
 * applies \Q, \U, \L, \F, \u and \l. */
#include <unicode/uchar.h>

#include "src/source/flow/evaluate.h"
#include "src/source/literal/literal.h"

enum {
    MAX_MODES = 2, /* \Q and one case */
};

static const EscapeRules string_rules = {"abefnrt\\$@",          UNKNOWN_ESCAPE_LOSES_BACKSLASH,
                                         .octal = true,          .most_hex = 2,
                                         .braced_numbers = true, .named = true,
                                         .control = true};

typedef struct {
    Reader *reader;
    uint32_t token;
    const Flags *flags; /* NULL for a string */
    Scanner in;
    char delimiter;
    bool in_class;
    char modes[MAX_MODES + 1]; /* the letters of those that await their \E */
    char next_case;            /* u or l */
    Constant pending;          /* read, but not yet changed by the modes */
    Constant *out;
} Rewriter;

static void copy_character(Rewriter *rewriter)
{
    rewriter->in.at += scanner_sees(&rewriter->in, "\r\n");
    RxSpan span = scanner_take_character(&rewriter->in);
    constant_add(&rewriter->pending, rx_text_slice(rewriter->in.text, span),
                 (Origin){span, rewriter->token});
}

static uint32_t change_case(const Rewriter *rewriter, uint32_t code)
{
    if (rewriter->next_case == 'u')
        return (uint32_t)u_totitle((UChar32)code);
    if (rewriter->next_case == 'l' || strpbrk(rewriter->modes, "LF"))
        return (uint32_t)u_tolower((UChar32)code);
    return strchr(rewriter->modes, 'U') ? (uint32_t)u_toupper((UChar32)code) : code;
}

static void apply_modes(Rewriter *rewriter)
{
    Constant *pending = &rewriter->pending;
    for (Scanner in = {buffer_text(&pending->text), 0}; in.at < pending->origins.count;) {
        Origin origin = pending->origins.items[in.at];
        RxText character = rx_text_slice(in.text, scanner_take_character(&in));
        char bytes[4];
        if (rx_utf8_width(character) > 0) {
            uint32_t code = change_case(rewriter, rx_utf8_next(character, &(uint32_t){0}));
            character = (RxText){bytes, rx_utf8_encode(code, bytes)};
        }
        if (strchr(rewriter->modes, 'Q') && !is_name_byte(character.data[0]))
            constant_add_byte(rewriter->out, '\\', origin);
        constant_add(rewriter->out, character, origin);
        rewriter->next_case = '\0';
    }
    constant_trim(pending, (RxSpan){0, 0});
}

static bool change_mode(Rewriter *rewriter)
{
    Scanner *in = &rewriter->in;
    char letter = scanner_peek(in, 1);
    in->at += 2;
    char *open_case = strpbrk(rewriter->modes, "ULF");
    if (open_case && is_one_of(letter, "ULF"))
        *open_case = '\0';
    size_t depth = strlen(rewriter->modes);
    if (is_one_of(letter, "ul")) {
        if (!rewriter->next_case)
            rewriter->next_case = letter;
    } else if (letter == 'E') {
        rewriter->modes[depth > 0 ? depth - 1 : 0] = '\0';
    } else if (letter == 'Q' && strchr(rewriter->modes, 'Q')) {
        return reader_decline(rewriter->reader, scanner_since(in, in->at - 2), "not supported",
                              "a \\Q inside another \\Q is not supported");
    } else {
        rewriter->modes[depth] = letter;
        rewriter->modes[depth + 1] = '\0';
    }
    return true;
}

/* ---- Variables ---- */

/* In a pattern, $) and $| are no variables, nor are @- and @+. */
static bool sees_variable(const Scanner *in, bool in_pattern)
{
    char next = scanner_peek(in, 1);
    if (scanner_sees(in, "@"))
        return is_name_byte(next) || is_one_of(next, in_pattern ? "{$:'" : "{$:'+-");
    return scanner_sees(in, "$") && next && !(in_pattern && is_one_of(next, "()| \r\n\t"));
}

static bool is_count_byte(char byte)
{
    return is_digit(byte) || byte == ',';
}

/* Perl guesses whether the brackets of $x[...] in a pattern are a class. Here they never are. */
static bool take_subscript(Scanner *in, bool in_pattern)
{
    Scanner ahead = *in;
    if (in_pattern && scanner_take(&ahead, "{") &&
        scanner_take_while(&ahead, is_count_byte).length > 0 && scanner_sees(&ahead, "}"))
        return false;
    ahead = *in;
    scanner_take(&ahead, "->");
    if (!is_one_of(scanner_peek(&ahead, 0), "[{") || scanner_sees(&ahead, "[^"))
        return false;
    scanner_take_delimited(&ahead, &(RxSpan){0});
    *in = ahead;
    return true;
}

/* Returns its name without the sigil, which is empty unless it is a plain scalar. */
static RxText take_variable(Scanner *in, bool in_pattern)
{
    bool is_plain = in->text.data[in->at++] == '$';
    RxSpan name = scanner_since(in, in->at);
    if (scanner_sees(in, "{")) {
        scanner_take_delimited(in, &name);
    } else {
        while (is_name_byte(scanner_peek(in, 1)) && scanner_take(in, "$"))
            continue;
        do
            scanner_take_while(in, is_name_byte);
        while (is_name_byte(scanner_peek(in, 2)) && scanner_take(in, "::"));
        if (in->at == name.start)
            scanner_take_character(in);
        name.end = in->at;
        while (take_subscript(in, in_pattern))
            is_plain = false;
    }
    return is_plain ? rx_text_slice(in->text, name) : rx_text("");
}

static bool fill_variable(Rewriter *rewriter)
{
    uint32_t start = rewriter->in.at;
    Buffer name = {0};
    buffer_add_byte(&name, '$');
    buffer_add(&name, take_variable(&rewriter->in, rewriter->flags));
    RxSpan span = scanner_since(&rewriter->in, start);
    bool is_known = name.length > 1 ? evaluate_variable(rewriter->reader, buffer_text(&name), span,
                                                        rewriter->token, &rewriter->pending)
                                    : reader_unknown(rewriter->reader, span);
    RxText written = reader_text(rewriter->reader, span);
    if (!is_known && (written.data[0] == '@' || !is_name_byte(name.data[name.length - 1])) &&
        rewriter->reader->problem.error.span.start == start)
        rx_error_hint(&rewriter->reader->problem.error,
                      "To Perl this is a variable. The character itself is written \\%c.",
                      written.data[0]);
    buffer_free(&name);
    return is_known;
}

/* ---- Patterns and strings ---- */

/* Where the comment or code block that starts here ends. Perl leaves those as they are. */
static uint32_t verbatim_end(const Rewriter *rewriter)
{
    Scanner ahead = rewriter->in;
    if (!rewriter->flags || rewriter->in_class || rewriter->modes[0])
        return ahead.at;
    if (scanner_sees(&ahead, "(?{") || scanner_sees(&ahead, "(?\?{")) {
        scanner_skip_to(&ahead, "{");
        scanner_take_delimited(&ahead, &(RxSpan){0});
    } else if (scanner_sees(&ahead, "(?#")) {
        scanner_skip_past(&ahead, ")");
    } else if ((rewriter->flags->options & RX_EXTENDED) && scanner_sees(&ahead, "#")) {
        scanner_skip_past(&ahead, "\n");
    }
    return ahead.at;
}

/* The backslash before a delimiter goes, unless the delimiters are brackets. */
static bool take_backslash_of_delimiter(Scanner *in, char delimiter)
{
    return delimiter && scanner_peek(in, 1) == delimiter &&
           closing_delimiter(delimiter) == delimiter && scanner_take(in, "\\");
}

static bool read_next(Rewriter *rewriter, bool interpolates)
{
    Scanner *in = &rewriter->in;
    uint32_t start = in->at, verbatim = verbatim_end(rewriter);
    if (verbatim > start) {
        while (in->at < verbatim)
            copy_character(rewriter);
    } else if (take_backslash_of_delimiter(in, rewriter->delimiter)) {
        copy_character(rewriter);
        rewriter->pending.origins.items[0].span.start = start;
    } else if (interpolates && sees_variable(in, rewriter->flags)) {
        return fill_variable(rewriter);
    } else if (!scanner_sees(in, "\\")) {
        if (is_one_of(scanner_peek(in, 0), "[]"))
            rewriter->in_class = scanner_sees(in, "[");
        copy_character(rewriter);
    } else if (interpolates && is_one_of(scanner_peek(in, 1), "QULFEul")) {
        return change_mode(rewriter);
    } else if (!rewriter->flags) {
        return escape_read(rewriter->reader, in, &string_rules, rewriter->token,
                           &rewriter->pending);
    } else {
        copy_character(rewriter);
        copy_character(rewriter);
    }
    return true;
}

bool perl_interpolate(Reader *reader, uint32_t token, const Flags *flags, Constant *out)
{
    const Literal *literal = token_literal(reader->tokens, token);
    Rewriter rewriter = {reader, token, flags, scanner_of(reader->tokens->text, literal->body),
                         .out = out};
    if (literal->quotes != QUOTES_HERE)
        rewriter.delimiter = reader->tokens->text.data[literal->open];
    Scanner *in = &rewriter.in;
    bool is_read = true;
    while (is_read && !scanner_done(in)) {
        bool starts_line = in->text.data[in->at - 1] == '\n';
        for (uint32_t i = 0; starts_line && i < literal->indent; i++)
            in->at += is_one_of(scanner_peek(in, 0), " \t");
        is_read = read_next(&rewriter, !flags || rewriter.delimiter != '\'');
        apply_modes(&rewriter);
    }
    constant_inherit(out, &rewriter.pending);
    constant_free(&rewriter.pending);
    return is_read;
}

/* ---- The replacement of s/// ---- */

/* $1, ${1}, $+{name}, ${^MATCH}, $&, $`, $' and $+. */
static bool sees_part_of_match(Scanner in)
{
    if (!scanner_take(&in, "$"))
        return false;
    if (scanner_take(&in, "{"))
        scanner_skip_blanks(&in);
    return is_one_of(scanner_peek(&in, 0), "123456789&`'+") || scanner_sees(&in, "^MATCH") ||
           scanner_sees(&in, "^PREMATCH") || scanner_sees(&in, "^POSTMATCH");
}

static void add_plain(Buffer *template, RxText text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.data[i], "\\$@"))
            buffer_add_byte(template, '\\');
        buffer_add_byte(template, text.data[i]);
    }
}

static bool add_variable(Rewriter *rewriter, Buffer *template)
{
    bool is_known = fill_variable(rewriter);
    add_plain(template, buffer_text(&rewriter->pending.text));
    constant_free(&rewriter->pending);
    return is_known;
}

bool perl_template(Reader *reader, uint32_t token, Buffer *out)
{
    const Literal *literal = token_literal(reader->tokens, token);
    RxText letters = reader_text(reader, literal->flags);
    if (memchr(letters.data, 'e', letters.length))
        return false;
    Rewriter rewriter = {reader, token,
                         .in = scanner_of(reader->tokens->text, literal->replacement),
                         .delimiter = reader->tokens->text.data[literal->replacement.start - 1]};
    for (Scanner *in = &rewriter.in; !scanner_done(in);) {
        uint32_t start = in->at;
        if (rewriter.delimiter == '\'') {
            in->at += scanner_sees(in, "\\\\") || scanner_sees(in, "\\'");
            add_plain(out, rx_text_slice(in->text, scanner_take_character(in)));
        } else if (sees_variable(in, false) && !sees_part_of_match(*in)) {
            if (!add_variable(&rewriter, out))
                return false;
        } else if (take_backslash_of_delimiter(in, rewriter.delimiter) ||
                   (scanner_sees(in, "$") && !sees_part_of_match(*in))) {
            add_plain(out, rx_text_slice(in->text, scanner_take_character(in)));
        } else {
            scanner_skip(in, scanner_sees(in, "\\") ? 2 : 1);
            buffer_add(out, rx_text_slice(in->text, scanner_since(in, start)));
        }
    }
    return true;
}
