#include "src/input/char_tables.h"

#include <ctype.h>
#include <locale.h>

#include "engine/base/array.h"
#include "src/input/failure.h"

static const struct {
    int (*test)(int byte, locale_t locale);
    uint16_t bit;
} classes[] = {
    {isalpha_l, RX_CTYPE_ALPHA},   {isdigit_l, RX_CTYPE_DIGIT}, {islower_l, RX_CTYPE_LOWER},
    {isupper_l, RX_CTYPE_UPPER},   {isspace_l, RX_CTYPE_SPACE}, {ispunct_l, RX_CTYPE_PUNCT},
    {isgraph_l, RX_CTYPE_GRAPH},   {isprint_l, RX_CTYPE_PRINT}, {iscntrl_l, RX_CTYPE_CNTRL},
    {isxdigit_l, RX_CTYPE_XDIGIT},
};

bool input_char_tables(const char *locale, RxCharTables *tables, RxError *error)
{
    locale_t loaded = newlocale(LC_CTYPE_MASK, locale, (locale_t)0);
    if (!loaded) {
        input_fail(error, "the locale \"%s\" is not installed", locale);
        rx_error_hint(error, "`locale -a` lists those that are; locale-gen or localedef adds one.");
        return false;
    }
    *tables = (RxCharTables){0};
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        for (size_t i = 0; i < RX_COUNT_OF(classes); i++) {
            if (classes[i].test(byte, loaded))
                tables->types[byte] |= classes[i].bit;
        }
        bool lower = tables->types[byte] & RX_CTYPE_LOWER;
        tables->other_case[byte] = (uint8_t)(lower ? toupper_l : tolower_l)(byte, loaded);
    }
    freelocale(loaded);
    return true;
}
