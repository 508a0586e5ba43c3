/* For libraries that print where they should not. */
#ifndef SEGSIM_TRACES_BASE_MUTE_H
#define SEGSIM_TRACES_BASE_MUTE_H

#include <stdio.h>

/* Drops all that is written to the stream from now on. Returns what stream_unmute needs. */
int stream_mute(FILE *stream);
void stream_unmute(FILE *stream, int saved);

#endif
