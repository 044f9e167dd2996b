/* Independent pieces of work, spread over every core. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* Set `count`, `run`, `data` and perhaps `report`, and zero the rest. */
typedef struct Parallel {
    size_t count;
    void (*run)(struct Parallel *work, size_t index); /* on any thread, started in rising order */
    /* On the caller's thread alone, several times a second while the work lasts; false stops it. */
    bool (*report)(struct Parallel *work);
    void *data;

    atomic_size_t started, finished;
    atomic_bool stopped; /* no more pieces start; a long one should look at it */
} Parallel;

/* Returns when no piece is running, and whether all have run. */
bool parallel_run(Parallel *work);

#endif
