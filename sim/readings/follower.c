#include "sim/readings/follower.h"

/* Under --running the display counts as on before anything is known of what it shows. */
static void deliver(const struct follower *follower)
{
    const struct reading *reading = &follower->settler.present;
    if (!follower->session->options->running || chip_ram(&reading->chip)->written != 0)
        follower->sink.take(follower->sink.context, reading);
}

static void follow(void *context, const struct sim_state *state, const struct event *event)
{
    (void)event;
    struct follower *follower = context;
    if (settler_wait(&follower->settler, state->now))
        deliver(follower);
    if (!settler_take(&follower->settler, state))
        return;
    if (follower->keeps_quiet || !settler_is_outrun(&follower->settler))
        return;
    char advice[MESSAGE_SIZE];
    struct text text = text_in(advice, sizeof advice);
    settler_add_advice(&text, &follower->settler, "--settle");
    tell_listener(follower->session->listener, "%s", advice);
    follower->keeps_quiet = true;
}

void follower_start(struct follower *follower, struct session *session, picos settle,
                    bool sees_brightness, struct reading_sink sink)
{
    *follower = (struct follower){.session = session, .state = &session->sim.state, .sink = sink};
    settler_init(&follower->settler, follower->state, settle, sees_brightness);
    sim_observe(&session->sim, (struct observer){.event = follow, .context = follower});
}

void follower_catch_up(struct follower *follower)
{
    if (follower->session == NULL)
        return;
    const struct sim_state *state = follower->state;
    follow(follower, state, NULL);
    /* A live stream that lists only changes says nothing while the bus rests. */
    const picos silence = port_in_frame(&state->chip.port) ? 0 : follower->session->host->silence;
    if (settler_wait(&follower->settler, state->now + silence))
        deliver(follower);
}

void follower_finish(struct follower *follower)
{
    if (follower->session == NULL)
        return;
    follow(follower, follower->state, NULL);
    if (settler_finish(&follower->settler))
        deliver(follower);
}
