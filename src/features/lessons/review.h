/* Checking a lesson before it is handed out. */
#ifndef LESSONS_REVIEW_H
#define LESSONS_REVIEW_H

#include "src/features/lessons/lesson.h"

/* Adds the lesson's losses, and a fault for each question that has no answer, refuses its model or
 * a `right:` answer, or takes a `wrong:` one or the pattern that it starts from. */
void review_lesson(const Lesson *lesson, Faults *faults);

#endif
