/* Which channel is which pin: as the user says, else by name, else from the signals. */
#ifndef SEGSIM_SIM_CAPTURE_PINS_H
#define SEGSIM_SIM_CAPTURE_PINS_H

#include "sim/capture/survey.h"
#include "sim/session/options.h"

/* If the signals decided, `remark` says what was chosen. The trace is left unread. */
bool choose_pins(struct trace *trace, const struct part *part, const struct pin_options *pins,
                 bool eager, struct pin_map *map, struct message *remark, struct error *error);

/*
 * Says what an unread trace looks like instead of `part` on `tried`: clock and data swapped, other
 * channels, or another family's bus. Adds nothing if it looks like nothing.
 */
void advise_on_pins(struct text *text, struct trace *trace, const struct part *part,
                    struct pin_map tried);

#endif
