#include "sim/words/frame.h"

#include <string.h>

void frame_flush(struct frame_gatherer *gatherer, picos now)
{
    if (!gatherer->gathering)
        return;
    gatherer->gathering = false;
    if (gatherer->frame.on_bus)
        gatherer->frame.end = now;
    gatherer->deliver(gatherer->context, &gatherer->frame);
}

static void begin(struct frame_gatherer *gatherer, picos now, bool on_bus)
{
    frame_flush(gatherer, now);
    memset(&gatherer->frame, 0, offsetof(struct frame, items));
    gatherer->frame.start = now;
    gatherer->frame.end = now;
    gatherer->frame.on_bus = on_bus;
    gatherer->gathering = true;
}

static void add_item(struct frame *frame, picos now, const struct event *event)
{
    if (frame->item_count == FRAME_ITEMS) {
        frame->items_omitted++;
        return;
    }
    const picos start =
        frame->item_count > 0 ? frame->items[frame->item_count - 1].end : frame->start;
    frame->items[frame->item_count++] = (struct frame_item){start, now, *event};
}

static void gather(void *context, const struct sim_state *state, const struct event *event)
{
    struct frame_gatherer *gatherer = context;
    struct frame *frame = &gatherer->frame;
    if (event->kind == EVENT_FAULT && (gatherer->allowed & FAULT_BIT(event->fault)) != 0)
        return;
    /* Watching may begin in mid-frame. */
    const bool on_bus = event->kind != EVENT_FAULT;
    if (event->kind == EVENT_FRAME_START || !gatherer->gathering)
        begin(gatherer, on_bus ? state->frame_started : state->now, on_bus);
    if (event->kind == EVENT_FAULT) {
        frame->faults[event->fault]++;
    } else if (event->kind == EVENT_FRAME_END) {
        frame->leftover_bits = event->value;
        frame->closed = true;
        frame_flush(gatherer, state->now);
    } else if (event->kind != EVENT_FRAME_START) {
        add_item(frame, state->now, event);
    }
}

struct observer frame_observer(struct frame_gatherer *gatherer)
{
    return (struct observer){.event = gather, .context = gatherer};
}
