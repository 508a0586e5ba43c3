#include "sim/capture/capture.h"

#include "sim/capture/pins.h"
#include "traces/prefetch.h"

#include <stdlib.h>

/* Where one display's lines are. */
struct tap {
    struct pin_map map;
    unsigned absent;          /* lines without a channel */
    uint8_t bits[LINE_COUNT]; /* of a sample */
};

struct capture {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    struct trace *trace;
    struct tap taps[MAX_DISPLAYS];

    struct prefetch *prefetch;
    const struct batch *batch;
    const struct error *failure;
    size_t played; /* of the batch */
    bool begun;
    picos last_change;
    picos resolution;
};

/* The first display has line n in bit n. A wire that displays share is selected once. */
static void select_channels(struct capture *capture)
{
    uint32_t wires[MAX_DISPLAYS * LINE_COUNT];
    size_t count = 0;
    for (struct tap *tap = capture->taps; tap < capture->taps + capture->session->display_count;
         tap++) {
        for (enum line line = 0; line < LINE_COUNT; line++) {
            const int channel = tap->map.channel[line];
            const uint32_t wire =
                channel != NO_CHANNEL ? capture->trace->channels[channel].wire : NO_WIRE;
            size_t bit = 0;
            while (bit < count && (wire == NO_WIRE || wires[bit] != wire))
                bit++;
            if (bit == count)
                wires[count++] = wire;
            tap->bits[line] = (uint8_t)bit;
            tap->absent |= (unsigned)(channel == NO_CHANNEL) << line;
        }
    }
    trace_select(capture->trace, wires, count);
}

static unsigned levels_at(const struct tap *tap, const struct sample *sample)
{
    unsigned levels = tap->absent;
    for (enum line line = 0; line < LINE_COUNT; line++)
        levels |= (unsigned)(sample->levels >> tap->bits[line] & 1) << line;
    return levels;
}

static void begin(struct capture *capture)
{
    struct session *session = capture->session;
    const struct sample *first = &capture->batch->samples[capture->played++];
    for (size_t i = 0; i < session->display_count; i++)
        sim_first_levels(&session->displays[i].sim, levels_at(&capture->taps[i], first),
                         session->options->running);
    capture->last_change = first->time;
    capture->begun = true;
}

static void set_resolution(struct capture *capture, picos resolution)
{
    capture->resolution = resolution;
    for (size_t i = 0; i < capture->session->display_count; i++)
        capture->session->displays[i].sim.state.timing.resolution = resolution;
}

/*
 * A file that lists only changes need not say how finely it was sampled. The sample period cannot
 * be longer than the shortest step so far, so that is taken for it, which never cries wolf.
 * Returns how many of the samples may be played before it shrinks again.
 */
static size_t infer_resolution(struct capture *capture, const struct sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const picos step = samples[i].time - capture->last_change;
        if (step < capture->resolution && step > 0) {
            if (i > 0)
                return i;
            set_resolution(capture, step);
        }
        capture->last_change = samples[i].time;
    }
    return count;
}

/* Several displays go in step, sample by sample, so that whoever watches sees one present. */
static void play(struct capture *capture, const struct sample *samples, size_t count)
{
    struct session *session = capture->session;
    if (session->display_count == 1) {
        sim_play(&session->displays[0].sim, samples, count, capture->taps[0].absent);
        return;
    }
    for (const struct sample *sample = samples; sample < samples + count; sample++) {
        session_advance(session, sample->time);
        for (size_t i = 0; i < session->display_count; i++) {
            const struct sample own = {sample->time, levels_at(&capture->taps[i], sample)};
            sim_play(&session->displays[i].sim, &own, 1, 0);
        }
    }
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
        play(capture, samples, count);
        capture->played += count;
    }
}

static enum step step(struct host *host, picos until, struct error *error)
{
    struct capture *capture = (struct capture *)host;
    struct session *session = capture->session;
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
    if (capture->begun && batch->reached > session_now(session))
        session_advance(session, known_beyond ? until : batch->reached);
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
        session->displays[0].sim.state.findings[FAULT_CUT_OFF] =
            (struct finding){.count = 1, .first = session_now(session)};
    tell_listener(session->listener, "%s", capture->trace->warning.text);
    return STEP_ENDED;
}

static void stop_reading(struct capture *capture)
{
    prefetch_stop(capture->prefetch);
    capture->prefetch = NULL;
}

static void advise(struct host *host, size_t display, struct text *advice)
{
    struct capture *capture = (struct capture *)host;
    struct error ignored;
    stop_reading(capture);
    /* A stream that is still open could keep the survey waiting. */
    const bool complete = capture->trace->source.is_file || capture->session->host_ended;
    if (complete && trace_rewind(capture->trace, &ignored))
        advise_on_pins(advice, capture->trace,
                       sim_part(&capture->session->displays[display].sim.state),
                       capture->taps[display].map);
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

static bool attach_display(struct capture *capture, size_t index, struct error *error)
{
    struct session *session = capture->session;
    struct display *display = &session->displays[index];
    struct sim_state *state = &display->sim.state;
    struct message chosen = {""};
    const bool eager = session->watched && !capture->trace->source.is_file;
    if (!choose_pins(capture->trace, sim_part(state), &session->options->displays[index].pins,
                     eager, &capture->taps[index].map, &chosen, error))
        return fail_in_display(display, error);
    if (display->name != NULL && chosen.text[0] != '\0')
        message_set(&chosen, "display \"%s\": %s", display->name, chosen.text);
    tell_listener(session->listener, "%s", chosen.text);
    state->host = session->options->host_only ? HOST_SIDE_ONLY : HOST_CAPTURE;
    if (state->host == HOST_CAPTURE)
        state->wires.rise_time = 0;
    return true;
}

bool capture_attach(struct session *session, const char *path, struct error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (capture == NULL)
        return OUT_OF_MEMORY(error);
    capture->host = (struct host){.step = step, .advise = advise, .close = close_capture};
    capture->session = session;
    session->host = &capture->host;

    struct trace *trace = take_trace(session, path, error);
    capture->trace = trace;
    if (trace == NULL)
        return false;
    for (size_t i = 0; i < session->display_count; i++) {
        if (!attach_display(capture, i, error))
            return false;
    }
    if (!session->options->host_only && session->options->rise > 0)
        tell_listener(session->listener, "--rise is ignored, since a capture's edges have risen "
                                         "already; it applies with --host-only");
    set_resolution(capture, trace->resolution != 0 ? trace->resolution : MAX_TIME);
    select_channels(capture);
    trace_stop_spooling(trace);
    capture->prefetch = prefetch_start(trace, error);
    return capture->prefetch != NULL;
}

const struct trace *capture_trace(const struct session *session)
{
    return ((const struct capture *)session->host)->trace;
}

struct pin_map capture_pins(const struct session *session, size_t display)
{
    return ((const struct capture *)session->host)->taps[display].map;
}
