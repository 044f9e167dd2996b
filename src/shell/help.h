/* Help, made from the tables of commands and flags. */
#ifndef SHELL_HELP_H
#define SHELL_HELP_H

#include "src/command/command.h"

/* `place` is IN_SHELL or IN_PROMPT. */
void help_overview(Page *page, Place place);
void help_command(Page *page, const Command *command, Place place);

/* The `help` command. Its JSON lists every command, flag, option and flavor. */
Status help_text(Call *call);
Status help_json(Call *call);
void help_complete(Completion *completion);

/* Appends the flag as it is written, such as "-o, --option NAME", and what it then does. */
void help_flag(const Flag *flag, Buffer *synopsis, Buffer *meaning);

#endif
