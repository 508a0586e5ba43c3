/* The look that the panes share. */
#ifndef SEGSIM_FRONTEND_VIEWER_PANES_PAINT_H
#define SEGSIM_FRONTEND_VIEWER_PANES_PAINT_H

#include "frontend/viewer/panes/panes.h"

enum tone {
    TONE_WINDOW,
    TONE_PANE,
    TONE_RAISED,
    TONE_FAINT,
    TONE_DIM,
    TONE_TEXT,
    TONE_ACCENT,
    TONE_SIGNAL,
    TONE_WARNING,
    TONE_BAD
};

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

void use_tone(cairo_t *cr, enum tone tone, double alpha);
void use_font(cairo_t *cr, double size, bool bold);
void fill_box(cairo_t *cr, struct box box, enum tone tone, double alpha);
void fill_rounded(cairo_t *cr, struct box box, enum tone tone, double alpha);

/* With an optional title, and a remark opposite it. */
void draw_pane(cairo_t *cr, struct box pane, const char *title, const char *remark);

/* One line, cut short with an ellipsis if the box is too narrow. Returns the width that it took. */
double draw_text(cairo_t *cr, struct box box, enum alignment alignment, enum tone tone,
                 const char *text);

/* As many lines as the box holds. */
void draw_wrapped(cairo_t *cr, struct box box, enum tone tone, const char *text);

/* What is left of a box after `width` is taken from its left. */
struct box box_after(struct box box, double width);
struct box box_grown(struct box box, double sideways, double upward);

/* To the nanosecond, in groups of three: "1.995 814 000 s". */
struct quantity clock_text(picos time, bool with_nanoseconds);

#endif
