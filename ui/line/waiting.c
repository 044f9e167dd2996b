#include "ui/line/waiting.h"

#include <errno.h>
#include <stddef.h>
#include <sys/select.h>

/* Not ppoll: macOS lacks it, and its poll does not work on terminals. */
WaitResult wait_for_input(int fd, int milliseconds, const sigset_t *mask)
{
    if (fd >= FD_SETSIZE)
        return WAIT_FAILED;
    fd_set wanted;
    FD_ZERO(&wanted);
    FD_SET((unsigned)fd, &wanted);
    struct timespec limit = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    int ready = pselect(fd + 1, &wanted, NULL, NULL, milliseconds < 0 ? NULL : &limit, mask);
    if (ready < 0)
        return errno == EINTR ? WAIT_SIGNAL : WAIT_FAILED;
    return ready > 0 ? WAIT_INPUT : WAIT_TIMEOUT;
}
