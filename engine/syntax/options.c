#include <string.h>

#include "engine/rxdbg.h"

static const RxOptionInfo options[RX_OPTION_COUNT] = {
#define OPTION(constant, name, letters, meaning) {RX_##constant, name, letters, meaning},
    RX_OPTION_LIST(OPTION)
#undef OPTION
};

const RxOptionInfo *rx_option_at(size_t index)
{
    return index < RX_OPTION_COUNT ? &options[index] : NULL;
}

const RxOptionInfo *rx_option_named(const char *name)
{
    for (size_t i = 0; i < RX_OPTION_COUNT; i++)
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
    return NULL;
}
