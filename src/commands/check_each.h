/* check --each: the growth of every pattern in a file. */
#ifndef COMMANDS_CHECK_EACH_H
#define COMMANDS_CHECK_EACH_H

#include "engine/analysis/growth.h"
#include "src/commands/command.h"

Status check_each(Call *call, RxGrowth allowed, uint64_t budget_ms);

#endif
