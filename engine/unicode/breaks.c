/* Perl's \b{...}. ICU's iterators find the boundaries of graphemes, sentences and lines. Its word
 * iterator departs from Unicode Standard Annex 29 (dictionaries, @ and :), so words are done here.
 */
#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include "engine/base/array.h"
#include "engine/unicode/cursor.h"
#include "engine/unicode/segments.h"

/* How many characters on each side of a position can decide whether it is a boundary. */
#define CONTEXT 128

static bool icu_finds_break(RxText text, uint32_t at, bool utf, UBreakIteratorType type)
{
    UChar window[4 * CONTEXT];
    int32_t length = 0, position = 0;
    uint32_t from = at;
    for (int i = 0; i < CONTEXT && from > 0; i++)
        rx_read_previous(text, &from, utf);
    for (int i = 0; i < 2 * CONTEXT && from < text.length; i++) {
        uint32_t code = rx_read_next(text, &from, utf);
        U16_APPEND_UNSAFE(window, length, code <= UCHAR_MAX_VALUE ? code : 0xFFFD);
        if (from <= at)
            position = length;
    }
    UErrorCode status = U_ZERO_ERROR;
    UBreakIterator *iterator =
        ubrk_open(type, type == UBRK_LINE ? "@lb=strict" : "", window, length, &status);
    bool found = U_SUCCESS(status) && ubrk_isBoundary(iterator, position);
    ubrk_close(iterator);
    return found;
}

/* Sets of Word_Break values. */
#define WB(value) (1U << U_WB_##value)
#define ANY (~0U)
#define NEWLINES (WB(CR) | WB(LF) | WB(NEWLINE))
#define IGNORED (WB(EXTEND) | WB(FORMAT) | WB(ZWJ))
#define LETTERS (WB(ALETTER) | WB(HEBREW_LETTER))
#define IN_WORDS (WB(MIDLETTER) | WB(MIDNUMLET) | WB(SINGLE_QUOTE))
#define IN_NUMBERS (WB(MIDNUM) | WB(MIDNUMLET) | WB(SINGLE_QUOTE))
#define CONNECTABLE (LETTERS | WB(NUMERIC) | WB(KATAKANA) | WB(EXTENDNUMLET))

typedef struct {
    RxText text;
    uint32_t at;
    bool utf, forward;
} Reader;

/* Moves over one character; 0 at the edge of the text. */
static UChar32 step(Reader *reader)
{
    if (reader->at == (reader->forward ? reader->text.length : 0))
        return 0;
    return (UChar32)(reader->forward ? rx_read_next(reader->text, &reader->at, reader->utf)
                                     : rx_read_previous(reader->text, &reader->at, reader->utf));
}

static uint32_t word_class(UChar32 code)
{
    return 1U << u_getIntPropertyValue(code, UCHAR_WORD_BREAK);
}

/* The class of the next character in that direction that is not an accent or the like. */
static uint32_t step_to_class(Reader *reader)
{
    uint32_t class;
    do
        class = word_class(step(reader));
    while (class & IGNORED);
    return class;
}

static bool word_goes_on(Reader back, Reader ahead)
{
    /* Each rule is the classes of the two characters before the position and the two after it. */

    static const uint32_t rules[][4] = {
        {ANY, LETTERS | WB(NUMERIC), LETTERS | WB(NUMERIC), ANY},
        {ANY, LETTERS, IN_WORDS, LETTERS},
        {LETTERS, IN_WORDS, LETTERS, ANY},
        {ANY, WB(HEBREW_LETTER), WB(SINGLE_QUOTE), ANY},
        {ANY, WB(HEBREW_LETTER), WB(DOUBLE_QUOTE), WB(HEBREW_LETTER)},
        {WB(HEBREW_LETTER), WB(DOUBLE_QUOTE), WB(HEBREW_LETTER), ANY},
        {ANY, WB(NUMERIC), IN_NUMBERS, WB(NUMERIC)},
        {WB(NUMERIC), IN_NUMBERS, WB(NUMERIC), ANY},
        {ANY, WB(KATAKANA), WB(KATAKANA), ANY},
        {ANY, CONNECTABLE, WB(EXTENDNUMLET), ANY},
        {ANY, WB(EXTENDNUMLET), CONNECTABLE, ANY},
    };
    uint32_t left = step_to_class(&back), right = step_to_class(&ahead);
    if (left == WB(REGIONAL_INDICATOR) && right == left) {
        bool odd = true;
        for (int i = 0; i < CONTEXT && step_to_class(&back) == left; i++)
            odd = !odd;
        return odd;
    }
    uint32_t before = step_to_class(&back);
    uint32_t after = step_to_class(&ahead);
    for (size_t i = 0; i < RX_COUNT_OF(rules); i++)
        if ((rules[i][0] & before) && (rules[i][1] & left) && (rules[i][2] & right) &&
            (rules[i][3] & after))
            return true;
    return false;
}

static bool is_word_break(RxText text, uint32_t at, bool utf)
{
    const Reader before = {text, at, utf, false}, after = {text, at, utf, true};
    Reader back = before, ahead = after;
    UChar32 left = step(&back), right = step(&ahead);
    /* Perl keeps white space together, but for a last blank that carries an accent. */
    if (u_isUWhiteSpace(left) && u_isUWhiteSpace(right))
        return !(word_class(right) & NEWLINES) && ((word_class(left) & NEWLINES) == 0) &&
               (word_class(step(&ahead)) & (WB(EXTEND) | WB(FORMAT)));
    if ((word_class(left) | word_class(right)) & NEWLINES)
        return true;
    if (word_class(left) == WB(ZWJ) && u_hasBinaryProperty(right, UCHAR_EXTENDED_PICTOGRAPHIC))
        return false;
    return !(word_class(right) & IGNORED) && !word_goes_on(before, after);
}

bool rx_is_break(RxText text, uint32_t at, bool utf, RxBreakKind kind)
{
    if (at == 0)
        return text.length > 0 && kind != RX_BREAK_LINE;
    if (at == text.length)
        return true;
    switch (kind) {
    case RX_BREAK_GRAPHEME:
        return icu_finds_break(text, at, utf, UBRK_CHARACTER);
    case RX_BREAK_SENTENCE:
        return icu_finds_break(text, at, utf, UBRK_SENTENCE);
    case RX_BREAK_LINE:
        return icu_finds_break(text, at, utf, UBRK_LINE);
    default:
        return is_word_break(text, at, utf);
    }
}
