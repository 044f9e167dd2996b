#include "src/features/scan/excerpt.h"

#include "src/base/span.h"

#define USUAL_WIDTH 120
#define LEAST_WIDTH 20

typedef struct {
    RxSpan span; /* in the file */
    bool is_outer;
} Mark;

/* The innermost first. */
typedef struct {
    Mark items[RX_MAX_CULPRITS];
    size_t count;
} Marks;

static Marks marks_of(const Entry *entry)
{
    const Check *check = entry->check;
    if (check->error) {
        RxSpan span =
            entry->fault ? entry->fault->culprit : source_origin(entry->use, check->error->span);
        return (Marks){{{{span.start, RX_MAX(span.end, span.start + 1)}, false}}, 1};
    }
    const RxBlame *blame = &check->checkup.diagnosis->blame;
    Marks marks = {{{entry->span, true}}, RX_MAX(blame->culprit_count, 1)};
    for (uint32_t i = 0; i < blame->culprit_count; i++)
        marks.items[i] = (Mark){source_origin(entry->use, blame->culprits[i]),
                                i == 2 || (i == 1 && blame->cause == RX_CAUSE_NESTED)};
    return marks;
}

static const Mark *mark_at(const Marks *marks, size_t offset)
{
    for (const Mark *mark = marks->items; mark < marks->items + marks->count; mark++)
        if (span_has(mark->span, offset))
            return mark;
    return NULL;
}

static bool is_line_end(RxText text, size_t at)
{
    return at == text.length || text.data[at] == '\n' || text.data[at] == '\r';
}

/* As much of the line around `focus` as fits, without its indentation. A minified file has lines of
 * megabytes, so no more than that is looked at. */
static RxSpan window_around(RxText text, uint32_t focus, size_t width)
{
    RxSpan near = {focus, focus};
    while (near.start > 0 && !is_line_end(text, near.start - 1) && focus - near.start < 4 * width)
        near.start--;
    while (!is_line_end(text, near.end) && near.end - focus < 4 * width)
        near.end++;
    while (near.start < focus && (text.data[near.start] == ' ' || text.data[near.start] == '\t'))
        near.start++;
    RxText before = rx_text_slice(text, (RxSpan){near.start, focus});
    RxText after = rx_text_slice(text, (RxSpan){focus, near.end});
    size_t room = RX_MAX(width / 2, width - RX_MIN(width, visible_width(after, 0)));
    before.length = visible_suffix(before, room, 0);
    before.data = after.data - before.length;
    after.length = visible_prefix(after, width - visible_width(before, 0), 0);
    return (RxSpan){focus - (uint32_t)before.length, focus + (uint32_t)after.length};
}

static bool hides_code_before(RxText text, uint32_t at)
{
    const size_t deepest_indentation = 200;
    for (size_t blanks = 0; at > 0 && blanks < deepest_indentation; at--, blanks++)
        if (text.data[at - 1] != ' ' && text.data[at - 1] != '\t')
            return !is_line_end(text, at - 1);
    return at > 0;
}

static void add_margin(Page *page, uint32_t line)
{
    if (line > 0)
        page_printf(page, ROLE_DIM, "%*u", EXCERPT_MARGIN - 3, line);
    page_pad(page, EXCERPT_MARGIN - 3);
    page_add(page, ROLE_DIM, " | ");
}

static void add_line(Page *page, const ScanFile *file, const Marks *marks, uint32_t focus)
{
    RxText text = file->source.text;
    size_t width = page->width ? page->width : USUAL_WIDTH;
    RxSpan window = window_around(text, focus, RX_MAX(width, LEAST_WIDTH) - EXCERPT_MARGIN - 2);
    Page carets = {.ascii = page->ascii};
    add_margin(page, places_find(&file->places, focus).line);
    add_margin(&carets, 0);
    page_add_glyph(page, ROLE_DIM, GLYPH_MORE, hides_code_before(text, window.start));
    for (size_t at = window.start; at < window.end;) {
        Visible shown = text.data[at] == '\t' ? visible_at(rx_text(" "), 0, 0)
                                              : visible_at(text, at, page_show_flags(page, 0));
        const Mark *mark = mark_at(marks, at);
        Role role = !mark ? ROLE_PLAIN : mark->is_outer ? ROLE_WARNING : ROLE_BAD;
        if (mark) {
            page_pad(&carets, page_column(page));
            page_add_repeated(&carets, role, mark->is_outer ? '~' : '^', shown.width);
        }
        page_add_visible(page, role, &shown);
        at += shown.consumed;
    }
    page_add_glyph(page, ROLE_DIM, GLYPH_MORE, !is_line_end(text, window.end));
    page_end_line(page);
    page_end_line(&carets);
    page_add_line(page, &carets, 0);
    page_end_line(page);
    page_free(&carets);
}

void excerpt_add(Page *page, const Entry *entry)
{
    const ScanFile *file = entry->file;
    Marks marks = marks_of(entry);
    uint32_t first = marks.items[0].span.start, second = first;
    if (marks.count > 1 && !marks.items[1].is_outer)
        second = marks.items[1].span.start;
    add_line(page, file, &marks, RX_MIN(first, second));
    if (places_find(&file->places, first).line != places_find(&file->places, second).line)
        add_line(page, file, &marks, RX_MAX(first, second));
}
