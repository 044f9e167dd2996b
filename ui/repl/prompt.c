#include "ui/repl/prompt.h"

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "ui/cli/progress.h"

#define PASTE_START "\033[200~"

static struct {
    const char *draft;
    bool pasted_as_argument;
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

static int on_signal(void)
{
    if (progress_take_interrupt()) {
        reading.pasted_as_argument = false;
        using_history();
        rl_crlf();
        rl_replace_line("", 1);
        rl_point = 0;
        rl_on_new_line();
        rl_redisplay();
    }
    return 0;
}

/* Readline reports a signal only if it comes while no key is waiting. */
static int read_key(FILE *stream)
{
    int key = rl_getc(stream);
    on_signal();
    return key;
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
    reading.pasted_as_argument = false;
    rl_startup_hook = insert_draft;
    rl_signal_event_hook = on_signal;
    rl_getc_function = read_key;
    progress_take_interrupt();
    char *text = readline(prompt);
    rl_startup_hook = rl_signal_event_hook = NULL;
    rl_getc_function = rl_getc;
    return (Entry){text, reading.pasted_as_argument};
}
