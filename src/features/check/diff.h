/* `diff`: a person's own fix, checked as those of `check` are. */
#ifndef CHECK_DIFF_H
#define CHECK_DIFF_H

#include "src/command/command.h"

Status check_diff(Call *call, uint64_t budget_ms);

#endif
