#include "src/shell/request.h"

#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/command/pasting.h"
#include "src/command/wanted.h"
#include "src/examples/expectation_json.h"
#include "src/input/digits.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/page/values.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"

typedef struct {
    Call *call;
    const json_t *object;
    Words made; /* the values that had to be decoded or spelled out */
    RxError error;
} Reading;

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
    RxText hex = value_text(value);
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
    const json_t *plain = value_member(reading->object, key),
                 *hex = value_member(reading->object, hex_key);
    *bytes = value_text(plain);
    if (plain && hex)
        return input_fail(&reading->error, "give \"%s\" or \"%s\", not both", key, hex_key);
    if (plain && !json_is_string(plain))
        return input_fail(&reading->error, "\"%s\" must be a string", key);
    return !hex || read_hex(reading, hex_key, hex, bytes);
}

/* Spells a value as it would be typed, so that flags have one reader. */
static bool spell(Reading *reading, const Flag *flag, const char *key, RxText *text)
{
    const json_t *value = value_member(reading->object, key);
    bool is_amount = flag->type == FLAG_TYPE_NUMBER || flag->type == FLAG_TYPE_SIZE;
    if (flag->type == FLAG_TYPE_TEXT || flag->type == FLAG_TYPE_LIST)
        return read_bytes(reading, key, text);
    *text = value_text(value);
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
    return flag->role == FLAG_ROLE_SETTING || flag->id == FLAG_FROM_SOURCE ||
           flag->id == FLAG_REPLACE || flag->id == FLAG_PREFIX || flag->id == FLAG_WHOLE;
}

static bool read_list(Reading *reading, const char *key, FlagId flag)
{
    const json_t *list = value_member(reading->object, key);
    bool sound = !list || json_is_array(list);
    for (size_t i = 0; sound && i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        sound = json_is_string(item);
        if (sound &&
            !call_add_flag(reading->call, &flag_table[flag], value_text(item), &reading->error))
            return false;
    }
    return sound || input_fail(&reading->error, "\"%s\" must be a list of strings", key);
}

static bool read_flag(Reading *reading, const Flag *flag, const char *key)
{
    if (flag->type == FLAG_TYPE_LIST && json_is_array(value_member(reading->object, key)))
        return read_list(reading, key, flag->id);
    RxText text;
    return spell(reading, flag, key, &text) &&
           (!text.data || call_add_flag(reading->call, flag, text, &reading->error));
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
        if (!read_flag(reading, flag, key))
            return false;
    }
    return true;
}

static bool read_command(Reading *reading)
{
    const json_t *name = value_member(reading->object, "command");
    if (name && !json_is_string(name))
        return input_fail(&reading->error, "\"command\" must be a string");
    reading->call->command =
        command_find(name ? value_text(name) : rx_text("match"), IN_BATCH, &reading->error);
    return reading->call->command != NULL;
}

static bool read_example(Reading *request, const json_t *object)
{
    Reading reading = {.object = object};
    RxArena arena = {0};
    Example example = {0};
    Expectation result = {.kind = EXPECT_RESULT};
    bool sound = json_is_object(object) || input_fail(&reading.error, "it must be an object");
    sound = sound && read_bytes(&reading, "subject", &example.subject) &&
            (example.subject.data || input_fail(&reading.error, "it has no \"subject\"")) &&
            example_read_json(object, &arena, &example.expectations, &reading.error) &&
            read_bytes(&reading, "result", &result.text);
    if (sound && result.text.data)
        PUSH(&example.expectations, result);
    if (sound && example.expectations.count == 0)
        sound = input_fail(&reading.error, "it has none of \"match\", \"groups\", \"all\", "
                                           "\"result\" and \"parts\"");
    sound = sound && wanted_add(request->call->debugger, &example, &reading.error);
    request->error = reading.error;
    free(example.expectations.items);
    rx_arena_free(&arena);
    words_free(&reading.made);
    return sound;
}

static bool read_examples(Reading *reading)
{
    const json_t *list = value_member(reading->object, "examples");
    if (list && !json_is_array(list))
        return input_fail(&reading->error, "\"examples\" must be a list");
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!read_example(reading, json_array_get(list, i))) {
            RxError cause = reading->error;
            return input_fail(&reading->error, "example %zu: %s", i + 1, cause.message);
        }
    }
    return true;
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
    if (status == STATUS_OK)
        status = pasting_take_pattern(call, pattern);
    if (status != STATUS_OK)
        return status;
    if (subject.data)
        debugger_set_subject(call->debugger, subject);
    if (command_owns(call->command, FLAG_EXPECT) && !read_examples(reading))
        return call_refuse(call, &reading->error);
    status = wanted_take(call);
    return status == STATUS_OK ? pasting_run(call) : status;
}

Status request_run(Call *call, const json_t *request)
{
    Reading reading = {.call = call, .object = request};
    Status status = answer_request(&reading);
    words_free(&reading.made);
    return status;
}
