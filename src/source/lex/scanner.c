#include "src/source/lex/scanner.h"

uint32_t scanner_skip_blanks(Scanner *scanner)
{
    uint32_t start = scanner->at;
    while (is_one_of(scanner_peek(scanner, 0), " \t"))
        scanner->at++;
    return scanner->at - start;
}

bool scanner_skip_to(Scanner *scanner, const char *end)
{
    for (; !scanner_done(scanner); scanner->at++) {
        const char *data = scanner->text.data;
        const char *next = memchr(data + scanner->at, end[0], scanner->text.length - scanner->at);
        if (!next)
            break;
        scanner->at = (uint32_t)(next - data);
        if (scanner_sees(scanner, end))
            return true;
    }
    scanner->at = (uint32_t)scanner->text.length;
    return false;
}

bool scanner_skip_past(Scanner *scanner, const char *end)
{
    return scanner_skip_to(scanner, end) && scanner_take(scanner, end);
}

RxSpan scanner_take_character(Scanner *scanner)
{
    uint32_t start = scanner->at;
    uint32_t width = 0;
    if (!scanner_done(scanner))
        width = rx_utf8_width((RxText){scanner->text.data + start, scanner->text.length - start});
    scanner_skip(scanner, width > 0 ? width : 1);
    return scanner_since(scanner, start);
}

char closing_delimiter(char opening)
{
    static const char pairs[] = "()[]{}<>";
    if (!is_one_of(opening, "([{<"))
        return opening;
    return strchr(pairs, opening)[1];
}

bool scanner_take_delimited(Scanner *scanner, RxSpan *body)
{
    char opening = scanner_peek(scanner, 0);
    char closing = closing_delimiter(opening);
    scanner_skip(scanner, 1);
    uint32_t start = scanner->at;
    for (size_t depth = 1; !scanner_done(scanner);) {
        char byte = scanner_peek(scanner, 0);
        if (byte == closing && --depth == 0)
            break;
        depth += byte == opening && opening != closing;
        scanner_skip(scanner, byte == '\\' ? 2 : 1);
    }
    *body = scanner_since(scanner, start);
    bool is_closed = !scanner_done(scanner);
    scanner_skip(scanner, 1);
    return is_closed;
}

bool text_is_any(RxText text, const char *words)
{
    while (*words) {
        size_t same = 0;
        while (same < text.length && words[same] > ' ' && words[same] == text.data[same])
            same++;
        if (same == text.length && words[same] <= ' ')
            return true;
        for (words += same; *words && *words++ != ' ';)
            continue;
    }
    return false;
}
