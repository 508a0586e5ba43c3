#include "traces/prefetch.h"

#include <pthread.h>
#include <stdlib.h>

/* The reader sleeps when the ring is full and is woken at half, so that it seldom has to be. */
enum { RING = 16, WAKE_AT = RING / 2 };

struct prefetch {
    struct trace *trace;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_bool stopping; /* the reader may be waiting for room, or for a pipe */
    bool failed;          /* the last batch did */
    size_t filled;
    size_t released;
    size_t taken;
    struct error error;
    struct batch ring[RING];
};

static bool wait_for_room(struct prefetch *prefetch)
{
    pthread_mutex_lock(&prefetch->lock);
    while (prefetch->filled - prefetch->released == RING && !prefetch->stopping)
        pthread_cond_wait(&prefetch->changed, &prefetch->lock);
    const bool go_on = !prefetch->stopping;
    pthread_mutex_unlock(&prefetch->lock);
    return go_on;
}

static void *read_ahead(void *context)
{
    struct prefetch *prefetch = context;
    for (bool last = false; !last && wait_for_room(prefetch);) {
        struct batch *batch = &prefetch->ring[prefetch->filled % RING];
        const bool ok = trace_read(prefetch->trace, batch, &prefetch->error);
        last = batch->last;
        pthread_mutex_lock(&prefetch->lock);
        prefetch->failed = !ok;
        prefetch->filled++;
        pthread_mutex_unlock(&prefetch->lock);
        pthread_cond_signal(&prefetch->changed);
    }
    return NULL;
}

struct prefetch *prefetch_start(struct trace *trace, struct error *error)
{
    struct prefetch *prefetch = calloc(1, sizeof *prefetch);
    if (prefetch != NULL) {
        prefetch->trace = trace;
        trace->source.cancels[1] = &prefetch->stopping;
        pthread_mutex_init(&prefetch->lock, NULL);
        pthread_cond_init(&prefetch->changed, NULL);
        if (pthread_create(&prefetch->thread, NULL, read_ahead, prefetch) == 0)
            return prefetch;
    }
    trace->source.cancels[1] = NULL;
    free(prefetch);
    error_set(error, "out of memory or threads");
    return NULL;
}

const struct batch *prefetch_next(struct prefetch *prefetch, const struct error **failure)
{
    pthread_mutex_lock(&prefetch->lock);
    prefetch->released = prefetch->taken;
    if (prefetch->filled - prefetch->released <= WAKE_AT)
        pthread_cond_signal(&prefetch->changed);
    while (prefetch->taken == prefetch->filled)
        pthread_cond_wait(&prefetch->changed, &prefetch->lock);
    const struct batch *batch = &prefetch->ring[prefetch->taken++ % RING];
    *failure = batch->last && prefetch->failed ? &prefetch->error : NULL;
    pthread_mutex_unlock(&prefetch->lock);
    return batch;
}

void prefetch_stop(struct prefetch *prefetch)
{
    if (prefetch == NULL)
        return;

    pthread_mutex_lock(&prefetch->lock);
    prefetch->stopping = true;
    pthread_cond_signal(&prefetch->changed);
    pthread_mutex_unlock(&prefetch->lock);
    pthread_join(prefetch->thread, NULL);
    prefetch->trace->source.cancels[1] = NULL;
    pthread_cond_destroy(&prefetch->changed);
    pthread_mutex_destroy(&prefetch->lock);
    free(prefetch);
}
