/* The handlers of the commands that run the whole match. */
#ifndef STEPPING_MATCHING_H
#define STEPPING_MATCHING_H

#include "src/command/command.h"

/* Each serves for text and for JSON. */
Status matching_match(Call *call);
Status matching_trace(Call *call);
Status matching_profile(Call *call);

/* Prints the subject with --replace applied, or sets the answer's `result`. */
Status matching_replace(Call *call);

#endif
