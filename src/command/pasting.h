/* A pattern that comes in source code. */
#ifndef COMMAND_PASTING_H
#define COMMAND_PASTING_H

#include "src/command/command.h"
#include "src/source/uses.h"

/* Makes it the debugger's question. What the call's own flags say about flavor, bytes and
 * replacement comes first. */
void pasting_apply(const Call *call, Debugger *debugger, const SourceUse *use,
                   const SourceCall *how);
/* The same for the call's debugger, in place of any earlier code, and says what was read. */
void pasting_adopt(Call *call, const SourceUse *use, const SourceCall *how);

/* Each sets the pattern: from code in that language; as --from-source says; and from FILE:LINE. */
Status pasting_take_code(Call *call, SourceLanguage language, RxText text);
Status pasting_take_pattern(Call *call, RxText pattern);
Status pasting_take_place(Call *call, const char *place);

/* Runs the call, and gives hints on a pattern that was taken as it is. */
Status pasting_run(Call *call);
/* Says so if the pattern looks like a literal from source code. */
void pasting_hint(Call *call);

#endif
