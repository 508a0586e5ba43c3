#include "frontend/viewer/wave_view.h"

#include <inttypes.h>
#include <math.h>

#define NARROWEST_SPAN (100 * NANOSECOND)
#define WIDEST_SPAN MAX_TIME

/* How far across a moving cursor is held, and the margin on each side of a frame. */
static const double cursor_place = 0.7;
static const double margin = 0.03;

static void set_range(struct wave_view *view, picos from, picos span)
{
    view->span = span < NARROWEST_SPAN ? NARROWEST_SPAN : span;
    view->from = from < -view->span ? -view->span : from;
    if (view->from > MAX_TIME - view->span)
        view->from = MAX_TIME - view->span;
}

static const struct row *frame_to_show(const struct rows *frames)
{
    const struct row *shown = NULL;
    for (size_t i = 0; i < frames->count; i++) {
        if (frames->list[i].busy_until > frames->list[i].start &&
            (i < frames->begun || shown == NULL))
            shown = &frames->list[i];
    }
    return shown;
}

void wave_view_follow(struct wave_view *view, const struct rows *frames, picos cursor)
{
    const struct row *frame = view->follows_frames ? frame_to_show(frames) : NULL;
    const bool has_left =
        cursor != view->cursor && (cursor < view->from || cursor > view->from + view->span);
    view->cursor = cursor;
    if (frame != NULL) {
        const picos length = frame->busy_until - frame->start;
        const picos side = (picos)(margin * (double)length);
        set_range(view, frame->start - side, length + 2 * side);
    } else if (has_left) {
        set_range(view, cursor - (picos)(cursor_place * (double)view->span), view->span);
    }
}

void wave_view_show(struct wave_view *view, picos from, picos span)
{
    view->follows_frames = false;
    set_range(view, from, span);
}

void wave_view_zoom(struct wave_view *view, double factor, picos about)
{
    const double span = fmax(NARROWEST_SPAN, fmin(WIDEST_SPAN, (double)view->span * factor));
    const double across = (double)(about - view->from) / (double)view->span;
    wave_view_show(view, about - (picos)(across * span), (picos)span);
}

static picos nearest_edge(const struct lane *lane, picos time, picos best)
{
    for (size_t i = 0; i < lane->edge_count; i++) {
        if (best == NEVER || imaxabs(lane->edges[i].time - time) < imaxabs(best - time))
            best = lane->edges[i].time;
    }
    return best;
}

picos snap_to_edge(const struct waves *waves, size_t lane, picos time, picos reach)
{
    picos best = lane < waves->lane_count ? nearest_edge(&waves->lanes[lane], time, NEVER) : NEVER;
    if (best != NEVER && imaxabs(best - time) <= reach)
        return best;
    for (size_t i = 0; i < waves->lane_count; i++)
        best = nearest_edge(&waves->lanes[i], time, best);
    return best != NEVER && imaxabs(best - time) <= reach ? best : time;
}

const struct lane_edge *pulse_at(const struct lane *lane, picos time)
{
    for (size_t i = 1; i < lane->edge_count; i++) {
        if (lane->edges[i - 1].time <= time && time < lane->edges[i].time)
            return &lane->edges[i - 1];
    }
    return NULL;
}
