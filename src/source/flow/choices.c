#include "src/source/flow/evaluate.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

static bool add_choices(Reader *reader, Range range, Choices *choices);

/* `test ? yes : no`, or Python's `yes if test else no`. */
static bool split_condition(const Reader *reader, Range range, Range *yes, Range *no)
{
    bool is_python = reader_is(reader, SOURCE_PYTHON);
    Range first = range_take(reader->tokens, &range, is_python ? "if" : "?");
    Range second = range_take(reader->tokens, &range, is_python ? "else" : ":");
    *yes = is_python ? first : second;
    *no = range;
    return !range_is_empty(*yes) && !range_is_empty(*no);
}

static bool mentions(Reader *reader, Range range, RxText name)
{
    if (!reader_spend(reader, range.end - range.first, range_span(reader->tokens, range)))
        return true;
    for (uint32_t at = range.first; at < range.end; at++) {
        if (token_is_name(reader->tokens, at) &&
            rx_text_equal(token_text(reader->tokens, at), name))
            return true;
    }
    return false;
}

/* What stands in until the real value is assigned, here or by a subclass. */
static bool is_placeholder(const Reader *reader, Range value)
{
    const Tokens *tokens = reader->tokens;
    if (!range_is_single(tokens, value))
        return false;
    if (token_kind(tokens, value.first) != TOKEN_STRING)
        return token_is(tokens, value.first, "None null NULL undef undefined false False");
    RxSpan body = token_literal(tokens, value.first)->body;
    return body.start == body.end;
}

/* Java tells a definition, which has a type before it, from an assignment. */
static bool is_definition(const Reader *reader, const Write *write)
{
    return !reader_is(reader, SOURCE_JAVA) ||
           token_kind(reader->tokens, write->token - 1) == TOKEN_WORD;
}

/* False if a write builds on another, whose value is then only a step on the way. */
static bool add_writes(Reader *reader, Writes writes, Choices *choices)
{
    size_t count = choices->count;
    for (const Write *write = writes.items; write < writes.items + writes.count; write++) {
        if (write->kind != WRITE_VALUE)
            return false;
        Range value = shape_expression_from(reader, write->value);
        bool is_tuple =
            reader_is(reader, SOURCE_PYTHON) && token_is(reader->tokens, value.end, ",");
        if (range_is_empty(value) || is_tuple ||
            (writes.count > 1 && mentions(reader, value, token_text(reader->tokens, write->token))))
            return false;
        choices->varies |= writes.count > 1 || !is_definition(reader, write);
        if (!is_placeholder(reader, value) && !add_choices(reader, value, choices))
            return false;
    }
    return choices->count > count;
}

/* False if there are too many. */
static bool add_choices(Reader *reader, Range range, Choices *choices)
{
    if (!reader_enter(reader, range))
        return false;
    size_t count = choices->count;
    Range core = shape_core(reader, range), yes, no;
    bool is_followed = false;
    if (shape_is_path(reader, core)) {
        Writes writes = names_find_token(reader, core.end - 1);
        is_followed = writes.count > 0 && add_writes(reader, writes, choices);
    } else if (split_condition(reader, core, &yes, &no)) {
        choices->varies = true;
        is_followed = add_choices(reader, yes, choices) && add_choices(reader, no, choices);
    }
    reader_leave(reader);
    if (!range_is_empty(core) && (is_followed || !token_is_name(reader->tokens, core.end - 1)))
        reader->is_followed[core.end - 1] = true;
    if (is_followed || count == MAX_CHOICES)
        return is_followed;
    choices->count = count;
    choices->items[choices->count++] = range_is_empty(core) ? range : core;
    return true;
}

Choices choices_of(Reader *reader, Range range)
{
    Choices choices = {0};
    if (!add_choices(reader, range, &choices))
        choices = (Choices){{range}, .count = 1};
    return choices;
}

static void add_possible(Reader *reader, Range range, Choices *choices)
{
    if (range_is_empty(range) || !reader_enter(reader, range))
        return;
    Range core = shape_core(reader, range), yes, no;
    if (split_condition(reader, core, &yes, &no)) {
        add_possible(reader, yes, choices);
        add_possible(reader, no, choices);
    } else if (shape_is_path(reader, core)) {
        /* A name that is assigned to another is a stray itself, unless a call led through it. */
        if (reader->is_followed[core.end - 1])
            add_choices(reader, core, choices);
    } else if (!range_is_empty(core) && choices->count < MAX_CHOICES) {
        choices->items[choices->count++] = core;
    }
    reader_leave(reader);
}

Choices choices_possible(Reader *reader, uint32_t name)
{
    Choices choices = {0};
    Writes writes = names_find_possible(reader, name);
    for (size_t i = 0; i < writes.count && choices.count < MAX_CHOICES; i++) {
        if (writes.items[i].kind == WRITE_VALUE)
            add_possible(reader, shape_expression_from(reader, writes.items[i].value), &choices);
    }
    return choices;
}
