/* PCRE2's templates. */
#include <stdio.h>

#include "engine/base/text.h"
#include "engine/replace/template.h"

/* PCRE2's limit on choices inside choices. */
#define MAX_DEPTH 10

static const char dollar_hint[] = "write $$ for a dollar sign, and $1 or ${name} for a group";

/* ---- Groups ---- */

static bool find_group(RxTemplate *reader, uint32_t start, RxGroupReference reference,
                       uint32_t *group)
{
    *group = rx_template_find_group(reader, reference);
    return *group != RX_UNSET ||
           rx_template_fail(reader, start, "the pattern has no such group",
                            reference.name.length > 0 ? "braces show where a name ends: ${name}s"
                                                      : NULL);
}

static bool insert_group(RxTemplate *reader, uint32_t start, uint32_t group)
{
    if (rx_template_is_set(reader, group))
        return rx_template_insert_group(reader, group);
    return rx_template_fail(reader, start, "this group took no part in the match",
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
    return rx_expand_pcre2(&inner);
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
    if (rx_template_is_set(reader, group) && !two_ways)
        return insert_group(reader, start, group);
    return expand_part(reader, start,
                       two_ways && !rx_template_is_set(reader, group) ? second : first);
}

/* ---- Dollars ---- */

static bool insert_last_group(RxTemplate *reader, uint32_t start)
{
    if (rx_template_take(reader, "{"))
        return rx_template_fail(reader, start, "only the perl flavor has $+{name}",
                                "write ${name}");
    uint32_t group = rx_template_last_group(reader);
    if (group > 0)
        return insert_group(reader, start, group);
    return rx_template_fail(reader, start, "$+ is the last group that is set, and none is", NULL);
}

static bool insert_named(RxTemplate *reader, uint32_t start)
{
    RxGroupReference group;
    if (!rx_template_read_group(reader, &group) || group.name.length == 0 ||
        !rx_template_take(reader, ">"))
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
    if (symbol == '<')
        return insert_named(reader, start);
    return symbol == '+' ? insert_last_group(reader, start)
                         : rx_template_insert_context(reader, symbol);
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
    if ((next > 0 && strchr("&`'+<", next)) ||
        (next == '_' && RX_HAS(reader->flavor, TEMPLATE_MORE_NAMES)))
        return expand_symbol(reader, start, next);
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

static void insert_quoted(RxTemplate *reader)
{
    uint32_t start = reader->at;
    skip_quoted(reader);
    rx_output_insert(reader->output, rx_text_slice(reader->text, (RxSpan){start, reader->at}));
    reader->output->literal =
        !rx_template_take(reader, "\\E") && RX_HAS(reader->flavor, TEMPLATE_QUOTE_LASTS);
}

static void change_case(RxTemplate *reader, uint32_t letter)
{
    RxOutput *output = reader->output;
    bool once = letter == 'u' || letter == 'l', upper = letter == 'u' || letter == 'U';
    RxCaseChange change = {letter != 'E', upper ? RX_CASE_UPPER : RX_CASE_LOWER};
    /* Each of these ends the one before, but for the pairs \u\L and \l\U. */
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
    if (escape.kind == RX_ESCAPE_CHARACTER)
        rx_output_character(reader->output, escape.code);
    else if (escape.code == 'Q')
        insert_quoted(reader);
    else
        change_case(reader, escape.code);
    return true;
}

bool rx_expand_pcre2(RxTemplate *reader)
{
    if (reader->output->literal)
        insert_quoted(reader);
    while (reader->at < reader->end)
        if (!rx_template_insert_plain(reader, reader->extended ? "$\\" : "$") &&
            !(rx_template_peek(reader) == '$' ? expand_dollar : expand_escape)(reader))
            return false;
    return true;
}
