/* The handlers of the commands for teachers. */
#ifndef COMMANDS_TEACHING_H
#define COMMANDS_TEACHING_H

#include "src/commands/command.h"
#include "src/lessons/lesson.h"

/* Serves for text and for JSON. */
Status teaching_grade(Call *call);
Status teaching_export(Call *call);

/* The lesson that the first operand names; NULL after reporting why there is none. */
Lesson *teaching_open_lesson(Call *call);

#endif
