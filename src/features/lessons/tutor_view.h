/* What a front end shows of a lesson in progress. Everything that the learner does goes through
 * the commands `page`, `answer`, `hint` and `solution`. */
#ifndef LESSONS_TUTOR_VIEW_H
#define LESSONS_TUTOR_VIEW_H

#include "src/page/page.h"

typedef struct Tutor Tutor;

/* The current page for a pane beside the debugger, which shows the pattern and the examples: its
 * text, then the hints and the verdict on the last answer. The page's focus is the first line of
 * what is newest. */
void tutor_view(Page *page, const Tutor *tutor);
/* Adds to the open line, as in "Anchors  page 3 of 8". */
void tutor_view_title(Page *page, const Tutor *tutor);

/* For a prompt, where there is no pane and no debugger in sight: the whole page, or only what the
 * last command added to it, each with the views that it needs and the commands to go on with. */
void tutor_print_page(Page *page, const Tutor *tutor);
void tutor_print_news(Page *page, const Tutor *tutor);

typedef struct {
    uint64_t revision; /* rises whenever the page, its hints or its verdict change */
    bool debugger;     /* false when the page has no use for it, or it would give the answer away */
    bool question;     /* the page takes an answer */
    bool exercise;     /* that answer is the debugger's pattern, which `answer` alone hands in */
    bool solved;       /* the question is passed, and no wrong answer has followed */
    size_t page;       /* from 0 */
    const char *view;  /* the view that the text talks about, such as "bytecode"; or NULL */
} TutorState;

TutorState tutor_state(const Tutor *tutor);

#endif
