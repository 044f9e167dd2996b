/* PHP: a string whose value is /regex/flags, with any delimiter. */
#include "engine/base/text.h"
#include "src/source/literal/language.h"

static const SourceFlag php_flags[] = {
    {"i", RX_CASELESS, NULL},
    {"m", RX_MULTILINE, NULL},
    {"s", RX_DOTALL, NULL},
    {"x", RX_EXTENDED, NULL},
    {"n", RX_NO_AUTO_CAPTURE, NULL},
    {"r", RX_CASELESS_RESTRICT, NULL},
    {"u", RX_UTF | RX_UCP, NULL},
    {"A", RX_ANCHORED, NULL},
    {"D", RX_DOLLAR_ENDONLY, NULL},
    {"J", RX_DUPNAMES, NULL},
    {"U", RX_UNGREEDY, NULL},
    {"S", 0, NULL},
    {"X", 0, NULL},
    {0},
};

static const QuoteRules single_quoted = {.escapes = "\\'"};

static const QuoteRules double_quoted = {
    .escapes = "efnrtv\\\"$",
    .interpolation = FILLS_IN_DOLLAR_NAME,
    .octal = true,
    .hex_digits = 2,
    .numbers_are_bytes = true,
    .braced_u = true,
};

/* Finds the line that ends a here-document; the text stops before that line's own line end. */
static bool take_here_text(Scanner *scanner, RxText tag, size_t *end)
{
    while (!scanner_done(scanner)) {
        *end = scanner->at;
        if (!scanner_take(scanner, "\n")) {
            scanner->at++;
            continue;
        }
        while (is_one_of(scanner_peek(scanner, 0), " \t"))
            scanner->at++;
        if (rx_text_equal(scanner_take_word(scanner), tag))
            return true;
    }
    return false;
}

/* <<<TAG has the escapes of double quotes, and <<<'TAG' has none. */
static bool read_here_document(Scanner *scanner, size_t start)
{
    bool plain = scanner_take(scanner, "'");
    scanner_take(scanner, "\"");
    RxText tag = scanner_take_word(scanner);
    scanner_take(scanner, plain ? "'" : "\"");
    Scanner inner = *scanner;
    if (tag.length == 0 || !take_here_text(scanner, tag, &inner.text.length))
        return scanner_fail(&inner, start, "no line ends this here-document");
    QuoteRules rules = double_quoted;
    rules.escapes = "efnrtv\\$";
    return quoted_read(&inner, start, NULL, plain ? &(QuoteRules){0} : &rules,
                       &scanner->literal->pattern);
}

static bool read_php(Scanner *scanner)
{
    size_t start = scanner->at;
    Buffer *value = &scanner->literal->pattern;
    if (scanner_take(scanner, "'"))
        return quoted_read(scanner, start, "'", &single_quoted, value);
    if (scanner_take(scanner, "\""))
        return quoted_read(scanner, start, "\"", &double_quoted, value);
    if (scanner_take(scanner, "<<<"))
        return read_here_document(scanner, start);
    return scanner_fail(scanner, start, "a PHP string starts with a quote");
}

static bool take_flags(Scanner *scanner)
{
    do {
        scanner_skip_space(scanner);
        if (!scanner_take_flags(scanner, php_flags))
            return false;
    } while (is_one_of(scanner_peek(scanner, 0), " \r\n"));
    return scanner_done(scanner) ||
           scanner_fail(scanner, scanner->at, "only flags may follow the closing delimiter");
}

static bool remove_delimiters(Scanner *scanner)
{
    Buffer value = scanner->literal->pattern;
    scanner->literal->pattern = (Buffer){0};
    Scanner inner = *scanner;
    inner.text = buffer_text(&value);
    inner.at = 0;
    scanner_skip_space(&inner);
    RxText body;
    bool ok = scanner_take_delimited(&inner, &body) && take_flags(&inner);
    if (ok)
        buffer_add(&scanner->literal->pattern, body);
    else if (!rx_text_equal(inner.text, scanner->text))
        scanner->error->span = (RxSpan){0, (uint32_t)scanner->text.length};
    if (ok && !(scanner->literal->options & RX_UTF))
        scanner_note(scanner, "Without the flag u, PHP matches bytes, as rxdbg does with --bytes.");
    buffer_free(&value);
    return ok;
}

const Language language_php = {
    .name = "php",
    .title = "PHP",
    .flavor = "pcre2",
    .openers = (const char *const[]){"<<<", NULL},
    .read = read_php,
    .joiner = ".",
    .unquoted = &(const QuoteRules){0},
    .finish = remove_delimiters,
};
