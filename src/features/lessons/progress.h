/* What the learner has done, as a log of JSON lines in the state folder. Each event is appended in
 * one write and nothing is ever rewritten, so a crash loses at most the event being written, and
 * any number of programs can share the log. */
#ifndef LESSONS_PROGRESS_H
#define LESSONS_PROGRESS_H

#include <jansson.h>

#include "src/features/lessons/answers.h"

/* Every event that can be read, oldest first; a missing or damaged log is no error. */
json_t *progress_load(void);
/* Replays the lesson's events into new `answers`, and returns the index of the page last shown. */
size_t progress_replay(const json_t *events, Answers *answers);

/* Each returns false and fills `error` when the log cannot be written. */
bool progress_note_page(const Lesson *lesson, size_t index, RxError *error);
bool progress_note_answer(const Lesson *lesson, const Block *question, RxText text, bool passed,
                          RxError *error);
bool progress_note_hints(const Lesson *lesson, const Block *question, uint64_t count,
                         RxError *error);
bool progress_note_solution(const Lesson *lesson, const Block *question, RxError *error);
bool progress_note_restart(const Lesson *lesson, RxError *error);

#endif
