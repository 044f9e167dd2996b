#include "src/page/values.h"

#include <float.h>

#include "engine/base/text.h"
#include "engine/tree/tree.h"
#include "src/base/text.h"

json_t *value_span(RxSpan span)
{
    if (span.start == RX_UNSET)
        return json_null();
    json_t *pair = json_array();
    json_array_append_new(pair, json_integer(span.start));
    json_array_append_new(pair, json_integer(span.end));
    return pair;
}

json_t *value_groups(const RxSpan *groups, uint32_t count)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < count; i++)
        json_array_append_new(list, value_span(groups[i]));
    return list;
}

static char *write_offset(char *at, uint32_t offset)
{
    if (offset >= 10)
        at = write_offset(at, offset / 10);
    *at = (char)('0' + offset % 10);
    return at + 1;
}

void value_write_groups(const RxSpan *groups, uint32_t count, Buffer *out)
{
    char *at = buffer_reserve(out, count * sizeof "[4294967295,4294967295]," + 2);
    *at++ = '[';
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0)
            *at++ = ',';
        if (groups[i].start == RX_UNSET) {
            at = stpcpy(at, "null");
            continue;
        }
        *at++ = '[';
        at = write_offset(at, groups[i].start);
        *at++ = ',';
        at = write_offset(at, groups[i].end);
        *at++ = ']';
    }
    *at++ = ']';
    buffer_set_length(out, (size_t)(at - out->data));
}

bool count_is_exact(RxCount count)
{
    return count <= (RxCount)RX_MAX_STEP && count * LDBL_EPSILON < 2;
}

json_t *value_count(RxCount count)
{
    if (count_is_exact(count))
        return json_integer((json_int_t)count);
    return json_real(count < DBL_MAX ? (double)count : DBL_MAX);
}

json_t *value_named_options(const RxFlavor *flavor, RxOptionSet options)
{
    RxOptionSet implied = RX_HAS(flavor, IMPLIES_UTF) ? RX_UTF : 0;
    return value_options(options & (rx_flavor_option_set(flavor) | RX_UTF) & ~implied);
}

json_t *value_options(RxOptionSet options)
{
    json_t *names = json_array();
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if (options & option->bit)
            json_array_append_new(names, json_string_nocheck(option->name));
    return names;
}

static json_t *take_string(Buffer *buffer)
{
    json_t *string = json_stringn_nocheck(buffer_string(buffer), buffer->length);
    buffer_free(buffer);
    return string;
}

static void add_prose(Buffer *valid, RxText text)
{
    while (text.length > 0) {
        size_t length = rx_utf8_valid_length(text);
        buffer_add(valid, (RxText){text.data, length});
        if (length < text.length)
            buffer_printf(valid, "\\x%02X", (uint8_t)text.data[length++]);
        text = text_from(text, length);
    }
}

json_t *value_prose(RxText text)
{
    Buffer valid = {0};
    add_prose(&valid, text);
    return take_string(&valid);
}

json_t *value_hex(RxText bytes)
{
    static const char digits[] = "0123456789abcdef";
    Buffer hex = {0};
    for (size_t i = 0; i < bytes.length; i++) {
        buffer_add_byte(&hex, digits[(uint8_t)bytes.data[i] >> 4]);
        buffer_add_byte(&hex, digits[(uint8_t)bytes.data[i] & 15]);
    }
    return take_string(&hex);
}

void value_set_bytes(json_t *object, const char *key, RxText bytes)
{
    if (rx_utf8_valid_length(bytes) == bytes.length) {
        json_object_set_new(object, key,
                            json_stringn_nocheck(bytes.data ? bytes.data : "", bytes.length));
        return;
    }
    Buffer hex_key = {0};
    buffer_printf(&hex_key, "%s_hex", key);
    json_object_set_new(object, buffer_string(&hex_key), value_hex(bytes));
    buffer_free(&hex_key);
}

json_t *value_units(RxText text, RxSpan span)
{
    RxSpan whole = text_without_halves(text, span);
    Buffer valid = {0};
    buffer_add_string(&valid, whole.start > span.start ? "\uFFFD" : "");
    add_prose(&valid, rx_text_slice(text, whole));
    buffer_add_string(&valid, whole.end < span.end ? "\uFFFD" : "");
    return take_string(&valid);
}

bool status_is_limit(RxStatus status)
{
    return status == RX_RUN_ERROR || status == RX_STEP_LIMIT || status == RX_MEMORY_LIMIT ||
           status == RX_NO_MEMORY || status == RX_STOPPED || status == RX_PAUSED;
}

static const char *faulty_text(RxStatus status)
{
    if (status == RX_BAD_PATTERN)
        return "pattern";
    if (status == RX_BAD_SUBJECT)
        return "subject";
    return status == RX_BAD_TEMPLATE ? "replace" : NULL;
}

void value_set_error(json_t *object, const RxError *error)
{
    json_t *details = json_object();
    json_object_set_new(details, "message", value_prose(rx_text(error->message)));
    json_object_set_new(details, "offset", json_integer(error->span.start));
    const char *text = faulty_text(error->status);
    if (text) {
        json_object_set_new(details, "in", json_string(text));
        json_object_set_new(details, "span", value_span(error->span));
    }
    if (error->hint[0])
        json_object_set_new(details, "hint", value_prose(rx_text(error->hint)));
    json_object_set_new(object, "status",
                        json_string(status_is_limit(error->status) ? "limit" : "error"));
    json_object_set_new(object, "error", details);
}

void value_set_by_name(json_t *object, RxText name, json_t *value)
{
    json_t *key = value_prose(name);
    json_object_set_new(object, json_string_value(key), value);
    json_decref(key);
}

json_t *value_group_names(const RxPattern *pattern)
{
    const RxTree *tree = rx_pattern_tree(pattern);
    json_t *names = json_object();
    for (uint32_t i = 0; i < tree->name_count; i++) {
        RxText name = tree->names[i].name;
        json_t *groups = json_object_getn(names, name.data, name.length);
        groups = groups ? json_incref(groups) : json_array();
        json_array_append_new(groups, json_integer(tree->names[i].group));
        value_set_by_name(names, name, groups);
    }
    return names;
}

json_t *value_member(const json_t *object, const char *key)
{
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

RxText value_text(const json_t *string)
{
    return (RxText){json_string_value(string), json_string_length(string)};
}
