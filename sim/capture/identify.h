/* What an unknown capture is, and how to replay it. */
#ifndef SEGSIM_SIM_CAPTURE_IDENTIFY_H
#define SEGSIM_SIM_CAPTURE_IDENTIFY_H

#include "sim/capture/survey.h"

/* Takes an unread trace. `fit->part` is NULL if nothing in it looks like a display's bus. */
bool identify(struct trace *trace, struct fit *fit, struct error *error);

/* "This looks like the two-wire LED bus (fm1637, tm1637, tm1640)", hedged if the fit is poor. */
void add_verdict(struct text *text, const struct fit *fit);

bool names_give_pins(const struct trace *trace, const struct fit *fit);

/* "--chip fm1637", --running if start-up is missing, and the pins unless the channels' names give
 * them. */
void add_fit_flags(struct text *text, const struct trace *trace, const struct fit *fit);

/* With the flags that say how to read the file. */
void add_replay_command(struct text *text, const char *path, const struct trace *trace,
                        const struct fit *fit);

#endif
