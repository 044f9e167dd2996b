#include "ui/tui/signals.h"

#include <poll.h>
#include <signal.h>
#include <stddef.h>

#include "engine/base/array.h"
#include "ui/line/waiting.h"

static const int CAUGHT[] = {SIGINT, SIGTSTP, SIGCONT, SIGWINCH, SIGTERM, SIGHUP, SIGQUIT};

static struct sigaction earlier[RX_COUNT_OF(CAUGHT)];
static volatile sig_atomic_t arrived[NSIG];

static void take_note(int number)
{
    arrived[number] = 1;
}

void signals_catch(void)
{
    struct sigaction action = {.sa_handler = take_note, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < RX_COUNT_OF(CAUGHT); i++) {
        arrived[CAUGHT[i]] = 0;
        sigaction(CAUGHT[i], &action, &earlier[i]);
    }
}

static int fatal_signal(void)
{
    return arrived[SIGTERM] ? SIGTERM : arrived[SIGHUP] ? SIGHUP : arrived[SIGQUIT] ? SIGQUIT : 0;
}

void signals_release(void)
{
    for (size_t i = 0; i < RX_COUNT_OF(CAUGHT); i++)
        sigaction(CAUGHT[i], &earlier[i], NULL);
    if (signals_fatal())
        raise(fatal_signal());
}

bool signals_take(int number)
{
    if (!arrived[number])
        return false;
    arrived[number] = 0;
    return true;
}

bool signals_fatal(void)
{
    return fatal_signal() != 0;
}

int signals_wait(int fd, int milliseconds)
{
    /* Blocked between the look at the notes and the wait, so that none can slip in between. */
    sigset_t caught, usual;
    sigemptyset(&caught);
    for (size_t i = 0; i < RX_COUNT_OF(CAUGHT); i++)
        sigaddset(&caught, CAUGHT[i]);
    sigprocmask(SIG_BLOCK, &caught, &usual);
    for (size_t i = 0; i < RX_COUNT_OF(CAUGHT); i++)
        if (arrived[CAUGHT[i]])
            milliseconds = 0;

    WaitResult result = wait_for_input(fd, milliseconds, &usual);
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return result == WAIT_INPUT ? POLLIN : result == WAIT_FAILED ? POLLERR : 0;
}

void signals_suspend(void)
{
    struct sigaction stop = {.sa_handler = SIG_DFL}, ours;
    sigaction(SIGTSTP, &stop, &ours);
    raise(SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
}
