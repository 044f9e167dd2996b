/* A learner's answers to one lesson, and the file in which they are handed in. */
#ifndef LESSONS_ANSWERS_H
#define LESSONS_ANSWERS_H

#include "src/features/lessons/lesson.h"

enum {
    ANSWERS_VERSION = 1
};

typedef struct {
    bool given;
    Buffer text; /* the last right answer, or else the last */
    bool passed; /* never read from an answers file */
    uint64_t tries, hints;
    bool saw_solution; /* before passing */
} Answer;

typedef struct {
    const Lesson *lesson;
    Buffer learner;
    Answer *items; /* one for each of the lesson's questions */
} Answers;

Answers answers_new(const Lesson *lesson);
void answers_free(Answers *answers);
size_t answers_passed(const Answers *answers);

/* Counts a try. A wrong answer does not replace a right one. */
void answer_record(Answer *answer, RxText text, bool passed);

/* Each fills a new `answers`. On failure "FILE:LINE: cause" is in `problem`, which must be empty,
 * and the lines that could be read are in `answers`. */
bool answers_parse(Answers *answers, const char *file, RxText text, Buffer *problem);
bool answers_load(Answers *answers, const char *file, InputFormat format, Buffer *problem);
void answers_format(const Answers *answers, Buffer *out);

#endif
