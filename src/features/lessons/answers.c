#include "src/features/lessons/answers.h"

#include <inttypes.h>

#include "src/base/memory.h"
#include "src/base/suggest.h"

#define HEADER "rxdbg answers "

Answers answers_new(const Lesson *lesson)
{
    return (Answers){lesson, .items = memory_alloc(lesson->questions.count + 1, sizeof(Answer))};
}

void answers_free(Answers *answers)
{
    for (size_t i = 0; i < answers->lesson->questions.count; i++)
        buffer_free(&answers->items[i].text);
    buffer_free(&answers->learner);
    free(answers->items);
}

size_t answers_passed(const Answers *answers)
{
    size_t count = 0;
    for (size_t i = 0; i < answers->lesson->questions.count; i++)
        count += answers->items[i].passed;
    return count;
}

void answer_record(Answer *answer, RxText text, bool passed)
{
    answer->tries += !answer->passed;
    if (answer->passed && !passed)
        return;
    buffer_clear(&answer->text);
    buffer_add(&answer->text, text);
    answer->given = true;
    answer->passed = passed;
}

/* ---- Reading ---- */

static bool read_answer(Answer *answer, const Field *field, FieldReader *reader)
{
    if (answer->given)
        return fields_fail(reader, "a second answer to \"%.*s\"", BRIEFLY(field->label));
    RxError error;
    if (word_is(field->key, "answer")) {
        buffer_add(&answer->text, field->value);
        answer->given = field->value.length > 0;
        return true;
    }
    answer->given = read_text(field->value, false, &answer->text, &error);
    return answer->given || fields_fail(reader, "%s", error.message);
}

static bool read_tally(uint64_t *number, const Field *field, FieldReader *reader)
{
    uint64_t value;
    if (!read_number(field->value, &value) || value > UINT32_MAX)
        return fields_fail(reader, "expected a number");
    *number = value;
    return true;
}

static bool read_question_field(Answers *answers, const Field *field, FieldReader *reader)
{
    const Lesson *lesson = answers->lesson;
    size_t index = lesson_find_question(lesson, field->label);
    if (index == SIZE_MAX) {
        Suggestion suggestion = {.word = field->label};
        for (size_t i = 0; i < lesson->questions.count; i++)
            suggestion_offer(&suggestion, lesson->questions.items[i]->id.data);
        return fields_fail_unknown(reader, "exercise", field->label, suggestion.best);
    }
    Answer *answer = &answers->items[index];
    if (word_is(field->key, "answer") || word_is(field->key, "quoted"))
        return read_answer(answer, field, reader);
    if (word_is(field->key, "tries"))
        return read_tally(&answer->tries, field, reader);
    if (word_is(field->key, "hints"))
        return read_tally(&answer->hints, field, reader);
    if (!word_is(field->key, "solution"))
        return fields_fail_unknown(reader, "key", field->key, NULL);
    answer->saw_solution = word_is(field->value, "seen");
    return answer->saw_solution || fields_fail(reader, "expected \"seen\"");
}

/* `foreign` is set when the file is for another lesson, so that none of it may be used. */
static bool read_field(Answers *answers, const Field *field, FieldReader *reader, bool *foreign)
{
    if (field->label.length > 0)
        return read_question_field(answers, field, reader);
    if (word_is(field->key, "learner")) {
        buffer_clear(&answers->learner);
        buffer_add(&answers->learner, field->value);
        return true;
    }
    if (!word_is(field->key, "lesson"))
        return fields_fail(reader, "expected \"lesson:\", \"learner:\" or \"answer ID:\"");
    *foreign = !word_is(field->value, answers->lesson->title);
    return !*foreign || fields_fail(reader, "these are answers to \"%.*s\", not to \"%s\"",
                                    BRIEFLY(field->value), answers->lesson->title);
}

bool answers_parse(Answers *answers, const char *file, RxText text, Buffer *problem)
{
    FieldReader reader = {.file = file, .rest = text, .problem = problem};
    if (!fields_read_header(&reader, HEADER, ANSWERS_VERSION, ""))
        return false;
    /* A bad line costs the learner only that line; the first one is reported. */
    Buffer later = {0};
    bool foreign = false;
    while (reader.rest.length > 0 && !foreign) {
        Field field;
        if (fields_next(&reader, &field))
            read_field(answers, &field, &reader, &foreign);
        if (problem->length > 0)
            reader.problem = &later;
    }
    for (size_t i = 0; foreign && i < answers->lesson->questions.count; i++)
        answers->items[i].given = false;
    buffer_free(&later);
    return problem->length == 0;
}

bool answers_load(Answers *answers, const char *file, InputFormat format, Buffer *problem)
{
    Buffer text = {0};
    RxError error;
    format.bytes = !format.encoding; /* so that a stray byte spoils only its own line */
    if (input_read_file(file, INPUT_DOCUMENT, format, &text, &error))
        answers_parse(answers, input_name(file), buffer_text(&text), problem);
    else
        buffer_add_string(problem, error.message);
    buffer_free(&text);
    return problem->length == 0;
}

/* ---- Writing ---- */

static void format_answer(const Answer *answer, const char *id, Buffer *out)
{
    RxText text = buffer_text(&answer->text);
    if (!answer->given) {
        buffer_printf(out, "answer %s:\n", id);
    } else if (text_is_plain(text)) {
        buffer_printf(out, "answer %s: %s\n", id, text.data);
    } else {
        buffer_printf(out, "quoted %s: ", id);
        write_quoted(text, out);
        buffer_add_byte(out, '\n');
    }
    if (answer->tries > 1)
        buffer_printf(out, "  tries %s: %" PRIu64 "\n", id, answer->tries);
    if (answer->hints > 0)
        buffer_printf(out, "  hints %s: %" PRIu64 "\n", id, answer->hints);
    if (answer->saw_solution)
        buffer_printf(out, "  solution %s: seen\n", id);
}

void answers_format(const Answers *answers, Buffer *out)
{
    const Lesson *lesson = answers->lesson;
    buffer_printf(out, HEADER "%d\nlesson: %s\n", ANSWERS_VERSION, lesson->title);
    buffer_add_string(out, answers->learner.length > 0 ? "learner: " : "learner:");
    for (const char *at = buffer_string(&answers->learner); *at; at++)
        buffer_add_byte(out, (char)((unsigned char)*at < ' ' ? ' ' : *at));
    buffer_add_string(out, "\n\n");
    for (size_t i = 0; i < lesson->questions.count; i++)
        format_answer(&answers->items[i], lesson->questions.items[i]->id.data, out);
}
