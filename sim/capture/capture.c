#include "sim/capture/capture.h"

#include "sim/capture/pins.h"
#include "traces/prefetch.h"

#include <stdlib.h>

struct capture {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    struct trace *trace;

    struct pin_map map;
    unsigned absent; /* lines without a channel */
    struct prefetch *prefetch;
    const struct batch *batch;
    const struct error *failure;
    size_t played; /* of the batch */
    bool begun;
    picos last_change;
};

/* Bit n of a sample is to be line n. */
static void select_channels(struct capture *capture)
{
    uint32_t wires[LINE_COUNT];
    for (enum line line = 0; line < LINE_COUNT; line++) {
        const int channel = capture->map.channel[line];
        wires[line] = channel != NO_CHANNEL ? capture->trace->channels[channel].wire : NO_WIRE;
        capture->absent |= (unsigned)(channel == NO_CHANNEL) << line;
    }
    trace_select(capture->trace, wires, LINE_COUNT);
}

static void begin(struct capture *capture)
{
    const struct sample *first = &capture->batch->samples[capture->played++];
    sim_first_levels(&capture->session->sim, (unsigned)first->levels | capture->absent,
                     capture->session->options->running);
    capture->last_change = first->time;
    capture->begun = true;
}

/*
 * A file that lists only changes need not say how finely it was sampled. The sample period cannot
 * be longer than the shortest step so far, so that is taken for it, which never cries wolf.
 * Returns how many of the samples may be played before it shrinks again.
 */
static size_t infer_resolution(struct capture *capture, const struct sample *samples, size_t count)
{
    picos *resolution = &capture->session->sim.state.timing.resolution;
    for (size_t i = 0; i < count; i++) {
        const picos step = samples[i].time - capture->last_change;
        if (step < *resolution && step > 0) {
            if (i > 0)
                return i;
            *resolution = step;
        }
        capture->last_change = samples[i].time;
    }
    return count;
}

static void play_until(struct capture *capture, picos until)
{
    const struct batch *batch = capture->batch;
    size_t end = batch->count;
    while (end > capture->played && batch->samples[end - 1].time > until)
        end--;
    while (capture->played < end) {
        const struct sample *samples = batch->samples + capture->played;
        size_t count = end - capture->played;
        if (capture->trace->resolution == 0)
            count = infer_resolution(capture, samples, count);
        sim_play(&capture->session->sim, samples, count, capture->absent);
        capture->played += count;
    }
}

static enum step step(struct host *host, picos until, struct error *error)
{
    struct capture *capture = (struct capture *)host;
    struct sim *sim = &capture->session->sim;
    if (capture->batch == NULL) {
        capture->batch = prefetch_next(capture->prefetch, &capture->failure);
        capture->played = 0;
        host->progress = capture->batch->progress;
        const bool stays_silent = capture->batch->silence > 0 && host->silence < MAX_TIME / 100;
        host->silence = stays_silent ? host->silence + capture->batch->silence : 0;
    }
    const struct batch *batch = capture->batch;
    if (!capture->begun && batch->count > 0)
        begin(capture);
    play_until(capture, until);

    const bool known_beyond = batch->reached > until && capture->begun;
    if (capture->begun && batch->reached > sim->state.now)
        sim_advance(sim, known_beyond ? until : batch->reached);
    if (known_beyond)
        return STEP_REACHED;
    if (capture->failure != NULL) {
        *error = *capture->failure;
        return STEP_FAILED;
    }
    if (!batch->last) {
        capture->batch = NULL;
        return STEP_MORE;
    }
    if (capture->trace->warning.text[0] != '\0')
        sim->state.findings[FAULT_CUT_OFF] = (struct finding){.count = 1, .first = sim->state.now};
    tell_listener(capture->session->listener, "%s", capture->trace->warning.text);
    return STEP_ENDED;
}

static void stop_reading(struct capture *capture)
{
    prefetch_stop(capture->prefetch);
    capture->prefetch = NULL;
}

static void advise(struct host *host, struct text *advice)
{
    struct capture *capture = (struct capture *)host;
    struct error ignored;
    stop_reading(capture);
    /* A stream that is still open could keep the survey waiting. */
    const bool complete = capture->trace->source.is_file || capture->session->host_ended;
    if (complete && trace_rewind(capture->trace, &ignored))
        advise_on_pins(advice, capture->trace, sim_part(&capture->session->sim.state),
                       capture->map);
}

static void close_capture(struct host *host)
{
    struct capture *capture = (struct capture *)host;
    stop_reading(capture);
    trace_free(capture->trace);
    free(capture);
}

static struct trace *take_trace(struct session *session, const char *path, struct error *error)
{
    struct trace *trace = session->guessed_from;
    session->guessed_from = NULL;
    return trace != NULL ? trace : trace_new(path, &session->options->trace, error);
}

bool capture_attach(struct session *session, const char *path, struct error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (capture == NULL)
        return OUT_OF_MEMORY(error);
    capture->host = (struct host){.step = step, .advise = advise, .close = close_capture};
    capture->session = session;
    session->host = &capture->host;

    struct sim_state *state = &session->sim.state;
    struct trace *trace = take_trace(session, path, error);
    capture->trace = trace;
    if (trace == NULL)
        return false;
    struct message chosen = {""};
    const bool eager = session->watched && !trace->source.is_file;
    if (!choose_pins(trace, sim_part(state), session->options, eager, &capture->map, &chosen,
                     error))
        return false;
    tell_listener(session->listener, "%s", chosen.text);
    state->host = session->options->host_only ? HOST_SIDE_ONLY : HOST_CAPTURE;
    if (state->host == HOST_CAPTURE && state->wires.rise_time > 0) {
        state->wires.rise_time = 0;
        tell_listener(session->listener,
                      "--rise is ignored, since a capture's edges have risen already; it "
                      "applies with --host-only");
    }
    state->timing.resolution = trace->resolution != 0 ? trace->resolution : MAX_TIME;
    select_channels(capture);
    trace_stop_spooling(trace);
    capture->prefetch = prefetch_start(trace, error);
    return capture->prefetch != NULL;
}
