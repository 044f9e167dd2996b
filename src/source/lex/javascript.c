/* JavaScript and TypeScript, with JSX. Whether / divides, and whether < compares, depends on the
 * token before it. */
#include "src/source/lex/lexer.h"

static bool is_js_name_byte(char byte)
{
    return is_name_byte(byte) || byte == '$';
}

static bool ends_operand(const Tokens *tokens, uint32_t index)
{
    const Token *token = token_at(tokens, index);
    if (token->kind == TOKEN_WORD)
        return token_is(tokens, index - 1, ". ?.") ||
               !token_is(tokens, index,
                         "return typeof instanceof in of new delete void throw case do else "
                         "yield await default");
    if (token_is(tokens, index, ")"))
        return !token_is(tokens, token->partner - 1, "if while for with") ||
               token_is(tokens, token->partner - 2, ". ?.");
    /* Nobody divides an object, but a statement may follow a block. */
    return token->is_operand && !token_is(tokens, index, "}");
}

static bool expects_operand(const Lexer *lexer)
{
    uint32_t last = lexer_last(lexer);
    /* TypeScript's `total! / 2`. */
    if (lexer_follows(lexer, "!") && !lexer_token(lexer, last)->starts_line)
        last--;
    return !ends_operand(lexer->out, last);
}

/* A slash inside a class does not end it. */
static void take_pattern(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    Literal literal = {QUOTES_PATTERN, .open = in->at++};
    literal.body.start = in->at;
    for (bool in_class = false; !scanner_done(in) && !scanner_sees(in, "\n");) {
        char byte = scanner_peek(in, 0);
        if (byte == '/' && !in_class)
            break;
        in_class = byte == '[' || (in_class && byte != ']');
        scanner_skip(in, byte == '\\' && scanner_peek(in, 1) != '\n' ? 2 : 1);
    }
    literal.body.end = in->at;
    literal.is_unclosed = !scanner_take(in, "/");
    literal.flags.start = in->at;
    scanner_take_while(in, is_word_byte);
    literal.flags.end = in->at;
    lexer_end(lexer, lexer_begin(lexer, TOKEN_PATTERN, literal.open), &literal);
}

static bool take_substitution(Lexer *lexer)
{
    if (!scanner_sees(&lexer->in, "${"))
        return false;
    lexer_take_hole(lexer, 2, "}");
    return true;
}

/* ---- JSX ---- */

/* <T,>, <T extends U> and <T>( begin a generic function. */
static bool sees_element(const Lexer *lexer)
{
    Scanner ahead = lexer->in;
    if (!lexer->dialect.has_jsx || !scanner_take(&ahead, "<") || !expects_operand(lexer))
        return false;
    RxText name = scanner_take_while(&ahead, is_js_name_byte);
    if (name.length == 0)
        return scanner_sees(&ahead, ">");
    if (is_digit(name.data[0]) || (is_capital(name.data[0]) && scanner_sees(&ahead, ">(")))
        return false;
    bool has_space = scanner_take_while(&ahead, is_space).length > 0;
    return !scanner_sees(&ahead, "extends ") && !is_one_of(scanner_peek(&ahead, 0), ",=") &&
           (has_space || is_one_of(scanner_peek(&ahead, 0), ">/.-:<{"));
}

/* Takes a tag after its <, and returns whether it closes itself. */
static bool take_tag(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    for (size_t depth = 1; depth > 0 && !scanner_done(in);) { /* <List<Row> rows={rows}> */
        char byte[] = {scanner_peek(in, 0), '\0'};
        if (scanner_take(in, "/>"))
            return true;
        if (byte[0] == '{') {
            lexer_take_hole(lexer, 1, "}");
        } else if (!lexer_take_comment(lexer, "//", "/*")) {
            in->at++;
            depth += byte[0] == '<';
            depth -= byte[0] == '>';
            if (is_one_of(byte[0], "\"'"))
                scanner_skip_past(in, byte);
        }
    }
    return false;
}

/* Only what stands in braces is code: quotes and slashes in the text mean nothing. */
static void take_element(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t token = lexer_begin(lexer, TOKEN_OTHER, in->at);
    size_t depth = 0;
    do {
        if (scanner_take(in, "</")) {
            scanner_skip_past(in, ">");
            depth--;
        } else if (scanner_take(in, "<")) {
            depth += !take_tag(lexer);
        } else if (scanner_sees(in, "{")) {
            lexer_take_hole(lexer, 1, "}");
        } else {
            in->at++;
        }
    } while (depth > 0 && !scanner_done(in));
    lexer_end(lexer, token, NULL);
}

void lex_javascript(Lexer *lexer)
{
    static const StringShape template = {"`", .spans_lines = true, .take_hole = take_substitution};
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    char byte = scanner_peek(in, 0);
    if (lexer_take_comment(lexer, start == 0 && byte == '#' ? "#!" : "//", "/*"))
        return;
    if (byte == '"' || byte == '\'') {
        lexer_take_string(lexer, start, (StringShape){.quote = byte == '"' ? "\"" : "'"});
    } else if (byte == '`' || scanner_sees(in, "String.raw`")) {
        scanner_take(in, "String.raw");
        lexer_take_string(lexer, start, template);
    } else if (byte == '/' && expects_operand(lexer) &&
               !(start > 0 && in->text.data[start - 1] == '<')) {
        take_pattern(lexer);
    } else if (sees_element(lexer)) {
        take_element(lexer);
    } else if ((is_js_name_byte(byte) && !is_digit(byte)) || byte == '#') {
        in->at++;
        scanner_take_while(in, is_js_name_byte);
        lexer_add(lexer, TOKEN_WORD, start);
    } else {
        lexer_take_common(lexer);
    }
}
