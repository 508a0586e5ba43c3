#include "frontend/viewer/history.h"

#include "traces/base/array.h"

#include <stdlib.h>
#include <string.h>

void history_init(struct history *history, const struct sim_state *start)
{
    *history = (struct history){.head = *start, .activity.bin_width = NANOSECOND};
}

void history_free(struct history *history)
{
    free(history->times);
    free(history->drives);
    free(history->checkpoints);
    free(history->readings);
}

bool history_add_steps(struct history *history, const picos *times, const struct host_drive *drives,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        picos *more_times = array_grow(history->times, history->step_count, sizeof *times);
        history->times = more_times != NULL ? more_times : history->times;
        struct host_drive *more_drives =
            array_grow(history->drives, history->step_count, sizeof *drives);
        history->drives = more_drives != NULL ? more_drives : history->drives;
        if (more_times == NULL || more_drives == NULL)
            return false;
        history->times[history->step_count] = times[i];
        history->drives[history->step_count++] = drives[i];
    }
    return true;
}

bool history_add_checkpoint(struct history *history, const struct sim_state *state)
{
    if (history->checkpoint_count == MAX_CHECKPOINTS)
        return false;
    struct checkpoint *checkpoints =
        array_grow(history->checkpoints, history->checkpoint_count, sizeof *checkpoints);
    if (checkpoints == NULL)
        return false;
    history->checkpoints = checkpoints;
    checkpoints[history->checkpoint_count++] = (struct checkpoint){history->step_count, *state};
    return true;
}

bool history_add_reading(struct history *history, const struct reading *reading)
{
    struct reading *readings =
        array_grow(history->readings, history->reading_count, sizeof *readings);
    if (readings == NULL)
        return false;
    history->readings = readings;
    readings[history->reading_count++] = *reading;
    return true;
}

size_t history_readings_until(const struct history *history, picos time)
{
    size_t low = 0;
    for (size_t high = history->reading_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (history->readings[middle].time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void activity_mark(struct activity *activity, picos time, fault_set flags)
{
    while (time / ACTIVITY_BINS >= activity->bin_width) {
        for (size_t i = 0; i < ACTIVITY_BINS / 2; i++)
            activity->bins[i] = activity->bins[2 * i] | activity->bins[2 * i + 1];
        memset(activity->bins + ACTIVITY_BINS / 2, 0, sizeof activity->bins / 2);
        activity->bin_width *= 2;
    }
    activity->bins[time / activity->bin_width] |= flags;
}

size_t history_steps_until(const struct history *history, picos time)
{
    return times_up_to(history->times, history->step_count, time);
}

/* What rises from one checkpoint to the next: the time, or with a landmark, how many have passed.
 */
static int64_t progress_of(const struct sim_state *state, const enum landmark *landmark)
{
    if (landmark == NULL)
        return state->now;
    if (*landmark == LANDMARK_EDGE)
        return (int64_t)sim_edge_count(state);
    return (int64_t)state->frames;
}

static size_t last_checkpoint_up_to(const struct history *history, const enum landmark *landmark,
                                    int64_t progress)
{
    size_t low = 0;
    for (size_t high = history->checkpoint_count; low + 1 < high;) {
        const size_t middle = (low + high) / 2;
        const struct checkpoint *checkpoint = &history->checkpoints[middle];
        if (progress_of(&checkpoint->state, landmark) <= progress)
            low = middle;
        else
            high = middle;
    }
    return low;
}

size_t history_checkpoint_at(const struct history *history, picos time)
{
    return last_checkpoint_up_to(history, NULL, time);
}

void history_replay_stretch(const struct history *history, size_t checkpoint, picos until,
                            struct sim *sim)
{
    const struct checkpoint *from = &history->checkpoints[checkpoint];
    /* This also brings in what steps do not hold, such as the keys. */
    sim->state = from->state;
    const size_t end =
        checkpoint + 1 < history->checkpoint_count ? from[1].step : history->step_count;
    for (size_t step = from->step; step < end && history->times[step] <= until; step++)
        sim_drive(sim, history->times[step], history->drives[step]);
}

void history_replay(const struct history *history, size_t checkpoint, picos until, struct sim *sim)
{
    sim->state = history->head;
    for (size_t i = checkpoint; i < history->checkpoint_count; i++) {
        const struct checkpoint *from = &history->checkpoints[i];
        if (i > checkpoint && from->state.now > until)
            break;
        if (i > checkpoint)
            sim_advance(sim, from->state.now);
        history_replay_stretch(history, i, until, sim);
    }
    sim_advance(sim, until > sim->state.now ? until : sim->state.now);
}

void history_seek(const struct history *history, picos time, struct sim_state *state)
{
    struct sim sim = {.observer_count = 0};
    history_replay(history, history_checkpoint_at(history, time), time, &sim);
    *state = sim.state;
}

struct search {
    enum landmark landmark;
    int64_t passed;
    int64_t wanted;
    picos found; /* when `wanted` had passed */
};

static void count_landmarks(void *context, const struct sim_state *state, picos until)
{
    (void)until;
    struct search *search = context;
    search->passed = progress_of(state, &search->landmark);
    if (search->passed >= search->wanted && search->found == NEVER)
        search->found = state->now;
}

static struct search search_from(const struct history *history, size_t checkpoint, picos until,
                                 enum landmark landmark, int64_t wanted)
{
    struct search search = {landmark, 0, wanted, NEVER};
    struct sim sim = {.observer_count = 0};
    sim_observe(&sim, (struct observer){.elapse = count_landmarks, .context = &search});
    history_replay(history, checkpoint, until, &sim);
    return search;
}

static picos find_reading(const struct history *history, picos time, bool forward)
{
    const size_t passed = history_readings_until(history, forward ? time : time - 1);
    if (forward)
        return passed < history->reading_count ? history->readings[passed].time : history->head.now;
    return passed > 0 ? history->readings[passed - 1].time : 0;
}

/* Landmarks are numbered, so this is two short replays however far away the next one is. */
picos history_find(const struct history *history, enum landmark landmark, picos time, bool forward)
{
    if (landmark == LANDMARK_READING)
        return find_reading(history, time, forward);
    const picos last_passed = forward ? time : time - 1;
    if (history->checkpoint_count == 0 || last_passed < 0)
        return 0;
    const int64_t wanted =
        search_from(history, history_checkpoint_at(history, last_passed), last_passed, landmark, 0)
            .passed +
        forward;
    if (wanted == 0)
        return 0;
    const size_t before = last_checkpoint_up_to(history, &landmark, wanted - 1);
    const picos until = before + 1 < history->checkpoint_count
                            ? history->checkpoints[before + 1].state.now
                            : history->head.now;
    const picos found = search_from(history, before, until, landmark, wanted).found;
    return found == NEVER ? history->head.now : found;
}
