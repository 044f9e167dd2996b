/* When the world outside fails, rxdbg ends cleanly and loses nothing that was saved. */
#include <criterion/criterion.h>

#include "src/base/buffer.h"
#include "tests/limits/expect.h"

TestSuite(endings, .timeout = 300, .fini = scratch_remove);

/* Each would print for years. */
static const char *const endless[] = {
    "rxdbg trace --count 0 '^(a+)+$' $(repeat a 50)!",
    "rxdbg trace --json --count 0 '^(a+)+$' $(repeat a 50)!",
    "rxdbg match --lines -F - y < <(yes)",
    "rxdbg match --lines --json -F - y < <(yes)",
    "rxdbg batch < <(yes '{\"pattern\":\"a\"}')",
    "rxdbg < <(yes help)",
};

static void expect_of_each(const char *before, const char *after, int status, const char *words)
{
    for (size_t i = 0; i < sizeof endless / sizeof *endless; i++) {
        Buffer script = {0};
        buffer_printf(&script, REPEAT "%s%s%s", before, endless[i], after);
        expect_job(SMALL(script.data), status, words);
        buffer_free(&script);
    }
}

Test(endings, a_closed_pipe_ends_the_work_in_silence)
{
    expect_of_each(
        "", " 2>err | head -c 1 >/dev/null; [[ $? = @(0|2|141) && ! -s err ]] && echo ok", 0, "ok");
}

Test(endings, a_closed_pipe_ends_the_work_when_its_signal_is_ignored)
{
    expect_of_each("trap '' PIPE; ", " | head -c 1 >/dev/null; [[ $? = @(0|2|141) ]] && echo ok", 0,
                   "ok");
}

Test(endings, a_full_disk_is_an_error)
{
    expect_of_each("", " >/dev/full", 2, "No space left");
    expect_job(SMALL("rxdbg match a a >/dev/full"), 2, "No space left");
    expect_job(SMALL("rxdbg --version >/dev/full"), 2, "No space left");
    expect_job(SMALL("rxdbg export a a --output /dev/full"), 2, "No space left");
}

Test(endings, closed_streams)
{
    expect_job(SMALL("rxdbg match a a >&-"), 2, "cannot write");
    expect_job(SMALL("rxdbg match -F - a <&-"), 2, "cannot read standard input");
    expect_job(SMALL("rxdbg match '(' a 2>&-; echo $?"), 0, "2");
}

Test(endings, a_save_that_fails_leaves_the_last_one)
{
    expect_job(
        SMALL(REPEAT
              "printf 'pattern first\\nsave kept.rxdbg\\n' | rxdbg; cp kept.rxdbg copy\n"
              "{ printf 'pattern '; repeat a 5000; printf '\\nsave kept.rxdbg\\n'; } >in\n"
              "(ulimit -f 1; rxdbg <in); echo status $?; cmp kept.rxdbg copy && ! ls .rxdbg-*"),
        0, "status 2");
}

Test(endings, an_unwritable_state_folder_stops_nothing)
{
    expect_job(SMALL("touch file; export XDG_STATE_HOME=$PWD/file\n"
                     "rxdbg learn >/dev/null && printf 'pattern a\\nsubject a\\nmatch\\n' | rxdbg"),
               0, "0..1");
}

Test(endings, running_out_of_memory_is_reported)
{
    if (SANITIZED)
        cr_skip_test("ASan cannot run under a cap on addresses");
    expect_job(SMALL("truncate -s 200M s; cat s | rxdbg match -F - a"), 2, "memory");
    expect_job(SMALL(REPEAT "repeat ab 4000000 >s; rxdbg profile -F s '^(a|b)*$'; (($? >= 2))"), 0,
               "memory");
}
