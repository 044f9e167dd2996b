/* Scripts and batch requests, a line at a time, through the real commands and views. */
#include "src/commands/batch.h"
#include "tests/fuzz/targets.h"

enum {
    MAX_STEPS = 2000,
    MAX_POLLS = 3,
    MAX_OFFERED_LINES = 40,
};

typedef struct {
    Debugger *debugger;
    Page page;
    Console console;
    unsigned polls;
} Session;

/* Plays a user who soon loses patience, since an input can raise its own budgets. */
static bool poll_briefly(uint64_t executed, void *session)
{
    (void)executed;
    return ++((Session *)session)->polls <= MAX_POLLS;
}

static void run_lines(RxText input, void (*run)(Session *session, RxText line))
{
    Session session = {.debugger = debugger_new(), .page = {.width = 20 + input.length % 80}};
    session.console = (Console){.out = &session.page, .messages = &session.page};
    Settings settings = session.debugger->settings;
    settings.max_steps = MAX_STEPS;
    debugger_set_settings(session.debugger, &settings);
    session.debugger->poll = poll_briefly;
    session.debugger->poll_data = &session;
    for (int count = 0; input.length > 0 && count < MAX_OFFERED_LINES; count++) {
        Buffer line = {0};
        buffer_add(&line, fuzz_take_field(&input, '\n'));
        session.polls = 0;
        run(&session, buffer_text(&line));
        fuzz_require_harmless(&session.page);
        buffer_free(&line);
    }
    page_free(&session.page);
    debugger_free(session.debugger);
}

static bool reads_a_file(const Command *command)
{
    return command && (strcmp(command->name, "source") == 0 || strcmp(command->name, "run") == 0);
}

static void run_script_line(Session *session, RxText line)
{
    if (!reads_a_file(command_of_line(line, IN_SCRIPT)))
        command_run_line(session->debugger, &session->console, line, IN_SCRIPT);
}

void fuzz_script(RxText input)
{
    run_lines(input, run_script_line);
}

static void answer_request(Session *session, RxText line)
{
    batch_answer(session->debugger, &session->console, line);
    REQUIRE(page_line_count(&session->page) == 1);
}

void fuzz_batch(RxText input)
{
    run_lines(input, answer_request);
}
