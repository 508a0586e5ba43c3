/* A condition and a time, judged at every change of state. */
#ifndef SEGSIM_SIM_SCENARIO_EXPECTATION_H
#define SEGSIM_SIM_SCENARIO_EXPECTATION_H

#include "sim/readings/settler.h"
#include "sim/scenario/condition.h"
#include "sim/session/session.h"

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
    size_t printed;      /* and the length of the serial output */
    bool looked;
    uint64_t revision;
    bool holds;
    picos toggles[2];   /* the last two, latest first */
    picos first_period; /* at least: from the window's start to the second toggle */
    uint64_t toggle_count;
    picos wrong_period; /* 0 if it broke by standing still */
};

struct expectation {
    const struct display *display;
    const struct serial_log *serial;
    size_t searched; /* of that */
    bool is_printed; /* the condition's serial text */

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

static inline bool expectation_is_only_of_serial(const struct expectation *expectation)
{
    return expectation->condition.serial != NULL && expectation->condition.clauses == 1 &&
           expectation->image == NULL;
}

bool expectation_read(struct expectation *expectation, const cJSON *json,
                      const struct session *session, struct error *error);

/* Before the run. `settle` is the scenario's, for an expectation without its own. */
void expectation_start(struct expectation *expectation, picos settle);

/* Its display's state holds from now up to, but not at, `until`. */
void expectation_watch(struct expectation *expectation, picos until);

/* The run has ended. */
void expectation_conclude(struct expectation *expectation);

/* For a broken one: "by 100 ms: expected "12:00", but at 100 ms found "12:01"". */
void expectation_explain(struct text *text, const struct expectation *expectation);

#endif
