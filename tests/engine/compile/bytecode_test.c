#include <criterion/criterion.h>
#include <stdio.h>

#include "tests/support/bench.h"
#include "tests/support/engine.h"

TestSuite(bytecode, .timeout = 120);

static void expect_code(const char *source, bool optimize, const char *expected)
{
    RxPattern *pattern = compiled(source, (RxSetup){.optimize = optimize});
    char text[512] = "";
    RxInstruction instruction;
    for (uint32_t pc = 0; rx_instruction_at(pattern, pc, &instruction); pc++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s%s%s", pc ? "; " : "",
                 instruction.name, instruction.operands[0] ? " " : "", instruction.operands);
    cr_expect_str_eq(text, expected, "%s gave\n%s", source, text);
    rx_pattern_free(pattern);
}

static void expect_shortcuts(const char *source, const char *expected)
{
    RxPattern *pattern = compiled(source, (RxSetup){0});
    char text[512] = "";
    char sentence[128];
    for (size_t i = 0; rx_shortcut_at(pattern, i, sentence, sizeof sentence); i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s", i ? "; " : "", sentence);
    cr_expect_str_eq(text, expected, "%s gave\n%s", source, text);
    rx_pattern_free(pattern);
}

Test(bytecode, shows_items_as_written)
{
    expect_code("(\\w+)(?i)n\\b", false,
                "open 1; repeat \\w 1.. greedy; close 1; char \"n\" caseless; boundary; accept");
    expect_code("x|\t", false, "either 1, else 3; char \"x\"; jump to 4; char \"\\x{09}\"; accept");
}

Test(bytecode, a_counted_repeat_is_not_copied)
{
    expect_code("(?:x){1000}", false,
                "count; round; enter; char \"x\"; leave; again 1000 from 1, exit 6; accept");
}

Test(bytecode, a_run_is_possessive_only_where_that_is_safe)
{
    expect_code("\\d+x", true, "repeat \\d 1.. auto-possessive; char \"x\"; accept");
    expect_code("\\w+x", true, "repeat \\w 1.. greedy; char \"x\"; accept");
    expect_code("\\s+$", true, "repeat \\s 1.. greedy; anchor end; accept");
    expect_code("x+?", true, "repeat \"x\" 1.. lazy; accept");
}

Test(bytecode, names_the_shortcuts)
{
    expect_shortcuts("[a-c]+z", "a match starts with one of [a-c]; a match must hold \"z\"; a "
                                "match has at least 2 characters");
    expect_shortcuts(".*", "a match can only start at the start of a line");
    expect_shortcuts("(.*)\\1", "");
}

Test(bytecode, a_large_program_is_dropped_only_while_nothing_runs_it)
{
    RxText source = bench_repeat("ab|", 20000, "z");
    RxPattern *pattern = rx_compile_lazily(source, NULL, NULL);
    cr_expect_not(rx_drop_bytecode(pattern));
    for (int round = 0; round < 2; round++) {
        RxTrace *trace = recorded(pattern, rx_text("z"), (RxSearch){0});
        cr_expect_not(rx_drop_bytecode(pattern));
        cr_expect_eq(rx_trace_seek(trace, rx_trace_summary(trace)->last_step)->kind,
                     RX_STEP_ACCEPT);
        rx_trace_free(trace);
        cr_expect(rx_drop_bytecode(pattern));
    }
    rx_pattern_free(pattern);
    bench_free(source);
}
