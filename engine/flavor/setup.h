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
    /* NULL, or where one thread's patterns of one flavor keep sets such as \w, each of which can
     * take a millisecond to make. It must outlive them. */
    struct RxSetStore *shared_sets;
};

/* As rx_compile_with, but the bytecode waits until a matcher or a trace needs it. Before
 * rx_instruction_at, call rx_make_bytecode, which is false when memory runs out. */
RxPattern *rx_compile_lazily(RxText source, const RxSetup *setup, RxError *error);
bool rx_make_bytecode(const RxPattern *pattern);
/* Frees large bytecode that no matcher or trace is using, until it is needed again, and returns
 * whether there was any. No other thread may have the pattern. */
bool rx_drop_bytecode(const RxPattern *pattern);

/* The options that came after RxOptions was fixed. An option's bit is its index. */
#define RX_LATER_OPTION(index) (UINT64_C(1) << (RX_OPTION_COUNT + (index)))
#define RX_UNICODE RX_LATER_OPTION(0)
#define RX_UNICODE_SETS RX_LATER_OPTION(1)
#define RX_ASCII RX_LATER_OPTION(2)
#define RX_UNICODE_CASE RX_LATER_OPTION(3)
#define RX_UNIX_LINES RX_LATER_OPTION(4)
#define RX_LITERAL RX_LATER_OPTION(5)
#define RX_BYTES RX_LATER_OPTION(6)

/* No option, but it stands among them, beside RX_UTF, where a character is a UTF-16 code unit. */
#define RX_CODE_UNITS (UINT64_C(1) << 63)

/* The setup's options with all that its flavor implies, such as RX_UTF. */
RxOptionSet rx_setup_options(const RxSetup *setup);

enum {
    RX_KNOWN_OPTION_COUNT = RX_OPTION_COUNT + 7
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
