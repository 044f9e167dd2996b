/* What was read from source code, as a line of text. */
#ifndef TESTS_SRC_SOURCE_READING_H
#define TESTS_SRC_SOURCE_READING_H

#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "src/source/uses.h"

/* " name" for each option but utf. */
static inline void add_options(RxOptionSet options, Buffer *out)
{
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (options & option->bit & ~(RxOptionSet)RX_UTF)
            buffer_printf(out, " %s", option->name);
    }
}

#endif
