/* SETTINGS tab TEMPLATE, applied to a match with every kind of group. */
#include <stdlib.h>

#include "engine/flavor/setup.h"
#include "tests/fuzz/targets.h"

void fuzz_template(RxText input)
{
    RxSetup setup;
    RxSearch search;
    fuzz_read_settings(fuzz_take_field(&input, '\t'), &setup, &search);
    RxError error;
    RxText source = rx_text("(?<word>[a-zßé]+)(?<unset>!)?()(*MARK:mark)");
    RxPattern *pattern = rx_compile_with(source, &setup, &error);
    if (!pattern) /* the flavor has no names or no marks */
        pattern = rx_compile_with(rx_text("([a-z]+)(!)?()"), &setup, &error);
    if (!pattern)
        return;

    char *result = NULL;
    size_t length = 0;
    RxStatus status =
        rx_replace(pattern, rx_text("one, straße é"), &search, input, &result, &length, &error);
    if (status == RX_OK || status == RX_NO_MATCH) {
        REQUIRE(result[length] == '\0');
        free(result);
    } else if (status == RX_BAD_TEMPLATE) {
        fuzz_require_placed(&error, input);
    }
    rx_pattern_free(pattern);
}
