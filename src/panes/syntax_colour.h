/* Syntax colouring, read from the tree. */
#ifndef PANES_SYNTAX_COLOUR_H
#define PANES_SYNTAX_COLOUR_H

#include "engine/tree/tree.h"
#include "src/panes/cache.h"

/* For a group, the role of its brackets; for a repeat, that of its quantifier. */
Role syntax_role(const RxNode *node);
void syntax_paint(Canvas *canvas, Debugger *debugger);
void syntax_light_group(Canvas *canvas, const RxNode *group);
/* If `offset` is on a group's bracket, lights both of its brackets. */
bool syntax_paint_brackets(Canvas *canvas, const RxTree *tree, size_t offset);
/* The SHOW_ bits for a pattern or subject that is read under these options. */
unsigned syntax_show_flags(const Debugger *debugger);
/* Whether the engine can stand between the halves of a character. */
bool syntax_has_halves(const Debugger *debugger);
/* The pattern must compile. */
OptionSpread syntax_options(Debugger *debugger);

#endif
