#include "sim/session/session.h"

#include "sim/words/names.h"

#include <string.h>

void tell_listener(struct listener listener, const char *format, ...)
{
    struct message remark;
    va_list arguments;
    va_start(arguments, format);
    message_set_list(&remark, format, arguments);
    va_end(arguments);
    if (remark.text[0] != '\0' && listener.hear != NULL)
        listener.hear(listener.context, remark.text);
}

static bool parse_press(const struct panel *panel, const char *given, struct key_press *press,
                        struct error *error)
{
    char name[MESSAGE_SIZE];
    snprintf(name, sizeof name, "%s", given);
    char *from = strrchr(name, '@');
    char *to = from != NULL ? strstr(from, "..") : NULL;
    if (to == NULL)
        return FAIL(error, "should read NAME@FROM..TO, as in K1:SEG3@10ms..50ms");
    *from = '\0';
    *to = '\0';
    if (!panel_find_key(panel, name, &press->key, error) ||
        !parse_time(from + 1, &press->from, error) || !parse_time(to + 2, &press->to, error))
        return false;
    return press->from < press->to ||
           FAIL(error, "ends before it begins; put the earlier time first");
}

static bool configure(struct session *session, struct error *error)
{
    const struct options *options = session->options;
    struct sim_state *state = &session->sim.state;
    const struct part *part = sim_part(state);
    state->wires.rise_time = options->rise;
    timing_set_supply(&state->timing, part, options->supply);
    if (options->oscillator_hz != NOT_GIVEN)
        chip_set_oscillator(&state->chip, 0, (uint32_t)options->oscillator_hz);
    if (options->external_hz > 0 && !part_has(part, TRAIT_AUX_PINS))
        return FAIL(error, "--ext-clock: the %s has no OSCI pin; --osc sets its RC oscillator",
                    part->label);
    if (options->external_hz != NOT_GIVEN)
        chip_set_external_clock(&state->chip, 0, (uint32_t)options->external_hz);
    for (size_t i = 0; i < options->keys.count; i++) {
        if (!parse_press(session->panel, options->keys.list[i], &session->presses[i], error))
            return FAIL_IN(error, "key %.60s", options->keys.list[i]);
    }
    session->next_key_change = options->keys.count > 0 ? 0 : NEVER;
    return true;
}

bool session_open(struct session *session, const struct options *options, struct listener listener,
                  struct error *error)
{
    const struct part *part = find_part(options->chip, error);
    if (part == NULL)
        return false;
    *session = (struct session){.options = options, .listener = listener};
    sim_init(&session->sim, part, HOST_LIVE);
    session->panel = panel_open(part, options->panel, error);
    if (session->panel == NULL || !configure(session, error)) {
        session_close(session);
        return false;
    }
    tell_listener(session->listener, "%s", session->panel->warning.text);
    return true;
}

void session_close(struct session *session)
{
    if (session->host != NULL)
        session->host->close(session->host);
    trace_free(session->guessed_from);
    panel_free(session->panel);
    session->guessed_from = NULL;
    session->host = NULL;
    session->panel = NULL;
}

void session_click_keys(struct session *session, key_set held)
{
    session->clicked_keys = held;
    if ((held | session->scheduled_keys) != chip_held_keys(&session->sim.state.chip))
        sim_set_keys(&session->sim, held | session->scheduled_keys);
}

static void follow_key_schedule(struct session *session)
{
    const picos now = session->sim.state.now;
    session->scheduled_keys = 0;
    session->next_key_change = NEVER;
    for (size_t i = 0; i < session->options->keys.count; i++) {
        const struct key_press *press = &session->presses[i];
        const picos change = now < press->from ? press->from : press->to;
        if (now >= press->from && now < press->to)
            session->scheduled_keys |= press->key;
        if (change > now && change < session->next_key_change)
            session->next_key_change = change;
    }
    session_click_keys(session, session->clicked_keys);
}

static enum step step_toward(struct session *session, picos until, bool past_the_end,
                             struct error *error)
{
    const picos stop = until < session->next_key_change ? until : session->next_key_change;
    const enum step step =
        session->host_ended ? STEP_ENDED : session->host->step(session->host, stop, error);
    if (step == STEP_MORE || step == STEP_FAILED)
        return step;
    if (step == STEP_ENDED) {
        session->host_ended = true;
        if (!past_the_end)
            return STEP_ENDED;
        sim_advance(&session->sim, stop);
    }
    if (stop == session->next_key_change)
        follow_key_schedule(session);
    return stop == until ? STEP_REACHED : STEP_MORE;
}

enum step session_step_within(struct session *session, picos until, struct error *error)
{
    return step_toward(session, until, false, error);
}

enum step session_step(struct session *session, picos until, struct error *error)
{
    return step_toward(session, until, until != NEVER, error);
}

void session_diagnose(struct session *session, struct diagnostics *diagnostics)
{
    const struct sim_state *state = &session->sim.state;
    struct text advice = text_in(session->advice, sizeof session->advice);
    if (sim_decoded_nothing(state) && session->host->advise != NULL)
        session->host->advise(session->host, &advice);
    diagnose(state, session->panel, session->advice, diagnostics);
}
