/* The man page and the shells' completions, made from the tables of commands and flags. Each
 * writer prints to standard output. */
#ifndef MANUAL_WRITERS_H
#define MANUAL_WRITERS_H

#include "src/shell/catalog.h"

void write_man_page(void);
void write_bash_completion(void);
void write_zsh_completion(void);
void write_fish_completion(void);

/* The commands that the shell has; NULL past the end. */
const Command *shell_command_at(size_t index);
/* Whether `--no-NAME` is worth listing: the switch is on by default. */
bool flag_is_on_by_default(const Flag *flag);
/* The words that can follow a flag, with spaces between; empty when it takes any. Lasts until the
 * next call. */
const char *flag_choices(const Flag *flag);

/* Prints `text` with `escape` before each byte that is in `special`. */
void print_escaped(const char *text, const char *special, const char *escape);

#endif
