#include "src/shell/batch.h"

#include <inttypes.h>

#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/command/pasting.h"
#include "src/input/digits.h"
#include "src/input/failure.h"
#include "src/input/line_reader.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"

typedef struct {
    Call *call;
    const json_t *object;
    Words made; /* the values that had to be decoded or spelled out */
    RxError error;
} Reading;

/* A null counts as absent. */
static const json_t *member(const Reading *reading, const char *key)
{
    const json_t *value = json_object_get(reading->object, key);
    return json_is_null(value) ? NULL : value;
}

static RxText string_text(const json_t *string)
{
    return (RxText){json_string_value(string), json_string_length(string)};
}

static RxText keep(Reading *reading, Buffer *buffer)
{
    RxText text = {.length = buffer->length};
    char *data = buffer_take(buffer);
    PUSH(&reading->made, data);
    text.data = data;
    return text;
}

static bool read_hex(Reading *reading, const char *key, const json_t *value, RxText *bytes)
{
    RxText hex = string_text(value);
    Buffer decoded = {0};
    bool sound = json_is_string(value);
    for (size_t at = 0; sound && at < hex.length;) {
        uint32_t byte = 0;
        sound = input_digits(hex, &at, 16, 2, &byte) == 2;
        buffer_add_byte(&decoded, (char)byte);
    }
    *bytes = keep(reading, &decoded);
    return sound ||
           input_fail(&reading->error, "\"%s\" must be a string of pairs of hex digits", key);
}

/* Reads `key` or `key`_hex. With neither, the bytes have NULL data. */
static bool read_bytes(Reading *reading, const char *key, RxText *bytes)
{
    char hex_key[48];
    snprintf(hex_key, sizeof hex_key, "%s_hex", key);
    const json_t *plain = member(reading, key), *hex = member(reading, hex_key);
    *bytes = string_text(plain);
    if (plain && hex)
        return input_fail(&reading->error, "give \"%s\" or \"%s\", not both", key, hex_key);
    if (plain && !json_is_string(plain))
        return input_fail(&reading->error, "\"%s\" must be a string", key);
    return !hex || read_hex(reading, hex_key, hex, bytes);
}

/* Spells a value as it would be typed, so that flags have one reader. */
static bool spell(Reading *reading, const Flag *flag, const char *key, RxText *text)
{
    const json_t *value = member(reading, key);
    bool is_amount = flag->type == FLAG_TYPE_NUMBER || flag->type == FLAG_TYPE_SIZE;
    if (flag->type == FLAG_TYPE_TEXT)
        return read_bytes(reading, key, text);
    *text = string_text(value);
    if (!value)
        return true;
    if (flag->type == FLAG_TYPE_SWITCH) {
        *text = rx_text(json_is_true(value) ? "on" : "off");
        return json_is_boolean(value) ||
               input_fail(&reading->error, "\"%s\" must be true or false", key);
    }
    if (is_amount && json_is_number(value)) {
        Buffer digits = {0};
        if (json_is_integer(value))
            buffer_printf(&digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        else
            buffer_printf(&digits, "%.20g", json_real_value(value));
        *text = keep(reading, &digits);
        return true;
    }
    return (json_is_string(value) && flag->type != FLAG_TYPE_NUMBER) ||
           input_fail(&reading->error, "\"%s\" must be a %s", key, is_amount ? "number" : "string");
}

static bool is_request_key(const Command *command, const Flag *flag)
{
    if (flag->role == FLAG_ROLE_OWN)
        return command_takes(command, flag, IN_BATCH);
    return flag->role == FLAG_ROLE_SETTING || flag->id == FLAG_FROM_SOURCE;
}

static bool read_flags(Reading *reading)
{
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (!is_request_key(reading->call->command, flag))
            continue;
        char key[32];
        snprintf(key, sizeof key, "%s", flag->name);
        for (char *dash = key; (dash = strchr(dash, '-'));)
            *dash = '_';
        RxText text;
        if (!spell(reading, flag, key, &text) ||
            (text.data && !call_add_flag(reading->call, flag, text, &reading->error)))
            return false;
    }
    return true;
}

static bool read_list(Reading *reading, const char *key, FlagId flag)
{
    const json_t *list = member(reading, key);
    bool sound = !list || json_is_array(list);
    for (size_t i = 0; sound && i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        sound = json_is_string(item);
        if (sound &&
            !call_add_flag(reading->call, &flag_table[flag], string_text(item), &reading->error))
            return false;
    }
    return sound || input_fail(&reading->error, "\"%s\" must be a list of strings", key);
}

static bool read_command(Reading *reading)
{
    const json_t *name = member(reading, "command");
    if (name && !json_is_string(name))
        return input_fail(&reading->error, "\"command\" must be a string");
    reading->call->command =
        command_find(name ? string_text(name) : rx_text("match"), IN_BATCH, &reading->error);
    return reading->call->command != NULL;
}

static Status answer_request(Reading *reading)
{
    Call *call = reading->call;
    RxText pattern, subject;
    if (!read_command(reading) || !read_flags(reading) ||
        !read_list(reading, "options", FLAG_OPTION) ||
        !read_list(reading, "defines", FLAG_DEFINE) || !read_bytes(reading, "pattern", &pattern) ||
        !read_bytes(reading, "subject", &subject))
        return call_refuse(call, &reading->error);
    if (!pattern.data)
        return call_fail(call, "the request has no \"pattern\"");
    Status status = call_configure(call);
    if (status != STATUS_OK)
        return status;
    if (subject.data)
        debugger_set_subject(call->debugger, subject);
    return pasting_run_on_pattern(call, pattern);
}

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

void batch_answer(const Debugger *defaults, Console *console, RxText request)
{
    Call call = begin_answer(defaults, console);
    json_error_t error;
    json_t *object = json_loadb(request.data, request.length, JSON_ALLOW_NUL, &error);
    Reading reading = {.call = &call, .object = object};
    if (!object) {
        call_fail(&call, "the request is not JSON: %s, at byte %d", error.text, error.position);
    } else if (!json_is_object(object)) {
        call_fail(&call, "the request must be a JSON object");
    } else {
        if (json_object_get(object, "id"))
            json_object_set(call.answer, "id", json_object_get(object, "id"));
        answer_request(&reading);
    }
    end_answer(&call);
    words_free(&reading.made);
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
