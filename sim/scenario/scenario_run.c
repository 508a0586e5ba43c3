/* A scenario's expectations: read against a session, and followed through its run. */
#include "sim/scenario/scenario.h"

#include <stdlib.h>
#include <string.h>

/* The latest expectation, against the rest of the scenario. */
static bool fits_scenario(const struct scenario *scenario, const struct expectation *expectation,
                          struct error *error)
{
    const struct options *options = &scenario->options;
    const picos last = expectation->to != NEVER ? expectation->to : expectation->from;
    const int tone = expectation->condition.settings[SETTING_TONE_HZ];
    if (last > options->end)
        return FAIL(error, "reaches to %s, after the run ends; raise \"for\"",
                    time_text(last).text);
    if (expectation->to == NEVER && scenario->is_firmware && options->end == NEVER)
        return FAIL(error, "lasts to the end of the run; say when that is, with \"for\"");
    if (expectation->condition.serial != NULL && !scenario->is_firmware)
        return FAIL(error, "\"serial\" is what firmware prints, and a trace has none; remove it");
    if (expectation->kind == EXPECT_NEVER && tone > 0 && tone != 2048 && tone != 4096 &&
        options->oscillator_hz == NOT_GIVEN && options->external_hz == NOT_GIVEN)
        return FAIL(error, "the tone is only ever 0, 2048 or 4096 Hz, so the check could not fail");
    for (const struct expectation *earlier = scenario->expectations;
         earlier < expectation && expectation->image != NULL; earlier++) {
        if (earlier->image != NULL && strcmp(earlier->image, expectation->image) == 0)
            return FAIL(error, "an earlier expectation has this \"image\"; give each its own file");
    }
    return true;
}

bool scenario_read_expectations(struct scenario *scenario, const struct session *session,
                                struct error *error)
{
    const cJSON *list = json_item(scenario->root, "expect");
    const int count = cJSON_IsArray(list) ? cJSON_GetArraySize(list) : 0;
    if (count == 0 || count > MAX_EXPECTATIONS)
        return FAIL(error,
                    "\"expect\" should list 1 to %d expectations, as in [{\"by\": \"100ms\", "
                    "\"text\": \"12:00\"}]",
                    MAX_EXPECTATIONS);
    scenario->expectations = calloc((size_t)count, sizeof *scenario->expectations);
    if (scenario->expectations == NULL)
        return OUT_OF_MEMORY(error);
    picos longest_settle = 0;
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        struct expectation *expectation = &scenario->expectations[scenario->expectation_count++];
        if (!expectation_read(expectation, item, session, error) ||
            !fits_scenario(scenario, expectation, error))
            return FAIL_IN(error, "expectation %zu", scenario->expectation_count);
        expectation_start(expectation, scenario->options.settle);
        const picos last = expectation->to != NEVER ? expectation->to : expectation->from;
        scenario->latest = last > scenario->latest ? last : scenario->latest;
        longest_settle =
            expectation->settle > longest_settle ? expectation->settle : longest_settle;
    }
    /* Firmware runs on until it is known whether the last state lasts. */
    if (scenario->is_firmware && scenario->options.end == NEVER)
        scenario->options.end = longest_settle < MAX_TIME - scenario->latest
                                    ? scenario->latest + longest_settle
                                    : MAX_TIME;
    return true;
}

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
        struct expectation *expectation = &scenario->expectations[i];
        if (state != &expectation->display->sim.state)
            continue;
        expectation_watch(expectation, until);
        tell_if_outrun(scenario, expectation);
    }
}

static bool run_until(struct session *session, picos until, struct error *error)
{
    enum step step = STEP_MORE;
    while (step == STEP_MORE)
        step = session_step(session, until, error);
    return step != STEP_FAILED;
}

/* These keep their verdicts, which earlier releases gave too. */
static void tell_if_idle(const struct scenario *scenario, size_t index, struct listener listener)
{
    const struct expectation *expectation = &scenario->expectations[index];
    const picos end = expectation->display->sim.state.known_until;
    if (expectation->from > end)
        tell_listener(listener,
                      "%s: expectation %zu lies past the end of the trace, at %s, so it sees only "
                      "the state that the trace left",
                      scenario->path, index + 1, time_text(end).text);
    if (expectation->kind == EXPECT_NEVER &&
        !condition_agrees_with_its_ram(&expectation->condition, expectation->display->panel))
        tell_listener(listener,
                      "%s: expectation %zu contradicts itself: its \"ram\" rules out the rest of "
                      "the \"never\", so it cannot fail",
                      scenario->path, index + 1);
}

bool scenario_run(struct scenario *scenario, struct session *session, struct error *error)
{
    scenario->listener = session->listener;
    for (size_t i = 0; i < session->display_count; i++)
        sim_observe(&session->displays[i].sim,
                    (struct observer){.elapse = elapse, .context = scenario});
    if (!run_until(session, scenario->options.end, error))
        return false;
    if (session_now(session) < scenario->latest && !run_until(session, scenario->latest, error))
        return false;
    for (size_t i = 0; i < scenario->expectation_count; i++) {
        expectation_conclude(&scenario->expectations[i]);
        tell_if_idle(scenario, i, session->listener);
    }
    return true;
}
