#include "sim/scenario/scenario.h"

static void tell_if_outrun(struct scenario *scenario, const struct expectation *expectation)
{
    if (scenario->listener.hear == NULL || !settler_is_outrun(&expectation->settler))
        return;
    char advice[MESSAGE_SIZE];
    struct text text = text_in(advice, sizeof advice);
    settler_add_advice(&text, &expectation->settler, "\"settle\":");
    tell_listener(scenario->listener, "%s: %s", scenario->path, advice);
    scenario->listener.hear = NULL;
}

static void elapse(void *context, const struct sim_state *state, picos until)
{
    struct scenario *scenario = context;
    for (size_t i = 0; i < scenario->expectation_count; i++) {
        expectation_watch(&scenario->expectations[i], scenario->panel, state, until);
        tell_if_outrun(scenario, &scenario->expectations[i]);
    }
}

static bool run_until(struct session *session, picos until, struct error *error)
{
    enum step step = STEP_MORE;
    while (step == STEP_MORE)
        step = session_step(session, until, error);
    return step != STEP_FAILED;
}

bool scenario_run(struct scenario *scenario, struct session *session, struct error *error)
{
    scenario->listener = session->listener;
    sim_observe(&session->sim, (struct observer){.elapse = elapse, .context = scenario});
    if (!run_until(session, scenario->options.end, error))
        return false;
    if (session->sim.state.now < scenario->latest && !run_until(session, scenario->latest, error))
        return false;
    for (size_t i = 0; i < scenario->expectation_count; i++)
        expectation_conclude(&scenario->expectations[i], scenario->panel, &session->sim.state);
    return true;
}
