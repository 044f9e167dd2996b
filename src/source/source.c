#include "src/source/source.h"

#include <strings.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/input/failure.h"
#include "src/source/literal/language.h"

static const Language *const languages[] = {
    &language_php,  &language_perl, &language_js,   &language_python,
    &language_java, &language_c,    &language_json,
};

const char *source_language_at(size_t index)
{
    return index < RX_COUNT_OF(languages) ? languages[index]->name : NULL;
}

static const Language *find_language(const char *name, RxError *error)
{
    Buffer names = {0};
    for (size_t i = 0; i < RX_COUNT_OF(languages); i++) {
        if (strcasecmp(name, languages[i]->name) == 0 || strcasecmp(name, languages[i]->title) == 0)
            return languages[i];
    }
    for (size_t i = 0; i < RX_COUNT_OF(languages); i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : "", languages[i]->name);
    rx_error_set(error, RX_BAD_PATTERN, (RxSpan){0, 0}, "cannot read literals of \"%s\"", name);
    rx_error_hint(error, "The languages are %s.", names.data);
    buffer_free(&names);
    return NULL;
}

static bool sees_literal(const Scanner *scanner, const Language *language)
{
    for (const char *const *opener = language->openers; opener && *opener; opener++) {
        bool starts_longer_word = is_word_byte(strchr(*opener, '\0')[-1]) &&
                                  is_word_byte(scanner_peek(scanner, strlen(*opener)));
        if (scanner_sees(scanner, *opener) && !starts_longer_word)
            return true;
    }
    size_t length = 0;
    while (language->prefixes && length < strlen("u8R") &&
           is_one_of(scanner_peek(scanner, length), language->prefixes))
        length++;
    return is_one_of(scanner_peek(scanner, length), "\"'");
}

/* Skips what people copy along with a literal, such as `my $re = ` or `re.compile(`. */
static bool skip_code_before(Scanner *scanner, const Language *language)
{
    char last = '(';
    for (scanner_skip_space(scanner); !scanner_done(scanner); scanner_skip_space(scanner)) {
        if (is_one_of(last, "(=~,:") && sees_literal(scanner, language))
            return true;
        last = scanner_peek(scanner, 0);
        if (is_word_byte(last))
            scanner_take_word(scanner);
        else if (is_one_of(last, "$@.:(=~!*&,-><[]"))
            scanner->at++;
        else
            return false;
    }
    return false;
}

static void skip_space_and_comments(Scanner *scanner, const Language *language)
{
    for (;;) {
        scanner_skip_space(scanner);
        if (scanner_take(scanner, "/*"))
            scanner_skip_past(scanner, "*/");
        else if (scanner_take(scanner, language->hash_comments ? "#" : "//"))
            scanner_skip_past(scanner, "\n");
        else if (!scanner_take(scanner, "\\\n"))
            return;
    }
}

static bool read_joined(Scanner *scanner, const Language *language)
{
    for (;;) {
        if (!language->read(scanner))
            return false;
        skip_space_and_comments(scanner, language);
        Scanner ahead = *scanner;
        bool joined = language->joiner && scanner_take(&ahead, language->joiner);
        skip_space_and_comments(&ahead, language);
        if (sees_literal(&ahead, language) && !scanner_sees(&ahead, "/"))
            *scanner = ahead;
        else if (joined && !scanner_done(&ahead))
            return scanner_fail_variable(&ahead);
        else
            return true;
    }
}

static void take_constant(Scanner *scanner, const Language *language)
{
    RxText name = scanner_take_word(scanner);
    const SourceFlag *flag = language->constants;
    while (flag->name && !rx_text_equal(name, rx_text(flag->name)))
        flag++;
    if (flag->name)
        scanner_apply_flag(scanner, flag);
    else if (name.length > 0 && name.data[0] <= 'Z')
        scanner_note(scanner, "%s%.*s is left out.", language->constant_prefix,
                     (int)RX_MIN(name.length, 40), name.data);
}

/* The rest of a call or a statement, of which only the flags count. */
static bool read_code_after(Scanner *scanner, const Language *language)
{
    if (!scanner_done(scanner) && !is_one_of(scanner_peek(scanner, 0), ",;).")) {
        size_t start = scanner->at;
        scanner->at = scanner->text.length;
        return scanner_fail(scanner, start, "the %s literal ends before this", language->title);
    }
    while (language->constants && !scanner_done(scanner)) {
        if (scanner_take(scanner, language->constant_prefix))
            take_constant(scanner, language);
        else if (scanner_take_word(scanner).length == 0)
            scanner->at++;
    }
    return true;
}

static bool read_literal(Scanner *scanner, const Language *language)
{
    if (skip_code_before(scanner, language))
        return read_joined(scanner, language) && read_code_after(scanner, language);
    scanner->at = 0;
    if (!language->unquoted)
        return language->read(scanner);
    return quoted_read(scanner, 0, NULL, language->unquoted, &scanner->literal->pattern);
}

bool source_read(const char *language_name, RxText text, SourceLiteral *literal, RxError *error)
{
    enum {
        LONGEST_ESCAPE = 10
    };
    RxError unwanted;
    error = error ? error : &unwanted;
    const Language *language = find_language(language_name, error);
    if (!language)
        return false;
    if (text.length > LONGEST_ESCAPE * RX_MAX_PATTERN)
        return input_fail_too_large(error, "the literal", RX_MAX_PATTERN, "a pattern");

    Scanner scanner = {text, 0, language->title, literal, error};
    if (!read_literal(&scanner, language) || (language->finish && !language->finish(&scanner)))
        return false;
    if (language->flavor)
        literal->flavor = rx_flavor_named(language->flavor);
    else
        buffer_printf(&literal->notes, "%s\n", language->engine_note);
    return true;
}

void source_literal_free(SourceLiteral *literal)
{
    buffer_free(&literal->pattern);
    buffer_free(&literal->replacement);
    buffer_free(&literal->notes);
}
