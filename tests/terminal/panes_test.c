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
        [6] = " singING·on ",
        [7] = " 1111^ ",
        [8] = "─ Step ───",
        [9] = "   12 backtrack  \\w+ gives back \"I\" and now holds \"sing\"",
        [11] = " > 14 match      i matches \"I\" at 4, ignoring case",
        [12] = "─ Captures ────────────────┬─ [Bytecode] Stack  Tree  Heat  Explain ",
        [13] = " 0  \"singI\"  0..5, open    │",
        [16] = "─ Choices ─────────────────┤ > 3  char",
        [17] = " \\w+ can give back 3 more  │",
        [20] = "─ Timeline ────────────────┴───",
        [22] = " ←→ step  n next  c continue  b break  space play  p s edit  Tab pane  ? help",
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
    TOUR(AT("g14\r", "step 14 of", "\"i\" caseless"), AT("\t", "[Stack]", "can give back 3"),
         AT("\t", "[Tree]", "group 1 captures"), AT("\t", "[Heat]", "████"),
         AT("\t", "[Explain]", "the text \"ing\""), AT("\t", "[Why]", "It matches"),
         AT("\t", "[Diagram]", "any case"), AT("\t", "[Check]", "Growth"),
         AT("\t", "[Subjects]", "18 steps"), AT("\t", "[Breaks]", "no breakpoints"),
         AT("\t", "[Scope]", "9..14"), AT("\t", "[Captures]", "0..4"),
         AT("\t", "[Choices]", "can give back 3"), AT("\t", "[Pattern]"), AT("\t", "[Subject]"),
         AT("\t\t", "[Bytecode]", .hides = "[Subject]"), AT(BACK_TAB BACK_TAB, "[Subject]"));
    tour_quit();
}

TestAtThreeSizes(panes, have_keys_of_their_own)
{
    OPEN(size, "^b$", "B");
    TOUR(AT("", "no match"), AT("e", "[Explain]"), AT("r", "[Diagram]"),
         AT("w", "[Why]", "No match"), AT(ESC, "─ Captures", .hides = "[Why]"));
    tour_quit();
}

TestAtThreeSizes(panes, zoom_and_scroll_no_further_than_their_ends)
{
    Buffer pattern = {0};
    for (int i = 0; i < 70; i++)
        buffer_add_string(&pattern, "a");
    buffer_add_string(&pattern, "z");
    OPEN(size, pattern.data, "a");
    buffer_free(&pattern);
    TOUR(AT(RIGHT "\t" BACK_TAB "z", "Esc back", .hides = "─ Captures"));
    for (int i = 0; i < 30; i++)
        pty_send(PAGE_DOWN);
    TOUR(AT("", "71  accept"), AT(UP, "70  char", .hides = "71  accept"), AT(DOWN, "71  accept"),
         AT(LEFT, " 0  char", .hides = "71  accept"), AT("z", "─ Captures"));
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
    pty_expect_at((PtyPlace){58, 0}, " ←→ step");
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
