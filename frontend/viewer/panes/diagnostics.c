/* What is wrong in the whole run. */
#include "frontend/viewer/panes/paint.h"

static void draw_entry(cairo_t *cr, const struct viewer *viewer, size_t index)
{
    const struct diagnostic *entry = &viewer->diagnostics.list[index];
    const struct box box = diagnostic_box(viewer, index);
    if (box.height == 0)
        return;
    if (viewer->hover.kind == TARGET_DIAGNOSTIC && viewer->hover.index == index)
        fill_rounded(cr, box_grown(box, 5, 0), TONE_RAISED, 1);
    use_font(cr, FONT_SIZE, true);
    draw_text(cr, line_box(box, 0), ALIGN_LEFT,
              fault_is_warning(entry->fault) ? TONE_WARNING : TONE_ACCENT,
              fault_code(entry->fault));
    use_font(cr, FONT_SIZE, false);
    draw_text(cr, line_box(box, 0), ALIGN_RIGHT, TONE_DIM, time_text(entry->first).text);
    draw_wrapped(cr, (struct box){box.x, box.y + LINE_HEIGHT, box.width, box.height - LINE_HEIGHT},
                 TONE_TEXT, entry->message);
}

void draw_diagnostics(cairo_t *cr, const struct viewer *viewer)
{
    const struct diagnostics *diagnostics = &viewer->diagnostics;
    const struct box pane = viewer->layout.diagnostics;
    if (pane.height == 0)
        return;
    const size_t warnings = count_warnings(diagnostics);
    const size_t notes = diagnostics->count - warnings;
    char counts[80];
    snprintf(counts, sizeof counts, "%zu warning%s, %zu note%s", warnings, warnings == 1 ? "" : "s",
             notes, notes == 1 ? "" : "s");
    draw_pane(cr, pane, "DIAGNOSTICS", diagnostics->count > 0 ? counts : "");
    if (diagnostics->count == 0)
        draw_text(cr, line_box(pane_content(pane), 0), ALIGN_LEFT, TONE_SIGNAL,
                  viewer->complete ? "Nothing found." : "Nothing so far.");
    for (size_t i = 0; i < diagnostics->count; i++)
        draw_entry(cr, viewer, i);
}
