/* Script runs, by the mixed-script rules of Unicode Technical Standard 39. */
#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include "engine/base/array.h"
#include "engine/unicode/cursor.h"
#include "engine/unicode/segments.h"

#define MAX_EXTENSIONS 64

typedef struct {
    uint64_t words[4];
} Scripts;

static void add_script(Scripts *scripts, UScriptCode script)
{
    size_t word = (size_t)script / 64;
    if (word < RX_COUNT_OF(scripts->words))
        scripts->words[word] |= UINT64_C(1) << ((size_t)script % 64);
}

/* The scripts and writing systems that the character can belong to. */
static Scripts scripts_of(uint32_t code)
{
    UScriptCode list[MAX_EXTENSIONS];
    UErrorCode status = U_ZERO_ERROR;
    int32_t count = uscript_getScriptExtensions((UChar32)code, list, MAX_EXTENSIONS, &status);
    Scripts scripts = {{0}};
    for (int32_t i = 0; U_SUCCESS(status) && i < count; i++) {
        UScriptCode script = list[i];
        if (script == USCRIPT_COMMON || script == USCRIPT_INHERITED)
            memset(&scripts, 0xFF, sizeof scripts);
        if (script == USCRIPT_HAN || script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA)
            add_script(&scripts, USCRIPT_JAPANESE);
        if (script == USCRIPT_HAN || script == USCRIPT_HANGUL)
            add_script(&scripts, USCRIPT_KOREAN);
        if (script == USCRIPT_HAN || script == USCRIPT_BOPOMOFO)
            add_script(&scripts, USCRIPT_HAN_WITH_BOPOMOFO);
        if (script != USCRIPT_UNKNOWN)
            add_script(&scripts, script);
    }
    return scripts;
}

/* Returns whether any script is left. */
static bool narrow(Scripts *scripts, Scripts allowed)
{
    uint64_t left = 0;
    for (size_t i = 0; i < RX_COUNT_OF(scripts->words); i++) {
        scripts->words[i] &= allowed.words[i];
        left |= scripts->words[i];
    }
    return left != 0;
}

bool rx_is_script_run(RxText text, bool utf)
{
    Scripts possible;
    memset(&possible, 0xFF, sizeof possible);
    uint32_t zero = 0; /* of the one set of ten digits that the run may use */
    for (uint32_t at = 0; at < text.length;) {
        bool first = at == 0;
        uint32_t code = rx_read_next(text, &at, utf);
        if (first && at == text.length)
            return true;
        if (!narrow(&possible, scripts_of(code)))
            return false;
        if (u_isdigit((UChar32)code)) {
            uint32_t own_zero = code - (uint32_t)u_charDigitValue((UChar32)code);
            if (zero != 0 && zero != own_zero)
                return false;
            zero = own_zero;
        }
    }
    return true;
}
