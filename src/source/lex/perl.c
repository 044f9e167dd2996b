/* Perl. Only perl can parse it, since what / means after a name depends on how that name was
 * declared. For names that are not built in, this lexer goes by how people space their code. */
#include "src/base/memory.h"
#include "src/source/lex/lexer.h"

static char byte_before(const Scanner *in)
{
    if (in->at == 0)
        return '\n';
    return in->text.data[in->at - 1];
}

/* Whether the braces that have just closed gave a value, as $h{k} and do {...} do. */
static bool braces_were_operand(const Tokens *tokens, uint32_t close)
{
    uint32_t before = token_at(tokens, close)->partner - 1;
    if (token_kind(tokens, before) == TOKEN_WORD)
        return token_is(tokens, before, "do eval");
    if (token_is(tokens, before, "}"))
        return token_at(tokens, before)->is_operand;
    return !token_is(tokens, before, ") ; { :");
}

static bool expects_operand(const Lexer *lexer)
{
    const Tokens *tokens = lexer->out;
    const Scanner *in = &lexer->in;
    uint32_t last = lexer_last(lexer);
    if (token_kind(tokens, last) != TOKEN_WORD || token_is(tokens, last - 1, "->"))
        return !token_at(tokens, last)->is_operand || token_kind(tokens, last) == TOKEN_NONE;
    if (lexer_follows(lexer, "if elsif unless while until and or not xor x eq ne lt gt le ge cmp "
                             "return split grep map join push unshift print say when for foreach "
                             "scalar"))
        return true;
    if (lexer_follows(lexer, "shift pop time wantarray undef"))
        return false;
    return is_space(byte_before(in)) && !is_one_of(scanner_peek(in, 1), " \t\r\n=/");
}

/* ---- What is not code ---- */

static void skip_pod(Scanner *in)
{
    while (!(scanner_take(in, "=cut") && !is_letter(scanner_peek(in, 0))) &&
           scanner_skip_past(in, "\n"))
        continue;
    scanner_skip_to(in, "\n");
}

/* After the word: `format NAME =`, whose lines run up to one with a full stop alone. */
static bool skip_format(Scanner *in)
{
    Scanner ahead = *in;
    scanner_skip_blanks(&ahead);
    scanner_take_while(&ahead, is_word_byte);
    scanner_skip_blanks(&ahead);
    if (!scanner_take(&ahead, "="))
        return false;
    scanner_skip_blanks(&ahead);
    if (!is_one_of(scanner_peek(&ahead, 0), "\r\n"))
        return false;
    while (scanner_skip_past(&ahead, "\n.") && !is_one_of(scanner_peek(&ahead, 0), "\r\n"))
        continue;
    *in = ahead;
    return true;
}

static bool is_prototype_byte(char byte)
{
    return is_one_of(byte, "$@%&*;\\[]+_ ");
}

/* The $) of `sub max($$)` is no variable. */
static bool skip_prototype(Lexer *lexer)
{
    Scanner ahead = lexer->in;
    uint32_t last = lexer_last(lexer);
    if (!scanner_take(&ahead, "(") ||
        !(lexer_follows(lexer, "sub prototype") || token_is(lexer->out, last - 1, "sub")))
        return false;
    scanner_take_while(&ahead, is_prototype_byte);
    if (!scanner_take(&ahead, ")"))
        return false;
    lexer->in = ahead;
    return true;
}

/* ---- Here-documents ---- */

/* The tag comes next, perhaps in quotes. */
static bool take_tag(Scanner *in, RxSpan *tag)
{
    if (is_one_of(scanner_peek(in, 0), "\"'`"))
        return scanner_take_delimited(in, tag);
    scanner_take(in, "\\");
    uint32_t start = in->at;
    scanner_take_while(in, is_word_byte);
    *tag = scanner_since(in, start);
    return start < in->at && !is_digit(in->text.data[start]);
}

/* Its text comes after the end of this line. */
static bool take_here_operator(Lexer *lexer)
{
    Scanner ahead = lexer->in;
    TokenKind last = token_kind(lexer->out, lexer_last(lexer));
    bool follows_handle = last == TOKEN_WORD || lexer_follows(lexer, "}") ||
                          (last == TOKEN_VARIABLE && is_space(byte_before(&ahead)));
    if (!scanner_take(&ahead, "<<") || !(follows_handle || expects_operand(lexer)))
        return false;
    scanner_take(&ahead, "~");
    if (scanner_skip_blanks(&ahead) > 0 && !is_one_of(scanner_peek(&ahead, 0), "\"'"))
        return false;
    Literal literal = {QUOTES_HERE, .open = ahead.at, .is_unclosed = true};
    if (!take_tag(&ahead, &(RxSpan){0}) && !scanner_done(&ahead))
        return false;
    uint32_t token = lexer_begin(lexer, TOKEN_STRING, lexer->in.at);
    lexer->in = ahead;
    literal.body = literal.flags = scanner_since(&ahead, ahead.at);
    lexer_end(lexer, token, &literal);
    PUSH(&lexer->pending, token);
    return true;
}

static void take_here_text(Lexer *lexer, uint32_t token)
{
    Scanner *in = &lexer->in;
    Literal *literal = &lexer->out->literals.items[lexer_token(lexer, token)->literal];
    bool is_indented = text_is_any(token_prefix(lexer->out, token), "<<~");
    RxSpan tag;
    take_tag(&(Scanner){lexer->out->text, literal->open}, &tag);
    literal->body = scanner_since(in, in->at);
    while (literal->is_unclosed && !scanner_done(in)) {
        literal->body.end = in->at;
        literal->indent = is_indented ? scanner_skip_blanks(in) : 0;
        RxSpan line = {in->at, 0};
        scanner_skip_to(in, "\n");
        line.end = in->at - (in->at > line.start && byte_before(in) == '\r');
        scanner_skip(in, 1);
        literal->is_unclosed =
            !rx_text_equal(rx_text_slice(in->text, line), rx_text_slice(in->text, tag));
    }
}

static void take_line_end(Lexer *lexer)
{
    lexer_take_common(lexer);
    for (size_t i = 0; i < lexer->pending.count; i++)
        take_here_text(lexer, lexer->pending.items[i]);
    lexer->pending.count = 0;
}

/* ---- Quotes and quote operators ---- */

/* A # right after the operator is a delimiter, and after a space a comment. */
static void skip_to_delimiter(Scanner *in)
{
    while (scanner_take_while(in, is_space).length > 0 && scanner_sees(in, "#"))
        scanner_skip_to(in, "\n");
}

static bool take_second_part(Scanner *in, Literal *literal)
{
    char delimiter = in->text.data[literal->open];
    if (closing_delimiter(delimiter) == delimiter)
        in->at--; /* the middle delimiter closes one part and opens the other */
    else
        skip_to_delimiter(in);
    return scanner_take_delimited(in, &literal->replacement);
}

/* The right side of s///e, which may have patterns of its own. */
static void take_replacement_code(Lexer *lexer, RxSpan code)
{
    Scanner outer = lexer->in;
    Lexer inner = *lexer;
    inner.in = scanner_of(outer.text, code);
    inner.pending.items = NULL;
    inner.pending.count = inner.pending.capacity = 0;
    lexer_take_hole(&inner, 0, "");
    free(inner.pending.items);
}

/* The delimiter is next, and `name` is the operator, which may be empty. */
static void take_quoted(Lexer *lexer, uint32_t start, RxText name)
{
    Scanner *in = &lexer->in;
    bool is_pattern = name.length > 0 ? text_is_any(name, "m qr s") : scanner_sees(in, "/");
    bool is_string = name.length > 0 ? text_is_any(name, "q qq") : !scanner_sees(in, "`");
    TokenKind kind = is_pattern ? TOKEN_PATTERN : is_string ? TOKEN_STRING : TOKEN_OTHER;
    Literal literal = {is_pattern ? QUOTES_PATTERN : QUOTES_STRING, .open = in->at};
    uint32_t token = lexer_begin(lexer, kind, start);
    bool has_two_parts = text_is_any(name, "s tr y");
    literal.is_unclosed = !scanner_take_delimited(in, &literal.body) ||
                          (has_two_parts && !take_second_part(in, &literal));
    literal.flags.start = in->at;
    RxText flags = {"", 0};
    if (is_pattern || has_two_parts)
        flags = scanner_take_while(in, is_letter);
    literal.flags.end = in->at;
    if (text_is_any(name, "s") && memchr(flags.data, 'e', flags.length))
        take_replacement_code(lexer, literal.replacement);
    lexer_end(lexer, token, &literal);
}

/* After the word. It is a mere name in $h{s}, s => 1, $x->s, sub s and -s $file. */
static bool is_quote_operator(const Lexer *lexer, RxText word)
{
    if (!text_is_any(word, "q qq qw qx m qr s tr y") || lexer_follows(lexer, "-> sub"))
        return false;
    if (text_is_any(word, "s") && lexer_follows(lexer, "-") && word.data[-1] == '-')
        return false;
    Scanner ahead = lexer->in;
    skip_to_delimiter(&ahead);
    return !scanner_done(&ahead) && !scanner_sees(&ahead, "=>") &&
           !is_one_of(scanner_peek(&ahead, 0), "})");
}

/* ---- Names ---- */

static void skip_qualified_name(Scanner *in)
{
    do
        scanner_take_while(in, is_name_byte);
    while (scanner_take(in, "::"));
}

static void take_word(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    skip_qualified_name(in);
    RxText word = rx_text_slice(in->text, scanner_since(in, start));
    if (is_quote_operator(lexer, word)) {
        skip_to_delimiter(in);
        take_quoted(lexer, start, word);
    } else if (text_is_any(word, "__END__ __DATA__") && lexer->starts_line) {
        in->at = (uint32_t)in->text.length;
    } else if (!(text_is_any(word, "format") && lexer->starts_line && skip_format(in))) {
        lexer_add(lexer, TOKEN_WORD, start);
    }
}

/* $name, $#name, $$name, $^W, and those such as $/ and $' that look like the start of a literal.
 * The sigil of ${...} is a variable by itself, and the braces are its subscript. */
static void take_variable(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    char sigil = in->text.data[in->at++];
    if (sigil == '$')
        scanner_take(in, "#");
    while (scanner_take(in, "$"))
        continue;
    uint32_t name = in->at;
    skip_qualified_name(in);
    if (in->at > name && is_letter(scanner_peek(in, 1)) && is_letter(in->text.data[name]) &&
        scanner_take(in, "'")) /* the old way to write :: */
        skip_qualified_name(in);
    char next = scanner_peek(in, 0);
    if (in->at == start + 1 && !is_space(next) && next != '{' && (sigil != '&' || next != '('))
        scanner_skip(in, next == '^' && is_capital(scanner_peek(in, 1)) ? 2 : 1);
    lexer_add(lexer, TOKEN_VARIABLE, start);
}

static bool sees_variable(const Lexer *lexer)
{
    char sigil = scanner_peek(&lexer->in, 0);
    return sigil == '$' || sigil == '@' ||
           (is_one_of(sigil, "%&*") && !scanner_sees(&lexer->in, "&&") && expects_operand(lexer));
}

/* <STDIN> and <*.txt>. */
static bool take_angles(Lexer *lexer)
{
    enum {
        MAX_LENGTH = 200
    };
    Scanner *in = &lexer->in;
    if (!scanner_sees(in, "<") || !expects_operand(lexer))
        return false;
    for (uint32_t length = 1; length < MAX_LENGTH && !is_one_of(scanner_peek(in, length), "\n;");
         length++) {
        if (scanner_peek(in, length) == '>') {
            in->at += length + 1;
            lexer_add(lexer, TOKEN_OTHER, in->at - length - 1);
            return true;
        }
    }
    return false;
}

void lex_perl(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    char byte = scanner_peek(in, 0);
    if (byte == '\n') {
        take_line_end(lexer);
    } else if (byte == '=' && byte_before(in) == '\n' && is_letter(scanner_peek(in, 1))) {
        skip_pod(in);
    } else if (is_name_byte(byte) && !is_digit(byte)) {
        take_word(lexer);
    } else if (is_one_of(byte, "\"'`") || (byte == '/' && expects_operand(lexer))) {
        take_quoted(lexer, in->at, rx_text(""));
    } else if (sees_variable(lexer)) {
        take_variable(lexer);
    } else if (byte == '#') {
        uint32_t start = in->at;
        scanner_skip_to(in, "\n");
        lexer_add_comment(lexer, start);
    } else if (!take_here_operator(lexer) && !take_angles(lexer) && !skip_prototype(lexer)) {
        lexer_take_common(lexer);
        uint32_t last = lexer_last(lexer);
        if (byte == '}' && token_kind(lexer->out, last) == TOKEN_CLOSE)
            lexer_token(lexer, last)->is_operand = braces_were_operand(lexer->out, last);
    }
}
