/* What the tests of `scan` share. */
#ifndef TESTS_SCAN_SCANNING_H
#define TESTS_SCAN_SCANNING_H

#include "engine/base/text.h"
#include "src/debugger/findings.h"
#include "tests/support/session.h"
#include "tests/support/workloads.h"

#define EXPONENTIAL "re.search(r'^(a+)+$', s)"
#define QUADRATIC "re.match(r'\\d+\\d*x', s)"
#define SLIDING "re.search(r'\\s+$', s)"

/* Starts a script in which `py FILE LINE...` writes a file of Python, and `places` prints each
 * pattern's FILE:LINE. */
#define FILES                                                                               \
    REPEAT "py() { mkdir -p \"$(dirname \"$1\")\"; printf '%s\\n' \"${@:2}\" >\"$1\"; }\n"  \
           "places() { rxdbg scan --allow linear \"$@\" | grep -oE '^[^ ][^:]*:[0-9]+' |\n" \
           "    paste -sd ' '; }\n"                                                         \
           "bad=\"re.search(r'^(a+)+$', s)\"\n"

static inline void write_file(const char *name, const char *text)
{
    scratch_write(name, rx_text(text));
}

/* The script prints this JSON. The caller frees it. */
static inline json_t *json_from(const char *script)
{
    ShellResult result = SHELL(script);
    json_t *value = json_loads(result.out, 0, NULL);
    cr_assert(value, "%s%s", result.out, result.err);
    return value;
}

#endif
