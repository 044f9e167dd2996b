#include "tests/support/scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "src/base/buffer.h"
#include "src/base/memory.h"

static RX_ARRAY(char *) strings;
static const char *folder;

static void require(bool condition, const char *what)
{
    if (!condition) {
        perror(what);
        abort();
    }
}

static char *keep(char *string)
{
    PUSH(&strings, string);
    return string;
}

static char *join(const char *parent, const char *name)
{
    Buffer path = {0};
    buffer_printf(&path, "%s%s%s", parent, *name ? "/" : "", name);
    return keep(path.data);
}

const char *scratch_path(const char *name)
{
    if (!folder) {
        const char *temporary = getenv("TMPDIR");
        folder = mkdtemp(join(temporary ? temporary : "/tmp", "rxdbg-test-XXXXXX"));
        require(folder, "mkdtemp");
    }
    return join(folder, name);
}

const char *scratch_write(const char *name, RxText content)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "w");
    require(file && fwrite(content.data, 1, content.length, file) == content.length, path);
    require(fclose(file) == 0, path);
    return path;
}

RxText scratch_read(const char *path)
{
    FILE *file = fopen(path, "r");
    require(file, path);
    Buffer content = {0};
    for (size_t count = 1; count > 0; buffer_set_length(&content, content.length + count))
        count = fread(buffer_reserve(&content, BUFSIZ), 1, BUFSIZ, file);
    fclose(file);
    return (RxText){keep(content.data), content.length};
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void scratch_remove(void)
{
    enum {
        OPEN_FOLDERS = 16
    };
    if (folder)
        nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    folder = NULL;
}

/* `name` in the nearest folder above this program that holds `landmark`. */
static const char *beside(const char *landmark, const char *name)
{
    char *path = keep(realpath("/proc/self/exe", NULL));
    require(path, "/proc/self/exe");
    do {
        char *slash = strrchr(path, '/');
        require(slash, landmark);
        *slash = '\0';
    } while (access(join(path, landmark), F_OK) != 0);
    return join(path, name);
}

const char *build_path(const char *name)
{
    return beside("obj", name);
}

const char *project_path(const char *name)
{
    return beside("SConstruct", name);
}
