/*
 * Each channel keeps its own recent edges, so an idle start costs nothing, and a busy stranger
 * crowds out only itself. Whenever one is full, the assignments are scored and it starts afresh.
 */
#include "sim/capture/survey.h"

#include "sim/capture/score.h"
#include "sim/names.h"

#include <stdlib.h>

enum {
    DECISIVE_POINTS = 100,
    EAGER_POINTS = 16,
    RIVAL_PERCENT = 90,
    MOST_STEPS = 200000000,   /* a few seconds, shared among the parts that are tried */
    FREE_RUNNING_EDGES = 600, /* more than the clock of any one frame has */
    RHYTHM_EDGES = 32,
    NO_PROBE = -1,
};

struct surveyor {
    struct trace *trace;
    const struct survey_plan *plan;
    struct fit best;
    struct fit second;
    uint64_t steps;
    uint64_t step_limit; /* for the part being tried */
    uint64_t regular;    /* probes whose edges repeat exactly */
    uint64_t levels;
    uint64_t moved; /* probes with new edges since the last scoring */
    bool begun;
    int count;
    int channels[MAX_SELECTED];
    struct probe probes[MAX_SELECTED];
};

/* A probe for each line. */
struct choice {
    int probe[LINE_COUNT];
};

static bool has_pin_name(const struct channel *channel)
{
    for (size_t i = 0; i < part_count * LINE_READ; i++) {
        if (match_line_name(&parts[i / LINE_READ], (enum line)(i % LINE_READ), channel->name) !=
            MATCH_NONE)
            return true;
    }
    return false;
}

/* Of a wire's several names, one that sounds like a pin is kept. */
static void add_probe(struct surveyor *surveyor, int channel)
{
    const struct channel *channels = surveyor->trace->channels;
    int i = 0;
    while (i < surveyor->count && channels[surveyor->channels[i]].wire != channels[channel].wire)
        i++;
    if (i == surveyor->count && i < MAX_SELECTED)
        surveyor->channels[surveyor->count++] = channel;
    else if (i < surveyor->count && !has_pin_name(&channels[surveyor->channels[i]]) &&
             has_pin_name(&channels[channel]))
        surveyor->channels[i] = channel;
}

/* Among a simulator's thousands of signals: those that move, and single wires before vectors. */
static bool choose_among_many(struct surveyor *surveyor, struct error *error)
{
    struct trace *trace = surveyor->trace;
    uint64_t *edges = malloc(trace->wire_count * sizeof *edges);
    picos length = 0;
    const bool ok = edges != NULL ? trace_count_edges(trace, edges, &length, error) &&
                                        trace_rewind(trace, error)
                                  : OUT_OF_MEMORY(error);
    for (int pass = 0; ok && pass < 2; pass++) {
        for (size_t i = 0; i < trace->channel_count; i++) {
            if (edges[trace->channels[i].wire] >= 2 && trace->channels[i].in_vector == (pass == 1))
                add_probe(surveyor, (int)i);
        }
    }
    free(edges);
    return ok;
}

static bool choose_probes(struct surveyor *surveyor, struct error *error)
{
    struct trace *trace = surveyor->trace;
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (surveyor->plan->fixed.channel[line] != NO_CHANNEL)
            add_probe(surveyor, surveyor->plan->fixed.channel[line]);
    }
    if (trace->wire_count > MAX_SELECTED && !choose_among_many(surveyor, error))
        return false;
    for (size_t i = 0; trace->wire_count <= MAX_SELECTED && i < trace->channel_count; i++)
        add_probe(surveyor, (int)i);
    uint32_t wires[MAX_SELECTED];
    for (int i = 0; i < surveyor->count; i++)
        wires[i] = trace->channels[surveyor->channels[i]].wire;
    trace_select(trace, wires, (size_t)surveyor->count);
    return true;
}

static struct fit try_choice(struct surveyor *surveyor, const struct part *part,
                             struct choice choice)
{
    struct fit fit = {.part = part, .map = pin_map_empty()};
    const struct probe *probes[LINE_COUNT] = {NULL};
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (choice.probe[line] != NO_PROBE) {
            probes[line] = &surveyor->probes[choice.probe[line]];
            fit.map.channel[line] = surveyor->channels[choice.probe[line]];
        }
    }
    const struct score score = score_probes(part, probes);
    surveyor->steps += score.steps;
    fit.points = score.points;
    fit.unbonded = score.unbonded;
    fit.poor = score.clean_lead <= 0;
    return fit;
}

/* A name that suits its line adds a quarter, which settles a tie but outweighs no decoding. */
static void credit_names(const struct trace *trace, struct fit *fit)
{
    const long bonus = fit->points / 4;
    for (enum line line = 0; line < LINE_READ; line++) {
        const int channel = fit->map.channel[line];
        if (channel != NO_CHANNEL &&
            match_line_name(fit->part, line, trace->channels[channel].name) != MATCH_NONE)
            fit->points += bonus;
    }
}

/* One net seen in two scopes of a simulation is no second opinion. */
static bool same_pins(const struct trace *trace, const struct fit *a, const struct fit *b)
{
    for (enum line line = 0; line < LINE_READ; line++) {
        if (a->map.channel[line] == b->map.channel[line])
            continue;
        if (a->map.channel[line] == NO_CHANNEL || b->map.channel[line] == NO_CHANNEL)
            return false;
        const struct channel *first = &trace->channels[a->map.channel[line]];
        const struct channel *second = &trace->channels[b->map.channel[line]];
        const bool nested = starts_ignoring_case(first->scope, second->scope) !=
                            starts_ignoring_case(second->scope, first->scope);
        if (!nested || !same_ignoring_case(first->name, second->name))
            return false;
    }
    return true;
}

static bool is_better(const struct fit *a, const struct fit *b)
{
    return a->points > b->points || (a->points == b->points && a->unbonded < b->unbonded);
}

static void rank(struct surveyor *surveyor, struct fit fit)
{
    credit_names(surveyor->trace, &fit);
    const bool same =
        surveyor->best.part != NULL && same_pins(surveyor->trace, &fit, &surveyor->best);
    if (is_better(&fit, &surveyor->best)) {
        if (!same)
            surveyor->second = surveyor->best;
        surveyor->best = fit;
    } else if (!same && is_better(&fit, &surveyor->second)) {
        surveyor->second = fit;
    }
}

static bool may_take(const struct surveyor *surveyor, struct choice choice, enum line line,
                     int probe)
{
    const struct channel *channels = surveyor->trace->channels;
    const int fixed = surveyor->plan->fixed.channel[line];
    for (enum line other = 0; other < LINE_COUNT; other++) {
        if (other != line && choice.probe[other] == probe)
            return false;
    }
    /* A select line may keep perfect time, but neither data nor a clock for long. */
    const size_t edges = surveyor->probes[probe].count;
    if ((surveyor->regular >> probe & 1) != 0 &&
        (line == LINE_DATA || edges >= FREE_RUNNING_EDGES) && line != LINE_SELECT)
        return false;
    /* A frame has two edges of select, and at least sixteen of the clock. Allow for glitches. */
    if (line == LINE_SELECT && edges > 16 + surveyor->probes[choice.probe[LINE_CLOCK]].count / 2)
        return false;
    return edges > 0 && (fixed == NO_CHANNEL ||
                         channels[fixed].wire == channels[surveyor->channels[probe]].wire);
}

/* RDB is optional, and is given a channel only if that makes more of the traffic. */
static void try_with_read_clock(struct surveyor *surveyor, const struct part *part,
                                struct choice choice)
{
    struct fit best = try_choice(surveyor, part, choice);
    if (best.points <= 0)
        return;
    for (int probe = 0; part->line_names[LINE_READ] != NULL && probe < surveyor->count; probe++) {
        if (!may_take(surveyor, choice, LINE_READ, probe))
            continue;
        choice.probe[LINE_READ] = probe;
        const struct fit fit = try_choice(surveyor, part, choice);
        if (fit.points > best.points)
            best = fit;
    }
    rank(surveyor, best);
}

static void try_selects(struct surveyor *surveyor, const struct part *part, struct choice choice)
{
    if (part->line_names[LINE_SELECT] == NULL) {
        try_with_read_clock(surveyor, part, choice);
        return;
    }
    for (int probe = 0; probe < surveyor->count; probe++) {
        choice.probe[LINE_SELECT] = probe;
        if (may_take(surveyor, choice, LINE_SELECT, probe))
            try_with_read_clock(surveyor, part, choice);
    }
}

static void try_part(struct surveyor *surveyor, const struct part *part)
{
    for (int clock = 0; clock < surveyor->count && surveyor->steps < surveyor->step_limit;
         clock++) {
        struct choice choice = {{NO_PROBE, clock, NO_PROBE, NO_PROBE}};
        if ((surveyor->moved >> clock & 1) == 0 || !may_take(surveyor, choice, LINE_CLOCK, clock))
            continue;
        for (int data = 0; data < surveyor->count; data++) {
            choice.probe[LINE_DATA] = data;
            if (may_take(surveyor, choice, LINE_DATA, data))
                try_selects(surveyor, part, choice);
        }
    }
}

static bool keeps_perfect_time(const struct probe *probe)
{
    for (size_t i = 4; i < probe->count; i++) {
        if (probe->edges[i] - probe->edges[i - 2] != probe->edges[3] - probe->edges[1])
            return false;
    }
    return probe->count >= RHYTHM_EDGES;
}

static void score_all(struct surveyor *surveyor)
{
    const struct part *only = surveyor->plan->part;
    surveyor->regular = 0;
    for (int i = 0; i < surveyor->count; i++)
        surveyor->regular |= (uint64_t)keeps_perfect_time(&surveyor->probes[i]) << i;
    for (size_t i = 0; i < part_count; i++) {
        surveyor->step_limit = surveyor->steps + MOST_STEPS / (only != NULL ? 1 : part_count);
        if (only == NULL || only == &parts[i])
            try_part(surveyor, &parts[i]);
    }
    surveyor->moved = 0;
}

static bool is_settled(const struct surveyor *surveyor)
{
    return surveyor->best.points >= (surveyor->plan->eager ? EAGER_POINTS : DECISIVE_POINTS) ||
           surveyor->steps >= MOST_STEPS;
}

/* With `everything`, at the first sample; otherwise only the probes that are filling up. */
static void restart_probes(struct surveyor *surveyor, picos since, bool everything)
{
    for (int i = 0; i < surveyor->count; i++) {
        struct probe *probe = &surveyor->probes[i];
        if (everything || probe->count > PROBE_EDGES / 2) {
            probe->since = since;
            probe->first_level = (surveyor->levels >> i & 1) != 0;
            probe->count = 0;
        }
    }
}

/* Returns whether the survey has seen enough. */
static bool take_sample(struct surveyor *surveyor, struct sample sample)
{
    uint64_t changed = surveyor->begun ? surveyor->levels ^ sample.levels : 0;
    surveyor->levels = sample.levels;
    surveyor->moved |= changed;
    if (!surveyor->begun)
        restart_probes(surveyor, -1, true);
    surveyor->begun = true;
    bool full = false;
    for (; changed != 0; changed &= changed - 1) {
        struct probe *probe = &surveyor->probes[__builtin_ctzll(changed)];
        probe->edges[probe->count++] = sample.time;
        full = full || probe->count == PROBE_EDGES;
    }
    if (!full)
        return false;
    score_all(surveyor);
    restart_probes(surveyor, sample.time, false);
    return is_settled(surveyor);
}

static bool watch(struct surveyor *surveyor, struct error *error)
{
    struct batch batch;
    do {
        const bool ok = trace_read(surveyor->trace, &batch, error);
        for (size_t i = 0; i < batch.count; i++) {
            if (take_sample(surveyor, batch.samples[i]))
                return true;
        }
        if (surveyor->trace->options.show_progress != NULL)
            surveyor->trace->options.show_progress(batch.progress);
        /* A short batch from a stream means that the next may be long in coming. */
        if (batch.last || (surveyor->plan->eager && batch.count < BATCH_SAMPLES))
            score_all(surveyor);
        if (!ok)
            return surveyor->best.part != NULL; /* whoever reads that far will be told */
    } while (!batch.last && !is_settled(surveyor));
    return true;
}

bool survey(struct trace *trace, const struct survey_plan *plan, struct survey_result *result,
            struct error *error)
{
    struct surveyor *surveyor = calloc(1, sizeof *surveyor);
    if (surveyor == NULL)
        return OUT_OF_MEMORY(error);
    surveyor->trace = trace;
    surveyor->plan = plan;
    const bool ok =
        choose_probes(surveyor, error) && watch(surveyor, error) && trace_rewind(trace, error);
    *result = (struct survey_result){.best = surveyor->best};
    if (surveyor->second.part == surveyor->best.part &&
        100 * surveyor->second.points >= RIVAL_PERCENT * surveyor->best.points)
        result->rival = surveyor->second;
    free(surveyor);
    return ok;
}
