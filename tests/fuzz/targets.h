/* The fuzz targets. Each takes any bytes, and aborts when it finds a fault. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/page/page.h"

/* Each has a function fuzz_NAME, and its inputs in seeds/NAME.txt. */
#define FUZZ_TARGET_LIST(X) \
    X(pattern)              \
    X(template) X(source) X(expression) X(script) X(lesson) X(batch) X(file) X(why) X(check)

#define FUZZ_DECLARE(name) void fuzz_##name(RxText input);
FUZZ_TARGET_LIST(FUZZ_DECLARE)
#undef FUZZ_DECLARE

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* Takes the text before the first `separator`, or all that is left. */
RxText fuzz_take_field(RxText *input, char separator);
/* A copy with nothing readable after it, so that ASan sees an overrun. Release it with fuzz_free.
 */
RxText fuzz_copy(RxText text);
void fuzz_free(RxText copy);

/* The error has a message, and its span is within `text`. */
void fuzz_require_placed(const RxError *error, RxText text);
/* The page is valid UTF-8 with no control characters. Empties it. */
void fuzz_require_harmless(Page *page);

/* Reads letters that choose a flavor, options and so on; pattern.c lists them. */
void fuzz_read_settings(RxText letters, RxSetup *setup, RxSearch *search);

#endif
