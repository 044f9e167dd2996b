/* The `set` command. */
#ifndef EDITING_SETTING_H
#define EDITING_SETTING_H

#include "src/command/command.h"

Status setting_command(Call *call);
void setting_complete(Completion *completion);

/* Reads the letters after /PATTERN/, which replace the options that have letters. */
bool setting_read_letters(RxText letters, Settings *settings, RxError *error);

#endif
