/* The lessons that come with rxdbg: the files NN-name.md among the samples. */
#ifndef LESSONS_COURSE_H
#define LESSONS_COURSE_H

#include "src/features/lessons/lesson.h"

typedef struct {
    char *path;
    char *name; /* "anchors" for 04-anchors.md */
} CourseEntry;

typedef RX_ARRAY(CourseEntry) Course;

/* Fills a zeroed course, in order. On failure, here and below, `problem` says why. */
bool course_list(Course *course, Buffer *problem);
void course_free(Course *course);

/* Loads a lesson of the course by its number, its name or the start of its name; or a file. */
Lesson *course_open(const char *wanted, InputFormat format, Buffer *problem);
/* The name of the lesson that follows this one, for the caller to free; or NULL. */
char *course_name_after(const Lesson *lesson);

#endif
