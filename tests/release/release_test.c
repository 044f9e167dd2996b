/* What was released keeps working, and what users saved with it opens whole. record.py wrote the
 * folders beside this file with the releases themselves. */
#include <criterion/criterion.h>

#include "src/command/dispatch.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"
#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(release, .init = session_start, .fini = session_finish, .timeout = 120);

#define RELEASE "0.1.0"
#define RECORD "tests/release/" RELEASE

static json_t *read_rows(const char *path)
{
    json_t *rows = json_array();
    for (const char *line = scratch_read(project_path(path)).data, *end; (end = strchr(line, '\n'));
         line = end + 1)
        json_array_append_new(rows, json_loadb(line, (size_t)(end - line), 0, NULL));
    cr_assert_gt(json_array_size(rows), 0);
    return rows;
}

static const char *field(const json_t *row, const char *key)
{
    return json_string_value(json_object_get(row, key));
}

Test(release, a_program_built_against_its_header_runs_with_this_library)
{
    const char *then = scratch_read(project_path(RECORD "/client.txt")).data;
    cr_expect_str_eq(SHELL(build_path("release/client-" RELEASE)).out, then);
    cr_expect_str_eq(SHELL(build_path("release/client")).out, then);
}

static bool has_fields(json_t *now, json_t *then, bool exact);

static bool some_item_has_fields(json_t *now, json_t *then)
{
    for (size_t i = 0; i < json_array_size(now); i++)
        if (has_fields(json_array_get(now, i), then, false))
            return true;
    return false;
}

static bool has_items(json_t *now, json_t *then, bool exact)
{
    if (!exact)
        return json_array_size(then) == 0 || some_item_has_fields(now, json_array_get(then, 0));
    for (size_t i = 0; i < json_array_size(then); i++)
        if (!has_fields(json_array_get(now, i), json_array_get(then, i), true))
            return false;
    return json_array_size(now) == json_array_size(then);
}

/* Later versions may add fields. Unless it is `exact`, only their types and the status count. */
static bool has_fields(json_t *now, json_t *then, bool exact)
{
    if (!now ||
        (json_typeof(now) != json_typeof(then) && !(json_is_boolean(now) && json_is_boolean(then))))
        return false;
    if (json_is_array(then))
        return has_items(now, then, exact);
    if (!json_is_object(then))
        return !exact || json_equal(now, then);
    for (void *at = json_object_iter(then); at; at = json_object_iter_next(then, at)) {
        const char *key = json_object_iter_key(at);
        if (!has_fields(json_object_get(now, key), json_object_iter_value(at),
                        exact || strcmp(key, "status") == 0))
            return false;
    }
    return true;
}

static void replay(const json_t *row)
{
    Buffer script = {0};
    buffer_printf(&script, "cp -R '%s'/. . && %s", project_path(RECORD), field(row, "script"));
    ShellResult result = SHELL(buffer_string(&script));
    buffer_free(&script);
    cr_expect_eq(result.status, json_integer_value(json_object_get(row, "status")),
                 "%s\nexits with %d: %s", field(row, "script"), result.status, result.err);
    if (field(row, "output"))
        cr_expect_str_eq(result.out, field(row, "output"));
    json_t *then = json_object_get(row, "answer"), *now = json_loads(result.out, 0, NULL);
    cr_expect(!then || has_fields(now, then, json_is_true(json_object_get(row, "exact"))),
              "%s\nhas lost a field or a value: %s", field(row, "script"), result.out);
    json_decref(now);
}

Test(release, fields_statuses_and_saved_files_stay)
{
    json_t *rows = read_rows(RECORD "/cases.jsonl");
    for (size_t i = 0; i < json_array_size(rows); i++)
        replay(json_array_get(rows, i));
    json_decref(rows);
}

static bool lists(const json_t *row, const char *key, const char *word)
{
    const json_t *list = json_object_get(row, key);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (strcmp(json_string_value(json_array_get(list, i)), word) == 0)
            return true;
    return false;
}

static void check_command(const json_t *row, const char *place_name, Place place)
{
    if (!lists(row, "places", place_name))
        return;
    const Command *command = command_find(rx_text(field(row, "command")), place, NULL);
    cr_assert(command, "%s is gone from the %s", field(row, "command"), place_name);
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        cr_expect(!lists(row, "flags", flag->name) || command_takes(command, flag, IN_SHELL),
                  "%s no longer takes --%s", command->name, flag->name);
    const json_t *aliases = json_object_get(row, "aliases");
    for (size_t i = 0; (place & IN_SESSION) && i < json_array_size(aliases); i++)
        cr_expect_eq(
            command_find(rx_text(json_string_value(json_array_get(aliases, i))), place, NULL),
            command);
}

/* The release's rule: a name or alias; else the one name that begins all that the word begins. */
static bool abbreviated(const json_t *rows, const char *word, const char *name)
{
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const char *other = field(row, "command");
        if (other && (lists(row, "aliases", word) || strcmp(other, word) == 0))
            return strcmp(other, name) == 0;
    }
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const char *other = field(row, "command");
        if (other && lists(row, "places", "repl") && strncmp(other, word, strlen(word)) == 0 &&
            strncmp(other, name, strlen(name)) != 0)
            return false;
    }
    return true;
}

Test(release, commands_and_their_abbreviations_stay)
{
    json_t *rows = read_rows(RECORD "/names.jsonl");
    size_t tried = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        check_command(row, "shell", IN_SHELL);
        check_command(row, "repl", IN_PROMPT);
        check_command(row, "script", IN_SCRIPT);
        check_command(row, "batch", IN_BATCH);
        const char *name = field(row, "command");
        for (size_t length = 1; lists(row, "places", "repl") && length < strlen(name); length++) {
            char word[32];
            snprintf(word, sizeof word, "%.*s", (int)length, name);
            if (!abbreviated(rows, word, name))
                continue;
            const Command *command = command_find(rx_text(word), IN_PROMPT, NULL);
            cr_expect(command && strcmp(command->name, name) == 0, "%s was %s", word, name);
            tried++;
        }
    }
    cr_expect_gt(tried, 100);
    json_decref(rows);
}

/* How many of the release's flags, and the negations of its switches, the word begins. */
static size_t flags_begun(const json_t *rows, const char *word)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        char name[40];
        snprintf(name, sizeof name, "no-%s", field(row, "flag") ? field(row, "flag") : "");
        count += field(row, "flag") && strncmp(name + 3, word, strlen(word)) == 0;
        count +=
            field(row, "flag") && !field(row, "value") && strncmp(name, word, strlen(word)) == 0;
    }
    return count;
}

static void expect_flag(char *word, const json_t *row)
{
    const Flag *flag = flag_named(field(row, "flag"));
    cr_assert(flag, "--%s is gone", field(row, "flag"));
    RxText choice = flag_choice(flag, 0);
    char value[32], command[] = "match";
    snprintf(value, sizeof value, "%.*s", choice.data ? (int)choice.length : 2,
             choice.data ? choice.data : "80");
    Call call = shell_begin_call(session.debugger, &session.console, IN_SHELL);
    call.command = command_named(rx_text(command));
    call_parse(&call, (char *[]){command, word, value, NULL}, 3);
    cr_expect(call.uses.count == 1 && call.uses.items[0].id == flag->id, "%s was --%s", word,
              flag->name);
    cr_expect_eq(call.operand_count, !field(row, "value"));
    call_end(&call, STATUS_OK);
}

static void check_spellings(const json_t *rows, const json_t *row, const char *lead)
{
    char word[48];
    size_t whole = (size_t)snprintf(word, sizeof word, "--%s%s", lead, field(row, "flag"));
    for (size_t length = whole;
         length > 2 && (length == whole || flags_begun(rows, word + 2) == 1);) {
        expect_flag(word, row);
        word[--length] = '\0';
    }
}

Test(release, flags_and_their_abbreviations_stay)
{
    json_t *rows = read_rows(RECORD "/names.jsonl");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (!field(row, "flag"))
            continue;
        check_spellings(rows, row, "");
        if (!field(row, "value"))
            check_spellings(rows, row, "no-");
        if (field(row, "letter"))
            expect_flag((char[]){'-', field(row, "letter")[0], '\0'}, row);
    }
    json_decref(rows);
}
