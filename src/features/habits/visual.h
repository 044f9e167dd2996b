/* Editing a text in the user's own editor: $VISUAL, else $EDITOR, else vi. */
#ifndef HABITS_VISUAL_H
#define HABITS_VISUAL_H

#include "src/command/command.h"

#define VISUAL_CHOICES "pattern subject replacement"

/* A front end that has taken the terminal over must give it back first. */
Status visual_command(Call *call);

#endif
