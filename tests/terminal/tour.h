/* Terminal tests as lists of keys, each with what must then be on the screen. */
#ifndef TESTS_TERMINAL_TOUR_H
#define TESTS_TERMINAL_TOUR_H

#include <criterion/criterion.h>

#include "engine/base/array.h"
#include "tests/support/pty.h"

/* `shows` is something new, so that it proves that the keys have been taken. */
typedef struct {
    const char *keys, *shows;
    const char *also, *hides; /* or NULL */
} Stop;

#define AT(pressed, ...)                        \
    {                                           \
        .keys = (pressed), .shows = __VA_ARGS__ \
    }
#define TOUR(...) tour_take((const Stop[]){__VA_ARGS__, {0}})

/* Starts the full-screen debugger and waits for its first screen. */
#define OPEN(screen, ...) \
    tour_open((PtySetup){.arguments = ARGUMENTS("debug", __VA_ARGS__), .size = (screen)})
/* Its 18 steps back out of a greedy run three times. */
#define SINGING "(\\w+)(?i)ing\\b", "singING on"
/* Without fast-forward it would run for years. */
#define RUNAWAY "^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"

#define SMALL ((PtySize){60, 16})
#define USUAL ((PtySize){80, 24})
#define LARGE ((PtySize){200, 50})

/* Three tests with one body, which is given `size`. */
#define TestAtThreeSizes(suite, name) \
    static void name(PtySize size);   \
    Test(suite, name##_at_60x16)      \
    {                                 \
        name(SMALL);                  \
    }                                 \
    Test(suite, name##_at_80x24)      \
    {                                 \
        name(USUAL);                  \
    }                                 \
    Test(suite, name##_at_200x50)     \
    {                                 \
        name(LARGE);                  \
    }                                 \
    static void name(PtySize size)

void tour_open(PtySetup setup);
void tour_take(const Stop *stops);
/* Leaves with q, which also shows that the sanitizers had nothing to report. */
void tour_quit(void);

#endif
