/* The functions with which people build patterns: formatting, joining and quoting. */
#include "src/source/flow/evaluate.h"
#include "src/source/flow/imports.h"
#include "src/source/flow/shapes.h"

typedef enum {
    FORMATS_PERCENTS, /* a format, then its arguments */
    FORMATS_BRACES,
    JOINS,      /* a separator, then the items or a list of them */
    JOINS_LIST, /* a list, then the separator */
    QUOTES,     /* a text that is to match itself, and in PHP the delimiter */
} Job;

typedef struct {
    SourceLanguage language;
    const char *owner; /* a class; "" for the first operand; "*" for the regex library; or NULL */
    const char *names;
    Job job;
    const char *special; /* what quoting gives a backslash; NULL for all but letters and digits */
} Function;

static const Function functions[] = {
    {SOURCE_PYTHON, "", "format", .job = FORMATS_BRACES},
    {SOURCE_PYTHON, "", "join", .job = JOINS},
    {SOURCE_PYTHON, "*", "escape", .job = QUOTES, "()[]{}?*+-|^$\\.&~# \t\n\r\v\f"},
    {SOURCE_JS, "", "join", .job = JOINS_LIST},
    {SOURCE_JAVA, "String", "format", .job = FORMATS_PERCENTS},
    {SOURCE_JAVA, "", "formatted", .job = FORMATS_PERCENTS},
    {SOURCE_JAVA, "String", "join", .job = JOINS},
    {SOURCE_JAVA, "*", "quote", .job = QUOTES},
    {SOURCE_JAVA, "Matcher", "quoteReplacement", .job = QUOTES, "\\$"},
    {SOURCE_PHP, NULL, "sprintf", .job = FORMATS_PERCENTS},
    {SOURCE_PHP, NULL, "implode join", .job = JOINS},
    {SOURCE_PHP, NULL, "preg_quote", .job = QUOTES, ".\\+*?[^]$(){}=!<>|:-#"},
    {SOURCE_PERL, NULL, "sprintf", .job = FORMATS_PERCENTS},
    {SOURCE_PERL, NULL, "join", .job = JOINS},
    {SOURCE_PERL, NULL, "quotemeta", .job = QUOTES},
};

static bool has_owner(const Reader *reader, uint32_t name, const char *owner)
{
    if (owner && owner[0] == '*')
        return imports_resolve(reader, name, &(Import){0});
    if (!owner || !shape_is_member(reader, name))
        return !owner && !shape_is_member(reader, name);
    return !owner[0] || token_is(reader->tokens, name - 2, owner);
}

static const Function *find_function(const Reader *reader, Range term, uint32_t *name)
{
    if (!shape_is_call(reader, term, name))
        return NULL;
    for (const Function *row = functions; row < functions + RX_COUNT_OF(functions); row++) {
        if (reader_is(reader, row->language) && token_is(reader->tokens, *name, row->names) &&
            has_owner(reader, *name, row->owner))
            return row;
    }
    return NULL;
}

bool function_is_called(const Reader *reader, Range term)
{
    return find_function(reader, term, &(uint32_t){0});
}

/* ---- Formatting ---- */

typedef struct {
    Reader *reader;
    RxSpan whole;
    Range arguments;
    size_t next; /* the argument that a field without a name takes */
    Constant format;
    Scanner in;
    Constant *out;
} Formatter;

/* Takes `key=` off an argument, or `"key":` off an item of a dictionary. */
static RxText take_key(const Reader *reader, Range *item)
{
    if (token_kind(reader->tokens, item->first) != TOKEN_STRING ||
        !token_is(reader->tokens, item->first + 1, ":"))
        return shape_take_keyword(reader, item);
    item->first += 2;
    return reader_text(reader, token_literal(reader->tokens, item->first - 2)->body);
}

/* `field` is a key, a number, or empty for the next argument. */
static bool fill_field(Formatter *formatter, RxText field)
{
    Reader *reader = formatter->reader;
    uint64_t position = formatter->next;
    bool is_key = field.length > 0 && !read_number(field, &position);
    formatter->next += field.length == 0;
    for (Range list = formatter->arguments; !range_is_empty(list);) {
        Range item = range_take(reader->tokens, &list, ",");
        if (!reader_spend(reader, item.end - item.first + 1, formatter->whole))
            return false;
        RxText key = take_key(reader, &item);
        if (is_key ? rx_text_equal(key, field) : position-- == 0)
            return evaluate_printed(reader, item, formatter->out);
    }
    return reader_unknown(reader, formatter->whole);
}

/* After the %. */
static bool fill_percent(Formatter *formatter)
{
    Scanner *in = &formatter->in;
    RxSpan key = {0};
    if (scanner_sees(in, "("))
        scanner_take_delimited(in, &key);
    if (!scanner_take(in, "s") && !scanner_take(in, "d"))
        return reader_unknown(formatter->reader, formatter->whole);
    return fill_field(formatter, rx_text_slice(in->text, key));
}

/* After the {. */
static bool fill_braces(Formatter *formatter)
{
    RxText field = scanner_take_while(&formatter->in, is_name_byte);
    if (!scanner_take(&formatter->in, "}"))
        return reader_unknown(formatter->reader, formatter->whole);
    return fill_field(formatter, field);
}

static bool fill_in(Formatter formatter, Range format, const char *signs)
{
    bool is_known = evaluate_string(formatter.reader, format, &formatter.format);
    constant_inherit(formatter.out, &formatter.format);
    formatter.out->has_names = true;
    Scanner *in = &formatter.in;
    for (*in = (Scanner){buffer_text(&formatter.format.text), 0}; is_known && !scanner_done(in);) {
        char byte = in->text.data[in->at++];
        bool is_doubled = is_one_of(byte, signs) && scanner_take(in, (char[]){byte, '\0'});
        if (byte != signs[0] || is_doubled)
            constant_add_part(formatter.out, &formatter.format, scanner_since(in, in->at - 1));
        else
            is_known = byte == '%' ? fill_percent(&formatter) : fill_braces(&formatter);
    }
    constant_free(&formatter.format);
    return is_known;
}

bool function_percent(Reader *reader, Range format, Range arguments, Constant *out)
{
    const Tokens *tokens = reader->tokens;
    RxSpan whole = range_span(tokens, (Range){format.first, arguments.end});
    if (range_is_single(tokens, arguments) && token_is(tokens, arguments.first, "( {"))
        arguments = range_inside(tokens, arguments.first);
    return fill_in((Formatter){reader, whole, arguments, .out = out}, format, "%");
}

/* ---- Joining and quoting ---- */

static bool join(Reader *reader, Range separator, Range items, Constant *out)
{
    for (uint32_t first = items.first; !range_is_empty(items);) {
        Range item = range_take(reader->tokens, &items, ",");
        if ((item.first > first && !evaluate_string(reader, separator, out)) ||
            !evaluate_string(reader, item, out))
            return false;
    }
    return true;
}

static bool quote(Reader *reader, const Function *function, Range text, Range delimiter,
                  Constant *out)
{
    Constant plain = {0}, extra = {0};
    bool encloses = reader_is(reader, SOURCE_JAVA) && !function->special;
    bool is_known = evaluate_string(reader, text, &plain) &&
                    (range_is_empty(delimiter) || evaluate_string(reader, delimiter, &extra));
    Origin whole = {range_span(reader->tokens, text), 0};
    constant_inherit(out, &plain);
    constant_add(out, rx_text(encloses ? "\\Q" : ""), whole);
    for (Scanner in = {buffer_text(&plain.text), 0}; !scanner_done(&in); in.at++) {
        char byte = scanner_peek(&in, 0);
        bool is_special =
            function->special ? is_one_of(byte, function->special) : !is_name_byte(byte);
        if (encloses && scanner_sees(&in, "\\E"))
            constant_add(out, rx_text("\\E\\\\E\\Q"), plain.origins.items[in.at++]);
        else if (!encloses && (is_special || is_one_of(byte, buffer_string(&extra.text))))
            constant_add(out, (RxText){(char[]){'\\', byte}, 2}, plain.origins.items[in.at]);
        else
            constant_add_part(out, &plain, (RxSpan){in.at, in.at + 1});
    }
    constant_add(out, rx_text(encloses ? "\\E" : ""), whole);
    constant_free(&plain);
    constant_free(&extra);
    return is_known;
}

bool function_evaluate(Reader *reader, Range term, Constant *out)
{
    const Tokens *tokens = reader->tokens;
    uint32_t name = 0;
    const Function *function = find_function(reader, term, &name);
    RxSpan whole = range_span(tokens, term);
    Range rest = range_inside(tokens, name + 1), first = {term.first, name - 1}, items = {0};
    if (!function->owner || function->owner[0])
        first = range_take(tokens, &rest, ",");
    out->is_computed = true;
    switch (function->job) {
    case FORMATS_PERCENTS:
    case FORMATS_BRACES:
        return fill_in((Formatter){reader, whole, rest, .out = out}, first,
                       function->job == FORMATS_BRACES ? "{}" : "%");
    case QUOTES:
        return quote(reader, function, first, rest, out);
    case JOINS_LIST:
        return shape_is_list(reader, first, &items) && !range_is_empty(rest)
                   ? join(reader, rest, items, out)
                   : reader_unknown(reader, whole);
    case JOINS:
        break;
    }
    /* A list with a name may have been changed since, and Python joins the letters of a string. */
    bool takes_items = reader_is(reader, SOURCE_JAVA) || reader_is(reader, SOURCE_PERL);
    bool is_list = shape_is_list(reader, rest, &items) &&
                   (takes_items || token_is(tokens, rest.first, "[ array") ||
                    range_take(tokens, &(Range){items.first, items.end}, ",").end < items.end);
    if (!is_list && !takes_items)
        return reader_unknown(reader, range_is_empty(rest) ? whole : range_span(tokens, rest));
    return join(reader, first, is_list ? items : rest, out);
}
