/* The lines of inquiry. Each adds what it finds to the Why. */
#ifndef WHY_INQUIRIES_H
#define WHY_INQUIRIES_H

#include "src/features/why/trial.h"

void inquire_into_wishes(Why *why);

/* In any outcome: whether other flavors answer otherwise. Returns whether a close one does. */
bool inquire_into_flavors(Why *why);
/* Whether the search explodes. */
void inquire_into_cost(Why *why);

/* With no match, or a bad pattern: the slips up to that grade whose cure makes the subject match.
 * Each returns whether it found one. */
bool inquire_into_slips(Why *why, Grade grade);
bool inquire_into_subject(Why *why);
/* With a match: slips that change it. With a template: slips in that. */
void inquire_into_notation(Why *why);

/* How a match came about: by its repeats, its alternatives, its ends and its characters. */
void inquire_into_repeats(Why *why, const Path *path);
void inquire_into_stack(Why *why, const Path *path);
void inquire_into_alternatives(Why *why, const Path *path);
void inquire_into_extent(Why *why, const Path *path);
void inquire_into_characters(Why *why, const Path *path);
/* What all the matches, a replacement or a split make of them. */
void inquire_into_call(Why *why);

#endif
