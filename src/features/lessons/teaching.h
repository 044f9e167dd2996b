/* The handlers of the commands for teachers. */
#ifndef LESSONS_TEACHING_H
#define LESSONS_TEACHING_H

#include "src/command/command.h"
#include "src/features/lessons/lesson.h"

/* Serves for text and for JSON. */
Status teaching_grade(Call *call);

/* The lesson that the first operand names; NULL after reporting why there is none. */
Lesson *teaching_open_lesson(Call *call, bool note_losses);

#endif
