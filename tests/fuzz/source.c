/* A literal, read as each language and as a subject with escapes. */
#include "src/source/source.h"
#include "src/input/escapes.h"
#include "tests/fuzz/targets.h"

static void check_escapes(RxText input, bool bytes)
{
    Buffer escaped = {0};
    Buffer plain = {0};
    RxError error;
    if (!input_unescape(input, bytes, &plain, &error))
        fuzz_require_placed(&error, input);
    buffer_clear(&plain);
    input_escape(input, &escaped);
    REQUIRE(input_unescape(buffer_text(&escaped), bytes, &plain, &error));
    REQUIRE(rx_text_equal(buffer_text(&plain), input));
    buffer_free(&plain);
    buffer_free(&escaped);
}

void fuzz_source(RxText input)
{
    for (size_t i = 0; source_language_at(i); i++) {
        SourceLiteral literal = {0};
        RxError error;
        if (!source_read(source_language_at(i), input, &literal, &error))
            fuzz_require_placed(&error, input);
        source_literal_free(&literal);
    }
    SourceGuess guess;
    source_looks_pasted(input, &guess);
    check_escapes(input, input.length % 2);
}
