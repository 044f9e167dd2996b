/* Python. Indentation becomes braces, and the end of a statement's line a semicolon. */
#include "src/base/memory.h"
#include "src/source/lex/lexer.h"

static bool is_in_brackets(const Lexer *lexer)
{
    RxSpan open = lexer_token(lexer, lexer->open)->span;
    return open.start < open.end;
}

/* The :>10 of f"{name:>10}" is no code, but may have braces of its own. */
static void skip_format(Scanner *in)
{
    for (size_t depth = 1; depth > 0 && !scanner_done(in); in->at++) {
        if (is_one_of(scanner_peek(in, 0), "\n\"'"))
            return;
        depth += scanner_sees(in, "{");
        depth -= scanner_sees(in, "}");
    }
}

static bool take_field(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    if (scanner_sees(in, "\\{")) /* a backslash does not protect a brace */
        in->at++;
    if (scanner_take(in, "{{"))
        return true;
    if (!scanner_sees(in, "{"))
        return false;
    lexer_take_hole(lexer, 1, "}:");
    RxSpan close = lexer_token(lexer, lexer_last(lexer))->span;
    if (close.start == close.end)
        skip_format(in);
    return true;
}

static bool take_field_or_name(Lexer *lexer)
{
    return scanner_take(&lexer->in, "\\N{") || take_field(lexer);
}

static bool is_prefix_letter(char byte)
{
    return is_one_of(byte, "rRbBuUfF");
}

static bool take_string(Lexer *lexer)
{
    static const char *const quotes[] = {"\"\"\"", "'''", "\"", "'"};
    Scanner ahead = lexer->in;
    RxText prefix = scanner_take_while(&ahead, is_prefix_letter);
    if (prefix.length > 2 || !is_one_of(scanner_peek(&ahead, 0), "\"'"))
        return false;
    size_t kind = 0;
    while (!scanner_sees(&ahead, quotes[kind]))
        kind++;
    StringShape shape = {quotes[kind], .spans_lines = kind < 2};
    if (memchr(prefix.data, 'f', prefix.length) || memchr(prefix.data, 'F', prefix.length))
        shape.take_hole = prefix.length == 1 ? take_field_or_name : take_field;
    uint32_t start = lexer->in.at;
    lexer->in = ahead;
    lexer_take_string(lexer, start, shape);
    return true;
}

/* Ends the statement before, and the blocks that this line is not indented under. */
static void begin_line(Lexer *lexer)
{
    const Scanner *in = &lexer->in;
    uint32_t indent = 0;
    while (indent < in->at && is_one_of(in->text.data[in->at - indent - 1], " \t"))
        indent++;
    if (!lexer_follows(lexer, "{ ;"))
        lexer_imply(lexer, TOKEN_SIGN, ";");
    while (lexer->pending.count > 0 && lexer->pending.items[lexer->pending.count - 1] >= indent) {
        lexer->pending.count--;
        lexer_close(lexer);
    }
    lexer->indent = indent;
    lexer->statement = lexer_last(lexer) + 1;
    lexer->starts_line = false;
}

static bool sees_block(const Lexer *lexer)
{
    return scanner_sees(&lexer->in, ":") && !scanner_sees(&lexer->in, ":=") &&
           !is_in_brackets(lexer) &&
           token_is(lexer->out, lexer->statement,
                    "if elif else for while try except finally with def class async case");
}

void lex_python(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    if (lexer_take_comment(lexer, "#", NULL) || scanner_take(in, "\\\n") ||
        scanner_take(in, "\\\r\n"))
        return;
    if (lexer->starts_line && !scanner_sees(in, "\n") && !is_in_brackets(lexer))
        begin_line(lexer);
    if (sees_block(lexer)) {
        in->at++;
        lexer_imply(lexer, TOKEN_OPEN, "{");
        PUSH(&lexer->pending, lexer->indent);
        lexer->statement = lexer_last(lexer) + 1;
    } else if (!take_string(lexer)) {
        lexer_take_common(lexer);
    }
}
