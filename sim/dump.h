/* Every pin over time, as a VCD. */
#ifndef SEGSIM_SIM_DUMP_H
#define SEGSIM_SIM_DUMP_H

#include "sim/sim.h"
#include "traces/vcd/writer.h"

struct dump {
    struct vcd_writer writer;
    picos from;
    picos outputs_due; /* the outputs are written up to here */
    uint64_t revision;
    int64_t bus_ns; /* when the bus last changed; -1 before the first levels */
    uint8_t pins;
};

/* Writes the header. Nothing before `from` is written. */
struct observer dump_start(struct dump *dump, FILE *file, const struct part *part, picos from);
void dump_finish(struct dump *dump, const struct sim_state *state);

#endif
