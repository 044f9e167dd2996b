/* Checking a lesson before it is handed out. */
#ifndef LESSONS_REVIEW_H
#define LESSONS_REVIEW_H

#include "src/features/lessons/lesson.h"

typedef RX_ARRAY(char *) Faults;

/* Adds "FILE:LINE: cause" for each question that has no answer, refuses its model or a `right:`
 * answer, or takes a `wrong:` one or the pattern that it starts from. */
void review_lesson(const Lesson *lesson, Faults *faults);
void review_free(Faults *faults);

#endif
