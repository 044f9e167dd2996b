/* What people expect from other programs, on the screen and at the prompt. */
#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "tests/terminal/tour.h"

TestSuite(habits, .timeout = 120, .fini = pty_finish);

Test(habits, redo_takes_back_an_undo)
{
    OPEN(USUAL, "a", "abc");
    TOUR(AT("pb\rpc\r", "match at 0..3"), AT("uu", "match at 0..1"), AT("U", "match at 0..2"),
         AT(CTRL_R, "match at 0..3"), AT("U", "nothing to redo"));
    tour_quit();
}

Test(habits, a_cancelled_edit_leaves_the_text_and_can_be_had_back)
{
    OPEN(USUAL, "a", "abc");
    TOUR(AT("pb\rpc", "match at 0..3"), AT(CTRL_G, "match at 0..2", "cancelled"),
         AT("U", "match at 0..3"), AT("Sx", "2 of 2 editing"),
         AT(CTRL_G, "cancelled", .hides = "of 2"),
         AT("px" BACKSPACE CTRL_G RIGHT, "step 2 of", "match at 0..3"));
    tour_quit();
}

TestAtThreeSizes(habits, slash_finds_text_in_the_subject)
{
    Buffer subject = {0};
    for (int line = 1; line <= 2000; line++)
        buffer_printf(&subject, line % 900 == 0 ? "Needle %d\n" : "hay %d\n", line);
    scratch_write("subject", buffer_text(&subject));
    buffer_free(&subject);
    OPEN(size, "-F", "subject", "-g", "0\\n");
    TOUR(AT("/", "Find in Subject:"), AT("needle\r", "Needle·900↵", "~~~~~~"),
         AT("j", "Needle·1800↵"), AT("j", "Needle·900↵"), AT("J", "Needle·1800↵"),
         AT("\r", "from position 15,"), AT("/NEEDLE\r", "\"NEEDLE\" is not in"));
    tour_quit();
}

Test(habits, slash_finds_a_step_and_a_line_far_down_a_pane)
{
    OPEN(USUAL, SINGING);
    TOUR(AT("/gives back\r", "step 6 of", "Found in Steps"), AT("j", "step 9 of"),
         AT("J", "step 6 of"), AT("/\t", "Find in Steps:"), AT("ing\r", "step 7 of"),
         AT(":pattern abcdefghijklmnopqrstuvwxyz\rI", "[Bytecode]", .hides = "25  char"),
         AT("/\"z\"\r", "Found in Bytecode", "25  char"));
    cr_expect(pty_look(pty_expect("\"z\"")).reverse);
    tour_quit();
}

Test(habits, y_copies_through_the_terminal)
{
    OPEN(USUAL, "--from-source", "js", "/a\\/+/gi", "xA/ a//");
    TOUR(AT("yp", "Sent the pattern"), AT("yl", "Sent the literal"),
         AT("A" DOWN "ym", "Sent the match"), AT("yzQ", "Q does nothing"));
    pty_expect_written("\033]52;c;YVwvKw==\a");
    pty_expect_written("\033]52;c;L2FcLysvZ2k=\a");
    pty_expect_written("\033]52;c;YS8v\a");
    tour_quit();
}

static void start_with_editor(const char *script, const char *const *arguments)
{
    scratch_write("my editor", rx_text(script));
    pty_start(
        (PtySetup){.arguments = arguments,
                   .environment = ARGUMENTS("VISUAL=", "EDITOR=sh './my editor'", "TMPDIR=.")});
}

Test(habits, the_users_editor_gets_the_terminal_and_the_text)
{
    start_with_editor("echo \"was $(cat \"$1\")\"; read line; echo \"$line\" >\"$1\"",
                      ARGUMENTS("debug", "a", "abc"));
    TOUR(AT("", "? help"), AT("V", "was a\n"));
    pty_expect_restored();
    TOUR(AT("bc\n", "match at 1..3", "? help"), AT("sd" CTRL_X CTRL_E, "was abcd\n"),
         AT("bc\n", "match at 0..2"), AT("uuu", "match at 0..1"));
    tour_quit();
}

Test(habits, an_editor_that_fails_changes_nothing)
{
    start_with_editor("echo z >\"$1\"; exit 3", ARGUMENTS("debug", "a", "abc"));
    TOUR(AT("", "? help"), AT("V", "status 3", "match at 0..1"));
    tour_quit();
}

Test(habits, the_prompt_has_them_too)
{
    start_with_editor("echo 'b+' >\"$1\"", NULL);
    TOUR(AT("", "(rxdbg)"), AT("subject abb b\rset all on\redit\r", "2 matches"),
         AT("matches\r", " ╭╮ ┬\nabb·b\n", "2  4..5  \"b\""), AT("matches 2\r", "from position 4"),
         AT("find takes\r", "b+ takes \"b\" at 4"), AT("copy match\r", "Sent the match"));
    pty_expect_written("\033]52;c;Yg==\a");
}

Test(habits, debug_alone_is_ready_to_type_in)
{
    tour_open((PtySetup){.arguments = ARGUMENTS("debug")});
    TOUR(AT("", "[Pattern] editing", "Type a pattern"), AT("q+\taqq\r", "match at 1..3"));
    tour_quit();
}
