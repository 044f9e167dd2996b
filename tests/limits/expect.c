#include "tests/limits/expect.h"

#include <criterion/criterion.h>

ShellResult expect_job(ShellJob job, int status, const char *words)
{
    ShellResult result = shell_run_job(job);
    cr_expect(result.status == status && (strstr(result.out, words) || strstr(result.err, words)),
              "%s\nshould end with %d and \"%s\", but ended with %d:\n%.600s%.600s", job.script,
              status, words, result.status, result.out, result.err);
    return result;
}
