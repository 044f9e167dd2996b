/* Code, read as each language, pasted and as a file; and a subject with escapes. */
#include "src/input/escapes.h"
#include "src/source/looks.h"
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

static void require_within(RxSpan span, size_t length)
{
    REQUIRE(span.start <= span.end && span.end <= length);
}

static void check_use(const SourceUse *use, RxText input)
{
    require_within(use->span, input.length);
    for (uint32_t at = 0; at < use->pattern.length; at++)
        require_within(use->origins[at], input.length);
    require_within(source_origin(use, (RxSpan){0, (uint32_t)use->pattern.length}), input.length);
    for (size_t i = 0; i < use->piece_count; i++) {
        require_within(use->pieces[i].span, input.length);
        require_within(use->pieces[i].gives, use->pattern.length);
    }
    REQUIRE(use->call_count > 0);
    for (size_t i = 0; i < use->call_count; i++)
        require_within(use->calls[i].span, input.length);
}

static void check_and_free(SourceUses *found, RxText input)
{
    for (size_t i = 0; i < found->uses.count; i++)
        check_use(&found->uses.items[i], input);
    for (size_t i = 0; i < found->skips.count; i++) {
        require_within(found->skips.items[i].span, input.length);
        require_within(found->skips.items[i].culprit, input.length);
    }
    for (size_t i = 0; i < found->comments.count; i++)
        require_within(found->comments.items[i], input.length);
    source_uses_free(found);
}

void fuzz_source(RxText input)
{
    for (size_t i = 0; source_language_at(i); i++) {
        SourceLanguage language = source_language_named(source_language_at(i));
        SourceUses found = {0};
        RxError error;
        if (!source_read_pasted(language, input, &found, &error))
            fuzz_require_placed(&error, input);
        check_and_free(&found, input);
        source_find_uses(language, input.length % 2 ? "a.ts" : NULL, input, &found);
        check_and_free(&found, input);
    }
    SourceGuess guess;
    source_looks_pasted(input, &guess);
    check_escapes(input, input.length % 2);
}
