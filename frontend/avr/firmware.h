/* AVR firmware as the host of a session. */
#ifndef SEGSIM_FRONTEND_AVR_FIRMWARE_H
#define SEGSIM_FRONTEND_AVR_FIRMWARE_H

#include "sim/capture/capture.h"

/* By its first bytes: an ELF or Intel HEX file. */
bool is_firmware(const char *path);

/* Loads it and wires it up. If that fails, session_close still cleans up. */
host_attacher firmware_attach;

static inline host_attacher *host_for(bool firmware)
{
    return firmware ? firmware_attach : capture_attach;
}

#endif
