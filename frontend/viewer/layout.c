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

/* In a grid from the top of the room, each under a line for its name if there are several. Returns
 * the smallest scale. */
static double place_displays(struct layout *layout, const struct layout_request *request,
                             struct box room, size_t columns)
{
    const size_t rows = (request->display_count + columns - 1) / columns;
    const double caption = request->display_count > 1 ? LINE_HEIGHT + 2 : 0;
    const struct box cell = {0, 0, (room.width + PADDING) / (double)columns - PADDING,
                             fmax(1, (room.height + PADDING) / (double)rows - PADDING - caption)};
    double smallest = INFINITY;
    double top = room.y;
    double bottom = top;
    for (size_t i = 0; i < request->display_count; i++) {
        struct placement *each = &layout->places[i];
        if (i > 0 && i % columns == 0)
            top = bottom + PADDING;
        *each = place(request->panels[i], cell, 4);
        each->box.x += round(room.x + (double)(i % columns) * (cell.width + PADDING));
        each->box.y = top + caption;
        bottom = fmax(bottom, each->box.y + each->box.height);
        smallest = fmin(smallest, each->scale);
    }
    return smallest;
}

static void arrange_displays(struct layout *layout, const struct layout_request *request,
                             struct box room)
{
    size_t best = 1;
    for (size_t columns = 2; columns <= request->display_count; columns++) {
        if (place_displays(layout, request, room, columns) >
            place_displays(layout, request, room, best))
            best = columns;
    }
    place_displays(layout, request, room, best);
}

/* One above the other: the small ones take what they need, up to a share, and the displays the
 * rest. */
static void arrange_stage(struct layout *layout, const struct layout_request *request)
{
    const struct box room = inset(layout->stage, PADDING);
    struct box left = room;
    memset(layout->places, 0, sizeof layout->places);
    for (int i = PLACE_COUNT - 1; i >= PLACE_RAW; i--) {
        if (request->panels[i] == NULL)
            continue;
        const struct box share = {room.x, 0, room.width,
                                  (i == PLACE_RAW ? 0.4 : 0.3) * left.height};
        layout->places[i] = place(request->panels[i], share, i == PLACE_RAW ? 1.2 : 1);
        left.height -= layout->places[i].box.height + PADDING;
    }
    arrange_displays(layout, request, left);
    double bottom = room.y;
    for (int i = 0; i < PLACE_COUNT; i++) {
        struct box *box = &layout->places[i].box;
        if (i >= PLACE_RAW && layout->places[i].panel != NULL)
            box->y = bottom + PADDING;
        bottom = fmax(bottom, box->y + box->height);
    }
    for (int i = 0; i < PLACE_COUNT; i++)
        layout->places[i].box.y =
            round(layout->places[i].box.y + (room.y + room.height - bottom) / 2);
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
                 request->panels[request->focus]->part, request->diagnostic_lines);
    arrange_stage(layout, request);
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
