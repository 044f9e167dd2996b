/* PHP. What is outside <?php and ?> is a page's text. */
#include "src/source/lex/lexer.h"

static void skip_page(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    while (scanner_skip_past(in, "<?") && scanner_sees(in, "xml"))
        continue;
    if (!scanner_take(in, "="))
        scanner_take_while(in, is_letter);
    lexer_imply(lexer, TOKEN_SIGN, ";");
}

static bool sees_page(const Lexer *lexer)
{
    const Scanner *in = &lexer->in;
    if (scanner_sees(in, "?>"))
        return true;
    if (lexer_last(lexer) > 0)
        return false;
    return !lexer->dialect.is_pasted || (scanner_sees(in, "<") && !scanner_sees(in, "<<<"));
}

/* A comment to the end of the line also ends where the code does. */
static bool take_line_comment(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    if (!scanner_sees(in, "//") && (!scanner_sees(in, "#") || scanner_sees(in, "#[")))
        return false;
    while (!scanner_done(in) && !is_one_of(scanner_peek(in, 0), "\r\n") && !scanner_sees(in, "?>"))
        in->at++;
    lexer_add_comment(lexer, start);
    return true;
}

static bool take_braced_variable(Lexer *lexer)
{
    if (!scanner_sees(&lexer->in, "{$"))
        return false;
    lexer_take_hole(lexer, 1, "}");
    return true;
}

/* At the start of a line: takes the indentation and the tag that end a here-document. */
static bool take_closing_tag(Scanner *in, RxText tag, uint32_t *indent)
{
    Scanner ahead = *in;
    *indent = scanner_skip_blanks(&ahead);
    if (!rx_text_equal(scanner_take_while(&ahead, is_name_byte), tag))
        return false;
    *in = ahead;
    return true;
}

/* The line end before the closing tag is no part of the text. */
static void take_here_text(Lexer *lexer, RxText tag, bool interpolates, Literal *literal)
{
    Scanner *in = &lexer->in;
    literal->body = scanner_since(in, in->at);
    while (!scanner_done(in) && !take_closing_tag(in, tag, &literal->indent)) {
        do {
            literal->body.end = in->at;
            if (scanner_take(in, "\n") || scanner_take(in, "\r\n"))
                break;
            if (!interpolates || !take_braced_variable(lexer))
                scanner_skip(in, scanner_sees(in, "\\{") || scanner_sees(in, "\\\\") ? 2 : 1);
        } while (!scanner_done(in));
        literal->is_unclosed = scanner_done(in);
    }
}

static void take_here_document(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t token = lexer_begin(lexer, TOKEN_STRING, in->at);
    scanner_take(in, "<<<");
    scanner_skip_blanks(in);
    Literal literal = {QUOTES_HERE, .open = in->at};
    bool interpolates = !scanner_take(in, "'");
    scanner_take(in, "\"");
    RxText tag = scanner_take_while(in, is_name_byte);
    literal.is_unclosed = !scanner_skip_past(in, "\n") || scanner_done(in);
    take_here_text(lexer, tag, interpolates, &literal);
    literal.flags = scanner_since(in, in->at);
    lexer_end(lexer, token, &literal);
}

void lex_php(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    if (sees_page(lexer)) {
        skip_page(lexer);
    } else if (scanner_sees(in, "'")) {
        lexer_take_string(lexer, start, (StringShape){"'", .spans_lines = true});
    } else if (scanner_sees(in, "\"")) {
        lexer_take_string(lexer, start, (StringShape){"\"", true, take_braced_variable});
    } else if (scanner_sees(in, "`")) {
        scanner_take_delimited(in, &(RxSpan){0});
        lexer_add(lexer, TOKEN_OTHER, start);
    } else if (scanner_sees(in, "<<<")) {
        take_here_document(lexer);
    } else if (is_name_byte(scanner_peek(in, 1)) && scanner_take(in, "$")) {
        scanner_take_while(in, is_name_byte);
        lexer_add(lexer, TOKEN_VARIABLE, start);
    } else if (!take_line_comment(lexer) && !lexer_take_comment(lexer, NULL, "/*")) {
        lexer_take_common(lexer);
    }
}
