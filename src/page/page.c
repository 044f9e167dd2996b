#include "src/page/page.h"

#include "src/base/memory.h"
#include "src/base/text.h"

Page page_like(const Page *page, size_t width)
{
    return (Page){width, page->ascii, .coloured = page->coloured, .commas = page->commas};
}

void page_clear(Page *page)
{
    buffer_clear(&page->text);
    page->runs.count = page->line_ends.count = page->focus = 0;
    page->scrolled = 0;
    page->more_above = page->more_below = false;
    page->link = (Link){0};
}

void page_free(Page *page)
{
    buffer_free(&page->text);
    free(page->runs.items);
    free(page->line_ends.items);
    *page = page_like(page, page->width);
}

static size_t line_start(const Page *page, size_t index)
{
    return index == 0 ? 0 : page->line_ends.items[index - 1];
}

static bool same_link(Link a, Link b)
{
    return a.kind == b.kind && a.value == b.value;
}

static bool continues_last_run(const Page *page, Role role, Link link)
{
    if (page->runs.count == line_start(page, page->line_ends.count))
        return false;
    const Run *last = &page->runs.items[page->runs.count - 1];
    return last->role == role && same_link(last->link, link) && !last->closes &&
           last->offset + last->length == page->text.length;
}

/* `text` is already visible. */
static void add_run(Page *page, Role role, Link link, RxText text, size_t width)
{
    if (!continues_last_run(page, role, link))
        PUSH(&page->runs, (Run){page->text.length, .role = role, .link = link});
    page->runs.items[page->runs.count - 1].length += text.length;
    page->runs.items[page->runs.count - 1].width += width;
    buffer_add(&page->text, text);
}

void page_add_visible(Page *page, Role role, const Visible *shown)
{
    if (shown->replaced && role == ROLE_PLAIN)
        role = ROLE_INVISIBLE;
    add_run(page, role, page->link, (RxText){shown->text, shown->length}, shown->width);
}

unsigned page_show_flags(const Page *page, unsigned flags)
{
    return page->ascii ? flags | SHOW_ASCII : flags;
}

void page_add_text(Page *page, Role role, RxText text, unsigned flags)
{
    flags = page_show_flags(page, flags);
    for (size_t at = 0; at < text.length;) {
        size_t plain = visible_plain_length((RxText){text.data + at, text.length - at}, flags);
        if (plain > 0) {
            add_run(page, role, page->link, (RxText){text.data + at, plain}, plain);
            at += plain;
            continue;
        }
        Visible shown = visible_at(text, at, flags);
        page_add_visible(page, role, &shown);
        at += shown.consumed;
    }
}

void page_add(Page *page, Role role, const char *string)
{
    page_add_text(page, role, rx_text(string), 0);
}

__attribute__((format(printf, 3, 0))) static void add_formatted(Page *page, Role role,
                                                                const char *format, va_list list)
{
    Buffer text = {0};
    buffer_vprintf(&text, format, list);
    page_add_text(page, role, buffer_text(&text), 0);
    buffer_free(&text);
}

void page_printf(Page *page, Role role, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    add_formatted(page, role, format, list);
    va_end(list);
}

void page_paragraph(Page *page, Role role, const char *format, ...)
{
    size_t indent = page_column(page);
    va_list list;
    va_start(list, format);
    add_formatted(page, role, format, list);
    va_end(list);
    page_end_wrapped(page, indent);
}

void page_add_shortened(Page *page, Role role, RxText text, unsigned flags, size_t width)
{
    flags = page_show_flags(page, flags);
    if (width == PAGE_UNLIMITED || visible_prefix(text, width, flags) == text.length) {
        page_add_text(page, role, text, flags);
        return;
    }
    size_t gap = visible_width(rx_text(glyph_text(GLYPH_ELLIPSIS, page->ascii)), 0);
    size_t room = width > gap ? width - gap : 0;
    size_t tail = visible_suffix(text, room / 2, flags);
    page_add_text(page, role, (RxText){text.data, visible_prefix(text, room - room / 2, flags)},
                  flags);
    page_add_glyph(page, ROLE_DIM, GLYPH_ELLIPSIS, 1);
    page_add_text(page, role, (RxText){text.data + text.length - tail, tail}, flags);
}

/* Single quotes go round a short text that has double ones, to spare it the backslashes. */
void page_add_quoted(Page *page, RxText text, size_t width)
{
    const size_t longest_searched = 1024;
    bool single = text.length > 0 && text.length <= longest_searched &&
                  memchr(text.data, '"', text.length) && !memchr(text.data, '\'', text.length);
    page_add(page, ROLE_QUOTED, single ? "'" : "\"");
    page_add_shortened(page, ROLE_QUOTED, text, SHOW_QUOTED | (single ? SHOW_BARE_QUOTES : 0),
                       width);
    page_add(page, ROLE_QUOTED, single ? "'" : "\"");
}

void page_add_quoted_units(Page *page, RxText text, RxSpan span, size_t width)
{
    RxSpan whole = text_without_halves(text, span);
    bool starts_inside = whole.start > span.start, ends_inside = whole.end < span.end;
    if (!starts_inside && !ends_inside) {
        page_add_quoted(page, rx_text_slice(text, whole), width);
        return;
    }
    page_add(page, ROLE_QUOTED, "\"");
    if (starts_inside)
        page_printf(page, ROLE_INVISIBLE, "\\u%04X", rx_unit_next(text, &span.start));
    page_add_shortened(page, ROLE_QUOTED, rx_text_slice(text, whole), SHOW_QUOTED, width);
    if (ends_inside)
        page_printf(page, ROLE_INVISIBLE, "\\u%04X", rx_unit_next(text, &whole.end));
    page_add(page, ROLE_QUOTED, "\"");
}

void page_add_glyph(Page *page, Role role, Glyph glyph, size_t count)
{
    RxText text = rx_text(glyph_text(glyph, page->ascii));
    while (count-- > 0)
        add_run(page, role, page->link, text, page->ascii ? text.length : 1);
}

void page_add_repeated(Page *page, Role role, char ascii, size_t count)
{
    while (count-- > 0)
        page_add_text(page, role, (RxText){&ascii, 1}, 0);
}

void page_pad(Page *page, size_t column)
{
    size_t now = page_column(page);
    if (now < column)
        page_add_repeated(page, ROLE_PLAIN, ' ', column - now);
}

void page_add_line(Page *page, const Page *source, size_t index)
{
    Line line = page_line(source, index);
    for (const Run *run = line.runs; run < line.runs + line.count; run++) {
        add_run(page, run->role, run->link.kind ? run->link : page->link,
                page_run_text(source, run), run->width);
    }
}

static size_t width_of_runs(const Page *page, size_t first, size_t end)
{
    size_t width = 0;
    for (size_t i = first; i < end; i++)
        width += page->runs.items[i].width;
    return width;
}

size_t page_column(const Page *page)
{
    return width_of_runs(page, line_start(page, page->line_ends.count), page->runs.count);
}

size_t page_room(const Page *page)
{
    if (page->width == 0)
        return PAGE_UNLIMITED / 2;
    size_t column = page_column(page);
    return column < page->width ? page->width - column : 0;
}

void page_end_line(Page *page)
{
    PUSH(&page->line_ends, page->runs.count);
    page->link = (Link){0};
}

void page_gap(Page *page)
{
    size_t count = page_line_count(page);
    if (count > 0 && page_line(page, count - 1).count > 0)
        page_end_line(page);
}

void page_focus_here(Page *page)
{
    page->focus = page_line_count(page);
}

void page_crop(Page *page, size_t first, size_t skipped, size_t height)
{
    size_t top = RX_MIN(first + skipped, page_line_count(page));
    height = RX_MIN(height, page_line_count(page) - top);
    size_t to = line_start(page, first);
    size_t from = line_start(page, top);
    size_t kept = line_start(page, top + height) - from;
    if (kept > 0)
        memmove(page->runs.items + to, page->runs.items + from, kept * sizeof(Run));
    for (size_t i = 0; i < height; i++)
        page->line_ends.items[first + i] = page->line_ends.items[top + i] - (from - to);
    page->runs.count = to + kept;
    page->line_ends.count = first + height;
    page->focus = page->focus >= top ? page->focus - (top - first) : first;
}

size_t page_line_count(const Page *page)
{
    return page->line_ends.count;
}

Line page_line(const Page *page, size_t index)
{
    static const Run none;
    size_t start = line_start(page, index);
    size_t count = page->line_ends.items[index] - start;
    return (Line){count > 0 ? page->runs.items + start : &none, count};
}

size_t page_line_width(const Page *page, size_t index)
{
    return width_of_runs(page, line_start(page, index), page->line_ends.items[index]);
}

RxText page_run_text(const Page *page, const Run *run)
{
    return (RxText){buffer_string(&page->text) + run->offset, run->length};
}

Link page_link_at(const Page *page, size_t index, size_t column)
{
    if (index >= page_line_count(page))
        return (Link){0};
    Line line = page_line(page, index);
    for (size_t i = 0; i < line.count; i++) {
        if (column < line.runs[i].width || i + 1 == line.count)
            return line.runs[i].link;
        column -= line.runs[i].width;
    }
    return (Link){0};
}

bool page_find_link(const Page *page, Link link, size_t *index, size_t *column)
{
    for (*index = 0; *index < page_line_count(page); ++*index) {
        Line line = page_line(page, *index);
        *column = 0;
        for (size_t i = 0; i < line.count; *column += line.runs[i++].width) {
            if (same_link(line.runs[i].link, link))
                return true;
        }
    }
    return false;
}
