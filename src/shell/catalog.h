/* All the commands: listing them, and finding one by name. */
#ifndef SHELL_CATALOG_H
#define SHELL_CATALOG_H

#include "src/command/command.h"

/* In the order of the help; NULL past the end. */
const Command *command_at(size_t index);
/* The heading that help lists it under. */
const char *command_heading(const Command *command);

/* By its exact name or alias, in any letter case and wherever it is available; or NULL. */
const Command *command_named(RxText name);
/* What `word` means in that place: at a prompt or in a script, a unique prefix will do. Returns
 * NULL and fills `error`, with a suggestion, when it means nothing there. */
const Command *command_find(RxText word, Place place, RxError *error);

/* Appends the name and the arguments that it has in that place. */
void command_usage(const Command *command, Place place, Buffer *out);

/* The name of the command that an unknown word is a slip for, or NULL. */
const char *command_meant_by(RxText word, Place place);

#endif
