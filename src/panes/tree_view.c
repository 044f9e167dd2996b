/* The search tree: the path that leads to the current step, with each failed branch as one line. */
#include "src/base/memory.h"
#include "src/debugger/search.h"
#include "src/panes/step_line.h"
#include "src/panes/window.h"

#define DEFAULT_HEIGHT 40
#define MAX_INDENT 8
#define BLOCK 32

/* A step on the path, or the steps `first` to `last` that led nowhere. */
typedef struct {
    enum {
        ENTRY_STEP,
        ENTRY_FAILED,
        ENTRY_EARLIER_STARTS
    } kind;
    uint64_t first, last;
    uint32_t depth;
} Entry;

typedef RX_ARRAY(Entry) Entries;

static bool starts_afresh(const RxStep *step)
{
    return step->kind == RX_STEP_ATTEMPT || step->kind == RX_STEP_SKIP || step_ends_search(step);
}

/* Each seek backwards replays from a checkpoint, so steps are read forwards, a block at a time. */
typedef struct {
    uint64_t first, last;
    struct {
        uint64_t before; /* the step before it on the path, or 0 */
        uint32_t depth;
        bool afresh;
    } steps[BLOCK];
} Block;

static bool read_block(Debugger *debugger, uint64_t last, Block *block)
{
    block->first = last > BLOCK ? last - BLOCK + 1 : 1;
    block->last = last;
    for (uint64_t number = block->first; number <= last; number++) {
        const RxStep *step = debugger_step_at(debugger, number);
        if (!step)
            return false;
        bool afresh = starts_afresh(step);
        bool resumed = step->origin > 0 && step->origin < number;
        block->steps[number - block->first].before = afresh    ? 0
                                                     : resumed ? step->origin
                                                               : number - 1;
        block->steps[number - block->first].depth = step->depth;
        block->steps[number - block->first].afresh = afresh;
    }
    return true;
}

/* Appends at least `count` entries, newest first; returns whether the path goes back further. */
static bool trace_path(Debugger *debugger, uint64_t number, size_t count, Entries *entries)
{
    Block block = {0};
    while (number > 0 && entries->count < count) {
        if ((number < block.first || number > block.last) && !read_block(debugger, number, &block))
            return false;
        size_t index = (size_t)(number - block.first);
        uint64_t before = block.steps[index].before;
        uint32_t depth = block.steps[index].depth;
        PUSH(entries, (Entry){ENTRY_STEP, number, number, depth});
        if (before + 1 < number)
            PUSH(entries, (Entry){block.steps[index].afresh ? ENTRY_EARLIER_STARTS : ENTRY_FAILED,
                                  before + 1, number - 1, depth});
        number = before;
    }
    return number > 0;
}

/* The steps that follow, until their branch is given up. */
static void look_ahead(Debugger *debugger, uint64_t number, size_t count, Entries *entries)
{
    for (; count > 0 && number < RX_MAX_STEP; count--) {
        const RxStep *step = debugger_step_at(debugger, ++number);
        if (!step || step->origin > 0 || starts_afresh(step))
            return;
        PUSH(entries, (Entry){ENTRY_STEP, number, number, step->depth});
    }
}

static void draw_fold(Page *page, Debugger *debugger, const Entry *entry)
{
    page_add_glyph(page, ROLE_DIM, GLYPH_TEE_RIGHT, 1);
    page_add_glyph(page, ROLE_BAD, GLYPH_FAILED, 1);
    Piece steps = as_count((RxCount)(entry->last - entry->first + 1), "step");
    if (entry->kind == ENTRY_EARLIER_STARTS) {
        SAY(page, " {} from earlier start positions", steps);
        return;
    }
    SAY(page, " {} failed", steps);
    const RxStep *last = debugger_step_at(debugger, entry->last);
    if (last) {
        say(page, entry->last > entry->first ? "; the last: " : ": ");
        step_line_narrate(page, debugger, last);
    }
}

static void draw_step(Page *page, Debugger *debugger, uint64_t number)
{
    const RxStep *step = debugger_step_at(debugger, number);
    if (!step)
        return;
    Glyph glyph = GLYPH_VERTICAL;
    if (step->kind == RX_STEP_FAIL || step->kind == RX_STEP_REJECT)
        glyph = GLYPH_FAILED;
    else if (step->kind == RX_STEP_ACCEPT)
        glyph = GLYPH_TICK;
    else if (step->kind == RX_STEP_BACKTRACK)
        glyph = GLYPH_TEE_RIGHT;
    else if (number > debugger_step_number(debugger))
        glyph = GLYPH_DASHED_VERTICAL;
    bool plain = glyph == GLYPH_VERTICAL || glyph == GLYPH_DASHED_VERTICAL;
    page_add_glyph(page, plain ? ROLE_DIM : step_kind_role(step->kind), glyph, 1);
    page_add(page, ROLE_PLAIN, " ");
    step_line_narrate(page, debugger, step);
}

static void draw_entry(Page *page, Debugger *debugger, const Entry *entry, uint64_t last, bool wrap)
{
    bool is_step = entry->kind == ENTRY_STEP;
    step_line_start(page, entry->first, last,
                    is_step && entry->first == debugger_step_number(debugger));
    for (uint32_t level = 0; level < RX_MIN(entry->depth, MAX_INDENT); level++) {
        page_add_glyph(page, ROLE_DIM, GLYPH_VERTICAL, 1);
        page_add(page, ROLE_PLAIN, " ");
    }
    size_t indent = page_column(page) + 2;
    if (is_step)
        draw_step(page, debugger, entry->first);
    else
        draw_fold(page, debugger, entry);
    if (wrap)
        page_end_wrapped(page, indent);
    else
        page_end_clipped(page);
}

void view_tree(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    size_t height = window.height > 0 ? window.height : DEFAULT_HEIGHT;
    size_t up = window.scroll < 0 ? (size_t)-window.scroll : 0;
    uint64_t current = debugger_step_number(debugger);
    Entries path = {0};
    bool goes_on = trace_path(debugger, current, height + up, &path);
    Entries entries = {0};
    while (path.count > 0) {
        path.count--;
        PUSH(&entries, path.items[path.count]);
    }
    look_ahead(debugger, current, RX_MIN(height / 4, 4), &entries);

    window.scroll = -(int64_t)up;
    Slice slice = window_slice(page, window, entries.count, entries.count);
    page->more_above |= goes_on;
    if (goes_on && window.height == 0)
        window_remark(page, window, "(the path goes back further)");
    for (size_t i = slice.first; i < RX_MIN(slice.end, entries.count); i++) {
        draw_entry(page, debugger, &entries.items[i], entries.items[entries.count - 1].first,
                   window_overflow(window) == OVERFLOW_WRAP);
    }
    free(entries.items);
    free(path.items);
}
