/* What the syntaxes of templates have in common. */
#include "engine/replace/template.h"

#include "engine/base/error.h"
#include "engine/base/text.h"

bool rx_template_take(RxTemplate *reader, const char *text)
{
    size_t length = strlen(text);
    if (length > reader->end - reader->at ||
        memcmp(reader->text.data + reader->at, text, length) != 0)
        return false;
    reader->at += (uint32_t)length;
    return true;
}

bool rx_template_fail(RxTemplate *reader, uint32_t start, const char *message, const char *hint)
{
    rx_error_set(reader->error, RX_BAD_TEMPLATE, (RxSpan){start, reader->at}, "%s", message);
    if (hint)
        rx_error_hint(reader->error, "%s", hint);
    return false;
}

bool rx_template_insert_plain(RxTemplate *reader, const char *special)
{
    uint32_t start = reader->at;
    for (int c; (c = rx_template_peek(reader)) >= 0 && (c == 0 || !strchr(special, c));)
        reader->at++;
    rx_output_insert(reader->output, rx_text_slice(reader->text, (RxSpan){start, reader->at}));
    return reader->at > start;
}

static bool insert_span(RxTemplate *reader, RxSpan span)
{
    if (reader->output->halves)
        rx_output_span(reader->output, reader->subject, span);
    else if (span.start < span.end)
        rx_output_insert(reader->output, rx_text_slice(reader->subject, span));
    return true;
}

bool rx_template_insert_group(RxTemplate *reader, uint32_t group)
{
    return !rx_template_is_set(reader, group) || insert_span(reader, reader->match->groups[group]);
}

bool rx_template_insert_context(RxTemplate *reader, int symbol)
{
    RxSpan match = reader->match->groups[0];
    RxSpan span = {0, (uint32_t)reader->subject.length};
    if (symbol == '&')
        span = match;
    else if (symbol == '`')
        span.end = match.start;
    else if (symbol == '\'')
        span.start = match.end;
    return insert_span(reader, span);
}

uint32_t rx_template_last_group(const RxTemplate *reader)
{
    uint32_t group = reader->match->group_count - 1;
    while (group > 0 && !rx_template_is_set(reader, group))
        group--;
    return group;
}

uint32_t rx_template_find_group(const RxTemplate *reader, RxGroupReference reference)
{
    if (reference.name.length == 0)
        return reference.number < rx_group_count(reader->pattern) ? reference.number : RX_UNSET;
    uint32_t group = RX_UNSET;
    for (uint32_t next = rx_group_named(reader->pattern, reference.name, 0); next != 0;) {
        group = next;
        if (rx_template_is_set(reader, group))
            break;
        next = rx_group_named(reader->pattern, reference.name, next);
    }
    return group;
}
