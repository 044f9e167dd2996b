#include "engine/base/error.h"

#include <stdarg.h>
#include <stdio.h>

RxStatus rx_error_set(RxError *error, RxStatus status, RxSpan span, const char *format, ...)
{
    if (!error)
        return status;
    error->status = status;
    error->span = span;
    error->hint[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return status;
}

void rx_error_hint(RxError *error, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->hint, sizeof error->hint, format, arguments);
    va_end(arguments);
}

RxStatus rx_error_no_memory(RxError *error)
{
    return rx_error_set(error, RX_NO_MEMORY, (RxSpan){0}, "there is not enough memory");
}
