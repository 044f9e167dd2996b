/* Runs the examples in the manual. In a ```console block, a line that starts with "$ " is a
 * command, which goes on over lines that start with "> ". What follows is its output, standard
 * error included, where a line "..." stands for any lines. */
#include <criterion/criterion.h>
#include <glob.h>
#include <unistd.h>

#include "src/base/buffer.h"
#include "src/base/memory.h"
#include "tests/support/shell.h"

TestSuite(docs, .timeout = 600, .fini = scratch_remove);

typedef RX_ARRAY(char *) Lines;

/* Drops the blanks at each line's end, and the empty lines at the text's. */
static Lines split_lines(char *text)
{
    Lines lines = {0};
    while (text) {
        char *line = strsep(&text, "\n");
        for (char *end = strchr(line, '\0'); end > line && end[-1] == ' ';)
            *--end = '\0';
        PUSH(&lines, line);
    }
    while (lines.count > 0 && !*lines.items[lines.count - 1])
        lines.count--;
    return lines;
}

static bool starts_with(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0;
}

static bool fits(char *const *wanted, size_t wanted_count, char *const *got, size_t got_count)
{
    if (wanted_count == 0)
        return got_count == 0;
    if (strcmp(*wanted, "...") != 0)
        return got_count > 0 && strcmp(*wanted, *got) == 0 &&
               fits(wanted + 1, wanted_count - 1, got + 1, got_count - 1);
    for (size_t skipped = 0; skipped <= got_count; skipped++) {
        if (fits(wanted + 1, wanted_count - 1, got + skipped, got_count - skipped))
            return true;
    }
    return false;
}

typedef struct {
    const char *path;
    Lines lines;
    size_t at;
    int last_status; /* so that an example can show $? */
} Manual;

static bool next_starts_with(const Manual *manual, const char *start)
{
    return manual->at < manual->lines.count && starts_with(manual->lines.items[manual->at], start);
}

static void run_example(Manual *manual)
{
    char **lines = manual->lines.items;
    size_t first = manual->at;
    Buffer script = {0};
    buffer_printf(&script, "exec 2>&1; set +o pipefail; (exit %d)\n", manual->last_status);
    do
        buffer_printf(&script, "%s\n", lines[manual->at++] + 2);
    while (next_starts_with(manual, "> "));
    size_t start = manual->at;
    while (manual->at < manual->lines.count && !next_starts_with(manual, "$ ") &&
           !next_starts_with(manual, "```"))
        manual->at++;
    size_t end = manual->at;
    while (end > start && !*lines[end - 1])
        end--;

    ShellResult result = SHELL(script.data, .cpu_seconds = 30);
    manual->last_status = result.status;
    char *output = memory_copy_string(result.out);
    Lines got = split_lines(output);
    cr_expect(fits(lines + start, end - start, got.items, got.count),
              "%s:%zu: %s\nnow prints:\n%.3000s", manual->path, first + 1, lines[first],
              result.out);
    free(got.items);
    free(output);
    buffer_free(&script);
}

static size_t run_examples_in(const char *path)
{
    char *text = memory_copy_text(scratch_read(path));
    Manual manual = {.path = path, .lines = split_lines(text)};
    size_t count = 0;
    while (manual.at < manual.lines.count) {
        if (strcmp(manual.lines.items[manual.at++], "```console") != 0)
            continue;
        cr_expect(next_starts_with(&manual, "$ "), "%s:%zu: no command", path, manual.at + 1);
        for (; next_starts_with(&manual, "$ "); count++)
            run_example(&manual);
    }
    free(manual.lines.items);
    free(text);
    return count;
}

/* The folder looks like the project's root, but files that examples write do not land there. */
static void furnish_scratch_folder(void)
{
    const char *const names[] = {"README.md", "docs", "examples", "samples"};
    for (size_t i = 0; i < RX_COUNT_OF(names); i++)
        cr_assert(symlink(project_path(names[i]), scratch_path(names[i])) == 0);
    cr_assert(symlink(build_path(""), scratch_path("build")) == 0);
}

Test(docs, examples_print_what_the_manual_says)
{
    furnish_scratch_folder();
    cr_assert(chdir(project_path("")) == 0);
    glob_t pages;
    cr_assert(glob("{README.md,docs/*.md}", GLOB_BRACE, NULL, &pages) == 0);
    size_t count = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++)
        count += run_examples_in(pages.gl_pathv[i]);
    globfree(&pages);
    cr_assert(count > 0);
}
