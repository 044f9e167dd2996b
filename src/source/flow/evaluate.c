#include "src/source/flow/evaluate.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "src/source/calls/site.h"
#include "src/source/flow/imports.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

#define MAX_NUMBER INT32_MAX

static bool fail_on(Reader *reader, Range range)
{
    return reader_unknown(reader, range_span(reader->tokens, range));
}

/* The one write that gives a name, or a path to it, its value; else NULL. */
static const Write *only_write(Reader *reader, Range path)
{
    Writes writes =
        shape_is_path(reader, path) ? names_find_token(reader, path.end - 1) : (Writes){0};
    return writes.count == 1 && writes.items[0].kind != WRITE_UNKNOWN ? writes.items : NULL;
}

/* Empty if it is no single value: in Python, a comma makes a tuple. */
static Range value_of(Reader *reader, const Write *write)
{
    Range value = shape_expression_from(reader, write->value);
    if (reader_is(reader, SOURCE_PYTHON) && token_is(reader->tokens, value.end, ","))
        value.end = value.first;
    return value;
}

/* ---- Numbers ---- */

static bool read_number_token(const Reader *reader, uint32_t token, int64_t *number)
{
    char digits[16], *end;
    RxText text = token_text(reader->tokens, token);
    if (token_kind(reader->tokens, token) != TOKEN_NUMBER || text.length >= sizeof digits)
        return false;
    snprintf(digits, sizeof digits, "%.*s", BRIEFLY(text));
    *number = strtoll(digits, &end, 0);
    return *end == '\0' && *number <= MAX_NUMBER;
}

static bool number_term(Reader *reader, Range term, int64_t *number)
{
    const Tokens *tokens = reader->tokens;
    Range core = shape_core(reader, term);
    if (core.first > term.first && !range_is_empty(core))
        return evaluate_number(reader, core, number);
    if (term.first + 2 == term.end && token_is(tokens, term.first, "-") &&
        read_number_token(reader, term.first + 1, number)) {
        *number = -*number;
        return true;
    }
    if (range_is_single(tokens, term) && read_number_token(reader, term.first, number))
        return true;
    const Write *write = only_write(reader, term);
    if (write && write->kind == WRITE_VALUE && !range_is_empty(value_of(reader, write)))
        return evaluate_number(reader, value_of(reader, write), number);
    Import import = {.member = token_text(tokens, term.end - 1)};
    bool may_be_flag =
        shape_is_path(reader, term) &&
        (reader_is(reader, SOURCE_C) || imports_resolve(reader, term.end - 1, &import));
    return (may_be_flag && flags_number_named(reader, import.member, number)) ||
           fail_on(reader, term);
}

static bool number_sum(Reader *reader, Range sum, int64_t *number)
{
    for (*number = 0; !range_is_empty(sum);) {
        int64_t term = 0;
        Range all = sum;
        if (!number_term(reader, range_take(reader->tokens, &sum, "+"), &term))
            return false;
        *number += term;
        if (*number > MAX_NUMBER || *number < -MAX_NUMBER)
            return fail_on(reader, all);
    }
    return true;
}

bool evaluate_number(Reader *reader, Range range, int64_t *number)
{
    if (!reader_enter(reader, range))
        return false;
    bool is_known = !range_is_empty(range) || fail_on(reader, range);
    for (*number = 0; is_known && !range_is_empty(range);) {
        int64_t sum = 0;
        is_known = number_sum(reader, range_take(reader->tokens, &range, "|"), &sum);
        *number |= sum;
    }
    reader_leave(reader);
    return is_known;
}

bool evaluate_flags(Reader *reader, Range range, Flags *flags)
{
    RxSpan span = range_span(reader->tokens, range);
    int64_t number = 0;
    if (!reader_is(reader, SOURCE_JS))
        return evaluate_number(reader, range, &number) &&
               flags_add_number(reader, number, span, flags);
    Constant letters = {0};
    bool is_known = evaluate_string(reader, range, &letters);
    if (is_known && letters.text.length > 0)
        is_known = flags_add_letters(reader, buffer_text(&letters.text),
                                     constant_origin(&letters, constant_whole(&letters)), flags);
    constant_free(&letters);
    return is_known;
}

/* ---- Patterns as text ---- */

/* Perl prints a qr// with its flags, so that they hold inside another pattern. */
static void add_perl_wrapping(RxOptionSet options, const Constant *inner, Origin origin,
                              Constant *out)
{
    Buffer opening = {0};
    flags_write_perl_letters(options, &opening);
    constant_add(out, rx_text("(?^"), origin);
    constant_add(out, buffer_text(&opening), origin);
    constant_add_byte(out, ':', origin);
    constant_add_part(out, inner, constant_whole(inner));
    const char *comment = strrchr(buffer_string(&inner->text), '#');
    if ((options & RX_EXTENDED) && comment && !strchr(comment, '\n'))
        constant_add_byte(out, '\n', origin);
    constant_add_byte(out, ')', origin);
    buffer_free(&opening);
}

static bool add_pattern_literal(Reader *reader, uint32_t token, Constant *out)
{
    Flags flags = {0};
    reader->is_part[token] = true;
    out->has_names = true;
    if (!reader_is(reader, SOURCE_PERL))
        return literal_read_pattern(reader, token, out, &flags);
    Constant inner = {0};
    bool is_known = literal_read_pattern(reader, token, &inner, &flags);
    add_perl_wrapping(flags.options, &inner, (Origin){token_at(reader->tokens, token)->span, 0},
                      out);
    constant_inherit(out, &inner);
    constant_free(&inner);
    return is_known;
}

/* JavaScript's .source, Python's .pattern and Java's .pattern(): the compiled pattern before it. */
static bool takes_source(const Reader *reader, Range term, Range *compiled)
{
    uint32_t name = term.end - 1;
    if (reader_is(reader, SOURCE_JAVA) && !shape_is_call(reader, term, &name))
        return false;
    *compiled = (Range){term.first, name - 1};
    return name > term.first + 1 && shape_is_member(reader, name) &&
           token_is(reader->tokens, name, reader_is(reader, SOURCE_JS) ? "source" : "pattern");
}

static bool add_source(Reader *reader, Range term, Range compiled, Constant *out)
{
    Choices choices = choices_of(reader, compiled);
    Range only = choices.items[0];
    Site site;
    if (choices.count == 1 && range_is_pattern(reader->tokens, only))
        return add_pattern_literal(reader, only.first, out);
    if (choices.count > 1 || !site_ending(reader, only, COMPILES, &site))
        return fail_on(reader, term);
    out->is_computed = true;
    return evaluate_string(reader, site_argument(reader, &site, PATTERN_PARAMETERS), out);
}

/* ---- Strings ---- */

static bool add_write(Reader *reader, const Write *write, RxSpan where, Constant *out)
{
    Range value = value_of(reader, write);
    out->has_names = true;
    if (range_is_empty(value) || write->kind == WRITE_UNKNOWN)
        return reader_unknown(reader, where);
    if (!reader_enter(reader, value))
        return false;
    bool is_known = true;
    if (write->kind == WRITE_APPEND) {
        Writes earlier = names_find_token(reader, write->token);
        out->is_computed = true;
        is_known = earlier.count == 1 && earlier.items != write
                       ? add_write(reader, earlier.items, where, out)
                       : reader_unknown(reader, where);
    }
    is_known = is_known && evaluate_string(reader, value, out);
    reader_leave(reader);
    return is_known;
}

static bool add_number(Reader *reader, Range range, Constant *out)
{
    int64_t number = 0;
    if (!evaluate_number(reader, range, &number))
        return false;
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, number);
    constant_add(out, rx_text(digits), (Origin){range_span(reader->tokens, range), 0});
    out->has_names = true;
    return true;
}

static bool add_literals(Reader *reader, Range term, Constant *out)
{
    const Tokens *tokens = reader->tokens;
    for (uint32_t at = term.first; at < term.end; at = token_after(tokens, at)) {
        Range one = {at, token_after(tokens, at)};
        /* C's macros stand between strings as if they were strings. */
        if (!(token_kind(tokens, at) == TOKEN_STRING ? literal_read_string(reader, at, out)
                                                     : evaluate_string(reader, one, out)))
            return false;
    }
    return true;
}

static bool is_literals(const Reader *reader, Range term)
{
    const Tokens *tokens = reader->tokens;
    if (range_is_single(tokens, term) || !reader->language->joins_adjacent)
        return range_is_single(tokens, term) && token_kind(tokens, term.first) == TOKEN_STRING;
    uint32_t at = term.first;
    while (at < term.end && (token_kind(tokens, at) == TOKEN_STRING ||
                             (token_kind(tokens, at) == TOKEN_WORD && reader_is(reader, SOURCE_C))))
        at = token_after(tokens, at);
    return at == term.end && !range_is_empty(term);
}

static bool add_term(Reader *reader, Range term, Constant *out)
{
    const Tokens *tokens = reader->tokens;
    Range core = shape_core(reader, term), rest = term, compiled;
    if (core.first > term.first && !range_is_empty(core))
        return evaluate_string(reader, core, out);
    if (is_literals(reader, term))
        return add_literals(reader, term, out);
    if (range_is_pattern(tokens, term) && text_is_any(token_prefix(tokens, term.first), "qr"))
        return add_pattern_literal(reader, term.first, out);
    const Write *write = only_write(reader, term);
    if (write)
        return add_write(reader, write, range_span(tokens, term), out);
    Range format = range_take(tokens, &rest, "%");
    if (reader_is(reader, SOURCE_PYTHON) && !range_is_empty(rest))
        return function_percent(reader, format, rest, out);
    if (takes_source(reader, term, &compiled))
        return add_source(reader, term, compiled, out);
    return function_is_called(reader, term) ? function_evaluate(reader, term, out)
                                            : fail_on(reader, term);
}

/* Tries a number when there is no string, and otherwise keeps the string's problem. */
static bool or_number(Reader *reader, Range range, size_t length_before, Constant *out)
{
    Problem problem = reader->problem;
    if (out->text.length == length_before && !problem.is_fault && add_number(reader, range, out))
        return true;
    reader->problem = problem;
    return false;
}

static bool add_terms(Reader *reader, Range range, Constant *out)
{
    const Tokens *tokens = reader->tokens;
    if (token_is(tokens, range.end - 1, reader->language->joiner))
        return fail_on(reader, range);
    for (uint32_t first = range.first; !range_is_empty(range);) {
        Range term = range_take(tokens, &range, reader->language->joiner);
        size_t length = out->text.length;
        bool takes_number = term.first > first && !reader->language->joins_adjacent;
        if (!add_term(reader, term, out) && !(takes_number && or_number(reader, term, length, out)))
            return false;
        if (out->text.length > RX_MAX_PATTERN)
            return reader_decline(reader, range_span(tokens, term), "too long",
                                  "this makes the pattern too long: the limit is %zu KiB",
                                  RX_MAX_PATTERN >> 10);
    }
    return true;
}

bool evaluate_string(Reader *reader, Range range, Constant *out)
{
    if (!reader_enter(reader, range))
        return false;
    Range core = shape_core(reader, range);
    size_t length = out->text.length;
    bool is_known = range_is_empty(core) ? fail_on(reader, range) : add_terms(reader, core, out);
    reader_charge(reader, out->text.length - length);
    reader_leave(reader);
    return is_known;
}

bool evaluate_printed(Reader *reader, Range range, Constant *out)
{
    size_t length = out->text.length;
    return evaluate_string(reader, range, out) || or_number(reader, range, length, out);
}

bool evaluate_variable(Reader *reader, RxText name, RxSpan span, uint32_t token, Constant *out)
{
    Writes writes = names_find(reader, name, token);
    if (writes.count != 1)
        return reader_unknown(reader, span);
    size_t length = out->text.length;
    return add_write(reader, writes.items, span, out) ||
           (writes.items[0].kind == WRITE_VALUE &&
            or_number(reader, value_of(reader, writes.items), length, out));
}
