/* The wording that the parser's errors share. */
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
    rx_error_set(p->error, RX_BAD_PATTERN, span, "%s", message);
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
    return rx_has_trait(p, trait) || rx_fail_lacking(p, span, what, rx_flavors_with_trait(trait));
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
