#include "src/features/lessons/grading.h"

#include "src/base/memory.h"
#include "src/features/lessons/marking.h"

static size_t mark_of(Grading *grading, size_t question, RxText text)
{
    Buffer key = {0};
    buffer_printf(&key, "%zu ", question);
    buffer_add(&key, text);
    if (!grading->mark_index)
        grading->mark_index = json_object();
    json_t *known = json_object_getn(grading->mark_index, key.data, key.length);
    size_t index = known ? (size_t)json_integer_value(known) : grading->marks.count;
    if (!known) {
        Verdict verdict = marking_judge(grading->lesson->questions.items[question], text);
        PUSH(&grading->marks, (Mark){.question = question, .text = text, .verdict = verdict});
        json_object_setn_new_nocheck(grading->mark_index, key.data, key.length,
                                     json_integer((json_int_t)index));
    }
    buffer_free(&key);
    return index;
}

/* Without a name in the file, the learner is known by the file's. */
static void name_after_file(Buffer *learner, const char *file)
{
    const char *slash = strrchr(file, '/');
    const char *name = slash ? slash + 1 : file;
    const char *dot = strrchr(name, '.');
    buffer_add(learner, (RxText){name, dot && dot > name ? (size_t)(dot - name) : strlen(name)});
}

void grading_add_file(Grading *grading, const char *file, InputFormat format)
{
    size_t count = grading->lesson->questions.count;
    GradedFile graded = {.file = file,
                         .answers = answers_new(grading->lesson),
                         .marks = memory_alloc(count + 1, sizeof(size_t))};
    answers_load(&graded.answers, file, format, &graded.problem);
    if (graded.answers.learner.length == 0)
        name_after_file(&graded.answers.learner, file);
    for (size_t i = 0; i < count; i++) {
        Answer *answer = &graded.answers.items[i];
        graded.marks[i] =
            answer->given ? mark_of(grading, i, buffer_text(&answer->text)) : SIZE_MAX;
        if (!answer->given)
            continue;
        Mark *mark = &grading->marks.items[graded.marks[i]];
        mark->learners++;
        answer->passed = mark->verdict.kind == VERDICT_RIGHT;
    }
    PUSH(&grading->files, graded);
}

void grading_diagnose(Grading *grading, size_t mark)
{
    Mark *wrong = &grading->marks.items[mark];
    const Block *question = grading->lesson->questions.items[wrong->question];
    wrong->pointer = pointer_find(question, wrong->text, &wrong->verdict);
}

void grading_free(Grading *grading)
{
    for (size_t i = 0; i < grading->files.count; i++) {
        answers_free(&grading->files.items[i].answers);
        buffer_free(&grading->files.items[i].problem);
        free(grading->files.items[i].marks);
    }
    for (size_t i = 0; i < grading->marks.count; i++)
        verdict_free(&grading->marks.items[i].verdict);
    free(grading->files.items);
    free(grading->marks.items);
    json_decref(grading->mark_index);
}
