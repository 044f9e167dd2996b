#include "src/page/visible.h"

#include <locale.h>
#include <stdio.h>
#include <unicode/uchar.h>
#include <wchar.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/page/style.h"

#define DOTTED_CIRCLE "◌"

/* wcwidth under a UTF-8 locale, whatever the user's is: a web page and JSON are always UTF-8. */
static int column_count(uint32_t code)
{
    static locale_t utf8;
    if (!utf8)
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(utf8);
    int width = wcwidth((wchar_t)code);
    uselocale(before);
    return width;
}

/* Joiners and variation selectors are among these: terminals disagree on the width of the emoji
 * sequences that they make, and carets would drift. */
static bool is_unseen(uint32_t code)
{
    const uint32_t unseen = U_GC_CC_MASK | U_GC_CF_MASK | U_GC_Z_MASK;
    return (U_GET_GC_MASK((UChar32)code) & unseen) != 0 ||
           u_hasBinaryProperty((UChar32)code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT);
}

/* The columns that a character takes, or -1 if it has to be escaped. Finding out is slow, so the
 * answers for the common characters are kept, raised by 2 to leave 0 for one that is not known. */
static int width_if_seen(uint32_t code)
{
    static _Atomic uint8_t known[0x10000];
    int width = code < RX_COUNT_OF(known) ? known[code] - 2 : -2;
    if (width > -2)
        return width;
    width = is_unseen(code) ? -1 : column_count(code);
    if (code < RX_COUNT_OF(known))
        known[code] = (uint8_t)(width + 2);
    return width;
}

static void append(Visible *shown, RxText text)
{
    memcpy(shown->text + shown->length, text.data, text.length);
    shown->length += (uint32_t)text.length;
}

static Visible escape(const char *format, uint32_t code, uint32_t consumed)
{
    Visible shown = {.consumed = consumed, .replaced = true};
    shown.width = shown.length = (uint32_t)snprintf(shown.text, sizeof shown.text, format, code);
    return shown;
}

static Visible mark(Glyph glyph, bool ascii)
{
    Visible shown = {.consumed = 1, .replaced = true};
    append(&shown, rx_text(glyph_text(glyph, ascii)));
    shown.width = ascii ? shown.length : 1;
    return shown;
}

static Visible visible_ascii(RxText text, size_t at, unsigned flags)
{
    char byte = text.data[at];
    bool escapes = flags & (SHOW_ASCII | SHOW_QUOTED);
    if (byte == ' ' && flags & SHOW_SPACES) {
        bool last = at + 1 == text.length || text.data[at + 1] == '\n';
        return mark(last ? GLYPH_LAST_SPACE : GLYPH_SPACE, flags & SHOW_ASCII);
    }
    if (byte == '\t' || byte == '\n' || byte == '\r')
        return mark(byte == '\t'   ? GLYPH_TAB
                    : byte == '\n' ? GLYPH_LINE_FEED
                                   : GLYPH_RETURN,
                    escapes);
    if (byte < ' ' || byte == 0x7F)
        return escape("\\x%02X", (uint32_t)byte, 1);
    if (flags & SHOW_QUOTED && ((byte == '"' && !(flags & SHOW_BARE_QUOTES)) || byte == '\\'))
        return (Visible){.text = {'\\', byte}, .length = 2, .width = 2, .consumed = 1};
    return (Visible){.text = {byte}, .length = 1, .width = 1, .consumed = 1};
}

Visible visible_at(RxText text, size_t at, unsigned flags)
{
    uint8_t byte = (uint8_t)text.data[at];
    if (byte < 0x80)
        return visible_ascii(text, at, flags);
    RxText rest = {text.data + at, text.length - at};
    uint32_t size = flags & SHOW_BYTES ? 0 : rx_utf8_width(rest);
    if (size == 0)
        return escape("\\x%02X", byte, 1);

    uint32_t code = rx_utf8_next(rest, &(uint32_t){0});
    int width = flags & SHOW_ASCII ? -1 : width_if_seen(code);
    if (width < 0)
        return escape("\\x{%X}", code, size);
    bool alone = width == 0 && (at == 0 || flags & SHOW_DETACHED);
    Visible shown = {.width = alone ? 1 : (uint32_t)width, .consumed = size};
    if (alone)
        append(&shown, rx_text(DOTTED_CIRCLE));
    append(&shown, (RxText){rest.data, size});
    return shown;
}

size_t visible_plain_length(RxText text, unsigned flags)
{
    const char lowest = flags & SHOW_SPACES ? '!' : ' ';
    size_t length = 0;
    for (; length < text.length; length++) {
        char byte = text.data[length];
        if (byte < lowest || byte > '~' || (flags & SHOW_QUOTED && (byte == '"' || byte == '\\')))
            break;
    }
    return length;
}

size_t visible_width(RxText text, unsigned flags)
{
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
        Visible shown = visible_at(text, at, flags);
        width += shown.width;
        at += shown.consumed;
    }
    return width;
}

size_t visible_prefix(RxText text, size_t width, unsigned flags)
{
    size_t at = visible_plain_length((RxText){text.data, RX_MIN(text.length, width)}, flags);
    width -= at;
    while (at < text.length) {
        Visible shown = visible_at(text, at, flags);
        if (shown.width > width)
            break;
        width -= shown.width;
        at += shown.consumed;
    }
    return at;
}

/* The start of the character that ends at `at`, which is above 0. */
static size_t character_before(RxText text, size_t at, unsigned flags)
{
    for (size_t size = 2; !(flags & SHOW_BYTES) && size <= 4 && size <= at; size++) {
        if (rx_utf8_width((RxText){text.data + at - size, size}) == size)
            return at - size;
    }
    return at - 1;
}

size_t visible_suffix(RxText text, size_t width, unsigned flags)
{
    size_t at = text.length;
    while (at > 0) {
        size_t start = character_before(text, at, flags);
        size_t columns = visible_at(text, start, flags).width;
        if (columns > width)
            break;
        width -= columns;
        at = start;
    }
    return text.length - at;
}
