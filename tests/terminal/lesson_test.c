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

TestAtThreeSizes(lesson, hides_the_result_that_it_asks_for)
{
    open_lesson(size);
    TOUR(AT("]]", "a answer", .hides = "1..4"), AT("w", "does nothing here"),
         AT("\rhen\r", "It is inside", "match at 1..4"));
    tour_quit();
}

TestAtThreeSizes(lesson, gives_hints_and_shows_where_an_answer_fails)
{
    open_lesson(size);
    TOUR(AT("]]]", "Find a wren"), AT("h", "Spell it out"), AT("aw.en\r", "match at 0..4", "when"),
         AT("a", ":answer w.en"), AT(CTRL_W "wren\r", "Letters match"));
    tour_quit();
}

Test(lesson, the_lines_of_a_file_open_as_subjects)
{
    scratch_write("log", BYTES("aa\naaaaaaaaaaaaaaaaaaaa!\nb\n"));
    tour_open((PtySetup){.arguments = ARGUMENTS("debug", "--lines", "-F", "log", "^(a+)+$")});
    TOUR(AT("", "Subject 1 of 3", "[Subjects]"), AT(".", "Subject 2 of 3"));
    tour_quit();
}
