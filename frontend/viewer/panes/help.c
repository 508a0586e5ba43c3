/* The list of keys. */
#include "frontend/viewer/input.h"
#include "frontend/viewer/panes/paint.h"

void draw_help(cairo_t *cr, const struct viewer *viewer)
{
    if (!viewer->shows_help)
        return;
    size_t count = 0;
    while (key_help[count].keys != NULL)
        count++;
    const struct box window = viewer->layout.window;
    const double row_height = 22;
    const double width = 62 * CHARACTER_WIDTH;
    const double height = row_height * (double)count;
    struct box row = {(window.width - width) / 2, (window.height - height) / 2, width, row_height};
    fill_box(cr, window, TONE_WINDOW, 0.7);
    fill_rounded(cr, box_grown((struct box){row.x, row.y, width, height}, 24, 18), TONE_RAISED, 1);
    for (size_t i = 0; i < count; i++) {
        draw_text(cr, row, ALIGN_LEFT, TONE_ACCENT, key_help[i].keys);
        draw_text(cr, box_after(row, 16 * CHARACTER_WIDTH), ALIGN_LEFT, TONE_TEXT,
                  key_help[i].effect);
        row.y += row_height;
    }
}
