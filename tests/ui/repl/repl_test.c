#include <criterion/criterion.h>
#include <signal.h>

#include "tests/support/pty.h"

TestSuite(repl, .timeout = 120, .fini = pty_finish);

static void start(void)
{
    pty_start((PtySetup){.arguments = ARGUMENTS("--max-steps", "1e18"), .size = {100, 60}});
    pty_expect("(rxdbg)");
}

Test(repl, the_greeting_leads_to_a_first_trace)
{
    start();
    pty_expect("pattern (\\w+)ing");
    pty_send("pattern (\\w+)ing\rsubject singing\rtrace\r");
    pty_expect("group 1 captures \"sing\"");
    /* Between two prompts the terminal itself would take a Ctrl-D. */
    pty_expect("3 backtracks\n(rxdbg)");
    pty_send(CTRL_D);
    cr_expect_eq(pty_wait_for_exit(), 0);
}

Test(repl, enter_repeats_the_last_step)
{
    start();
    pty_send("/abcdefg/\rsubject abcdefg\rstep 2\rcaptures\r\r");
    pty_expect("step 5 of 9");
}

Test(repl, a_bad_pattern_comes_back_to_be_corrected)
{
    start();
    pty_send("subject ab\rpattern (ab\r");
    pty_expect("error");
    pty_send(")\r");
    pty_expect("(rxdbg) pattern (ab)\n");
    pty_expect("0..2");
}

Test(repl, tab_completes_commands_and_arguments)
{
    start();
    pty_send("set flav\tpe\t\r"
             "byt\t");
    pty_expect("set flavor perl");
    pty_expect("(rxdbg) bytecode");
}

Test(repl, a_paste_is_a_text_after_a_command_and_else_a_list_of_commands)
{
    start();
    pty_send(PASTE("pattern \\R\rsubject x\rexpect nomatch\r") "\r");
    pty_expect("\nok\n");
    pty_send("subject " PASTE("one\rnext\rstep") "\rmatch -c\r");
    pty_expect("match -c\n2\n");
}

Test(repl, control_c_stops_a_run_and_leaves_it_to_be_browsed)
{
    start();
    pty_send("set fast-forward off\r/^(a+)+$/\rsubject "
             "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\r");
    pty_expect("unfinished");
    pty_send("continue\r");
    pty_expect("Ctrl-C stops");
    pty_send(CTRL_C);
    pty_expect("Interrupted");
    pty_send("goto 5\r");
    pty_expect("step 5 of");
    pty_send("half a line");
    pty_expect("half a line");
    pty_send(CTRL_C);
    pty_expect("\n(rxdbg)\n");
    pty_send("quit\r");
    cr_expect_eq(pty_wait_for_exit(), 0);
}

Test(repl, control_c_right_after_a_key_empties_the_line)
{
    start();
    for (int round = 0; round < 50; round++) {
        pty_send("x");
        pty_expect("(rxdbg) x\n\n");
        pty_send(CTRL_C);
        pty_expect("\n(rxdbg)\n\n");
    }
}

Test(repl, control_c_leaves_a_search_of_the_history)
{
    start();
    pty_send("pattern abc\r" CTRL_R "patt");
    pty_expect("`patt': pattern abc");
    pty_send(CTRL_C);
    pty_expect("\n(rxdbg)\n\n");
    pty_send("subject xabc\r");
    pty_expect("match at 1..4");
}

Test(repl, a_lost_terminal_ends_the_prompt)
{
    start();
    pty_hang_up();
    cr_expect_eq(pty_wait_for_exit(), 128 + SIGHUP);
}

Test(repl, the_history_outlives_the_program)
{
    pty_start(
        (PtySetup){.shell = true, .arguments = ARGUMENTS("-c", "$RXDBG; echo again; $RXDBG")});
    pty_expect("(rxdbg)");
    pty_send("pattern kept\r");
    pty_expect("kept\n(rxdbg)");
    pty_send(CTRL_D);
    pty_expect("again\nrxdbg");
    pty_send(UP " on");
    pty_expect("(rxdbg) pattern kept on");
}

Test(repl, a_state_folder_that_cannot_be_made_costs_only_the_history)
{
    pty_start((PtySetup){.arguments = ARGUMENTS("-i"),
                         .environment = ARGUMENTS("XDG_STATE_HOME=/dev/null/state")});
    pty_expect("(rxdbg)");
    pty_send("/a*/\rexpect match\r");
    pty_expect("The history will not be kept");
    pty_expect("\nok\n");
}

Test(repl, the_full_screen_hands_its_step_back)
{
    start();
    pty_send("/abc/\rsubject abc\rtui\r");
    pty_expect("step 1 of 5");
    pty_send(RIGHT RIGHT);
    pty_expect("step 3 of 5");
    pty_send("q");
    pty_expect("(rxdbg) tui");
    pty_send("step\r");
    pty_expect("step 4 of 5");
}

Test(repl, a_bare_pattern_is_offered_back)
{
    start();
    pty_send("\\d+\r");
    pty_expect("(rxdbg) pattern \\d+");
}

Test(repl, a_pasted_entry_is_whole_in_the_next_run)
{
    pty_start(
        (PtySetup){.arguments = ARGUMENTS("-c", "$RXDBG; echo again; $RXDBG"), .shell = true});
    pty_expect("(rxdbg)");
    pty_send("subject " PASTE("a\n\n#42\nb") "\rquit\r");
    pty_expect("again\nrxdbg");
    pty_expect("or help.\n(rxdbg)\n");
    pty_send("pattern ^a\\n\\n#42\\nb$\r" UP UP UP "\r");
    pty_expect("0..8");
}

Test(repl, a_new_line_starts_in_insert_mode)
{
    scratch_write("vi", BYTES("set editing-mode vi\n"));
    pty_start((PtySetup){.environment = ARGUMENTS("INPUTRC=vi")});
    pty_expect("(rxdbg)");
    pty_send("abc" ESC "x");
    pty_expect("(rxdbg) ab\n");
    pty_send(CTRL_C);
    pty_expect("\n(rxdbg)\n");
    pty_send("pattern b");
    pty_expect("(rxdbg) pattern b");
}

Test(repl, a_person_may_have_a_flavor_of_their_own)
{
    pty_start((PtySetup){.environment = ARGUMENTS("RXDBG_FLAVOR=perl")});
    pty_expect("(rxdbg)");
    pty_send("set flavor pcre1\rreset\rpattern a\rsubject b\rundo\r");
    pty_expect("(perl");
}
