#include "src/base/memory.h"
#include "src/command/command.h"
#include "src/features/compare/json.h"
#include "src/features/compare/report.h"
#include "src/input/words.h"

/* PCRE's versions and Perl, which come first. Among them, they alone are compared unless more are
 * asked for, since scripts depend on whether they agree. */
#define PERL_FAMILY 5

static Status choose_one(Call *call, RxText word, bool chosen[RX_FLAVOR_COUNT])
{
    char *name = memory_copy_text(word);
    FlagValue value = {0};
    RxError error;
    bool all = word_is(word, "all");
    bool known = all || flag_read(&flag_table[FLAG_FLAVOR], rx_text(name), &value, &error);
    free(name);
    if (!known)
        return call_fail(call, "there is no flavor \"%.*s\"; --with takes all, or some of %s",
                         BRIEFLY(word), rx_flavors_with_options(0).text);
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] |= all || i == value.number;
    return STATUS_OK;
}

static Status choose_flavors(Call *call, bool chosen[RX_FLAVOR_COUNT])
{
    bool in_family = false;
    for (size_t i = 0; i < PERL_FAMILY; i++)
        in_family |= rx_flavor_at(i) == call->debugger->settings.flavor;
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] = !call_has(call, FLAG_WITH) && (i < PERL_FAMILY || !in_family);
    Status status = STATUS_OK;
    for (size_t i = 0; i < call->uses.count; i++) {
        const FlagUse *use = &call->uses.items[i];
        for (const char *at = use->value.text.data; use->id == FLAG_WITH && status == STATUS_OK;) {
            size_t length = strcspn(at, ",");
            status = choose_one(call, text_trim((RxText){at, length}), chosen);
            if (!at[length])
                break;
            at += length + 1;
        }
    }
    return status;
}

static void mention_the_rest(Call *call, const bool chosen[RX_FLAVOR_COUNT])
{
    bool rest[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        rest[i] = !chosen[i];
    RxFlavorList list = rx_flavors_listed(rest);
    if (list.count == 0 || call_has(call, FLAG_WITH) || call->answer)
        return;
    page_gap(call->out);
    page_paragraph(call->out, ROLE_DIM, "--with all also compares %s.", list.text);
}

/* Flavors that differ are a result, not a failure. */
static Status compare(Call *call)
{
    bool chosen[RX_FLAVOR_COUNT];
    if (choose_flavors(call, chosen) != STATUS_OK)
        return STATUS_ERROR;
    Comparison *comparison =
        comparison_new(call->debugger, debugger_question(call->debugger), chosen);
    const Outcome *own = &comparison->camps[0].outcome;
    Status status = comparison_is_complete(comparison) ? STATUS_OK : STATUS_LIMIT;
    if (comparison->camp_count == 1 && own->status == RX_BAD_PATTERN)
        status = call_fail_with(call, &own->error);
    else if (call->answer)
        comparison_to_json(call->answer, comparison);
    else
        view_comparison(call->out, comparison);
    if (status != STATUS_ERROR)
        mention_the_rest(call, chosen);
    comparison_free(comparison);
    return status;
}

const Command compare_commands[] = {
    {.name = "compare",
     .summary = "run the match in several flavors, and explain each difference",
     .help = "The current flavor is compared with those that --with names. Without it, PCRE's "
             "versions and Perl are compared with each other, and javascript, python and java with "
             "all. Flavors with the same result are listed together. For each that differs, "
             "compare names the rule, and shows what it reads in the pattern and the first step at "
             "which it does something else. With --replace or --split it compares that result too.",
     .places = IN_ALL,
     .needs = NEEDS_SOURCE,
     .flags = FLAGS(FLAG_REPLACE, FLAG_WITH),
     .text = compare,
     .json = compare},
    {0},
};
