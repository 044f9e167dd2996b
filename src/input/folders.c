#include "src/input/folders.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/array.h"
#include "src/base/buffer.h"
#include "src/input/failure.h"
#include "src/input/file.h"

static bool is_folder(const char *path)
{
    return input_path_kind(path) == PATH_FOLDER;
}

/* Creates each folder that leads to the absolute `path`. */
static bool make_parents(char *path, RxError *error)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (!is_folder(path) && mkdir(path, S_IRWXU) != 0) {
            int cause = errno == EEXIST ? ENOTDIR : errno;
            if (!is_folder(path)) /* another rxdbg may just have made it */
                return input_fail(error, "cannot create the folder %s: %s", path, strerror(cause));
        }
        *slash = '/';
    }
    return true;
}

/* The XDG specification has a relative path ignored. */
static const char *absolute_path_in(const char *variable)
{
    const char *path = getenv(variable);
    return path && path[0] == '/' ? path : NULL;
}

char *input_state_path(const char *name, RxError *error)
{
    const char *state = absolute_path_in("XDG_STATE_HOME");
    const char *home = absolute_path_in("HOME");
    if (!state && !home) {
        input_fail(error, "there is no state folder: neither XDG_STATE_HOME nor HOME is set");
        return NULL;
    }
    Buffer path = {0};
    buffer_printf(&path, "%s%s/rxdbg/%s", state ? state : home, state ? "" : "/.local/state", name);
    if (make_parents(path.data, error))
        return buffer_take(&path);
    rx_error_hint(error, "Set XDG_STATE_HOME to a folder that you can write to.");
    buffer_free(&path);
    return NULL;
}

static const char *program_name = "";

void input_note_program_name(const char *name)
{
    program_name = name;
}

/* As the shell found it. Only Linux can say for certain. */
static char *find_program(void)
{
    char *program = realpath("/proc/self/exe", NULL);
    if (program || strchr(program_name, '/'))
        return program ? program : realpath(program_name, NULL);
    Buffer path = {0};
    for (const char *folders = getenv("PATH"); folders && *folders && !program;) {
        int length = (int)strcspn(folders, ":");
        buffer_clear(&path);
        buffer_printf(&path, "%.*s%s%s", length, folders, length > 0 ? "/" : "", program_name);
        if (access(path.data, X_OK) == 0 && !is_folder(path.data))
            program = realpath(path.data, NULL);
        folders += length + (folders[length] == ':');
    }
    buffer_free(&path);
    return program;
}

/* Looks from the program's own folder, so that an installation can be moved. */
static char *find_samples(void)
{
    static const char *const places[] = {"../share/rxdbg/samples", "../samples", "../../samples",
                                         "../../../samples"};
    char *program = find_program();
    if (!program)
        return NULL;
    *strrchr(program, '/') = '\0';
    char *found = NULL;
    Buffer path = {0};
    for (size_t i = 0; i < RX_COUNT_OF(places) && !found; i++) {
        buffer_clear(&path);
        buffer_printf(&path, "%s/%s", program, places[i]);
        found = realpath(path.data, NULL);
    }
    buffer_free(&path);
    free(program);
    return found;
}

char *input_samples_path(const char *name, RxError *error)
{
    const char *chosen = getenv("RXDBG_SAMPLES");
    char *found = chosen && *chosen ? NULL : find_samples();
    const char *folder = found ? found : chosen;
    Buffer path = {0};
    if (folder && is_folder(folder)) {
        buffer_printf(&path, "%s/%s", folder, name);
    } else {
        input_fail(error, "cannot find the folder of samples and lessons");
        rx_error_hint(error, "Set RXDBG_SAMPLES to the path of rxdbg's samples folder.");
    }
    free(found);
    return path.data;
}
