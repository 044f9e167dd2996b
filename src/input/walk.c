#include "src/input/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "src/base/memory.h"
#include "src/input/ignore.h"

typedef struct {
    const Walk *walk;
    Buffer path;     /* as the user knows it */
    Buffer absolute; /* the same place, for the rules */
} Walker;

typedef struct {
    const char *name;
    bool is_folder;
} Entry;

typedef RX_ARRAY(Entry) Entries;

static int by_name(const void *a, const void *b)
{
    return strcmp(((const Entry *)a)->name, ((const Entry *)b)->name);
}

/* S_IFDIR, S_IFREG or something else. Most file systems tell without a stat. */
static mode_t type_of(DIR *folder, const struct dirent *entry)
{
#ifdef DT_UNKNOWN
    if (entry->d_type != DT_UNKNOWN)
        return entry->d_type == DT_DIR ? S_IFDIR : entry->d_type == DT_REG ? S_IFREG : 0;
#endif
    struct stat status;
    if (fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return 0;
    return status.st_mode & S_IFMT;
}

/* Returns the errno, or 0. The folder is closed again, so that depth costs no descriptors. */
static int list_folder(const char *path, Entries *entries, RxArena *arena)
{
    DIR *folder = opendir(path);
    if (!folder)
        return errno;
    for (const struct dirent *entry; (errno = 0, entry = readdir(folder));) {
        mode_t type = type_of(folder, entry);
        if (type == S_IFREG || (type == S_IFDIR && entry->d_name[0] != '.'))
            PUSH(entries,
                 (Entry){memory_keep(arena, rx_text(entry->d_name)).data, type == S_IFDIR});
    }
    int failure = errno;
    closedir(folder);
    if (entries->count > 1)
        qsort(entries->items, entries->count, sizeof(Entry), by_name);
    return failure;
}

static void end_with_slash(Buffer *path)
{
    if (path->length > 0 && path->data[path->length - 1] != '/')
        buffer_add_byte(path, '/');
}

/* The depth is bounded by the longest path that the system opens. */
static bool walk_below(Walker *walker, const IgnoreRule *rules)
{
    const Walk *walk = walker->walk;
    const char *path = walker->path.length > 0 ? walker->path.data : ".";
    RxArena arena = {0};
    Entries entries = {0};
    int failure = list_folder(path, &entries, &arena);
    bool going = !failure || walk->visit(path, failure, walk->data);
    end_with_slash(&walker->path);
    end_with_slash(&walker->absolute);
    if (walk->heeds_git)
        rules = ignore_enter(rules, walker->absolute.data, &arena);

    size_t path_length = walker->path.length, absolute_length = walker->absolute.length;
    for (size_t i = 0; going && i < entries.count; i++) {
        Entry entry = entries.items[i];
        buffer_add_string(&walker->path, entry.name);
        buffer_add_string(&walker->absolute, entry.name);
        if (!ignore_covers(rules, walker->absolute.data, entry.is_folder))
            going = entry.is_folder ? walk_below(walker, rules)
                                    : walk->visit(walker->path.data, 0, walk->data);
        buffer_set_length(&walker->path, path_length);
        buffer_set_length(&walker->absolute, absolute_length);
    }
    free(entries.items);
    rx_arena_free(&arena);
    return going;
}

bool walk_folder(const char *folder, const Walk *walk)
{
    char *absolute = realpath(folder, NULL);
    if (!absolute)
        return walk->visit(folder, errno, walk->data);
    Walker walker = {.walk = walk};
    buffer_add_string(&walker.path, strcmp(folder, ".") == 0 ? "" : folder);
    buffer_add_string(&walker.absolute, absolute);
    end_with_slash(&walker.absolute);
    RxArena arena = {0};
    bool finished =
        walk_below(&walker, walk->heeds_git ? ignore_around(walker.absolute.data, &arena) : NULL);
    rx_arena_free(&arena);
    buffer_free(&walker.path);
    buffer_free(&walker.absolute);
    free(absolute);
    return finished;
}
