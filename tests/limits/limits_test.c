/* Each limit gets a clear refusal from the real program, under caps on memory and time. */
#include <criterion/criterion.h>

#include "src/base/buffer.h"
#include "tests/limits/expect.h"

TestSuite(limits, .timeout = 300, .fini = scratch_remove);

Test(limits, pattern_length)
{
    expect_job(SMALL(REPEAT "repeat a 262145 >p; rxdbg match -f p a"), 2, "256 KiB");
    expect_job(SMALL("rxdbg match -f /dev/zero a"), 2, "256 KiB");
    expect_job(SMALL(REPEAT "echo '{\"pattern\":\"'$(repeat a 262145)'\"}' | rxdbg batch"), 0,
               "256 KiB");
    expect_job(LARGE(REPEAT "repeat a 262144 >p; rxdbg match -c -f p -F p"), 0, "1\n");
}

Test(limits, nesting)
{
    const char *const openers[] = {"(", "(?:", "(?=", "(?(?=", "(?|", "(?[(", "(?{("};
    for (size_t i = 0; i < sizeof openers / sizeof *openers; i++) {
        Buffer script = {0};
        buffer_printf(&script, REPEAT "repeat '%s' %zu >p; rxdbg match -f p a", openers[i],
                      100000 / strlen(openers[i]));
        expect_job(SMALL(script.data), 2, i < 5 ? "250" : "error");
        buffer_free(&script);
    }
    for (size_t i = 0; rx_flavor_at(i); i++) {
        Buffer script = {0};
        buffer_printf(&script, REPEAT "repeat '(' 100000 >p; rxdbg explain --flavor %s -f p",
                      rx_flavor_name(rx_flavor_at(i)));
        expect_job(SMALL(script.data), 2, "error");
        buffer_free(&script);
    }
}

Test(limits, every_command_copes_with_the_deepest_nesting)
{
    expect_job(LARGE(REPEAT "{ repeat '(' 250; printf a; repeat ')' 250; } >p\n"
                            "for command in match trace profile why compare export; do\n"
                            "    rxdbg $command -f p a >out || exit; done\n"
                            "for command in bytecode scope explain diagram check; do\n"
                            "    rxdbg $command -f p >out || exit; done; echo fine"),
               0, "fine");
}

Test(limits, nested_counted_repeats_take_no_room)
{
    expect_job(SMALL("rxdbg match '(((a{60000}){60000}){60000}){60000}' aaaa"), 1, "no match");
    expect_job(SMALL("rxdbg bytecode '(((a{60000}){60000}){60000}){60000}' | wc -c | "
                     "awk '$1 < 4000 { print \"short\" }'"),
               0, "short");
    expect_job(LARGE("rxdbg profile --max-steps 1000000 --no-fast-forward "
                     "'(?:(?:(?:(a?)\\1){60000}){60000}){60000}' b"),
               3, "steps");
}

Test(limits, left_recursion)
{
    expect_job(SMALL("rxdbg match '(?R)' a"), 3, "for ever");
    expect_job(SMALL("rxdbg trace '((?2)b)((?1)|c)' ab"), 3, "for ever");
    expect_job(SMALL("rxdbg match --flavor pcre1 '(a|(?1)b)' b"), 2, "for ever");
    expect_job(SMALL("rxdbg match --flavor perl '((?1)a)' a"), 3, "for ever");
}

Test(limits, subject_length)
{
    expect_job(SMALL("truncate -s 1073741825 s; rxdbg match -F s a"), 2, "1 GiB");
    expect_job(SMALL("truncate -s 1073741825 s; rxdbg match -F - a <s"), 2, "1 GiB");
}

Test(limits, batch_goes_on_after_a_huge_line)
{
    ShellJob job = {
        "{ head -c 300M /dev/zero; echo; echo '{\"pattern\":\"a\",\"subject\":\"a\"}'; }"
        "| rxdbg batch | grep -o '256 MiB\\|\"status\":\"match\"' | xargs",
        .memory_mb = 300, .cpu_seconds = 10};
    expect_job(job, 0, "256 MiB status:match");
}

Test(limits, a_huge_line_in_a_script)
{
    ShellJob job = {"echo 'rxdbg 1' >s; truncate -s 300M s; rxdbg run s", .memory_mb = 300,
                    .cpu_seconds = 10};
    expect_job(job, 2, "256 MiB");
}

Test(limits, deeply_nested_json)
{
    expect_job(SMALL(REPEAT "repeat '[' 100000 | rxdbg batch"), 0, "\"status\":\"error\"");
}

Test(limits, memory_budget)
{
    expect_job(SMALL(REPEAT "repeat ab 1000000 >s; rxdbg profile --max-memory 4M -F s '^(a|b)*$'"),
               3, "memory");
    expect_job(SMALL(REPEAT "repeat ab 1000000 >s; rxdbg match --json --max-memory 4M -F s "
                            "'^(a|ab|b)*\\1$'"),
               3, "\"status\":\"limit\"");
}

Test(limits, step_budget)
{
    expect_job(SMALL(REPEAT "rxdbg profile --no-fast-forward --max-steps 100000 '^(a+)+$' "
                            "$(repeat a 50)!"),
               3, "--max-steps");
}
