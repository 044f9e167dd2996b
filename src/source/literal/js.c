/* JavaScript: /regex/flags, and the strings given to new RegExp. */
#include "src/source/literal/language.h"

static const SourceFlag js_flags[] = {
    {"d", 0, NULL},
    {"g", 0, NULL},
    {"i", RX_CASELESS, NULL},
    {"m", RX_MULTILINE, NULL},
    {"s", RX_DOTALL, NULL},
    {"u", RX_UTF, NULL},
    {"v", RX_UTF, "allows set operations in classes, which are written (?[ ]) here"},
    {"y", RX_ANCHORED, NULL},
    {0},
};

static const QuoteRules js_rules = {
    .escapes = "bfnrtv\\'\"`/\r\n",
    .unknown = UNKNOWN_ESCAPE_LOSES_BACKSLASH,
    .octal = true,
    .hex_digits = 2,
    .short_u = true,
    .braced_u = true,
};

/* A slash inside a class does not end the literal. */
static bool read_regex(Scanner *scanner)
{
    size_t start = scanner->at++;
    bool in_class = false;
    while (!scanner_done(scanner)) {
        if (!in_class && scanner_take(scanner, "/"))
            return scanner_take_flags(scanner, js_flags);
        if (scanner_take(scanner, "\\/")) {
            buffer_add_byte(&scanner->literal->pattern, '/');
            continue;
        }
        size_t from = scanner->at;
        if (!scanner_take(scanner, "\\") && is_one_of(scanner_peek(scanner, 0), "[]"))
            in_class = scanner_sees(scanner, "[");
        scanner->at += !scanner_done(scanner);
        buffer_add(&scanner->literal->pattern, scanner_since(scanner, from));
    }
    scanner->at = start + 1;
    return scanner_fail(scanner, start, "this / has no closing /");
}

/* The second argument of new RegExp("a+", "gi"). */
static void read_flags_argument(Scanner *scanner)
{
    Scanner ahead = *scanner;
    scanner_skip_space(&ahead);
    if (!scanner_take(&ahead, ","))
        return;
    scanner_skip_space(&ahead);
    char quote = scanner_peek(&ahead, 0);
    size_t length = 1;
    while (is_one_of(scanner_peek(&ahead, length), "dgimsuvy"))
        length++;
    if (is_one_of(quote, "'\"`") && scanner_peek(&ahead, length) == quote) {
        ahead.at++;
        scanner_take_flags(&ahead, js_flags);
    }
}

static bool read_js(Scanner *scanner)
{
    if (scanner_sees(scanner, "/"))
        return read_regex(scanner);
    size_t start = scanner->at;
    QuoteRules rules = scanner_take(scanner, "String.raw") ? (QuoteRules){.escapes = ""} : js_rules;
    char quote[] = {scanner_peek(scanner, 0), '\0'};
    if (!is_one_of(quote[0], "'\"`"))
        return scanner_fail(scanner, start, "a JavaScript pattern starts with / or with a quote");
    if (quote[0] == '`')
        rules.interpolation = FILLS_IN_DOLLAR_BRACE;
    scanner->at++;
    if (!quoted_read(scanner, start, quote, &rules, &scanner->literal->pattern))
        return false;
    read_flags_argument(scanner);
    return true;
}

const Language language_js = {
    .name = "js",
    .title = "JavaScript",
    .engine_note = "JavaScript's own engine is not one of rxdbg's flavors, so its results can "
                   "differ: its $ does not match before a final line break, as with -o "
                   "dollar_endonly.",
    .openers = (const char *const[]){"/", "`", "String.raw`", NULL},
    .read = read_js,
    .joiner = "+",
    .unquoted = &js_rules,
    .finish = language_rewrite_unicode_escapes,
};
