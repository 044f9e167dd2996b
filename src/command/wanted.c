#include "src/command/wanted.h"

#include <inttypes.h>

#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/input/escapes.h"
#include "src/input/failure.h"
#include "src/input/line_reader.h"

#define MOST_FILE_BYTES INPUT_MAX_DOCUMENT

bool wanted_is_stated(const Call *call)
{
    for (const FlagId *flag = FLAGS(EXAMPLE_FLAGS); *flag != FLAG_TOTAL; flag++)
        if (call_has(call, *flag))
            return true;
    return false;
}

bool wanted_add(Debugger *debugger, const Example *example, RxError *error)
{
    if (debugger->subjects.count >= MOST_EXAMPLES + (size_t)!debugger->has_subject)
        return input_fail(error, "there are too many examples: the limit is %d", MOST_EXAMPLES);
    debugger_add_example(debugger, example);
    return true;
}

static bool add_subject(Call *call, RxText text, bool should_match, RxError *error)
{
    Buffer unescaped = {0};
    bool has_escapes = call_has(call, FLAG_ESCAPES);
    Expectation expectation = {.kind = should_match ? EXPECT_MATCH : EXPECT_NO_MATCH};
    bool sound =
        !has_escapes || input_unescape(text, editing_format(call).bytes, &unescaped, error);
    Example example = {has_escapes ? buffer_text(&unescaped) : text, {&expectation, 1, 1}};
    sound = sound && wanted_add(call->debugger, &example, error);
    buffer_free(&unescaped);
    return sound;
}

/* Editors leave empty lines about, so those are no examples. */
static bool add_lines(Call *call, LineReader *reader, bool should_match, size_t *count,
                      RxError *error)
{
    RxText line;
    LineStatus status;
    for (size_t bytes = 0; (status = line_reader_next(reader, &line, error)) == LINE_READ;) {
        if ((bytes += line.length + 1) > MOST_FILE_BYTES)
            return input_fail(error, "a file of examples holds at most 16 MiB");
        if (line.length == 0)
            continue;
        if (!add_subject(call, line, should_match, error))
            return false;
        SubjectList *subjects = &call->debugger->subjects;
        subjects->items[subjects->count - 1].line = line_reader_number(reader);
        ++*count;
    }
    return status == LINE_END;
}

static Status add_file(Call *call, const char *path, bool should_match)
{
    RxError error;
    LineReaderOptions options = {.format = editing_format(call), .max_line = MOST_FILE_BYTES};
    LineReader *reader = line_reader_open(path, options, &error);
    if (!reader)
        return call_refuse(call, &error);
    size_t count = 0;
    Status status = STATUS_OK;
    if (!add_lines(call, reader, should_match, &count, &error))
        status = call_fail(call, "%s:%" PRIu64 ": %s", input_name(path), line_reader_number(reader),
                           error.message);
    else if (count == 0)
        status =
            call_fail(call, "%s has no examples: it takes one subject a line", input_name(path));
    line_reader_close(reader);
    return status;
}

/* All of them are kept, also two that cannot both hold: `why` says so. */
static Status expect_of_subject(Call *call)
{
    Debugger *debugger = call->debugger;
    if (!debugger->has_subject)
        return call_fail(call, "--expect says what a subject should give, and there is no subject");
    RxArena arena = {0};
    Expectations list = {0};
    RxError error;
    bool sound = true;
    for (size_t i = 0; sound && i < call->uses.count; i++) {
        if (call->uses.items[i].id != FLAG_EXPECT)
            continue;
        PUSH(&list, (Expectation){0});
        sound = expectation_read(call->uses.items[i].value.text, editing_format(call).bytes, &arena,
                                 &list.items[list.count - 1], &error);
    }
    if (sound)
        debugger_set_expectations(debugger, debugger->current, &list);
    free(list.items);
    rx_arena_free(&arena);
    return sound ? STATUS_OK : call_refuse(call, &error);
}

Status wanted_take(Call *call)
{
    Status status = call_has(call, FLAG_EXPECT) ? expect_of_subject(call) : STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < call->uses.count; i++) {
        FlagUse use = call->uses.items[i];
        RxError error;
        if (use.id == FLAG_ACCEPT_FILE || use.id == FLAG_REJECT_FILE)
            status = add_file(call, use.value.text.data, use.id == FLAG_ACCEPT_FILE);
        else if ((use.id == FLAG_ACCEPT || use.id == FLAG_REJECT) &&
                 !add_subject(call, use.value.text, use.id == FLAG_ACCEPT, &error))
            status = call_refuse(call, &error);
    }
    return status;
}
