/* The tables in docs/commands.md are made from those of the program. To bring them up to date, run
 * this test with RXDBG_UPDATE_DOCS=1. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "src/debugger/condition.h"
#include "src/input/save.h"
#include "src/shell/catalog.h"
#include "src/shell/help.h"
#include "tests/support/scratch.h"

TestSuite(manual, .timeout = 120, .fini = scratch_remove);

static void add_cell(Buffer *out, bool is_code, const char *text)
{
    const char *quote = is_code && *text ? "`" : "";
    buffer_printf(out, " %s", quote);
    for (; *text; text++)
        buffer_printf(out, "%s%c", *text == '|' ? "\\" : "", *text);
    buffer_printf(out, "%s |", quote);
}

static void add_row(Buffer *out, const char *code, const char *more_code, const char *meaning)
{
    buffer_add_string(out, "|");
    add_cell(out, true, code);
    if (more_code)
        add_cell(out, true, more_code);
    add_cell(out, false, meaning);
    buffer_add_string(out, "\n");
}

static void add_command(Buffer *out, const Command *command, Place place)
{
    Buffer usage = {0}, meaning = {0};
    command_usage(command, place, &usage);
    buffer_printf(&meaning, "%s%s%s", command->summary, command->help ? ". " : "",
                  command->help ? command->help : "");
    if (place == IN_PROMPT && !(command->places & IN_SCRIPT))
        buffer_add_string(&meaning, " (not in scripts)");
    const char *aliases = command->aliases ? command->aliases : "";
    add_row(out, usage.data, place == IN_PROMPT ? aliases : NULL,
            place == IN_PROMPT || !(command->places & IN_PROMPT) ? meaning.data : command->summary);
    buffer_free(&usage);
    buffer_free(&meaning);
}

static void write_shell_commands(Buffer *out)
{
    buffer_add_string(out, "| command | does |\n|---|---|\n");
    for (size_t i = 0; command_at(i); i++)
        if (command_at(i)->places & IN_SHELL)
            add_command(out, command_at(i), IN_SHELL);
}

static void write_repl_commands(Buffer *out)
{
    const char *heading = "";
    for (size_t i = 0; command_at(i); i++) {
        const Command *command = command_at(i);
        if (!(command->places & IN_PROMPT))
            continue;
        if (strcmp(heading, command_heading(command)) != 0)
            buffer_printf(out, "%s### %s\n\n| command | also | does |\n|---|---|---|\n",
                          *heading ? "\n" : "", command_heading(command));
        heading = command_heading(command);
        add_command(out, command, IN_PROMPT);
    }
}

static void write_flags(Buffer *out)
{
    buffer_add_string(out, "| flag | for | does |\n|---|---|---|\n");
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        Buffer synopsis = {0}, users = {0}, meaning = {0};
        help_flag(flag, &synopsis, &meaning);
        for (size_t i = 0; flag->role == FLAG_ROLE_OWN && command_at(i); i++)
            if (command_owns(command_at(i), flag->id))
                buffer_printf(&users, "%s%s", users.length ? " " : "", command_at(i)->name);
        cr_expect(flag->role != FLAG_ROLE_OWN || users.length, "nothing takes --%s", flag->name);
        add_row(out, synopsis.data, buffer_string(&users), meaning.data);
        buffer_free(&synopsis);
        buffer_free(&users);
        buffer_free(&meaning);
    }
}

static void write_settings(Buffer *out)
{
    Settings defaults = settings_default();
    buffer_add_string(out, "| setting | at first | is |\n|---|---|---|\n");
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (!flag_is_setting(flag))
            continue;
        Buffer value = {0};
        flag_show(flag, &defaults, &value);
        add_row(out, flag->name, value.data, flag->help);
        buffer_free(&value);
    }
}

static void write_options(Buffer *out)
{
    buffer_add_string(out, "| option | letter | means |\n|---|---|---|\n");
    for (size_t i = 0; rx_known_option(i); i++)
        add_row(out, rx_known_option(i)->name, rx_known_option(i)->letters,
                rx_known_option(i)->meaning);
}

static void write_conditions(Buffer *out)
{
    buffer_add_string(out, "| name | is |\n|---|---|\n");
#define ROW(constant, name, field, meaning) add_row(out, name, NULL, meaning);
    CONDITION_NAME_LIST(ROW)
#undef ROW
}

Test(manual, the_tables_are_current)
{
    static const struct {
        const char *mark;
        void (*write)(Buffer *out);
    } tables[] = {
        {"<!-- table: shell -->\n", write_shell_commands},
        {"<!-- table: flags -->\n", write_flags},
        {"<!-- table: repl -->\n", write_repl_commands},
        {"<!-- table: settings -->\n", write_settings},
        {"<!-- table: options -->\n", write_options},
        {"<!-- table: conditions -->\n", write_conditions},
    };
    const char *path = project_path("docs/commands.md");
    RxText written = scratch_read(path);
    Buffer wanted = {0};
    const char *rest = written.data;
    for (size_t i = 0; i < RX_COUNT_OF(tables); i++) {
        const char *mark = strstr(rest, tables[i].mark);
        const char *end = mark ? strstr(mark, "<!-- end -->") : NULL;
        cr_assert_not_null(end, "the page lacks %s", tables[i].mark);
        buffer_add(&wanted, (RxText){rest, (size_t)(mark - rest) + strlen(tables[i].mark)});
        tables[i].write(&wanted);
        rest = end;
    }
    buffer_add_string(&wanted, rest);
    if (getenv("RXDBG_UPDATE_DOCS"))
        cr_expect(input_save_file(path, buffer_text(&wanted), NULL));
    else
        cr_expect(rx_text_equal(written, buffer_text(&wanted)),
                  "docs/commands.md is out of date: run this test with RXDBG_UPDATE_DOCS=1");
    buffer_free(&wanted);
}
