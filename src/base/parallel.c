#include "src/base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "engine/base/array.h"

#define MOST_THREADS 64
#define REPORT_NANOSECONDS 50000000L
#define NANOSECONDS_A_SECOND 1000000000L
/* That of a main thread. musl and macOS give other threads far less than a deep pattern needs. */
#define STACK_SIZE ((size_t)8 << 20)

typedef struct {
    Parallel *work;
    pthread_mutex_t lock;
    pthread_cond_t one_has_ended;
    size_t ended;
} Crew;

static size_t parallel_core_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
}

static bool run_next(Parallel *work)
{
    size_t index = work->stopped ? work->count : work->started++;
    if (index >= work->count)
        return false;
    work->run(work, index);
    work->finished++;
    return true;
}

static void report(Parallel *work)
{
    if (work->report && !work->stopped && !work->report(work))
        work->stopped = true;
}

static void *labour(void *data)
{
    Crew *crew = data;
    while (run_next(crew->work))
        continue;
    pthread_mutex_lock(&crew->lock);
    crew->ended++;
    pthread_cond_signal(&crew->one_has_ended);
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

/* Returns how many it could start. They inherit a mask that leaves signals to the caller's thread.
 */
static size_t start_threads(Crew *crew, pthread_t *threads, size_t wanted)
{
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGBUS);
    sigdelset(&blocked, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    size_t count = 0;
    while (count < wanted && pthread_create(&threads[count], &attributes, labour, crew) == 0)
        count++;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return count;
}

/* Waits a moment at most. */
static bool all_have_ended(Crew *crew, size_t count)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += REPORT_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS_A_SECOND;
    until.tv_nsec %= NANOSECONDS_A_SECOND;
    pthread_mutex_lock(&crew->lock);
    while (crew->ended < count &&
           pthread_cond_timedwait(&crew->one_has_ended, &crew->lock, &until) == 0)
        continue;
    bool ended = crew->ended == count;
    pthread_mutex_unlock(&crew->lock);
    return ended;
}

bool parallel_run(Parallel *work)
{
    Crew crew = {work, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0};
    pthread_t threads[MOST_THREADS];
    size_t count = start_threads(&crew, threads,
                                 RX_MIN(RX_MIN(parallel_core_count(), work->count), MOST_THREADS));
    while (count == 0 && run_next(work))
        report(work);
    while (!all_have_ended(&crew, count))
        report(work);
    for (size_t i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    pthread_cond_destroy(&crew.one_has_ended);
    pthread_mutex_destroy(&crew.lock);
    return work->finished == work->count;
}
