/* Leaving nothing behind when the user or a CI service ends the program. */
#ifndef SEGSIM_FRONTEND_CLI_INTERRUPT_H
#define SEGSIM_FRONTEND_CLI_INTERRUPT_H

#include "traces/base/output.h"

/* Removes those of these outputs that are unfinished when a signal comes. Replaces any earlier. */
void discard_if_interrupted(const struct output *outputs, size_t count);

/* For a child process, where the system can arrange it. */
void end_with_parent(void);

#endif
