#include "src/features/lessons/tutor.h"

#include <sys/stat.h>

#include "src/base/memory.h"
#include "src/features/lessons/course.h"
#include "src/features/lessons/marking.h"
#include "src/features/lessons/progress.h"
#include "src/features/lessons/stage.h"
#include "src/input/save.h"

/* A wrong prediction shows nothing before this many have been made. */
#define BLIND_TRIES 2

/* ---- Saving ---- */

static RX_PRINTF(2) void add_trouble(Tutor *tutor, const char *format, ...)
{
    if (tutor->trouble.length > 0)
        buffer_add_string(&tutor->trouble, "; ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&tutor->trouble, format, arguments);
    va_end(arguments);
}

/* The lesson goes on without its progress, so that is said only once. */
static void check_progress(Tutor *tutor, bool saved, const RxError *error)
{
    if (!saved && !tutor->progress_failed)
        add_trouble(tutor, "your progress is not being saved: %s", error->message);
    tutor->progress_failed = !saved;
}

static bool passes(const Block *question, RxText text)
{
    Verdict verdict = marking_judge(question, text);
    bool right = verdict.kind == VERDICT_RIGHT;
    verdict_free(&verdict);
    return right;
}

static void merge_answer(Answer *ours, const Answer *theirs, const Block *question)
{
    RxText text = buffer_text(&theirs->text);
    uint64_t tries = RX_MAX(ours->tries, theirs->tries);
    if (theirs->given && !ours->passed) {
        bool right = passes(question, text);
        if (right || !ours->given)
            answer_record(ours, text, right);
    }
    ours->tries = tries;
    ours->hints = RX_MAX(ours->hints, theirs->hints);
    ours->saw_solution |= theirs->saw_solution;
}

/* Takes in what the file holds, which may come from another day, machine or running rxdbg. */
static bool merge_file(Tutor *tutor, const char *file, InputFormat format)
{
    struct stat status;
    if (stat(file, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return true;
    Answers theirs = answers_new(tutor->lesson), *ours = &tutor->answers;
    Buffer problem = {0};
    if (answers_load(&theirs, file, format, &problem) && theirs.learner.length > 0) {
        if (ours->learner.length == 0)
            buffer_add(&ours->learner, buffer_text(&theirs.learner));
        else if (!word_is(buffer_text(&theirs.learner), ours->learner.data))
            buffer_printf(&problem, "these are the answers of %s", theirs.learner.data);
    }
    bool good = problem.length == 0;
    if (!good)
        add_trouble(tutor, "%s was left as it is: %s", file, problem.data);
    for (size_t i = 0; good && i < tutor->lesson->questions.count; i++)
        merge_answer(&ours->items[i], &theirs.items[i], tutor->lesson->questions.items[i]);
    buffer_free(&problem);
    answers_free(&theirs);
    return good;
}

static bool write_answers(Tutor *tutor, const char *file, InputFormat format)
{
    if (!merge_file(tutor, file, format))
        return false;
    Buffer text = {0};
    RxError error;
    answers_format(&tutor->answers, &text);
    bool saved = input_save_file(file, buffer_text(&text), &error);
    if (!saved)
        add_trouble(tutor, "your answers were not written: %s", error.message);
    buffer_free(&text);
    return saved;
}

bool tutor_keep_answers(Tutor *tutor, const char *file, const char *learner, InputFormat format)
{
    if (strcmp(file, "-") == 0) {
        add_trouble(tutor, "answers need a real file, which is kept up to date");
        return false;
    }
    Buffer *name = &tutor->answers.learner, before = *name;
    *name = (Buffer){0};
    buffer_add(name, learner ? text_trim(rx_text(learner)) : buffer_text(&before));
    if (!write_answers(tutor, file, format)) {
        buffer_free(name);
        *name = before;
        return false;
    }
    buffer_free(&before);
    free(tutor->answers_file);
    tutor->answers_file = memory_copy_string(file);
    tutor->revision++;
    return true;
}

static void announce(Tutor *tutor, News news)
{
    tutor->news = news;
    tutor->revision++;
    if (tutor->answers_file)
        write_answers(tutor, tutor->answers_file, (InputFormat){0});
}

/* ---- Pages ---- */

const Block *tutor_block(const Tutor *tutor)
{
    return tutor->lesson->pages.items[tutor->page].block;
}

Answer *tutor_answer_on(const Tutor *tutor, size_t page)
{
    const Block *block = tutor->lesson->pages.items[page].block;
    if (!block || block->kind == BLOCK_DEMO)
        return NULL;
    return &tutor->answers.items[lesson_find_question(tutor->lesson, block->id)];
}

Answer *tutor_current_answer(const Tutor *tutor)
{
    return tutor_answer_on(tutor, tutor->page);
}

static bool is_at_exercise(const Tutor *tutor)
{
    return tutor_block(tutor) && tutor_block(tutor)->kind == BLOCK_EXERCISE;
}

bool tutor_score(const Tutor *tutor, Scorecard *card)
{
    const Debugger *debugger = tutor->debugger;
    if (!is_at_exercise(tutor) || !debugger->has_pattern)
        return false;
    const Block *block = tutor_block(tutor);
    size_t at = debugger->current;
    bool is_example = at < block->examples.count &&
                      rx_text_equal(block->examples.items[at].subject, debugger_subject(debugger));
    card->current = is_example ? at : SIZE_MAX;
    return marking_try(block, debugger->source, card->passes);
}

bool tutor_shows_prediction(const Tutor *tutor)
{
    const Answer *answer = tutor_current_answer(tutor);
    return answer->passed || answer->saw_solution || answer->tries >= BLIND_TRIES;
}

static void show_page(Tutor *tutor, size_t page)
{
    tutor->page = page;
    tutor->revision++;
    tutor->news = NEWS_NONE;
    tutor->judged = false;
    buffer_clear(&tutor->draft);
    buffer_clear(&tutor->solution);

    const Block *block = tutor_block(tutor);
    Answer *answer = tutor_current_answer(tutor);
    /* The teacher may have changed the exercise since it was answered. */
    if (answer && answer->given)
        answer->passed = passes(block, buffer_text(&answer->text));
    if (answer && block->kind == BLOCK_EXERCISE) {
        if (answer->given || block->question.pattern.data)
            buffer_add(&tutor->draft,
                       answer->given ? buffer_text(&answer->text) : block->question.pattern);
        const Buffer *sketch = &tutor->sketches[page];
        stage_exercise(tutor->debugger, block,
                       buffer_text(sketch->length > 0 ? sketch : &tutor->draft));
    } else if (block && (!answer || tutor_shows_prediction(tutor))) {
        stage_match(tutor->debugger, block);
    } else {
        stage_nothing(tutor->debugger, block);
    }
}

void tutor_turn_to(Tutor *tutor, size_t page)
{
    RxError error;
    Buffer *sketch = &tutor->sketches[tutor->page];
    buffer_clear(sketch);
    bool is_own = tutor->debugger->has_pattern &&
                  !rx_text_equal(tutor->debugger->source, buffer_text(&tutor->solution));
    if (page != tutor->page && is_at_exercise(tutor) && is_own)
        buffer_add(sketch, tutor->debugger->source);
    if (page != tutor->page)
        check_progress(tutor, progress_note_page(tutor->lesson, page, &error), &error);
    show_page(tutor, page);
}

Tutor *tutor_open(Lesson *lesson, Debugger *debugger, bool restart)
{
    Tutor *tutor = memory_alloc(1, sizeof *tutor);
    *tutor = (Tutor){.lesson = lesson,
                     .debugger = debugger,
                     .answers = answers_new(lesson),
                     .sketches = memory_alloc(lesson->pages.count, sizeof(Buffer)),
                     .next_lesson = course_name_after(lesson)};
    size_t page = 0;
    if (restart) {
        RxError error;
        check_progress(tutor, progress_note_restart(lesson, &error), &error);
    } else {
        json_t *events = progress_load();
        page = progress_replay(events, &tutor->answers);
        json_decref(events);
    }
    bool finished = page + 1 == lesson->pages.count &&
                    answers_passed(&tutor->answers) == lesson->questions.count;
    show_page(tutor, finished ? 0 : page);
    return tutor;
}

void tutor_close(Tutor *tutor)
{
    if (!tutor)
        return;
    for (size_t i = 0; i < tutor->lesson->pages.count; i++)
        buffer_free(&tutor->sketches[i]);
    free(tutor->sketches);
    answers_free(&tutor->answers);
    lesson_free(tutor->lesson);
    free(tutor->answers_file);
    free(tutor->next_lesson);
    buffer_free(&tutor->draft);
    verdict_free(&tutor->verdict);
    buffer_free(&tutor->solution);
    buffer_free(&tutor->trouble);
    free(tutor);
}

/* ---- Questions ---- */

static void reveal_match(Tutor *tutor)
{
    const Block *block = tutor_block(tutor);
    stage_match(tutor->debugger, block);
    stage_decisive_step(tutor->debugger, block);
}

void tutor_answer(Tutor *tutor, RxText text)
{
    const Block *block = tutor_block(tutor);
    buffer_clear(&tutor->draft);
    buffer_add(&tutor->draft, text);
    text = buffer_text(&tutor->draft); /* the debugger's own pattern is about to be replaced */
    verdict_free(&tutor->verdict);
    tutor->verdict = marking_judge(block, text);
    tutor->pointer = pointer_find(block, text, &tutor->verdict);
    tutor->judged = true;

    VerdictKind kind = tutor->verdict.kind;
    if (kind != VERDICT_UNCLEAR && kind != VERDICT_BAD_QUESTION) {
        bool right = kind == VERDICT_RIGHT;
        RxError error;
        answer_record(tutor_current_answer(tutor), text, right);
        check_progress(tutor, progress_note_answer(tutor->lesson, block, text, right, &error),
                       &error);
        if (block->kind == BLOCK_EXERCISE) {
            stage_exercise(tutor->debugger, block, text);
            stage_mistake(tutor->debugger, &tutor->verdict);
        } else if (tutor_shows_prediction(tutor)) {
            reveal_match(tutor);
        }
    }
    announce(tutor, NEWS_VERDICT);
}

void tutor_hint(Tutor *tutor)
{
    const Block *block = tutor_block(tutor);
    Answer *answer = tutor_current_answer(tutor);
    bool more = answer->hints < block->hints.count;
    if (more) {
        RxError error;
        answer->hints++;
        check_progress(tutor, progress_note_hints(tutor->lesson, block, answer->hints, &error),
                       &error);
    }
    announce(tutor, more ? NEWS_HINT : NEWS_NO_MORE_HINTS);
}

bool tutor_reveal_solution(Tutor *tutor)
{
    const Block *block = tutor_block(tutor);
    Answer *answer = tutor_current_answer(tutor);
    buffer_clear(&tutor->solution);
    if (!marking_solution(block, &tutor->solution))
        return false;
    if (!answer->passed && !answer->saw_solution) {
        RxError error;
        answer->saw_solution = true;
        check_progress(tutor, progress_note_solution(tutor->lesson, block, &error), &error);
    }
    if (block->kind == BLOCK_PREDICT)
        reveal_match(tutor);
    else
        stage_exercise(tutor->debugger, block, block->model);
    tutor->judged = false;
    announce(tutor, NEWS_SOLUTION);
    return true;
}
