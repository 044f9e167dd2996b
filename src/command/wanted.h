/* What the user wants of the pattern, as flags say it. */
#ifndef COMMAND_WANTED_H
#define COMMAND_WANTED_H

#include "src/command/command.h"

#define MOST_EXAMPLES 10000

/* For the row of a command that takes examples. In a batch request it takes `examples` too. */
#define EXAMPLE_FLAGS FLAG_EXPECT, FLAG_ACCEPT, FLAG_REJECT, FLAG_ACCEPT_FILE, FLAG_REJECT_FILE

bool wanted_is_stated(const Call *call);
/* Gives --expect to the current subject, and adds the other examples as subjects, in their order.
 * The front ends call it before the handler, which finds them in the debugger. */
Status wanted_take(Call *call);
/* Adds one as debugger_add_example does, within the limit. */
bool wanted_add(Debugger *debugger, const Example *example, RxError *error);

#endif
