/* The decoded frames around now. */
#include "frontend/viewer/panes/paint.h"

static void draw_row(cairo_t *cr, const struct viewer *viewer, size_t index, double time_width)
{
    const struct frame_row *row = &viewer->rows.list[index];
    const struct box box = frame_row_box(viewer, index);
    if (box.height == 0)
        return;
    if (index + 1 == viewer->rows.begun)
        fill_rounded(cr, box_grown(box, 5, 0), TONE_ACCENT, 0.22);
    else if (viewer->hover.kind == TARGET_FRAME && viewer->hover.index == index)
        fill_rounded(cr, box_grown(box, 5, 0), TONE_RAISED, 1);
    const enum tone tone = index < viewer->rows.begun ? TONE_TEXT : TONE_DIM;
    draw_text(cr, (struct box){box.x, box.y, time_width, box.height}, ALIGN_RIGHT, TONE_DIM,
              clock_text(row->start, false).text);
    draw_text(cr, box_after(box, time_width + PADDING), ALIGN_LEFT,
              row->warning ? TONE_WARNING : tone, row->text);
}

void draw_frames(cairo_t *cr, const struct viewer *viewer)
{
    const struct frame_rows *rows = &viewer->rows;
    const struct box pane = viewer->layout.frames;
    if (pane.height == 0)
        return;
    draw_pane(cr, pane, "FRAMES", "");
    if (rows->count == 0) {
        draw_text(cr, line_box(pane_content(pane), 0), ALIGN_LEFT, TONE_DIM, "None near here.");
        return;
    }
    const size_t widest = utf8_length(clock_text(rows->list[rows->count - 1].start, false).text);
    for (size_t i = 0; i < rows->count; i++)
        draw_row(cr, viewer, i, CHARACTER_WIDTH * (double)widest);
}
