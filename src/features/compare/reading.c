#include "src/features/compare/reading.h"

#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/page/say.h"

/* Describing a class parses it again, so a huge pattern is read only this far. */
#define MOST_COMPARED_ROWS 2000

static RxPattern *compile_in(const Question *question, const RxFlavor *flavor)
{
    Question asked = question_in_flavor(*question, flavor);
    RxError error;
    return question_compile(&asked, &error);
}

static Buffer words_for(const RxPattern *pattern, const OutlineRow *row)
{
    Page page = {0};
    Buffer words = {0};
    outline_describe(&page, rx_pattern_tree(pattern), row);
    page_plain_text(&page, &words);
    page_free(&page);
    return words;
}

static bool say_the_same(const RxPattern *a, const OutlineRow *ours, const RxPattern *b,
                         const OutlineRow *theirs)
{
    Buffer first = words_for(a, ours), second = words_for(b, theirs);
    bool same = rx_text_equal(buffer_text(&first), buffer_text(&second));
    buffer_free(&first);
    buffer_free(&second);
    return same;
}

static bool starts_group(const OutlineRow *row)
{
    return row->node->kind == RX_NODE_BRANCH || outline_has_rows_below(rx_node_repeated(row->node));
}

/* A group may only seem to differ, by ending elsewhere: what is inside it then tells why. */
static bool find_dispute(const RxPattern *a, const RxPattern *b, RxSpan *span)
{
    Outline ours = outline_of(rx_pattern_tree(a)), theirs = outline_of(rx_pattern_tree(b));
    size_t count = RX_MIN(RX_MIN(ours.count, theirs.count), MOST_COMPARED_ROWS);
    bool found = false;
    for (size_t i = 0; i < count && !found; i++) {
        const OutlineRow *one = &ours.items[i], *other = &theirs.items[i];
        *span = (RxSpan){RX_MIN(one->span.start, other->span.start),
                         RX_MAX(one->span.end, other->span.end)};
        found = !say_the_same(a, one, b, other);
    }
    free(ours.items);
    free(theirs.items);
    return found;
}

/* Takes the outermost rows that start in the span, and widens it to cover them. */
static void read_span(Reading *reading, RxSpan *span)
{
    Outline outline = outline_of(rx_pattern_tree(reading->pattern));
    uint32_t covered = span->start;
    reading->count = 0;
    for (const OutlineRow *row = outline.items; row < outline.items + outline.count; row++) {
        bool reaches_in = row->span.end > covered && row->span.start < span->end;
        bool is_around =
            starts_group(row) && (row->span.start < span->start || row->span.end > span->end);
        if (!reaches_in || is_around || row->node->kind == RX_NODE_BRANCH)
            continue;
        covered = row->span.end;
        *span = (RxSpan){RX_MIN(span->start, row->span.start), RX_MAX(span->end, covered)};
        reading->has_more = reading->count == MOST_READ_ROWS;
        if (!reading->has_more)
            reading->rows[reading->count++] = *row;
    }
    free(outline.items);
}

static bool read_alike(const Reading *a, const Reading *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = say_the_same(a->pattern, &a->rows[i], b->pattern, &b->rows[i]);
    return same;
}

Readings readings_find(const Question *question, const RxFlavor *other, const Cause *cause)
{
    Readings readings = {0};
    Reading *ours = &readings.sides[0], *theirs = &readings.sides[1];
    RxFlavor mixed = cause_apply(cause, question->setup.flavor, other);
    RxPattern *swayed = compile_in(question, &mixed);
    ours->pattern = compile_in(question, question->setup.flavor);
    theirs->pattern = compile_in(question, other);
    if (swayed && ours->pattern && theirs->pattern &&
        find_dispute(ours->pattern, swayed, &readings.span)) {
        read_span(ours, &readings.span);
        read_span(theirs, &readings.span);
        read_span(ours, &readings.span);
        readings.differ = !read_alike(ours, theirs);
    }
    rx_pattern_free(swayed);
    return readings;
}

void readings_free(Readings *readings)
{
    rx_pattern_free(readings->sides[0].pattern);
    rx_pattern_free(readings->sides[1].pattern);
}

void reading_describe(Page *page, const Reading *reading)
{
    for (size_t i = 0; i < reading->count; i++) {
        say(page, i > 0 ? "; then " : "");
        outline_describe(page, rx_pattern_tree(reading->pattern), &reading->rows[i]);
        say(page, starts_group(&reading->rows[i]) ? " ..." : "");
    }
    say(page, reading->count == 0 ? "nothing" : reading->has_more ? "; and so on" : "");
}
