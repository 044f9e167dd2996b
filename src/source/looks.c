/* Signs that a pattern was copied from source code. Each must be rare in a pattern meant as it is:
 * ".*" in quotes, or m{2}, is no sign. */
#include "src/source/looks.h"

#include "src/source/lex/scanner.h"

static bool starts_with_any(RxText text, const char *const *starts)
{
    Scanner scanner = {.text = text};
    while (*starts && !scanner_sees(&scanner, *starts))
        starts++;
    return *starts != NULL;
}

#define STARTS_WITH(text, ...) starts_with_any(text, (const char *const[]){__VA_ARGS__, NULL})

static bool is_python_call(RxText text)
{
    return STARTS_WITH(text, "re.compile(", "re.match(", "re.search(", "re.fullmatch(", "re.sub(",
                       "re.findall(", "r\"", "r'", "rb\"", "rb'");
}

static bool is_java_call(RxText text)
{
    return STARTS_WITH(text, "Pattern.compile(", "Pattern.matches(");
}

static bool is_js_call(RxText text)
{
    return STARTS_WITH(text, "new RegExp(", "RegExp(", "String.raw`");
}

static bool is_php_call(RxText text)
{
    return STARTS_WITH(text, "preg_");
}

static bool is_perl_operator(RxText text)
{
    return STARTS_WITH(text, "m/", "m!", "m#", "m~", "qr/", "qr{", "qr!", "qr#", "qr(", "s/", "s#",
                       "s!") ||
           (STARTS_WITH(text, "m{", "s{") && text.length > 2 &&
            !is_one_of(text.data[2], "0123456789,"));
}

static bool is_between_slashes(RxText text)
{
    return STARTS_WITH(text, "/") && !STARTS_WITH(text, "//") && text.length > 2 &&
           !is_one_of(text.data[text.length - 1], ",;)");
}

static bool has_other_delimiters(RxText text)
{
    return STARTS_WITH(text, "#", "~", "%", "@", "!") && text.length > 2;
}

static bool has_quoted_delimiters(RxText text)
{
    return STARTS_WITH(text, "'/", "\"/", "'#", "\"#", "'~", "\"~");
}

/* Such as \\d, with no \d anywhere. */
static bool has_doubled_backslashes(RxText text)
{
    Scanner scanner = {.text = text};
    bool doubled = false;
    while (!scanner_done(&scanner)) {
        if (scanner_take(&scanner, "\\\\"))
            doubled = doubled || is_one_of(scanner_peek(&scanner, 0), "dDwWsSbBpPAzZ");
        else if (scanner_take(&scanner, "\\") && !is_one_of(scanner_peek(&scanner, 0), "\"ntr"))
            return false;
        else
            scanner.at++;
    }
    /* In \\. the backslash may well be meant, as in (?:[^"\\]|\\.)*, but not between words. */
    for (size_t i = 1; i + 3 < text.length && !doubled; i++)
        doubled = memcmp(text.data + i, "\\\\.", 3) == 0 && !is_one_of(text.data[i - 1], "|(:\\") &&
                  !is_one_of(text.data[i + 3], "|)*+");
    return doubled;
}

static bool is_quoted(RxText text)
{
    return text.length > 2 && is_one_of(text.data[0], "\"'") &&
           text.data[text.length - 1] == text.data[0];
}

static bool is_quoted_with_doubled_backslashes(RxText text)
{
    return is_quoted(text) && has_doubled_backslashes(text);
}

static bool has_anchors_inside_quotes(RxText text)
{
    return is_quoted(text) && (text.data[1] == '^' || text.data[text.length - 2] == '$');
}

/* The first sign that is there, and whose language can read the pattern, is the guess. */
static const struct {
    bool (*test)(RxText text);
    SourceGuess guess;
} signs[] = {
    {is_python_call, {"python", "is written as Python code"}},
    {is_java_call, {"java", "is written as Java code"}},
    {is_js_call, {"js", "is written as JavaScript code"}},
    {is_php_call, {"php", "is written as PHP code"}},
    {is_perl_operator, {"perl", "is written as a Perl operator"}},
    {is_between_slashes, {"js", "is between slashes"}},
    {is_between_slashes, {"perl", "is between slashes"}},
    {is_between_slashes, {"php", "is between slashes"}},
    {has_other_delimiters, {"php", "is between delimiters"}},
    {has_quoted_delimiters, {"php", "has quotes and delimiters round it"}},
    {is_quoted_with_doubled_backslashes, {"java", "is in quotes, with doubled backslashes"}},
    {is_quoted_with_doubled_backslashes, {"python", "is in quotes, with doubled backslashes"}},
    {has_anchors_inside_quotes, {"python", "is in quotes"}},
    {has_doubled_backslashes, {"java", "has doubled backslashes"}},
};

bool source_looks_pasted(RxText pattern, SourceGuess *guess)
{
    for (size_t i = 0; i < RX_COUNT_OF(signs); i++) {
        SourceUses found = {0};
        SourceLanguage language = source_language_named(signs[i].guess.language);
        bool fits = signs[i].test(pattern) && source_read_pasted(language, pattern, &found, NULL);
        source_uses_free(&found);
        if (fits) {
            *guess = signs[i].guess;
            return true;
        }
    }
    return false;
}
