#include <criterion/criterion.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/input/save.h"
#include "tests/support/shell.h"

TestSuite(save, .timeout = 60, .fini = scratch_remove);

static bool holds(const char *name, const char *text)
{
    return strcmp(scratch_read(scratch_path(name)).data, text) == 0;
}

Test(save, keeps_links_and_permissions)
{
    const char *link = scratch_path("link");
    cr_assert(symlink("file", link) == 0);
    cr_assert(input_save_file(link, BYTES("first"), NULL) && chmod(link, 0640) == 0);
    cr_assert(input_save_file(link, BYTES("second"), NULL) && holds("file", "second"));
    cr_expect_str_eq(SHELL("stat -c '%n %a' *").out, "file 640\nlink 777\n");
}

Test(save, a_full_disk_leaves_the_old_file_and_nothing_else)
{
    const char *path = scratch_write("file", BYTES("old"));
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    RxError error;
    bool saved = input_save_file(path, BYTES("more than fits"), &error);
    setrlimit(RLIMIT_FSIZE, &before);
    cr_expect(!saved && strstr(error.message, "cannot write") && holds("file", "old"));
    cr_expect_str_eq(SHELL("ls -A | grep -v '^.std'").out, "file\n");
}

Test(save, devices_and_missing_folders)
{
    RxError error;
    cr_expect(input_save_file("/dev/null", BYTES("text"), &error));
    cr_expect(!input_save_file("/dev/full", BYTES("text"), &error) &&
              strstr(error.message, "No space left"));
    cr_expect(!input_save_file(scratch_path("no/file"), BYTES("text"), &error) &&
              strstr(error.message, "no/file: No such file"));
}

Test(save, appends)
{
    const char *path = scratch_path("log");
    cr_expect(input_append_file(path, BYTES("a\n"), NULL) &&
              input_append_file(path, BYTES("b\n"), NULL) && holds("log", "a\nb\n"));
}
