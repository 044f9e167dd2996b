/* Scripts and batch requests, through the real commands and views. */
#include "src/features/scripts/script.h"
#include "src/shell/batch.h"
#include "src/shell/line.h"
#include "tests/fuzz/targets.h"

enum {
    MAX_STEPS = 2000,
    MAX_POLLS = 3,
};

typedef struct {
    Debugger *debugger;
    Page page;
    Console console;
    unsigned polls;
} Desk;

/* Plays a user who soon loses patience, since an input can raise its own budgets. Printing polls
 * too, with no steps run, and a user waits longer for that. */
static bool poll_briefly(uint64_t executed, void *data)
{
    enum {
        PRINTS_PER_POLL = 20
    };
    Desk *desk = data;
    desk->polls += executed > 0 ? PRINTS_PER_POLL : 1;
    return desk->polls <= MAX_POLLS * PRINTS_PER_POLL;
}

static void open_desk(Desk *desk, size_t width)
{
    *desk = (Desk){.debugger = debugger_new(), .page = {.width = width}};
    desk->console = (Console){.out = &desk->page, .messages = &desk->page};
    Settings settings = desk->debugger->settings;
    settings.max_steps = MAX_STEPS;
    debugger_set_settings(desk->debugger, &settings);
    desk->debugger->poll = poll_briefly;
    desk->debugger->poll_data = desk;
}

static void close_desk(Desk *desk)
{
    fuzz_require_harmless(&desk->page);
    page_free(&desk->page);
    debugger_free(desk->debugger);
}

void fuzz_script(RxText input)
{
    Desk desk;
    open_desk(&desk, input.length % 100);
    Call call = shell_begin_call(desk.debugger, &desk.console, IN_SCRIPT);
    script_run_text(&call, "script", input);
    close_desk(&desk);
}

void fuzz_batch(RxText input)
{
    Desk desk;
    open_desk(&desk, 0);
    for (size_t answers = 1; input.length > 0; answers++) {
        batch_answer(desk.debugger, &desk.console, fuzz_take_field(&input, '\n'));
        REQUIRE(page_line_count(&desk.page) == answers);
    }
    close_desk(&desk);
}
