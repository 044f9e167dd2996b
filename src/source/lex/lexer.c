#include "src/source/lex/lexer.h"

#include "src/base/memory.h"

uint32_t lexer_add(Lexer *lexer, TokenKind kind, uint32_t start)
{
    uint32_t index = (uint32_t)lexer->out->list.count;
    PUSH(&lexer->out->list, (Token){.span = scanner_since(&lexer->in, start),
                                    .partner = index,
                                    .parent = lexer->open,
                                    .kind = (uint8_t)kind,
                                    .starts_line = lexer->starts_line,
                                    .is_operand = kind != TOKEN_OPEN && kind != TOKEN_SIGN});
    lexer->starts_line = false;
    if (kind == TOKEN_OPEN)
        lexer->open = index;
    return index;
}

static void add_sign(Lexer *lexer, TokenKind kind, uint32_t length, const char *sign)
{
    uint32_t start = lexer->in.at;
    scanner_skip(&lexer->in, length);
    uint32_t index = lexer_add(lexer, kind, start);
    for (size_t i = 0; sign[i]; i++)
        lexer_token(lexer, index)->sign[i] = sign[i];
}

void lexer_imply(Lexer *lexer, TokenKind kind, const char *sign)
{
    add_sign(lexer, kind, 0, sign);
}

static void add_close(Lexer *lexer, uint32_t length)
{
    uint32_t open = lexer->open;
    char sign[] = {closing_delimiter(lexer_token(lexer, open)->sign[0]), '\0'};
    lexer->open = lexer_token(lexer, open)->parent;
    add_sign(lexer, TOKEN_CLOSE, length, sign);
    lexer_token(lexer, open)->partner = lexer_last(lexer);
    lexer_token(lexer, lexer_last(lexer))->partner = open;
}

void lexer_close(Lexer *lexer)
{
    add_close(lexer, 0);
}

/* A bracket closes one of the last few that are open, and with it those that were left open. One
 * that closes none, as a pasted fragment may have, is a mere sign. */
static bool take_closing_bracket(Lexer *lexer)
{
    enum {
        MAX_LEFT_OPEN = 3
    };
    uint32_t open = lexer->open;
    for (int left_open = 0; left_open <= MAX_LEFT_OPEN; left_open++) {
        const Token *token = lexer_token(lexer, open);
        if (token->span.start == token->span.end || !is_one_of(token->sign[0], "([{"))
            break;
        if (closing_delimiter(token->sign[0]) == scanner_peek(&lexer->in, 0)) {
            while (lexer->open != open)
                lexer_close(lexer);
            add_close(lexer, 1);
            return true;
        }
        open = token->parent;
    }
    return false;
}

static uint32_t sign_length(const Scanner *in)
{
    static const char longer[] = "== != <= >= => -> :: ++ -- += -= *= /= .= |= &= %= ^= := =~ !~ "
                                 "|| && ?? ?. .. // ** << === !== ... ||= &&= ?\?= //= ?-> <=>";
    if (!is_one_of(scanner_peek(in, 1), "=>:+-~|&?./*<"))
        return 1;
    for (uint32_t length = 3; length > 1; length--) {
        if (length <= in->text.length - in->at &&
            text_is_any((RxText){in->text.data + in->at, length}, longer))
            return length;
    }
    return 1;
}

static void take_sign(Lexer *lexer)
{
    char sign[4] = {scanner_peek(&lexer->in, 0)};
    if (is_one_of(sign[0], "([{")) {
        add_sign(lexer, TOKEN_OPEN, 1, sign);
    } else if (!is_one_of(sign[0], ")]}") || !take_closing_bracket(lexer)) {
        uint32_t length = sign_length(&lexer->in);
        memcpy(sign, lexer->in.text.data + lexer->in.at, length);
        bool follows_operand = lexer_token(lexer, lexer_last(lexer))->is_operand;
        add_sign(lexer, TOKEN_SIGN, length, sign);
        lexer_token(lexer, lexer_last(lexer))->is_operand =
            is_one_of(sign[0], ")]") ||
            (follows_operand && length == 2 && lexer_follows(lexer, "++ --"));
    }
}

void lexer_take_common(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    char byte = scanner_peek(in, 0);
    if (scanner_take(in, "\n")) {
        lexer->starts_line = true;
    } else if (is_digit(byte)) {
        do
            scanner_take_while(in, is_word_byte);
        while (is_digit(scanner_peek(in, 1)) && scanner_take(in, "."));
        lexer_add(lexer, TOKEN_NUMBER, start);
    } else if (is_name_byte(byte)) {
        scanner_take_while(in, is_name_byte);
        lexer_add(lexer, TOKEN_WORD, start);
    } else {
        take_sign(lexer);
    }
}

void lexer_add_comment(Lexer *lexer, uint32_t start)
{
    PUSH(&lexer->out->comments, scanner_since(&lexer->in, start));
}

static bool is_in_line(char byte)
{
    return byte != '\n' && byte != '\r';
}

bool lexer_take_comment(Lexer *lexer, const char *line_start, const char *block_start)
{
    uint32_t start = lexer->in.at;
    if (line_start && scanner_take(&lexer->in, line_start))
        scanner_take_while(&lexer->in, is_in_line);
    else if (block_start && scanner_take(&lexer->in, block_start))
        scanner_skip_past(&lexer->in, "*/");
    else
        return false;
    lexer_add_comment(lexer, start);
    return true;
}

/* Up to one of `stops` at the depth where it began, or to the end. */
static void take_code(Lexer *lexer, const char *stops)
{
    Scanner *in = &lexer->in;
    uint32_t open = lexer->open;
    while (!scanner_done(in)) {
        char byte = in->text.data[in->at];
        lexer->starts_line |= byte == '\r' && scanner_peek(in, 1) != '\n';
        if (byte != '\n' && (unsigned char)byte <= ' ')
            in->at++;
        else if (lexer->open == open && is_one_of(byte, stops))
            break;
        else
            lexer->step(lexer);
    }
    while (lexer->open != open)
        lexer_close(lexer);
}

uint32_t lexer_begin(Lexer *lexer, TokenKind kind, uint32_t start)
{
    lexer->open = lexer_add(lexer, kind, start);
    return lexer->open;
}

void lexer_end(Lexer *lexer, uint32_t token, const Literal *literal)
{
    if (lexer_last(lexer) == token)
        lexer->open = lexer_token(lexer, token)->parent;
    else
        lexer_close(lexer);
    lexer_token(lexer, token)->span.end = lexer->in.at;
    if (literal) {
        lexer_token(lexer, token)->literal = (uint32_t)lexer->out->literals.count;
        PUSH(&lexer->out->literals, *literal);
    }
}

void lexer_take_hole(Lexer *lexer, uint32_t length, const char *stops)
{
    Scanner *in = &lexer->in;
    if (lexer->depth == LEXER_MAX_DEPTH) {
        lexer->out->too_deep = (RxSpan){in->at, (uint32_t)in->text.length};
        in->at = lexer->out->too_deep.end;
        return;
    }
    add_sign(lexer, TOKEN_OPEN, length, HOLE);
    lexer->depth++;
    take_code(lexer, stops);
    lexer->depth--;
    add_close(lexer, scanner_sees(in, "}"));
}

void lexer_take_string(Lexer *lexer, uint32_t start, StringShape shape)
{
    Scanner *in = &lexer->in;
    Literal literal = {QUOTES_STRING, .open = in->at};
    uint32_t token = lexer_begin(lexer, TOKEN_STRING, start);
    scanner_take(in, shape.quote);
    literal.body.start = in->at;
    while (!scanner_done(in) && !scanner_sees(in, shape.quote)) {
        char byte = in->text.data[in->at];
        if (byte == '\n' && !shape.spans_lines)
            break;
        if (shape.take_hole && shape.take_hole(lexer))
            continue;
        if (byte != '\\' || !scanner_take(in, "\\\r\n"))
            scanner_skip(in, byte == '\\' ? 2 : 1);
    }
    literal.body.end = in->at;
    literal.is_unclosed = !scanner_take(in, shape.quote);
    literal.flags = scanner_since(in, in->at);
    lexer_end(lexer, token, &literal);
}

void lex(RxText text, LexStep *step, Dialect dialect, Tokens *tokens)
{
    *tokens = (Tokens){.text = {text.data ? text.data : "", text.length}};
    Lexer lexer = {.in = {tokens->text, 0}, .out = tokens, .step = step, .dialect = dialect};
    lexer_imply(&lexer, TOKEN_OPEN, "{");
    lexer.starts_line = true;
    scanner_take(&lexer.in, "\xEF\xBB\xBF");
    take_code(&lexer, "");
    lexer_close(&lexer);
    free(lexer.pending.items);
}
