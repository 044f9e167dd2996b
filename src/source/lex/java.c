/* Java, and C, whose lexer does for JSON too. */
#include "src/source/lex/lexer.h"

void lex_java(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    if (scanner_sees(in, "\"\"\""))
        lexer_take_string(lexer, in->at, (StringShape){"\"\"\"", .spans_lines = true});
    else if (scanner_sees(in, "\""))
        lexer_take_string(lexer, in->at, (StringShape){.quote = "\""});
    else if (scanner_sees(in, "'"))
        lexer_take_string(lexer, in->at, (StringShape){.quote = "'"});
    else if (!lexer_take_comment(lexer, "//", "/*"))
        lexer_take_common(lexer);
}

/* R"tag(text)tag", from C++ and GNU C. */
static void take_raw_string(Lexer *lexer, uint32_t start)
{
    enum {
        MAX_TAG = 16
    };
    Scanner *in = &lexer->in;
    Literal literal = {QUOTES_STRING, .open = in->at++};
    char closing[MAX_TAG + sizeof ")\""] = ")";
    size_t length = 1;
    while (length <= MAX_TAG && scanner_peek(in, 0) && !scanner_sees(in, "("))
        closing[length++] = in->text.data[in->at++];
    closing[length] = '"';
    bool is_open = scanner_take(in, "(");
    literal.body.start = in->at;
    scanner_skip_to(in, closing);
    literal.body.end = in->at;
    literal.is_unclosed = !scanner_take(in, closing) || !is_open;
    literal.flags = scanner_since(in, in->at);
    lexer_end(lexer, lexer_begin(lexer, TOKEN_STRING, start), &literal);
}

void lex_c(Lexer *lexer)
{
    Scanner *in = &lexer->in;
    uint32_t start = in->at;
    RxText prefix = scanner_take_while(in, is_word_byte);
    if (scanner_sees(in, "\"") && text_is_any(prefix, "R u8R LR uR UR")) {
        take_raw_string(lexer, start);
    } else if (scanner_sees(in, "\"") && (in->at == start || text_is_any(prefix, "u8 L u U"))) {
        lexer_take_string(lexer, start, (StringShape){.quote = "\""});
    } else {
        in->at = start;
        if (!scanner_take(in, "\\\n") && !scanner_take(in, "\\\r\n"))
            lex_java(lexer);
    }
}
