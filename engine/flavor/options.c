#include <string.h>

#include "engine/flavor/setup.h"

static const RxOption options[RX_KNOWN_OPTION_COUNT] = {
#define OPTION(constant, name, letters, meaning) {RX_##constant, name, letters, meaning},
    RX_OPTION_LIST(OPTION)
#undef OPTION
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
