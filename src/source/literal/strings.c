/* Strings of every language, and the patterns of JavaScript. */
#include "src/source/flow/evaluate.h"
#include "src/source/flow/imports.h"
#include "src/source/literal/literal.h"

static const EscapeRules escape_rules[] = {
    [SOURCE_PHP] = {"efnrtv\\$\"", .octal = true, .least_hex = 1, .most_hex = 2,
                    .numbers_are_bytes = true, .braced_u = true},
    [SOURCE_JS] = {"bfnrtv\\\r\n", UNKNOWN_ESCAPE_LOSES_BACKSLASH, .octal = true,
                   .octal_is_short = true, .least_hex = 2, .most_hex = 2, .short_u = true,
                   .joins_halves = true, .braced_u = true},
    [SOURCE_PYTHON] = {"abfnrtv\\'\"\r\n", .octal = true, .least_hex = 2, .most_hex = 2,
                       .short_u = true, .long_u = true, .named = true},
    [SOURCE_JAVA] = {"bfnrst\\'\"\r\n", UNKNOWN_ESCAPE_IS_ERROR, .octal = true,
                     .octal_is_short = true, .short_u = true, .joins_halves = true},
    [SOURCE_C] = {"abefnrtv\\'\"?\r\n", UNKNOWN_ESCAPE_LOSES_BACKSLASH, .octal = true,
                  .least_hex = 1, .most_hex = SIZE_MAX, .numbers_are_bytes = true, .short_u = true,
                  .long_u = true},
    [SOURCE_JSON] = {"bfnrt\\/\"", UNKNOWN_ESCAPE_IS_ERROR, .short_u = true, .joins_halves = true},
};

typedef struct {
    Reader *reader;
    uint32_t token;
    SourceQuoting quoting;
    Scanner in;
    EscapeRules rules;
    char quotes[4];     /* what a backslash protects between single quotes */
    uint32_t next_hole; /* a token; it is no hole when there are no more */
    uint32_t indent;    /* what each line loses */
    bool is_text_block; /* Java's, whose lines also lose the blanks at their ends */
    Constant *out;
} StringReader;

static bool is_blank(char byte)
{
    return is_one_of(byte, " \t\f");
}

static bool sees_line_end(const Scanner *in)
{
    return scanner_done(in) || is_one_of(scanner_peek(in, 0), "\r\n");
}

/* What the lines of a text block share. Blank lines do not count, but for the last. */
static uint32_t shared_indent(Scanner lines)
{
    size_t least = SIZE_MAX;
    do {
        size_t width = scanner_take_while(&lines, is_blank).length;
        if (scanner_done(&lines) || !sees_line_end(&lines))
            least = RX_MIN(least, width);
    } while (scanner_skip_past(&lines, "\n"));
    return (uint32_t)least;
}

static void choose_rules(StringReader *string)
{
    const SourceQuoting *quoting = &string->quoting;
    SourceLanguage language = quoting->language;
    EscapeRules *rules = &string->rules;
    *rules = escape_rules[language];
    if (language == SOURCE_PYTHON && strpbrk(quoting->prefix, "bB")) {
        rules->short_u = rules->long_u = rules->named = false;
        rules->numbers_are_bytes = string->out->is_bytes = true;
    } else if (language == SOURCE_C && text_is_any(rx_text(quoting->prefix), "L u U")) {
        rules->numbers_are_bytes = false;
    } else if (language == SOURCE_PHP && quoting->quotes == QUOTES_HERE) {
        rules->escapes = "efnrtv\\$";
    }
    if (!quoting->is_raw)
        return;
    *rules = (EscapeRules){0};
    if (quoting->quotes == QUOTES_STRING && (language == SOURCE_PHP || language == SOURCE_PERL))
        memcpy(string->quotes, (char[]){'\\', quoting->open[0], quoting->close[0]}, 3);
}

static void copy(StringReader *string, uint32_t start, RxSpan part)
{
    constant_add(string->out, rx_text_slice(string->in.text, part),
                 (Origin){scanner_since(&string->in, start), string->token});
}

static bool sees_hole(const StringReader *string)
{
    const Token *hole = token_at(string->reader->tokens, string->next_hole);
    return string->token > 0 && hole->kind == TOKEN_OPEN && hole->parent == string->token &&
           hole->span.start <= string->in.at;
}

static bool fill_hole(StringReader *string)
{
    const Tokens *tokens = string->reader->tokens;
    uint32_t open = string->next_hole;
    RxSpan close = token_at(tokens, token_at(tokens, open)->partner)->span;
    string->next_hole = token_after(tokens, open);
    string->in.at = RX_MIN(close.end, (uint32_t)string->in.text.length);
    bool has_format = close.start == close.end;
    if (has_format)
        scanner_skip_past(&string->in, "}");
    RxSpan whole = scanner_since(&string->in, token_at(tokens, open)->span.start);
    if (has_format || range_is_empty(range_inside(tokens, open)))
        return reader_unknown(string->reader, whole);
    return evaluate_printed(string->reader, range_inside(tokens, open), string->out);
}

static bool sees_php_variable(const StringReader *string)
{
    char next = scanner_peek(&string->in, 1);
    return string->quoting.language == SOURCE_PHP && string->quoting.interpolates &&
           scanner_sees(&string->in, "$") &&
           (next == '{' || (is_name_byte(next) && !is_digit(next)));
}

static bool fill_php_variable(StringReader *string)
{
    Scanner *in = &string->in;
    uint32_t start = in->at++;
    scanner_take_while(in, is_name_byte);
    RxSpan name = scanner_since(in, start);
    if (scanner_sees(in, "[") || (in->at == start + 1 && scanner_sees(in, "{")))
        scanner_take_delimited(in, &(RxSpan){0});
    else if (is_name_byte(scanner_peek(in, 2)) && scanner_take(in, "->"))
        scanner_take_while(in, is_name_byte);
    if (in->at > name.end)
        return reader_unknown(string->reader, scanner_since(in, start));
    return evaluate_variable(string->reader, reader_text(string->reader, name), name, string->token,
                             string->out);
}

static void skip_indent(StringReader *string)
{
    for (uint32_t i = 0; i < string->indent && is_blank(scanner_peek(&string->in, 0)); i++)
        string->in.at++;
}

static void read_plain(StringReader *string)
{
    Scanner *in = &string->in;
    uint32_t start = in->at;
    char byte = scanner_peek(in, 0), next = scanner_peek(in, 1);
    if (string->is_text_block && is_blank(byte)) {
        scanner_take_while(in, is_blank);
        for (uint32_t at = start; at < in->at && !sees_line_end(in); at++)
            constant_add_byte(string->out, in->text.data[at],
                              (Origin){{at, at + 1}, string->token});
        return;
    }
    SourceLanguage language = string->quoting.language;
    bool is_doubled = language == SOURCE_PYTHON && string->quoting.interpolates &&
                      is_one_of(byte, "{}") && next == byte;
    bool is_line_end = byte == '\r' && next == '\n' && language != SOURCE_PHP;
    in->at += is_doubled || is_line_end || (byte == '\\' && is_one_of(next, string->quotes));
    copy(string, start, scanner_take_character(in));
}

static bool read_body(StringReader *string)
{
    Scanner *in = &string->in;
    for (skip_indent(string); !scanner_done(in);) {
        bool is_read = true;
        if (sees_hole(string))
            is_read = fill_hole(string);
        else if (sees_php_variable(string))
            is_read = fill_php_variable(string);
        else if (string->rules.escapes && scanner_sees(in, "\\"))
            is_read = escape_read(string->reader, in, &string->rules, string->token, string->out);
        else
            read_plain(string);
        if (!is_read)
            return false;
        if (in->text.data[in->at - 1] == '\n')
            skip_indent(string);
    }
    return true;
}

/* A file is taken to be sound, so there it is the lexer that has gone wrong. */
static bool check_closed(Reader *reader, uint32_t token)
{
    const Literal *literal = token_literal(reader->tokens, token);
    RxSpan span = token_at(reader->tokens, token)->span;
    if (!literal->is_unclosed)
        return reader_spend(reader, literal->body.end - literal->body.start, span);
    const char *kind = literal->quotes == QUOTES_HERE      ? "here-document"
                       : literal->quotes == QUOTES_PATTERN ? "pattern"
                                                           : "string";
    span.end = RX_MIN(span.end, literal->body.start);
    return reader_decline(reader, span, "has no end", "this %s has no end", kind);
}

bool literal_read_string(Reader *reader, uint32_t token, Constant *out)
{
    if (token > 0 && !check_closed(reader, token))
        return false;
    out->first = out->first ? out->first : token;
    StringReader string = {reader, token, literal_quoting(reader, token), .next_hole = token + 1,
                           .out = out};
    if (reader_is(reader, SOURCE_PERL) && string.quoting.interpolates)
        return perl_interpolate(reader, token, NULL, out);
    Literal literal = {.body = literal_span(reader, 0)};
    if (token > 0)
        literal = *token_literal(reader->tokens, token);
    string.in = scanner_of(reader->tokens->text, literal.body);
    string.indent = literal.indent;
    choose_rules(&string);
    string.is_text_block = reader_is(reader, SOURCE_JAVA) && strlen(string.quoting.open) == 3;
    if (string.is_text_block) {
        scanner_take_while(&string.in, is_blank);
        if (!scanner_take(&string.in, "\n") && !scanner_take(&string.in, "\r\n"))
            return reader_fault(reader, (RxSpan){literal.open, literal.body.start},
                                "a text block starts on the line after its quotes");
        string.indent = shared_indent(string.in);
    }
    return read_body(&string);
}

bool literal_read_pattern(Reader *reader, uint32_t token, Constant *out, Flags *flags)
{
    const Literal *literal = token_literal(reader->tokens, token);
    if (!check_closed(reader, token) ||
        !flags_add_letters(reader, reader_text(reader, literal->flags), literal->flags, flags))
        return false;
    out->first = out->first ? out->first : token;
    imports_add_flags(reader, token, flags);
    if (reader_is(reader, SOURCE_PERL))
        return perl_interpolate(reader, token, flags, out);
    for (Scanner in = scanner_of(reader->tokens->text, literal->body); !scanner_done(&in);) {
        RxSpan character = scanner_take_character(&in);
        constant_add(out, reader_text(reader, character), (Origin){character, token});
    }
    return true;
}
