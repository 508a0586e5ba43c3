/* A capture that is packed with gzip, unpacked as it is read. */
#ifndef SEGSIM_TRACES_GZIP_H
#define SEGSIM_TRACES_GZIP_H

#include "traces/trace.h"

/* Call before consuming anything. */
bool gzip_start(struct trace *trace, struct error *error);

#endif
