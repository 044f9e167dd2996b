/* A class's wrong answers, grouped by what has to change in them. */
#ifndef LESSONS_MISTAKES_H
#define LESSONS_MISTAKES_H

#include "src/features/lessons/grading.h"

/* The answers to one question that have one kind of pointer, or none. */
typedef struct {
    const Mark **marks; /* the commonest first */
    size_t count, learners;
    bool is_alone; /* its question has no other */
} Mistake;

typedef struct {
    Mistake *items; /* by question; then the commonest first, and the one without a pointer last */
    size_t count;
    const Mark **marks;
} Mistakes;

Mistakes mistakes_of(const Grading *grading);
void mistakes_free(Mistakes *mistakes);

#endif
