/* Where rxdbg keeps its state and finds its samples. The caller frees each path. */
#ifndef INPUT_FOLDERS_H
#define INPUT_FOLDERS_H

#include "engine/rxdbg.h"

/* $XDG_STATE_HOME/rxdbg/NAME, by default under ~/.local/state. Creates the folders, not the file.
 * Returns NULL and fills `error` when that cannot be done. */
char *input_state_path(const char *name, RxError *error);

/* The first of main's arguments, by which the program is found where there is no /proc. */
void input_note_program_name(const char *name);

/* NAME (such as "lessons") in the samples folder: $RXDBG_SAMPLES, or that of the installation or
 * checkout that the running program is in. Returns NULL and fills `error` when there is none. */
char *input_samples_path(const char *name, RxError *error);

#endif
