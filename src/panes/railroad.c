#include "src/panes/railroad.h"

#include "src/base/memory.h"

#define FOLD_MARGIN 2

struct Shape {
    enum {
        SHAPE_STOP,
        SHAPE_ROW,
        SHAPE_FOLDED,
        SHAPE_CHOICE,
        SHAPE_LOOP,
        SHAPE_FRAME
    } kind;
    size_t width, height;
    size_t in, out; /* the rows of the track at its left and right edges */
    size_t label;
    bool skips, returns;
    Shape *child, *next;
};

enum {
    NORTH = 1,
    EAST = 2,
    SOUTH = 4,
    WEST = 8
};

typedef struct {
    uint32_t label; /* one more than the line of the label that starts here, or 0 */
    uint8_t track;  /* the directions in which it leads */
    uint8_t border; /* likewise, for a frame */
} Square;

typedef struct {
    Square *squares;
    size_t width;
} Grid;

void shapes_add(Shapes *shapes, Shape *shape)
{
    *(shapes->last ? &shapes->last->next : &shapes->first) = shape;
    shapes->last = shape;
}

static Shape *keep(Railroad *railroad, Shape shape)
{
    return memory_keep_items(&railroad->arena, &shape, 1, sizeof shape);
}

/* Ends the label, and makes the shape wide enough for it with `margin` to spare. */
static Shape *keep_labelled(Railroad *railroad, Shape shape, size_t margin)
{
    shape.label = page_line_count(&railroad->labels);
    shape.width = RX_MAX(shape.width, page_column(&railroad->labels) + margin);
    page_end_line(&railroad->labels);
    return keep(railroad, shape);
}

Shape *railroad_stop(Railroad *railroad)
{
    return keep_labelled(railroad, (Shape){SHAPE_STOP, .height = 1}, 2);
}

Shape *railroad_frame(Railroad *railroad, Shape *inside)
{
    Shape frame = {SHAPE_FRAME,        inside->width + RAILROAD_FRAME_MARGIN,
                   inside->height + 2, inside->in + 1,
                   inside->out + 1,    .child = inside};
    return keep_labelled(railroad, frame, RAILROAD_FRAME_MARGIN);
}

Shape *railroad_loop(Railroad *railroad, Shape *inside, bool skips, bool returns)
{
    size_t margin = skips && returns ? RAILROAD_LOOP_MARGIN : RAILROAD_LOOP_MARGIN - 2;
    Shape loop = {SHAPE_LOOP,         inside->width + margin, inside->height + skips + returns,
                  inside->in + skips, inside->out + skips,    .skips = skips,
                  .returns = returns, .child = inside};
    return keep_labelled(railroad, loop, margin);
}

/* Shapes side by side, each entering on the row where the one before it leaves. */
static Shape *make_row(Railroad *railroad, Shape *first)
{
    Shape row = {SHAPE_ROW, .width = 1, .child = first};
    size_t below = 1;
    for (const Shape *shape = first; shape; shape = shape->next) {
        size_t rise = shape->in - RX_MIN(shape->in, row.out);
        row.in += rise;
        row.out += rise;
        below = RX_MAX(below + rise, row.out - shape->in + shape->height);
        row.out += shape->out - shape->in;
        row.width += shape->width + 1;
    }
    row.height = below;
    return keep(railroad, row);
}

/* Shapes one above another, `gap` rows apart. */
static Shape stack(Shapes shapes, size_t margin, size_t gap)
{
    Shape result = {.in = shapes.first->in, .out = shapes.first->out, .child = shapes.first};
    for (const Shape *shape = shapes.first; shape; shape = shape->next) {
        result.width = RX_MAX(result.width, shape->width + margin);
        result.height += shape->height + (shape->next ? gap : 0);
    }
    return result;
}

Shape *railroad_sequence(Railroad *railroad, Shapes shapes, size_t width)
{
    size_t total = 1;
    for (const Shape *shape = shapes.first; shape; shape = shape->next)
        total += shape->width + 1;
    if (shapes.first && !shapes.first->next)
        return shapes.first;
    if (total <= width || !shapes.first)
        return make_row(railroad, shapes.first);

    Shapes rows = {0};
    for (Shape *first = shapes.first; first;) {
        Shape *last = first;
        for (size_t used = FOLD_MARGIN + 2 + first->width;
             last->next && used + last->next->width + 1 <= width; used += last->width + 1)
            last = last->next;
        Shape *rest = last->next;
        last->next = NULL;
        shapes_add(&rows, make_row(railroad, first));
        first = rest;
    }
    Shape folded = stack(rows, FOLD_MARGIN, 1);
    folded.kind = SHAPE_FOLDED;
    folded.out = folded.height - rows.last->height + rows.last->out;
    return keep(railroad, folded);
}

Shape *railroad_choice(Railroad *railroad, Shapes shapes)
{
    Shape choice = stack(shapes, RAILROAD_CHOICE_MARGIN, 0);
    choice.kind = SHAPE_CHOICE;
    return keep(railroad, choice);
}

static Square *square(const Grid *grid, size_t x, size_t y)
{
    return &grid->squares[y * grid->width + x];
}

/* Each joins the middles of two squares. */
static void lay_across(const Grid *grid, size_t from, size_t to, size_t y)
{
    for (size_t x = from; x < to; x++) {
        square(grid, x, y)->track |= EAST;
        square(grid, x + 1, y)->track |= WEST;
    }
}

static void lay_down(const Grid *grid, size_t x, size_t from, size_t to)
{
    for (size_t y = from; y < to; y++) {
        square(grid, x, y)->track |= SOUTH;
        square(grid, x, y + 1)->track |= NORTH;
    }
}

static void place(const Grid *grid, const Shape *shape, size_t x, size_t y);

/* Places `shape` at `x`, and joins it to the columns `left` and `right`. */
static void place_between(const Grid *grid, const Shape *shape, size_t left, size_t x, size_t right,
                          size_t y)
{
    lay_across(grid, left, x, y + shape->in);
    place(grid, shape, x, y);
    lay_across(grid, x + shape->width - 1, right, y + shape->out);
}

static void place_row(const Grid *grid, const Shape *row, size_t x, size_t y)
{
    y += row->in;
    for (const Shape *shape = row->child; shape; shape = shape->next) {
        place_between(grid, shape, x, x + 1, x + shape->width + 1, y - shape->in);
        x += shape->width + 1;
        y += shape->out - shape->in;
    }
}

static void place_folded(const Grid *grid, const Shape *folded, size_t x, size_t y)
{
    size_t right = x + folded->width - 1;
    for (const Shape *row = folded->child; row; y += row->height + 1, row = row->next) {
        place_between(grid, row, x, x + 1, right, y);
        if (!row->next)
            break;
        size_t turn = y + row->height;
        lay_down(grid, right, y + row->out, turn);
        lay_across(grid, x, right, turn);
        lay_down(grid, x, turn, turn + 1 + row->next->in);
    }
}

static void place_choice(const Grid *grid, const Shape *choice, size_t x, size_t y)
{
    size_t right = x + choice->width - 1;
    size_t in = y + choice->in;
    size_t out = y + choice->out;
    for (const Shape *way = choice->child; way; y += way->height, way = way->next) {
        place_between(grid, way, x, x + 2, right, y);
        lay_down(grid, x, in, y + way->in);
        lay_down(grid, right, out, y + way->out);
        in = y + way->in;
        out = y + way->out;
    }
}

static void place_loop(const Grid *grid, const Shape *loop, size_t x, size_t y)
{
    size_t right = x + loop->width - 1;
    size_t bottom = y + loop->height - 1;
    size_t inset = loop->skips && loop->returns;
    const Shape *inside = loop->child;
    place_between(grid, inside, x, x + (loop->width - inside->width) / 2, right, y + loop->skips);
    if (loop->skips) {
        lay_down(grid, x, y, y + loop->in);
        lay_across(grid, x, right, y);
        lay_down(grid, right, y, y + loop->out);
    }
    if (loop->returns) {
        lay_down(grid, x + inset, y + loop->in, bottom);
        lay_across(grid, x + inset, right - inset, bottom);
        lay_down(grid, right - inset, y + loop->out, bottom);
    }
    square(grid, x + inset + 2, loop->returns ? bottom : y)->label = (uint32_t)loop->label + 1;
}

static void place_frame(const Grid *grid, const Shape *frame, size_t x, size_t y)
{
    size_t right = x + frame->width - 1;
    size_t bottom = y + frame->height - 1;
    for (size_t column = x; column <= right; column++) {
        uint8_t along = (column > x ? WEST : 0) | (column < right ? EAST : 0);
        square(grid, column, y)->border = square(grid, column, bottom)->border = along;
    }
    for (size_t row = y; row <= bottom; row++) {
        uint8_t along = (row > y ? NORTH : 0) | (row < bottom ? SOUTH : 0);
        square(grid, x, row)->border |= along;
        square(grid, right, row)->border |= along;
    }
    square(grid, x + 2, y)->label = (uint32_t)frame->label + 1;
    place_between(grid, frame->child, x, x + (frame->width - frame->child->width) / 2, right,
                  y + 1);
}

static void place(const Grid *grid, const Shape *shape, size_t x, size_t y)
{
    static void (*const placers[])(const Grid *, const Shape *, size_t, size_t) = {
        [SHAPE_ROW] = place_row,   [SHAPE_FOLDED] = place_folded, [SHAPE_CHOICE] = place_choice,
        [SHAPE_LOOP] = place_loop, [SHAPE_FRAME] = place_frame,
    };
    if (shape->kind == SHAPE_STOP)
        square(grid, x + 1, y)->label = (uint32_t)shape->label + 1;
    else
        placers[shape->kind](grid, shape, x, y);
}

static void draw_square(Page *page, const Square *at)
{
    static const Glyph joints[16] = {
        [SOUTH | EAST] = GLYPH_TOP_LEFT,
        [SOUTH | WEST] = GLYPH_TOP_RIGHT,
        [NORTH | EAST] = GLYPH_BOTTOM_LEFT,
        [NORTH | WEST] = GLYPH_BOTTOM_RIGHT,
        [NORTH | SOUTH] = GLYPH_VERTICAL,
        [EAST | WEST] = GLYPH_HORIZONTAL,
        [EAST | WEST | SOUTH] = GLYPH_TEE_DOWN,
        [EAST | WEST | NORTH] = GLYPH_TEE_UP,
        [NORTH | SOUTH | EAST] = GLYPH_TEE_RIGHT,
        [NORTH | SOUTH | WEST] = GLYPH_TEE_LEFT,
        [NORTH | SOUTH | EAST | WEST] = GLYPH_CROSS,
    };
    /* Track that leads one way only ends at a stop, and the gap sets the stop's label off. */
    if (at->track & (at->track - 1))
        page_add_glyph(page, ROLE_PLAIN, joints[at->track], 1);
    else if (at->border == (EAST | WEST))
        page_add_glyph(page, ROLE_DIM, GLYPH_DASHED, 1);
    else if (at->border == (NORTH | SOUTH))
        page_add_glyph(page, ROLE_DIM, GLYPH_DASHED_VERTICAL, 1);
    else if (at->border)
        page_add_glyph(page, ROLE_DIM, joints[at->border], 1);
    else
        page_add(page, ROLE_PLAIN, " ");
}

static size_t draw_label(Page *page, const Page *labels, size_t index)
{
    Line line = page_line(labels, index);
    for (size_t i = 0; i < line.count; i++) {
        if (line.runs[i].role == ROLE_CURRENT)
            page_focus_here(page);
    }
    page_add_line(page, labels, index);
    return page_line_width(labels, index);
}

void railroad_draw(Page *page, const Railroad *railroad, const Shape *shape)
{
    Grid grid = {memory_alloc((shape->width + 4) * shape->height, sizeof(Square)),
                 shape->width + 4};
    place_between(&grid, shape, 0, 2, grid.width - 1, 0);
    for (size_t y = 0; y < shape->height; y++) {
        size_t end = grid.width;
        while (end > 0 && !square(&grid, end - 1, y)->track && !square(&grid, end - 1, y)->border)
            end--;
        for (size_t x = 0; x < end;) {
            const Square *at = square(&grid, x, y);
            size_t used = at->label ? draw_label(page, &railroad->labels, at->label - 1) : 0;
            if (used == 0 && at->track && (x == 0 || x + 1 == grid.width))
                page_add_glyph(page, ROLE_HEADING, GLYPH_RIGHT, 1);
            else if (used == 0)
                draw_square(page, at);
            x += RX_MAX(used, 1);
        }
        page_end_clipped(page);
    }
    free(grid.squares);
}

void railroad_free(Railroad *railroad)
{
    rx_arena_free(&railroad->arena);
    page_free(&railroad->labels);
}
