#include "tests/terminal/tour.h"

void tour_open(PtySetup setup)
{
    pty_start(setup);
    pty_expect(" help  ");
}

void tour_take(const Stop *stops)
{
    for (const Stop *stop = stops; stop->keys; stop++) {
        pty_send(stop->keys);
        pty_expect(stop->shows);
        if (stop->also)
            pty_expect(stop->also);
        if (stop->hides)
            pty_expect_gone(stop->hides);
    }
}

void tour_quit(void)
{
    pty_send("q");
    cr_assert_eq(pty_wait_for_exit(), 0, "%s", pty_screen());
    pty_expect_restored();
}
