#include "src/input/save.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/base/buffer.h"
#include "src/input/failure.h"

enum {
    NEW_FILE_MODE = 0666,
    MAX_LINKS = 40,
};

static bool cannot_write(const char *path, RxError *error)
{
    return input_fail(error, "cannot write %s: %s", path, strerror(errno));
}

static bool write_all(int fd, RxText content)
{
    for (size_t done = 0; done < content.length;) {
        ssize_t count = write(fd, content.data + done, content.length - done);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* Keeps the errno of the first failure. */
static bool close_after(int fd, bool ok)
{
    int cause = errno;
    bool closed = close(fd) == 0;
    if (!ok)
        errno = cause;
    return ok && closed;
}

bool input_append_file(const char *path, RxText content, RxError *error)
{
    int fd = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NOCTTY, NEW_FILE_MODE);
    return (fd >= 0 && close_after(fd, write_all(fd, content))) || cannot_write(path, error);
}

static void keep_folder(Buffer *path)
{
    const char *slash = strrchr(path->data, '/');
    buffer_set_length(path, slash ? (size_t)(slash + 1 - path->data) : 0);
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static void follow_links(Buffer *path)
{
    char target[PATH_MAX];
    for (int i = 0; i < MAX_LINKS; i++) {
        ssize_t length = readlink(path->data, target, sizeof target);
        if (length <= 0)
            return;
        keep_folder(path);
        if (target[0] == '/')
            buffer_clear(path);
        buffer_add(path, (RxText){target, (size_t)length});
    }
}

static mode_t mode_of_new_files(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return NEW_FILE_MODE & ~mask;
}

static bool replace(const char *path, mode_t mode, RxText content, RxError *error)
{
    Buffer target = {0};
    buffer_add_string(&target, path);
    follow_links(&target);
    Buffer temporary = {0};
    buffer_add(&temporary, buffer_text(&target));
    keep_folder(&temporary);
    buffer_add_string(&temporary, ".rxdbg-XXXXXX");

    int fd = mkostemp(temporary.data, O_CLOEXEC);
    if (fd >= 0)
        fchmod(fd, mode); /* some file systems have no permissions */
    bool ok = fd >= 0 && close_after(fd, write_all(fd, content) && fsync(fd) == 0) &&
              rename(temporary.data, target.data) == 0;
    if (!ok)
        cannot_write(path, error);
    if (!ok && fd >= 0)
        unlink(temporary.data);
    buffer_free(&temporary);
    buffer_free(&target);
    return ok;
}

/* As /dev/stdout is when the shell sends it to a file, which renaming would take from under it. */
static bool is_standard_output(const struct stat *file)
{
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file->st_dev &&
           output.st_ino == file->st_ino;
}

bool input_save_file(const char *path, RxText content, RxError *error)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace(path, mode_of_new_files(), content, error)
                               : cannot_write(path, error);
    if (is_standard_output(&old))
        return (fflush(stdout) == 0 && write_all(STDOUT_FILENO, content)) ||
               cannot_write(path, error);
    if (!S_ISREG(old.st_mode))
        return input_append_file(path, content, error);
    if (access(path, W_OK) != 0)
        return cannot_write(path, error);
    return replace(path, old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO), content, error);
}
