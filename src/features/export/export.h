/* A web page that replays a match. It holds what the views drew at each step, and no engine. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "src/debugger/debugger.h"

enum {
    EXPORT_DEFAULT_STEPS = 2000,
    EXPORT_MAX_STEPS = 50000,
};

typedef struct {
    uint64_t first, last; /* both are included */
    uint64_t start;       /* the step that the page opens at */
} StepWindow;

/* The trace must have `count` steps from `first` on. */
StepWindow export_window_from(Debugger *debugger, uint64_t first, uint64_t count);
/* The trace must have `count` steps. They are taken around the current step, or if that is the
 * first, up to the first match. */
StepWindow export_default_window(Debugger *debugger, uint64_t count);
/* Appends the whole page. `title` may be NULL. Returns false if it was interrupted. */
bool export_page(Debugger *debugger, StepWindow window, const char *title, Buffer *html);

#endif
