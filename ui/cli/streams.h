/* Standard output and standard error as a console's outlets. */
#ifndef UI_CLI_STREAMS_H
#define UI_CLI_STREAMS_H

#include "src/command/command.h"

/* Also chooses the locale, and ASCII drawing on a terminal that cannot show UTF-8. */
void streams_attach(Console *console, Debugger *debugger);
/* Asks for the terminal's width again. */
void streams_measure(Console *console);
/* The exit status: an error, with a message, if results were lost. A closed pipe is no error. */
Status streams_finish(const Console *console, Status status);

#endif
