#include "ui/tui/line.h"

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "src/base/memory.h"

/* Everything in Readline that reaches the terminal or the process. */
typedef struct {
    int catch_signals, catch_sigwinch, change_environment;
    rl_vintfunc_t *prepare;
    rl_voidfunc_t *restore, *redisplay;
    rl_getc_func_t *read_byte;
    rl_hook_func_t *input_available, *startup, *signal_event;
    rl_compdisp_func_t *list_completions;
    FILE *output;
} Hooks;

static struct {
    Hooks others; /* the set that is not in use */
    RxText unread;
    LineState state;
    bool quoting; /* false once a Ctrl-V has had its character */
    Buffer entered, completions;
    HISTORY_STATE *hidden_history;
} line;

static void swap_hooks(void)
{
    Hooks next = line.others;
    line.others = (Hooks){
        rl_catch_signals,
        rl_catch_sigwinch,
        rl_change_environment,
        rl_prep_term_function,
        rl_deprep_term_function,
        rl_redisplay_function,
        rl_getc_function,
        rl_input_available_hook,
        rl_startup_hook,
        rl_signal_event_hook,
        rl_completion_display_matches_hook,
        rl_outstream,
    };
    rl_catch_signals = next.catch_signals;
    rl_catch_sigwinch = next.catch_sigwinch;
    rl_change_environment = next.change_environment;
    rl_prep_term_function = next.prepare;
    rl_deprep_term_function = next.restore;
    rl_redisplay_function = next.redisplay;
    rl_getc_function = next.read_byte;
    rl_input_available_hook = next.input_available;
    rl_startup_hook = next.startup;
    rl_signal_event_hook = next.signal_event;
    rl_completion_display_matches_hook = next.list_completions;
    rl_outstream = next.output;
}

static void draw_nothing(void)
{
}

static int input_available(void)
{
    return line.unread.length > 0;
}

/* Readline is handed whole keys, so it seldom asks for more than it was given. */
static int read_byte(FILE *stream)
{
    (void)stream;
    while (!input_available()) {
        Event event = events_next(-1);
        if (event.kind == EVENT_END || event.key == CONTROL('C'))
            return CONTROL('G');
        line.unread = event.text;
    }
    line.unread.length--;
    return (unsigned char)*line.unread.data++;
}

/* matches[0] is what they all start with. */
static void list_completions(char **matches, int count, int longest)
{
    (void)longest;
    for (int i = 1; i <= count; i++)
        buffer_printf(&line.completions, "%s%s", i > 1 ? "  " : "", matches[i]);
}

void line_start(void)
{
    line.others = (Hooks){
        .redisplay = draw_nothing,
        .read_byte = read_byte,
        .input_available = input_available,
        .list_completions = list_completions,
        .output = fopen("/dev/null", "we"),
    };
    swap_hooks();
    rl_initialize();
    /* Readline asks terminfo for these keys only when it draws the line itself. */
    rl_bind_keyseq_if_unbound("\033[3~", rl_delete);
    rl_bind_keyseq_if_unbound("\033[1~", rl_beg_of_line);
    rl_bind_keyseq_if_unbound("\033[7~", rl_beg_of_line);
    rl_bind_keyseq_if_unbound("\033[4~", rl_end_of_line);
    rl_bind_keyseq_if_unbound("\033[8~", rl_end_of_line);
}

void line_stop(void)
{
    swap_hooks();
    if (line.others.output)
        fclose(line.others.output);
    buffer_free(&line.entered);
    buffer_free(&line.completions);
}

static void take_entered(char *text)
{
    line.state = text ? LINE_ENTERED : LINE_ABANDONED;
    buffer_add_string(&line.entered, text ? text : "");
    free(text);
    rl_callback_handler_remove();
}

static void insert(RxText text)
{
    char *string = memory_copy_text(text);
    rl_insert_text(string);
    free(string);
}

void line_open(const char *prompt, RxText text, size_t cursor, bool history)
{
    if (!history) {
        line.hidden_history = history_get_history_state();
        history_set_history_state(&(HISTORY_STATE){0});
    }
    line.state = LINE_EDITING;
    buffer_clear(&line.entered);
    buffer_clear(&line.completions);
    rl_callback_handler_install(prompt, take_entered);
    insert(text);
    rl_free_undo_list();
    rl_point = (int)cursor;
}

void line_close(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_callback_handler_remove();
    if (line.hidden_history) {
        history_set_history_state(line.hidden_history);
        free(line.hidden_history);
        line.hidden_history = NULL;
    }
}

bool line_wants_key(void)
{
    return RL_ISSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_MULTIKEY |
                      RL_STATE_NUMERICARG | RL_STATE_VIMOTION | RL_STATE_CHARSEARCH) ||
           (line.state == LINE_EDITING && rl_last_func == rl_quoted_insert && line.quoting);
}

/* Those who edit as in vi leave the insert mode with Esc, and the line with a second one. */
static bool escape_is_readlines(void)
{
    return line_wants_key() || rl_get_keymap() == rl_get_keymap_by_name("vi-insert");
}

static bool is_unbound_alt_key(Event event)
{
    return event.key & ALT(0) && !line_wants_key() &&
           rl_get_keymap() != rl_get_keymap_by_name("vi-insert") &&
           !rl_function_of_keyseq_len(event.text.data, event.text.length, NULL, NULL);
}

/* In a locale of single bytes Readline would take each byte of such a character for an Alt key. */
static bool is_foreign_character(Event event)
{
    return MB_CUR_MAX == 1 && event.text.length > 0 && (unsigned char)event.text.data[0] > RUBOUT;
}

/* Readline 8.2 crashes when a search is ended by Ctrl-X and the key after that is unbound. */
static bool would_derail_search(Event event)
{
    return RL_ISSTATE(RL_STATE_ISEARCH) && event.text.length == 1 && event.key != ESCAPE &&
           rl_get_keymap()[(unsigned char)event.text.data[0]].type == ISKMAP;
}

LineState line_feed(Event event)
{
    buffer_clear(&line.completions);
    if (event.key == CONTROL('C') || (event.key == ESCAPE && !escape_is_readlines()))
        return LINE_ABANDONED;
    if (is_unbound_alt_key(event)) {
        events_put_back_without_alt(event);
        return LINE_ABANDONED;
    }
    if ((event.kind == EVENT_PASTE && !line_wants_key()) || is_foreign_character(event)) {
        insert(event.text);
        return LINE_EDITING;
    }
    if (would_derail_search(event))
        return LINE_EDITING;
    line.quoting = !line_wants_key();
    for (line.unread = event.text; input_available() && line.state == LINE_EDITING;)
        rl_callback_read_char();
    return line.state;
}

const char *line_prompt(void)
{
    return rl_display_prompt ? rl_display_prompt : "";
}

RxText line_text(void)
{
    if (line.state != LINE_EDITING)
        return buffer_text(&line.entered);
    return (RxText){rl_line_buffer, (size_t)rl_end};
}

size_t line_cursor(void)
{
    return RX_MIN((size_t)rl_point, line_text().length);
}

RxText line_completions(void)
{
    return buffer_text(&line.completions);
}
