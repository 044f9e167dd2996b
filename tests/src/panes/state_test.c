#include "src/base/memory.h"
#include "tests/support/drawing.h"

TestSuite(state, .timeout = 120, .init = session_start, .fini = drawing_finish);

#define WHOLE ((Window){0})

Test(state, draws_each_pane_of_a_step)
{
    load("(\\w+)(?i)ing\\b", "singING on", 14);
    cr_expect_str_eq(draw(view_pattern, 78, WHOLE),
                     "(\\w+)(?i)ing\\b\n"
                     "         ^\n"
                     "·········iiiii  options here: caseless, from (?i) at 5\n");
    cr_expect_str_eq(draw(view_subject, 78, WHOLE), "singING·on\n1111^\n");
    cr_expect_str_eq(draw(view_steps, 78, (Window){.height = 3}),
                     "  12 backtrack  \\w+ gives back \"I\" and now holds \"sing\"\n"
                     "  13 leave      group 1 captures \"sing\"\n"
                     "> 14 match      i matches \"I\" at 4, ignoring case\n");
    cr_expect_str_eq(draw(view_captures, 25, (Window){.height = 3}),
                     "0  \"singI\"  0..5, open\n1  \"sing\"   0..4\n");
    cr_expect_str_eq(draw(view_choices, 25, (Window){.height = 3}), "\\w+ can give back 3 more\n");
    EXPECT_IN(draw(view_bytecode, 50, (Window){.height = 3}), "> 3");
    EXPECT_IN(draw(view_scope, 78, WHOLE), "> 9..14  ing\\b");
    EXPECT_IN(draw(view_where, 78, WHOLE), "step 14 of 18");
}

Test(state, marks_text_that_is_given_back)
{
    load("a+b", "aaa", 4);
    cr_expect_str_eq(draw(view_subject, 78, WHOLE), "aaa\n--<\n");
}

Test(state, lines_carets_up_under_wide_and_combining_characters)
{
    load("^[^x]+x", "日e\xCC\x81😀\tx", 4);
    cr_expect_str_eq(draw(view_subject, 78, WHOLE), "日e\xCC\x81😀⇥x\n------^\n");
    cr_expect_eq(page_link_at(&drawing, 0, 4).value, 6);
    load("日本(", "", 1);
    EXPECT_IN(draw(view_error, 78, WHOLE), "  日本(\n      ^\n");
}

Test(state, scrolls_a_long_subject_to_the_position)
{
    Buffer subject = {0};
    for (int line = 1; line <= 3000; line++)
        buffer_printf(&subject, "%s\r\n", line == 2500 ? "the x" : "other");
    session_type("set optimize on");
    load("x", buffer_string(&subject), 3);
    EXPECT_IN(draw(view_subject, 40, (Window){.height = 2}), "2500│ the·x␍↵\n           ^\n");
    cr_expect(drawing.more_above && drawing.more_below);
    EXPECT_IN(draw(view_subject, 40, (Window){.height = 2, .scroll = -9000}), " 1│ other");
    cr_expect_eq(drawing.scrolled, -2499);
    buffer_free(&subject);
}

Test(state, shows_every_character_of_a_very_long_line_once)
{
    Buffer subject = {0};
    for (int i = 0; i < 3000; i++)
        buffer_add_string(&subject, "日");
    load("x", buffer_string(&subject), 1);
    size_t count = 0;
    const char *text =
        draw(view_subject, 61, (Window){.height = 200, .editing = true, .cursor = 4500});
    for (; (text = strstr(text, "日")); text++)
        count++;
    cr_expect_eq(count, 3000);
    buffer_free(&subject);
}

Test(state, lights_all_matches_and_the_matching_bracket_while_editing)
{
    session_type("set all on");
    load("(a)b", "ab ab", 1);
    cr_expect_str_eq(draw(view_subject, 78, (Window){.editing = true}), "ab·ab\n1- 1-\n");
    draw(view_pattern, 78, (Window){.editing = true, .cursor = 0});
    cr_expect_eq(page_line(&drawing, 0).runs[2].role, ROLE_BRACKET);
}

Test(state, folds_failed_branches_in_the_tree)
{
    load("(a+)+b|c", "aaac", 20);
    const char *tree = draw(view_tree, 100, WHOLE);
    EXPECT_IN(tree, "   4 │ ├✗ 16 steps failed; the last: b wants");
    EXPECT_IN(tree, "> 20 │ ├ a+ gives back");
    load("b", "aab", 6);
    EXPECT_IN(draw(view_tree, 100, WHOLE), "4 steps from earlier start positions");
}

Test(state, profiles_an_astronomical_match)
{
    load("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", 1000000000);
    const char *profile = draw(view_profile, 200, WHOLE);
    EXPECT_IN(profile, "characters read; peak stack depth");
    EXPECT_IN(profile, "match limit");
    EXPECT_IN(profile, "steps  a+ at 2");
    draw(view_timeline, 50, WHOLE);
    cr_expect_eq(page_link_at(&drawing, 0, 0).value, 1);
    cr_expect_eq(page_link_at(&drawing, 0, 49).value,
                 debugger_summary(session.debugger)->last_step);
}

Test(state, lists_subjects_breakpoints_and_history)
{
    load("(\\w)+", "ab", 1);
    session_type("break pattern 1 if pos > 0\nwatch 1");
    cr_expect_str_eq(draw(view_breakpoints, 78, WHOLE),
                     "1  pattern 1, the item \\w, if pos > 0\n2  watch on group 1\n");
    EXPECT_IN(session_type("history 1"), "step 7  captures  \"b\"  1..2");
    EXPECT_IN(session_type("subjects add !\nsubjects"), "> 2  \"!\"   no match");
}

Test(state, shows_perl_variables)
{
    session_type("set flavor perl");
    load("(b)(x)?", "abc", UINT64_MAX);
    EXPECT_IN(draw(view_captures, 78, WHOLE),
              "$&  \"b\"  1..2\n$`  \"a\"  0..1\n$'  \"c\"  2..3\n$+  \"b\"  1..2\n");
}

Test(state, merges_literals_at_the_coarse_level)
{
    session_type("set detail coarse");
    load("abc\\d", "xxabc1", 1);
    EXPECT_IN(draw(view_steps, 78, WHOLE), "abc matches \"abc\" at 2");
}

static void use_flavor(const char *name)
{
    Settings settings = session.debugger->settings;
    settings.flavor = rx_flavor_named(name);
    debugger_set_settings(session.debugger, &settings);
}

Test(state, marks_each_half_of_an_emoji)
{
    load("", "", 1);
    use_flavor("javascript");
    load("(.)(.)x", "😀y", 3);
    cr_expect_str_eq(draw(view_subject, 40, (Window){0}), "😀y\n^\n");
    load("(.)(.)x", "😀y", 6);
    cr_expect_str_eq(draw(view_subject, 40, (Window){0}), "😀y\n1^\n");
    cr_expect(strstr(draw(view_captures, 80, (Window){0}), "1  \"\\uD83D\"  0..2"));
    cr_expect(strstr(draw(view_captures, 80, (Window){0}), "2  \"\\uDE00\"  2..4, open"));
}

Test(state, marks_leftward_steps_on_the_text_that_they_cross)
{
    load("", "", 1);
    use_flavor("javascript");
    load("$(?<=a(\\w+))", "abc", 1);
    const char *const wanted[] = {"abc\n^^^\n", "abc\n>11\n", "abc\n^11\n"};
    size_t found = 0;
    for (uint64_t number = 1;
         found < RX_COUNT_OF(wanted) && debugger_goto(session.debugger, number); number++)
        found += strcmp(draw(view_subject, 40, (Window){0}), wanted[found]) == 0;
    cr_expect_eq(found, RX_COUNT_OF(wanted));
}

Test(state, the_timeline_of_a_blow_up_has_a_shape_also_far_into_the_subject)
{
    load("^-*(a+)+$",
         "------------------------------------------------------------aaaaaaaaaaaaaaaaaaaa!", 1);
    const char *bars = draw(view_timeline, 64, (Window){0});
    size_t heights = 0;
    for (Glyph bar = GLYPH_BAR_1; bar < GLYPH_BAR_8; bar++)
        heights += strstr(bars, glyph_text(bar, false)) != NULL;
    cr_expect_geq(heights, 5, "%s", bars);
}
