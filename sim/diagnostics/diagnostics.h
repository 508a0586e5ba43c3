/* What is wrong, in words: one entry for each kind of fault. See docs/diagnostics.md. */
#ifndef SEGSIM_SIM_DIAGNOSTICS_DIAGNOSTICS_H
#define SEGSIM_SIM_DIAGNOSTICS_DIAGNOSTICS_H

#include "sim/panel/panel.h"
#include "sim/simulation/sim.h"

enum { DIAGNOSTIC_SIZE = 512 };

struct diagnostic {
    enum fault fault;
    uint64_t count;
    picos first;
    char message[DIAGNOSTIC_SIZE];
};

/* Warnings first, and among them the likeliest reasons for a blank display. */
struct diagnostics {
    size_t count;
    struct diagnostic list[FAULT_COUNT];
};

/*
 * The faults so far, and those of the state as it would be if the run ended now. `advice` may be
 * NULL, or say what a capture without traffic does look like.
 */
void diagnose(const struct sim_state *state, const struct panel *panel, const char *advice,
              struct diagnostics *diagnostics);

/* The same for one fault, without words. */
struct finding finding_of(const struct sim_state *state, const struct panel *panel,
                          enum fault fault);

size_t count_warnings(const struct diagnostics *diagnostics);

const char *fault_code(enum fault fault);
bool fault_is_warning(enum fault fault);
const char *fault_level(enum fault fault);
bool find_fault(const char *code, enum fault *fault, struct error *error);

/* What a timing rule measures, with the part's pin names: "WRB high". */
void add_rule_name(struct text *text, const struct part *part, enum rule rule);

#endif
