#include "src/input/mapping.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/text.h"
#include "src/input/text_stream.h"

/* Below this, a copy is as quick. */
#define SMALLEST_MAPPED ((off_t)1 << 20)

static struct {
    const char *start;
    size_t length;
} mapped;

static void on_bus_error(int number, siginfo_t *fault, void *context)
{
    (void)context;
    static const char message[] = "error: the subject's file shrank while it was being read\n";
    if ((uintptr_t)fault->si_addr - (uintptr_t)mapped.start < mapped.length) {
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(2);
    }
    signal(number, SIG_DFL);
    raise(number);
}

/* The last part of a page is copied, so that a NUL can follow it whatever happens to the file. The
 * file is mapped first: the system then aligns it, and can map its cache in large pages. */
static bool map(int file, size_t size, RxText *text)
{
    size_t whole = size - size % (size_t)sysconf(_SC_PAGESIZE);
    size_t rest = size - whole;
    char *start = mmap(NULL, size + 1, PROT_READ, MAP_PRIVATE, file, 0);
    if (start == MAP_FAILED)
        return false;
    if (mmap(start + whole, rest + 1, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) == MAP_FAILED ||
        pread(file, start + whole, rest, (off_t)whole) != (ssize_t)rest) {
        munmap(start, size + 1);
        return false;
    }
    mapped.start = start;
    mapped.length = whole;
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
              NULL);
    *text = (RxText){start, size};
    return true;
}

bool input_map_subject(const char *path, InputFormat format, RxText *text)
{
    struct stat file;
    if (strcmp(path, "-") == 0 || stat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
        file.st_size < SMALLEST_MAPPED || file.st_size > (off_t)RX_MAX_SUBJECT)
        return false;
    TextStream stream;
    Buffer start = {0};
    RxError error;
    bool is_mapped = text_stream_open(&stream, path, format, true, &error) &&
                     text_stream_read(&stream, &start, 0, &error) && !stream.converter &&
                     stream.mark_length == 0 && stream.size == (uint64_t)file.st_size &&
                     map(stream.fd, (size_t)stream.size, text);
    text_stream_close(&stream);
    buffer_free(&start);
    return is_mapped;
}
