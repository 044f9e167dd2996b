/* A class such as [1-12] that was meant as a range of numbers. */
#include <stdlib.h>

#include "src/repair/cures/scene.h"

#define MOST_DIGITS 6

typedef struct {
    unsigned low, high;
    int width; /* of every number, where they have leading zeros; else 0 */
} Range;

/* Reads "[LOW-HIGH]", and returns its length, or 0 for anything that is a sensible class. With
 * `pads`, the numbers have leading zeros even if LOW has none. */
static size_t read_range(const char *text, bool pads, Range *range)
{
    const char *low = text + 1;
    size_t low_digits = strspn(low, DIGITS);
    if (low_digits == 0 || low[low_digits] != '-')
        return 0;
    const char *high = low + low_digits + 1;
    size_t digits = strspn(high, DIGITS);
    bool padded = low[0] == '0' && low_digits > 1;
    if (high[digits] != ']' || digits < 2 || digits > MOST_DIGITS ||
        (padded ? low_digits != digits : low_digits > digits))
        return 0;
    *range = (Range){(unsigned)strtoul(low, NULL, 10), (unsigned)strtoul(high, NULL, 10),
                     padded || pads ? (int)digits : 0};
    return range->low < range->high ? (size_t)(high + digits + 1 - text) : 0;
}

/* Writes the most numbers from `top` down that one row of digits and classes can match, and returns
 * the lowest of them. */
static unsigned add_block(Buffer *out, Range range, unsigned top)
{
    unsigned unit = 1;
    int free_digits = 0;
    for (; (top + 1) % (10 * unit) == 0; unit *= 10, free_digits++) {
        unsigned bottom = top + 1 - 10 * unit;
        if (bottom < range.low || (bottom == 0 && free_digits + 1 >= range.width))
            break;
    }
    unsigned prefix = top / unit / 10, last = top / unit % 10, first = last;
    unsigned least = prefix == 0 && free_digits > 0 && range.width == 0;
    while (first > least && (10 * prefix + first - 1) * unit >= range.low)
        first--;
    int prefix_width = range.width - free_digits - 1;
    if (prefix > 0 || prefix_width > 0)
        buffer_printf(out, "%0*u", RX_MAX(prefix_width, 1), prefix);
    buffer_printf(out, first == last ? "%u" : "[%u-%u]", first, last);
    while (free_digits-- > 0)
        buffer_add_string(out, "[0-9]");
    return (10 * prefix + first) * unit;
}

/* From the top down, so that a long number is tried before its first digits. */
static RxText spell_range(Scene *scene, Range range)
{
    Buffer out = {0};
    for (unsigned top = range.high; (top = add_block(&out, range, top)) > range.low; top--)
        buffer_add_byte(&out, '|');
    RxText ways = buffer_text(&out), tail = rx_text("");
    RxSpan small = text_place(ways, rx_text("[1-9][0-9]|[0-9]"), 0);
    if (span_is_set(small) && small.end == ways.length) {
        ways.length = small.start;
        tail = rx_text("[1-9]?[0-9]");
    }
    RxText text = RX_FILL(scene->work, text_has(ways, "|") ? "(?:%%)" : "%%", ways, tail);
    buffer_free(&out);
    return text;
}

/* It reads the text and not the tree, since [18-65] does not compile. */
static void propose_spelt_out(Scene *scene, bool pads)
{
    RxText source = scene->source;
    Idea idea = {.slip.kind = SLIP_NUMBER_RANGE, .extra = pads};
    for (uint32_t at = 0; at < source.length && idea.edits.count < RX_MAX_EDITS;
         at += source.data[at] == '\\' ? 2 : 1) {
        Range range;
        size_t length = source.data[at] == '[' ? read_range(source.data + at, pads, &range) : 0;
        if (length > 0)
            rx_edits_add(&idea.edits, (RxSpan){at, at + (uint32_t)length},
                         spell_range(scene, range));
    }
    idea.slip.item = idea.edits.items[0].span;
    suggest(scene, idea);
}

void propose_for_number_ranges(Scene *scene)
{
    propose_spelt_out(scene, false);
    if (scene_has_seen(scene, rx_text("0")))
        propose_spelt_out(scene, true);
}
