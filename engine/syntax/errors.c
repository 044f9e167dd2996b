/* The wording that the parser's errors share, and its notes. */
#include <stdarg.h>
#include <stdio.h>

#include "engine/syntax/parser.h"

bool rx_fail(RxParser *p, RxSpan span, const char *format, ...)
{
    char message[sizeof p->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    rx_error_set(p->error, RX_BAD_PATTERN, rx_whole_characters(p, span), "%s", message);
    return false;
}

bool rx_hint(RxParser *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(p->error->hint, sizeof p->error->hint, format, arguments);
    va_end(arguments);
    return false;
}

bool rx_fail_memory(RxParser *p)
{
    rx_error_no_memory(p->error);
    return false;
}

bool rx_fail_lacking(RxParser *p, RxSpan span, const char *what, RxFlavorList others)
{
    return rx_fail(p, span, "the %s flavor does not have %s; %s %s", p->flavor->name, what,
                   others.text, others.count == 1 ? "does" : "do");
}

bool rx_require(RxParser *p, RxTrait trait, RxSpan span, const char *what)
{
    if (rx_has_trait(p, trait))
        return true;
    rx_fail_lacking(p, span, what, rx_flavors_with_trait(trait));
    const char *advice = rx_advice_on_trait(p, trait);
    return advice ? rx_hint(p, "%s", advice) : false;
}

bool rx_expect(RxParser *p, char closer, uint32_t start)
{
    if (rx_accept(p, closer))
        return true;
    RxSpan so_far = rx_since(p, start);
    if (rx_peek(p) == RX_END)
        return rx_fail(p, so_far, "%s is missing its closing %c", RX_SHOW(p, so_far), closer);
    RxSpan found = rx_through_next(p, p->at);
    return rx_fail(p, found, "%s must be followed by %c, not by \"%s\"", RX_SHOW(p, so_far), closer,
                   RX_SHOW(p, found));
}

bool rx_note(RxParser *p, RxSpan span, RxNoteOccasion occasion, const char *format, ...)
{
    RxTree *tree = p->tree;
    if (tree->note_count == RX_MAX_NOTES)
        return true;
    char text[sizeof p->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (uint32_t i = 0; i < tree->note_count; i++)
        if (strcmp(tree->notes[i].text, text) == 0)
            return true;
    const char *kept = rx_arena_copy(&tree->arena, text, strlen(text) + 1, 1);
    if (!kept)
        return rx_fail_memory(p);
    span = p->expansion ? p->expansion->span : rx_whole_characters(p, span);
    tree->notes[tree->note_count++] = (RxPatternNote){span, kept, occasion};
    return true;
}

static bool is_between_halves(const RxParser *p, uint32_t at)
{
    return rx_option_on(p, RX_CODE_UNITS) && (size_t)at + 2 <= p->text.length &&
           rx_is_between_halves(p->text, at);
}

RxSpan rx_whole_characters(const RxParser *p, RxSpan span)
{
    return (RxSpan){span.start - (is_between_halves(p, span.start) ? 2 : 0),
                    span.end + (is_between_halves(p, span.end) ? 2 : 0)};
}

RxExcerpt rx_excerpt(RxText text)
{
    RxExcerpt excerpt;
    size_t room = sizeof excerpt.text - sizeof "...";
    size_t length = RX_MIN(text.length, room);
    while (length > 0 && length < text.length &&
           rx_utf8_is_continuation((uint8_t)text.data[length]))
        length--;
    length = strnlen(text.data, length);
    snprintf(excerpt.text, sizeof excerpt.text, "%.*s%s", (int)length, text.data,
             length < text.length ? "..." : "");
    return excerpt;
}
