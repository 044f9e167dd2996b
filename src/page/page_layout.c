/* Clipping, wrapping and tables. Each takes runs off the page and puts them back rearranged; the
 * text that they point to stays where it is. */
#include "src/base/memory.h"
#include "src/page/page.h"

#define COLUMN_GAP 2

typedef RX_ARRAY(Run) Runs;

/* A place among runs. */
typedef struct {
    size_t run, byte;
} Place;

/* Removes the runs of line `first` and all after it, the open line included. */
static Runs take_runs(Page *page, size_t first)
{
    Runs runs = {0};
    size_t start = first == 0 ? 0 : page->line_ends.items[first - 1];
    for (size_t i = start; i < page->runs.count; i++)
        PUSH(&runs, page->runs.items[i]);
    page->runs.count = start;
    page->line_ends.count = first;
    return runs;
}

static void put_back(Page *page, const Runs *runs, Place from, Place to)
{
    for (size_t i = from.run; i < runs->count && i <= to.run; i++) {
        Run run = runs->items[i];
        size_t start = i == from.run ? from.byte : 0;
        size_t end = i == to.run ? to.byte : run.length;
        if (end <= start)
            continue;
        RxText text = page_run_text(page, &run);
        run.width = 0;
        for (size_t at = start; at < end;) {
            Visible shown = visible_at(text, at, 0);
            run.width += shown.width;
            at += shown.consumed;
        }
        run.offset += start;
        run.length = end - start;
        PUSH(&page->runs, run);
    }
}

typedef struct {
    Place end;   /* of what fits */
    Place space; /* the last space that a line may break at */
    bool has_space;
} Fit;

/* A space inside quoted text or a pattern is data, and must not vanish at the end of a line. */
static Fit fit(const Page *page, const Runs *runs, Place at, size_t room)
{
    Fit result = {0};
    bool after_word = false;
    for (; at.run < runs->count; at = (Place){at.run + 1, 0}) {
        const Run *run = &runs->items[at.run];
        RxText text = page_run_text(page, run);
        while (at.byte < text.length) {
            bool blank =
                text.data[at.byte] == ' ' && run->role != ROLE_QUOTED && run->role != ROLE_CODE;
            if (blank && after_word)
                result = (Fit){.space = at, .has_space = true};
            after_word = !blank;
            Visible shown = visible_at(text, at.byte, 0);
            if (shown.width > room) {
                result.end = at;
                return result;
            }
            room -= shown.width;
            at.byte += shown.consumed;
        }
    }
    return (Fit){.end = at};
}

static Place skip_spaces(const Page *page, const Runs *runs, Place at)
{
    for (; at.run < runs->count; at = (Place){at.run + 1, 0}) {
        RxText text = page_run_text(page, &runs->items[at.run]);
        for (; at.byte < text.length; at.byte++) {
            if (text.data[at.byte] != ' ')
                return at;
        }
    }
    return at;
}

static bool overflows(const Page *page)
{
    return page->width > 0 && page_column(page) > page->width;
}

void page_end_clipped(Page *page)
{
    if (overflows(page)) {
        Runs runs = take_runs(page, page_line_count(page));
        put_back(page, &runs, (Place){0}, fit(page, &runs, (Place){0}, page->width - 1).end);
        page_add_glyph(page, ROLE_DIM, GLYPH_MORE, 1);
        free(runs.items);
    }
    page_end_line(page);
}

void page_end_wrapped(Page *page, size_t indent)
{
    const size_t narrowest = 4; /* with half of it indented, a wide character still fits */
    if (!overflows(page) || page->width < narrowest) {
        page_end_clipped(page);
        return;
    }
    indent = RX_MIN(indent, page->width / 2);
    Runs runs = take_runs(page, page_line_count(page));
    for (Place at = {0}; at.run < runs.count;) {
        page->link = runs.items[at.run].link;
        if (at.run > 0 || at.byte > 0)
            page_pad(page, indent);
        Fit line = fit(page, &runs, at, page_room(page));
        put_back(page, &runs, at, line.has_space ? line.space : line.end);
        page_end_line(page);
        at = line.has_space ? skip_spaces(page, &runs, line.space) : line.end;
    }
    free(runs.items);
}

void page_fold(Page *page)
{
    const size_t indent = 2;
    size_t first = 0, count = page_line_count(page);
    while (first < count && page_line_width(page, first) <= page->width)
        first++;
    if (first == count || page->width == 0)
        return;
    Page folded = page_like(page, page->width);
    for (size_t i = 0; i < count; i++) {
        if (i == page->focus)
            page_focus_here(&folded);
        page_add_line(&folded, page, i);
        page_end_wrapped(&folded, indent);
    }
    page_free(page);
    *page = folded;
}

void page_add_in_columns(Page *page, const Page *source, size_t height, size_t pitch)
{
    for (size_t row = 0; row < height; row++) {
        for (size_t line = row; line < page_line_count(source); line += height) {
            page_pad(page, line / height * pitch);
            page_add_line(page, source, line);
        }
        page_end_line(page);
    }
}

void page_end_cell(Page *page, Cell alignment)
{
    PUSH(&page->runs, (Run){.link = page->link, .closes = alignment});
}

typedef RX_ARRAY(size_t) Sizes;

static void measure_row(Line row, Sizes *widths)
{
    size_t column = 0;
    size_t width = 0;
    for (const Run *run = row.runs; run < row.runs + row.count; run++) {
        width += run->width;
        if (!run->closes)
            continue;
        if (column == widths->count)
            PUSH(widths, 0);
        widths->items[column] = RX_MAX(widths->items[column], width);
        column++;
        width = 0;
    }
}

/* Returns the column where the last cell starts. A column that is empty throughout takes no room.
 */
static size_t put_row(Page *page, const Run *runs, size_t count, const Sizes *widths)
{
    size_t left = 0;
    size_t first = 0;
    size_t width = 0;
    for (size_t i = 0, column = 0; i < count; i++) {
        width += runs[i].width;
        if (!runs[i].closes || column == widths->count)
            continue;
        size_t full = widths->items[column++];
        page->link = runs[i].link;
        if (runs[i].closes == CELL_RIGHT)
            page_pad(page, left + full - width);
        for (; first < i; first++)
            PUSH(&page->runs, runs[first]);
        left += full > 0 ? full + COLUMN_GAP : 0;
        page_pad(page, left);
        first = i + 1;
        width = 0;
    }
    for (; first < count; first++)
        PUSH(&page->runs, runs[first]);
    return left;
}

void page_align_table(Page *page, size_t first_line, Overflow overflow)
{
    Sizes widths = {0};
    Sizes counts = {0};
    for (size_t i = first_line; i < page_line_count(page); i++) {
        measure_row(page_line(page, i), &widths);
        PUSH(&counts, page_line(page, i).count);
    }
    size_t focus = page->focus;
    Runs runs = take_runs(page, first_line);
    for (size_t row = 0, at = 0; row < counts.count; at += counts.items[row++]) {
        if (first_line + row == focus)
            page_focus_here(page);
        size_t count = counts.items[row];
        size_t indent = at < runs.count ? put_row(page, runs.items + at, count, &widths) : 0;
        if (overflow == OVERFLOW_WRAP)
            page_end_wrapped(page, indent);
        else
            page_end_clipped(page);
    }
    free(runs.items);
    free(counts.items);
    free(widths.items);
}
