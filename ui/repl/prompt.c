#include "ui/repl/prompt.h"

#include <signal.h>
#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "ui/cli/progress.h"
#include "ui/line/waiting.h"

#define PASTE_START "\033[200~"

static struct {
    const char *draft;
    bool pasted_as_argument;
    bool cancelled; /* by Ctrl-C, and not yet emptied */
} reading;

static int insert_draft(void)
{
    rl_insert_text(reading.draft);
    return 0;
}

static int paste(int count, int key)
{
    reading.pasted_as_argument |= rl_end > 0;
    return rl_bracketed_paste_begin(count, key);
}

static void take_signals(void)
{
    bool suspends = rl_pending_signal() == SIGTSTP;
    rl_check_signals();
    if (suspends)
        rl_forced_update_display();
    reading.cancelled |= progress_take_interrupt();
}

static void start_afresh(void)
{
    reading.cancelled = reading.pasted_as_argument = false;
    using_history();
    rl_crlf();
    rl_replace_line("", 1);
    rl_point = 0;
    if (rl_get_keymap() == vi_movement_keymap)
        rl_vi_insertion_mode(1, 'i');
    rl_on_new_line();
    rl_redisplay();
}

/* False if a signal comes first. They are held back from the look at Readline's note of them until
 * the wait has begun, so that none can slip in between. */
static bool wait_for_key(FILE *stream)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool signalled =
        rl_pending_signal() || wait_for_input(fileno(stream), -1, &before) == WAIT_SIGNAL;
    sigprocmask(SIG_SETMASK, &before, NULL);
    return !signalled && !rl_pending_signal();
}

/* Readline's own reading reports only a signal that interrupts it. */
static int read_key(FILE *stream)
{
    do {
        take_signals();
        /* Only Readline can leave a search of the history, and this key makes it. */
        if (reading.cancelled && RL_ISSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH))
            return ABORT_CHAR;
        if (reading.cancelled)
            start_afresh();
    } while (!wait_for_key(stream));
    return rl_getc(stream);
}

Entry prompt_read(const char *prompt, const char *draft)
{
    static bool is_ready;
    if (!is_ready) {
        rl_change_environment = 0;
        rl_initialize();
        rl_bind_keyseq(PASTE_START, paste);
        is_ready = true;
    }
    reading.draft = draft;
    reading.pasted_as_argument = reading.cancelled = false;
    rl_startup_hook = insert_draft;
    rl_getc_function = read_key;
    progress_take_interrupt();
    char *text = readline(prompt);
    rl_startup_hook = NULL;
    rl_getc_function = rl_getc;
    return (Entry){text, reading.pasted_as_argument};
}
