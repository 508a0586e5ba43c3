#include "frontend/render/picture.h"

#include "frontend/render/shapes.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { GLOW_LAYERS = 7 };

const struct colour bezel_colour = {0.15, 0.155, 0.165};
static const struct colour white = {1, 1, 1};
static const struct colour black = {0, 0, 0};

/* Marks that look alike are gathered into one path, and painted in one go. */
struct look {
    struct colour colour;
    double strength;
    double size; /* of the element, which the glow is in proportion to */
};

enum layer { LAYER_UNLIT, LAYER_HALO, LAYER_LIT };

struct scene scene_of(const struct panel *panel, const struct chip *chip)
{
    struct scene scene = {.panel = panel, .held_keys = chip_held_keys(chip)};
    light_steady(chip, &scene.light);
    return scene;
}

void trace_rounded_box(cairo_t *cr, struct box box, double radius)
{
    const double right = box.x + box.width - radius;
    const double bottom = box.y + box.height - radius;
    cairo_new_sub_path(cr);
    cairo_arc(cr, right, box.y + radius, radius, -M_PI_2, 0);
    cairo_arc(cr, right, bottom, radius, 0, M_PI_2);
    cairo_arc(cr, box.x + radius, bottom, radius, M_PI_2, M_PI);
    cairo_arc(cr, box.x + radius, box.y + radius, radius, M_PI, 3 * M_PI_2);
    cairo_close_path(cr);
}

void trace_mark(cairo_t *cr, const struct element *element, const struct mark *mark)
{
    struct outline outlines[MOST_OUTLINES];
    const size_t count = mark_outlines(element, mark, outlines);
    for (const struct outline *outline = outlines; outline < outlines + count; outline++) {
        cairo_new_sub_path(cr);
        for (size_t i = 0; i < outline->count; i++)
            cairo_line_to(cr, outline->corners[i].x, outline->corners[i].y);
        cairo_close_path(cr);
    }
}

/* Cairo's own font is the same on every machine and needs none installed, but has only ASCII. */
static void choose_font(cairo_t *cr, const struct scene *scene, const char *label, double size)
{
    const bool own = scene->own_fonts_only || utf8_length(label) == strlen(label);
    cairo_select_font_face(cr, own ? "@cairo:semi-bold" : "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           own ? CAIRO_FONT_WEIGHT_NORMAL : CAIRO_FONT_WEIGHT_BOLD);
    cairo_set_font_size(cr, size);
}

/* Centred in the box, and made smaller if it would not fit. */
static void show_label(cairo_t *cr, const struct scene *scene, const char *label, struct box box,
                       double size)
{
    cairo_text_extents_t extents;
    choose_font(cr, scene, label, size);
    cairo_text_extents(cr, label, &extents);
    if (extents.width > box.width) {
        size *= box.width / extents.width;
        cairo_set_font_size(cr, size);
        cairo_text_extents(cr, label, &extents);
    }
    cairo_move_to(cr, box.x + (box.width - extents.width) / 2 - extents.x_bearing,
                  box.y + box.height / 2 + 0.33 * size);
    cairo_show_text(cr, label);
    cairo_new_path(cr);
}

static bool is_lcd(const struct scene *scene)
{
    return scene->panel->look == LOOK_GLASS;
}

static void draw_background(cairo_t *cr, const struct scene *scene)
{
    const struct box box = scene->panel->bounds;
    const struct colour back = scene->panel->background;
    const struct colour top =
        scene->flat ? back : colour_mix(back, white, is_lcd(scene) ? 0.14 : 0.025);
    const struct colour bottom = scene->flat ? back : colour_mix(back, black, 0.06);
    const struct box face = {box.x + 5, box.y + 5, box.width - 10, box.height - 10};
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    set_colour(cr, bezel_colour, 1);
    cairo_fill(cr);

    cairo_pattern_t *shade = cairo_pattern_create_linear(0, box.y, 0, box.y + box.height);
    cairo_pattern_add_color_stop_rgb(shade, 0, top.red, top.green, top.blue);
    cairo_pattern_add_color_stop_rgb(shade, 1, bottom.red, bottom.green, bottom.blue);
    trace_rounded_box(cr, face, 5);
    cairo_set_source(cr, shade);
    cairo_fill(cr);
    cairo_pattern_destroy(shade);
}

static void set_segment_colour(cairo_t *cr, const struct scene *scene, struct look look)
{
    if (is_lcd(scene)) {
        /* Even a dead glass shows its segments faintly, where the electrodes catch the light. */
        set_colour(cr, look.colour, 0.025 + 0.95 * look.strength);
        return;
    }
    const struct colour diffuser =
        colour_mix(colour_mix(scene->panel->background, look.colour, 0.05), white, 0.06);
    /* Like a camera, the picture runs out of colour near full on-time, and then goes toward white.
     */
    const struct colour glowing =
        colour_mix(diffuser, look.colour, fmin(1, pow(look.strength / 0.86, 1.3)));
    set_colour(cr, colour_mix(glowing, white, 0.36 * pow(look.strength, 5)), 1);
}

/* Ever wider, nearly clear outlines add up to a glow, and stay vectors in an SVG. */
static void paint_glow(cairo_t *cr, struct look look)
{
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    cairo_set_tolerance(cr, 0.5);
    for (int layer = 1; layer <= GLOW_LAYERS; layer++) {
        const double reach = (double)layer / GLOW_LAYERS;
        set_colour(cr, look.colour, pow(look.strength, 3) * (0.2 - 0.165 * reach));
        cairo_set_line_width(cr, fmin(0.8 * look.size, 22) * pow(reach, 1.5));
        cairo_stroke_preserve(cr);
    }
    cairo_restore(cr);
    cairo_new_path(cr);
}

static void paint(cairo_t *cr, const struct scene *scene, enum layer layer, struct look look)
{
    if (!cairo_has_current_point(cr))
        return;
    if (layer == LAYER_HALO && !is_lcd(scene)) {
        paint_glow(cr, look);
        return;
    }
    if (layer == LAYER_HALO)
        set_colour(cr, look.colour, 0.13 * look.strength);
    else
        set_segment_colour(cr, scene, look);
    cairo_fill(cr);
}

static bool look_equal(struct look a, struct look b)
{
    return a.strength == b.strength && a.size == b.size && a.colour.red == b.colour.red &&
           a.colour.green == b.colour.green && a.colour.blue == b.colour.blue;
}

static void draw_layer(cairo_t *cr, const struct scene *scene, enum layer layer)
{
    const struct panel *panel = scene->panel;
    struct look gathered = {0};
    for (const struct element *element = panel->elements;
         element < panel->elements + panel->element_count; element++) {
        for (size_t i = 0; i < element->mark_count && element->label[0] == '\0'; i++) {
            const struct mark *mark = &panel_marks(panel, element)[i];
            const struct look look = {element->colour, light_at(&scene->light, mark->dot),
                                      mark->box.height};
            if ((light_is_lit(&scene->light, mark->dot) && look.strength > 0) ==
                (layer == LAYER_UNLIT))
                continue;
            if (!look_equal(look, gathered))
                paint(cr, scene, layer, gathered);
            gathered = look;
            trace_mark(cr, element, mark);
        }
    }
    paint(cr, scene, layer, gathered);
}

static struct colour print_colour(const struct scene *scene)
{
    const struct colour back = scene->panel->background;
    return colour_mix(back, back.red + back.green + back.blue > 1.2 ? black : white, 0.65);
}

static void draw_pin_labels(cairo_t *cr, const struct scene *scene, const struct element *matrix)
{
    const struct mark *marks = panel_marks(scene->panel, matrix);
    const double cell = marks[0].box.width;
    const double size = fmax(0.55 * cell, scene->least_label);
    const size_t column_step = (size_t)ceil(1.25 * size / cell);
    const size_t row_step = (size_t)ceil(0.85 * size / cell);
    const double spread = (double)(column_step - 1) * cell / 2;
    const double width =
        fmin(fmax(2.4 * cell, 3 * size), matrix->box.x - scene->panel->bounds.x - 8 - 0.3 * cell);
    struct box heading = {matrix->box.x - 0.3 * cell - width,
                          matrix->box.y - cell - 0.7 * (size - 0.55 * cell), width, cell};
    char label[NAME_SIZE];
    set_colour(cr, print_colour(scene), 1);
    show_label(cr, scene, matrix_pin(scene->panel, matrix, 0, true).prefix, heading, size);
    for (size_t i = 0; i < matrix->columns; i += column_step) {
        snprintf(label, sizeof label, "%u", matrix_pin(scene->panel, matrix, i, true).number);
        show_label(cr, scene, label,
                   (struct box){marks[i].box.x - spread, heading.y, cell + 2 * spread, cell}, size);
    }
    for (size_t i = 0; i < matrix->mark_count; i += row_step * matrix->columns) {
        const struct pin_label pin = matrix_pin(scene->panel, matrix, i, false);
        snprintf(label, sizeof label, "%s%u", pin.prefix, pin.number);
        heading.y = marks[i].box.y;
        show_label(cr, scene, label, heading, size);
    }
}

static void draw_key(cairo_t *cr, const struct scene *scene, const struct element *key)
{
    const bool held = (scene->held_keys & key->key) != 0;
    const struct box box = key->box;
    trace_rounded_box(cr, box, 0.18 * box.height);
    set_colour(cr, colour_mix(scene->panel->background, print_colour(scene), held ? 1 : 0.22), 1);
    cairo_fill(cr);
    set_colour(cr, held ? scene->panel->background : print_colour(scene), 1);
    show_label(cr, scene, key->name, (struct box){box.x + 2, box.y, box.width - 4, box.height},
               0.45 * box.height);
}

static void draw_lettering(cairo_t *cr, const struct scene *scene, const struct element *element)
{
    if (element->kind == ELEMENT_KEY) {
        draw_key(cr, scene, element);
    } else if (element->pin_labels) {
        draw_pin_labels(cr, scene, element);
    } else if (element->label[0] != '\0') {
        if (element->kind == ELEMENT_ICON)
            set_segment_colour(
                cr, scene,
                (struct look){element->colour,
                              light_at(&scene->light, panel_marks(scene->panel, element)->dot), 0});
        else
            set_colour(cr, print_colour(scene), 1);
        show_label(cr, scene, element->label, element->box, element->box.height);
    }
}

void draw_scene(cairo_t *cr, const struct scene *scene)
{
    cairo_save(cr);
    cairo_new_path(cr);
    draw_background(cr, scene);
    draw_layer(cr, scene, LAYER_UNLIT);

    /* A lit LED has a glow, and a dark LCD segment casts a shadow on the reflector behind it. */
    cairo_save(cr);
    if (is_lcd(scene))
        cairo_translate(cr, 1.6, 2.2);
    draw_layer(cr, scene, LAYER_HALO);
    cairo_restore(cr);

    draw_layer(cr, scene, LAYER_LIT);
    for (size_t i = 0; i < scene->panel->element_count; i++)
        draw_lettering(cr, scene, &scene->panel->elements[i]);
    cairo_restore(cr);
}
