#include "src/features/scripts/script.h"

#include <sys/stat.h>

#include "src/base/text.h"
#include "src/command/dispatch.h"
#include "src/input/failure.h"
#include "src/input/line_reader.h"
#include "src/input/words.h"

/* Bounds the depth as well as the work of scripts that each source several more. */
#define MOST_SOURCED 100
/* After so many, the file is hardly a script. */
#define MOST_ERRORS 20

typedef struct {
    Debugger *debugger;
    Console *console;
    LineRunner *run_line;
    ScriptFrame frame;
    Console before;
} Reader;

Status script_check_version(Call *call, RxText version)
{
    uint64_t number;
    version = text_trim(version);
    if (!read_number(version, &number) || number == 0)
        return call_fail(call, call->place == IN_SCRIPT
                                   ? "a script starts with the line `rxdbg 1`"
                                   : "this is rxdbg already: leave that word out");
    if (number > SCRIPT_VERSION)
        return call_fail(call, "the script has format %.*s, and this rxdbg reads only format %d",
                         BRIEFLY(version), SCRIPT_VERSION);
    return STATUS_OK;
}

static void begin(Reader *reader)
{
    reader->before = *reader->console;
    reader->frame.outer = reader->console->script;
    reader->console->script = &reader->frame;
}

static void report(Reader *reader, const char *cause)
{
    Call call = call_begin(reader->debugger, reader->console, IN_SCRIPT);
    call_end(&call, call_fail(&call, "%s", cause));
}

static size_t error_count(const Reader *reader)
{
    return reader->console->errors - reader->before.errors;
}

/* Returns whether to go on. */
static bool run_line(Reader *reader, RxText line)
{
    Console *console = reader->console;
    RxText rest = line, word = take_word(&rest);
    if (word.length == 0 || word.data[0] == '#')
        return true;
    if (!reader->frame.has_begun && !word_is(word, SCRIPT_MARK)) {
        report(reader, "a script starts with the line `rxdbg 1`");
        return false;
    }
    Status status = reader->run_line(reader->debugger, console, line, IN_SCRIPT);
    if (!reader->frame.has_begun && status != STATUS_OK)
        return false;
    reader->frame.has_begun = true;
    if (error_count(reader) >= MOST_ERRORS) {
        report(reader, "too many errors, so the rest of the script was not run");
        return false;
    }
    return console->request != REQUEST_QUIT && !console->out_outlet.failure &&
           !reader->debugger->interrupted && debugger_poll(reader->debugger, 0);
}

static Status end(Reader *reader)
{
    Console *console = reader->console;
    bool interrupted = reader->debugger->interrupted;
    if (!reader->frame.has_begun && error_count(reader) == 0) {
        reader->frame.line = 1;
        report(reader, "the script is empty: it should start with the line `rxdbg 1`");
    }
    console->script = reader->frame.outer;
    console->request = reader->before.request;
    console->limits += interrupted;
    return console_verdict(&(Console){
        .errors = error_count(reader),
        .limits = console->limits - reader->before.limits,
        .failed_expectations = console->failed_expectations - reader->before.failed_expectations,
    });
}

Status script_run_text(const Call *call, const char *name, RxText text)
{
    Reader reader = {call->debugger, call->console, call->run_line, .frame.name = name};
    begin(&reader);
    for (bool going = true; going && text.length > 0;) {
        reader.frame.line++;
        going = run_line(&reader, text_without_final_cr(text_take_line(&text)));
    }
    return end(&reader);
}

/* Fills in the frame's identity, and refuses what one script must not make another read. */
static bool admit(ScriptFrame *frame, ScriptFrame *outer, RxError *error)
{
    struct stat file;
    bool exists = strcmp(frame->name, "-") != 0 && stat(frame->name, &file) == 0;
    if (exists) {
        frame->device = file.st_dev;
        frame->inode = file.st_ino;
    }
    if (outer && !outer->is_file)
        return input_fail(error, "only a script in a file can source another");
    if (outer && exists && !S_ISREG(file.st_mode))
        return input_fail(error, "%s is not an ordinary file", frame->name);
    for (; outer; outer = outer->outer) {
        if (exists && outer->device == frame->device && outer->inode == frame->inode)
            return input_fail(error, "%s is being run already, so sourcing it would never end",
                              frame->name);
        if (!outer->outer && ++outer->sourced > MOST_SOURCED)
            return input_fail(error, "too many scripts are sourced: the limit is %d", MOST_SOURCED);
    }
    return true;
}

static void run_lines(Reader *reader, LineReader *lines)
{
    for (bool going = true; going;) {
        RxText line;
        RxError error;
        LineStatus status = line_reader_next(lines, &line, &error);
        reader->frame.line = RX_MAX(line_reader_number(lines), 1);
        going = status == LINE_READ && run_line(reader, line);
        if (status == LINE_BAD || status == LINE_FAILED)
            report(reader, error.message);
    }
}

/* A script's paths start from its own folder. */
static void resolve(const ScriptFrame *outer, const char *path, Buffer *out)
{
    if (outer && path[0] != '/') {
        const char *slash = strrchr(outer->name, '/');
        buffer_add(out, slash ? (RxText){outer->name, (size_t)(slash - outer->name) + 1}
                              : rx_text(path[0] == '-' ? "./" : ""));
    }
    buffer_add_string(out, path);
}

Status script_run_file(Call *call, const char *path)
{
    Buffer full = {0};
    resolve(call->console->script, path, &full);
    Reader reader = {call->debugger, call->console, .run_line = call->run_line};
    reader.frame = (ScriptFrame){.name = buffer_string(&full), .is_file = true};
    LineReaderOptions options = {.format = {.encoding = call_string(call, FLAG_ENCODING),
                                            .bytes = call_has(call, FLAG_BYTES)}};
    RxError error;
    LineReader *lines = NULL;
    if (admit(&reader.frame, call->console->script, &error))
        lines = line_reader_open(reader.frame.name, options, &error);
    Status status;
    if (lines) {
        reader.frame.name = input_name(reader.frame.name);
        begin(&reader);
        run_lines(&reader, lines);
        status = end(&reader);
        line_reader_close(lines);
    } else {
        status = call_refuse(call, &error);
    }
    buffer_free(&full);
    return status;
}
