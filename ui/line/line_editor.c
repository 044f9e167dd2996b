#include "ui/line/line_editor.h"

#include <stdio.h>
#include <time.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/input/folders.h"
#include "src/input/save.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"

#define HISTORY_LENGTH 2000
/* A pasted subject of megabytes would slow every later start. */
#define LONGEST_SAVED_LINE 65536
/* Readline's file drops blank lines and takes #42 for a time stamp. So an entry that could hold
 * either is one quoted line there, and this follows its time stamp. */
#define QUOTED_MARK " quoted"

static struct {
    const Debugger *debugger;
    char *history_path; /* NULL when it cannot be kept */
    RxError trouble;
    bool has_warned;
    char warning[320];
    Completion completion;
    size_t handed_over;
} editor;

static char *next_match(const char *word, int state)
{
    (void)word;
    if (state == 0)
        editor.handed_over = 0;
    if (editor.handed_over == editor.completion.matches.count)
        return NULL;
    return memory_copy_string(editor.completion.matches.items[editor.handed_over++]);
}

static char **complete(const char *word, int start, int end)
{
    (void)start;
    editor.completion = command_complete(editor.debugger, (RxText){rl_line_buffer, (size_t)end});
    rl_attempted_completion_over = !editor.completion.files;
    char **matches = rl_completion_matches(word, next_match);
    completion_free(&editor.completion);
    return matches;
}

static void unescape_history(void)
{
    Buffer line = {0};
    for (int i = 0; i < history_length; i++) {
        const HIST_ENTRY *entry = history_get(history_base + i);
        RxError error;
        buffer_clear(&line);
        if (entry && entry->timestamp && strstr(entry->timestamp, QUOTED_MARK) &&
            read_text(rx_text(entry->line), false, &line, &error))
            free_history_entry(replace_history_entry(i, buffer_string(&line), NULL));
    }
    buffer_free(&line);
}

static void load_history(void)
{
    history_comment_char = '#';
    history_write_timestamps = 1;
    using_history();
    editor.history_path = input_state_path("history", &editor.trouble);
    if (editor.history_path)
        read_history(editor.history_path);
    bool is_overgrown = history_length > 2 * HISTORY_LENGTH;
    stifle_history(HISTORY_LENGTH);
    if (is_overgrown)
        write_history(editor.history_path);
    unescape_history();
}

void line_editor_start(const Debugger *debugger)
{
    static char word_breaks[] = " \t";
    if (!editor.debugger)
        load_history();
    editor.debugger = debugger;
    rl_readline_name = "rxdbg";
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = word_breaks;
}

static void append_to_file(const char *line)
{
    Buffer entry = {0};
    bool is_quoted = strpbrk(line, "\r\n") || line[0] == '#';
    buffer_printf(&entry, "#%lld%s\n", (long long)time(NULL), is_quoted ? QUOTED_MARK : "");
    if (is_quoted)
        write_quoted(rx_text(line), &entry);
    else
        buffer_add_string(&entry, line);
    buffer_add_byte(&entry, '\n');
    if (!input_append_file(editor.history_path, buffer_text(&entry), &editor.trouble)) {
        free(editor.history_path);
        editor.history_path = NULL;
    }
    buffer_free(&entry);
}

const char *line_editor_remember(const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (text_trim(rx_text(line)).length == 0 || (last && strcmp(last->line, line) == 0))
        return NULL;
    add_history(line);
    if (editor.history_path && strlen(line) <= LONGEST_SAVED_LINE)
        append_to_file(line);
    if (editor.history_path || editor.has_warned)
        return NULL;
    editor.has_warned = true;
    snprintf(editor.warning, sizeof editor.warning, "The history will not be kept: %s",
             editor.trouble.message);
    return editor.warning;
}

bool line_editor_is_list(RxText entry)
{
    const Command *first = command_of_line(text_take_line(&entry), IN_PROMPT);
    if (!first || !first->verbatim)
        return true;
    RxText word = {0};
    while (entry.length > 0 && (word.length == 0 || word.data[0] == '#')) {
        RxText line = text_take_line(&entry);
        word = take_word(&line);
    }
    const Command *second = command_named(word);
    return word.length == 0 || word.data[0] == '#' || (second && word_is(word, second->name));
}

RxText line_editor_take_command(RxText *entry, bool is_list)
{
    RxText command = is_list ? text_take_line(entry) : *entry;
    while (is_list && entry->length > 0 && text_trim(command).length == 0)
        command = text_take_line(entry);
    if (!is_list || text_trim(*entry).length == 0)
        entry->length = 0;
    return command;
}
