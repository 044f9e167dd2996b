/* `scan --diff`, judged by git. */
#include "tests/src/scan/scanning.h"

static void need_git(void)
{
    if (SHELL("git --version").status != 0) {
        scratch_remove();
        cr_skip_test("there is no git");
    }
}

TestSuite(patch, .timeout = 120, .init = need_git, .fini = scratch_remove);

/* Applies the patch, and wants a clean scan afterwards. */
#define APPLY "{ rxdbg scan --diff || :; } | git apply && rxdbg scan >/dev/null"

Test(patch, git_takes_it_whatever_the_line_ends_names_and_encodings)
{
    ShellResult result = SHELL(
        FILES
        "git init -q; mkdir sub; cd sub\n"
        "py many.py \"$bad; $bad\" 2 3 4 5 6 7 \"$bad\" 9 10 11 12 13 14 15 \"$bad\" \"$bad\" 18\n"
        "printf %s \"$bad\" >unended.py; printf '%s\\n#' \"$bad\" >'a b.py'\n"
        "printf '#\\r\\n%s\\r\\n' \"$bad\" >crlf.py; printf '#\\r%s\\r' \"$bad\" >cr.py\n"
        "printf '\\xef\\xbb\\xbf%s\\n' \"$bad\" >mark.py; py $'é\\t\".py' \"$bad\"\n"
        "printf '\\xef\\xbb\\xbf#\\n%s\\n' \"$bad\" >mark2.py\n"
        "printf '# coding: latin-1\\n%s # \\xe9\\n' \"$bad\" >latin.py\n"
        "others() { cat -- * | LC_ALL=C sed \"s/r'[^']*'//g\"; }; others >../before\n" APPLY
        " && others | cmp - ../before");
    cr_expect_eq(result.status, 0, "%s%s", result.out, result.err);
    EXPECT_IN(result.err, "The patch fixes 13 of 13 findings.");
}

Test(patch, only_what_changes_is_touched)
{
    write_file("a.py", "re.match('(?:\\\\d+'  # digits\n"
                       "         r',?)*$', s)  # and commas\n");
    cr_expect_eq(SHELL(APPLY).status, 0);
    const char *text = scratch_read(scratch_path("a.py")).data;
    EXPECT_IN(text, "'  # digits\n         r'");
    EXPECT_IN(text, "\\\\d");
}

Test(patch, leaves_what_is_excused_unproved_or_part_of_another_pattern)
{
    write_file("a.py", EXPONENTIAL "  # rxdbg: allow exponential\n"
                                   "PART = '^(b+)+$'\nre.search(PART, s)\nre.search(PART + x, s)\n"
                                   "re.compile('(')\n");
    ShellResult result = SHELL("rxdbg scan --diff");
    cr_expect_eq(result.status, 1);
    cr_expect_str_empty(result.out);
    EXPECT_IN(result.err, "The patch fixes 0 of 2 findings.");
}

Test(patch, no_comment_is_lost)
{
    write_file("A.java", "Pattern.matches(\"(?x)(?: [a1]+ # name\\n /? # end\\n )*?\", s);\n");
    SHELL(APPLY);
    const char *text = scratch_read(scratch_path("A.java")).data;
    EXPECT_IN(text, "# name");
    EXPECT_IN(text, "# end");
}

/* Under `match` the second alternative never wins, so a fix for that call alone may drop it. */
Test(patch, a_fix_holds_for_every_call)
{
    write_file("a.py", "P = re.compile('(?:a+)+b|(?:a+)+bc')\nP.match(s)\nP.fullmatch(s)\n");
    ShellResult result =
        SHELL("{ rxdbg scan --diff || :; } | git apply --allow-empty 2>&1\n"
              "rxdbg match --whole --flavor python \"$(cut -sd\\' -f2 a.py)\" aabc");
    cr_expect_eq(result.status, 0, "%s", result.out);
}

Test(patch, a_file_that_git_takes_for_binary_is_left_with_a_note)
{
    ShellResult result = SHELL(FILES "echo \"$bad\" | iconv -t UTF-16 >a.py; rxdbg scan --diff");
    cr_expect_str_empty(result.out);
    EXPECT_IN(result.err, "a.py: note: a patch cannot be written in UTF-16");
}

Test(patch, a_tree_elsewhere_is_patched_from_its_own_folder)
{
    cr_expect_eq(SHELL(FILES "py tree/src/a.py \"$bad\"; mkdir here; cd here\n"
                             "{ rxdbg scan ../tree --diff || :; } | git -C ../tree apply && "
                             "rxdbg scan ../tree")
                     .status,
                 0);
}
