/* A capture as the host of a session. */
#ifndef SEGSIM_SIM_CAPTURE_CAPTURE_H
#define SEGSIM_SIM_CAPTURE_CAPTURE_H

#include "sim/session/session.h"

/* Opens it and settles the pins. If that fails, session_close still cleans up. */
host_attacher capture_attach;

#endif
