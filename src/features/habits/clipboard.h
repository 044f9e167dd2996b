/* Copying through the terminal, by its control sequence OSC 52, which also works over ssh. */
#ifndef HABITS_CLIPBOARD_H
#define HABITS_CLIPBOARD_H

#include "src/command/command.h"

#define CLIPBOARD_CHOICES "pattern literal match subject result"

Status clipboard_command(Call *call);

#endif
