#include "src/command/allowance.h"

#include "src/input/words.h"
#include "src/repair/checkup.h"

Status call_read_budget(Call *call, uint64_t *budget_ms)
{
    *budget_ms = call_number(call, FLAG_BUDGET, CHECKUP_DEFAULT_MS);
    return *budget_ms > 0 ? STATUS_OK : call_fail(call, "the budget must be at least 1 ms");
}

Status call_read_allowed(Call *call, RxGrowth *allowed)
{
    const char *name = call_string(call, FLAG_ALLOW);
    *allowed = rx_growth_of_degree(1);
    if (!name || rx_growth_named(name, allowed))
        return STATUS_OK;
    return call_fail(call,
                     "--allow takes linear, quadratic, cubic, quartic, a degree, polynomial or "
                     "exponential, not \"%.*s\"",
                     BRIEFLY(rx_text(name)));
}
