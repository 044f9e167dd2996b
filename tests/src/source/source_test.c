#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/source/source.h"

TestSuite(source, .timeout = 60);

static void expect(const char *language, const char *text, const char *pattern, RxOptionSet options)
{
    SourceLiteral literal = {0};
    RxError error = {0};
    bool ok = source_read(language, rx_text(text), &literal, &error);
    cr_expect(ok && strcmp(buffer_string(&literal.pattern), pattern) == 0 &&
                  literal.options == options,
              "%s gave %s, options %x %s", text, buffer_string(&literal.pattern), literal.options,
              error.message);
    source_literal_free(&literal);
}

static void expect_note(const char *language, const char *text, const char *words)
{
    SourceLiteral literal = {0};
    cr_expect(source_read(language, rx_text(text), &literal, NULL) &&
                  strstr(buffer_string(&literal.notes), words),
              "%s gave %s", text, buffer_string(&literal.notes));
    source_literal_free(&literal);
}

/* `culprit` is the text under the carets. */
static void expect_error(const char *language, const char *text, const char *culprit)
{
    SourceLiteral literal = {0};
    RxError error = {0};
    cr_expect(!source_read(language, rx_text(text), &literal, &error) &&
                  rx_text_equal(rx_text_slice(rx_text(text), error.span), rx_text(culprit)),
              "%s gave %u..%u %s", text, error.span.start, error.span.end, error.message);
    source_literal_free(&literal);
}

static void expect_replacement(const char *text, const char *template, bool all)
{
    SourceLiteral literal = {0};
    cr_expect(source_read("perl", rx_text(text), &literal, NULL) && literal.has_replacement &&
                  strcmp(buffer_string(&literal.replacement), template) == 0 && literal.all == all,
              "%s gave %s", text, buffer_string(&literal.replacement));
    source_literal_free(&literal);
}

Test(source, php)
{
    expect("php", "'/^\\d+\\\\\\\\$/iD'", "^\\d+\\\\$", RX_CASELESS | RX_DOLLAR_ENDONLY);
    expect("php", "\"~\\t\\d\\x41\\x{20AC}\\u{E9}\\$~u\"", "\t\\dA\\x{20AC}é$", RX_UTF | RX_UCP);
    expect("php", "preg_match('{a{2}' . 'it\\'s}x', $text);", "a{2}it's", RX_EXTENDED);
    expect("php", "#a\\\\b#U", "a\\\\b", RX_UNGREEDY);
    expect("php", "$re = <<<'END'\n  /a\\\\b/s\n  END;", "a\\\\b", RX_DOTALL);
    expect_error("php", "\"/$name/\"", "$name");
    expect_error("php", "'/a' . $rest", "$rest");
    expect_error("php", "/a/g", "g");
    expect_error("php", "'\\d+'", "'\\d+'");
}

Test(source, perl_delimiters_and_flags)
{
    expect("perl", "/a\\/b$/im", "a/b$", RX_CASELESS | RX_MULTILINE);
    expect("perl", "if ($line =~ m{^a{2}\\}}s) {", "^a{2}\\}", RX_DOTALL);
    expect("perl", "my $re = qr|a\\|b|xx;", "a|b", RX_EXTENDED | RX_EXTENDED_MORE);
    expect("perl", "m'$a\\Ub'", "$a\\Ub", 0);
    expect("perl", "m/a # costs $5\n(?{ $n++ })/x", "a # costs $5\n(?{ $n++ })", RX_EXTENDED);
    expect("perl", "'\\d\\\\'", "\\d\\", 0);
    expect_error("perl", "/^$prefix-/", "$prefix");
    expect_error("perl", "/me@example/", "@example");
    expect_error("perl", "m{a", "{");
    expect_error("perl", "/a/b/", "b");
}

Test(source, perl_case_and_quoting)
{
    expect("perl", "/\\Qa.b\\E./", "a\\.b.", 0);
    expect("perl", "/\\Q\\t/", "\\\\t", 0);
    expect("perl", "/\\Uab\\Ec\\LDÉ\\EF/", "ABcdéF", 0);
    expect("perl", "/\\uab\\lCD/", "AbcD", 0);
    expect("perl", "/\\u\\LHELLO\\E \\L\\uWORLD/", "Hello World", 0);
    expect("perl", "/\\Q\\Ua.\\Eb.\\Ec./", "A\\.b\\.c.", 0);
    expect("perl", "/\\Ua\\LB\\EC/", "AbC", 0);
    expect("perl", "/\\\\Ua/", "\\\\Ua", 0);
}

Test(source, perl_substitutions)
{
    expect("perl", "s/(a)/\\U$1/gi", "(a)", RX_CASELESS | RX_SUBSTITUTE_EXTENDED);
    expect_replacement("s/(a)(b)/$2\\1${1}0/g", "${2}${1}${1}0", true);
    expect_replacement("s{(?<n>a)} {$+{n}/$&}", "${n}/$&", false);
    expect_replacement("s/a/\\$\\/\\\\\\n/", "$$/\\\\\\n", false);
    expect_replacement("s'a'$1'", "$$1", false);
    expect_replacement("s/a//", "", false);
    expect_note("perl", "s/a/1+1/e", "as code");
    expect_error("perl", "s/a/$b/", "$b");
}

Test(source, js)
{
    expect("js", "/[/]\\/\\\\/gims", "[/]/\\\\", RX_CASELESS | RX_MULTILINE | RX_DOTALL);
    expect("js", "const re = new RegExp('\\\\d' + \"\\x41\", 'iy');", "\\dA",
           RX_CASELESS | RX_ANCHORED);
    expect("js", "/\\u00e9\\uD83D\\uDE00\\u{41}/u.test(s)", "\\x{00E9}\\x{1F600}\\x{0041}", RX_UTF);
    expect("js", "String.raw`\\d`", "\\d", 0);
    expect_note("js", "'\\d'", "\\d is just d");
    expect_error("js", "`${name}`", "${name}");
    expect_error("js", "/a/x", "x");
}

Test(source, python)
{
    expect("python", "r'\\d\\''", "\\d\\'", 0);
    expect("python", "\"\\d\\\\w\\n\\xe9\\N{EURO SIGN}\"", "\\d\\w\né€", 0);
    expect("python", "re.compile(r\"\"\"a\"b\"\"\" # one\n 'c', flags=re.I | re.VERBOSE)", "a\"bc",
           RX_CASELESS | RX_EXTENDED);
    expect("python", "rf'a{{2}}'", "a{2}", 0);
    expect("python", "b'\\xe9'", "\xE9", 0);
    expect_note("python", "'\\bword'", "backspace");
    expect_note("python", "'(a)\\1'", "back reference");
    expect_error("python", "f'{name}'", "{name}");
    expect_error("python", "r'abc", "r'");
}

Test(source, java)
{
    expect("java", "\"\\\\d+\\\\.\\\"\\u00e9\"", "\\d+\\.\"é", 0);
    expect("java", "Pattern p = Pattern.compile(\"a\" +\n \"b\", Pattern.CASE_INSENSITIVE);", "ab",
           RX_CASELESS);
    expect("java", "\"\"\"\n    a\\\\d  \n      b\\\n    c\"\"\"", "a\\d\n  bc", 0);
    expect("java", "\\\\w+", "\\w+", 0);
    expect_note("java", "Pattern.compile(\"a\", Pattern.CANON_EQ)", "CANON_EQ is left out");
    expect_error("java", "\"a\\d\"", "\\d");
    expect_error("java", "\"a\"b\"", "b\"");
}

Test(source, c_and_json)
{
    expect("c", "\"\\\\d\\101\" /* more */ \"\\x42\\u00e9\"", "\\dABé", 0);
    expect("c", "R\"re(\\d)\")re\"", "\\d)\"", 0);
    expect_error("c", "\"\\x123\"", "\\x123");
    expect("json", "\"\\\\d\\/\\ud83d\\ude00\"", "\\d/😀", 0);
    expect("json", "\"pattern\": \"^a\\\\.$\",", "^a\\.$", 0);
    expect_error("json", "\"\\d\"", "\\d");
    expect_error("json", "\"\\ud83d\"", "\\ud83d");
}

Test(source, says_whose_engine_is_missing)
{
    for (size_t i = 0; source_language_at(i); i++) {
        const char *language = source_language_at(i);
        bool ours = strcmp(language, "php") == 0 || strcmp(language, "perl") == 0;
        SourceLiteral literal = {0};
        cr_expect(source_read(language, rx_text("\"/a/\""), &literal, NULL) &&
                      (literal.flavor != NULL) == ours &&
                      (strstr(buffer_string(&literal.notes), "rxdbg's flavors") == NULL) == ours,
                  "%s", language);
        source_literal_free(&literal);
    }
    expect_error("cobol", "a", "");
}

static void expect_guess(const char *pattern, const char *language)
{
    SourceGuess guess = {"none", ""};
    source_looks_pasted(rx_text(pattern), &guess);
    cr_expect(strcmp(guess.language, language) == 0, "%s looks like %s", pattern, guess.language);
}

Test(source, pasted_patterns_are_noticed)
{
    expect_guess("/^a+$/gi", "js");
    expect_guess("/a b/x", "perl");
    expect_guess("/a/U", "php");
    expect_guess("'#a#i'", "php");
    expect_guess("qr{a}", "perl");
    expect_guess("r'\\d+'", "python");
    expect_guess("\"\\\\d+\"", "java");
    expect_guess("^\\\\d+$", "java");
    expect_guess("example\\\\.com", "java");
}

Test(source, ordinary_patterns_are_not)
{
    const char *const patterns[] = {"\".*\"",   "\"[^\"]*\"",        "/usr/bin", "m{2}",
                                    "\\\\d\\d", "#[a-f]+",           "a/b/",     "",
                                    "//.*",     "(?:[^\\\\]|\\\\.)*"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        expect_guess(patterns[i], "none");
}
