#include "src/debugger/settings.h"

#include <string.h>

Settings settings_default(void)
{
    return (Settings){
        .flavor = rx_flavor_at(0),
        .options = RX_UTF,
        .fast_forward = true,
        .max_steps = RX_DEFAULT_MAX_STEPS,
        .max_memory = RX_DEFAULT_MAX_MEMORY,
    };
}

RxOptionSet settings_options(const Settings *settings)
{
    bool has_utf = rx_flavor_option_set(settings->flavor) & RX_UTF;
    return has_utf ? settings->options : settings->options & ~(RxOptionSet)RX_UTF;
}

bool settings_match_alike(const Settings *a, const Settings *b)
{
    return a->flavor == b->flavor && a->options == b->options && a->newline == b->newline &&
           a->bsr == b->bsr && strcmp(a->locale, b->locale) == 0 && a->optimize == b->optimize &&
           a->offset == b->offset && a->all == b->all && a->split == b->split &&
           a->fast_forward == b->fast_forward && a->max_steps == b->max_steps &&
           a->max_memory == b->max_memory;
}

void settings_copy_display(Settings *to, const Settings *from)
{
    to->detail = from->detail;
    to->color = from->color;
    to->ascii = from->ascii;
    to->width = from->width;
}
