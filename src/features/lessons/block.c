#include "src/features/lessons/block.h"

#include <ctype.h>

#include "src/base/memory.h"
#include "src/base/suggest.h"

#define MAX_ID 40

const char *const block_kind_names[BLOCK_KIND_COUNT] = {"demo", "exercise", "predict"};

static const NamedView views[] = {
    {"captures", view_captures}, {"choices", view_choices}, {"scope", view_scope},
    {"bytecode", view_bytecode}, {"tree", view_tree},       {"heat", view_heat},
    {"explain", view_explain},   {"diagram", view_diagram},
};

typedef struct {
    Block *block;
    FieldReader *reader;
    RxArena *arena;
    Field field;
    Buffer pattern; /* its lines so far */
    RxText options; /* read last, since a letter's meaning depends on the flavor */
    size_t pattern_line, model_line, within_line, ask_line, options_line, result_line;
    size_t expects;
    bool expects_growth;
} Parser;

static RxText keep_value(Parser *parser)
{
    return memory_keep(parser->arena, parser->field.value);
}

static bool check_length(Parser *parser, RxText text)
{
    return text.length <= BLOCK_MAX_TEXT ||
           fields_fail(parser->reader, "the limit for a pattern or subject in a lesson is %d bytes",
                       BLOCK_MAX_TEXT);
}

/* A subject, or a part of one: as it is, or in double quotes with escapes. */
static bool keep_subject(Parser *parser, RxText *kept)
{
    Buffer text = {0};
    RxError error;
    bool good = read_text(parser->field.value, false, &text, &error) ||
                fields_fail(parser->reader, "%s", error.message);
    *kept = memory_keep(parser->arena, buffer_text(&text));
    buffer_free(&text);
    good = good && check_length(parser, *kept);
    if (good && rx_utf8_valid_length(*kept) < kept->length)
        return fields_fail(parser->reader, "this is not valid UTF-8; write é as \\x{e9}");
    return good;
}

static bool read_switch(Parser *parser, bool *on)
{
    *on = word_is(parser->field.value, "yes");
    return *on || word_is(parser->field.value, "no") ||
           fields_fail(parser->reader, "expected yes or no");
}

static bool read_count(Parser *parser, RxText text, uint64_t *number)
{
    if (read_number(text, number) && *number > 0 && *number <= BLOCK_MAX_STEPS)
        return true;
    return fields_fail(parser->reader, "expected a number from 1 to %d, not \"%.*s\"",
                       BLOCK_MAX_STEPS, BRIEFLY(text));
}

/* ---- One function for each key ---- */

static bool read_id(Parser *parser)
{
    RxText id = parser->block->id = keep_value(parser);
    bool good = id.length <= MAX_ID && isalnum((unsigned char)id.data[0]);
    for (size_t i = 0; good && i < id.length; i++)
        good = (unsigned char)id.data[i] < 0x80 &&
               (isalnum((unsigned char)id.data[i]) || id.data[i] == '-' || id.data[i] == '_');
    return good ||
           fields_fail(parser->reader, "an id is up to %d ASCII letters, digits, - and _", MAX_ID);
}

static bool read_flavor(Parser *parser)
{
    Suggestion suggestion = {.word = parser->field.value};
    const RxFlavor *flavor;
    for (size_t i = 0; (flavor = rx_flavor_at(i)); i++) {
        parser->block->question.setup.flavor = flavor;
        if (word_is(suggestion.word, flavor->name) ||
            (flavor->alias && word_is(suggestion.word, flavor->alias)))
            return true;
        suggestion_offer(&suggestion, rx_flavor_name(flavor));
    }
    return fields_fail_unknown(parser->reader, "flavor", suggestion.word, suggestion.best);
}

static bool add_option(Parser *parser, RxText word)
{
    RxSetup *setup = &parser->block->question.setup;
    Suggestion suggestion = {.word = word};
    const RxOption *option, *lacked = NULL;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        suggestion_offer(&suggestion, option->name);
        if (!word_is(word, option->name) && !rx_text_equal(word, rx_text(option->letters)))
            continue;
        if (rx_flavor_option_set(setup->flavor) & option->bit) {
            setup->options |= option->bit;
            return true;
        }
        lacked = lacked ? lacked : option;
    }
    if (lacked)
        return fields_fail(parser->reader, "the flavor %s lacks the option %s",
                           rx_flavor_name(setup->flavor), lacked->name);
    return fields_fail_unknown(parser->reader, "option", word, suggestion.best);
}

static bool add_options(Parser *parser)
{
    parser->reader->line = parser->options_line;
    for (RxText rest = parser->options; rest.length > 0;) {
        RxText word = take_word(&rest);
        word.length -= word.length > 1 && word.data[word.length - 1] == ',';
        if (!add_option(parser, word))
            return false;
    }
    return true;
}

static bool read_options(Parser *parser)
{
    parser->options = parser->field.value;
    parser->options_line = parser->reader->line;
    return true;
}

static bool read_optimize(Parser *parser)
{
    return read_switch(parser, &parser->block->question.setup.optimize);
}

static bool read_all(Parser *parser)
{
    return read_switch(parser, &parser->block->question.search.all);
}

static bool read_pattern(Parser *parser)
{
    if (parser->pattern_line)
        buffer_add_byte(&parser->pattern, '\n');
    else
        parser->pattern_line = parser->reader->line;
    buffer_add(&parser->pattern, parser->field.value);
    return check_length(parser, buffer_text(&parser->pattern));
}

static bool read_subject(Parser *parser)
{
    return keep_subject(parser, &parser->block->subject);
}

static bool read_step(Parser *parser)
{
    parser->block->step = UINT64_MAX;
    return word_is(parser->field.value, "end") ||
           read_count(parser, parser->field.value, &parser->block->step);
}

static bool read_view(Parser *parser)
{
    Suggestion suggestion = {.word = parser->field.value};
    for (size_t i = 0; i < RX_COUNT_OF(views); i++) {
        parser->block->view = &views[i];
        if (word_is(suggestion.word, views[i].name))
            return true;
        suggestion_offer(&suggestion, views[i].name);
    }
    return fields_fail_unknown(parser->reader, "view", suggestion.word, suggestion.best);
}

static bool read_example(Parser *parser)
{
    if (parser->block->examples.count == BLOCK_MAX_EXAMPLES)
        return fields_fail(parser->reader, "the limit is %d examples", BLOCK_MAX_EXAMPLES);
    Example example = {0};
    if (!keep_subject(parser, &example.subject))
        return false;
    bool matches = word_is(parser->field.key, "match");
    PUSH(&example.expectations, (Expectation){.kind = matches ? EXPECT_MATCH : EXPECT_NO_MATCH});
    PUSH(&parser->block->examples, example);
    return true;
}

static Example *last_example(const Block *block)
{
    return block->examples.count > 0 ? &block->examples.items[block->examples.count - 1] : NULL;
}

static bool read_capture(Parser *parser)
{
    Example *example = last_example(parser->block);
    if (!example || !example_matches(example))
        return fields_fail(parser->reader, "this line must follow a \"match:\" line");
    RxText label = parser->field.label;
    /* Few tasks could tell a learner whether an unset group is wanted, or an empty one. */
    Expectation capture = {.kind = EXPECT_CAPTURE, .group = rx_text("0"), .unset_is_empty = true};
    if (label.length > 0)
        capture.group = memory_keep(parser->arena, label);
    if (!keep_subject(parser, &capture.text))
        return false;
    if (!text_holds(example->subject, capture.text))
        return fields_fail(parser->reader, "this text is not in the subject above it");
    PUSH(&example->expectations, capture);
    return true;
}

static bool read_expect(Parser *parser)
{
    FieldReader *reader = parser->reader;
    Example *example = last_example(parser->block);
    if (!example)
        return fields_fail(reader, "this line must follow a \"match:\" or \"reject:\" line");
    if (++parser->expects > BLOCK_MAX_EXPECTS)
        return fields_fail(reader, "the limit is %d \"expect:\" lines", BLOCK_MAX_EXPECTS);
    Expectation wanted;
    RxError error;
    if (!expectation_read(parser->field.value, false, parser->arena, &wanted, &error))
        return fields_fail(reader, "%s", error.message);
    const Expectation *first = &example->expectations.items[0];
    if (wanted.kind != first->kind && expectation_replaces(&wanted, first))
        return fields_fail(reader, "this contradicts the \"%s:\" line above it",
                           example_matches(example) ? "match" : "reject");
    if (wanted.kind == EXPECT_STEPS)
        return fields_fail(reader, "write \"steps: N\", which holds for every example");
    if (wanted.kind == EXPECT_GROWTH && parser->expects_growth)
        return fields_fail(reader, "growth is the pattern's own, so one such line is enough");
    parser->expects_growth |= wanted.kind == EXPECT_GROWTH;
    if (wanted.kind == EXPECT_RESULT)
        parser->result_line = reader->line;
    if (wanted.kind == EXPECT_MATCH && wanted.text.data)
        wanted = (Expectation){EXPECT_CAPTURE, rx_text("0"), .text = wanted.text};
    if (wanted.kind != first->kind)
        PUSH(&example->expectations, wanted);
    return true;
}

static bool read_replace(Parser *parser)
{
    bool empty = rx_text_equal(parser->field.value, rx_text("\"\""));
    parser->block->question.replacement = empty ? rx_text("") : keep_value(parser);
    return check_length(parser, parser->field.value);
}

static bool read_budget(Parser *parser)
{
    return read_count(parser, parser->field.value, &parser->block->budget);
}

static bool read_model(Parser *parser)
{
    parser->block->model = keep_value(parser);
    parser->model_line = parser->reader->line;
    return check_length(parser, parser->field.value);
}

static bool read_within(Parser *parser)
{
    parser->block->within = keep_value(parser);
    parser->within_line = parser->reader->line;
    return check_length(parser, parser->field.value);
}

static bool read_because(Parser *parser)
{
    parser->block->because = keep_value(parser);
    return true;
}

static bool read_hint(Parser *parser)
{
    PUSH(&parser->block->hints, keep_value(parser));
    return true;
}

static bool read_right(Parser *parser)
{
    PUSH(&parser->block->rights, keep_value(parser));
    return true;
}

static bool read_wrong(Parser *parser)
{
    PUSH(&parser->block->wrongs, keep_value(parser));
    return true;
}

static bool read_ask(Parser *parser)
{
    Block *block = parser->block;
    RxText rest = parser->field.value;
    RxText word = take_word(&rest);
    rest = text_trim(rest);
    parser->ask_line = parser->reader->line;
    if (word_is(word, "step")) {
        block->ask = ASK_STEP;
        return read_count(parser, rest, &block->step);
    }
    if (word_is(word, "group") && rest.length > 0) {
        block->ask = ASK_GROUP;
        block->group = memory_keep(parser->arena, rest);
        return true;
    }
    block->question.search.all = word_is(parser->field.value, "count");
    block->ask = block->question.search.all ? ASK_COUNT : ASK_RESULT;
    return block->question.search.all || word_is(parser->field.value, "result") ||
           fields_fail(parser->reader, "expected result, count, group N or step N");
}

enum {
    DEMO = 1 << BLOCK_DEMO,
    EXERCISE = 1 << BLOCK_EXERCISE,
    PREDICT = 1 << BLOCK_PREDICT,
};

typedef struct {
    const char *name;
    bool (*read)(Parser *parser);
    unsigned allowed, required; /* in which kinds of block */
    bool repeats, labelled;
} Key;

static const Key keys[] = {
    {"id", read_id, EXERCISE | PREDICT, .required = EXERCISE | PREDICT},
    {"flavor", read_flavor, .allowed = DEMO | EXERCISE | PREDICT},
    {"options", read_options, .allowed = DEMO | EXERCISE | PREDICT},
    {"optimize", read_optimize, .allowed = DEMO | PREDICT},
    {"pattern", read_pattern, DEMO | PREDICT, .required = DEMO | PREDICT, .repeats = true},
    {"subject", read_subject, DEMO | PREDICT, .required = DEMO | PREDICT},
    {"all", read_all, .allowed = DEMO | EXERCISE},
    {"step", read_step, .allowed = DEMO},
    {"view", read_view, .allowed = DEMO},
    {"start", read_pattern, EXERCISE, .repeats = true},
    {"match", read_example, EXERCISE, .required = EXERCISE, .repeats = true},
    {"reject", read_example, EXERCISE, .repeats = true},
    {"finds", read_capture, EXERCISE, .repeats = true},
    {"group", read_capture, EXERCISE, .repeats = true, .labelled = true},
    {"expect", read_expect, EXERCISE, .repeats = true},
    {"replace", read_replace, .allowed = EXERCISE},
    {"steps", read_budget, .allowed = EXERCISE},
    {"model", read_model, .allowed = EXERCISE},
    {"within", read_within, .allowed = EXERCISE},
    {"ask", read_ask, PREDICT, .required = PREDICT},
    {"hint", read_hint, EXERCISE | PREDICT, .repeats = true},
    {"because", read_because, .allowed = EXERCISE | PREDICT},
    {"right", read_right, EXERCISE | PREDICT, .repeats = true},
    {"wrong", read_wrong, EXERCISE | PREDICT, .repeats = true},
};

static bool read_field(Parser *parser, bool seen[])
{
    const Field *field = &parser->field;
    FieldReader *reader = parser->reader;
    Suggestion suggestion = {.word = field->key};
    for (size_t i = 0; i < RX_COUNT_OF(keys); i++) {
        const Key *key = &keys[i];
        bool allowed = key->allowed & 1U << parser->block->kind;
        if (allowed)
            suggestion_offer(&suggestion, key->name);
        if (!word_is(field->key, key->name))
            continue;
        if (!allowed)
            return fields_fail(reader, "\"%s:\" has no meaning in this %s block", key->name,
                               block_kind_names[parser->block->kind]);
        if (key->labelled != (field->label.length > 0))
            return fields_fail(reader, "expected \"%s%s:\"", key->name, key->labelled ? " N" : "");
        if (seen[i] && !key->repeats)
            return fields_fail(reader, "\"%s:\" is given twice", key->name);
        if (field->value.length == 0)
            return fields_fail(reader, "\"%s:\" has no value; an empty text is written \"\"",
                               key->name);
        seen[i] = true;
        return key->read(parser);
    }
    return fields_fail_unknown(reader, "key", field->key, suggestion.best);
}

/* ---- The block as a whole ---- */

static bool check_pattern(Parser *parser, RxText source, size_t line, RxText group)
{
    if (!source.data)
        return true;
    RxError error;
    RxPattern *pattern = rx_compile_lazily(source, &parser->block->question.setup, &error);
    parser->reader->line = line;
    if (!pattern)
        return fields_fail(parser->reader, "bad pattern, at offset %u: %s", error.span.start,
                           error.message);
    bool good = !group.data || group_called(pattern, group) != RX_UNSET;
    rx_pattern_free(pattern);
    parser->reader->line = parser->ask_line;
    return good || fields_fail(parser->reader, "the pattern has no group %.*s", BRIEFLY(group));
}

static bool finish(Parser *parser, const bool seen[])
{
    Block *block = parser->block;
    parser->reader->line = block->line;
    for (size_t i = 0; i < RX_COUNT_OF(keys); i++) {
        if (!seen[i] && keys[i].required & 1U << block->kind)
            return fields_fail(parser->reader, "this %s block has no \"%s:\" line",
                               block_kind_names[block->kind], keys[i].name);
    }
    parser->reader->line = parser->result_line;
    if (parser->result_line && !block->question.replacement.data)
        return fields_fail(parser->reader, "a result needs a \"replace:\" line in its block");
    if (!add_options(parser))
        return false;
    block->question.setup.options |= RX_UTF & rx_flavor_option_set(block->question.setup.flavor);
    if (parser->pattern_line)
        block->question.pattern = memory_keep(parser->arena, buffer_text(&parser->pattern));
    Expectation budget = {
        .kind = EXPECT_STEPS, .relation = relation_at_most, .bound = block->budget};
    for (size_t i = 0; block->budget > 0 && i < block->examples.count; i++)
        PUSH(&block->examples.items[i].expectations, budget);
    /* The pattern that an exercise starts from may be broken on purpose. */
    if (block->kind != BLOCK_EXERCISE)
        return check_pattern(parser, block->question.pattern, parser->pattern_line, block->group);
    return check_pattern(parser, block->model, parser->model_line, (RxText){0}) &&
           check_pattern(parser, block->within, parser->within_line, (RxText){0});
}

bool block_parse(Block *block, FieldReader *reader, RxArena *arena)
{
    Parser parser = {.block = block, .reader = reader, .arena = arena};
    bool seen[RX_COUNT_OF(keys)] = {0};
    block->question.setup.flavor = rx_flavor_at(0);
    block->question.search =
        (RxSearch){.max_steps = BLOCK_MAX_STEPS, .max_memory = BLOCK_MAX_MEMORY};
    block->step = 1;
    while (fields_next(reader, &parser.field) && read_field(&parser, seen))
        continue;
    bool good = reader->problem->length == 0 && finish(&parser, seen);
    buffer_free(&parser.pattern);
    return good;
}

void block_free(Block *block)
{
    for (size_t i = 0; i < block->examples.count; i++)
        free(block->examples.items[i].expectations.items);
    free(block->examples.items);
    free(block->hints.items);
    free(block->rights.items);
    free(block->wrongs.items);
}
