#include "tests/support/shell.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/base/buffer.h"

enum {
    SANITIZER_TIME_FACTOR = 5,
    SANITIZER_MEMORY_FACTOR = 4,
    CANNOT_RUN = 127,
    KILLED = 128,
};

static void set_environment(ShellJob job)
{
    clearenv();
    Buffer value = {0};
    buffer_printf(&value, "%s:/usr/bin:/bin", build_path(""));
    setenv("PATH", value.data, 1);
    setenv("HOME", scratch_path(""), 1);
    setenv("TMPDIR", scratch_path(""), 1);
    setenv("LANG", "C.UTF-8", 1);
    buffer_clear(&value);
    /* A finding must not look like the status 1 of "no match". */
    buffer_printf(&value, "abort_on_error=1:quarantine_size_mb=16:hard_rss_limit_mb=%u",
                  job.memory_mb * SANITIZER_MEMORY_FACTOR);
    setenv("ASAN_OPTIONS", value.data, 1);
    setenv("UBSAN_OPTIONS", "abort_on_error=1", 1);
    buffer_free(&value);
}

static void cap(__rlimit_resource_t resource, rlim_t most)
{
    setrlimit(resource, &(struct rlimit){most, most});
}

static bool redirect(int fd, const char *path, int flags)
{
    int file = open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
    return file >= 0 && dup2(file, fd) == fd;
}

_Noreturn static void become_shell(ShellJob job, const char *out, const char *err)
{
    set_environment(job);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    cap(RLIMIT_CORE, 0);
    if (job.cpu_seconds)
        cap(RLIMIT_CPU, (rlim_t)job.cpu_seconds * (SANITIZED ? SANITIZER_TIME_FACTOR : 1));
    if (job.memory_mb && !SANITIZED) /* ASan reserves terabytes of addresses */
        cap(RLIMIT_DATA, (rlim_t)job.memory_mb << 20);
    if (chdir(job.folder ? job.folder : scratch_path("")) == 0 &&
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
        redirect(STDOUT_FILENO, out, O_WRONLY | O_CREAT | O_TRUNC) &&
        redirect(STDERR_FILENO, err, O_WRONLY | O_CREAT | O_TRUNC))
        execlp("bash", "bash", "-o", "pipefail", "-c", job.script, (char *)NULL);
    _exit(CANNOT_RUN);
}

static double seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

ShellResult shell_run_job(ShellJob job)
{
    const char *out = scratch_path(".stdout");
    const char *err = scratch_path(".stderr");
    pid_t child = fork();
    if (child == 0)
        become_shell(job, out, err);
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child)
        abort();
    return (ShellResult){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status),
        .out = scratch_read(out).data,
        .err = scratch_read(err).data,
        .peak_memory = (size_t)usage.ru_maxrss << 10,
        .cpu_seconds = seconds(usage.ru_utime) + seconds(usage.ru_stime),
    };
}
