/* Waiting for a key or a signal. */
#ifndef UI_LINE_WAITING_H
#define UI_LINE_WAITING_H

#include <signal.h>

typedef enum {
    WAIT_INPUT, /* a read will not block, though it may find the end */
    WAIT_TIMEOUT,
    WAIT_SIGNAL,
    WAIT_FAILED,
} WaitResult;

/* `mask` is the signal mask for the time of the wait. Negative milliseconds are for ever. */
WaitResult wait_for_input(int fd, int milliseconds, const sigset_t *mask);

#endif
