/* The handlers of the commands that run the whole match. */
#ifndef STEPPING_MATCHING_H
#define STEPPING_MATCHING_H

#include "src/command/command.h"

/* Each serves for text and for JSON. */
Status matching_match(Call *call);
Status matching_trace(Call *call);
Status matching_profile(Call *call);

/* Unless the search has failed so far, shows what the replacement or the split gives, if the
 * question has one. */
Status matching_show_result(Call *call, Status so_far);

#endif
