/* A lesson on the screen. At an exercise the pattern's editor is the answer box, and at a
 * prediction the last row is; each opens by itself, so that the learner can type at once. */
#ifndef UI_TUI_LESSON_H
#define UI_TUI_LESSON_H

#include "ui/tui/state.h"

/* Catches up with what commands have done to the lesson. */
void lesson_follow(Tui *tui);

/* Each is false without a lesson. */
bool lesson_at_question(const Tui *tui);
bool lesson_at_open_question(const Tui *tui); /* one that is not solved yet */
bool lesson_at_exercise(const Tui *tui);
bool lesson_is_answering(const Tui *tui); /* an exercise's answer box is open */
bool lesson_names_a_pane(const Tui *tui);
/* The side pane that goes with the page. */
PaneId lesson_pane(const Tui *tui);

void lesson_open_box(Tui *tui);
/* Hands in a prediction, or with no text the pattern. The box opens again if it is wrong. */
void lesson_hand_in(Tui *tui, RxText prediction);

#endif
