#include "src/base/buffer.h"
#include "tests/terminal/tour.h"

TestSuite(panes, .timeout = 120, .fini = pty_finish);

Test(panes, stand_where_they_belong_at_80x24)
{
    static const char *const ROWS[24] = {
        [0] = " rxdbg  pcre2  utf                                step 14 of 18   match at 0..7",
        [1] = "─ Pattern ───",
        [2] = " (\\w+)(?i)ing\\b ",
        [3] = "          ^ ",
        [4] = " ·········iiiii  options here: caseless, from (?i) at 5",
        [5] = "─ Subject ───",
        [6] = " ╭─────╮ ",
        [7] = " singING·on ",
        [8] = " 1111^ ",
        [9] = "─ Steps ───",
        [13] = "   12 backtrack  \\w+ gives back \"I\" and now holds \"sing\"",
        [15] = " > 14 match      i matches \"I\" at 4, ignoring case",
        [18] = "─ [Captures]  A Matches  w Why  ! Check  e Explain  I Bytecode  P Scope  … ─",
        [19] = " 0  \"singI\"  0..5, open ",
        [21] = "─ Timeline ▁▁",
        [22] = " ←→ step  space play  p s edit  o options  E expect  Tab pane  ? help  q quit",
        [23] = " : ",
    };
    OPEN(USUAL, SINGING);
    pty_send("g14\r");
    for (int row = 0; row < 24; row++)
        if (ROWS[row])
            pty_expect_at((PtyPlace){row, 0}, ROWS[row]);
    tour_quit();
}

TestAtThreeSizes(panes, come_in_turn_with_tab)
{
    OPEN(size, SINGING);
    TOUR(AT("g14\r", "step 14 of", "[Captures]"), AT("\t", "[Subjects]", "18 steps"),
         AT("\t", "[Why]", "It matches"), AT("\t", "[Check]", "Growth"),
         AT("\t", "[Explain]", "the text \"ing\""), AT("\t", "[Bytecode]", "\"i\" caseless"),
         AT("\t", "[Scope]", "9..14"), AT("\t", "[Stack]", "can give back 3"),
         AT("\t", "[Tree]", "i matches"), AT("\t", "[Heat]", "████"), AT("\t", "[Diagram]"),
         AT("\t", "[Breaks]", "no breakpoints"), AT("\t", "[Pattern]"), AT("\t", "[Subject]"),
         AT("\t\t", "[Matches]", "0..7  \"singING\"", "[Subject]"),
         AT(BACK_TAB BACK_TAB, "[Subject]"));
    tour_quit();
}

TestAtThreeSizes(panes, of_the_insides_are_named_and_one_key_away)
{
    OPEN(size, "-g", "b", "bb");
    TOUR(AT("", "G Captures", "I Bytecode"), AT("", "P Scope"), AT("G", "[Captures]"),
         AT("I", "[Bytecode]"), AT("P", "[Scope]"), AT("e", "[Explain]"), AT("r", "[Diagram]"),
         AT("A", "[Matches]"));
    tour_quit();
}

TestAtThreeSizes(panes, the_first_fits_the_moment_until_one_is_picked)
{
    OPEN(size, "b", "ab");
    TOUR(AT("", "[Captures]"), AT(":set all on\rsb\r", "[Matches]"),
         AT("pz\r", "[Why]", "No match"),
         AT(":subject aaaaaaaaaaaaaaaaaaaaaaaa!\r:pattern ^(a+)+$\r", "[Check]", "exponential"),
         AT("I", "[Bytecode]"), AT("uuu", "2 matches", "[Bytecode]"),
         AT(ESC DOWN, "step 2 of", "[Bytecode]"), AT(ESC, "[Matches]"));
    tour_quit();
}

Test(panes, no_report_comes_up_in_the_middle_of_an_edit)
{
    OPEN(USUAL, "b", "ab");
    TOUR(AT("pz", "no match", "[Captures]"), AT("\r", "[Why]"), AT("p", "editing", "[Why]"),
         AT(BACKSPACE, "[Captures]", "editing"));
}

Test(panes, all_thirteen_groups_of_a_long_pattern_are_in_sight)
{
    OPEN(USUAL, "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)", "abcdefghijkl");
    TOUR(AT("", "1  \"a\"", "12  \"l\"", "↓"));
}

Test(panes, the_scope_row_is_only_for_options_that_change)
{
    OPEN(USUAL, "-m", "(?s)abc", "abc");
    TOUR(AT("", "utf multiline dotall", .hides = "options here"),
         AT("p(?i)d\r", " ··········", "options here", "mmm"));
}

Test(panes, a_narrow_header_gives_the_letters_of_the_options)
{
    OPEN(SMALL, "-g", "-i", "-m", "-s", "-x", "a", "a");
    pty_expect(" pcre2 /imsxg ");
}

Test(panes, what_is_cut_has_a_mark_and_zoom_shows_it_whole)
{
    Buffer subject = {0};
    for (int i = 0; i < 30; i++)
        buffer_printf(&subject, "w%d-", i);
    OPEN(USUAL, "-g", "(\\S+)", subject.data);
    buffer_free(&subject);
    TOUR(AT("A", "…", .hides = "w14-w15-w16-w17\""),
         AT("z", "w22-w23-w24-w25-w26-w27-w28-w29-\"  1:", .hides = "w3…"),
         AT(ESC ":match --replace '$1 $1 the very end'\r", "─ Output", "very end"));
    tour_quit();
}

Test(panes, large_numbers_have_commas_and_code_has_backquotes_only_without_colour)
{
    OPEN(USUAL, RUNAWAY);
    TOUR(AT("g1234567\r", "step 1,234,567 of", "> 1,234,567 "), AT("Q", "here. ? lists"),
         AT(":set color never\rQ", "here. `?` lists"));
    tour_quit();
}

TestAtThreeSizes(panes, the_hints_always_have_help_and_quit)
{
    OPEN(size, "ab", "aB");
    TOUR(AT("w", "Esc back", "? help  q quit"), AT("p", "Enter done", "F1 help  F10 quit"),
         AT("x" F1, "one step forward", "F10 quit"), AT(F1 "y", "abxy", "editing"),
         AT("\ro", "space change", "F1 help  F10 quit"), AT("o:", "Enter run", "F1 help  F10 quit"),
         AT(BACKSPACE "y", "Copy:", "F1 help  F10 quit"));
    pty_send(F10);
    cr_expect_eq(pty_wait_for_exit(), 0);
}

TestAtThreeSizes(panes, a_number_beside_a_suggestion_works_without_the_focus)
{
    OPEN(size, "ab", "aB");
    TOUR(AT("", "[Why]", "No match"), AT("1", "match at 0..2", "[Captures]"),
         AT("u:why\r", "─ Output"), AT("1", "match at 0..2"));
    tour_quit();
}

Test(panes, a_note_on_the_pattern_stands_under_it)
{
    OPEN(USUAL, "--flavor", "js", "\\Ab", "Ab");
    pty_expect_at((PtyPlace){4, 0}, " note: ");
}

TestAtThreeSizes(panes, zoom_and_scroll_no_further_than_their_ends)
{
    Buffer pattern = {0};
    for (int i = 0; i < 70; i++)
        buffer_add_string(&pattern, "a");
    buffer_add_string(&pattern, "z");
    OPEN(size, pattern.data, "a");
    buffer_free(&pattern);
    TOUR(AT(RIGHT "Iz", "Esc back", .hides = "─ Steps"));
    for (int i = 0; i < 30; i++)
        pty_send(PAGE_DOWN);
    TOUR(AT("", "71  accept"), AT(UP, "70  char", .hides = "71  accept"), AT(DOWN, "71  accept"),
         AT(LEFT, " 0  char", .hides = "71  accept"), AT("z", "─ Steps"));
    tour_quit();
}

TestAtThreeSizes(panes, follow_the_step_through_a_long_subject)
{
    Buffer subject = {0};
    for (int line = 1; line <= 5000; line++)
        buffer_printf(&subject, line == 4000 ? "needle %d\n" : "hay %d\n", line);
    scratch_write("subject", buffer_text(&subject));
    buffer_free(&subject);
    OPEN(size, "-F", "subject", "needle");
    TOUR(AT("", "hay·1↵"), AT(END, "needle·4000↵", .hides = "hay·1↵"));
    tour_quit();
}

Test(panes, follow_a_resize_and_say_when_there_is_too_little_room)
{
    tour_open((PtySetup){.arguments = ARGUMENTS(SINGING),
                         .environment = ARGUMENTS("LINES=24", "COLUMNS=80")});
    pty_resize(LARGE);
    pty_expect_at((PtyPlace){48, 0}, " ←→ step");
    pty_expect("─ Diagram");
    pty_resize((PtySize){59, 16});
    pty_expect("too small: it is 59x16");
    pty_resize((PtySize){1, 1});
    pty_resize(SMALL);
    pty_expect_at((PtyPlace){14, 0}, " ←→ step");
    TOUR(AT(RIGHT, "step 2 of 18"));
    tour_quit();
}

Test(panes, line_carets_up_under_wide_and_combining_characters)
{
    OPEN(USUAL, "x", "日本e\xCC\x81👍x\t\r");
    TOUR(AT(END LEFT, "x matches"));
    pty_expect_at((PtyPlace){6, 8}, "x⇥␍");
    pty_expect_at((PtyPlace){7, 7}, " ^ ");
    tour_quit();
}

Test(panes, let_no_control_sequence_through)
{
    OPEN(USUAL, "\033[2J", "a\033[?1049l\033]0;title\a");
    pty_expect("a\\x1B[?1049l\\x1B]0;title\\x07");
    tour_quit();
}

static int count_cells(bool (*test)(PtyLook look))
{
    int count = 0;
    for (PtyPlace place = {0}; place.row < USUAL.rows; place.row++)
        for (place.column = 0; place.column < USUAL.columns; place.column++)
            count += test(pty_look(place));
    return count;
}

static bool is_coloured(PtyLook look)
{
    return look.coloured;
}

static bool has_background(PtyLook look)
{
    return look.has_background;
}

static void open_with(const char *variable)
{
    tour_open((PtySetup){.arguments = ARGUMENTS(SINGING), .environment = ARGUMENTS(variable)});
    TOUR(AT("g14\r", "step 14 of", "1111^"));
}

Test(panes, use_eight_colours_on_the_terminals_own_background)
{
    open_with("TERM=xterm");
    cr_expect_gt(count_cells(is_coloured), 0);
    cr_expect_eq(count_cells(has_background), 0);
    tour_quit();
}

Test(panes, do_without_colour_when_asked)
{
    open_with("NO_COLOR=1");
    cr_expect_eq(count_cells(is_coloured), 0);
    cr_expect(pty_look((PtyPlace){2, 10}).reverse);
    tour_quit();
}

Test(panes, work_on_a_terminal_without_colour_or_mouse)
{
    open_with("TERM=vt100");
    cr_expect_eq(count_cells(is_coloured), 0);
    tour_quit();
}

Test(panes, are_ascii_in_a_locale_that_is_not_utf8)
{
    static const Stop SCREENS[] = {AT("", "<--> step"), AT("r", "[Diagram]"),
                                   AT("sé\r", "on\\x{E9}"), AT("?", "Right")};
    open_with("LC_ALL=C");
    for (size_t i = 0; i < RX_COUNT_OF(SCREENS); i++) {
        TOUR(SCREENS[i]);
        for (const char *at = pty_screen(); *at; at++)
            cr_assert((unsigned char)*at < 0x80, "%s", pty_screen());
    }
}
