#include "frontend/viewer/layout.h"

#include <math.h>
#include <string.h>

enum {
    GAP = 6,
    HEADER_HEIGHT = 36,
    STATUS_HEIGHT = 24,
    TIMELINE_HEIGHT = 34,
    NAME_WIDTH = 58,
    BAND_CELLS = 32,
    SETTINGS_LINES = 2,
    LEAST_STAGE_HEIGHT = 270
};

static struct box inset(struct box box, double margin)
{
    return (struct box){box.x + margin, box.y + margin, box.width - 2 * margin,
                        box.height - 2 * margin};
}

static struct box cut_top(struct box *box, double height, double gap)
{
    const struct box top = {box->x, box->y, box->width, fmax(0, fmin(height, box->height))};
    box->y += top.height + gap;
    box->height -= top.height + gap;
    return top;
}

static struct box cut_bottom(struct box *box, double height, double gap)
{
    box->height -= height + gap;
    return (struct box){box->x, box->y + box->height + gap, box->width, height};
}

struct box pane_content(struct box pane)
{
    return (struct box){pane.x + PADDING, pane.y + TITLE_HEIGHT, pane.width - 2 * PADDING,
                        fmax(0, pane.height - TITLE_HEIGHT - GAP)};
}

size_t lines_in(struct box box)
{
    return (size_t)fmax(0, box.height / LINE_HEIGHT);
}

size_t characters_in(struct box box)
{
    return (size_t)fmax(1, box.width / CHARACTER_WIDTH);
}

struct box line_box(struct box content, size_t line)
{
    return (struct box){content.x, content.y + LINE_HEIGHT * (double)line, content.width,
                        LINE_HEIGHT};
}

double side_width(double window_width)
{
    return round(fmin(560, fmax(330, 0.35 * window_width)));
}

static double bit_height(const struct layout *layout, const struct part *part)
{
    const double roomy = layout->stage.height > 440 ? 1.35 : 1;
    return round(roomy * (part->cells == BAND_CELLS ? 8 : 5.5));
}

/* Addresses above the bits, and values below. */
static double band_height(const struct layout *layout, const struct part *part)
{
    return part_cell_bits(part) * bit_height(layout, part) + 28;
}

struct box ram_bit_box(const struct layout *layout, const struct part *part, struct ram_bit bit)
{
    const struct box content = pane_content(layout->chip);
    const double width = floor(fmin(34, content.width / fmin(part->cells, BAND_CELLS)));
    const unsigned band = bit.address / (unsigned)BAND_CELLS;
    const double top =
        content.y + SETTINGS_LINES * LINE_HEIGHT + GAP + band * band_height(layout, part) + 14;
    return (struct box){content.x + bit.address % BAND_CELLS * width,
                        top + bit.bit * bit_height(layout, part), width, bit_height(layout, part)};
}

static double pane_height(double lines)
{
    return TITLE_HEIGHT + GAP + lines * LINE_HEIGHT;
}

/* When height is short, the frames give way first: the waves have their words too. */
static void arrange_side(struct layout *layout, struct box side, const struct part *part,
                         size_t diagnostic_lines)
{
    const double bands = ceil((double)part->cells / BAND_CELLS);
    layout->chip =
        cut_top(&side, pane_height(SETTINGS_LINES) + GAP + bands * band_height(layout, part), GAP);
    const double spare_lines = floor((side.height - GAP - 2 * pane_height(0)) / LINE_HEIGHT);
    if (spare_lines < 2) {
        layout->frames = (struct box){0};
        layout->diagnostics = side.height >= pane_height(1) ? side : (struct box){0};
        layout->chip.height += layout->diagnostics.height > 0 ? 0 : side.height + GAP;
        return;
    }
    layout->diagnostics = cut_bottom(
        &side, pane_height(fmax(1, fmin((double)diagnostic_lines, floor(0.55 * spare_lines)))),
        GAP);
    layout->frames = side;
}

static struct placement place(const struct panel *panel, struct box room, double largest_scale)
{
    const double scale = fmin(
        largest_scale, fmin(room.width / panel->bounds.width, room.height / panel->bounds.height));
    const double width = scale * panel->bounds.width;
    const double height = scale * panel->bounds.height;
    return (struct placement){panel,
                              {round(room.x + (room.width - width) / 2),
                               round(room.y + (room.height - height) / 2), width, height},
                              scale};
}

/* One above the other: the small ones take what they need, up to a share, and the panel the rest.
 */
static void arrange_stage(struct layout *layout, const struct panel *const panels[PLACE_COUNT])
{
    static const double shares[PLACE_COUNT] = {1, 0.4, 0.3};
    static const double largest_scales[PLACE_COUNT] = {4, 1.2, 1};
    struct box room = inset(layout->stage, PADDING);
    double spare = room.height + PADDING;
    for (int i = PLACE_COUNT - 1; i >= 0; i--) {
        layout->places[i] = (struct placement){0};
        if (panels[i] == NULL)
            continue;
        layout->places[i] =
            place(panels[i], (struct box){room.x, 0, room.width, shares[i] * (spare - PADDING)},
                  largest_scales[i]);
        spare -= layout->places[i].box.height + PADDING;
    }
    room.y += spare / 2;
    for (int i = 0; i < PLACE_COUNT; i++) {
        if (panels[i] != NULL)
            layout->places[i].box.y =
                round(cut_top(&room, layout->places[i].box.height, PADDING).y);
    }
}

/* The captions over the lanes, and the axis under them. */
static const double wave_trimmings = 2 * CAPTION_HEIGHT + LINE_HEIGHT + 2 * GAP;

double smallest_height(size_t lane_count)
{
    const double fixed =
        HEADER_HEIGHT + STATUS_HEIGHT + LEAST_STAGE_HEIGHT + TIMELINE_HEIGHT + wave_trimmings;
    return fmax(SMALLEST_HEIGHT, fixed + 12.0 * (double)lane_count);
}

void arrange(struct layout *layout, const struct layout_request *request)
{
    layout->window = (struct box){0, 0, fmax(request->width, SMALLEST_WIDTH),
                                  fmax(request->height, smallest_height(request->lane_count))};
    struct box rest = layout->window;
    layout->header = cut_top(&rest, HEADER_HEIGHT, 0);
    layout->status = cut_bottom(&rest, STATUS_HEIGHT, 0);
    rest.x += GAP;
    rest.width -= 2 * GAP;

    const double lanes = (double)request->lane_count;

    const double lane_height =
        fmin(rest.height > 600 && lanes <= LINE_COUNT ? 28 : 18,
             floor((rest.height - LEAST_STAGE_HEIGHT - TIMELINE_HEIGHT - wave_trimmings) / lanes));
    layout->waves = cut_bottom(&rest, wave_trimmings + lanes * lane_height, GAP);
    layout->timeline = cut_bottom(&rest, TIMELINE_HEIGHT, GAP);
    layout->lanes = (struct box){rest.x + NAME_WIDTH, layout->waves.y + GAP + 2 * CAPTION_HEIGHT,
                                 rest.width - NAME_WIDTH - PADDING, lanes * lane_height};
    layout->track =
        (struct box){layout->lanes.x, layout->timeline.y + 7,
                     layout->lanes.width - 9 * CHARACTER_WIDTH - PADDING, TIMELINE_HEIGHT - 14};

    const double side = side_width(layout->window.width);
    layout->stage = (struct box){rest.x, rest.y, rest.width - side - GAP, rest.height};
    arrange_side(layout, (struct box){rest.x + rest.width - side, rest.y, side, rest.height},
                 request->panels[PLACE_PANEL]->part, request->diagnostic_lines);
    arrange_stage(layout, request->panels);
}

struct point placement_to_panel(const struct placement *place, struct point in_window)
{
    return (struct point){place->panel->bounds.x + (in_window.x - place->box.x) / place->scale,
                          place->panel->bounds.y + (in_window.y - place->box.y) / place->scale};
}

const char *wrap_line(const char *text, size_t characters, size_t *length)
{
    size_t end = utf8_prefix(text, characters);
    size_t blank = end;
    while (text[end] != '\0' && blank > 0 && text[blank] != ' ')
        blank--;
    if (blank > 0)
        end = blank;
    *length = end;
    return text + end + strspn(text + end, " ");
}

size_t count_wrapped_lines(const char *text, size_t characters)
{
    size_t lines = 0;
    for (size_t length = 0; *text != '\0'; lines++)
        text = wrap_line(text, characters, &length);
    return lines;
}
