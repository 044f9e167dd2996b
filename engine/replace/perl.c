/* Perl's templates, which are strings in double quotes. Each of \L, \U, \F, \Q, \l and \u stands
 * for a function of all the text up to its end, so they nest. */
#include <stdlib.h>
#include <unicode/uchar.h>
#include <unicode/ustring.h>

#include "engine/replace/template.h"
#include "engine/unicode/cursor.h"

enum {
    MOST_OPEN = 32,
    LONGEST_MAPPING = 8, /* in UTF-16 units */
};

typedef struct {
    struct {
        uint32_t letter;
        size_t start; /* in the output */
    } items[MOST_OPEN];
    uint32_t count;
} Open;

/* ---- Functions of text ---- */

static bool needs_quoting(uint32_t code, bool utf)
{
    UChar32 c = (UChar32)code;
    if (code < 0x80)
        return code != '_' && !u_isalnum(c);
    return !utf || u_hasBinaryProperty(c, UCHAR_PATTERN_SYNTAX) ||
           u_hasBinaryProperty(c, UCHAR_PATTERN_WHITE_SPACE) || u_isUWhiteSpace(c) ||
           u_hasBinaryProperty(c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) ||
           u_charType(c) == U_CONTROL_CHAR;
}

/* One character may become several, as a sharp s becomes SS. */
static void write_mapped(RxOutput *output, uint32_t code, uint32_t letter)
{
    UChar units[U16_MAX_LENGTH];
    UChar mapped[LONGEST_MAPPING];
    int32_t count = 0;
    UErrorCode status = U_ZERO_ERROR;
    U16_APPEND_UNSAFE(units, count, code);
    if (letter == 'F')
        count = u_strFoldCase(mapped, LONGEST_MAPPING, units, count, U_FOLD_CASE_DEFAULT, &status);
    else if (letter == 'L' || letter == 'l')
        count = u_strToLower(mapped, LONGEST_MAPPING, units, count, "", &status);
    else
        count = u_strToUpper(mapped, LONGEST_MAPPING, units, count, "", &status);
    UChar32 codes[LONGEST_MAPPING];
    u_strToUTF32(codes, LONGEST_MAPPING, &count, mapped, count, &status);
    for (int32_t i = 0; U_SUCCESS(status) && i < count; i++)
        rx_output_character(output,
                            (uint32_t)(letter == 'u' && i > 0 ? u_tolower(codes[i]) : codes[i]));
}

static void write_changed(RxOutput *output, uint32_t code, uint32_t letter)
{
    bool utf = output->rules.options & RX_UTF;
    RxCase to = letter == 'u' ? RX_CASE_TITLE : letter == 'U' ? RX_CASE_UPPER : RX_CASE_LOWER;
    if (letter == 'Q') {
        rx_output_copy(output, rx_text(needs_quoting(code, utf) ? "\\" : ""));
        rx_output_character(output, code);
    } else if (!utf || code < 0x80 ||
               (letter == 'u' && u_totitle((UChar32)code) != u_toupper((UChar32)code)) ||
               (letter == 'u' && u_totitle((UChar32)code) != (UChar32)code)) {
        rx_output_character(output, rx_change_case(code, to, &output->rules));
    } else {
        write_mapped(output, code, letter);
    }
}

static bool is_for_one_character(uint32_t letter)
{
    return letter == 'u' || letter == 'l';
}

/* Applies the innermost function to its text, and returns its letter. */
static uint32_t close_innermost(RxOutput *output, Open *open)
{
    uint32_t letter = open->items[--open->count].letter;
    size_t start = open->items[open->count].start;
    size_t length = output->bytes.count - start;
    if (length == 0 || output->status != RX_OK)
        return letter;
    char *copy = malloc(length);
    if (!copy) {
        output->status = RX_NO_MEMORY;
        return letter;
    }
    RxText text = {memcpy(copy, output->bytes.items + start, length), length};
    output->bytes.count = start;
    uint32_t at = 0;
    do
        write_changed(output, rx_read_next(text, &at, output->rules.options & RX_UTF), letter);
    while (at < length && !is_for_one_character(letter));
    rx_output_copy(output, (RxText){copy + at, length - at});
    free(copy);
    return letter;
}

static bool sets_case(uint32_t letter)
{
    return letter == 'L' || letter == 'U' || letter == 'F';
}

static bool has_case_open(const Open *open)
{
    for (uint32_t i = 0; i < open->count; i++)
        if (sets_case(open->items[i].letter))
            return true;
    return false;
}

static bool open_function(RxTemplate *reader, Open *open, uint32_t letter)
{
    while (sets_case(letter) && has_case_open(open))
        close_innermost(reader->output, open);
    if (open->count == MOST_OPEN)
        return rx_template_fail(reader, reader->at - 2,
                                "more than 32 changes of case and \\Q are open at once",
                                "end each with \\E");
    open->items[open->count].letter = letter;
    open->items[open->count++].start = reader->output->bytes.count;
    return true;
}

static bool change_mode(RxTemplate *reader, Open *open, uint32_t letter)
{
    if (letter == 'E') {
        while (open->count > 0 && is_for_one_character(close_innermost(reader->output, open)))
            continue;
        return true;
    }
    if (rx_template_take(reader, "\\E"))
        return true;
    /* Perl reads \L\u as \u\L, and \U\l as \l\U. */
    bool swapped = (letter == 'L' && rx_template_take(reader, "\\u")) ||
                   (letter == 'U' && rx_template_take(reader, "\\l"));
    if (swapped)
        return open_function(reader, open, letter == 'L' ? 'u' : 'l') &&
               (rx_template_take(reader, "\\E") || open_function(reader, open, letter));
    return open_function(reader, open, letter);
}

/* ---- Variables ---- */

static bool refuse_variable(RxTemplate *reader, uint32_t start, const char *hint)
{
    return rx_template_fail(
        reader, start, "to Perl this is a variable of the program, not a part of the match", hint);
}

static bool take_closing_brace(RxTemplate *reader)
{
    rx_template_skip_blanks(reader);
    return rx_template_take(reader, "}");
}

/* After $+{. */
static bool expand_named(RxTemplate *reader, uint32_t start)
{
    rx_template_skip_blanks(reader);
    const char *quote = rx_template_take(reader, "'")    ? "'"
                        : rx_template_take(reader, "\"") ? "\""
                                                         : "";
    RxGroupReference group;
    if (!rx_template_read_group(reader, &group) || group.name.length == 0 ||
        !rx_template_take(reader, quote) || !take_closing_brace(reader))
        return rx_template_fail(reader, start, "a group's name and a closing bracket must follow",
                                NULL);
    return rx_template_insert_group(reader, rx_template_find_group(reader, group));
}

/* Inserts the variable whose name comes next; false if the match has no such one. */
static bool insert_variable(RxTemplate *reader, bool braced)
{
    static const struct {
        const char *name;
        char symbol;
    } NAMES[] = {{"&", '&'},      {"`", '`'},         {"'", '\''},
                 {"^MATCH", '&'}, {"^PREMATCH", '`'}, {"^POSTMATCH", '\''}};
    for (size_t i = 0; i < RX_COUNT_OF(NAMES); i++)
        if ((braced || !NAMES[i].name[1]) && rx_template_take(reader, NAMES[i].name))
            return rx_template_insert_context(reader, NAMES[i].symbol);
    if (rx_template_take(reader, "+")) {
        uint32_t last = rx_template_last_group(reader);
        return last == 0 || rx_template_insert_group(reader, last);
    }
    RxGroupReference group;
    rx_template_read_group(reader, &group);
    if (rx_text_equal(group.name, rx_text("_")))
        return rx_template_insert_context(reader, '_');
    return group.number > 0 && rx_template_insert_group(reader, group.number);
}

static bool expand_dollar(RxTemplate *reader)
{
    uint32_t start = reader->at++;
    if (rx_template_take(reader, "+{"))
        return expand_named(reader, start);
    bool braced = rx_template_take(reader, "{");
    if (braced)
        rx_template_skip_blanks(reader);
    if (!insert_variable(reader, braced) || (braced && !take_closing_brace(reader)))
        return refuse_variable(
            reader, start,
            "write $& for the match, $1 or $+{name} for a group, and \\$ for a dollar sign");
    if (!braced && (rx_template_take(reader, "[") || rx_template_take(reader, "{")))
        return refuse_variable(reader, start, "put a backslash before the bracket");
    return true;
}

static bool expand_at_sign(RxTemplate *reader)
{
    uint32_t start = reader->at++;
    RxGroupReference array;
    if (rx_template_read_group(reader, &array) || rx_template_take(reader, "$") ||
        rx_template_take(reader, "{"))
        return refuse_variable(reader, start, "write \\@ for an at sign");
    rx_output_character(reader->output, '@');
    return true;
}

static bool expand_escape(RxTemplate *reader, Open *open)
{
    RxEscape escape;
    if (!rx_template_read_escape(reader, &escape))
        return false;
    if (escape.kind == RX_ESCAPE_GROUP)
        return rx_template_insert_group(reader, escape.group.number);
    if (escape.kind == RX_ESCAPE_MODE)
        return change_mode(reader, open, escape.code);
    rx_output_character(reader->output, escape.code);
    return true;
}

bool rx_expand_perl(RxTemplate *reader)
{
    Open open = {.count = 0};
    while (reader->at < reader->end) {
        if (rx_template_insert_plain(reader, "$@\\"))
            continue;
        int c = rx_template_peek(reader);
        if (!(c == '\\' ? expand_escape(reader, &open)
                        : (c == '$' ? expand_dollar : expand_at_sign)(reader)))
            return false;
    }
    while (open.count > 0)
        close_innermost(reader->output, &open);
    return true;
}
