/* Which values go into longer strings. A change to such a pattern changes those strings too, so it
 * counts whether or not the rest of them is known. */
#include "src/source/flow/evaluate.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

void parts_add(Reader *reader, Range value)
{
    if (range_is_empty(value) || reader->is_part[value.end - 1] ||
        !reader_spend(reader, value.end - value.first, (RxSpan){0}))
        return;
    for (uint32_t at = value.first; at < value.end; at++)
        reader->is_part[at] = true;
}

/* Not the path itself, which is all that a name without a known value leads to. */
static void mark_choices(Reader *reader, Range path)
{
    Choices choices = choices_of(reader, path);
    for (size_t i = 0; i < choices.count; i++) {
        if (choices.items[i].first != path.first)
            parts_add(reader, choices.items[i]);
    }
}

/* Whether the bracket is a hole in a string, or holds the arguments of a format or a join. */
static bool gathers_parts(const Reader *reader, uint32_t open)
{
    const Tokens *tokens = reader->tokens;
    uint32_t after = token_after(tokens, open);
    if (token_is(tokens, open, "[") && token_is(tokens, after + 1, "join"))
        return true;
    open -= token_is(tokens, open - 1, "(");
    return token_is(tokens, open, HOLE) ||
           token_is(tokens, open - 1, "% format formatted sprintf join implode concat");
}

static void read_name(Reader *reader, uint32_t name)
{
    const Tokens *tokens = reader->tokens;
    const char *joiner = reader->language->joiner;
    bool gives_text = shape_is_member(reader, name + 2) &&
                      token_is(tokens, name + 2, "source pattern toString format formatted concat");
    if (shape_is_member(reader, name + 2) && !gives_text)
        return;
    Range path = shape_operand_before(reader, name + 1);
    const char *before = token_at(tokens, path.first - 1)->sign;
    const char *after = token_at(tokens, name + 1)->sign;
    bool is_joined = is_one_of(before[0], joiner) || is_one_of(after[0], joiner) ||
                     before[0] == '%' || after[0] == '%';
    if (gives_text || is_joined || gathers_parts(reader, token_at(tokens, name)->parent))
        mark_choices(reader, path);
}

/* The variables inside a literal of PHP or Perl, unless one is all that it holds. */
static void read_literal(Reader *reader, uint32_t token)
{
    RxSpan body = token_literal(reader->tokens, token)->body;
    Buffer name = {0};
    for (Scanner in = scanner_of(reader->tokens->text, body); scanner_skip_past(&in, "$");) {
        scanner_take(&in, "{");
        buffer_clear(&name);
        buffer_add_byte(&name, '$');
        buffer_add(&name, scanner_take_while(&in, is_name_byte));
        if (name.length == body.end - body.start || !reader_spend(reader, name.length, body))
            break;
        Writes writes = names_find(reader, buffer_text(&name), token);
        for (size_t i = 0; i < writes.count; i++) {
            if (writes.items[i].kind == WRITE_VALUE)
                parts_add(reader, shape_expression_from(reader, writes.items[i].value));
        }
    }
    buffer_free(&name);
}

void parts_mark(Reader *reader)
{
    const Tokens *tokens = reader->tokens;
    bool has_sigils = reader_is(reader, SOURCE_PHP) || reader_is(reader, SOURCE_PERL);
    for (uint32_t at = 1; at < tokens->list.count && reader->fuel > 0; at++) {
        TokenKind kind = token_kind(tokens, at);
        if (token_is_name(tokens, at))
            read_name(reader, at);
        else if (has_sigils && (kind == TOKEN_STRING || kind == TOKEN_PATTERN))
            read_literal(reader, at);
    }
}
