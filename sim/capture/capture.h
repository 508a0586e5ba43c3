/* A capture as the host of a session. */
#ifndef SEGSIM_SIM_CAPTURE_CAPTURE_H
#define SEGSIM_SIM_CAPTURE_CAPTURE_H

#include "sim/capture/channels.h"
#include "sim/session/session.h"

/* Opens it and settles the pins. If that fails, session_close still cleans up. */
host_attacher capture_attach;

/* For a session that it has attached to and not yet stepped: its trace, and a display's pins in
 * that. */
const struct trace *capture_trace(const struct session *session);
struct pin_map capture_pins(const struct session *session, size_t display);

#endif
