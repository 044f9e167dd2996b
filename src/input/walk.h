/* Going through the files below a folder. Hidden folders are passed over, and links are not
 * followed, so there can be no loop. */
#ifndef INPUT_WALK_H
#define INPUT_WALK_H

#include "engine/rxdbg.h"

typedef struct {
    bool heeds_git; /* pass over what git ignores */
    /* Called for each plain file, in an order that depends on the names alone; and for a folder
     * that cannot be read, with the errno. The path lasts for the call. False ends the walk. */
    bool (*visit)(const char *path, int failure, void *data);
    void *data;
} Walk;

/* Paths start with `folder`, unless that is ".". False if the walk was ended. */
bool walk_folder(const char *folder, const Walk *walk);

#endif
