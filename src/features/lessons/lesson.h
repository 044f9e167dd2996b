/* A lesson: a Markdown file, cut into pages that each have at most one block. */
#ifndef LESSONS_LESSON_H
#define LESSONS_LESSON_H

#include "src/features/lessons/block.h"
#include "src/features/lessons/document.h"
#include "src/input/file.h"

enum {
    LESSON_VERSION = 1,
    LESSON_MAX_SIZE = 128 << 10,
    LESSON_MAX_BLOCKS = 100,
};

typedef struct {
    cmark_node *first, *end; /* siblings; `end` is the first of the next page, or NULL */
    cmark_node *fence;       /* where the block stands among them, or NULL */
    Block *block;
} LessonPage;

typedef struct {
    char *file;
    char *title;   /* the first heading; progress and answers files know the lesson by it */
    char *summary; /* the first paragraph */
    RX_ARRAY(LessonPage) pages;        /* never empty */
    RX_ARRAY(const Block *) questions; /* the exercises and predictions, in order */
    Faults losses;                     /* what Markdown swallows; it opens all the same */

    cmark_node *document;
    RxArena arena;
} Lesson;

/* `file` is for messages. Both return NULL and put "FILE:LINE: cause" in `problem`, which must be
 * empty, when the lesson is malformed. */
Lesson *lesson_parse(const char *file, RxText text, Buffer *problem);
Lesson *lesson_load(const char *file, InputFormat format, Buffer *problem);
void lesson_free(Lesson *lesson);

/* The index in `questions` of the one with this id, in any letter case; SIZE_MAX if none. */
size_t lesson_find_question(const Lesson *lesson, RxText id);

#endif
