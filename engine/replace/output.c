#include "engine/replace/output.h"

#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include "engine/unicode/cursor.h"

#define SHARP_S 0xDF
#define CAPITAL_SHARP_S 0x1E9E
#define REPLACEMENT "\xEF\xBF\xBD"

void rx_output_copy(RxOutput *output, RxText text)
{
    if (output->status != RX_OK || text.length == 0)
        return;
    if (text.length > output->limit - output->bytes.count) {
        output->status = RX_MEMORY_LIMIT;
    } else if (!RX_RESERVE(&output->bytes, output->bytes.count + text.length)) {
        output->status = RX_NO_MEMORY;
    } else {
        memcpy(output->bytes.items + output->bytes.count, text.data, text.length);
        output->bytes.count += text.length;
    }
}

static uint32_t change_case(const RxOutput *output, uint32_t code, RxCase to)
{
    uint32_t changed = rx_change_case(code, to, &output->rules);
    /* PCRE2 changes only letters, and by the pairs of caseless matching: a dotless i has no capital
     * there, and a sharp s has. */
    if (code == SHARP_S && to == RX_CASE_UPPER && (output->rules.options & RX_UTF))
        return CAPITAL_SHARP_S;
    bool is_letter = code <= RX_MAX_BYTE || u_isalpha((UChar32)code);
    return is_letter && rx_same_caseless(code, changed, &output->rules) ? changed : code;
}

void rx_output_character(RxOutput *output, uint32_t code)
{
    RxCaseChange change = output->next.on ? output->next : output->rest;
    output->next.on = false;
    if (change.on)
        code = change_case(output, code, change.to);
    char bytes[4] = {(char)code};
    uint32_t length = (output->rules.options & RX_UTF) ? rx_utf8_encode(code, bytes) : 1;
    rx_output_copy(output, (RxText){bytes, length});
}

void rx_output_insert(RxOutput *output, RxText text)
{
    bool utf = output->rules.options & RX_UTF;
    uint32_t at = 0;
    while (at < text.length && output->status == RX_OK && (output->next.on || output->rest.on))
        rx_output_character(output, rx_read_next(text, &at, utf));
    if (at < text.length)
        rx_output_copy(output, (RxText){text.data + at, text.length - at});
}

static void write_half(RxOutput *output, uint32_t half)
{
    size_t count = output->bytes.count;
    if (half >= RX_LOW_HALF && count > 0 && count == output->after_high_half) {
        output->bytes.count -= strlen(REPLACEMENT);
        rx_output_character(output, (uint32_t)U16_GET_SUPPLEMENTARY(output->high_half, half));
        return;
    }
    rx_output_copy(output, rx_text(REPLACEMENT));
    output->high_half = half;
    output->after_high_half =
        half < RX_LOW_HALF && output->status == RX_OK ? output->bytes.count : 0;
}

void rx_output_span(RxOutput *output, RxText subject, RxSpan span)
{
    if (span.start >= span.end)
        return;
    if (output->halves && rx_is_between_halves(subject, span.start))
        write_half(output, rx_unit_next(subject, &span.start));
    bool ends_with_half = output->halves && rx_is_between_halves(subject, span.end);
    span.end -= ends_with_half ? 2 : 0;
    rx_output_copy(output, rx_text_slice(subject, span));
    if (ends_with_half)
        write_half(output, rx_unit_next(subject, &span.end));
}
