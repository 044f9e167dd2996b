#include "src/source/languages.h"

#include <strings.h>

#include "src/source/uses.h"

static const Language languages[] = {
    [SOURCE_NONE] = {.id = SOURCE_NONE, "", "", NULL, lex_c, "", "", "", "", ""},
    [SOURCE_PHP] = {.id = SOURCE_PHP,
                    "php",
                    "PHP",
                    "pcre2",
                    lex_php,
                    "php phtml php5 php7",
                    "php",
                    ".",
                    "-> ?-> ::",
                    "$this self static"},
    [SOURCE_PERL] = {.id = SOURCE_PERL,
                     "perl",
                     "Perl",
                     "perl",
                     lex_perl,
                     "pl pm t plx psgi",
                     "perl",
                     ".",
                     "->",
                     ""},
    [SOURCE_JS] = {.id = SOURCE_JS,
                   "js",
                   "JavaScript",
                   "javascript",
                   lex_javascript,
                   "js mjs cjs jsx ts mts cts tsx",
                   "node nodejs deno bun",
                   "+",
                   ". ?.",
                   "this"},
    [SOURCE_PYTHON] = {.id = SOURCE_PYTHON,
                       "python",
                       "Python",
                       "python",
                       lex_python,
                       "py pyw",
                       "python pypy",
                       "+",
                       ".",
                       "self cls",
                       true},
    [SOURCE_JAVA] =
        {.id = SOURCE_JAVA, "java", "Java", "java", lex_java, "java", "", "+", ".", "this"},
    [SOURCE_C] = {.id = SOURCE_C, "c", "C", NULL, lex_c, "", "", "", ". ->", "", true},
    [SOURCE_JSON] = {.id = SOURCE_JSON, "json", "JSON", NULL, lex_c, "", "", "", "", ""},
};

const Language *language_of(SourceLanguage id)
{
    return &languages[id];
}

const char *source_language_at(size_t index)
{
    return index + 1 < RX_COUNT_OF(languages) ? languages[index + 1].name : NULL;
}

const char *source_language_name(SourceLanguage language)
{
    return languages[language].name;
}

const char *source_language_title(SourceLanguage language)
{
    return languages[language].title;
}

SourceLanguage source_language_named(const char *name)
{
    for (size_t i = 1; i < RX_COUNT_OF(languages); i++) {
        if (strcasecmp(name, languages[i].name) == 0 || strcasecmp(name, languages[i].title) == 0)
            return languages[i].id;
    }
    return SOURCE_NONE;
}

/* Any word of the line may name the interpreter, as in `#!/usr/bin/env -S python3.11 -u`. */
static SourceLanguage language_of_script(RxText text)
{
    Scanner line = {text, 0};
    if (!scanner_take(&line, "#!"))
        return SOURCE_NONE;
    while (!scanner_done(&line) && !scanner_sees(&line, "\n")) {
        RxText word = scanner_take_while(&line, is_letter);
        bool ends_name = scanner_done(&line) || !is_one_of(scanner_peek(&line, 0), "/-_");
        for (size_t i = 1; i < RX_COUNT_OF(languages) && word.length > 0 && ends_name; i++) {
            if (text_is_any(word, languages[i].interpreters))
                return languages[i].id;
        }
        scanner_skip(&line, word.length == 0);
    }
    return SOURCE_NONE;
}

bool path_has_suffix(const char *path, const char *suffixes)
{
    const char *dot = strrchr(path, '.');
    char suffix[8] = "";
    for (size_t i = 0; dot && dot[i + 1] && i + 1 < sizeof suffix; i++)
        suffix[i] = (char)(is_capital(dot[i + 1]) ? dot[i + 1] | ' ' : dot[i + 1]);
    return suffix[0] && text_is_any(rx_text(suffix), suffixes);
}

SourceLanguage source_language_of_file(const char *path, RxText text)
{
    for (size_t i = 1; i < RX_COUNT_OF(languages); i++) {
        if (path_has_suffix(path, languages[i].suffixes))
            return languages[i].id;
    }
    return language_of_script(text);
}
