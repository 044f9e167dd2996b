/* Everything but its text that decides what a pattern means. */
#ifndef RX_FLAVOR_SETUP_H
#define RX_FLAVOR_SETUP_H

#include "engine/rxdbg.h"

/* Zeroed, it asks for the defaults. Outside the library it is opaque, so it may grow. */
struct RxSetup {
    const RxFlavor *flavor; /* NULL for the default */
    RxOptionSet options;
    RxNewline newline;
    RxBsr bsr;
    const RxCharTables *tables; /* NULL for ASCII */
    const RxDefine *defines;
    size_t define_count;
    bool optimize; /* steps and bytecode show the real engine's shortcuts */
};

enum {
    RX_KNOWN_OPTION_COUNT = RX_OPTION_COUNT
};

typedef struct {
    RxOptionSet bit;
    const char *name, *letters, *meaning;
} RxOption;

/* Every option, where rx_option_at has only those that fit RxOptions. Each returns NULL past the
 * end, or for an unknown name. */
const RxOption *rx_known_option(size_t index);
const RxOption *rx_known_option_named(const char *name);

#endif
