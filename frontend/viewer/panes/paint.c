#include "frontend/viewer/panes/paint.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

void use_tone(cairo_t *cr, enum tone tone, double alpha)
{
    static const struct colour tones[] = {
        [TONE_WINDOW] = {0.063, 0.071, 0.086}, [TONE_PANE] = {0.102, 0.114, 0.137},
        [TONE_RAISED] = {0.173, 0.192, 0.231}, [TONE_FAINT] = {0.30, 0.33, 0.39},
        [TONE_DIM] = {0.56, 0.60, 0.67},       [TONE_TEXT] = {0.87, 0.89, 0.92},
        [TONE_ACCENT] = {0.38, 0.69, 1.0},     [TONE_SIGNAL] = {0.42, 0.85, 0.60},
        [TONE_WARNING] = {1.0, 0.74, 0.28},    [TONE_BAD] = {1.0, 0.45, 0.42},
    };
    set_colour(cr, tones[tone], alpha);
}

void use_font(cairo_t *cr, double size, bool bold)
{
    cairo_select_font_face(cr, "monospace", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, size);
}

void fill_box(cairo_t *cr, struct box box, enum tone tone, double alpha)
{
    use_tone(cr, tone, alpha);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_fill(cr);
}

void fill_rounded(cairo_t *cr, struct box box, enum tone tone, double alpha)
{
    use_tone(cr, tone, alpha);
    trace_rounded_box(cr, box, fmin(4, fmin(box.width, box.height) / 2));
    cairo_fill(cr);
}

struct box box_after(struct box box, double width)
{
    return (struct box){box.x + width, box.y, box.width - width, box.height};
}

struct box box_grown(struct box box, double sideways, double upward)
{
    return (struct box){box.x - sideways, box.y - upward, box.width + 2 * sideways,
                        box.height + 2 * upward};
}

static double width_of(cairo_t *cr, const char *text)
{
    cairo_text_extents_t extents;
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance;
}

double draw_text(cairo_t *cr, struct box box, enum alignment alignment, enum tone tone,
                 const char *text)
{
    char line[MESSAGE_SIZE + 4];
    struct text printable = text_in(line, MESSAGE_SIZE);
    text_add_printable(&printable, text);
    double width = width_of(cr, line);
    if (width > box.width + 0.5) {
        const double room = box.width / width_of(cr, "0") - 1;
        if (room < 1)
            return 0;
        memcpy(line + utf8_prefix(line, (size_t)room), "…", sizeof "…");
        width = width_of(cr, line);
    }
    cairo_matrix_t font;
    cairo_get_font_matrix(cr, &font);
    use_tone(cr, tone, 1);
    cairo_move_to(cr, round(box.x + (box.width - width) * (double)alignment / 2),
                  round(box.y + box.height / 2 + 0.36 * font.yy));
    cairo_show_text(cr, line);
    cairo_new_path(cr);
    return width;
}

void draw_wrapped(cairo_t *cr, struct box box, enum tone tone, const char *text)
{
    const size_t lines = lines_in(box_grown(box, 0, 0.5));
    for (size_t i = 0; i < lines && *text != '\0'; i++) {
        char line[MESSAGE_SIZE];
        size_t length = 0;
        const char *rest = wrap_line(text, characters_in(box), &length);
        /* The last line gets all that is left, and so an ellipsis if that is too much. */
        snprintf(line, sizeof line, "%.*s", i + 1 < lines ? (int)length : MESSAGE_SIZE - 1, text);
        draw_text(cr, line_box(box, i), ALIGN_LEFT, tone, line);
        text = rest;
    }
}

void draw_pane(cairo_t *cr, struct box pane, const char *title, const char *remark)
{
    fill_rounded(cr, pane, TONE_PANE, 1);
    if (title == NULL)
        return;
    const struct box line = {pane.x + PADDING, pane.y + 2, pane.width - 2 * PADDING,
                             TITLE_HEIGHT - 2};
    use_font(cr, 10.5, true);
    const double taken = draw_text(cr, line, ALIGN_LEFT, TONE_DIM, title);
    use_font(cr, 10.5, false);
    draw_text(cr, box_after(line, taken + PADDING), ALIGN_RIGHT, TONE_DIM, remark);
    use_font(cr, FONT_SIZE, false);
}

struct quantity clock_text(picos time, bool with_nanoseconds)
{
    struct quantity result;
    struct text text = text_in(result.text, sizeof result.text);
    text_add(&text, "%" PRId64 ".%03" PRId64 " %03" PRId64, time / PICOS_PER_SECOND,
             time / MILLISECOND % 1000, time / MICROSECOND % 1000);
    if (with_nanoseconds)
        text_add(&text, " %03" PRId64 " s", time / NANOSECOND % 1000);
    return result;
}
