#include <stdio.h>

#include "src/base/memory.h"
#include "tests/fuzz/targets.h"

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

RxText fuzz_take_field(RxText *input, char separator)
{
    const char *end = memchr(input->data, separator, input->length);
    RxText field = {input->data, end ? (size_t)(end - input->data) : input->length};
    size_t taken = field.length + (end != NULL);
    *input = (RxText){input->data + taken, input->length - taken};
    return field;
}

/* The spare byte goes in front, so that even an empty copy ends where its block does. */
RxText fuzz_copy(RxText text)
{
    char *block = memory_alloc(text.length + 1, 1);
    return (RxText){memcpy(block + 1, text.data, text.length), text.length};
}

void fuzz_free(RxText copy)
{
    free((char *)copy.data - 1);
}

void fuzz_require_placed(const RxError *error, RxText text)
{
    REQUIRE(error->message[0] != '\0');
    REQUIRE(error->span.start <= error->span.end && error->span.end <= text.length);
}

void fuzz_require_harmless(Page *page)
{
    Buffer shown = {0};
    page_render(page, false, &shown);
    RxText text = buffer_text(&shown);
    REQUIRE(rx_utf8_valid_length(text) == text.length);
    for (uint32_t at = 0; at < text.length;) {
        uint32_t code = rx_utf8_next(text, &at);
        REQUIRE(code == '\n' || (code >= ' ' && code < 0x7F) || code >= 0xA0);
    }
    buffer_free(&shown);
    page_clear(page);
}
