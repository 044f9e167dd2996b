/* The templates of JavaScript, Python and Java. In all three an unset group is empty. */
#include "engine/replace/template.h"
#include "engine/tree/tree.h"
#include "engine/unicode/cursor.h"

static uint32_t group_count(const RxTemplate *reader)
{
    return rx_group_count(reader->pattern);
}

/* Takes the text up to `close`, and that too; false, and nothing taken, if there is no `close`. */
static bool take_until(RxTemplate *reader, char close, RxText *text)
{
    const char *from = reader->text.data + reader->at;
    const char *found = memchr(from, close, reader->end - reader->at);
    if (!found)
        return false;
    *text = (RxText){from, (size_t)(found - from)};
    reader->at += (uint32_t)text->length + 1;
    return true;
}

static uint32_t group_named(const RxTemplate *reader, RxText name)
{
    return name.length > 0 ? rx_template_find_group(reader, (RxGroupReference){.name = name})
                           : RX_UNSET;
}

static bool insert_existing(RxTemplate *reader, uint32_t start, uint32_t group, const char *hint)
{
    if (group >= group_count(reader))
        return rx_template_fail(reader, start, "the pattern has no such group", hint);
    return rx_template_insert_group(reader, group);
}

/* ---- JavaScript ---- */

/* After the $. False if what follows is plain text. */
static bool insert_javascript_reference(RxTemplate *reader)
{
    uint32_t start = reader->at;
    int next = rx_template_peek(reader);
    if (next == '&' || next == '`' || next == '\'') {
        reader->at++;
        return rx_template_insert_context(reader, next);
    }
    RxText name;
    if (rx_pattern_tree(reader->pattern)->name_count > 0 && rx_template_take(reader, "<") &&
        take_until(reader, '>', &name))
        return rx_template_insert_group(reader, group_named(reader, name));
    for (uint32_t digits = 2, group; digits > 0; digits--) {
        reader->at = start;
        rx_template_read_digits(reader, 10, digits, &group);
        if (group > 0 && group < group_count(reader))
            return rx_template_insert_group(reader, group);
    }
    reader->at = start;
    return false;
}

bool rx_expand_javascript(RxTemplate *reader)
{
    while (reader->at < reader->end) {
        if (rx_template_insert_plain(reader, "$"))
            continue;
        reader->at++;
        if (rx_template_take(reader, "$") || !insert_javascript_reference(reader))
            rx_output_character(reader->output, '$');
    }
    return true;
}

/* ---- Python ---- */

/* After \g. */
static bool expand_python_group(RxTemplate *reader, uint32_t start)
{
    RxText name;
    uint32_t inside = reader->at + 1;
    if (!rx_template_take(reader, "<") || !take_until(reader, '>', &name))
        return rx_template_fail(reader, start, "a group's number or name in <...> must follow \\g",
                                "write \\g<1> or \\g<name>");
    RxTemplate number = *reader;
    number.at = inside;
    number.end = reader->at - 1;
    uint32_t group;
    rx_template_take(&number, "+");
    if (rx_template_read_digits(&number, 10, UINT32_MAX, &group) == 0 || number.at < number.end)
        group = group_named(reader, name);
    return insert_existing(reader, start, group, NULL);
}

/* At the first digit. */
static bool expand_python_number(RxTemplate *reader, uint32_t start)
{
    bool zero = rx_template_peek(reader) == '0';
    uint32_t number;
    if (rx_template_read_digits(reader, 8, 3, &number) == 3 || zero) {
        if (number > RX_MAX_BYTE)
            return rx_template_fail(reader, start, "an octal code is \\377 at most", NULL);
        rx_output_character(reader->output, number);
        return true;
    }
    reader->at = start + 1;
    bool two_digits = rx_template_read_digits(reader, 10, 2, &number) == 2;
    return insert_existing(reader, start, number,
                           two_digits ? "write \\g<1>0 for group 1 and then a 0" : NULL);
}

static bool expand_python_escape(RxTemplate *reader)
{
    static const char letters[] = "abfnrtv\\", meanings[] = "\a\b\f\n\r\t\v\\";
    uint32_t start = reader->at++;
    int next = rx_template_peek(reader);
    if (next < 0)
        return rx_template_fail(reader, start, "the replacement ends with a lone backslash",
                                "write \\\\ for a backslash");
    if (next >= '0' && next <= '9')
        return expand_python_number(reader, start);
    if (rx_template_take(reader, "g"))
        return expand_python_group(reader, start);
    const char *simple = next > 0 ? strchr(letters, next) : NULL;
    bool letter = rx_ascii_tables()->types[next] & RX_CTYPE_ALPHA;
    reader->at += simple || letter;
    if (letter && !simple)
        return rx_template_fail(reader, start, "this escape has no meaning in a replacement",
                                "write \\\\ for a backslash");
    rx_output_character(reader->output, simple ? (uint32_t)meanings[simple - letters] : '\\');
    return true;
}

bool rx_expand_python(RxTemplate *reader)
{
    while (reader->at < reader->end)
        if (!rx_template_insert_plain(reader, "\\") && !expand_python_escape(reader))
            return false;
    return true;
}

/* ---- Java ---- */

static bool expand_java_dollar(RxTemplate *reader)
{
    uint32_t start = reader->at++;
    RxText name;
    if (rx_template_take(reader, "{")) {
        if (!take_until(reader, '}', &name))
            return rx_template_fail(reader, start, "this ${ has no closing }", NULL);
        return insert_existing(reader, start, group_named(reader, name),
                               "braces are for a name, as in ${name}; a number has none, as in $1");
    }
    uint32_t group;
    if (rx_template_read_digits(reader, 10, 1, &group) == 0)
        return rx_template_fail(reader, start, "a group's number or {name} must follow this $",
                                "write \\$ for a dollar sign, and $0 for the whole match");
    for (int c; (c = rx_template_peek(reader)) >= '0' && c <= '9'; reader->at++) {
        uint32_t longer = 10 * group + (uint32_t)(c - '0');
        if (longer >= group_count(reader))
            break;
        group = longer;
    }
    return insert_existing(reader, start, group, NULL);
}

static bool expand_java_escape(RxTemplate *reader)
{
    uint32_t start = reader->at++;
    if (reader->at == reader->end)
        return rx_template_fail(reader, start, "the replacement ends with a lone backslash",
                                "write \\\\ for a backslash");
    rx_output_character(reader->output, rx_read_next(reader->text, &reader->at, reader->utf));
    return true;
}

bool rx_expand_java(RxTemplate *reader)
{
    while (reader->at < reader->end)
        if (!rx_template_insert_plain(reader, "$\\") &&
            !(rx_template_peek(reader) == '$' ? expand_java_dollar : expand_java_escape)(reader))
            return false;
    return true;
}
