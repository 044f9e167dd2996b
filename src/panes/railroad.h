/* Railroad diagrams: shapes that nest, each with a track that enters at its left edge and leaves
 * at its right. This part knows nothing of patterns. */
#ifndef PANES_RAILROAD_H
#define PANES_RAILROAD_H

#include "engine/base/arena.h"
#include "src/page/page.h"

/* What each kind of shape adds to the width of its contents. */
#define RAILROAD_CHOICE_MARGIN 4
#define RAILROAD_LOOP_MARGIN 6
#define RAILROAD_FRAME_MARGIN 4

typedef struct Shape Shape;

/* Zero it, and set `ascii` in its labels. */
typedef struct {
    RxArena arena;
    Page labels; /* write a label as a line here, then make the shape that takes it */
} Railroad;

/* Shapes in order. A zeroed list is empty. */
typedef struct {
    Shape *first, *last;
} Shapes;

void shapes_add(Shapes *shapes, Shape *shape);

/* These take the open line of `labels`. */
Shape *railroad_stop(Railroad *railroad);
Shape *railroad_frame(Railroad *railroad, Shape *inside);
/* With a way round `inside`, a way back to its start, or both. */
Shape *railroad_loop(Railroad *railroad, Shape *inside, bool skips, bool returns);

/* One after another, folded into several rows if wider than `width`. */
Shape *railroad_sequence(Railroad *railroad, Shapes shapes, size_t width);
Shape *railroad_choice(Railroad *railroad, Shapes shapes);

/* The line that holds a label of ROLE_CURRENT becomes the focus. */
void railroad_draw(Page *page, const Railroad *railroad, const Shape *shape);
void railroad_free(Railroad *railroad);

#endif
