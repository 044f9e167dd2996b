#include "src/base/buffer.h"
#include "tests/terminal/tour.h"

TestSuite(editing, .timeout = 120, .fini = pty_finish);

TestAtThreeSizes(editing, results_follow_each_key)
{
    OPEN(size, "a", "xabc");
    TOUR(AT("p", "[Pattern] editing"), AT("b", "match at 1..3"), AT("(", "never closed"),
         AT("c)", "match at 1..4", "\"c\""), AT("\t", "[Subject] editing"),
         AT(CTRL_A "yy", "match at 3..6"), AT("\r", "step 1 of", .hides = "editing"),
         AT("u", "match at 1..4"), AT("u", "match at 1..2"));
    tour_quit();
}

TestAtThreeSizes(editing, takes_several_lines)
{
    OPEN(size, "b\\nc", "a");
    TOUR(AT("sb" CTRL_O "c", "match at 1..4"), AT(UP CTRL_A "x", "match at 2..5"),
         AT(DOWN CTRL_A BACKSPACE, "xabc", "no match"), AT(ESC "\r", "match at 2..5"),
         AT(LEFT DELETE, "no match"), AT(CTRL_O PAGE_UP "1" PAGE_DOWN "2", "c2", "match at 3..6"),
         AT(CTRL_A LEFT RIGHT CTRL_D, "no match", .hides = "c2"), AT(ESC, "? help"));
    tour_quit();
}

Test(editing, marks_every_match_and_lists_their_groups)
{
    OPEN(USUAL, "-g", "(a)", "ab ab");
    TOUR(AT("pb", " ╭╮ ╭╮\n ab·ab\n 1  1", "0..2  \"ab\"  1: \"a\""));
}

Test(editing, the_heat_catches_up_when_typing_pauses)
{
    OPEN(USUAL, RUNAWAY);
    TOUR(AT("P\t\t\t", "[Heat]", "a+ at 2"), AT("p" HOME "b?", "a+ at 4", "editing"));
}

Test(editing, has_readlines_keys)
{
    OPEN(USUAL, "two", "one two");
    TOUR(AT("s" CTRL_W, "no match"), AT(CTRL_A CTRL_Y, "twoone·"), AT(ESC "f!", "twoone!"),
         AT(CTRL_V "\t", "twoone!⇥"), AT(HOME DELETE END "?", " woone!⇥·?"),
         AT("\t", "[Pattern] editing"), AT(CTRL_U CTRL_D "one", "match at 2..5"),
         AT("\r", "? help"));
    tour_quit();
}

Test(editing, puts_the_cursor_after_wide_characters)
{
    OPEN(USUAL, "x", "日本");
    pty_send("s");
    pty_expect_cursor((PtyPlace){5, 5});
    pty_send(LEFT);
    pty_expect_cursor((PtyPlace){5, 3});
    TOUR(AT("é", "日é本"));
    pty_expect_cursor((PtyPlace){5, 4});
}

Test(editing, takes_a_paste_as_text)
{
    OPEN(USUAL, "q\\n\\tz", "");
    TOUR(AT(PASTE("q"), "To paste"), AT("s" PASTE("aq\r\tz\rq"), "match at 1..5", "editing"),
         AT("\r:subject " PASTE("q\r\tz") "\r", "match at 0..4"),
         AT(":" PASTE("pattern b\rsubject aab\r") "\r", "match at 2..3"));
    tour_quit();
}

Test(editing, reaches_both_ends_of_a_very_long_line)
{
    Buffer subject = {0};
    for (int i = 0; i < 20000; i++)
        buffer_add_string(&subject, "é");
    scratch_write("subject", buffer_text(&subject));
    buffer_free(&subject);
    OPEN(USUAL, "-F", "subject", "^aé+z$");
    TOUR(AT("sa" CTRL_E "z", "match at 0..40,002"), AT(LEFT BACKSPACE, "match at 0..40,000"),
         AT(CTRL_U "aé", "match at 0..4\n"), AT(CTRL_Y, "no match"),
         AT(HOME DELETE DELETE DELETE "a", "match at 0..40,000"), AT("\r", "? help"));
    tour_quit();
}

Test(editing, loses_no_byte_of_a_binary_subject)
{
    scratch_write("subject", BYTES("a\0\xFF"
                                   "b"));
    OPEN(USUAL, "--bytes", "-F", "subject", "^xa\\0\\xFFbc$");
    TOUR(AT("sc" CTRL_A LEFT CTRL_A "x\r", "match at 0..6"));
    tour_quit();
}

TestAtThreeSizes(editing, corrects_a_bad_pattern)
{
    OPEN(size, "(ab", "ab");
    TOUR(AT("", "never closed", "Press p to correct"), AT(RIGHT END "bcn p)\r", "match at 0..2"));
    tour_quit();
}

TestAtThreeSizes(editing, sets_a_breakpoint_at_the_cursor)
{
    OPEN(size, "abc", "abc");
    TOUR(AT("p" LEFT "\033[20~", "Breakpoint set on c"), AT("\rc", "step 4 of"));
    tour_quit();
}

Test(editing, is_not_held_up_by_a_runaway_match)
{
    OPEN(USUAL, "--no-fast-forward", "--max-steps", "1000000000000", RUNAWAY);
    TOUR(AT("pb", " ^(a+)+$b"), AT(CTRL_C, "Stopped after", "editing"),
         AT(BACKSPACE BACKSPACE, "match at 0..52"), AT("\r", "? help"));
    tour_quit();
}

TestAtThreeSizes(editing, the_command_line_completes_and_remembers)
{
    OPEN(size, SINGING);
    TOUR(AT(":got\t", ":goto"), AT("7\r", "step 7 of"), AT(":subject é\r", "no match"),
         AT("u:" CTRL_R "é", "reverse-i-search", "subject é"), AT(CTRL_C, "? help"),
         AT(":" UP UP, ":goto 7"), AT(CTRL_U "s\t\t", "subjects"), AT(ESC, "? help"),
         AT(":" BACKSPACE RIGHT, "? help"), AT(":nonsense\r", "no command \"nonsense\""));
    tour_quit();
}

TestAtThreeSizes(editing, long_output_scrolls_and_gives_way_to_a_step)
{
    OPEN(size, "a{3}b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa");
    TOUR(AT(":trace\r", "─ Output", "PgDn"));
    for (int i = 0; i < 20; i++)
        pty_send(PAGE_DOWN);
    TOUR(AT("", "reject"), AT(RIGHT, "step 2 of", .hides = "─ Output"));
    tour_quit();
}

Test(editing, endless_output_is_cut_short)
{
    OPEN(USUAL, RUNAWAY);
    TOUR(AT(":trace --count 0\r", "cut short after"), AT(RIGHT, "step 2 of", .hides = "─ Output"));
    tour_quit();
}

Test(editing, a_search_survives_a_key_sequence_that_means_nothing)
{
    OPEN(USUAL, SINGING);
    TOUR(AT(":" CTRL_R CTRL_X END CTRL_U "goto 5\r", "step 5 of"));
    tour_quit();
}

Test(editing, a_long_command_scrolls_with_its_cursor)
{
    OPEN(SMALL, SINGING);
    pty_send(":subject ");
    for (int i = 0; i < 20; i++)
        pty_send("日本語");
    TOUR(AT("end", "語end", .hides = ":subject"), AT(CTRL_A, ":subject 日本語"));
    pty_expect_cursor((PtyPlace){15, 2});
}
