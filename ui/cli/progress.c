#include "ui/cli/progress.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "src/base/clock.h"
#include "src/page/say.h"

#define QUIET_MILLISECONDS 500
#define REDRAW_MILLISECONDS 100

static volatile sig_atomic_t interrupted, keeps_session, is_catching;

static struct {
    bool is_wanted, is_shown;
    int64_t next_draw;
} line;

static void end_program(void)
{
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
}

/* Work that does not poll, such as waiting for input, never sees the flag. */
static void on_alarm(int number)
{
    (void)number;
    end_program();
}

static void on_interrupt(int number)
{
    (void)number;
    if (!keeps_session && interrupted)
        end_program();
    if (!keeps_session)
        alarm(1);
    interrupted = true;
}

static void catch_interrupts(void)
{
    struct sigaction before;
    if (is_catching || (sigaction(SIGINT, NULL, &before) == 0 && before.sa_handler == SIG_IGN))
        return;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESTART},
              NULL);
    signal(SIGALRM, on_alarm);
    is_catching = true;
}

static void erase(void)
{
    if (line.is_shown)
        fputs("\r\033[K", stderr);
    line.is_shown = false;
    line.next_draw = clock_milliseconds() + QUIET_MILLISECONDS;
}

static void draw(const Console *console, uint64_t executed)
{
    char words[sizeof console->progress + 32];
    if (console->progress[0])
        snprintf(words, sizeof words, "%s; Ctrl-C stops", console->progress);
    else
        snprintf(words, sizeof words, "%s steps so far; Ctrl-C stops",
                 number_text((RxCount)executed).text);
    /* A line that wrapped could not be erased. */
    fprintf(stderr, "\r%.*s\033[K", (int)(console->columns ? console->columns : 80) - 1, words);
    line.is_shown = true;
    line.next_draw = clock_milliseconds() + REDRAW_MILLISECONDS;
}

static bool poll(uint64_t executed, void *data)
{
    const Console *console = data;
    if (interrupted) {
        alarm(0);
        return false;
    }
    if (line.is_wanted && (executed > 0 || console->progress[0]) &&
        clock_milliseconds() >= line.next_draw)
        draw(console, executed);
    return true;
}

void progress_begin(Debugger *debugger, Console *console)
{
    const char *terminal = getenv("TERM");
    line.is_wanted =
        console->message_outlet.is_terminal && terminal && strcmp(terminal, "dumb") != 0;
    erase();
    interrupted = false;
    catch_interrupts();
    console->before_output = erase;
    debugger->poll = poll;
    debugger->poll_data = console;
}

void progress_end(Debugger *debugger)
{
    erase();
    alarm(0);
    debugger->poll = NULL;
    if (is_catching && !keeps_session) {
        signal(SIGINT, SIG_DFL);
        is_catching = false;
    }
}

void progress_keep_session(void)
{
    keeps_session = true;
    catch_interrupts();
}

bool progress_take_interrupt(void)
{
    bool was_interrupted = interrupted;
    interrupted = false;
    return was_interrupted;
}
