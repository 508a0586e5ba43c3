/* Telling firmware from a capture by its first bytes, which must end in a zero. */
#ifndef SEGSIM_TRACES_PROGRAM_H
#define SEGSIM_TRACES_PROGRAM_H

#include <stdbool.h>

bool begins_like_elf(const char *bytes);

/* That, or Intel HEX in either letter case. */
bool begins_like_program(const char *bytes);

#endif
