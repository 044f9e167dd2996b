#include "tests/src/scan/scanning.h"

TestSuite(baseline, .timeout = 120, .fini = scratch_remove);

#define KNOWN FILES "py src/a.py '' \"$bad\" \"re.compile('(')\"; rxdbg scan --json >known\n"

Test(baseline, it_survives_moved_lines_other_spellings_of_the_path_and_a_rename)
{
    ShellResult result = SHELL(KNOWN "set -e; sed -i '1i# more\\n# lines' src/a.py\n"
                                     "rxdbg scan --baseline known ./src \n"
                                     "rxdbg scan --baseline known \"$PWD/src/a.py\"\n"
                                     "mv src/a.py src/b.py; rxdbg scan --baseline known");
    cr_expect_eq(result.status, 0, "%s", result.out);
    EXPECT_IN(result.out, "Passed: 2 by the baseline.");
}

Test(baseline, a_new_copy_a_changed_pattern_and_a_worse_call_are_new)
{
    cr_expect_str_eq(SHELL(KNOWN "sed -i \"1s/^/$bad/\" src/a.py; py b.py \"$bad\"\n"
                                 "places --baseline known")
                         .out,
                     "b.py:1 src/a.py:1\n");
    cr_expect_eq(SHELL(KNOWN "sed -i s/a+/b+/ src/a.py; rxdbg scan --baseline known").status, 1);
    cr_expect_eq(SHELL(FILES "rm -r *; py a.py \"re.match('a+a*b', s)\"; rxdbg scan --json >known\n"
                             "sed -i s/match/search/ a.py; rxdbg scan --baseline known")
                     .status,
                 1);
}

Test(baseline, what_a_comment_allowed_is_new_without_the_comment)
{
    cr_expect_eq(SHELL(FILES
                       "py a.py \"$bad # rxdbg: allow exponential\"; rxdbg scan --json >known\n"
                       "py a.py \"$bad\"; rxdbg scan --baseline known")
                     .status,
                 1);
}

Test(baseline, names_and_patterns_that_are_not_utf8_are_recognised)
{
    cr_expect_eq(SHELL("printf '/^(\\xe9+)+$/;' >$'\\xe9.pl'; rxdbg scan --json >known\n"
                       "grep -q file_hex known && rxdbg scan --baseline known")
                     .status,
                 0);
}

Test(baseline, as_windows_saves_it_and_as_the_first_version_wrote_it)
{
    write_file("first",
               "{\"version\":1,\"patterns\":[{\"file\":\"src\\\\a.py\",\"line\":7,\"flavor\":"
               "\"python\",\"pattern\":\"^(a+)+$\",\"growth\":\"exponential\",\"degree\":null},"
               "{\"file\":\"src/a.py\",\"flavor\":\"python\",\"pattern\":\"(\",\"error\":{}}]}");
    cr_expect_eq(SHELL(KNOWN "rxdbg scan --baseline first").status, 0);
    cr_expect_eq(
        SHELL("sed 's/,\"/,\\r\\n\"/g' known | iconv -t UTF-16 | rxdbg scan --baseline -").status,
        0);
}

static void expect_refusal(const char *content, const char *words)
{
    write_file("wrong", content);
    ShellResult result = SHELL("rxdbg scan --baseline wrong");
    cr_expect_eq(result.status, 2);
    EXPECT_IN(result.err, words);
}

Test(baseline, what_is_no_baseline_is_refused_with_the_cause)
{
    expect_refusal("", "wrong is empty");
    expect_refusal("{\n\"patterns\": [,", "not JSON at line 2");
    expect_refusal("[]", "no list of \"patterns\"");
    expect_refusal("{\"version\":2,\"patterns\":[]}", "from a newer rxdbg");
    expect_refusal("{\"version\":\"2.1.0\",\"runs\":[]}", "is SARIF");
    expect_refusal("{\"status\":\"error\",\"error\":{}}", "a scan that failed");
    expect_refusal("{\"patterns\":[{\"line\":1}]}", "pattern 1 has no proper \"file\"");
}

Test(baseline, its_size_and_depth_are_limited)
{
    EXPECT_IN(SHELL("rxdbg scan --baseline /dev/zero", .memory_mb = 128, .cpu_seconds = 3).err,
              "16 MiB");
    EXPECT_IN(SHELL(REPEAT "repeat [ 100000 >deep; rxdbg scan --baseline deep", .memory_mb = 64,
                    .cpu_seconds = 3)
                  .err,
              "maximum parsing depth");
}
