/* The stages of a call, for the code that builds one from a line, from the program's arguments or
 * from a batch request. A stage that fails has reported why. */
#ifndef COMMAND_DISPATCH_H
#define COMMAND_DISPATCH_H

#include "src/command/command.h"

/* The caller sets `command`, and `answer` if JSON is wanted whatever the flags say. */
Call call_begin(Debugger *debugger, Console *console, Place place);

/* Puts the settings and defines among the flags into the debugger. */
Status call_configure(Call *call);
/* Makes sure of what the command needs, and runs its handler. */
Status call_run(Call *call);

/* Prints what is left, frees the call and returns `status`. */
Status call_end(Call *call, Status status);

/* Reports an error that is about the command, not about a place in pattern or subject. */
Status call_refuse(Call *call, const RxError *error);
/* Starts a line of the console's messages with the script and line, if one is being run. */
void call_locate(Call *call);
/* Gives the pages the width and the characters that the settings ask for. */
void call_fit_pages(Call *call);
/* A list of the page's lines. */
json_t *page_as_json(const Page *page);
/* Prints the JSON answer. */
void call_send_answer(Call *call);

#endif
