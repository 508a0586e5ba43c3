/* A simulation set up from options, with a host to drive it: what every command runs. */
#ifndef SEGSIM_SIM_SESSION_SESSION_H
#define SEGSIM_SIM_SESSION_SESSION_H

#include "sim/diagnostics/diagnostics.h"
#include "sim/session/options.h"

enum step {
    STEP_MORE,    /* there is more to do before the time asked for */
    STEP_REACHED, /* the simulation stands at that time */
    STEP_ENDED,   /* the input is over, and the simulation stands at its end */
    STEP_FAILED,
};

/* Whatever drives the bus: a capture, or firmware. */
struct host {
    /* Does a bounded amount of work, and never goes past `until`. */
    enum step (*step)(struct host *host, picos until, struct error *error);

    /* After a run without traffic: what the signals look like instead. May be NULL. */
    void (*advise)(struct host *host, struct text *advice);
    void (*close)(struct host *host);
    double progress; /* from 0 to 1; negative if unknown */
    picos silence;   /* of a live stream, by the wall clock, since it last sent anything */
};

/* Gets remarks that are no part of the result, such as which pins were chosen. */
struct listener {
    void (*hear)(void *context, const char *remark);
    void *context;
};

void tell_listener(struct listener listener, const char *format, ...) PRINTF_LIKE(2, 3);

struct key_press {
    key_set key;
    picos from;
    picos to;
};

struct session {
    struct sim sim;
    const struct options *options;
    struct listener listener;
    struct panel *panel;
    struct host *host;          /* set by capture_attach or firmware_attach */
    struct trace *guessed_from; /* already open, until capture_attach takes it over */
    bool host_ended;
    bool watched; /* someone waits for each change, so a stream's pins are decided early */
    struct key_press presses[MAX_REPEATS];
    picos next_key_change;
    key_set scheduled_keys;
    key_set clicked_keys;
    char advice[MESSAGE_SIZE / 2];
};

/* Opens a file and makes it the session's host. */
typedef bool host_attacher(struct session *session, const char *path, struct error *error);

/* Needs no session_close if it fails. */
bool session_open(struct session *session, const struct options *options, struct listener listener,
                  struct error *error);
void session_close(struct session *session);

/* Toward `until`, but never past the end of the input. */
enum step session_step_within(struct session *session, picos until, struct error *error);

/* Past the end of the input, the lines hold and the clocks run on; NEVER stops at that end. */
enum step session_step(struct session *session, picos until, struct error *error);

/* Keys held by hand, besides those that the options schedule. */
void session_click_keys(struct session *session, key_set held);

/* For the end of a run: it may read the input again, after which the host cannot go on. */
void session_diagnose(struct session *session, struct diagnostics *diagnostics);

#endif
