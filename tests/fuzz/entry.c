/* libFuzzer's way in. RXDBG_FUZZ_TARGET names the target. */
#include <stdlib.h>

#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void (*chosen_target(void))(RxText input)
{
    const char *wanted = getenv("RXDBG_FUZZ_TARGET");
#define CHOOSE(name)                          \
    if (wanted && strcmp(wanted, #name) == 0) \
        return fuzz_##name;
    FUZZ_TARGET_LIST(CHOOSE)
#undef CHOOSE
    fuzz_fail("RXDBG_FUZZ_TARGET names a target", __FILE__, __LINE__);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*target)(RxText input);
    if (!target)
        target = chosen_target();
    target((RxText){(const char *)data, size});
    return 0;
}
