#include "traces/deglitch.h"

#include "traces/merge.h"

#include <string.h>

/* Lets out, oldest first, the edges on probation that are no later than `latest`. */
static void confirm(struct deglitch *filter, picos latest, struct batch *batch)
{
    picos time = 0;
    uint64_t oldest = earliest_of(filter->since, filter->input ^ filter->output, &time);
    for (; oldest != 0 && time <= latest;
         oldest = earliest_of(filter->since, filter->input ^ filter->output, &time)) {
        filter->output ^= oldest;
        batch->samples[batch->count++] = (struct sample){time, filter->output};
    }
}

static void take(struct deglitch *filter, picos shortest, struct sample sample, struct batch *batch)
{
    if (!filter->begun) {
        *filter = (struct deglitch){.begun = true, .input = sample.levels, .output = sample.levels};
        batch->samples[batch->count++] = sample;
        return;
    }
    confirm(filter, sample.time - shortest, batch);
    for (uint64_t changed = filter->input ^ sample.levels; changed != 0; changed &= changed - 1)
        filter->since[__builtin_ctzll(changed)] = sample.time;
    filter->input = sample.levels;
}

void deglitch_batch(struct deglitch *filter, picos shortest, struct batch *batch)
{
    /* Edges held over from the last batch come out first, so the input moves up to make room. */
    const size_t count = batch->count;
    struct sample *input =
        memmove(batch->samples + MAX_SELECTED, batch->samples, count * sizeof *input);
    batch->count = 0;
    for (size_t i = 0; i < count; i++)
        take(filter, shortest, input[i], batch);
    confirm(filter, batch->last ? MAX_TIME : batch->reached - shortest, batch);
    picos pending = 0;
    if (earliest_of(filter->since, filter->input ^ filter->output, &pending) != 0)
        batch->reached = pending - 1;
}
