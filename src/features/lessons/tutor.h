/* A lesson in progress: the page that the learner is on, and what they have done there. It knows
 * no terminal; tutor_view.h draws it. Read the fields, and change them through the functions. */
#ifndef LESSONS_TUTOR_H
#define LESSONS_TUTOR_H

#include "src/features/lessons/answers.h"
#include "src/features/lessons/block_view.h"
#include "src/features/lessons/pointer.h"

/* What happened last on this page. */
typedef enum {
    NEWS_NONE,
    NEWS_HINT,
    NEWS_NO_MORE_HINTS,
    NEWS_VERDICT,
    NEWS_SOLUTION,
} News;

typedef struct Tutor {
    Lesson *lesson;
    Debugger *debugger;
    Answers answers;
    char *answers_file; /* rewritten after every change; or NULL */
    char *next_lesson;  /* the name of the one that follows in the course; or NULL */
    size_t page;
    uint64_t revision;

    News news;
    Buffer draft; /* the last answer on this page */
    bool judged;  /* `verdict` and `pointer` are those for the draft */
    Verdict verdict;
    Pointer pointer;
    Buffer solution; /* empty until it is asked for */

    Buffer *sketches; /* by page, the pattern that was in the debugger when the learner left it */

    Buffer trouble; /* what could not be saved; whoever reports it clears it */
    bool progress_failed;
} Tutor;

/* Takes over the lesson, and opens it where the learner left off. */
Tutor *tutor_open(Lesson *lesson, Debugger *debugger, bool restart);
/* Accepts NULL. */
void tutor_close(Tutor *tutor);

/* The current page's block, and the learner's answer if it is a question; else NULL. */
const Block *tutor_block(const Tutor *tutor);
Answer *tutor_current_answer(const Tutor *tutor);
Answer *tutor_answer_on(const Tutor *tutor, size_t page);

/* How the debugger's pattern fares on the page's examples; false without either. */
bool tutor_score(const Tutor *tutor, Scorecard *card);
/* Whether the learner has earned the sight of the match that the page asks them to predict. */
bool tutor_shows_prediction(const Tutor *tutor);

void tutor_turn_to(Tutor *tutor, size_t page);
/* These three need a page with a question. */
void tutor_answer(Tutor *tutor, RxText text);
void tutor_hint(Tutor *tutor);
/* False if the exercise has no model answer. */
bool tutor_reveal_solution(Tutor *tutor);

/* Writes the answers to this file, now and after every change; `learner` may be NULL. A file that
 * is there must hold this learner's answers to this lesson, which are kept unless bettered. On
 * failure `trouble` says why. */
bool tutor_keep_answers(Tutor *tutor, const char *file, const char *learner, InputFormat format);

#endif
