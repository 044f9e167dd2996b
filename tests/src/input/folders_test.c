#include <criterion/criterion.h>
#include <stdlib.h>
#include <unistd.h>

#include "src/input/folders.h"
#include "tests/support/scratch.h"

TestSuite(folders, .timeout = 60, .fini = scratch_remove);

static void expect_path(char *path, const char *wanted)
{
    cr_expect(path && strcmp(path, wanted) == 0, "%s", path ? path : "no path");
    free(path);
}

Test(folders, state_follows_the_xdg_rules)
{
    setenv("HOME", scratch_path(""), 1);
    setenv("XDG_STATE_HOME", "relative", 1);
    expect_path(input_state_path("history", NULL), scratch_path(".local/state/rxdbg/history"));
    setenv("XDG_STATE_HOME", scratch_path("a/b"), 1);
    expect_path(input_state_path("history", NULL), scratch_path("a/b/rxdbg/history"));
    cr_expect(access(scratch_path("a/b/rxdbg"), W_OK) == 0);
}

Test(folders, a_state_folder_that_cannot_be_made_is_named)
{
    setenv("XDG_STATE_HOME", scratch_write("file", BYTES("")), 1);
    RxError error;
    cr_expect(!input_state_path("history", &error) && strstr(error.message, "file: Not a direc"));
}

Test(folders, samples_are_found_from_anywhere)
{
    unsetenv("RXDBG_SAMPLES");
    cr_assert(chdir("/") == 0);
    expect_path(input_samples_path("lessons", NULL), project_path("samples/lessons"));
    setenv("RXDBG_SAMPLES", scratch_path(""), 1);
    expect_path(input_samples_path("lessons", NULL), scratch_path("lessons"));
    setenv("RXDBG_SAMPLES", scratch_path("absent"), 1);
    cr_expect(!input_samples_path("lessons", NULL));
}
