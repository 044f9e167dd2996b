/* Runs the fuzzers' seeds, which include every input that ever found a fault. */
#include <criterion/criterion.h>

#include "src/input/digits.h"
#include "tests/fuzz/targets.h"
#include "tests/support/scratch.h"

TestSuite(replay, .timeout = 120);

/* Undoes %HH. */
static void decode(RxText line, Buffer *input)
{
    for (size_t at = 0; at < line.length;) {
        uint32_t byte = (uint8_t)line.data[at++];
        if (byte == '%')
            REQUIRE(input_digits(line, &at, 16, 2, &byte) == 2);
        buffer_add_byte(input, (char)byte);
    }
}

static size_t replay(const char *path, void (*target)(RxText input))
{
    size_t count = 0;
    for (RxText seeds = scratch_read(project_path(path)); seeds.length > 0;) {
        RxText line = fuzz_take_field(&seeds, '\n');
        if (line.length == 0 || line.data[0] == '#')
            continue;
        Buffer input = {0};
        decode(line, &input);
        RxText exact = fuzz_copy(buffer_text(&input));
        target(exact);
        fuzz_free(exact);
        buffer_free(&input);
        count++;
    }
    return count;
}

#define REPLAY(name)                                                          \
    Test(replay, name)                                                        \
    {                                                                         \
        cr_assert(replay("tests/fuzz/seeds/" #name ".txt", fuzz_##name) > 0); \
    }
FUZZ_TARGET_LIST(REPLAY)
