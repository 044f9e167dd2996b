#include <string.h>

#include "engine/flavor/setup.h"

static const RxOption options[RX_KNOWN_OPTION_COUNT] = {
#define OPTION(constant, name, letters, meaning) {RX_##constant, name, letters, meaning},
    RX_OPTION_LIST(OPTION)
#undef OPTION
        {RX_UNICODE, "unicode", "u",
         "an emoji is one character, \\p{...} works, and escapes are strict"},
    {RX_UNICODE_SETS, "unicode_sets", "v",
     "as unicode, and classes nest, subtract and hold strings"},
    {RX_ASCII, "ascii", "a", "\\w, \\d, \\s, \\b and ignoring case know only ASCII"},
    {RX_UNICODE_CASE, "unicode_case", "u", "ignoring case also pairs letters beyond ASCII"},
    {RX_UNIX_LINES, "unix_lines", "d", "only LF ends a line"},
    {RX_LITERAL, "literal", "", "the whole pattern is plain text"},
    {RX_BYTES, "bytes", "", "pattern and subject are bytes, not text"},
};

const RxOption *rx_known_option(size_t index)
{
    return index < RX_KNOWN_OPTION_COUNT ? &options[index] : NULL;
}

const RxOption *rx_known_option_named(const char *name)
{
    for (size_t i = 0; i < RX_KNOWN_OPTION_COUNT; i++)
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
    return NULL;
}
