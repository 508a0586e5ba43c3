#include "frontend/viewer/surroundings.h"
#include "sim/words/frame.h"

#include <string.h>

/* Enough for a dozen of the longest frames. */
enum { CHECKPOINTS_EACH_WAY = 4 };

struct row_gatherer {
    struct frame_rows *rows;
    const struct part *part;
    picos cursor;
    picos earliest; /* a frame that began before the replay did is incomplete */
};

static void add_row(void *context, const struct frame *frame)
{
    const struct row_gatherer *gatherer = context;
    struct frame_rows *rows = gatherer->rows;
    const bool begun = frame->start <= gatherer->cursor;
    if (frame->start < gatherer->earliest || rows->count == COUNT_OF(rows->list))
        return;
    if (begun && rows->begun == ROWS_EACH_WAY) {
        rows->count = --rows->begun;
        memmove(rows->list, rows->list + 1, rows->count * sizeof rows->list[0]);
    }
    rows->begun += begun;
    struct frame_row *row = &rows->list[rows->count++];
    *row = (struct frame_row){frame->start, frame->end, frame_has_warning(frame), ""};
    struct text text = text_in(row->text, sizeof row->text);
    char faults[sizeof row->text];
    struct text fault_text = text_in(faults, sizeof faults);
    frame_add_meaning(&text, gatherer->part, frame);
    frame_add_faults(&fault_text, frame);
    if (fault_text.length > 0)
        text_add(&text, "  [%s]", faults);
}

void gather_frame_rows(const struct history *history, picos cursor, struct frame_rows *rows)
{
    rows->count = 0;
    rows->begun = 0;
    if (history->checkpoint_count == 0)
        return;
    const size_t here = history_checkpoint_at(history, cursor);
    const size_t first = here > CHECKPOINTS_EACH_WAY ? here - CHECKPOINTS_EACH_WAY : 0;
    const size_t last = here + CHECKPOINTS_EACH_WAY + 1;
    const bool to_the_end = last >= history->checkpoint_count;

    struct row_gatherer context = {rows, sim_part(&history->head), cursor,
                                   history->checkpoints[first].state.now};
    struct frame_gatherer gatherer = {.deliver = add_row, .context = &context};
    struct sim sim = {.observer_count = 0};
    sim_observe(&sim, frame_observer(&gatherer));
    history_replay(history, first,
                   to_the_end ? history->head.now : history->checkpoints[last].state.now, &sim);
    if (to_the_end)
        frame_flush(&gatherer, sim.state.now);
}
