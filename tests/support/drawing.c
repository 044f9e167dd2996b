#include "tests/support/drawing.h"

Page drawing;
static Buffer text;

void drawing_finish(void)
{
    page_free(&drawing);
    buffer_free(&text);
    session_finish();
}

void load(const char *pattern, const char *subject, uint64_t step)
{
    debugger_set_pattern(session.debugger, rx_text(pattern));
    debugger_set_subject(session.debugger, rx_text(subject));
    debugger_record(session.debugger, RX_TO_THE_END);
    debugger_goto(session.debugger, step);
}

const char *draw(View *view, size_t width, Window window)
{
    page_clear(&drawing);
    drawing.width = width;
    view(&drawing, session.debugger, window);
    buffer_clear(&text);
    page_render(&drawing, false, &text);
    return buffer_string(&text);
}
