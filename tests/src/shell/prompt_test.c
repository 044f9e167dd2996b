#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"
#include "tests/support/session.h"

TestSuite(prompt, .timeout = 120, .init = session_start, .fini = session_finish);

static const char *name_of(const char *line)
{
    const Command *command = command_of_line(rx_text(line), IN_PROMPT);
    return command ? command->name : "none";
}

Test(prompt, every_name_and_alias_leads_to_its_own_command)
{
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        cr_expect(command->summary && command->text && command->places, "%s", command->name);
        if (!(command->places & IN_PROMPT))
            continue;
        cr_expect_str_eq(name_of(command->name), command->name);
        for (RxText rest = rx_text(command->aliases ? command->aliases : ""); rest.length > 0;)
            cr_expect_eq(command_of_line(take_word(&rest), IN_PROMPT), command, "%s",
                         command->name);
    }
}

Test(prompt, the_usual_abbreviations_work)
{
    static const char *const cases[][2] = {
        {"s", "step"},
        {"ste 3", "step"},
        {"sta", "stack"},
        {"n", "next"},
        {"fin", "finish"},
        {"cont", "continue"},
        {"rev", "reverse-continue"},
        {"bre", "break"},
        {"del", "delete"},
        {"cap", "captures"},
        {"byte", "bytecode"},
        {"pat a", "pattern"},
        {"sub a", "subject"},
        {"  GO end", "goto"},
        {"bac", "back"},
        {"/a/i", "/"},
        {"st", "none"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++)
        cr_expect_str_eq(name_of(cases[i][0]), cases[i][1], "%s", cases[i][0]);
    EXPECT_IN(session_type("st"), "step, stack");
    EXPECT_IN(session_type("captuers"), "did you mean `captures`?");
}

Test(prompt, pattern_and_subject_are_the_rest_of_the_line)
{
    session_type("pattern  \"a\\n\" -i #\nsubject \"a\\nb\"");
    cr_expect_str_eq(session.debugger->source.data, " \"a\\n\" -i #");
    cr_expect_str_eq(debugger_subject(session.debugger).data, "a\nb");
}

Test(prompt, slashes_replace_the_flags)
{
    session_type("set ucp on\n/a/b/imxxg");
    cr_expect_str_eq(session.debugger->source.data, "a/b");
    cr_expect_eq(session.debugger->settings.options,
                 RX_UTF | RX_UCP | RX_CASELESS | RX_MULTILINE | RX_EXTENDED_MORE);
    cr_expect(session.debugger->settings.all);
    session_type("/a/s");
    cr_expect_eq(session.debugger->settings.options, RX_UTF | RX_UCP | RX_DOTALL);
    EXPECT_IN(session_type("/b/iq"), "\"q\" does not start with a flag");
    cr_expect_str_eq(session.debugger->source.data, "a");
}

Test(prompt, every_setting_takes_back_what_it_shows)
{
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        for (size_t i = 0; flag_is_setting(flag) && flag_choice(flag, i).data; i++) {
            Buffer line = {0}, shown = {0};
            buffer_printf(&line, "set %s %.*s", flag->name, BRIEFLY(flag_choice(flag, i)));
            session_type(line.data);
            flag_show(flag, &session.debugger->settings, &shown);
            cr_expect(rx_text_equal(buffer_text(&shown), flag_choice(flag, i)), "%s", line.data);
            buffer_free(&line);
            buffer_free(&shown);
        }
    }
    session_type("set flavor pcre2");
    session_type("set newline anycrlf\nset MAX_MEMORY 2 GiB\nset dollar-endonly\nset utf off");
    cr_expect_eq(session.debugger->settings.newline, RX_NEWLINE_ANYCRLF);
    cr_expect_eq(session.debugger->settings.max_memory, UINT64_C(2) << 30);
    cr_expect_eq(settings_options(&session.debugger->settings), RX_DOLLAR_ENDONLY);
}

Test(prompt, a_flag_holds_for_one_command)
{
    session_type("pattern a\nsubject aAa\ngoto 2");
    cr_expect_str_eq(session_type("match -i -c"), "3\n");
    cr_expect_str_eq(session_type("match -g --replace '< $0>'"), "< a>A< a>\n");
    cr_expect_eq(session.debugger->settings.options, RX_UTF);
    cr_expect_eq(debugger_step_number(session.debugger), 2);
}

Test(prompt, undo_takes_back_one_command_at_a_time)
{
    session_type("pattern a\nsubject b\n/c/i\nsubjects\nset nonsense\nundo");
    cr_expect_str_eq(session.debugger->source.data, "a");
    cr_expect_eq(session.debugger->settings.options, RX_UTF);
    session_type("undo");
    cr_expect_not(session.debugger->has_subject);
    EXPECT_IN(session_type("undo\nundo"), "nothing to undo");
}

Test(prompt, a_pasted_pattern_gets_a_hint_and_is_not_changed)
{
    EXPECT_IN(session_type("pattern /\\d+x/i"), "from-source");
    cr_expect_str_eq(session.debugger->source.data, "/\\d+x/i");
    session_type("from-source js");
    cr_expect_str_eq(session.debugger->source.data, "\\d+x");
    cr_expect(session.debugger->settings.options & RX_CASELESS);
}

Test(prompt, a_definition_extends_the_language)
{
    cr_expect_str_eq(session_type("define \\Y| [ab]\npattern \\Y|\nsubject abc\nmatch -c"), "2\n");
    session_type("undefine \\Y|");
    cr_expect_null(session.debugger->pattern);
}

Test(prompt, a_mistake_is_named_and_moves_nothing)
{
    static const char *const cases[][2] = {
        {"step x", "a number of steps"},
        {"goto 99", "there is no step 99: the last is"},
        {"goto 0", "from 1"},
        {"next week", "backtrack, start, match or fail"},
        {"break pattern 50", "past the end of the pattern"},
        {"break pattern 4", "no step happens here"},
        {"break subject", "takes an offset"},
        {"break backtrack when", "expected `if`"},
        {"break if post > 1", "post"},
        {"watch 2", "the pattern has 1 group"},
        {"delete 1", "no breakpoint"},
        {"subjects 2", "no subject \"2\""},
        {"subject \"\\q\"", "\\q"},
        {"set flavour perl", "did you mean flavor?"},
        {"flavor perl", "did you mean `set flavor`?"},
        {"goto 3 -i", "`set caseless` changes it"},
        {"set newline dos", "lf, cr, crlf"},
        {"match a b", "`pattern TEXT`"},
        {"match --from 2", "does not take --from"},
        {"trace --from", "needs a value"},
        {"help stpe", "did you mean `help step`?"},
    };
    session_type("pattern (a)(?i)b\nsubject ab\ngoto 2");
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        EXPECT_IN(session_type(cases[i][0]), cases[i][1]);
        cr_expect_eq(session.status, STATUS_ERROR, "%s", cases[i][0]);
    }
    cr_expect_eq(debugger_step_number(session.debugger), 2);
    cr_expect_eq(session.debugger->breakpoints.count, 0);
}

static void expect_completions(const char *line, const char *expected)
{
    Completion completion = command_complete(session.debugger, rx_text(line));
    Buffer found = {0};
    for (size_t i = 0; i < completion.matches.count; i++)
        buffer_printf(&found, "%s ", completion.matches.items[i]);
    buffer_add_string(&found, completion.files ? "FILES" : "");
    cr_expect_str_eq(buffer_string(&found), expected, "%s gives %s", line, buffer_string(&found));
    buffer_free(&found);
    completion_free(&completion);
}

Test(prompt, commands_and_arguments_complete)
{
    session_type("pattern (?<year>a)");
    expect_completions("rev", "reverse-continue ");
    expect_completions("set fl", "flavor flags ");
    expect_completions("set flavor pe", "perl ");
    expect_completions("set ucp ", "off on ");
    expect_completions("b ba", "backtrack ");
    expect_completions("watch ", "year 1 ");
    expect_completions("trace --fr", "--from ");
    expect_completions("match --newline any", "anycrlf any ");
    expect_completions("source x", "FILES");
    expect_completions("pattern s", "");
}

Test(prompt, help_covers_every_command)
{
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        char line[64];
        snprintf(line, sizeof line, "help %s", command->name);
        EXPECT_IN(session_type(line), command->name);
        cr_expect_eq(session.status, STATUS_OK, "%s", line);
    }
    EXPECT_IN(session_type("help conditions"), "how many choices are pending");
    EXPECT_IN(session_type("help (?>"), "atomic");
}

Test(prompt, words_of_other_tools_lead_to_ours)
{
    EXPECT_IN(session_type("regex a+"), "`pattern`");
    EXPECT_IN(session_type("text abc"), "`subject`");
    EXPECT_IN(session_type("\\d+"), "`pattern \\d+`");
}

Test(prompt, redo_lasts_until_the_next_change)
{
    session_type("pattern a\npattern b\npattern c\nundo\nundo\nredo");
    cr_expect_str_eq(session.debugger->source.data, "b");
    session_type("redo\nundo\nundo");
    cr_expect_str_eq(session.debugger->source.data, "a");
    EXPECT_IN(session_type("pattern x\nredo"), "nothing to redo");
}

Test(prompt, a_replacement_or_a_split_is_previewed)
{
    EXPECT_IN(session_type("pattern ,\nsubject a,b\nreplace -"), "result \"a-b\"");
    EXPECT_IN(session_type("set split on"), "2 parts: \"a\", \"b\"");
    cr_expect_null(session.debugger->replacement.data);
}

Test(prompt, a_letter_means_what_the_flavor_means_by_it)
{
    const Settings *settings = &session.debugger->settings;
    session_type("set bytes on\n/a/u");
    cr_expect_eq(settings_options(settings), RX_UTF);
    session_type("set flavor js\n/a/duy");
    cr_expect_eq(settings_options(settings), RX_UTF | RX_UNICODE | RX_ANCHORED);
    session_type("set flavor java\n/a/Ud");
    cr_expect_eq(settings_options(settings), RX_UTF | RX_UCP | RX_UNIX_LINES);
    session_type("/a/\nset flavor python\n/a/a\nset utf off");
    cr_expect_eq(settings_options(settings), RX_BYTES | RX_ASCII);
    session_type("set flavor perl\n/a/");
    cr_expect_eq(settings_options(settings), 0);
}
