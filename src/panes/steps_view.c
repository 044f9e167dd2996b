/* Lists of steps. */
#include <inttypes.h>

#include "src/base/memory.h"
#include "src/debugger/motion.h"
#include "src/narrate/narrate.h"
#include "src/panes/step_line.h"
#include "src/panes/window.h"

#define DEFAULT_HEIGHT 11
#define KIND_WIDTH 11

Role step_kind_role(RxStepKind kind)
{
    static const Role roles[RX_STEP_KIND_COUNT] = {
        [RX_STEP_ATTEMPT] = ROLE_HEADING, [RX_STEP_MATCH] = ROLE_QUOTED,
        [RX_STEP_FAIL] = ROLE_BAD,        [RX_STEP_BACKTRACK] = ROLE_WARNING,
        [RX_STEP_CUT] = ROLE_WARNING,     [RX_STEP_ACCEPT] = ROLE_GOOD,
        [RX_STEP_REJECT] = ROLE_BAD,
    };
    return roles[kind];
}

static void add_number(Page *page, Role role, uint64_t number, uint64_t last)
{
    int width = RX_MAX((int)strlen(offset_text(page, last).text), 2);
    page_printf(page, role, "%*s ", width, offset_text(page, number).text);
}

void step_line_start(Page *page, uint64_t number, uint64_t last, bool current)
{
    page->link = (Link){LINK_STEP, number};
    if (current)
        page_focus_here(page);
    page_add(page, ROLE_CARET, current ? "> " : "  ");
    add_number(page, current ? ROLE_CARET : ROLE_DIM, number, last);
}

/* Adds the kind, and returns the column after it. */
static size_t add_kind(Page *page, const RxStep *step)
{
    size_t column = page_column(page) + KIND_WIDTH;
    page_add(page, step_kind_role(step->kind), rx_step_kind_name(step->kind));
    page_pad(page, column);
    return column;
}

static bool narrate_literal_run(Page *page, const Debugger *debugger, const RxStep *step)
{
    const RxNode *last = step->node;
    if (step->kind != RX_STEP_MATCH || step->leftwards || !last || last->kind != RX_NODE_CHAR ||
        last->parent->kind != RX_NODE_BRANCH)
        return false;
    const RxNode *first = NULL;
    size_t count = 0;
    for (const RxNode *node = last->parent->child; node != last->next; node = node->next) {
        count = node->kind == RX_NODE_CHAR ? count + 1 : 0;
        if (count == 1)
            first = node;
    }
    if (!first || first == last)
        return false;
    RxText subject = debugger_subject(debugger);
    RxSpan taken = {step->end, step->end};
    for (; count > 0 && taken.start > 0; count--)
        taken.start = subject_before(rx_pattern_tree(debugger->pattern), subject, taken.start);
    SAY(page, "{} matches {} at {}",
        as_code(window_item(debugger, (RxSpan){first->span.start, last->span.end})),
        as_quoted(rx_text_slice(subject, taken)), as_offset(taken.start));
    return true;
}

void step_line_narrate(Page *page, const Debugger *debugger, const RxStep *step)
{
    if (debugger->settings.detail == DETAIL_FINE || !narrate_literal_run(page, debugger, step))
        narrate_step(page, debugger->pattern, debugger_subject(debugger), step);
}

void view_step_line(Page *page, const Debugger *debugger, const RxStep *step, uint64_t last)
{
    page->link = (Link){LINK_STEP, step->number};
    add_number(page, ROLE_DIM, step->number, last);
    size_t indent = add_kind(page, step);
    step_line_narrate(page, debugger, step);
    page_end_wrapped(page, indent);
}

typedef RX_ARRAY(uint64_t) Numbers;

/* 0 if there is none. */
static uint64_t neighbour(Debugger *debugger, uint64_t number, Direction direction)
{
    uint64_t next = direction == FORWARD ? number + 1 : number - 1;
    return next == 0 || next > RX_MAX_STEP ? 0 : motion_visible_step(debugger, next, direction);
}

/* Walks up to `count` steps from `*number`, and returns how many it could. */
static size_t walk(Debugger *debugger, uint64_t *number, Direction direction, size_t count)
{
    if (debugger->settings.detail == DETAIL_FINE && direction == BACKWARD) {
        count = (size_t)RX_MIN(count, *number - 1);
        *number -= count;
        return count;
    }
    size_t done = 0;
    for (uint64_t next; done < count && (next = neighbour(debugger, *number, direction)); done++)
        *number = next;
    return done;
}

static Numbers steps_around(Debugger *debugger, uint64_t centre, size_t reach)
{
    Numbers numbers = {0};
    uint64_t number = centre;
    walk(debugger, &number, BACKWARD, reach);
    for (size_t after = 0; number != 0 && after <= reach; after += number > centre) {
        PUSH(&numbers, number);
        uint64_t next = neighbour(debugger, number, FORWARD);
        number = number < centre && (next > centre || next == 0) ? centre : next;
    }
    return numbers;
}

static void draw_step(Page *page, Debugger *debugger, uint64_t number, uint64_t last, bool wrap)
{
    const RxStep *step = debugger_step_at(debugger, number);
    if (!step)
        return;
    step_line_start(page, number, last, number == debugger_step_number(debugger));
    size_t indent = add_kind(page, step);
    step_line_narrate(page, debugger, step);
    if (wrap)
        page_end_wrapped(page, indent);
    else
        page_end_clipped(page);
}

void view_steps(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    size_t height = window.height > 0 ? window.height : DEFAULT_HEIGHT;
    uint64_t centre = debugger_step_number(debugger);
    size_t moved = walk(debugger, &centre, window.scroll < 0 ? BACKWARD : FORWARD,
                        (size_t)imaxabs(window.scroll));
    page->scrolled = window.scroll < 0 ? -(int64_t)moved : (int64_t)moved;

    Numbers numbers = steps_around(debugger, centre, height - 1);
    size_t first_line = page_line_count(page);
    Slice lines = {0}; /* those of the step in the centre */
    for (size_t i = 0; i < numbers.count; i++) {
        uint64_t number = numbers.items[i];
        size_t start = page_line_count(page) - first_line;
        draw_step(page, debugger, number, numbers.items[numbers.count - 1],
                  number == centre || window_overflow(window) == OVERFLOW_WRAP);
        if (number == centre)
            lines = (Slice){start, page_line_count(page) - first_line};
    }
    /* What led here matters more than what comes next. */
    size_t end = RX_MIN(lines.end + height / 4, page_line_count(page) - first_line);
    page_crop(page, first_line, RX_MIN(end - RX_MIN(end, height), lines.first), height);
    page->more_below = lines.end - lines.first > height;
    free(numbers.items);
}

static void draw_labelled(Page *page, Debugger *debugger, const char *label, View *view)
{
    const size_t indent = 11;
    Page part = page_like(page, page->width > 2 * indent ? page->width - indent : 0);
    view(&part, debugger, (Window){0});
    for (size_t i = 0; i < page_line_count(&part); i++) {
        page_add(page, ROLE_DIM, i == 0 ? label : "");
        page_pad(page, indent);
        page_add_line(page, &part, i);
        page_end_line(page);
    }
    page_free(&part);
}

void view_where(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    size_t first_line = page_line_count(page);
    view_position(page, debugger);
    const RxStep *step = debugger_step(debugger);
    if (step) {
        SAY(page, ", {}: ", as_styled(step_kind_role(step->kind), rx_step_kind_name(step->kind)));
        step_line_narrate(page, debugger, step);
    }
    page_end_wrapped(page, 2);
    draw_labelled(page, debugger, "  pattern", view_pattern);
    draw_labelled(page, debugger, "  subject", view_subject);
    page->focus = first_line;
    window_crop(page, first_line, window);
}
