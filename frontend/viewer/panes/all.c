#include "frontend/viewer/panes/paint.h"

void draw_viewer(cairo_t *cr, const struct viewer *viewer)
{
    static void (*const from_the_back[])(cairo_t *, const struct viewer *) = {
        draw_header,   draw_stage, draw_chip,   draw_frames, draw_diagnostics,
        draw_timeline, draw_waves, draw_status, draw_help,
    };
    /* Hinted advances would differ from one scale to the next, and from the layout's. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);

    use_tone(cr, TONE_WINDOW, 1);
    cairo_paint(cr);
    for (size_t i = 0; i < COUNT_OF(from_the_back); i++) {
        cairo_save(cr);
        use_font(cr, FONT_SIZE, false);
        from_the_back[i](cr, viewer);
        cairo_restore(cr);
    }
}
