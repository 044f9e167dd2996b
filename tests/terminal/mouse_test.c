#include "tests/terminal/tour.h"

TestSuite(mouse, .timeout = 120, .fini = pty_finish);

static PtyPlace moved(PtyPlace place, int rows, int columns)
{
    return (PtyPlace){place.row + rows, place.column + columns};
}

TestAtThreeSizes(mouse, sets_breakpoints)
{
    OPEN(size, SINGING);
    pty_click(moved(pty_expect("(\\w+)(?i)ing"), 0, 10));
    pty_expect("Breakpoint set on n");
    TOUR(AT("c", "step 15 of"));
    pty_click(moved(pty_expect("singING·on"), 0, 2));
    pty_expect("Breakpoint set at 2 in the subject");
    tour_quit();
}

Test(mouse, picks_panes_steps_and_hints)
{
    const PtySize size = USUAL;
    OPEN(size, SINGING);
    pty_click(pty_expect("Scope"));
    pty_expect("[Scope]");
    PtyPlace timeline = pty_expect("─ Timeline");
    pty_click(moved(timeline, 0, size.columns - 2));
    pty_expect("step 18 of");
    pty_click(moved(timeline, 0, 11));
    pty_expect("step 1 of");
    pty_wheel_down(moved(pty_expect("─ Step"), 1, 5));
    pty_expect("step 2 of");
    pty_click(pty_expect("? help"));
    pty_expect("one step forward");
}

Test(mouse, goes_to_a_listed_step_subject_and_option)
{
    OPEN(USUAL, SINGING);
    pty_click(pty_expect("3 match"));
    pty_expect("step 3 of");
    TOUR(AT("Sring\r", "Subject 2 of 2"));
    pty_click(pty_expect("\"singING on\""));
    TOUR(AT("", "Subject 1 of 2"), AT("o", "Options"));
    pty_click(pty_expect("multiline"));
    pty_expect("[x] multiline");
}

Test(mouse, goes_to_a_listed_match)
{
    OPEN(USUAL, "-g", "b(.)", "ab1 b2");
    pty_click(pty_expect("\"b2\""));
    TOUR(AT("", "> 2  4..6", "attempt    try the pattern from position 4"));
}

Test(mouse, drags_along_the_timeline)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("\033[<32;79;22M", "step 18 of"),
         AT("\033[<32;3;3M\033[<32;12;22M", "step 1 of", .hides = "●"));
    tour_quit();
}

Test(mouse, places_the_cursor_while_editing)
{
    OPEN(USUAL, "ac", "abc");
    TOUR(AT("s", "[Subject] editing"));
    pty_click((PtyPlace){2, 2});
    TOUR(AT("b", "[Pattern] editing", "match at 0..3"));
}

Test(mouse, understands_the_older_form_of_report)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("\033[M ,#", "Breakpoint set on n"));
    tour_quit();
}

Test(mouse, can_be_left_to_select_text)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("v", "now selects text"));
    pty_click((PtyPlace){2, 11});
    TOUR(AT("L", "no breakpoints"), AT("v", "clicks again"));
    pty_click((PtyPlace){2, 11});
    pty_expect("Breakpoint set on n");
}
