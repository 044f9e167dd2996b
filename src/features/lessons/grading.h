/* Marking a class's answers files. */
#ifndef LESSONS_GRADING_H
#define LESSONS_GRADING_H

#include <jansson.h>

#include "src/features/lessons/answers.h"
#include "src/features/lessons/pointer.h"

/* Each takes a search, so only so many of a class's wrong answers are told apart by their mistake.
 */
#define MOST_DIAGNOSED 500

/* One distinct answer to a question, marked once however many learners gave it. */
typedef struct {
    size_t question;
    RxText text;
    Verdict verdict;
    Pointer pointer; /* see grading_diagnose */
    size_t learners;
} Mark;

typedef struct {
    const char *file;
    Answers answers;
    Buffer problem; /* with the file, or with a line of it; else empty */
    size_t *marks;  /* for each question, an index into the marks; SIZE_MAX without an answer */
} GradedFile;

/* Set `lesson` and zero the rest. */
typedef struct {
    const Lesson *lesson;
    RX_ARRAY(GradedFile) files;
    RX_ARRAY(Mark) marks;
    json_t *mark_index; /* a hash table from question and answer to mark */
} Grading;

/* `file` must outlive the grading. What is wrong with it ends up in its own row. */
void grading_add_file(Grading *grading, const char *file, InputFormat format);
/* Finds the mistake in one of the marks. */
void grading_diagnose(Grading *grading, size_t mark);
void grading_free(Grading *grading);

void grading_draw(Page *page, const Grading *grading);
void grading_to_json(const Grading *grading, json_t *object);
/* Excel reads a file as UTF-8 only if it starts with a byte-order mark, which other programs take
 * for part of the first cell. */
void grading_to_csv(const Grading *grading, bool for_excel, Buffer *out);

#endif
