/* Writing 16-bit mono sound. */
#ifndef SEGSIM_TRACES_WAV_H
#define SEGSIM_TRACES_WAV_H

#include <stdint.h>
#include <stdio.h>

enum { WAV_RATE = 48000 };

void wav_start(FILE *file);

/* `level` runs from -1 to 1. */
void wav_write(FILE *file, double level);

/* Fills in the length, if the file can seek. */
void wav_finish(FILE *file, uint32_t samples);

#endif
