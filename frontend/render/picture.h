/* Drawing a panel with cairo, for the window, PNG, SVG and GIF alike. */
#ifndef SEGSIM_FRONTEND_RENDER_PICTURE_H
#define SEGSIM_FRONTEND_RENDER_PICTURE_H

#include "sim/panel/panel.h"
#include "sim/simulation/light.h"

#include <cairo.h>

struct scene {
    const struct panel *panel;
    struct light light;
    key_set held_keys;
    double least_label;  /* the smallest legible size; pin labels are thinned out to have it */
    bool flat;           /* no shading of the background, which a palette would turn into bands */
    bool own_fonts_only; /* even for a label that they lack letters for: for golden images */
};

extern const struct colour bezel_colour;

/* The chip's steady light. */
struct scene scene_of(const struct panel *panel, const struct chip *chip);

/* In panel units. */
void draw_scene(cairo_t *cr, const struct scene *scene);

/* Adds a mark's outline to the path. */
void trace_mark(cairo_t *cr, const struct element *element, const struct mark *mark);
void trace_rounded_box(cairo_t *cr, struct box box, double radius);

static inline struct colour colour_mix(struct colour from, struct colour to, double share)
{
    return (struct colour){from.red + share * (to.red - from.red),
                           from.green + share * (to.green - from.green),
                           from.blue + share * (to.blue - from.blue)};
}

static inline void set_colour(cairo_t *cr, struct colour colour, double alpha)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

#endif
