#include "tests/terminal/tour.h"

TestSuite(lesson, .timeout = 120, .fini = pty_finish);

static const char LESSON[] = "<!-- rxdbg lesson 1 -->\n"
                             "# Birds\n\nWelcome aboard.\n\n"
                             "## Watch\n\nLook here.\n\n"
                             "```demo\npattern: owl\nsubject: an owl\n```\n\n"
                             "## Guess\n\n"
                             "```predict\nid: guess\npattern: hen\nsubject: then\nask: result\n"
                             "because: It is inside.\n```\n\n"
                             "## Write\n\nFind a wren.\n\n"
                             "```exercise\nid: wren\nmatch: wren\nreject: when\nmodel: wren\n"
                             "hint: Spell it out.\nbecause: Letters match.\n```\n";

static void open_lesson(PtySize size)
{
    scratch_write("birds.md", BYTES(LESSON));
    tour_open((PtySetup){.arguments = ARGUMENTS("learn", "birds.md"), .size = size});
}

TestAtThreeSizes(lesson, stands_beside_the_debugger)
{
    open_lesson(size);
    TOUR(AT("", "Welcome aboard", .hides = "─ Pattern"), AT("\r", "Look here", "─ Pattern"),
         AT(RIGHT, "step 2 of"), AT("z", "Look here", .hides = "─ Pattern"), AT("z", "─ Pattern"),
         AT("[", "Welcome aboard"));
    tour_quit();
}

TestAtThreeSizes(lesson, hides_a_predictions_result_until_the_second_try)
{
    open_lesson(size);
    TOUR(AT("]]", "Your answer:", .hides = "1..4"), AT("oops" CTRL_U, "Your answer:\n"),
         AT("then\r", "Not yet", "Your answer:\n", "─ Steps"),
         AT("hen\r", "It is inside", "match at 1..4", "Your answer:"), AT("\r", "Find a wren"));
}

Test(lesson, shows_the_match_after_a_second_wrong_prediction)
{
    open_lesson(USUAL);
    TOUR(AT("]]the\r", "Not yet", .hides = "1..4"), AT("then\r", "match at 1..4", "a answer"));
    tour_quit();
}

TestAtThreeSizes(lesson, takes_the_pattern_at_once_and_marks_each_example)
{
    open_lesson(size);
    TOUR(AT("]]" ESC "]", "Find a wren", "[Your pattern]"),
         AT("q ice cream", " q·ice·cream\n", "✗ fail  \"wren\""),
         AT(CTRL_U "w.en", "✓ pass  \"wren\"", "✗ fail  \"when\""),
         AT(F2, "Spell it out", "Enter hand in"), AT("\r", "Not yet", "[Your pattern]"),
         AT(CTRL_U "wren", "✓ pass  \"when\""), AT("\r", "Letters match", "Enter go on"));
    tour_quit();
}

Test(lesson, steps_through_any_example_and_hands_in_the_mended_pattern)
{
    open_lesson(USUAL);
    TOUR(AT("]]" ESC "]w.en\r", "Not yet"), AT(UP, "> 1  ✓ pass"), AT(DOWN, "> 2  ✗ fail"),
         AT("\t" HOME RIGHT RIGHT, "step 3 of", ". matches \"h\""),
         AT("p" CTRL_U "wren" ESC, "2 of 2 pass", "a answer"),
         AT("a\r", "Letters match", " wren\n"));
    tour_quit();
}
