/* What is open, and where and how fast time stands. */
#include "frontend/viewer/panes/paint.h"

static const char *motion_of(const struct viewer *viewer)
{
    if (!viewer->playing)
        return viewer->goal != NEVER ? "seeking" : "paused";
    return viewer->kind != FEED_FILE && viewer->end - viewer->cursor < 200 * MILLISECOND &&
                   !viewer->complete
               ? "live"
               : "playing";
}

void draw_header(cairo_t *cr, const struct viewer *viewer)
{
    struct box line = box_grown(viewer->layout.header, -PADDING - 6, 0);
    const double speed = viewer_speed(viewer);
    char motion[48];
    if (speed < 1)
        snprintf(motion, sizeof motion, "%7s  ×1/%-5.0f", motion_of(viewer), 1 / speed);
    else
        snprintf(motion, sizeof motion, "%7s  ×%-7.0f", motion_of(viewer), speed);

    line.width -= draw_text(cr, line, ALIGN_RIGHT, TONE_DIM, "? keys") + PADDING;
    line.width -=
        draw_text(cr, line, ALIGN_RIGHT, viewer->playing ? TONE_SIGNAL : TONE_DIM, motion) +
        2 * PADDING;
    use_font(cr, 15, true);
    line.width -=
        draw_text(cr, line, ALIGN_RIGHT, TONE_TEXT, clock_text(viewer->cursor, true).text) +
        2 * PADDING;
    line = box_after(line,
                     draw_text(cr, line, ALIGN_LEFT, TONE_ACCENT, sim_part(&viewer->state)->label) +
                         PADDING);
    use_font(cr, FONT_SIZE, false);
    draw_text(cr, line, ALIGN_LEFT, TONE_DIM, viewer->title);
}
