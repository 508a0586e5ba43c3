#ifndef SEGSIM_TRACES_BASE_THREAD_H
#define SEGSIM_TRACES_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread that is meant to work beside its caller, on another core if there is one. */
bool thread_start_beside(pthread_t *thread, void *(*work)(void *), void *context);

#endif
