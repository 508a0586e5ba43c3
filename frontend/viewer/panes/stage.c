/* The panel itself, with the raw matrix and the keys under it. */
#include "frontend/viewer/panes/paint.h"

#include <math.h>

struct scene viewer_scene(const struct viewer *viewer, const struct panel *panel)
{
    return (struct scene){
        .panel = panel, .light = viewer->light, .held_keys = chip_held_keys(&viewer->state.chip)};
}

/* Every mark that the hovered bit lights, which pairs a segment with its cell in `raw`. */
static void outline_hovered(cairo_t *cr, const struct viewer *viewer, const struct placement *place)
{
    const struct panel *panel = place->panel;
    const struct target *hover = &viewer->hover;
    for (const struct element *element = panel->elements;
         element < panel->elements + panel->element_count; element++) {
        if (hover->kind == TARGET_KEY && element->key == hover->key)
            trace_rounded_box(cr, element->box, 0.18 * element->box.height);
        for (size_t i = 0; i < element->mark_count &&
                           (hover->kind == TARGET_SEGMENT || hover->kind == TARGET_RAM_BIT);
             i++) {
            const struct mark *mark = &panel_marks(panel, element)[i];
            const struct ram_bit bit = part_locate(panel->part, mark->dot);
            if (bit.address == hover->bit.address && bit.bit == hover->bit.bit)
                trace_mark(cr, element, mark);
        }
    }
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 3 / place->scale);
    cairo_set_source_rgb(cr, 0.1, 0.55, 1);
    cairo_stroke(cr);
}

static void draw_mistake(cairo_t *cr, const struct viewer *viewer)
{
    struct box box = box_grown(viewer->layout.stage, -2 * PADDING, -2 * PADDING);
    box.height =
        fmin(box.height, LINE_HEIGHT * (double)count_wrapped_lines(viewer->panel_mistake.text,
                                                                   characters_in(box)));
    fill_rounded(cr, box_grown(box, PADDING, PADDING / 2), TONE_WINDOW, 0.94);
    draw_wrapped(cr, box, TONE_BAD, viewer->panel_mistake.text);
}

void draw_stage(cairo_t *cr, const struct viewer *viewer)
{
    draw_pane(cr, viewer->layout.stage, NULL, NULL);
    for (const struct placement *place = viewer->layout.places;
         place < viewer->layout.places + PLACE_COUNT; place++) {
        if (place->panel == NULL)
            continue;
        const struct scene scene = viewer_scene(viewer, place->panel);
        cairo_save(cr);
        cairo_translate(cr, place->box.x, place->box.y);
        cairo_scale(cr, place->scale, place->scale);
        cairo_translate(cr, -place->panel->bounds.x, -place->panel->bounds.y);
        draw_scene(cr, &scene);
        outline_hovered(cr, viewer, place);
        cairo_restore(cr);
    }
    if (viewer->panel_mistake.text[0] != '\0')
        draw_mistake(cr, viewer);
}
