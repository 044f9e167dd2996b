/* Holds the tables of docs/syntax.md to what the flavors do. */
#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/examples/outcome.h"
#include "tests/support/scratch.h"
#include "tests/support/shell.h"

TestSuite(syntax_table, .timeout = 60, .fini = scratch_remove);

typedef struct {
    const char *written, *pattern, *subject;
} Probe;

static const Probe probes[] = {
#include "tests/src/narrate/syntax_probes.def"
};

static bool works(const Probe *probe, const char *flavor, RxOptionSet options)
{
    Question question = {rx_text(probe->pattern),
                         .setup = {rx_flavor_named(flavor), .options = options | RX_UTF}};
    Outcome outcome = outcome_find(&question, rx_text(probe->subject));
    bool whole =
        outcome.status == RX_OK && outcome_text(&outcome, 0, 0).length == strlen(probe->subject);
    outcome_free(&outcome);
    return whole;
}

static const char *tick(const Probe *probe, const char *flavor)
{
    return works(probe, flavor, 0) ? " ✓" : "";
}

static const char *pcre_versions(const Probe *probe)
{
    static const char *const flavors[] = {"pcre-classic", "pcre1", "pcre2-10.42", "pcre2"};
    static const char *const cells[16] = {
        [0] = "", [3] = " 3, 8", [8] = " 10.47", [12] = " 10.42+", [14] = " 8+", [15] = " ✓"};
    size_t set = 0;
    for (size_t i = 0; i < RX_COUNT_OF(flavors); i++)
        set |= (size_t)works(probe, flavors[i], 0) << i;
    return cells[set] ? cells[set] : " (no mark says this)";
}

static const char *javascript_flags(const Probe *probe)
{
    bool with_u = works(probe, "javascript", RX_UNICODE);
    if (works(probe, "javascript", 0))
        return with_u ? " ✓" : " not u";
    return with_u ? " u" : works(probe, "javascript", RX_UNICODE_SETS) ? " v" : "";
}

static void check_row(RxText row, const Probe *probe)
{
    Buffer start = {0}, end = {0};
    buffer_printf(&start, "| %s |", probe->written);
    buffer_printf(&end, "|%s |%s |%s |%s |%s |", pcre_versions(probe), tick(probe, "perl"),
                  javascript_flags(probe), tick(probe, "python"), tick(probe, "java"));
    cr_assert(strncmp(row.data, start.data, start.length) == 0, "the probe for %s is out of step",
              probe->written);
    cr_expect(row.length > end.length &&
                  memcmp(row.data + row.length - end.length, end.data, end.length) == 0,
              "the row %s should end with %s", probe->written, end.data);
    buffer_free(&start);
    buffer_free(&end);
}

Test(syntax_table, every_mark_is_what_the_flavor_does)
{
    const char *rule = "|---|---|:-:|";
    size_t checked = 0;
    bool in_table = false;
    for (const char *at = scratch_read(project_path("docs/syntax.md")).data; *at;) {
        RxText line = {at, strcspn(at, "\n")};
        in_table &= *at == '|';
        if (in_table) {
            cr_assert_lt(checked, RX_COUNT_OF(probes), "a row has no probe");
            check_row(line, &probes[checked++]);
        }
        in_table |= strncmp(at, rule, strlen(rule)) == 0;
        at += line.length + (at[line.length] == '\n');
    }
    cr_expect_eq(checked, RX_COUNT_OF(probes));
}
