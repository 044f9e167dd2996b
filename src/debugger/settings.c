#include "src/debugger/settings.h"

#include <string.h>

#include "src/examples/question.h"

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
    return question_options(settings->flavor, settings->options);
}

bool settings_want_bytes(const Settings *settings)
{
    return !((settings->options | settings_options(settings)) & RX_UTF);
}

void settings_switch(Settings *settings, RxOptionSet options, bool on)
{
    RxOptionSet opposite = (options & RX_UTF ? RX_BYTES : 0) | (options & RX_BYTES ? RX_UTF : 0);
    settings->options &= ~(on ? opposite : options);
    settings->options |= on ? options : opposite;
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
