/* Reads a trace ahead on a second thread, so that parsing and simulating overlap. */
#ifndef SEGSIM_TRACES_PREFETCH_H
#define SEGSIM_TRACES_PREFETCH_H

#include "traces/trace.h"

struct prefetch;

/* The trace is not to be touched until prefetch_stop. */
struct prefetch *prefetch_start(struct trace *trace, struct error *error);
void prefetch_stop(struct prefetch *prefetch);

/*
 * Waits for the next batch, which lasts until the next call. Do not call it after the last one.
 * `failure` becomes NULL, or the error that came after the batch's samples.
 */
const struct batch *prefetch_next(struct prefetch *prefetch, const struct error **failure);

#endif
