/* The flags of the commands that check growth. Each reports a bad value, and returns the status. */
#ifndef COMMAND_ALLOWANCE_H
#define COMMAND_ALLOWANCE_H

#include "engine/growth/growth.h"
#include "src/command/command.h"

/* --budget; that of `check` unless it is given. */
Status call_read_budget(Call *call, uint64_t *budget_ms);
/* --allow; linear unless it is given. */
Status call_read_allowed(Call *call, RxGrowth *allowed);

#endif
