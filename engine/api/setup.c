/* The settings of a pattern, for programs that cannot see how large they are. */
#include "engine/flavor/setup.h"

#include <stdlib.h>

static RxSetup setup_of(const RxConfig *config)
{
    if (!config)
        return (RxSetup){0};
    return (RxSetup){config->flavor,       config->options,  config->newline,
                     config->bsr,          config->tables,   config->defines,
                     config->define_count, config->optimize, .shared_sets = NULL};
}

RxSetup *rx_setup_new(const RxConfig *config)
{
    RxSetup *setup = malloc(sizeof *setup);
    if (setup)
        *setup = setup_of(config);
    return setup;
}

void rx_setup_free(RxSetup *setup)
{
    free(setup);
}

bool rx_setup_choose_flavor(RxSetup *setup, const char *name)
{
    const RxFlavor *flavor = rx_flavor_named(name);
    if (flavor)
        setup->flavor = flavor;
    return flavor != NULL;
}

bool rx_setup_switch_option(RxSetup *setup, const char *name, bool on)
{
    const RxOption *option = rx_known_option_named(name);
    if (option)
        setup->options = on ? setup->options | option->bit : setup->options & ~option->bit;
    return option != NULL;
}

RxPattern *rx_compile(RxText source, const RxConfig *config, RxError *error)
{
    RxSetup setup = setup_of(config);
    return rx_compile_with(source, &setup, error);
}
