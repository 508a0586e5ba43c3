/* The sentences of the diagnostics: what was seen, then what to change. */
#ifndef SEGSIM_SIM_DIAGNOSTICS_WORDS_H
#define SEGSIM_SIM_DIAGNOSTICS_WORDS_H

#include "sim/diagnostics/diagnostics.h"

struct explanation {
    struct text text;
    const struct sim_state *state;
    const struct part *part;
    struct finding finding;
    const char *advice;
};

void explain_timing(struct explanation *explanation, enum fault fault);
void explain_protocol(struct explanation *explanation, enum fault fault);

/* For the faults that only the final state shows. Returns a count of 0 for any other. */
struct finding inspect_state(const struct sim_state *state, const struct panel *panel,
                             enum fault fault);
void explain_state(struct explanation *explanation, enum fault fault);

/* Ends the first sentence: " (3 times). ". */
void add_count(struct explanation *explanation);

/* Appends a pattern, with {select}, {clock}, {data}, {read} and {chip} filled in. */
void add_with_names(struct text *text, const struct part *part, const char *pattern);

#endif
