/* What the screen shows of the outcome, however far the steps have got. */
#include "tests/terminal/tour.h"

TestSuite(results, .timeout = 120, .fini = pty_finish);

#define PAIRS "-g", "(\\w)(\\d)", "a1b2 - c3"

TestAtThreeSizes(results, every_match_is_marked_from_the_first_step_to_the_last)
{
    OPEN(size, PAIRS);
    TOUR(AT("", " ╭╮╭╮   ╭╮\n a1b2·-·c3\n ^\n", "[Matches]"),
         AT(RIGHT RIGHT, " ╭╮╭╮   ╭╮\n a1b2·-·c3\n ^\n", "step 3 of"),
         AT(END, " ╭╮╭╮   ╭╮\n a1b2·-·c3\n          ^\n"), AT("G", "last match", "1  \"c\""),
         AT(HOME, "first match", "1  \"a\""));
    tour_quit();
}

Test(results, are_marked_without_colour_and_in_ascii)
{
    tour_open((PtySetup){.arguments = ARGUMENTS("-g", "ab|c|$", "ababc "),
                         .environment = ARGUMENTS("TERM=vt100", "LC_ALL=C")});
    pty_expect(" /\\/\\v    |\n ababc\\x20\n");
}

TestAtThreeSizes(results, choosing_a_match_goes_to_its_steps)
{
    OPEN(size, PAIRS);
    TOUR(AT("A" DOWN, "> 2  2..4  \"b2\"  1: \"b\"  2: \"2\"", "from position 2"),
         AT(DOWN, "> 3  7..9", "from position 7"), AT(UP UP, "step 1 of"),
         AT(DOWN "\r" DOWN, "group 1 opens at 2", "> 2  2..4"));
    tour_quit();
}

TestAtThreeSizes(results, a_replacement_is_edited_with_a_preview)
{
    OPEN(size, PAIRS);
    TOUR(AT("%", "[Replacement] editing", " ·-·\n"), AT("$2", " 12·-·3\n"),
         AT("$9", "error: ", "editing"), AT(BACKSPACE "1\r", " 1a2b·-·3c\n"),
         AT("p+\t", "[Replacement] editing"), AT("\ruu", "[Matches]", .hides = "Replacement"));
    tour_quit();
}

Test(results, debug_takes_a_replacement_and_a_split_takes_its_place)
{
    OPEN(USUAL, "--replace", "<$1>", "(,)", "a,b");
    TOUR(AT("", " <$1>\n", " a<,>b\n"), AT("|", "part 1  \"a\"", "part 2  \"b\"", "Replacement"),
         AT("u", " a<,>b\n"), AT("o%o", "[Captures]", .hides = "Replacement"));
    tour_quit();
}

TestAtThreeSizes(results, subjects_pass_or_fail_while_typing)
{
    OPEN(size, "--accept", "123", "--reject", "1234", "\\d{3}");
    TOUR(AT("l", "✓ pass  \"123\"", "✗ fail  \"1234\"  should not match, but matches \"123\""),
         AT("", "✗ 1 of 2 pass"), AT("p$" HOME "^", "✓ pass  \"1234\"", "✓ 2 of 2 pass"));
}

Test(results, an_expectation_is_stated_by_keys_and_leads_to_a_cure)
{
    OPEN(USUAL, "<.+>", "<b>x</b>");
    TOUR(AT("E", "Expect:", "n no match"), AT("m", "✓ passes"), AT("Et<b>\r", "✗ fails", "[Why]"),
         AT("", "matches \"<b>x</b>\", not \"<b>\""), AT("\r", "step 3 of", ".+ takes"),
         AT("1", "✓ passes", "match at 0..3"), AT("Ex", "[Captures]", .hides = "passes"));
    tour_quit();
}

Test(results, an_example_that_blows_up_fails)
{
    OPEN(USUAL, "--expect", "nomatch", RUNAWAY);
    TOUR(AT("", "✗ fail", "blows up"));
    tour_quit();
}

Test(results, the_lines_of_a_log_show_their_numbers)
{
    scratch_write("log", BYTES("aa\nb\naaaaaaaaaaaaaaaaaaaa!\n"));
    OPEN(USUAL, "--lines", "-F", "log", "^(a+)+$");
    TOUR(AT("", "Subject 1 of 3, line 3", "> line 3  \"aaa"), AT(".", "Subject 2 of 3, line 1"),
         AT("u", "nothing to undo", "> line 1"));
    tour_quit();
}

Test(results, the_findings_of_a_scan_open_one_by_one)
{
    scratch_write("a.py", BYTES("import re\nre.match(r'(a+)+$', s)\nre.match(r'\\d*\\d*x', s)\n"));
    tour_open((PtySetup){.arguments = ARGUMENTS("scan", "--open", "a.py")});
    TOUR(AT("", "> exponential  a.py:2", " (a+)+$\n"),
         AT(")", "> quadratic    a.py:3", " \\d*\\d*x\n"), AT("yl", "r'\\d*\\d*x'"));
    pty_click(pty_expect("a.py:2"));
    pty_expect(" (a+)+$\n");
    tour_quit();
}
