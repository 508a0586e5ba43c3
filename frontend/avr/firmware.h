/* AVR firmware as the host of a session. */
#ifndef SEGSIM_FRONTEND_AVR_FIRMWARE_H
#define SEGSIM_FRONTEND_AVR_FIRMWARE_H

#include "sim/session/session.h"

/* Loads it and wires it up. If that fails, session_close still cleans up. */
host_attacher firmware_attach;

#endif
