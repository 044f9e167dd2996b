/* The handlers of the commands that run the whole match. */
#ifndef COMMANDS_MATCHING_H
#define COMMANDS_MATCHING_H

#include "src/commands/command.h"

/* Each serves for text and for JSON. */
Status matching_match(Call *call);
Status matching_trace(Call *call);
Status matching_profile(Call *call);

/* Prints the subject with --replace applied, or sets the answer's `result`. */
Status matching_replace(Call *call);

/* Reports a search's outcome where it is an error, and in JSON also where it is not. */
Status matching_outcome(Call *call, RxStatus status, const RxError *error, RxText mark);

#endif
