#include "src/command/command.h"
#include "src/features/compare/json.h"
#include "src/features/compare/report.h"

/* Flavors that differ are a result, not a failure. */
static Status compare(Call *call)
{
    Comparison *comparison = comparison_new(call->debugger, call_question(call));
    const Outcome *own = &comparison->camps[0].outcome;
    Status status = comparison_is_complete(comparison) ? STATUS_OK : STATUS_LIMIT;
    if (comparison->camp_count == 1 && own->status == RX_BAD_PATTERN)
        status = call_fail_with(call, &own->error);
    else if (call->answer)
        comparison_to_json(call->answer, comparison);
    else
        view_comparison(call->out, comparison);
    comparison_free(comparison);
    return status;
}

const Command compare_commands[] = {
    {.name = "compare",
     .summary = "run the match in every flavor, and explain each difference",
     .help = "Flavors with the same result are listed together, the current flavor first. For each "
             "of the others, compare names the rule that makes it differ, and shows the first step "
             "at which it does something else. With --replace it compares the new text too.",
     .places = IN_ALL,
     .needs = NEEDS_SOURCE,
     .flags = FLAGS(FLAG_REPLACE),
     .text = compare,
     .json = compare},
    {0},
};
