/* The functions whose types were fixed by release 0.1.0, over the wider ones of today. */
#include "engine/flavor/setup.h"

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
    const RxOption *option = rx_known_option_named(name);
    return option ? rx_option_at((size_t)(option - rx_known_option(0))) : NULL;
}
