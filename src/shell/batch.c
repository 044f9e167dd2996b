#include "src/shell/batch.h"

#include <inttypes.h>

#include "engine/base/text.h"
#include "src/command/dispatch.h"
#include "src/input/line_reader.h"
#include "src/input/words.h"
#include "src/page/values.h"
#include "src/shell/line.h"
#include "src/shell/request.h"

#define ANY_NUMBER (JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL)

static Call begin_answer(const Debugger *defaults, Console *console)
{
    Debugger *debugger = debugger_copy(defaults);
    debugger->settings.options &= ~(RxOptionSet)RX_UTF;
    Call call = shell_begin_call(debugger, console, IN_BATCH);
    call.answer = json_object();
    return call;
}

static void end_answer(Call *call)
{
    call_end(call, STATUS_OK);
    debugger_free(call->debugger);
}

/* Takes one JSON value off the text, and the comma or colon after it. NULL if there is none. */
static json_t *take_value(RxText *text, RxText *written)
{
    json_error_t end;
    *text = text_trim_start(*text);
    json_t *value = json_loadb(text->data, text->length,
                               ANY_NUMBER | JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &end);
    *written = (RxText){text->data, value ? (size_t)end.position : text->length};
    *text = text_trim_start((RxText){text->data + written->length, text->length - written->length});
    if (text->length > 0)
        *text = (RxText){text->data + 1, text->length - 1};
    return value;
}

/* The text of the id in a request that is known to be an object; NULL data if it has none. */
static RxText written_id(RxText request)
{
    RxText rest = text_trim_start(request), id = {0}, written;
    rest = (RxText){rest.data + 1, rest.length - 1};
    for (json_t *key; (key = take_value(&rest, &written)); json_decref(key)) {
        json_decref(take_value(&rest, &written));
        if (rx_text_equal(value_text(key), rx_text("id")))
            id = written;
    }
    return id;
}

/* Jansson's integers end at 2^63. A request with a greater one is read with reals for all its
 * numbers, and its id, which must come back exactly, is kept as text. */
static json_t *parse(Call *call, RxText request, json_error_t *error)
{
    json_t *object = json_loadb(request.data, request.length, JSON_ALLOW_NUL, error);
    if (object || json_error_code(error) != json_error_numeric_overflow) {
        if (json_object_get(object, "id"))
            json_object_set(call->answer, "id", json_object_get(object, "id"));
        return object;
    }
    object = json_loadb(request.data, request.length, ANY_NUMBER, error);
    if (json_is_object(object))
        call->raw_id = written_id(request);
    return object;
}

void batch_answer(const Debugger *defaults, Console *console, RxText request)
{
    Call call = begin_answer(defaults, console);
    json_error_t error;
    json_t *object = parse(&call, request, &error);
    if (!object)
        call_fail(&call, "the request is not JSON: %s, at byte %d", error.text, error.position);
    else if (!json_is_object(object))
        call_fail(&call, "the request must be a JSON object");
    else
        request_run(&call, object);
    end_answer(&call);
    json_decref(object);
}

static void refuse_line(const Call *batch, const LineReader *reader, const RxError *error)
{
    Call call = begin_answer(batch->debugger, batch->console);
    call_fail(&call, "line %" PRIu64 ": %s", line_reader_number(reader), error->message);
    end_answer(&call);
}

static Status batch_run(Call *call)
{
    /* The answers are the output, also under --json. */
    json_decref(call->answer);
    call->answer = NULL;
    RxError error;
    LineReaderOptions options = {.format.encoding = call_string(call, FLAG_ENCODING)};
    LineReader *reader =
        line_reader_open(call->operand_count ? call->operands[0] : "-", options, &error);
    if (!reader)
        return call_refuse(call, &error);
    /* With no poll function, Ctrl-C ends the program rather than one request. */
    call->debugger->poll = NULL;
    LineStatus status = LINE_READ;
    while (status != LINE_END && status != LINE_FAILED && !call->console->out_outlet.failure) {
        RxText line;
        status = line_reader_next(reader, &line, &error);
        if (status == LINE_READ)
            batch_answer(call->debugger, call->console, line);
        else if (status == LINE_BAD)
            refuse_line(call, reader, &error);
    }
    line_reader_close(reader);
    return status == LINE_FAILED ? call_refuse(call, &error) : STATUS_OK;
}

const Command batch_commands[] = {
    {
        .name = "batch",
        .usage = "[FILE]",
        .summary = "answer JSON requests, one a line",
        .help = "It reads standard input unless a file is named. A request looks like "
                "{\"pattern\":\"a+\",\"subject\":\"baa\"}. Flags such as `--max-steps` become the "
                "defaults of every request.",
        .places = IN_SHELL,
        .max_operands = 1,
        .text = batch_run,
        .json = batch_run,
    },
    {0},
};
