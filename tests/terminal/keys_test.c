#include "tests/terminal/tour.h"

TestSuite(keys, .timeout = 120, .fini = pty_finish);

TestAtThreeSizes(keys, move_through_the_match)
{
    OPEN(size, SINGING);
    TOUR(AT("", "step 1 of 18   match at 0..7"), AT(RIGHT, "step 2 of", "group 1 opens"),
         AT("n", "step 4 of"), AT("N", "step 2 of"), AT(RIGHT "f", "step 4 of"),
         AT(LEFT, "step 3 of"), AT(DOWN DOWN, "step 5 of"), AT(UP, "step 4 of"),
         AT("t", "step 6 of", "gives back \"G\""), AT("t", "step 9 of"), AT("T", "step 6 of"),
         AT("x", "step 8 of"), AT("X", "step 5 of"), AT(END, "step 18 of"),
         AT(RIGHT, "This is the last step"), AT(HOME, "step 1 of"), AT("g14\r", "step 14 of"),
         AT("c", "step 18 of"), AT("C", "step 1 of"));
    tour_quit();
}

TestAtThreeSizes(keys, jump_to_start_positions_and_matches)
{
    OPEN(size, "-g", "ab", "xxabab");
    TOUR(AT(">", "step 3 of"), AT(">", "step 5 of"), AT("<", "step 3 of"), AT("m", "step 8 of"),
         AT("m", "step 12 of"), AT("M", "step 8 of"), AT("M", "There is no earlier match"));
    tour_quit();
}

TestAtThreeSizes(keys, set_breakpoints_and_watches)
{
    OPEN(size, SINGING);
    TOUR(AT("g5\rb", "Breakpoint set on i", "●"), AT("c", "step 8 of"), AT("C", "step 5 of"),
         AT("b", "Breakpoint cleared on i", .hides = "●"), AT("k", "set on every backtrack"),
         AT("c", "step 6 of"), AT("k", "cleared on every backtrack"),
         AT("g14\rB", "set at 4 in the subject"), AT("L", "[Breaks]", "subject 4"),
         AT("D\r", "no breakpoints"), AT("W1\r" HOME "c", "step 4 of", "group 1 changed"),
         AT("D\rKbacktrack if step > 10\rc", "step 12 of"), AT("H1\r", "Output", "\"singIN\""));
    tour_quit();
}

TestAtThreeSizes(keys, play_at_a_chosen_speed_up_to_a_breakpoint)
{
    OPEN(size, SINGING);
    TOUR(AT("-", "Speed: 1 step a second"), AT("+++++", "Speed: 100 steps a second"),
         AT("k ", "step 6 of", "Breakpoint 1"), AT("k ", "step 18 of", .hides = "playing"));
    tour_quit();
}

Test(keys, pause)
{
    OPEN(USUAL, RUNAWAY);
    TOUR(AT(" ", "playing 2 steps a second"), AT(" ", "─ Steps ─", .hides = "playing"));
    tour_quit();
}

TestAtThreeSizes(keys, take_coarser_steps)
{
    OPEN(size, "cats", "dog cats");
    TOUR(AT("d", "Steps, coarse"), AT(RIGHT RIGHT, "cats matches \"cats\""),
         AT("d", "Fine detail", .hides = "Steps, coarse"));
    tour_quit();
}

TestAtThreeSizes(keys, change_options_and_flavor_and_undo)
{
    OPEN(size, "b", "aBb");
    TOUR(AT("", "match at 2..3"), AT("o", "Options"), AT("i", "match at 1..2", "[x] caseless"),
         AT("g", "2 matches"), AT(" ", "all is off", "match at 1..2"),
         AT(DOWN "\r", "optimize is on"), AT(PAGE_DOWN PAGE_UP "o", "─ Step", .hides = "Options"),
         AT("O", "optimize is off"), AT("F", "pcre2-10.42"), AT("u", "Undone", .hides = "10.42"),
         AT("uuuuu", "match at 2..3"), AT("u", "nothing to undo"));
    tour_quit();
}

TestAtThreeSizes(keys, keep_several_subjects)
{
    OPEN(size, "b+", "abb");
    TOUR(AT(".", "only one subject"), AT("Sxyz\r", "Subject 2 of 2", "no match"),
         AT(",", "Subject 1 of 2", "match at 1..3"), AT(".", "Subject 2 of 2"),
         AT("l" DELETE, "removed", .hides = "xyz"), AT("u", "xyz"), AT("l", "[Why]"),
         AT("l", "[Subjects]", "\"abb\""), AT(UP, "Subject 1 of 2"));
    tour_quit();
}

TestAtThreeSizes(keys, check_open_the_slow_input_and_apply_a_fix)
{
    OPEN(size, "^(a+)+$", "aa");
    TOUR(AT("!", "Growth: exponential"), AT("1", "Growth: linear", .hides = " ^(a+)+$"),
         AT("u", "Growth: exponential"), AT("i", "Subject 2 of 2", "aaaaaaaaaaaaaaaaaaaa"));
    tour_quit();
}

TestAtThreeSizes(keys, follow_up_on_why)
{
    OPEN(size, "ab", "aB");
    TOUR(AT("w", "[Why]", "No match"), AT("\r", "step 3 of", "b wants"),
         AT("1", "match at 0..2", "caseless"), AT("u", "no match"));
    tour_quit();
}

TestAtThreeSizes(keys, list_the_keys)
{
    OPEN(size, SINGING);
    TOUR(AT("?", "one step forward"), AT("/close this list\r", "Found in Keys", "Esc, ?, q"),
         AT("q", "─ Pattern", .hides = "close this list"), AT("Q", "Q does nothing here"));
    tour_quit();
}

Test(keys, are_known_in_both_forms_that_terminals_send)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("\033[C\033[C", "step 3 of"), AT("\033[D", "step 2 of"), AT("\033[4~", "step 18 of"),
         AT("\033[H", "step 1 of"),
         AT("\033[99;7q" RIGHT, "step 2 of")); /* an unknown sequence is no q */
    tour_quit();
}
