/* How long the full-screen debugger takes to answer a key: from the key's write to a
 * pseudo-terminal until the new screen has arrived there. The goal is 16 ms. */
#include <locale.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/command/command.h"
#include "tests/support/bench.h"
#include "ui/tui/tui.h"

#define RIGHT "\033OC"
#define DOWN "\033OB"
#define LEFT "\033OD"

enum {
    PRESSES = 11,
    BIG_SUBJECT = 10 * 1000 * 1000,
    SHORT_REST = 30, /* milliseconds between keys that are held down */
    LONG_REST = 150, /* and between those of a quick typist */
    PATIENCE = 20000,
};

typedef struct {
    const char *name;
    const char *pattern;
    const char *piece; /* the subject is this, repeated, and then `ending` */
    size_t length;
    const char *ending;
    const char *middle; /* a command that goes deep into the trace */
    bool all;
    const char *replacement; /* or NULL */
} Match;

typedef struct {
    const char *name;
    const char *first; /* keys that are not measured: once, and after each measured one */
    const char *key;
    const char *after;
    const char *echo; /* tells the screen that answers the key from those that show progress */
    int rest;
} Use;

/* 100 bytes, so that BIG_SUBJECT holds 100,000 of them. */
#define LINE_WITH_A_MATCH                                                                         \
    "Some words on a line, and then an address, me@example.org, with a few more words that come " \
    "after it\n"

static const Match MATCHES[] = {
    {"10 MB with 100,000 matches", "(\\w+)@(\\w+)\\.org", LINE_WITH_A_MATCH, BIG_SUBJECT, "",
     ":matches 50000\r", .all = true},
    {"the same, replaced", "(\\w+)@(\\w+)\\.org", LINE_WITH_A_MATCH, BIG_SUBJECT, "",
     ":matches 50000\r", true, "$2:$1"},
    {"10 MB of lines", "(\\w+)@(\\w+)\\.org", "Some words on a line, and a few more of them.\n",
     BIG_SUBJECT, "me@example.org\n", .middle = ":goto 5000000\r"},
    {"10 MB in one line", "(\\w+)@(\\w+)\\.org", "some words ", BIG_SUBJECT, "me@example.org",
     .middle = ":goto 5000000\r"},
    {"10^16 steps", "^(a+)+$", "a", 52, "!", .middle = ":goto 10000000000000000\r"},
};

static const Use USES[] = {
    {"step forward", "", RIGHT, "", "", SHORT_REST},
    {"step back", "", LEFT, "", "", SHORT_REST},
    {"next in the list of matches", "A", DOWN, "", "", SHORT_REST},
    {"step with the tree shown", "P\t\t", RIGHT, "", "", SHORT_REST},
    {"next pane", "", "\t", "\033[Z", "", SHORT_REST},
    {"type in the pattern", "AAp", "§", "\177", "§", LONG_REST},
    {"type in the subject", "\rs", "§", "\177", "§", LONG_REST},
};

static const struct winsize SIZES[] = {{.ws_row = 24, .ws_col = 80}, {.ws_row = 50, .ws_col = 200}};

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
    Settings settings = debugger->settings;
    settings.all = match->all;
    debugger_set_settings(debugger, &settings);
    if (match->replacement)
        debugger_set_replacement(debugger, rx_text(match->replacement));
    debugger_set_pattern(debugger, rx_text(match->pattern));
    debugger_adopt_subject(debugger, &subject);
    debugger_record(debugger, RX_TO_THE_END);
    _exit(!tui_run(debugger, &(Console){0}));
}

/* Returns no bytes if none come in time. */
static RxText read_output(int terminal, int milliseconds)
{
    static char bytes[1 << 16];
    struct pollfd output = {.fd = terminal, .events = POLLIN};
    if (poll(&output, 1, milliseconds) <= 0)
        return (RxText){bytes, 0};
    ssize_t length = read(terminal, bytes, sizeof bytes);
    if (length <= 0) {
        fputs("redraw: the debugger has ended\n", stderr);
        exit(1);
    }
    return (RxText){bytes, (size_t)length};
}

static void read_until_quiet(int terminal, int milliseconds)
{
    while (read_output(terminal, milliseconds).length > 0)
        continue;
}

static void read_answer(int terminal, const char *echo)
{
    Buffer answer = {0};
    do {
        RxText bytes = read_output(terminal, PATIENCE);
        if (bytes.length == 0) {
            fputs("redraw: a key has had no answer\n", stderr);
            exit(1);
        }
        buffer_add(&answer, bytes);
    } while (!strstr(answer.data, echo));
    buffer_free(&answer);
    read_until_quiet(terminal, 0);
}

/* Keys go on while the last change is still being recorded, as they do for a person. */
static void rest(int terminal, int milliseconds)
{
    for (double end = bench_clock_ms() + milliseconds; bench_clock_ms() < end;)
        read_output(terminal, SHORT_REST);
}

static void press(int terminal, const char *keys)
{
    if (write(terminal, keys, strlen(keys)) < 0)
        exit(1);
}

static void measure(int terminal, const Use *use)
{
    double times[PRESSES];
    press(terminal, use->first);
    read_until_quiet(terminal, 2 * LONG_REST);
    for (int i = 0; i < PRESSES; i++) {
        double start = bench_clock_ms();
        press(terminal, use->key);
        read_answer(terminal, use->echo);
        times[i] = bench_clock_ms() - start;
        rest(terminal, use->rest);
        press(terminal, use->after);
        rest(terminal, use->rest);
    }
    bench_sort(times, PRESSES);
    printf("  %-28s median %6.2f ms   worst %6.2f ms\n", use->name, times[PRESSES / 2],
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
    read_answer(terminal, "help");
    press(terminal, match->middle);
    for (size_t i = 0; i < RX_COUNT_OF(USES); i++)
        if (match->all || strcmp(USES[i].key, DOWN) != 0)
            measure(terminal, &USES[i]);
    close(terminal);
    waitpid(child, NULL, 0);
}

/* An argument picks the matches whose names hold it. */
int main(int count, char **arguments)
{
    for (size_t i = 0; i < RX_COUNT_OF(MATCHES); i++)
        for (size_t j = 0; j < RX_COUNT_OF(SIZES); j++)
            if (count < 2 || strstr(MATCHES[i].name, arguments[1]))
                measure_match(&MATCHES[i], &SIZES[j]);
    return 0;
}
