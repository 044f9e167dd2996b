#include "tests/support/session.h"

#include "src/features/lessons/tutor.h"
#include "src/features/scripts/script.h"
#include "src/shell/batch.h"
#include "src/shell/line.h"
#include "tests/support/scratch.h"

Session session;

void session_start(void)
{
    session = (Session){.debugger = debugger_new()};
    session.console.out = session.console.messages = &session.page;
}

void session_finish(void)
{
    tutor_close(session.console.lesson);
    debugger_free(session.debugger);
    page_free(&session.page);
    buffer_free(&session.printed);
    scratch_remove();
}

static const char *take_output(void)
{
    buffer_clear(&session.printed);
    page_render(&session.page, false, &session.printed);
    page_clear(&session.page);
    return buffer_string(&session.printed);
}

const char *session_type(const char *lines)
{
    while (*lines) {
        RxText line = {lines, strcspn(lines, "\n")};
        page_clear(&session.page);
        session.status = command_run_line(session.debugger, &session.console, line, IN_PROMPT);
        lines += line.length + (lines[line.length] == '\n');
    }
    return take_output();
}

const char *session_script(const char *text)
{
    Call call = shell_begin_call(session.debugger, &session.console, IN_SCRIPT);
    session.status = script_run_text(&call, "test", rx_text(text));
    return take_output();
}

const char *session_batch(const char *request)
{
    batch_answer(session.debugger, &session.console, rx_text(request));
    return take_output();
}
