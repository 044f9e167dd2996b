/* How the screen starts, is interrupted and ends. */
#include <signal.h>

#include "tests/terminal/tour.h"

#define ENDLESS "--no-fast-forward", "--max-steps", "1000000000000", RUNAWAY

TestSuite(process, .timeout = 120, .fini = pty_finish);

static void run_in_shell(const char *script)
{
    pty_start((PtySetup){.arguments = ARGUMENTS("-c", script), .shell = true});
}

Test(process, ctrl_c_leaves_when_nothing_is_running)
{
    OPEN(USUAL, SINGING);
    pty_send(CTRL_C);
    cr_expect_eq(pty_wait_for_exit(), 0);
    pty_expect_restored();
}

Test(process, sigterm_restores_the_terminal_also_in_the_middle_of_work)
{
    OPEN(USUAL, ENDLESS);
    TOUR(AT(END, "Working"));
    pty_signal(SIGTERM);
    cr_expect_eq(pty_wait_for_exit(), 128 + SIGTERM);
    pty_expect_restored();
}

Test(process, ctrl_z_gives_the_terminal_back_until_fg)
{
    run_in_shell("set -m; $RXDBG debug abc abc; echo suspended; read line; fg");
    TOUR(AT("", "? help"), AT("pd", "no match"), AT(CTRL_Z, "suspended"));
    pty_expect_restored();
    pty_resize((PtySize){100, 30});
    pty_send("\n");
    pty_expect_at((PtyPlace){28, 0}, " Enter done");
    TOUR(AT(LEFT DELETE "\r", "match at 0..3", "? help"));
    pty_click((PtyPlace){2, 1});
    pty_expect("Breakpoint set on a");
    tour_quit();
}

Test(process, ctrl_l_repairs_what_another_program_wrote)
{
    run_in_shell("mkfifo go; (read line <go; echo intruder) & $RXDBG debug abc abc");
    pty_expect("? help");
    scratch_write("go", BYTES("\n"));
    TOUR(AT("", "intruder"), AT("\f", " rxdbg  pcre2", .hides = "intruder"));
    tour_quit();
}

Test(process, a_changed_pattern_is_left_on_the_terminal)
{
    OPEN(USUAL, "-x", "a", "ab");
    TOUR(AT("p" CTRL_O "b+", "match at 0..2"));
    pty_signal(SIGTERM);
    pty_expect("extended):\na\nb+\n");
}

Test(process, a_lost_terminal_ends_it)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("p", "editing"));
    pty_hang_up();
    int status = pty_wait_for_exit();
    cr_expect(status == 0 || status == 128 + SIGHUP, "status %d", status);
}

Test(process, a_lost_terminal_ends_it_also_without_a_signal)
{
    run_in_shell("trap '' HUP; $RXDBG debug abc abc");
    pty_expect("? help");
    pty_hang_up();
    cr_expect_eq(pty_wait_for_exit(), 0);
}

static void expect_refusal(const char *variable, const char *message)
{
    /* ncurses keeps a block of its own when it does not find the terminal's description. */
    const char *const *environment = ARGUMENTS(variable, "ASAN_OPTIONS=detect_leaks=0");
    pty_start((PtySetup){.arguments = ARGUMENTS(SINGING), .environment = environment});
    cr_expect_eq(pty_wait_for_exit(), 2);
    pty_expect(message);
    pty_expect_restored();
}

Test(process, an_unknown_terminal_type_is_refused)
{
    expect_refusal("TERM=no-such-thing", "\"no-such-thing\" is unknown");
}

Test(process, a_dumb_terminal_is_refused)
{
    expect_refusal("TERM=dumb", "cannot move the cursor");
}

Test(process, keys_come_from_the_terminal_when_the_subject_is_piped)
{
    run_in_shell("printf xab | $RXDBG -F - ab");
    TOUR(AT("", "match at 1..3", "? help"), AT(RIGHT, "step 2 of"), AT(":goto 3\r", "step 3 of"));
    tour_quit();
}

TestAtThreeSizes(process, a_runaway_match_can_be_stopped_and_browsed)
{
    OPEN(size, ENDLESS);
    TOUR(AT(RIGHT, "step 2 of", "Still recording"), AT(CTRL_C, "Stopped after", "stopped"),
         AT(END, "R goes on", .hides = "step 2 of"), AT(HOME "R", "Still recording"),
         AT("c", "Working"), AT(CTRL_C, "Stopped after"), AT(HOME "R:goto end\r", "Working"),
         AT(ESC, "Stopped after"));
    tour_quit();
}

Test(process, a_match_that_runs_out_of_budget_can_be_browsed)
{
    OPEN(USUAL, "--no-fast-forward", "--max-steps", "5000", RUNAWAY);
    TOUR(AT("c", "gave up"), AT("g100\r", "step 100 of"));
    tour_quit();
}

Test(process, any_step_of_an_astronomical_trace_is_at_hand)
{
    OPEN(USUAL, RUNAWAY);
    TOUR(AT("", "[Check]"), AT("g10000000000000000\r" LEFT, "step 9,999,999,999,999,999 of"),
         AT(END, "reject"));
    tour_quit();
}

Test(process, the_repl_opens_the_screen_and_goes_on_after_it)
{
    pty_start((PtySetup){0});
    TOUR(AT("", "(rxdbg)"), AT("subject xab\rtui\r", "Press p to type a pattern"),
         AT("pab\r:goto 3\r", "step 3 of"), AT("q", "\nab\n(rxdbg)"), AT("mat\t\r", "1..3"),
         AT("tui\r", "step 3 of", "? help"), AT(":" UP UP, ":match"),
         AT(CTRL_U "quit\r", "(rxdbg) tui\n(rxdbg)\n"));
    pty_expect_gone("? help");
    pty_send("quit\r");
    cr_expect_eq(pty_wait_for_exit(), 0, "%s", pty_screen());
    pty_expect_restored();
}
