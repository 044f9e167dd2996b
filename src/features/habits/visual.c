#include "src/features/habits/visual.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/command/editing.h"
#include "src/input/save.h"
#include "src/input/words.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): not every system declares it */

static const char *variable_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && value[0] ? value : otherwise;
}

static const char *editor_name(void)
{
    return variable_or("VISUAL", variable_or("EDITOR", "vi"));
}

/* As in git, the setting is a shell command, so it may have arguments. The path is never part of
 * that command's text. Returns the status as a shell gives it. */
static int run_editor(const char *path)
{
    const int not_run = 127, by_signal = 128;
    Buffer script = {0};
    buffer_printf(&script, "%s \"$1\"%s", editor_name(), isatty(STDIN_FILENO) ? "" : " </dev/tty");
    char *arguments[] = {(char *)"sh", (char *)"-c", script.data, (char *)"sh", (char *)path, NULL};
    pid_t child;
    int failure = posix_spawnp(&child, "sh", NULL, NULL, arguments, environ);
    buffer_free(&script);
    if (failure)
        return not_run;

    /* Ctrl-C is the editor's now. */
    struct sigaction ignore = {.sa_handler = SIG_IGN}, interrupt, quit;
    sigaction(SIGINT, &ignore, &interrupt);
    sigaction(SIGQUIT, &ignore, &quit);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    sigaction(SIGINT, &interrupt, NULL);
    sigaction(SIGQUIT, &quit, NULL);
    return WIFEXITED(status) ? WEXITSTATUS(status) : by_signal + WTERMSIG(status);
}

static bool ends_with(RxText text, const char *ending)
{
    size_t length = strlen(ending);
    return text.length >= length && memcmp(text.data + text.length - length, ending, length) == 0;
}

/* Most editors end the last line by themselves. */
static void drop_added_line_end(Buffer *edited, RxText original)
{
    if (ends_with(buffer_text(edited), "\n") && !ends_with(original, "\n"))
        buffer_set_length(edited, edited->length - 1);
}

static Status edit_in_file(Call *call, const char *path, RxText original, Buffer *edited)
{
    RxError error;
    bool written = input_save_file(path, original, &error);
    int status = written ? run_editor(path) : 0;
    if (written && status == 0 &&
        !input_read_file(path, INPUT_SUBJECT, (InputFormat){.bytes = true}, edited, &error))
        return call_fail(call, "%s", error.message); /* it names the file, which is kept */
    unlink(path);
    if (!written)
        return call_fail(call, "%s", error.message);
    if (status != 0)
        return call_fail(call, "the editor \"%s\" ended with status %d, so nothing is changed",
                         editor_name(), status);
    drop_added_line_end(edited, original);
    return STATUS_OK;
}

static Status edit_text(Call *call, RxText original, Buffer *edited)
{
    const char *folder = variable_or("TMPDIR", "/tmp");
    Buffer path = {0};
    buffer_printf(&path, "%s/rxdbg-XXXXXX", folder);
    int file = mkstemp(path.data);
    Status status = file < 0 || close(file) != 0
                        ? call_fail(call, "cannot make a file in %s: %s", folder, strerror(errno))
                        : edit_in_file(call, path.data, original, edited);
    buffer_free(&path);
    return status;
}

Status visual_command(Call *call)
{
    Debugger *debugger = call->debugger;
    RxText word = rx_text(call->operand_count > 0 ? call->operands[0] : "pattern");
    Target target = word_begins(word, "subject")       ? TARGET_SUBJECT
                    : word_begins(word, "replacement") ? TARGET_REPLACEMENT
                                                       : TARGET_PATTERN;
    if (target == TARGET_PATTERN && !word_begins(word, "pattern"))
        return call_fail(call, "`edit` takes one of these: " VISUAL_CHOICES);
    if (!call->console->in_tui && !call->console->interactive)
        return call_fail(call, "`edit` needs a terminal");

    RxText original = target == TARGET_PATTERN   ? debugger->source
                      : target == TARGET_SUBJECT ? debugger_subject(debugger)
                                                 : debugger->replacement;
    original = original.data ? original : rx_text("");
    Buffer edited = {0};
    Status status = edit_text(call, original, &edited);
    if (status == STATUS_OK && rx_text_equal(buffer_text(&edited), original)) {
        call_note(call, "Nothing is changed.");
    } else if (status == STATUS_OK && target == TARGET_SUBJECT) {
        debugger_adopt_subject(debugger, &edited); /* the same example, so it keeps its wishes */
        status = editing_report(call, false);
    } else if (status == STATUS_OK) {
        status = editing_adopt(call, target, &edited);
    }
    buffer_free(&edited);
    return status;
}
