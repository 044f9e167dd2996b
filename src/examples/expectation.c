#include "src/examples/expectation.h"

#include <ctype.h>
#include <stdio.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include <inttypes.h>

#define NULL_WORD "null"

static const Relation relations[] = {
    {"<=", "at most ", true, true, false},   {"==", "", false, true, false},
    {">=", "at least ", false, true, true},  {"<", "fewer than ", true, false, false},
    {">", "more than ", false, false, true}, {"=", "", false, true, false},
};
const Relation *const relation_at_most = &relations[0], *const relation_exactly = &relations[1];

typedef struct {
    RxText rest; /* what follows the words read so far */
    bool bytes;
    RxArena *arena;
    Expectation *expectation;
    RxError *error;
} Reading;

/* Takes a sign, or its words, off the start of the text. */
static const Relation *take_relation(RxText *text, const Relation *otherwise)
{
    *text = text_trim(*text);
    for (const Relation *relation = relations; relation < relations + RX_COUNT_OF(relations);
         relation++) {
        const char *spellings[] = {relation->sign, relation->words};
        for (size_t i = 0; i < RX_COUNT_OF(spellings); i++) {
            size_t length = strlen(spellings[i]);
            if (length <= text->length && word_is((RxText){text->data, length}, spellings[i])) {
                *text = text_trim((RxText){text->data + length, text->length - length});
                return relation;
            }
        }
    }
    return otherwise;
}

static bool read_end(Reading *reading)
{
    RxText surplus = text_trim(reading->rest);
    return surplus.length == 0 ||
           input_fail(reading->error, "`expect` did not expect \"%.*s\"", BRIEFLY(surplus));
}

static bool read_optional_text(Reading *reading)
{
    Buffer text = {0};
    RxText typed = text_trim(reading->rest);
    bool sound = read_text(typed, reading->bytes, &text, reading->error);
    if (sound && typed.length > 0)
        reading->expectation->text = memory_keep(reading->arena, buffer_text(&text));
    buffer_free(&text);
    return sound;
}

static bool read_result(Reading *reading)
{
    return text_trim(reading->rest).length > 0
               ? read_optional_text(reading)
               : input_fail(reading->error,
                            "`expect result` takes the new text; \"\" is the empty one");
}

static const RxText *keep_texts(RxArena *arena, const RxText *texts, size_t count)
{
    RxText *kept = count > 0 ? memory_alloc_in(arena, count, sizeof *kept) : NULL;
    for (size_t i = 0; i < count; i++)
        kept[i] = memory_keep_if_set(arena, texts[i]);
    return kept;
}

static bool read_texts(Reading *reading)
{
    Expectation *expectation = reading->expectation;
    RX_ARRAY(RxText) texts = {0};
    RxArena scratch = {0};
    Buffer text = {0};
    bool sound = true;
    for (RxText word; sound && (word = take_word_or_string(&reading->rest)).length > 0;) {
        buffer_clear(&text);
        sound = read_text(word, reading->bytes, &text, reading->error);
        bool is_null = expectation->kind == EXPECT_PARTS && rx_text_equal(word, rx_text(NULL_WORD));
        PUSH(&texts, is_null ? (RxText){0} : memory_keep(&scratch, buffer_text(&text)));
    }
    expectation->texts = keep_texts(reading->arena, texts.items, texts.count);
    expectation->text_count = texts.count;
    free(texts.items);
    rx_arena_free(&scratch);
    buffer_free(&text);
    return sound;
}

static bool read_group(Reading *reading)
{
    RxText word = take_word(&reading->rest);
    reading->expectation->group = memory_keep(reading->arena, word);
    return word.length > 0 || input_fail(reading->error, "name a group, by its number or its name");
}

static bool read_capture(Reading *reading)
{
    return read_group(reading) && read_optional_text(reading);
}

static bool read_unset(Reading *reading)
{
    uint64_t number;
    if (!read_group(reading))
        return false;
    if (read_number(without_sigil(reading->expectation->group), &number) && number == 0)
        return input_fail(reading->error, "group 0 is the match: write `expect nomatch`");
    return read_end(reading);
}

static bool read_match_count(Reading *reading)
{
    reading->expectation->relation = take_relation(&reading->rest, relation_exactly);
    return read_number(reading->rest, &reading->expectation->bound) ||
           input_fail(reading->error, "`expect matches` takes a number");
}

static bool read_steps(Reading *reading)
{
    reading->expectation->relation = take_relation(&reading->rest, relation_at_most);
    return read_number(reading->rest, &reading->expectation->bound) ||
           input_fail(reading->error, "`expect steps` takes a number, the most steps allowed");
}

static bool read_growth(Reading *reading)
{
    reading->expectation->relation = take_relation(&reading->rest, relation_exactly);
    char name[32];
    snprintf(name, sizeof name, "%.*s", BRIEFLY(reading->rest));
    for (char *letter = name; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    reading->expectation->text = memory_keep(reading->arena, rx_text(name));
    return rx_growth_named(name, &reading->expectation->growth) ||
           input_fail(reading->error,
                      "`expect growth` takes linear, quadratic, cubic, polynomial or "
                      "exponential, perhaps after <=");
}

static const struct {
    const char *word;
    bool (*read)(Reading *reading);
} kinds[] = {
    [EXPECT_MATCH] = {"match", read_optional_text},
    [EXPECT_NO_MATCH] = {"nomatch", read_end},
    [EXPECT_CAPTURE] = {"capture", read_capture},
    [EXPECT_UNSET] = {"unset", read_unset},
    [EXPECT_MATCH_COUNT] = {"matches", read_match_count},
    [EXPECT_STEPS] = {"steps", read_steps},
    [EXPECT_GROWTH] = {"growth", read_growth},
    [EXPECT_ALL] = {"all", read_texts},
    [EXPECT_RESULT] = {"result", read_result},
    [EXPECT_PARTS] = {"parts", read_texts},
};

bool expectation_read(RxText words, bool bytes, RxArena *arena, Expectation *expectation,
                      RxError *error)
{
    Reading reading = {words, bytes, arena, expectation, error};
    RxText word = take_word(&reading.rest);
    if (word_is(word, "no-match") ||
        (word_is(word, "no") && word_is(take_word(&reading.rest), "match")))
        word = rx_text("nomatch");
    for (size_t kind = 0; kind < RX_COUNT_OF(kinds); kind++) {
        *expectation = (Expectation){.kind = (ExpectationKind)kind};
        if (word_is(word, kinds[kind].word))
            return kinds[kind].read(&reading);
    }
    return input_fail(error, "`expect` takes one of these, not \"%.*s\": " EXPECTATION_WORDS,
                      BRIEFLY(word));
}

void expectation_write(const Expectation *expectation, Buffer *out)
{
    buffer_add_string(out, kinds[expectation->kind].word);
    if (expectation->group.data)
        buffer_printf(out, " %.*s", (int)expectation->group.length, expectation->group.data);
    if (expectation->relation &&
        (expectation->relation != relation_exactly || expectation->kind == EXPECT_STEPS))
        buffer_printf(out, " %s", expectation->relation->sign);
    if (expectation->text.data) {
        buffer_add_byte(out, ' ');
        write_text(expectation->text, out);
    } else if (expectation->relation) {
        buffer_printf(out, " %" PRIu64, expectation->bound);
    }
    for (size_t i = 0; i < expectation->text_count; i++) {
        buffer_add_string(out, expectation->texts[i].data ? " " : " " NULL_WORD);
        if (expectation->texts[i].data)
            write_quoted(expectation->texts[i], out);
    }
}

Expectation expectation_keep(const Expectation *expectation, RxArena *arena)
{
    Expectation kept = *expectation;
    kept.group = memory_keep_if_set(arena, kept.group);
    kept.text = memory_keep_if_set(arena, kept.text);
    kept.texts = keep_texts(arena, kept.texts, kept.text_count);
    return kept;
}

static bool wants_a_match(const Expectation *expectation)
{
    return expectation->kind == EXPECT_MATCH || expectation->group.data ||
           (expectation->kind == EXPECT_ALL && expectation->text_count > 0) ||
           (expectation->kind == EXPECT_MATCH_COUNT && expectation->bound > 0 &&
            !expectation->relation->less);
}

static bool is_same_bound(const Relation *a, const Relation *b)
{
    return a == b || !((a->less && b->more) || (a->more && b->less));
}

bool expectation_replaces(const Expectation *later, const Expectation *earlier)
{
    if (later->group.data && earlier->group.data)
        return rx_text_equal(without_sigil(later->group), without_sigil(earlier->group));
    if (later->kind == earlier->kind)
        return is_same_bound(later->relation, earlier->relation);
    return (later->kind == EXPECT_NO_MATCH && wants_a_match(earlier)) ||
           (earlier->kind == EXPECT_NO_MATCH && wants_a_match(later));
}
