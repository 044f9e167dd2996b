#include "src/input/encoding.h"

#include <unicode/ucnv.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/input/failure.h"

enum {
    SAMPLE_LENGTH = 1024,
    /* Fewer, as in "a\0b\0", may well be UTF-8 with control characters. */
    CONVINCING_UNITS = 4,
};

typedef struct {
    const char *name;
    RxText mark;
    size_t width; /* of a code unit */
    bool big_endian;
} UnicodeForm;

/* UTF-32LE comes before UTF-16LE, whose mark starts its own. */
static const UnicodeForm forms[] = {
    {"UTF-8", {"\xEF\xBB\xBF", 3}, 1, false},   {"UTF-32LE", {"\xFF\xFE\0\0", 4}, 4, false},
    {"UTF-32BE", {"\0\0\xFE\xFF", 4}, 4, true}, {"UTF-16LE", {"\xFF\xFE", 2}, 2, false},
    {"UTF-16BE", {"\xFE\xFF", 2}, 2, true},
};

bool encoding_exists(const char *name)
{
    UErrorCode status = U_ZERO_ERROR;
    ucnv_close(ucnv_open(name, &status));
    return name[0] && U_SUCCESS(status);
}

bool encoding_refuse(const char *name, RxError *error)
{
    input_fail(error, "there is no encoding named \"%s\"", name);
    rx_error_hint(error, "Common ones are utf-8, utf-16le, latin1, windows-1252 and shift_jis.");
    return false;
}

const char *encoding_from_mark(RxText start, size_t *mark_length)
{
    for (size_t i = 0; i < RX_COUNT_OF(forms); i++) {
        RxText mark = forms[i].mark;
        if (rx_text_equal(mark, (RxText){start.data, RX_MIN(start.length, mark.length)})) {
            *mark_length = mark.length;
            return forms[i].name;
        }
    }
    return NULL;
}

static bool is_foreign_to_text(uint32_t code)
{
    return code < ' ' && (code < '\t' || code > '\r') && code != '\033';
}

static uint32_t unit_at(const UnicodeForm *form, const char *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form->width; i++)
        unit = unit << 8 | (uint8_t)bytes[form->big_endian ? i : form->width - 1 - i];
    return unit;
}

/* Whether the sample reads as text in this form, and would be odd as UTF-8. In UTF-16 most
 * alphabets have a high byte that no UTF-8 text has, such as 00 for Latin and 04 for Cyrillic. */
static bool is_text_in(const UnicodeForm *form, RxText sample, bool doubtful)
{
    size_t units = sample.length / form->width;
    size_t evidence = 0;
    bool convincing = units >= CONVINCING_UNITS;
    for (size_t i = 0; i < units; i++) {
        uint32_t unit = unit_at(form, sample.data + i * form->width);
        if (is_foreign_to_text(unit) || unit > 0x10FFFF)
            return false;
        convincing |= unit == '\n' && sample.length % form->width == 0;
        if (unit <= 0xFF || (form->width == 4 && unit <= 0xFFFF))
            evidence++;
        else if (form->width == 2 && is_foreign_to_text(unit >> 8))
            evidence += !is_foreign_to_text(unit & 0xFF);
    }
    return evidence > units / 2 && (convincing || !doubtful);
}

const char *encoding_guess(RxText start, bool may_hold_controls)
{
    RxText sample = {start.data, RX_MIN(start.length, SAMPLE_LENGTH)};
    for (size_t i = 0; i < RX_COUNT_OF(forms); i++) {
        const UnicodeForm *form = &forms[i];
        bool doubtful = may_hold_controls || sample.length % form->width != 0;
        if (form->width > 1 && is_text_in(form, sample, doubtful))
            return form->name;
    }
    return NULL;
}
