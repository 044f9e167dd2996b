#include "ui/tui/tui.h"

#include <stdio.h>

bool tui_run(struct Debugger *debugger, struct Console *caller)
{
    (void)debugger, (void)caller;
    fputs("rxdbg: the full-screen debugger is not built yet\n", stderr);
    return false;
}
