/* A condition and a time, judged at every change of state. */
#ifndef SEGSIM_SIM_SCENARIO_EXPECTATION_H
#define SEGSIM_SIM_SCENARIO_EXPECTATION_H

#include "sim/readings/settler.h"
#include "sim/scenario/condition.h"
#include "sim/simulation/sim.h"

enum expectation_kind {
    EXPECT_ALWAYS, /* "at", or "from" and "to" */
    EXPECT_ONCE,   /* "by" */
    EXPECT_NEVER,
    EXPECT_BLINKS,
};

enum verdict { VERDICT_OPEN, VERDICT_MET, VERDICT_BROKEN };

/* How an expectation stands. */
struct standing {
    enum verdict verdict;
    picos moment;        /* when it was broken, or last looked at */
    struct chip witness; /* the chip then */
    bool looked;
    uint64_t revision;
    bool holds;
    picos toggles[2]; /* the last two, latest first */
    uint64_t toggle_count;
    picos wrong_period; /* 0 if it broke by standing still */
};

struct expectation {
    enum expectation_kind kind;
    picos from;
    picos to;                   /* inclusive; NEVER for the end of the run */
    struct condition condition; /* for blinking, the icon being lit */
    const char *image;          /* a golden picture, which the caller compares with `witness` */
    picos period;
    picos slack;  /* how far off a period may be */
    picos settle; /* states that last less are passed over; negative if not given */

    struct standing now;
    struct standing settled; /* before the present state, in case that does not last */
    struct settler settler;
};

bool expectation_read(struct expectation *expectation, const cJSON *json, const struct panel *panel,
                      struct error *error);

/* Before the run. `settle` is the scenario's, for an expectation without its own. */
void expectation_start(struct expectation *expectation, const struct sim_state *state,
                       picos settle);

/* The state holds from state->now up to, but not at, `until`. */
void expectation_watch(struct expectation *expectation, const struct panel *panel,
                       const struct sim_state *state, picos until);

/* The run has ended in this state. */
void expectation_conclude(struct expectation *expectation, const struct panel *panel,
                          const struct sim_state *state);

/* For a broken one: "by 100 ms: expected "12:00", but at 100 ms it was "12:01"". */
void expectation_explain(struct text *text, const struct expectation *expectation,
                         const struct panel *panel);

#endif
