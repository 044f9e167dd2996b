/* Setting and removing breakpoints and watches. */
#ifndef DEBUGGER_BREAKPOINTS_H
#define DEBUGGER_BREAKPOINTS_H

#include "src/debugger/debugger.h"

/* The word for it after `break`; NULL from BREAK_ANYWHERE on. */
const char *break_kind_name(BreakKind kind);

/* Copies the strings of `wanted` and gives it the next id. */
const Breakpoint *breakpoint_add(Debugger *debugger, Breakpoint wanted);
/* False if there is none with that id. */
bool breakpoint_delete(Debugger *debugger, uint32_t id);
void breakpoint_delete_all(Debugger *debugger);

/* Deletes the breakpoint of that kind there, or else adds one; returns whether there is one now.
 * Any offset in a pattern item stands for the whole item. */
bool breakpoint_toggle(Debugger *debugger, BreakKind kind, uint32_t at);

/* The item that a pattern breakpoint at `offset` stops on: an atom with its quantifier, or a
 * group's bracket. Empty where no step happens, as in a comment. */
RxSpan breakpoint_item(const Debugger *debugger, uint32_t offset);

#endif
