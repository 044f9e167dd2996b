#include "src/source/literal/flags.h"

#include <inttypes.h>

#define ASCII_CLASSES (RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW | RX_ASCII_POSIX)
#define IN(language) (1U << SOURCE_##language)

/* ---- Letters. Perl's xx and aa are what a letter means the second time. ---- */

typedef struct {
    unsigned languages;
    const char *letters;
    RxOptionSet options, when_repeated;
    const char *note;
} Letter;

static const Letter letter_table[] = {
    {IN(JS) | IN(PERL) | IN(PHP), .letters = "i", RX_CASELESS},
    {IN(JS) | IN(PERL) | IN(PHP), .letters = "m", RX_MULTILINE},
    {IN(JS) | IN(PERL) | IN(PHP), .letters = "s", RX_DOTALL},
    {IN(PERL) | IN(PHP), .letters = "n", RX_NO_AUTO_CAPTURE},
    {IN(JS), .letters = "u", RX_UNICODE},
    {IN(JS), .letters = "v", RX_UNICODE_SETS},
    {IN(JS), .letters = "y", RX_ANCHORED},
    {IN(JS), .letters = "dg"},
    {IN(PERL), .letters = "x", RX_EXTENDED, RX_EXTENDED_MORE},
    {IN(PERL), .letters = "a", ASCII_CLASSES, RX_CASELESS_RESTRICT},
    {IN(PERL), .letters = "u", RX_UCP},
    {IN(PERL), .letters = "l",
     .note = "Perl's flag l follows the locale, which is named with --locale here."},
    {IN(PERL), .letters = "cdegopr"},
    {IN(PHP), .letters = "x", RX_EXTENDED},
    {IN(PHP), .letters = "r", RX_CASELESS_RESTRICT},
    {IN(PHP), .letters = "u", RX_UTF | RX_UCP},
    {IN(PHP), .letters = "A", RX_ANCHORED},
    {IN(PHP), .letters = "D", RX_DOLLAR_ENDONLY},
    {IN(PHP), .letters = "J", RX_DUPNAMES},
    {IN(PHP), .letters = "U", RX_UNGREEDY},
    {IN(PHP), .letters = "SX \r\n"},
};

static const Letter *find_letter(const Reader *reader, char letter)
{
    for (const Letter *row = letter_table; row < letter_table + RX_COUNT_OF(letter_table); row++) {
        if ((row->languages & 1U << reader->language->id) && is_one_of(letter, row->letters))
            return row;
    }
    return NULL;
}

static bool refuse_letter(Reader *reader, RxText letter, RxSpan where)
{
    reader_fault(reader, where, "%s has no flag %.*s", reader->language->title, BRIEFLY(letter));
    if (reader_is(reader, SOURCE_PHP) && letter.data[0] == 'g')
        rx_error_hint(&reader->problem.error, "preg_match_all finds every match, and preg_replace "
                                              "replaces every one without a flag.");
    else if (!is_letter(letter.data[0]))
        rx_error_hint(&reader->problem.error,
                      "The delimiter before it ends the pattern, unless it has a backslash.");
    return false;
}

bool flags_add_letters(Reader *reader, RxText letters, RxSpan where, Flags *flags)
{
    bool seen[UINT8_MAX + 1] = {false};
    for (Scanner in = {letters, 0}; !scanner_done(&in);) {
        RxSpan one = scanner_take_character(&in), place = where;
        if (where.end - where.start == letters.length)
            place = (RxSpan){where.start + one.start, where.start + one.end};
        char letter = letters.data[one.start];
        const Letter *row = find_letter(reader, letter);
        if (!row)
            return refuse_letter(reader, rx_text_slice(letters, one), place);
        if (seen[(uint8_t)letter] && reader_is(reader, SOURCE_JS))
            return reader_fault(reader, place, "the flag %c is given twice", letter);
        flags->options |= seen[(uint8_t)letter] ? row->when_repeated : row->options;
        flags->all |= letter == 'g';
        flags->note = row->note ? row->note : flags->note;
        seen[(uint8_t)letter] = true;
    }
    return true;
}

void flags_write_perl_letters(RxOptionSet options, Buffer *out)
{
    for (const Letter *row = letter_table; row < letter_table + RX_COUNT_OF(letter_table); row++) {
        if ((row->languages & IN(PERL)) && (options & row->options))
            buffer_printf(out, "%s%s", row->letters,
                          options & row->when_repeated ? row->letters : "");
    }
}

/* ---- Constants. The numbers are Python's and Java's own; for C they only tell rows apart. ---- */

typedef struct {
    SourceLanguage language;
    const char *names;
    int64_t number;
    RxOptionSet options;
    const char *note;
} FlagConstant;

#define PCRE(name) "PCRE2_" name " PCRE_" name

static const FlagConstant constant_table[] = {
    {SOURCE_PYTHON, .names = "NOFLAG"},
    {SOURCE_PYTHON, .names = "I IGNORECASE", 2, RX_CASELESS},
    {SOURCE_PYTHON, .names = "L LOCALE", 4,
     .note = "re.LOCALE follows the locale, which is named with --locale here."},
    {SOURCE_PYTHON, .names = "M MULTILINE", 8, RX_MULTILINE},
    {SOURCE_PYTHON, .names = "S DOTALL", 16, RX_DOTALL},
    {SOURCE_PYTHON, .names = "U UNICODE", 32},
    {SOURCE_PYTHON, .names = "X VERBOSE", 64, RX_EXTENDED},
    {SOURCE_PYTHON, .names = "DEBUG", 128},
    {SOURCE_PYTHON, .names = "A ASCII", 256, RX_ASCII},
    {SOURCE_JAVA, .names = "UNIX_LINES", 1, RX_UNIX_LINES},
    {SOURCE_JAVA, .names = "CASE_INSENSITIVE", 2, RX_CASELESS},
    {SOURCE_JAVA, .names = "COMMENTS", 4, RX_EXTENDED},
    {SOURCE_JAVA, .names = "MULTILINE", 8, RX_MULTILINE},
    {SOURCE_JAVA, .names = "LITERAL", 16, RX_LITERAL},
    {SOURCE_JAVA, .names = "DOTALL", 32, RX_DOTALL},
    {SOURCE_JAVA, .names = "UNICODE_CASE", 64, RX_UNICODE_CASE},
    {SOURCE_JAVA, .names = "CANON_EQ", 128,
     .note =
         "Pattern.CANON_EQ is left out: here an accented letter matches only as it is written."},
    {SOURCE_JAVA, .names = "UNICODE_CHARACTER_CLASS", 256, RX_UCP},
    {SOURCE_C, .names = PCRE("NO_UTF_CHECK") " PCRE_NO_UTF8_CHECK REG_EXTENDED REG_NOSUB"},
    {SOURCE_C, .names = PCRE("CASELESS") " REG_ICASE", 1 << 0, RX_CASELESS},
    {SOURCE_C, .names = PCRE("MULTILINE") " REG_NEWLINE", 1 << 1, RX_MULTILINE},
    {SOURCE_C, .names = PCRE("DOTALL"), 1 << 2, RX_DOTALL},
    {SOURCE_C, .names = PCRE("EXTENDED"), 1 << 3, RX_EXTENDED},
    {SOURCE_C, .names = PCRE("EXTENDED_MORE"), 1 << 4, RX_EXTENDED | RX_EXTENDED_MORE},
    {SOURCE_C, .names = PCRE("UNGREEDY"), 1 << 5, RX_UNGREEDY},
    {SOURCE_C, .names = PCRE("ANCHORED"), 1 << 6, RX_ANCHORED},
    {SOURCE_C, .names = PCRE("ENDANCHORED"), 1 << 7, RX_ENDANCHORED},
    {SOURCE_C, .names = PCRE("DOLLAR_ENDONLY"), 1 << 8, RX_DOLLAR_ENDONLY},
    {SOURCE_C, .names = "PCRE2_UTF PCRE_UTF8", 1 << 9, RX_UTF},
    {SOURCE_C, .names = PCRE("UCP"), 1 << 10, RX_UCP},
    {SOURCE_C, .names = PCRE("DUPNAMES"), 1 << 11, RX_DUPNAMES},
    {SOURCE_C, .names = PCRE("FIRSTLINE"), 1 << 12, RX_FIRSTLINE},
    {SOURCE_C, .names = PCRE("NO_AUTO_CAPTURE"), 1 << 13, RX_NO_AUTO_CAPTURE},
    {SOURCE_C, .names = PCRE("NO_AUTO_POSSESS"), 1 << 14, RX_NO_AUTO_POSSESS},
    {SOURCE_C, .names = PCRE("NO_START_OPTIMIZE"), 1 << 15, RX_NO_START_OPTIMIZE},
    {SOURCE_C, .names = PCRE("NO_DOTSTAR_ANCHOR"), 1 << 16, RX_NO_DOTSTAR_ANCHOR},
};

bool flags_number_named(const Reader *reader, RxText name, int64_t *number)
{
    for (size_t i = 0; i < RX_COUNT_OF(constant_table) && name.length > 0; i++) {
        const FlagConstant *row = &constant_table[i];
        if (reader_is(reader, row->language) && text_is_any(name, row->names)) {
            *number = row->number;
            return true;
        }
    }
    return false;
}

bool flags_add_number(Reader *reader, int64_t number, RxSpan where, Flags *flags)
{
    int64_t left = number;
    for (size_t i = 0; i < RX_COUNT_OF(constant_table); i++) {
        const FlagConstant *row = &constant_table[i];
        if (reader_is(reader, row->language) && (number & row->number)) {
            left &= ~row->number;
            flags->options |= row->options;
            flags->note = row->note ? row->note : flags->note;
        }
    }
    return left == 0 ||
           reader_decline(reader, where, "has flags that are not known",
                          "%" PRId64 " is no sum of %s's flags", number, reader->language->title);
}
