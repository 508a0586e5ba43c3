#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks for CPU affinity */
#include "traces/base/thread.h"

#include <sched.h>

#ifdef __GLIBC__
/*
 * Linux often starts a thread on its creator's core. Two that wake each other in turn then stay
 * there while other cores idle, so the new one is kept off this core.
 */
static bool start_on_another_core(pthread_t *thread, void *(*work)(void *), void *context)
{
    const int here = sched_getcpu();
    cpu_set_t allowed;
    pthread_attr_t attributes;
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0 ||
        CPU_COUNT(&allowed) < 2 || pthread_attr_init(&attributes) != 0)
        return false;

    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
    const bool started = pthread_create(thread, &attributes, work, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}
#endif

bool thread_start_beside(pthread_t *thread, void *(*work)(void *), void *context)
{
#ifdef __GLIBC__
    if (start_on_another_core(thread, work, context))
        return true;
#endif
    return pthread_create(thread, NULL, work, context) == 0;
}
