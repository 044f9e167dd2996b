#include "src/source/calls/site.h"

#include <strings.h>

#include "src/source/flow/imports.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

enum {
    MAX_ARGUMENTS = 8,
};

static bool is_parameter_byte(char byte)
{
    return byte != ' ';
}

/* Empty after the last. */
static RxText take_parameter(Scanner *parameters, bool *is_optional)
{
    scanner_skip_blanks(parameters);
    *is_optional |= scanner_take(parameters, "? ");
    return scanner_take_while(parameters, is_parameter_byte);
}

Range site_argument(const Reader *reader, const Site *site, const char *parameters)
{
    Scanner names = {rx_text(site->row->parameters), 0};
    Range list = site->arguments;
    bool is_optional = false;
    for (int seen = 0; seen < MAX_ARGUMENTS && !range_is_empty(list); seen++) {
        Range argument =
            range_take(reader->tokens, &list, reader_is(reader, SOURCE_PERL) ? ", =>" : ",");
        RxText keyword = shape_take_keyword(reader, &argument);
        RxText name = take_parameter(&names, &is_optional);
        if (keyword.length > 0 && reader_is(reader, SOURCE_PHP) && text_is_any(keyword, "flags"))
            keyword = rx_text("returns");
        if (site->row->owner == ON_HOLDER && keyword.length > 0 && text_is_any(keyword, "regex"))
            keyword = rx_text("uses_regex");
        name = keyword.length > 0 ? keyword : name;
        if (name.length > 0 && text_is_any(name, parameters))
            return argument;
    }
    return (Range){site->arguments.end, site->arguments.end};
}

/* A function's name is enough, but only the number of its arguments tells one method from
 * another. Code that was pasted may also have been cut short. */
static bool has_fitting_arguments(const Reader *reader, const Site *site)
{
    size_t count = 0, least = 0, most = 0;
    RxSpan closing = token_at(reader->tokens, site->arguments.end)->span;
    bool may_have_more = reader->is_pasted && closing.start == closing.end;
    for (Range list = site->arguments; count <= MAX_ARGUMENTS && !range_is_empty(list); count++)
        may_have_more |=
            token_is(reader->tokens, range_take(reader->tokens, &list, ",").first, "* **");
    Scanner names = {rx_text(site->row->parameters), 0};
    for (bool is_optional = false; take_parameter(&names, &is_optional).length > 0; most++)
        least += !is_optional;
    if (may_have_more && !site->is_foreign)
        least = RX_MIN(least, 1);
    if (site->row->owner == ON_NOTHING || (site->row->owner == ON_LIBRARY && !site->is_foreign &&
                                           shape_is_member(reader, site->name)))
        return count > 0;
    return count >= least && (count <= most || site->is_foreign);
}

static bool is_named(const Reader *reader, RxText name, const CallRow *row)
{
    if (name.length == 0 || (name.data[0] | ' ') != (row->name[0] | ' ') ||
        name.length != strlen(row->name))
        return false;
    return (reader_is(reader, SOURCE_PHP) ? strncasecmp : strncmp)(name.data, row->name,
                                                                   name.length) == 0;
}

/* In Java, a method of a class such as Splitter.split is none of String's. */
static bool is_class_name(const Reader *reader, Range receiver)
{
    Scanner name = {token_text(reader->tokens, receiver.end - 1), 0};
    if (!reader_is(reader, SOURCE_JAVA) || !shape_is_path(reader, receiver) ||
        !is_capital(scanner_peek(&name, 0)))
        return false;
    while (!scanner_done(&name) && (scanner_peek(&name, 0) < 'a' || scanner_peek(&name, 0) > 'z'))
        name.at++;
    return !scanner_done(&name);
}

static bool has_owner(const Reader *reader, Site *site)
{
    const Tokens *tokens = reader->tokens;
    bool is_member = shape_is_member(reader, site->name);
    switch (site->row->owner) {
    case ON_NOTHING:
        return is_member ? token_is(tokens, site->name - 2, "window globalThis global self") &&
                               reader_is(reader, SOURCE_JS)
                         : !token_is(tokens, site->name - 1, "function sub");
    case ON_LIBRARY:
        return !token_is(tokens, site->name - 1, "def");
    case ON_AT_SIGN:
        return token_is(tokens, shape_operand_before(reader, site->name + 1).first - 1, "@");
    case ON_HOLDER:
        return is_member && token_is(tokens, site->name - 2, site->row->holder);
    default:
        if (!is_member || token_kind(tokens, site->name - 2) == TOKEN_OPEN) {
            /* A pasted line may start in the middle of a chain, with its dot. */
            site->receiver = (Range){site->name, site->name};
            return is_member;
        }
        site->receiver = shape_operand_before(reader, site->name - 1);
        return !is_class_name(reader, site->receiver);
    }
}

/* Perl's split needs no parentheses, and Python's `match = pattern.match` is as good as a call. */
static bool find_arguments(Reader *reader, Site *site)
{
    const Tokens *tokens = reader->tokens;
    uint32_t next = site->name + 1;
    site->arguments = (Range){next, next};
    if (token_is(tokens, next, "(")) {
        site->arguments = range_inside(tokens, next);
    } else if (reader_is(reader, SOURCE_PERL) && !token_is(tokens, next, "=>")) {
        uint32_t *end = &site->arguments.end;
        while (token_kind(tokens, *end) != TOKEN_CLOSE &&
               !token_is(tokens, *end, "; if unless while for foreach or and") &&
               reader_spend(reader, 1, token_at(tokens, next)->span))
            *end = token_after(tokens, *end);
    } else {
        return reader_is(reader, SOURCE_PYTHON) && site->row->owner == ON_PATTERN;
    }
    return reader_spend(reader, 1, token_at(tokens, next)->span) &&
           has_fitting_arguments(reader, site);
}

/* pandas decides by `regex=`, and without that splits at one character as plain text. */
static bool wants_pattern(const Reader *reader, const Site *site)
{
    const Tokens *tokens = reader->tokens;
    if (site->row->owner != ON_HOLDER || !reader_is(reader, SOURCE_PYTHON) ||
        (site->row->does & STRING_IS_TEXT))
        return true;
    Range choice = site_argument(reader, site, "uses_regex");
    if (!range_is_empty(choice))
        return token_is(tokens, choice.first, "True");
    uint32_t first = site_argument(reader, site, PATTERN_PARAMETERS).first;
    RxSpan body = token_kind(tokens, first) == TOKEN_STRING ? token_literal(tokens, first)->body
                                                            : (RxSpan){0};
    return !(site->row->does & ASKS_REGEX) &&
           !((site->row->does & SPLITS) && body.end - body.start == 1);
}

/* After `regex = re.compile(...)`, that name is no library. */
static bool is_on_variable(Reader *reader, uint32_t member)
{
    Writes writes =
        shape_is_member(reader, member) ? names_find_token(reader, member - 2) : (Writes){0};
    return writes.count == 1 && writes.items[0].kind == WRITE_VALUE;
}

bool site_next(Reader *reader, uint32_t token, Site *site)
{
    const Tokens *tokens = reader->tokens;
    bool is_called = token_at(tokens, token + 1)->sign[0] == '(' || reader_is(reader, SOURCE_PERL);
    if (!is_called && !(reader_is(reader, SOURCE_PYTHON) && shape_is_member(reader, token)))
        return false;
    Import import;
    bool is_imported = reader->imports.count > 0 && imports_resolve(reader, token, &import);
    RxText name = token_text(tokens, token);
    for (const CallRow *row = site->row ? site->row + 1 : call_rows(reader->language->id);
         row->name; row++) {
        bool is_library = row->owner == ON_LIBRARY;
        if (is_library ? !is_imported || !is_named(reader, import.member, row)
                       : !is_named(reader, name, row))
            continue;
        if (((row->does & ONLY_PASTED) && !reader->is_pasted) ||
            (is_library && import.is_foreign && is_on_variable(reader, token)))
            continue;
        *site = (Site){row, token, .is_foreign = is_library && import.is_foreign};
        if (has_owner(reader, site) && find_arguments(reader, site) && wants_pattern(reader, site))
            return true;
    }
    return false;
}

bool site_ending(Reader *reader, Range range, unsigned does, Site *site)
{
    uint32_t name = 0;
    *site = (Site){0};
    if (!shape_is_call(reader, range, &name))
        return false;
    while (site_next(reader, name, site)) {
        if (site->row->does & does)
            return true;
    }
    return false;
}
