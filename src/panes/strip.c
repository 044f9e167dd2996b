#include "src/panes/strip.h"

#include <assert.h>
#include <stdio.h>

#include "src/base/memory.h"
#include "src/page/say.h"

/* A line that is longer than this is also broken at every multiple of it, so that its rows can be
 * found without reading it from its start. */
#define SEGMENT 4096
#define DEFAULT_WIDTH 100
#define MIN_WIDTH 12

enum {
    BRACKET_INSIDE = 1 << 0,
    BRACKET_OPENS = 1 << 1,
    BRACKET_CLOSES = 1 << 2,
    BRACKET_EMPTY = 1 << 3,
};

typedef struct Ink {
    uint8_t role, bracket;
    struct {
        uint8_t symbol, role;
    } marks[STRIP_MARK_LINES];
} Ink;

typedef RX_ARRAY(RxSpan) Rows;

typedef struct {
    const Strip *strip;
    unsigned flags;
    bool numbered; /* the gutter holds line numbers; else, if there is one, offsets */
    size_t gutter, width;
    Rows rows; /* the last row of the text ends one past it, with a blank */
    size_t focus_row;
    int64_t scrolled;
    bool with_brackets;
    Canvas canvas;
} Layout;

void canvas_colour(Canvas *canvas, RxSpan span, Role role)
{
    uint32_t end = RX_MIN(span.end, canvas->range.end);
    for (uint32_t at = RX_MAX(span.start, canvas->range.start); at < end; at++)
        canvas->inks[at - canvas->range.start].role = (uint8_t)role;
}

void canvas_mark(Canvas *canvas, size_t line, RxSpan span, int mark, Role role)
{
    canvas->used_lines = RX_MAX(canvas->used_lines, line + 1);
    uint32_t end = RX_MIN(RX_MAX(span.end, span.start + 1), canvas->range.end);
    for (uint32_t at = RX_MAX(span.start, canvas->range.start); at < end; at++) {
        canvas->inks[at - canvas->range.start].marks[line].symbol = (uint8_t)mark;
        canvas->inks[at - canvas->range.start].marks[line].role = (uint8_t)role;
    }
}

void canvas_bracket(Canvas *canvas, RxSpan span)
{
    uint32_t end = RX_MIN(RX_MAX(span.end, span.start + 1), canvas->range.end);
    for (uint32_t at = RX_MAX(span.start, canvas->range.start); at < end; at++) {
        int part = BRACKET_INSIDE | (at == span.start ? BRACKET_OPENS : 0) |
                   (at + 1 == span.end ? BRACKET_CLOSES : 0);
        canvas->inks[at - canvas->range.start].bracket |=
            (uint8_t)(span.start < span.end ? part : BRACKET_EMPTY);
    }
}

static Visible character_at(const Layout *layout, size_t at)
{
    const Strip *strip = layout->strip;
    if (at >= strip->text.length)
        return (Visible){" ", .length = 1, .width = 1, .consumed = 1};
    bool after_break = at > 0 && strip->text.data[at - 1] == '\n';
    bool detached = at == strip->focus || after_break;
    return visible_at(strip->text, at, layout->flags | (detached ? SHOW_DETACHED : 0));
}

/* Whether the character at `at` is the first at or after a multiple of SEGMENT, in a long line. */
static bool starts_segment(RxText text, size_t at)
{
    size_t boundary = at - at % SEGMENT;
    if (boundary == 0 || at - boundary > 3 || at >= text.length)
        return false;
    for (size_t i = boundary; i < at; i++) {
        if (!rx_utf8_is_continuation((uint8_t)text.data[i]))
            return false;
    }
    bool inside = at - boundary < 3 && rx_utf8_is_continuation((uint8_t)text.data[at]);
    return !inside && !memchr(text.data + boundary - SEGMENT, '\n', SEGMENT);
}

static size_t segment_start(RxText text, size_t at)
{
    while (at > 0 && text.data[at - 1] != '\n' && !starts_segment(text, at))
        at--;
    return at;
}

static RxSpan row_from(const Layout *layout, size_t start)
{
    RxText text = layout->strip->text;
    /* Plain ASCII needs no measuring, as far as the next place where a segment could start. */
    size_t reach = RX_MIN(RX_MIN(text.length - start, layout->width), SEGMENT - start % SEGMENT);
    size_t plain = visible_plain_length((RxText){text.data + start, reach}, 0);
    size_t at = start + (layout->flags & SHOW_ASCII ? 0 : plain);
    for (size_t width = at - start;
         at <= text.length && (at == start || !starts_segment(text, at));) {
        Visible shown = character_at(layout, at);
        width += shown.width;
        if (width > layout->width && at > start)
            break;
        at += shown.consumed;
        if (at <= text.length && text.data[at - 1] == '\n')
            break;
    }
    return (RxSpan){(uint32_t)start, (uint32_t)at};
}

/* Appends the row that holds `offset` and at least `more` before it, if there are so many. */
static void add_rows_up_to(Layout *layout, size_t offset, size_t more)
{
    Rows backwards = {0};
    Rows segment = {0};
    while (backwards.count <= more) {
        size_t start = segment_start(layout->strip->text, offset);
        for (size_t at = start; at <= offset; at = segment.items[segment.count - 1].end)
            PUSH(&segment, row_from(layout, at));
        while (segment.count > 0) {
            segment.count--;
            if (backwards.count <= more)
                PUSH(&backwards, segment.items[segment.count]);
        }
        if (start == 0)
            break;
        offset = start - 1;
    }
    for (size_t i = backwards.count; i-- > 0;)
        PUSH(&layout->rows, backwards.items[i]);
    free(segment.items);
    free(backwards.items);
}

static void find_rows(Layout *layout, size_t height, int64_t scroll)
{
    size_t length = layout->strip->text.length;
    size_t up = scroll < 0 ? (size_t)-scroll : 0;
    size_t down = scroll > 0 ? (size_t)scroll : 0;
    add_rows_up_to(layout, RX_MIN(layout->strip->focus, length), height + up);
    Rows *rows = &layout->rows;
    assert(rows->count > 0);
    size_t focus = rows->count - 1;
    while (rows->count <= focus + height + down && rows->items[rows->count - 1].end <= length) {
        RxSpan next = row_from(layout, rows->items[rows->count - 1].end);
        PUSH(rows, next);
    }
    layout->focus_row = RX_MIN(focus - RX_MIN(focus, up) + down, rows->count - 1);
    layout->scrolled = (int64_t)layout->focus_row - (int64_t)focus;
}

static const Ink *ink_at(const Layout *layout, size_t at)
{
    return &layout->canvas.inks[at - layout->canvas.range.start];
}

/* Where the marks of one line end in this row; its start if it has none. */
static size_t marks_end(const Layout *layout, RxSpan row, size_t line)
{
    size_t end = line < layout->canvas.used_lines ? row.end : row.start;
    while (end > row.start && ink_at(layout, end - 1)->marks[line].symbol == 0)
        end--;
    return end;
}

static bool has_note(const Layout *layout, size_t index, size_t line)
{
    const Page *notes = layout->strip->notes;
    return index == layout->focus_row && notes && line < page_line_count(notes) &&
           page_line(notes, line).count > 0;
}

static size_t brackets_end(const Layout *layout, RxSpan row)
{
    size_t end = layout->with_brackets ? row.end : row.start;
    while (end > row.start && ink_at(layout, end - 1)->bracket == 0)
        end--;
    return end;
}

static size_t row_height(const Layout *layout, size_t index)
{
    RxSpan row = layout->rows.items[index];
    size_t height = 1 + (brackets_end(layout, row) > row.start);
    for (size_t line = 0; line < STRIP_MARK_LINES; line++)
        height += marks_end(layout, row, line) > row.start || has_note(layout, index, line);
    return height;
}

static size_t count_line_feeds(RxText text, size_t from, size_t to)
{
    const size_t block = 128; /* a loop of fixed length becomes vector code */
    size_t count = 0;
    for (; from + block <= to; from += block) {
        uint8_t in_block = 0;
        for (size_t i = 0; i < block; i++)
            in_block = (uint8_t)(in_block + (text.data[from + i] == '\n'));
        count += in_block;
    }
    for (; from < to; from++)
        count += text.data[from] == '\n';
    return count;
}

bool line_count_has_lines(LineCount *known, RxText text)
{
    if (!known->searched)
        known->has_lines = text.length > 0 && memchr(text.data, '\n', text.length);
    known->searched = true;
    return known->has_lines;
}

size_t line_count_number(LineCount *known, RxText text, size_t offset)
{
    known->lines_before += count_line_feeds(text, known->offset, offset);
    known->lines_before -= count_line_feeds(text, offset, known->offset);
    known->offset = offset;
    return known->lines_before + 1;
}

static void draw_gutter(Page *page, const Layout *layout, RxSpan row, bool top)
{
    if (layout->gutter == 0)
        return;
    char label[sizeof(NumberText) + 1] = "";
    if (!layout->numbered)
        snprintf(label, sizeof label, "@%s", offset_text(page, row.start).text);
    else if (top || layout->strip->text.data[row.start - 1] == '\n')
        snprintf(label, sizeof label, "%s",
                 offset_text(page, line_count_number(layout->strip->line_count, layout->strip->text,
                                                     row.start))
                     .text);
    page_printf(page, ROLE_DIM, "%*s", (int)layout->gutter - 2, label);
    page_add_glyph(page, ROLE_DIM, GLYPH_VERTICAL, 1);
    page_add(page, ROLE_PLAIN, " ");
}

static void draw_characters(Page *page, const Layout *layout, RxSpan row)
{
    for (size_t at = row.start; at < row.end;) {
        Visible shown = character_at(layout, at);
        Role role = ink_at(layout, at)->role;
        if (layout->strip->halves && shown.consumed == 4 &&
            role_style(ink_at(layout, at + 2)->role)->attributes & STYLE_REVERSE)
            role = ink_at(layout, at + 2)->role;
        if (role == ROLE_PLAIN && shown.replaced && layout->strip->text.data[at] == ' ')
            role = ROLE_DIM;
        /* A combining mark stays in the run of the character that carries it. */
        if (shown.width > 0 || at == row.start)
            page->link = (Link){layout->strip->link, layout->strip->link ? at : 0};
        page_add_visible(page, role, &shown);
        at += shown.consumed;
    }
    page_end_clipped(page);
}

/* What one mark stands for, and how wide it is: a character, or half of one that is wide. */
typedef struct {
    size_t end, width;
} Cover;

static Cover cover_at(const Layout *layout, size_t at)
{
    const Strip *strip = layout->strip;
    if (strip->halves && at < strip->text.length && rx_is_between_halves(strip->text, (uint32_t)at))
        return (Cover){at + 2, character_at(layout, at - 2).width / 2};
    Visible shown = character_at(layout, at);
    if (strip->halves && shown.consumed == 4 && shown.width > 1)
        return (Cover){at + 2, shown.width - shown.width / 2};
    return (Cover){at + shown.consumed, shown.width};
}

static void draw_marks(Page *page, const Layout *layout, RxSpan row, size_t line)
{
    page_pad(page, layout->gutter);
    for (size_t at = row.start, end = marks_end(layout, row, line); at < end;) {
        Cover cover = cover_at(layout, at);
        int symbol = 0;
        Role role = ROLE_PLAIN;
        /* A mark may fall inside a character, as when a match splits one. */
        for (size_t i = at; symbol == 0 && i < cover.end && i < end; i++) {
            symbol = ink_at(layout, i)->marks[line].symbol;
            role = ink_at(layout, i)->marks[line].role;
        }
        if (symbol >= MARK_GLYPH(0))
            page_add_glyph(page, role, (Glyph)(symbol - MARK_GLYPH(0)), cover.width);
        else
            page_add_repeated(page, role, (char)(symbol ? symbol : ' '), cover.width);
        at = cover.end;
    }
}

static void draw_bracket_part(Page *page, unsigned part, size_t width)
{
    for (size_t column = 0; column < width; column++) {
        bool opens = part & BRACKET_OPENS && column == 0;
        bool closes = part & BRACKET_CLOSES && column + 1 == width;
        if (!(part & BRACKET_INSIDE))
            page_add(page, ROLE_QUOTED, part && column == 0 ? "|" : " ");
        else if (opens)
            page_add_glyph(page, ROLE_QUOTED, closes ? GLYPH_SPAN_OF_ONE : GLYPH_SPAN_START, 1);
        else
            page_add_glyph(page, ROLE_QUOTED, closes ? GLYPH_SPAN_END : GLYPH_HORIZONTAL, 1);
    }
}

static void draw_brackets(Page *page, const Layout *layout, RxSpan row)
{
    size_t end = brackets_end(layout, row);
    if (end == row.start)
        return;
    page_pad(page, layout->gutter);
    for (size_t at = row.start; at < end;) {
        Cover cover = cover_at(layout, at);
        while (cover.end < end && cover_at(layout, cover.end).width == 0)
            cover.end = cover_at(layout, cover.end).end; /* a combining mark */
        unsigned part = 0;
        for (; at < cover.end; at++)
            part |= at < end ? ink_at(layout, at)->bracket : 0;
        draw_bracket_part(page, part, cover.width);
    }
    page_end_clipped(page);
}

/* `spare` lines may be used for notes that do not fit beside their marks. */
static void draw_row(Page *page, const Layout *layout, size_t index, bool top, size_t *spare)
{
    RxSpan row = layout->rows.items[index];
    draw_brackets(page, layout, row);
    if (index == layout->focus_row)
        page_focus_here(page);
    draw_gutter(page, layout, row, top);
    draw_characters(page, layout, row);
    for (size_t line = 0; line < STRIP_MARK_LINES; line++) {
        bool note = has_note(layout, index, line);
        if (!note && marks_end(layout, row, line) == row.start)
            continue;
        draw_marks(page, layout, row, line);
        if (note && page_room(page) < page_line_width(layout->strip->notes, line) + 2 && *spare) {
            page_end_line(page);
            --*spare;
        }
        if (note && page_room(page) > 2) {
            page_add(page, ROLE_PLAIN, page_column(page) > 0 ? "  " : "");
            page_add_line(page, layout->strip->notes, line);
        }
        page_end_clipped(page);
    }
}

static void choose_gutter(Layout *layout, const Page *page)
{
    RxText text = layout->strip->text;
    size_t width = RX_MAX(page->width > 0 ? page->width : DEFAULT_WIDTH, MIN_WIDTH);
    size_t digits = strlen(offset_text(page, text.length + 1).text);
    layout->numbered = line_count_has_lines(layout->strip->line_count, text);
    if (layout->numbered && text.length < SEGMENT)
        digits = strlen(offset_text(page, count_line_feeds(text, 0, text.length) + 1).text);
    if (layout->numbered || text.length > 2 * width)
        layout->gutter = digits + (layout->numbered ? 2 : 3);
    if (layout->gutter > width / 2)
        layout->gutter = 0;
    layout->width = width - layout->gutter;
}

/* Grows the rows from the focus in both directions, and returns how many lines are left over. */
static size_t choose_rows(const Layout *layout, size_t height, size_t *first, size_t *end)
{
    *first = layout->focus_row;
    *end = *first + 1;
    size_t spare = height - RX_MIN(height, row_height(layout, *first));
    for (bool grew = true; grew;) {
        grew = false;
        if (*first > 0 && row_height(layout, *first - 1) <= spare) {
            spare -= row_height(layout, --*first);
            grew = true;
        }
        if (*end < layout->rows.count && row_height(layout, *end) <= spare) {
            spare -= row_height(layout, (*end)++);
            grew = true;
        }
    }
    return spare;
}

/* With room for marks under the focus even while it has none, so that a pane keeps its size from
 * one step to the next. */
static size_t steady_height(const Layout *layout)
{
    const size_t usual_note = 44;
    const Strip *strip = layout->strip;
    size_t bare = 0, marked = 0;
    for (size_t i = 0; i < layout->rows.count; i++) {
        RxSpan row = layout->rows.items[i];
        bare += brackets_end(layout, row) > row.start ? 2 : 1;
        marked += row_height(layout, i);
    }
    bool note_below = strip->notes && strip->text.length + usual_note > layout->width;
    return RX_MAX(marked, bare + strip->mark_lines) + note_below;
}

void strip_draw(Page *page, const Strip *strip, Window window)
{
    Strip counted = *strip;
    LineCount from_the_top = {0};
    if (!counted.line_count)
        counted.line_count = &from_the_top;
    if (window.found.start < window.found.end)
        counted.focus = window.found.start;
    Layout layout = {&counted, .flags = page_show_flags(page, strip->flags)};
    size_t height = window.height > 0 ? window.height : strip->default_height;
    choose_gutter(&layout, page);
    find_rows(&layout, height, window.scroll);

    RxSpan range = {layout.rows.items[0].start, layout.rows.items[layout.rows.count - 1].end};
    layout.canvas = (Canvas){range, memory_alloc(range.end - range.start, sizeof(Ink)), 0};
    if (strip->paint)
        strip->paint(&layout.canvas, strip->data);
    canvas_colour(&layout.canvas, window.found, ROLE_FOUND);
    if (window.found.start < window.found.end)
        canvas_mark(&layout.canvas, 0, window.found, '~', ROLE_CODE);
    /* In too little room the marks of the step come first; colour still shows the brackets' text.
     */
    layout.with_brackets = height > 1 + strip->mark_lines;
    /* After a final line feed comes an empty row, which is worth showing only when in use. */
    size_t last = layout.rows.count - 1;
    if (last > layout.focus_row && layout.rows.items[last].start == strip->text.length &&
        row_height(&layout, last) == 1)
        layout.rows.count--;
    if (window.height > 0)
        height = RX_MIN(height, steady_height(&layout));

    size_t first;
    size_t end;
    size_t spare = choose_rows(&layout, height, &first, &end);
    size_t first_line = page_line_count(page);
    for (size_t index = first; index < end; index++)
        draw_row(page, &layout, index, index == first, &spare);
    page_crop(page, first_line, 0, height);
    while (window.height > 0 && page_line_count(page) < first_line + height)
        page_end_line(page);
    page->scrolled = layout.scrolled;
    page->more_above = layout.rows.items[first].start > 0;
    page->more_below = layout.rows.items[end - 1].end < strip->text.length;
    free(layout.canvas.inks);
    free(layout.rows.items);
}
