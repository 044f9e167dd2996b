#include <criterion/criterion.h>

#include "src/input/char_tables.h"
#include "tests/support/shell.h"

TestSuite(char_tables, .timeout = 60, .fini = scratch_remove);

Test(char_tables, the_c_locale_knows_only_ascii)
{
    RxCharTables tables;
    cr_assert(input_char_tables("C", &tables, NULL));
    cr_expect(tables.types['7'] ==
              (RX_CTYPE_DIGIT | RX_CTYPE_XDIGIT | RX_CTYPE_GRAPH | RX_CTYPE_PRINT));
    cr_expect(tables.other_case['a'] == 'A' && tables.other_case['Z'] == 'z');
    cr_expect(tables.types[0xE9] == 0 && tables.other_case[0xE9] == 0xE9);
}

Test(char_tables, a_french_locale_has_accented_letters)
{
    ShellResult result = SHELL("localedef -i fr_FR -f ISO-8859-1 ./latin && "
                               "LOCPATH=$PWD rxdbg match --bytes --locale latin -i -e -g -c "
                               "'^\\w\\xC9$' '\\xE0\\xE9'");
    cr_expect_str_eq(result.out, "1\n", "%s", result.err);
}

Test(char_tables, a_missing_locale_is_named)
{
    RxCharTables tables;
    RxError error;
    cr_expect(!input_char_tables("xx_YY", &tables, &error) && strstr(error.message, "xx_YY"));
}
