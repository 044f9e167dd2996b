/* What the page does in a browser is tested in tests/browser. */
#include <criterion/criterion.h>

#include "tests/support/shell.h"

TestSuite(export, .timeout = 120, .fini = scratch_remove);

#define EXPLODING "'^(a+)+$' aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"

Test(export, writes_one_page_that_refers_to_nothing)
{
    ShellResult result =
        SHELL("rxdbg export 'a+b' aab | tee out.html &&"
              "rxdbg export --output file.html 'a+b' aab && cmp out.html file.html");
    cr_expect_eq(result.status, 0, "%s", result.err);
    cr_expect_eq(strstr(result.out, "<!DOCTYPE html>"), result.out);
    cr_expect_eq(SHELL("grep -E 'https?:|src=|href=|url\\(|@import' out.html").status, 1);
}

Test(export, user_text_cannot_open_or_close_a_tag)
{
    ShellResult result = SHELL("rxdbg export --title '<zz>' '<zz>' '</script><zz>'");
    cr_expect(strstr(result.out, "\\u003czz>"));
    cr_expect_null(strstr(result.out, "<zz"));
}

Test(export, states_its_window)
{
    ShellResult result = SHELL("rxdbg export --from 1000000 --count 3 " EXPLODING);
    cr_expect(strstr(result.out, "This page holds steps 1,000,000 to 1,000,002 of"));
    cr_expect(strstr(result.err, "steps 1,000,000 to 1,000,002 of"));
    cr_expect_null(strstr(SHELL("rxdbg export a a").out, "This page holds"));
}

Test(export, at_the_prompt_the_window_is_around_the_current_step)
{
    ShellResult result = SHELL("printf '%s\\n' 'pattern ^(a+)+$' 'subject aaaaaaaaaaaaaaa!'"
                               " 'goto 500' 'export --count 10 p.html' where | rxdbg | tail -9");
    cr_expect(strstr(result.err, "steps 496 to 505"), "%s", result.err);
    cr_expect(strstr(result.out, "step 500 of"), "%s", result.out);
}

Test(export, refuses_what_it_cannot_do)
{
    cr_expect(strstr(SHELL("rxdbg export --count 0 " EXPLODING).err, "the limit for a page"));
    cr_expect(strstr(SHELL("rxdbg export --from 9 a a").err, "from 1 to 3"));
    cr_expect_eq(SHELL("rxdbg export --output no/such/folder.html a a").status, 2);
    scratch_write("s.rxdbg", BYTES("rxdbg 1\npattern a\nsubject a\nexport p.html\n"));
    cr_expect_eq(SHELL("! rxdbg run s.rxdbg && test ! -e p.html").status, 0);
}
