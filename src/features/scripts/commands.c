#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/features/scripts/script.h"
#include "src/input/line_reader.h"
#include "src/input/save.h"
#include "src/page/say.h"

/* How many expectations have been checked and have failed since `before`. */
static void tally(Call *call, const char *path, const Console *before)
{
    size_t checked = call->console->expectations - before->expectations;
    size_t failed = call->console->failed_expectations - before->failed_expectations;
    size_t unsound =
        call->console->errors + call->console->limits - before->errors - before->limits;
    if (checked == 0)
        return;
    page_printf(call->out, ROLE_PLAIN, "%s: ", input_name(path));
    if (failed > 0)
        SAY(call->out, "{} of {} {}", as_number((RxCount)failed),
            as_count((RxCount)checked, "expectation"), as_styled(ROLE_BAD, "failed"));
    else
        SAY(call->out, "{} {}", as_count((RxCount)checked, "expectation"),
            as_styled(ROLE_GOOD, "met"));
    if (unsound > 0)
        SAY(call->out, ", and {}", as_count((RxCount)unsound, "error"));
    page_end_line(call->out);
}

static Status run_one(Call *call, const char *path)
{
    Console before = *call->console;
    Status status = script_run_file(call, path);
    if (call->place != IN_SCRIPT)
        tally(call, path, &before);
    return status;
}

static Status run(Call *call)
{
    if (call->operand_count == 0)
        return call_fail(call, "name the script: `%s FILE`", call->command->name);
    if (call->operand_count > 1 && call_has(call, FLAG_OPEN))
        return call_fail(call, "--open takes one script");
    Debugger *debugger = call->debugger;
    if (call->operand_count == 1) {
        run_one(call, call->operands[0]);
    } else {
        for (size_t i = 0; i < call->operand_count && call_flush(call); i++) {
            call->debugger = debugger_copy(debugger);
            run_one(call, call->operands[i]);
            debugger_free(call->debugger);
            call->debugger = debugger;
        }
    }
    if (call_has(call, FLAG_OPEN) && call->console->errors == 0)
        call->console->request = REQUEST_TUI;
    return console_verdict(call->console);
}

/* The scripts print on a console of their own, whose lines become part of the answer. */
static Status run_json(Call *call)
{
    Page out = {0}, messages = {0};
    Console console = {.out = &out, .messages = &messages};
    Call quiet = *call;
    quiet.console = &console;
    quiet.out = &out;
    quiet.answer = NULL;
    Status status = run(&quiet);
    static const char *const names[] = {[STATUS_OK] = "ok",
                                        [STATUS_NO] = "failed",
                                        [STATUS_ERROR] = "error",
                                        [STATUS_LIMIT] = "limit"};
    json_t *problems = page_as_json(&messages);
    json_object_set_new(call->answer, "status", json_string(names[status]));
    if (status >= STATUS_ERROR)
        json_object_set_new(
            call->answer, "error",
            json_pack("{sO? si}", "message", json_array_get(problems, 0), "offset", 0));
    json_object_set_new(call->answer, "expectations",
                        json_integer((json_int_t)console.expectations));
    json_object_set_new(call->answer, "failed",
                        json_integer((json_int_t)console.failed_expectations));
    json_object_set_new(call->answer, "messages", problems);
    json_object_set_new(call->answer, "lines", page_as_json(&out));
    page_free(&out);
    page_free(&messages);
    return status;
}

static Status source(Call *call)
{
    if (call->operand_count == 0)
        return call_fail(call, "name the script: `source FILE`");
    if (call->place == IN_PROMPT && strcmp(call->operands[0], "-") == 0)
        return call_fail(call, "standard input is where the commands come from: name a file");
    Status status = run_one(call, call->operands[0]);
    if (status == STATUS_OK)
        editing_report(call, false);
    return status;
}

static size_t longest_line(RxText text)
{
    size_t longest = 0;
    for (const char *line = text.data, *end; (end = strchr(line, '\n')); line = end + 1)
        longest = RX_MAX(longest, (size_t)(end - line));
    return longest;
}

static Status save(Call *call)
{
    if (call->operand_count == 0)
        return call_fail(call, "name the file: `save FILE`");
    const char *path = call->operands[0];
    Buffer script = {0};
    script_write(call->debugger, &script);
    RxError error;
    Status status = STATUS_OK;
    if (longest_line(buffer_text(&script)) > INPUT_MAX_LINE) {
        status = call_fail(call, "the subject is too long to save: a script's line holds 256 MiB");
    } else if (input_save_file(path, buffer_text(&script), &error)) {
        page_printf(call->out, ROLE_PLAIN, "Saved %s", path);
        page_end_line(call->out);
    } else {
        status = call_refuse(call, &error);
    }
    buffer_free(&script);
    return status;
}

const Command script_commands[] = {
    {
        .name = "run",
        .usage = "FILE...",
        .summary = "run scripts, and check their expect lines",
        .help = "Each script starts afresh. The exit status is 1 if an expectation fails. `--open` "
                "shows the state that the script leaves on the full screen.",
        .places = IN_SHELL,
        .flags = FLAGS(FLAG_OPEN),
        .max_operands = SIZE_MAX,
        .complete = completion_offer_files,
        .text = run,
        .json = run_json,
    },
    {
        .name = "source",
        .aliases = "run",
        .usage = "FILE",
        .summary = "run a script in this session",
        .help = "A script is a file of these commands, one a line, after a first line `rxdbg 1`. "
                "It cannot write a file or run a program.",
        .places = IN_SESSION,
        .max_operands = 1,
        .changes = true,
        .complete = completion_offer_files,
        .text = source,
    },
    {
        .name = "save",
        .usage = "FILE",
        .summary = "write the whole state as a script",
        .help = "`source FILE` brings back pattern, replacement, subjects, settings, breakpoints "
                "and step, and `rxdbg run FILE` checks the expectations. Such files end in .rxdbg "
                "by custom.",
        .places = IN_PROMPT,
        .max_operands = 1,
        .complete = completion_offer_files,
        .text = save,
    },
    {
        .name = "expect",
        .usage = "[WHAT]",
        .summary = "say what this subject should give, and check it",
        .help = "WHAT is `match [TEXT]`, `nomatch`, `capture GROUP [TEXT]`, `unset GROUP`, "
                "`all TEXT...` (every match), `result TEXT` (of the replacement), `parts TEXT...` "
                "(of a split; `null` is an unset group), "
                "`matches N` (exactly), `steps N` (at most) or `growth NAME`, such as `growth "
                "linear`. N and NAME may follow <=, <, =, >= or >. TEXT may be in double quotes, "
                "with escapes. The subject keeps what is expected of it, for `why` and `save`, "
                "until `expect nothing`. Alone, it lists all that is expected.",
        .places = IN_SESSION,
        .changes = true,
        .verbatim = true,
        .complete = script_complete_expect,
        .text = script_expect,
    },
    {0},
};
