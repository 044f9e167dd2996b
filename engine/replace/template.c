#include "engine/replace/template.h"

#include <stdio.h>

#include "engine/base/text.h"

/* PCRE2's limit on choices inside choices. */
#define MAX_DEPTH 10

static const char dollar_hint[] = "write $$ for a dollar sign, and $1 or ${name} for a group";

/* ---- Groups ---- */

static bool is_set(const RxTemplate *reader, uint32_t group)
{
    return group < reader->match->group_count && reader->match->groups[group].start != RX_UNSET;
}

/* Of several groups with one name, the first that is set. */
static bool find_group(RxTemplate *reader, uint32_t start, RxGroupReference reference,
                       uint32_t *group)
{
    *group = reference.number;
    bool exists = *group < reader->match->group_count;
    if (reference.name.length > 0) {
        *group = rx_group_named(reader->pattern, reference.name, 0);
        exists = *group != 0;
        for (uint32_t next = *group; next != 0 && !is_set(reader, *group);) {
            next = rx_group_named(reader->pattern, reference.name, next);
            *group = next != 0 ? next : *group;
        }
    }
    if (!exists)
        *group = UINT32_MAX;
    return exists || reader->perl ||
           rx_template_fail(reader, start, "the pattern has no such group",
                            reference.name.length > 0 ? "braces show where a name ends: ${name}s"
                                                      : NULL);
}

static bool insert_span(RxTemplate *reader, RxSpan span)
{
    if (span.start < span.end)
        rx_output_insert(reader->output, rx_text_slice(reader->subject, span));
    return true;
}

static bool insert_group(RxTemplate *reader, uint32_t start, uint32_t group)
{
    if (is_set(reader, group))
        return insert_span(reader, reader->match->groups[group]);
    return reader->perl ||
           rx_template_fail(reader, start, "this group took no part in the match",
                            "with the option substitute_extended, ${1:-} is group 1 or nothing");
}

static bool insert_reference(RxTemplate *reader, uint32_t start, RxGroupReference reference)
{
    uint32_t group;
    return find_group(reader, start, reference, &group) && insert_group(reader, start, group);
}

/* ---- Choices: ${1:-unset} and ${1:+set:unset} ---- */

static void skip_quoted(RxTemplate *reader)
{
    const char *from = reader->text.data + reader->at;
    const char *close = memmem(from, reader->end - reader->at, "\\E", 2);
    reader->at = close ? reader->at + (uint32_t)(close - from) : reader->end;
}

/* Moves to the } that ends a choice, or to a : before that if `at_colon`, or to the end. */
static bool skip_choice(RxTemplate *reader, bool at_colon)
{
    for (uint32_t depth = 0; reader->at < reader->end;) {
        int c = rx_template_peek(reader);
        if (depth == 0 && (c == '}' || (c == ':' && at_colon)))
            break;
        if (c == '\\') {
            RxEscape escape;
            if (!rx_template_read_escape(reader, &escape))
                return false;
            if (escape.kind == RX_ESCAPE_MODE && escape.code == 'Q')
                skip_quoted(reader);
        } else if (rx_template_take(reader, "${")) {
            depth++;
        } else {
            depth -= c == '}';
            reader->at++;
        }
    }
    return true;
}

static bool expand_part(RxTemplate *reader, uint32_t start, RxSpan part)
{
    if (reader->depth == MAX_DEPTH)
        return rx_template_fail(reader, start, "choices are nested more than 10 deep", NULL);
    RxTemplate inner = *reader;
    inner.at = part.start;
    inner.end = part.end;
    inner.depth++;
    return rx_template_expand(&inner);
}

/* After the colon. */
static bool expand_choice(RxTemplate *reader, uint32_t start, RxGroupReference reference)
{
    bool two_ways = rx_template_take(reader, "+");
    if (!two_ways && !rx_template_take(reader, "-"))
        return rx_template_fail(reader, start, "a + or - must follow the colon",
                                "write ${1:-if unset} or ${1:+if set:if unset}");
    RxSpan first = {reader->at, 0}, second = {0, 0};
    if (!skip_choice(reader, two_ways))
        return false;
    first.end = reader->at;
    if (rx_template_take(reader, ":")) {
        second.start = reader->at;
        if (!skip_choice(reader, false))
            return false;
        second.end = reader->at;
    }
    if (!rx_template_take(reader, "}"))
        return rx_template_fail(reader, start, "this ${ has no closing }", NULL);
    uint32_t group;
    if (!find_group(reader, start, reference, &group))
        return false;
    if (is_set(reader, group) && !two_ways)
        return insert_group(reader, start, group);
    return expand_part(reader, start, two_ways && !is_set(reader, group) ? second : first);
}

/* ---- Dollars ---- */

static bool insert_last_group(RxTemplate *reader, uint32_t start)
{
    uint32_t group = reader->match->group_count - 1;
    while (group > 0 && !is_set(reader, group))
        group--;
    if (group > 0)
        return insert_group(reader, start, group);
    return reader->perl ||
           rx_template_fail(reader, start, "$+ is the last group that is set, and none is", NULL);
}

static bool insert_named(RxTemplate *reader, uint32_t start, const char *close)
{
    RxGroupReference group;
    if (!rx_template_read_group(reader, &group) || group.name.length == 0 ||
        !rx_template_take(reader, close))
        return rx_template_fail(reader, start, "a group's name and a closing bracket must follow",
                                NULL);
    return insert_reference(reader, start, group);
}

/* After the $ of $&, $`, $', $+, $_ or $<name>. */
static bool expand_symbol(RxTemplate *reader, uint32_t start, int symbol)
{
    RxTrait trait =
        symbol == '_' || symbol == '<' ? RX_TRAIT_TEMPLATE_MORE_NAMES : RX_TRAIT_TEMPLATE_CONTEXT;
    reader->at++;
    if (!reader->flavor->traits[trait]) {
        char message[128];
        snprintf(message, sizeof message, "only in %s can a replacement use $%c",
                 rx_flavors_with_trait(trait).text, symbol);
        return rx_template_fail(reader, start, message,
                                "write $0 for the whole match, and $1 or ${name} for a group");
    }
    RxSpan match = reader->match->groups[0];
    uint32_t length = (uint32_t)reader->subject.length;
    switch (symbol) {
    case '&':
        return insert_span(reader, match);
    case '`':
        return insert_span(reader, (RxSpan){0, match.start});
    case '\'':
        return insert_span(reader, (RxSpan){match.end, length});
    case '_':
        return insert_span(reader, (RxSpan){0, length});
    case '<':
        return insert_named(reader, start, ">");
    default:
        if (!rx_template_take(reader, "{"))
            return insert_last_group(reader, start);
        if (reader->perl)
            return insert_named(reader, start, "}");
        return rx_template_fail(reader, start, "only the perl flavor has $+{name}",
                                "write ${name}");
    }
}

static bool expand_perl_variable(RxTemplate *reader, uint32_t start)
{
    static const struct {
        const char *name;
        char symbol;
    } long_names[] = {{"{^MATCH", '&'}, {"{^PREMATCH", '`'}, {"{^POSTMATCH", '\''}};
    for (size_t i = 0; i < RX_COUNT_OF(long_names); i++)
        if (rx_template_take(reader, long_names[i].name) && rx_template_peek(reader) == '}')
            return expand_symbol(reader, start, long_names[i].symbol);
    bool braced = rx_template_take(reader, "{");
    RxGroupReference group;
    rx_template_read_group(reader, &group);
    if ((braced && !rx_template_take(reader, "}")) || group.number == 0)
        return rx_template_fail(
            reader, start, "to Perl this is a variable of the program, not a part of the match",
            "write $& for the match, $1 or $+{name} for a group, and \\$ for a dollar sign");
    return insert_reference(reader, start, group);
}

/* After the star. */
static bool expand_mark(RxTemplate *reader, uint32_t start, bool braced)
{
    RxGroupReference word;
    if (!rx_template_read_group(reader, &word) || !rx_text_equal(word.name, rx_text("MARK")) ||
        (braced && !rx_template_take(reader, "}")))
        return rx_template_fail(reader, start, "only $*MARK and ${*MARK} have a star", NULL);
    if (RX_HAS(reader->flavor, TEMPLATE_MARK_CASE))
        rx_output_insert(reader->output, reader->match->mark);
    else
        rx_output_copy(reader->output, reader->match->mark);
    return true;
}

static bool expand_dollar(RxTemplate *reader)
{
    uint32_t start = reader->at++;
    int next = rx_template_peek(reader);
    if ((next > 0 && strchr("&`'+", next)) || (next == '<' && !reader->perl) ||
        (next == '_' && RX_HAS(reader->flavor, TEMPLATE_MORE_NAMES)))
        return expand_symbol(reader, start, next);
    if (reader->perl)
        return expand_perl_variable(reader, start);
    if (rx_template_take(reader, "$")) {
        rx_output_character(reader->output, '$');
        return true;
    }
    bool braced = rx_template_take(reader, "{");
    if (rx_template_take(reader, "*"))
        return expand_mark(reader, start, braced);
    RxGroupReference group;
    if (!rx_template_read_group(reader, &group))
        return rx_template_fail(reader, start, "a group's number or name must follow this $",
                                dollar_hint);
    if (braced && reader->extended && rx_template_take(reader, ":"))
        return expand_choice(reader, start, group);
    if (braced && !rx_template_take(reader, "}"))
        return rx_template_fail(
            reader, start, "a } must follow the group's number or name",
            rx_template_peek(reader) == ':' ? "choices need the option substitute_extended" : NULL);
    return insert_reference(reader, start, group);
}

/* ---- Backslashes ---- */

static void insert_text_from(RxTemplate *reader, uint32_t start)
{
    rx_output_insert(reader->output, rx_text_slice(reader->text, (RxSpan){start, reader->at}));
}

static void change_case(RxTemplate *reader, uint32_t letter)
{
    RxOutput *output = reader->output;
    bool once = letter == 'u' || letter == 'l', upper = letter == 'u' || letter == 'U';
    RxCaseChange change = {letter != 'E', upper ? RX_CASE_UPPER : RX_CASE_LOWER};
    if (reader->perl) {
        change.to = letter == 'u' ? RX_CASE_TITLE : change.to;
        if (!(once && output->next.on))
            *(once ? &output->next : &output->rest) = change;
        return;
    }
    /* In PCRE2 each of these ends the one before, but for the pairs \u\L and \l\U. */
    output->next = once ? change : (RxCaseChange){0};
    output->rest = once ? (RxCaseChange){0} : change;
    if (once && RX_HAS(reader->flavor, TEMPLATE_TITLE_CASE) &&
        rx_template_take(reader, upper ? "\\L" : "\\U"))
        output->rest = (RxCaseChange){true, upper ? RX_CASE_LOWER : RX_CASE_UPPER};
}

static bool expand_escape(RxTemplate *reader)
{
    uint32_t start = reader->at;
    RxEscape escape;
    if (!rx_template_read_escape(reader, &escape))
        return false;
    if (escape.kind == RX_ESCAPE_GROUP)
        return insert_reference(reader, start, escape.group);
    if (escape.kind == RX_ESCAPE_CHARACTER) {
        rx_output_character(reader->output, escape.code);
    } else if (escape.code == 'Q' && !reader->perl) {
        start = reader->at;
        skip_quoted(reader);
        insert_text_from(reader, start);
        rx_template_take(reader, "\\E");
    } else if (escape.code == 'Q' || (escape.code == 'E' && reader->output->quoting)) {
        reader->output->quoting = escape.code == 'Q';
    } else {
        change_case(reader, escape.code);
    }
    return true;
}

static bool at_special(const RxTemplate *reader)
{
    int c = rx_template_peek(reader);
    return c < 0 || c == '$' || (c == '\\' && reader->extended);
}

bool rx_template_expand(RxTemplate *reader)
{
    while (reader->at < reader->end) {
        uint32_t start = reader->at;
        while (!at_special(reader))
            reader->at++;
        if (reader->at > start)
            insert_text_from(reader, start);
        else if (!(rx_template_peek(reader) == '$' ? expand_dollar : expand_escape)(reader))
            return false;
    }
    return true;
}
