/* The table of keys. Dispatch, the line of hints, the `?` pane and docs/keys.md are made from it.
 */
#ifndef UI_TUI_KEYS_H
#define UI_TUI_KEYS_H

#include <limits.h>

#include "ui/tui/state.h"

#define KEY_PRESSED INT_MIN

/* A row with no label only adds a hint, for a key that another row describes. */
typedef struct {
    int keys[9];
    const char *label; /* as in the help; arrows become words on an ASCII screen */
    const char *help;
    void (*action)(Tui *tui, int argument);
    int argument; /* or KEY_PRESSED */
    const char
        *command; /* in place of an action: run if it is whole, typed if it ends in a space */
    bool (*when)(const Tui *tui); /* NULL for always */
    const char *hint; /* the keys, two spaces and a word, for the line of hints; or NULL */
    int rank;         /* where the line is too short, hints of a higher rank are left out */
    bool basic;       /* the help starts with these */
} Key;

typedef struct {
    const char *title; /* NULL if it has only hints */
    unsigned modes;    /* in MODES_MENU, the hints are the choices */
    const Key *keys;
    size_t count;
    bool (*when)(const Tui *tui);
} KeyGroup;

/* NULL past the end. */
const KeyGroup *key_group_at(size_t index);
bool key_applies(const Tui *tui, const KeyGroup *group, const Key *row);

/* Acts on a key in the present mode; false if it means nothing there. The first row that applies
 * wins. */
bool keys_press(Tui *tui, int key);

#endif
