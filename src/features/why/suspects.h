/* The possible causes of a failure. A suspect is a Finding with changes that have not been tried;
 * proposing one is cheap, and only those that lead to a match are reported. */
#ifndef WHY_SUSPECTS_H
#define WHY_SUSPECTS_H

#include "src/features/why/trial.h"

#define DIGITS "0123456789"

typedef RX_ARRAY(Finding) Suspects;

/* Adds it with its first change; the result lasts until the next is added. */
Finding *suspects_add(Suspects *suspects, Finding finding, Change change);
void suspect_add_change(Finding *suspect, Change change);

/* These two need no tree. */
void suspect_pasting(Why *why, Suspects *suspects);
void suspect_dialects(Why *why, Suspects *suspects);
/* The subject holds the pattern's own text. This needs no tree either. */
void suspect_whole_text(Why *why, Suspects *suspects);
void suspect_extended(Why *why, Suspects *suspects);
/* Those of suspect_extended included. */
void suspect_settings(Why *why, Suspects *suspects);
void suspect_characters(Why *why, Suspects *suspects);
void suspect_special_characters(Why *why, Suspects *suspects);
/* This needs no tree. */
void suspect_number_ranges(Why *why, Suspects *suspects);
/* Notation that is hardly ever meant as it stands, number ranges included. */
void suspect_plain_slips(Why *why, Suspects *suspects);
/* Notation that is often right, so only a longer match speaks against it. */
void suspect_possible_slips(Why *why, Suspects *suspects);

/* Reports each suspect that is enough by itself; returns whether there was one. */
bool suspects_try_each(Why *why, const Suspects *suspects);
/* Reports the first few that are enough together. */
bool suspects_try_together(Why *why, const Suspects *suspects);
/* A last resort: edits at the furthest failure that only make the pattern fit this subject. */
void suspects_try_near_misses(Why *why);

#endif
