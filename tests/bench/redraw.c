/* How long the full-screen debugger takes to answer a key: from the key's write to a
 * pseudo-terminal until the new screen has arrived there. The goal is 16 ms. */
#include <locale.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "src/commands/command.h"
#include "ui/tui/tui.h"

#define RIGHT "\033OC"
#define LEFT "\033OD"

enum {
    PRESSES = 11,
    BIG_SUBJECT = 10 * 1000 * 1000,
    SHORT_REST = 30, /* milliseconds of silence after which the screen is taken to be at rest */
    LONG_REST = 200, /* the same where a recording or a report goes on behind it */
    PATIENCE = 20000,
};

typedef struct {
    const char *name;
    const char *pattern;
    const char *piece; /* the subject is this, repeated, and then `ending` */
    size_t length;
    const char *ending;
    const char *middle; /* a command that goes deep into the trace */
} Match;

typedef struct {
    const char *name;
    const char *first;   /* keys that are not measured */
    const char *keys[2]; /* pressed in turn */
    int rest;
} Use;

static const Match MATCHES[] = {
    {"10 MB of lines", "(\\w+)@(\\w+)\\.org", "Some words on a line, and a few more of them.\n",
     BIG_SUBJECT, "me@example.org\n", ":goto 5000000\r"},
    {"10 MB in one line", "(\\w+)@(\\w+)\\.org", "some words ", BIG_SUBJECT, "me@example.org",
     ":goto 5000000\r"},
    {"10^16 steps", "^(a+)+$", "a", 52, "!", ":goto 10000000000000000\r"},
};

static const Use USES[] = {
    {"step forward", "", {RIGHT, RIGHT}, SHORT_REST},
    {"step back", "", {LEFT, LEFT}, SHORT_REST},
    {"step with the tree shown", "\t\t", {RIGHT, RIGHT}, SHORT_REST},
    {"next pane and back", "", {"\t", "\033[Z"}, SHORT_REST},
    {"type in the pattern", "p", {"x", "\177"}, LONG_REST},
    {"type in the subject", "\rs", {"x", "\177"}, LONG_REST},
};

static const struct winsize SIZES[] = {{.ws_row = 24, .ws_col = 80}, {.ws_row = 60, .ws_col = 200}};

static double now_in_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static _Noreturn void run_debugger(const Match *match)
{
    setenv("TERM", "xterm-256color", 1);
    setenv("XDG_STATE_HOME", "/dev/null", 1);
    setlocale(LC_ALL, "C.UTF-8");
    Buffer subject = {0};
    while (subject.length < match->length)
        buffer_add_string(&subject, match->piece);
    buffer_add_string(&subject, match->ending);
    Debugger *debugger = debugger_new();
    debugger_set_pattern(debugger, rx_text(match->pattern));
    debugger_adopt_subject(debugger, &subject);
    debugger_record(debugger, RX_TO_THE_END);
    _exit(!tui_run(debugger, &(Console){0}));
}

/* Reads until nothing has come for `rest` milliseconds. */
static void read_until_quiet(int terminal, int first_wait, int rest)
{
    static char bytes[1 << 16];
    struct pollfd output = {.fd = terminal, .events = POLLIN};
    for (int wait = first_wait; poll(&output, 1, wait) > 0; wait = rest) {
        if (read(terminal, bytes, sizeof bytes) <= 0) {
            fputs("redraw: the debugger has ended\n", stderr);
            exit(1);
        }
    }
}

static void press(int terminal, const char *keys)
{
    if (write(terminal, keys, strlen(keys)) < 0)
        exit(1);
}

static int compare_times(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static void measure(int terminal, const Use *use)
{
    double times[PRESSES];
    press(terminal, use->first);
    read_until_quiet(terminal, LONG_REST, LONG_REST);
    for (int i = 0; i < PRESSES; i++) {
        double start = now_in_milliseconds();
        press(terminal, use->keys[i % 2]);
        read_until_quiet(terminal, PATIENCE, 0);
        times[i] = now_in_milliseconds() - start;
        /* Typing goes on while the last change is still being recorded, as it does for a person. */
        for (double end = start + use->rest; now_in_milliseconds() < end;)
            read_until_quiet(terminal, SHORT_REST, 0);
    }
    qsort(times, PRESSES, sizeof *times, compare_times);
    printf("  %-26s median %6.2f ms   worst %6.2f ms\n", use->name, times[PRESSES / 2],
           times[PRESSES - 1]);
}

static void measure_match(const Match *match, const struct winsize *size)
{
    printf("%s, %dx%d\n", match->name, size->ws_col, size->ws_row);
    fflush(stdout);
    int terminal;
    pid_t child = forkpty(&terminal, NULL, NULL, size);
    if (child < 0) {
        perror("redraw: forkpty");
        exit(1);
    }
    if (child == 0)
        run_debugger(match);
    read_until_quiet(terminal, PATIENCE, LONG_REST);
    press(terminal, match->middle);
    for (size_t i = 0; i < RX_COUNT_OF(USES); i++)
        measure(terminal, &USES[i]);
    close(terminal);
    waitpid(child, NULL, 0);
}

int main(void)
{
    for (size_t i = 0; i < RX_COUNT_OF(MATCHES); i++)
        for (size_t j = 0; j < RX_COUNT_OF(SIZES); j++)
            measure_match(&MATCHES[i], &SIZES[j]);
    return 0;
}
