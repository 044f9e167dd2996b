/* Which files are read, and how. */
#include "tests/src/scan/scanning.h"

TestSuite(files, .timeout = 120, .fini = scratch_remove);

#define TREE                                                                                    \
    FILES "mkdir .git\n"                                                                        \
          "for f in a.py build/b.py src/build/c.py src/top.py top.py x.gen.py src/keep.gen.py " \
          "doc/x/y/z.py doc/z.py src/local.py private.py .hidden/h.py .dot.py; do\n"            \
          "    py $f \"$bad\"; done\n"                                                          \
          "printf '%s\\r\\n' '# a.py' build/ /top.py '*.gen.py ' 'doc/**/y' >.gitignore\n"      \
          "printf '%s\\n' '!keep.*' 'loc[a-z]l.p?' >src/.gitignore\n"                           \
          "mkdir .git/info; echo private.py >.git/info/exclude\n"

Test(files, what_git_ignores_is_passed_over)
{
    cr_expect_str_eq(SHELL(TREE "places").out,
                     ".dot.py:1 a.py:1 doc/z.py:1 src/keep.gen.py:1 src/top.py:1\n");
    cr_expect_str_eq(SHELL(FILES "cd src; places").out, "keep.gen.py:1 top.py:1\n");
    cr_expect_str_eq(SHELL(FILES "places --no-ignore | wc -w").out, "12\n");
    cr_expect_str_eq(SHELL(FILES "mkdir -p .config/git; echo a.py >.config/git/ignore; places").out,
                     ".dot.py:1 doc/z.py:1 src/keep.gen.py:1 src/top.py:1\n");
}

Test(files, what_is_named_is_read_once_whatever_git_says)
{
    cr_expect_str_eq(SHELL(TREE "places build .hidden/ top.py ./top.py src/../top.py").out,
                     "build/b.py:1 .hidden/h.py:1 top.py:1\n");
}

Test(files, a_script_is_known_by_its_first_line)
{
    cr_expect_str_eq(SHELL(FILES "py tool '#!/usr/bin/env python3' \"$bad\"; py README \"$bad\"\n"
                                 "py notes.txt \"$bad\"; places")
                         .out,
                     "tool:2\n");
    EXPECT_IN(SHELL("rxdbg scan notes.txt").out, "notes.txt: note: not scanned");
}

Test(files, encodings_and_line_ends_do_not_change_the_finding)
{
    ShellResult result = SHELL(
        FILES
        "py plain.py '# é' \"é = re.search('^(é+)+$', s)\"\n"
        "{ printf '\\xef\\xbb\\xbf'; cat plain.py; } >mark.py\n"
        "iconv -t UTF-16 plain.py >wide.py; iconv -t UTF-16BE plain.py >unmarked.py\n"
        "iconv -t LATIN1 plain.py >guessed.py\n"
        "sed '1s/é/coding: cp850/' plain.py | iconv -t CP850 >declared.py\n"
        "sed 's/$/\\r/' plain.py >crlf.py; tr '\\n' '\\r' <plain.py >cr.py\n"
        "rxdbg scan --json | grep -o '\"line\":2,\"column\":15,[^(]*(é+)+' | wc -l; rxdbg scan");
    EXPECT_IN(result.out, "8\n");
    cr_expect_eq(result.out[0], '8', "%s", result.out);
    EXPECT_IN(result.out, "guessed.py:2:15: note: the file is not UTF-8");
}

Test(files, odd_files_cost_a_note_at_most)
{
    ShellResult result =
        SHELL(FILES "head -c 4096 /bin/sh >binary.js; truncate -s 20G huge.py; mkfifo pipe.py\n"
                    "ln -s . loop; ln -s self.py self.py; ln -s nowhere broken.py; : >empty.py\n"
                    "printf '\\xff\\xfe\\x00\\xd8a' >torn.py\n"
                    "rxdbg scan . pipe.py self.py",
              .memory_mb = 256, .cpu_seconds = 3);
    cr_expect_eq(result.status, 0, "%s", result.err);
    EXPECT_IN(result.out, "binary.js: note: not scanned: it is binary");
    EXPECT_IN(result.out, "huge.py: note: not scanned: it is larger than 16 MiB");
    EXPECT_IN(result.out, "pipe.py: note: not scanned: it is no plain file");
    EXPECT_IN(result.out, "self.py: note: not scanned: it cannot be read");
    EXPECT_IN(result.out, "torn.py: note: not scanned: it is not valid UTF-16");
    EXPECT_IN(result.out, "0 patterns in 1 file: nothing to report. Skipped: 5 files.");
}

Test(files, a_minified_file_gets_short_excerpts)
{
    ShellResult result = SHELL(FILES "repeat 'x=/^(?:a|a)+$/.test(s);f(1,2,3);' 800 >a.min.js\n"
                                     "rxdbg scan | wc -L; rxdbg scan --diff | wc -l",
                               .memory_mb = 256, .cpu_seconds = 5);
    cr_expect_lt(strtol(result.out, NULL, 10), 200, "%s", result.out);
    EXPECT_IN(result.out, "\n7\n");
}

Test(files, a_pattern_beyond_the_limit_is_skipped)
{
    ShellResult result =
        SHELL(FILES "echo \"re.compile('$(repeat a 270000)')\" >a.py; rxdbg scan --notes",
              .memory_mb = 256, .cpu_seconds = 3);
    cr_expect_eq(result.status, 0, "%.300s", result.out);
    EXPECT_IN(result.out, "256 KiB");
}

Test(files, the_text_of_clean_files_is_not_kept)
{
    ShellResult result =
        SHELL(FILES "{ echo \"re.match('a', s)\"; lines \"# $(repeat x 1000)\" 4000; } >0.py\n"
                    "for i in {1..40}; do ln 0.py $i.py; done; taskset -c 0 rxdbg scan",
              .memory_mb = 128, .cpu_seconds = 10);
    EXPECT_IN(result.out, "41 patterns in 41 files");
}
