/* The lines of inquiry. Each adds what it finds to the Why. */
#ifndef WHY_INQUIRIES_H
#define WHY_INQUIRIES_H

#include "src/debugger/path.h"
#include "src/features/why/trial.h"

/* In any outcome: whether other flavors answer otherwise. Returns whether one does. */
bool inquire_into_flavors(Why *why);
/* Whether the search explodes. */
void inquire_into_cost(Why *why);
/* A lookbehind that the flavor cannot measure. */
bool inquire_into_lookbehind(Why *why);

/* How a match came about: by its repeats, its alternatives, its ends and its characters. */
void inquire_into_repeats(Why *why, const Path *path);
void inquire_into_stack(Why *why, const Path *path);
void inquire_into_alternatives(Why *why, const Path *path);
void inquire_into_extent(Why *why, const Path *path);
void inquire_into_characters(Why *why, const Path *path);

#endif
