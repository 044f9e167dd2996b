/* The languages whose patterns are plain strings: C, Java, JSON and Python. */
#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/source/literal/language.h"

static bool open_double_quote(Scanner *scanner)
{
    return scanner_take(scanner, "\"") ||
           scanner_fail(scanner, scanner->at, "a %s string starts with \"", scanner->language);
}

bool language_rewrite_unicode_escapes(Scanner *scanner)
{
    Buffer *pattern = &scanner->literal->pattern;
    Buffer rewritten = {0};
    Scanner inner = {.text = buffer_text(pattern)};
    while (!scanner_done(&inner)) {
        size_t start = inner.at;
        uint32_t code;
        if (scanner_take(&inner, "\\u") && quoted_take_unicode(&inner, true, &code)) {
            buffer_printf(&rewritten, "\\x{%04X}", code);
            scanner_note(scanner, "Each \\uXXXX is written \\x{XXXX} here.");
            continue;
        }
        inner.at = start;
        if (!scanner_take(&inner, "\\\\"))
            inner.at++;
        buffer_add(&rewritten, scanner_since(&inner, start));
    }
    buffer_free(pattern);
    *pattern = rewritten;
    return true;
}

/* ---- C ---- */

static const QuoteRules c_rules = {
    .escapes = "abefnrtv\\'\"?\r\n",
    .unknown = UNKNOWN_ESCAPE_LOSES_BACKSLASH,
    .octal = true,
    .hex_digits = SIZE_MAX,
    .numbers_are_bytes = true,
    .short_u = true,
    .long_u = true,
};

/* R"tag(text)tag", from C++ and GNU C. */
static bool read_c_raw_string(Scanner *scanner, size_t start)
{
    enum {
        MAX_TAG = 16
    };
    char closing[MAX_TAG + sizeof ")\""] = ")";
    size_t length = 1;
    while (length <= MAX_TAG && scanner_peek(scanner, 0) && !scanner_sees(scanner, "("))
        closing[length++] = scanner->text.data[scanner->at++];
    closing[length] = '"';
    if (!scanner_take(scanner, "("))
        return scanner_fail(scanner, start, "a raw string is written R\"(text)\"");
    return quoted_read(scanner, start, closing, &(QuoteRules){0}, &scanner->literal->pattern);
}

static bool read_c(Scanner *scanner)
{
    size_t start = scanner->at;
    QuoteRules rules = c_rules;
    if (!scanner_take(scanner, "u8") && is_one_of(scanner_peek(scanner, 0), "LuU")) {
        scanner->at++;
        rules.numbers_are_bytes = false;
    }
    if (scanner_take(scanner, "R\""))
        return read_c_raw_string(scanner, start);
    return open_double_quote(scanner) &&
           quoted_read(scanner, start, "\"", &rules, &scanner->literal->pattern);
}

const Language language_c = {
    .name = "c",
    .title = "C",
    .engine_note = "C has no engine of its own. PCRE2 and PCRE are among rxdbg's flavors; POSIX's "
                   "regcomp is not, and its results can differ.",
    .prefixes = "u8LUR",
    .read = read_c,
    .unquoted = &c_rules,
    .constant_prefix = "PCRE2_",
    .constants = (const SourceFlag[]){{"CASELESS", RX_CASELESS, NULL},
                                      {"MULTILINE", RX_MULTILINE, NULL},
                                      {"DOTALL", RX_DOTALL, NULL},
                                      {"EXTENDED", RX_EXTENDED, NULL},
                                      {"UNGREEDY", RX_UNGREEDY, NULL},
                                      {"ANCHORED", RX_ANCHORED, NULL},
                                      {"DOLLAR_ENDONLY", RX_DOLLAR_ENDONLY, NULL},
                                      {"UTF", RX_UTF, NULL},
                                      {"UCP", RX_UCP, NULL},
                                      {"ZERO_TERMINATED", 0, NULL},
                                      {0}},
};

/* ---- Java ---- */

static const QuoteRules java_rules = {
    .escapes = "bfnrst\\'\"\r\n",
    .unknown = UNKNOWN_ESCAPE_IS_ERROR,
    .octal = true,
    .short_u = true,
};

static RxText take_line(Scanner *scanner)
{
    size_t start = scanner->at;
    while (!scanner_done(scanner) && !scanner_sees(scanner, "\n"))
        scanner->at++;
    return scanner_since(scanner, start);
}

static size_t indentation(RxText line)
{
    size_t width = 0;
    while (width < line.length && is_one_of(line.data[width], " \t\r"))
        width++;
    return width;
}

/* A text block loses the indentation that its lines share, and the blanks at their ends. */
static void strip_text_block(RxText block, Buffer *stripped)
{
    size_t shared = SIZE_MAX;
    Scanner lines = {.text = block};
    do {
        RxText line = take_line(&lines);
        if ((indentation(line) < line.length || scanner_done(&lines)) && indentation(line) < shared)
            shared = indentation(line);
    } while (scanner_take(&lines, "\n"));

    for (lines.at = 0; !scanner_done(&lines);) {
        RxText line = take_line(&lines);
        while (line.length > 0 && is_one_of(line.data[line.length - 1], " \t\r"))
            line.length--;
        if (line.length > shared)
            buffer_add(stripped, (RxText){line.data + shared, line.length - shared});
        if (scanner_take(&lines, "\n"))
            buffer_add_byte(stripped, '\n');
    }
}

static bool read_java_text_block(Scanner *scanner, size_t start)
{
    take_line(scanner);
    scanner_take(scanner, "\n");
    Buffer block = {0};
    Buffer stripped = {0};
    bool ok = quoted_read(scanner, start, "\"\"\"", &(QuoteRules){.escapes = ""}, &block);
    strip_text_block(buffer_text(&block), &stripped);
    Scanner inner = *scanner;
    inner.text = buffer_text(&stripped);
    inner.at = 0;
    if (ok && !quoted_read(&inner, 0, NULL, &java_rules, &scanner->literal->pattern)) {
        scanner->error->span = (RxSpan){(uint32_t)start, (uint32_t)scanner->at};
        ok = false;
    }
    buffer_free(&block);
    buffer_free(&stripped);
    return ok;
}

static bool read_java(Scanner *scanner)
{
    size_t start = scanner->at;
    if (scanner_take(scanner, "\"\"\""))
        return read_java_text_block(scanner, start);
    return open_double_quote(scanner) &&
           quoted_read(scanner, start, "\"", &java_rules, &scanner->literal->pattern);
}

const Language language_java = {
    .name = "java",
    .title = "Java",
    .engine_note = "Java's own engine is not one of rxdbg's flavors, so its results can differ.",
    .read = read_java,
    .joiner = "+",
    .unquoted = &java_rules,
    .finish = language_rewrite_unicode_escapes,
    .constant_prefix = "Pattern.",
    .constants = (const SourceFlag[]){{"CASE_INSENSITIVE", RX_CASELESS, NULL},
                                      {"MULTILINE", RX_MULTILINE, NULL},
                                      {"DOTALL", RX_DOTALL, NULL},
                                      {"COMMENTS", RX_EXTENDED, NULL},
                                      {"UNICODE_CHARACTER_CLASS", RX_UCP, NULL},
                                      {"UNICODE_CASE", 0, NULL},
                                      {"UNIX_LINES", 0, NULL},
                                      {0}},
};

/* ---- JSON ---- */

static const QuoteRules json_rules = {
    .escapes = "bfnrt\\/\"",
    .unknown = UNKNOWN_ESCAPE_IS_ERROR,
    .short_u = true,
};

/* A string, or a member such as "pattern": "a+", whose value it takes. */
static bool read_json(Scanner *scanner)
{
    Buffer *pattern = &scanner->literal->pattern;
    do {
        scanner_skip_space(scanner);
        buffer_clear(pattern);
        size_t start = scanner->at;
        if (!open_double_quote(scanner) || !quoted_read(scanner, start, "\"", &json_rules, pattern))
            return false;
        scanner_skip_space(scanner);
    } while (scanner_take(scanner, ":"));
    return true;
}

const Language language_json = {
    .name = "json",
    .title = "JSON",
    .engine_note = "JSON has no engine of its own: the program that reads it may use one that is "
                   "not among rxdbg's flavors.",
    .read = read_json,
    .unquoted = &json_rules,
    .finish = language_rewrite_unicode_escapes,
};

/* ---- Python ---- */

#define PYTHON_PREFIXES "rRbBuUfF"

static const QuoteRules python_rules = {
    .escapes = "abfnrtv\\'\"\r\n",
    .octal = true,
    .hex_digits = 2,
    .short_u = true,
    .long_u = true,
    .named = true,
};

static bool has_letter(RxText prefix, const char *either_case)
{
    return memchr(prefix.data, either_case[0], prefix.length) ||
           memchr(prefix.data, either_case[1], prefix.length);
}

static bool read_python(Scanner *scanner)
{
    static const char *const quotes[] = {"\"\"\"", "'''", "\"", "'"};
    size_t start = scanner->at;
    while (is_one_of(scanner_peek(scanner, 0), PYTHON_PREFIXES))
        scanner->at++;
    RxText prefix = scanner_since(scanner, start);

    QuoteRules rules = python_rules;
    if (has_letter(prefix, "bB")) {
        rules.short_u = rules.long_u = rules.named = false;
        rules.numbers_are_bytes = true;
        scanner_note(scanner, "A bytes pattern matches bytes, as rxdbg does with --bytes.");
    }
    if (has_letter(prefix, "rR"))
        rules = (QuoteRules){.escapes = ""};
    if (has_letter(prefix, "fF"))
        rules.interpolation = FILLS_IN_BRACE;
    for (size_t i = 0; i < RX_COUNT_OF(quotes); i++) {
        if (scanner_take(scanner, quotes[i]))
            return quoted_read(scanner, start, quotes[i], &rules, &scanner->literal->pattern);
    }
    return scanner_fail(scanner, start, "a Python string starts with a quote, as r\"a+\" does");
}

const Language language_python = {
    .name = "python",
    .title = "Python",
    .engine_note = "Python's own engine is not one of rxdbg's flavors, so its results can differ: "
                   "its \\Z is \\z here, and its \\w, \\d and \\s know Unicode, as with -o ucp.",
    .prefixes = PYTHON_PREFIXES,
    .hash_comments = true,
    .read = read_python,
    .joiner = "+",
    .unquoted = &python_rules,
    .finish = language_rewrite_unicode_escapes,
    .constant_prefix = "re.",
    .constants = (const SourceFlag[]){{"I", RX_CASELESS, NULL},
                                      {"IGNORECASE", RX_CASELESS, NULL},
                                      {"M", RX_MULTILINE, NULL},
                                      {"MULTILINE", RX_MULTILINE, NULL},
                                      {"S", RX_DOTALL, NULL},
                                      {"DOTALL", RX_DOTALL, NULL},
                                      {"X", RX_EXTENDED, NULL},
                                      {"VERBOSE", RX_EXTENDED, NULL},
                                      {"U", RX_UCP, NULL},
                                      {"UNICODE", RX_UCP, NULL},
                                      {"A", 0, NULL},
                                      {"ASCII", 0, NULL},
                                      {0}},
};
