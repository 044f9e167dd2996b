/* Panes stand in stacks: one on a narrow screen, and two under the texts on a wide one. Each pane
 * claims rows in three degrees, and a stack's rows go round to all that have not yet got the first
 * degree, then the second, then the third. So nobody has plenty while another lacks the least. */
#include "ui/tui/layout.h"

#include "ui/tui/focus.h"
#include "ui/tui/lesson.h"
#include "ui/tui/panes.h"

enum {
    TWO_STACKS_WIDTH = 140,
    STEPS_WIDTH = 76,
    LESSON_BESIDE_WIDTH = 116,
    NARROWEST_LESSON = 52,
    WIDEST_LESSON = 82,
    TIMELINE_LABEL = 10, /* the columns before the bars of a timeline that is one row high */

    /* Heights count the title row. */
    LOW_SCREEN = 18,  /* below this many rows for panes, there is room for one side pane */
    TALL_SCREEN = 33, /* and from here on for four */
    TALL_TIMELINE = 4,
    USEFUL_EXTRA = 8, /* a pane that nobody asked for is shown whole, or with this many rows */
};

typedef enum {
    LEAST,
    FAIR,
    WANTED,
    DEGREE_COUNT
} Degree;

typedef struct {
    PaneId id;
    int rows[DEGREE_COUNT];
} Claim;

typedef struct {
    Rect area;
    Claim claims[PANE_COUNT];
    size_t count;
} Stack;

/* The side panes in the order of their right to be seen. The first `needed` are no mere extras. */
typedef struct {
    PaneId ids[SIDE_PANE_COUNT + 1];
    size_t count, needed, most;
} Wishes;

/* ---- Rectangles ---- */

Rect layout_inside(Rect place)
{
    if (place.height == 1)
        return (Rect){place.top, place.left + TIMELINE_LABEL + 1, 1,
                      place.width - TIMELINE_LABEL - 2};
    return (Rect){place.top + 1, place.left + 1, place.height - 1, place.width - 2};
}

PaneId layout_pane_at(const Layout *layout, int row, int column)
{
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        Rect place = layout->places[id];
        if (row >= place.top && row < place.top + place.height && column >= place.left &&
            column < place.left + place.width)
            return id;
    }
    return PANE_NONE;
}

static Rect cut_top(Rect *area, int height)
{
    Rect part = {area->top, area->left, height, area->width};
    area->top += height;
    area->height -= height;
    return part;
}

static Rect cut_bottom(Rect *area, int height)
{
    area->height -= height;
    return (Rect){area->top + area->height, area->left, height, area->width};
}

/* A column between the two parts is left for the line. */
static Rect cut_left(Rect *area, int width)
{
    Rect part = {area->top, area->left, area->height, width};
    area->left += width + 1;
    area->width -= width + 1;
    return part;
}

/* ---- Stacks ---- */

static int claimed(const Stack *stack, Degree degree)
{
    int rows = 0;
    for (size_t i = 0; i < stack->count; i++)
        rows += stack->claims[i].rows[degree];
    return rows;
}

/* Neither `least` nor `fair` is more than the content needs. */
static Claim claim_for(Tui *tui, const Stack *stack, PaneId id, int least, int fair)
{
    int wanted = 1 + pane_wanted_height(tui, id, stack->area.width - 2, stack->area.height - 1);
    return (Claim){id, {RX_MIN(least, wanted), RX_MIN(RX_MAX(fair, least), wanted), wanted}};
}

static void push(Stack *stack, Claim claim)
{
    stack->claims[stack->count++] = claim;
}

/* Returns the rows that are left over. */
static int share_rows(const Stack *stack, int *heights)
{
    const int title_and_a_row = 2;
    int spare = stack->area.height - title_and_a_row * (int)stack->count;
    for (size_t i = 0; i < stack->count; i++)
        heights[i] = title_and_a_row;
    for (Degree degree = LEAST; degree < DEGREE_COUNT; degree++) {
        for (int before = spare + 1; spare < before;) {
            before = spare;
            for (size_t i = 0; i < stack->count && spare > 0; i++) {
                bool lacks = heights[i] < stack->claims[i].rows[degree];
                heights[i] += lacks;
                spare -= lacks;
            }
        }
    }
    return spare;
}

static size_t index_of(const Stack *stack, PaneId id)
{
    size_t index = 0;
    while (index < stack->count && stack->claims[index].id != id)
        index++;
    return index;
}

/* Moves a pane up to stand just above another, if the stack has both. */
static void lift(Stack *stack, PaneId id, PaneId other)
{
    size_t from = index_of(stack, id), to = index_of(stack, other);
    if (from == stack->count || from < to)
        return;
    Claim claim = stack->claims[from];
    memmove(&stack->claims[to + 1], &stack->claims[to], (from - to) * sizeof claim);
    stack->claims[to] = claim;
}

/* What is left over goes to the steps, or else to the last pane. */
static void place_stack(Layout *layout, Stack *stack)
{
    int heights[PANE_COUNT];
    int spare = share_rows(stack, heights);
    for (size_t i = 0; i < stack->count; i++) {
        PaneId id = stack->claims[i].id;
        int more = id == PANE_STEPS || i + 1 == stack->count ? spare : 0;
        layout->places[id] = cut_top(&stack->area, heights[i] + more);
        spare -= more;
    }
}

/* ---- Which side panes ---- */

static bool is_wished(const Wishes *wishes, PaneId id)
{
    for (size_t i = 0; i < wishes->count; i++)
        if (wishes->ids[i] == id || (pane_of(id)->report && pane_of(wishes->ids[i])->report))
            return true;
    return false;
}

static void wish(const Tui *tui, Wishes *wishes, PaneId id, bool when)
{
    if (when && pane_exists(tui, id) && !is_wished(wishes, id))
        wishes->ids[wishes->count++] = id;
}

static void wish_for_needed(Tui *tui, Wishes *wishes)
{
    const Debugger *debugger = tui->debugger;
    bool edits_template = tui->mode == MODE_EDIT && tui->editor.pane == PANE_REPLACEMENT;
    wish(tui, wishes, PANE_RESULT, true);
    wish(tui, wishes, PANE_FINDINGS, !edits_template);
    wish(tui, wishes, PANE_SUBJECTS,
         debugger->subjects.count > 1 || debugger_has_expectations(debugger));
}

static void wish_for_extras(Tui *tui, Wishes *wishes)
{
    Debugger *debugger = tui->debugger;
    bool has_groups = debugger->pattern && rx_group_count(debugger->pattern) > 1;
    wish(tui, wishes, tui->moment, true);
    wish(tui, wishes, PANE_MATCHES, debugger_summary(debugger)->match_count > 1);
    wish(tui, wishes, PANE_HEAT, focus_sees_blow_up(tui));
    wish(tui, wishes, PANE_CAPTURES, has_groups && debugger_summary(debugger)->match_count > 0);
    wish(tui, wishes, PANE_EXPLAIN, true);
    wish(tui, wishes, PANE_DIAGRAM, !tui->console.lesson);
}

static Wishes choose_side_panes(Tui *tui, Rect area)
{
    bool roomy = area.height >= TALL_SCREEN || area.width >= TWO_STACKS_WIDTH;
    Wishes wishes = {.most = area.height < LOW_SCREEN ? 1 : roomy ? 4 : 2};
    if (wishes.most == 2 && pane_exists(tui, PANE_REPLACEMENT))
        wishes.most = 1;
    Wishes needed = {0};
    wish_for_needed(tui, &needed);
    wish(tui, &wishes, tui->overlay, true);
    if (!roomy && (wishes.count > 0 || pane_of(tui->focus)->report))
        wishes.most = 1;
    wish(tui, &wishes, PANE_RESULT, tui->mode == MODE_EDIT && tui->editor.pane == PANE_REPLACEMENT);
    wish(tui, &wishes, tui->picked, true);
    /* The matches are marked in the subject too, so their panes give way where room is short. */
    wish(tui, &wishes, tui->moment,
         wishes.count == 0 && (needed.count < wishes.most || pane_of(tui->moment)->report));
    wish_for_needed(tui, &wishes);
    wishes.needed = wishes.count;
    if (roomy)
        wish_for_extras(tui, &wishes);
    return wishes;
}

/* ---- Claims ---- */

static bool is_read_closely(const Tui *tui, PaneId id)
{
    return id == focus_pane(tui) || id == tui->picked;
}

static void claim_texts(Tui *tui, Stack *stack, bool squeezed)
{
    const int text_and_marks = 3, usual = 6;
    static const PaneId TEXTS[] = {PANE_PATTERN, PANE_REPLACEMENT, PANE_SUBJECT};
    for (size_t i = 0; i < RX_COUNT_OF(TEXTS); i++) {
        PaneId id = TEXTS[i];
        bool in_use = tui->mode == MODE_EDIT ? id == tui->editor.pane : id == tui->focus;
        bool has_brackets = id == PANE_SUBJECT && debugger_summary(tui->debugger)->match_count > 0;
        int fair = in_use ? stack->area.height : squeezed ? 0 : usual;
        if (pane_exists(tui, id))
            push(stack, claim_for(tui, stack, id, text_and_marks + has_brackets, fair));
    }
}

static Claim claim_steps(bool squeezed)
{
    return (Claim){PANE_STEPS, {3, 3, squeezed ? 4 : 8}};
}

static Claim claim_side_pane(Tui *tui, const Stack *stack, PaneId id)
{
    const int least = 3, usual = 8, for_reading = 14;
    bool long_text = pane_of(id)->report || is_read_closely(tui, id);
    Claim claim = claim_for(tui, stack, id, least, long_text ? for_reading : usual);
    if (pane_of(id)->varies)
        claim.rows[FAIR] = RX_MIN(claim.rows[FAIR], usual);
    return claim;
}

static bool try_side_pane(Tui *tui, Stack *stack, PaneId id, bool needed)
{
    int spare = stack->area.height - claimed(stack, needed ? LEAST : WANTED);
    if (spare < 2)
        return false;
    Claim claim = claim_side_pane(tui, stack, id);
    if (!needed)
        claim.rows[LEAST] = claim.rows[FAIR] = RX_MIN(claim.rows[WANTED], USEFUL_EXTRA);
    if (spare >= claim.rows[LEAST])
        push(stack, claim);
    return spare >= claim.rows[LEAST];
}

/* The first pane goes on top of `main`. `other` may be the same stack. */
static void claim_side_panes(Tui *tui, const Wishes *wishes, Stack *main, Stack *other)
{
    push(main, claim_side_pane(tui, main, wishes->ids[0]));
    for (size_t i = 1, shown = 1; i < wishes->count && shown < wishes->most; i++) {
        bool needed = i < wishes->needed;
        Stack *first = needed ? other : main, *second = needed ? main : other;
        shown += try_side_pane(tui, first, wishes->ids[i], needed) ||
                 (second != first && try_side_pane(tui, second, wishes->ids[i], needed));
    }
}

/* ---- Screens ---- */

/* The shape of a blow-up is worth rows that others want. Any other timeline takes a spare one. */
static void place_timeline(Tui *tui, Rect *area, int spare)
{
    bool blows_up = focus_sees_blow_up(tui);
    int height = blows_up && area->height >= TALL_SCREEN ? TALL_TIMELINE : 1;
    if (tui->debugger->has_pattern && (spare > 0 || blows_up))
        tui->layout.places[PANE_TIMELINE] = cut_bottom(area, height);
}

static void place_in_two_stacks(Tui *tui, Rect area, const Wishes *wishes)
{
    place_timeline(tui, &area, 1);
    Stack texts = {.area = area};
    texts.area.height = RX_MAX(area.height / 2, RX_MIN(area.height - 3, 9));
    claim_texts(tui, &texts, false);
    texts.area = cut_top(&area, RX_MIN(claimed(&texts, WANTED), texts.area.height));
    place_stack(&tui->layout, &texts);

    Stack left = {.area = cut_left(&area, RX_MAX(STEPS_WIDTH, area.width * 9 / 20))};
    Stack right = {.area = area};
    int steps = RX_MAX(area.height / 2, 3);
    push(&left, (Claim){PANE_STEPS, {3, RX_MIN(steps, 8), steps}});
    claim_side_panes(tui, wishes, &right, &left);
    place_stack(&tui->layout, &left);
    place_stack(&tui->layout, &right);
}

static void place_in_one_stack(Tui *tui, Rect area, const Wishes *wishes)
{
    Stack stack = {.area = area};
    PaneId first = wishes->ids[0];
    bool is_text = !pane_of(first)->view && first != PANE_FINDINGS;
    claim_texts(tui, &stack, is_text && is_read_closely(tui, first) && area.height < TALL_SCREEN);
    push(&stack, claim_steps(is_text));
    claim_side_panes(tui, wishes, &stack, &stack);
    place_timeline(tui, &stack.area, area.height - claimed(&stack, FAIR));
    if (lesson_at_exercise(tui))
        lift(&stack, PANE_SUBJECTS, PANE_SUBJECT);
    place_stack(&tui->layout, &stack);
}

static void place_debugger(Tui *tui, Rect area)
{
    Wishes wishes = choose_side_panes(tui, area);
    tui->layout.first = wishes.ids[0];
    (area.width >= TWO_STACKS_WIDTH ? place_in_two_stacks : place_in_one_stack)(tui, area, &wishes);
}

/* While the learner types, the examples and the newest part of the lesson matter more than any one
 * example's steps. The stack has the lesson. */
static void claim_for_answering(Tui *tui, Stack *stack)
{
    const int subject_and_steps = 5;
    const Page *lesson = &tui->panes[PANE_LESSON].page;
    int *rows = stack->claims[0].rows;
    rows[FAIR] =
        RX_MAX(rows[LEAST], RX_MIN(rows[FAIR], 1 + (int)(page_line_count(lesson) - lesson->focus)));
    claim_texts(tui, stack, true);
    Claim subject = stack->claims[--stack->count];
    push(stack, claim_for(tui, stack, PANE_SUBJECTS, 4, stack->area.height / 2 - 1));
    if (stack->area.height - claimed(stack, FAIR) >= subject_and_steps) {
        push(stack, (Claim){PANE_SUBJECT, {3, 3, subject.rows[WANTED]}});
        push(stack, (Claim){PANE_STEPS, {2, 2, 4}});
    }
    tui->layout.first = PANE_SUBJECTS;
}

static void place_under_lesson(Tui *tui, Rect area)
{
    Layout *layout = &tui->layout;
    Stack stack = {.area = area};
    push(&stack, claim_for(tui, &stack, PANE_LESSON, 4, area.height));
    if (lesson_is_answering(tui) && tui->overlay == PANE_NONE) {
        claim_for_answering(tui, &stack);
    } else {
        PaneId chosen = tui->overlay != PANE_NONE ? tui->overlay : tui->picked;
        layout->first = chosen != PANE_NONE ? chosen : tui->moment;
        if (chosen != PANE_NONE && focus_pane(tui) != PANE_LESSON)
            stack.claims[0].rows[FAIR] = stack.claims[0].rows[LEAST];
        claim_texts(tui, &stack, true);
        push(&stack, (Claim){PANE_STEPS, {2, 4, 6}});
        if (chosen != PANE_NONE || lesson_names_a_pane(tui))
            push(&stack, claim_side_pane(tui, &stack, layout->first));
        else
            try_side_pane(tui, &stack, layout->first, false);
        if (claimed(&stack, WANTED) < area.height)
            place_timeline(tui, &stack.area, 1);
        if (lesson_at_exercise(tui))
            lift(&stack, PANE_SUBJECTS, PANE_SUBJECT);
    }
    place_stack(layout, &stack);
}

static void place_with_lesson(Tui *tui, Rect area)
{
    if (!pane_shows_debugger(tui)) {
        tui->layout.places[tui->overlay != PANE_NONE ? tui->overlay : PANE_LESSON] = area;
    } else if (area.width < LESSON_BESIDE_WIDTH) {
        place_under_lesson(tui, area);
    } else {
        int width = RX_MIN(RX_MAX(area.width * 2 / 5, NARROWEST_LESSON), WIDEST_LESSON);
        tui->layout.places[PANE_LESSON] = cut_left(&area, width);
        place_debugger(tui, area);
    }
}

static void cover(Layout *layout, PaneId id, Rect area)
{
    for (PaneId other = 0; other < PANE_COUNT; other++)
        if (layout->places[other].top >= area.top && layout->places[other].left >= area.left)
            layout->places[other] = (Rect){0};
    layout->places[id] = area;
}

/* A pane that is zoomed leaves the texts in sight, unless it is one of them or room is short. */
static void zoom(Tui *tui, Rect area)
{
    PaneId id = focus_pane(tui);
    Rect subject = tui->layout.places[PANE_SUBJECT];
    int below = subject.top + subject.height, rest = area.top + area.height - below;
    if (tui->mode == MODE_EDIT && id >= PANE_LESSON)
        id = id == PANE_LESSON || id == PANE_STEPS ? PANE_NONE : tui->editor.pane;
    if (id == PANE_NONE || (tui->mode == MODE_EDIT && id < SIDE_PANE_COUNT && rest < 2))
        return;
    bool is_text = id >= PANE_LESSON && id <= PANE_SUBJECT;
    bool keeps_texts = tui->mode == MODE_EDIT || rest >= area.height / 2;
    if (!is_text && subject.height > 0 && keeps_texts && rest >= 2)
        area = (Rect){below, subject.left, rest, subject.width};
    else if (!is_text && tui->mode == MODE_EDIT)
        return;
    cover(&tui->layout, id, area);
}

bool layout_arrange(Tui *tui, int rows, int columns)
{
    Layout *layout = &tui->layout;
    *layout = (Layout){.first = tui->moment};
    if (rows < LAYOUT_MIN_ROWS || columns < LAYOUT_MIN_COLUMNS)
        return false;

    Rect area = {1, 0, rows - 3, columns};
    if (tui->overlay == PANE_HELP)
        layout->places[PANE_HELP] = area;
    else if (tui->console.lesson)
        place_with_lesson(tui, area);
    else
        place_debugger(tui, area);
    if (tui->zoomed && tui->overlay != PANE_HELP && pane_shows_debugger(tui))
        zoom(tui, area);

    /* Output that does not fit beside the rest takes the whole screen. */
    int room = layout->places[PANE_OUTPUT].height - 1;
    if (tui->overlay == PANE_OUTPUT && (int)page_line_count(&tui->panes[PANE_OUTPUT].page) > room)
        cover(layout, PANE_OUTPUT, area);
    return true;
}
