#include "src/repair/marked.h"

#include "engine/edit/changes.h"

enum {
    CONTEXT = 14, /* bytes on each side of an edit */
    WORTH_LEAVING_OUT = 16,
    USUAL_WIDTH = 100,
};

typedef enum {
    SIDE_OLD,
    SIDE_NEW,
} Side;

static uint32_t character_start(RxText text, uint32_t at)
{
    while (at > 0 && at < text.length && rx_utf8_is_continuation((uint8_t)text.data[at]))
        at--;
    return at;
}

static bool is_long(RxSpan unchanged, bool after_edit, bool before_edit)
{
    return unchanged.end - unchanged.start >
           CONTEXT * ((uint32_t)after_edit + before_edit) + WORTH_LEAVING_OUT;
}

static bool leaves_out(RxText old, const RxEdits *edits)
{
    uint32_t at = 0;
    for (size_t i = 0; i < edits->count; at = edits->items[i++].span.end)
        if (is_long((RxSpan){at, edits->items[i].span.start}, i > 0, true))
            return true;
    return is_long((RxSpan){at, (uint32_t)old.length}, true, false);
}

/* Text that is the same on both sides. Only its ends that touch an edit are context. */
static void add_unchanged(Page *page, RxText old, RxSpan span, bool after_edit, bool before_edit)
{
    uint32_t head = after_edit ? CONTEXT : 0, tail = before_edit ? CONTEXT : 0;
    if (is_long(span, after_edit, before_edit)) {
        RxSpan first = {span.start, RX_MAX(span.start, character_start(old, span.start + head))};
        page_add_text(page, ROLE_CODE, rx_text_slice(old, first), 0);
        page_add_glyph(page, ROLE_DIM, GLYPH_ELLIPSIS, 1);
        span.start = character_start(old, span.end - tail);
    }
    page_add_text(page, ROLE_CODE, rx_text_slice(old, span), 0);
}

static void add_side(Page *page, RxText old, const RxEdits *edits, Side side)
{
    uint32_t at = 0;
    for (size_t i = 0; i < edits->count; i++) {
        const RxEdit *edit = &edits->items[i];
        add_unchanged(page, old, (RxSpan){at, edit->span.start}, i > 0, true);
        if (side == SIDE_OLD)
            page_add_text(page, ROLE_FAILED, rx_text_slice(old, edit->span), 0);
        else
            page_add_text(page, ROLE_MATCHED, edit->text, 0);
        at = edit->span.end;
    }
    add_unchanged(page, old, (RxSpan){at, (uint32_t)old.length}, true, false);
}

static void add_both_sides(Page *page, RxText old, const RxEdits *edits)
{
    add_side(page, old, edits, SIDE_OLD);
    page_add(page, ROLE_PLAIN, "  ");
    if (page->ascii)
        page_add(page, ROLE_DIM, "-");
    page_add_glyph(page, ROLE_DIM, GLYPH_RIGHT, 1);
    page_add(page, ROLE_PLAIN, "  ");
    add_side(page, old, edits, SIDE_NEW);
}

static bool fits_one_line(const Page *page, RxText old, const RxEdits *edits)
{
    Page trial = {.ascii = page->ascii};
    add_both_sides(&trial, old, edits);
    bool fits = page_column(&trial) <= RX_MIN(page_room(page), USUAL_WIDTH);
    page_free(&trial);
    return fits;
}

bool view_marked_change(Page *page, RxText old, RxText new)
{
    RxEdits edits = rx_edits_between(old, new);
    size_t column = page_column(page);
    if (fits_one_line(page, old, &edits)) {
        add_both_sides(page, old, &edits);
        page_end_line(page);
        return !leaves_out(old, &edits);
    }
    page_add(page, ROLE_BAD, "- ");
    add_side(page, old, &edits, SIDE_OLD);
    page_end_wrapped(page, column + 2);
    page_pad(page, column);
    page_add(page, ROLE_GOOD, "+ ");
    add_side(page, old, &edits, SIDE_NEW);
    bool fits = page->width == 0 || page_column(page) <= page->width;
    page_end_wrapped(page, column + 2);
    return fits && !leaves_out(old, &edits);
}
