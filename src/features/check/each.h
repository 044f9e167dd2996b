/* check --each: the growth of every pattern in a file. */
#ifndef CHECK_EACH_H
#define CHECK_EACH_H

#include "engine/growth/growth.h"
#include "src/command/command.h"

Status check_each(Call *call, RxGrowth allowed, uint64_t budget_ms);

#endif
