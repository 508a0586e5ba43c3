#include "frontend/render/shapes.h"

#include <math.h>

enum { CIRCLE_CORNERS = 32 };

static const double slant = 0.1;

/* The centre lines of a character's strokes, and their thickness. */
struct skeleton {
    double x[3];
    double y[3];
    double half; /* of the thickness */
    double gap;
};

/* Where each stroke runs, between the nine points of the skeleton. */
static const struct {
    stroke_set strokes;
    uint8_t x0, y0, x1, y1;
} courses[] = {
    {STROKE_A, 0, 0, 2, 0}, {STROKE_A1, 0, 0, 1, 0}, {STROKE_A2, 1, 0, 2, 0},
    {STROKE_G, 0, 1, 2, 1}, {STROKE_G1, 0, 1, 1, 1}, {STROKE_G2, 1, 1, 2, 1},
    {STROKE_D, 0, 2, 2, 2}, {STROKE_D1, 0, 2, 1, 2}, {STROKE_D2, 1, 2, 2, 2},
    {STROKE_F, 0, 0, 0, 1}, {STROKE_E, 0, 1, 0, 2},  {STROKE_B, 2, 0, 2, 1},
    {STROKE_C, 2, 1, 2, 2}, {STROKE_I, 1, 0, 1, 1},  {STROKE_L, 1, 1, 1, 2},
    {STROKE_H, 0, 0, 1, 1}, {STROKE_J, 2, 0, 1, 1},  {STROKE_K, 0, 2, 1, 1},
    {STROKE_M, 2, 2, 1, 1},
};

static void add_corner(struct outline *outline, double x, double y)
{
    outline->corners[outline->count++] = (struct point){x, y};
}

static void circle(struct outline *outline, struct point centre, double radius)
{
    for (int i = 0; i < CIRCLE_CORNERS; i++) {
        const double angle = 2 * M_PI * i / CIRCLE_CORNERS;
        add_corner(outline, centre.x + radius * cos(angle), centre.y + radius * sin(angle));
    }
}

static void chamfered_box(struct outline *outline, struct box box)
{
    const double cut = 0.1 * box.height;
    const double right = box.x + box.width;
    const double bottom = box.y + box.height;
    add_corner(outline, box.x + cut, box.y);
    add_corner(outline, right - cut, box.y);
    add_corner(outline, right, box.y + cut);
    add_corner(outline, right, bottom - cut);
    add_corner(outline, right - cut, bottom);
    add_corner(outline, box.x + cut, bottom);
    add_corner(outline, box.x, bottom - cut);
    add_corner(outline, box.x, box.y + cut);
}

/* A level or upright stroke, bevelled to a point at both ends. */
static void bar(struct outline *outline, struct point from, struct point to, double half,
                double gap)
{
    const double dx = to.x > from.x ? 1 : 0;
    const double dy = 1 - dx;
    const double shoulder = gap + half;
    add_corner(outline, from.x + dx * gap, from.y + dy * gap);
    add_corner(outline, from.x + dx * shoulder + dy * half, from.y + dy * shoulder - dx * half);
    add_corner(outline, to.x - dx * shoulder + dy * half, to.y - dy * shoulder - dx * half);
    add_corner(outline, to.x - dx * gap, to.y - dy * gap);
    add_corner(outline, to.x - dx * shoulder - dy * half, to.y - dy * shoulder + dx * half);
    add_corner(outline, from.x + dx * shoulder - dy * half, from.y + dy * shoulder + dx * half);
}

/* Wedged into the corners of the space that the other strokes leave. */
static void diagonal(struct outline *outline, struct point from, struct point to, double half,
                     double gap)
{
    const double dx = to.x > from.x ? 1 : -1;
    const double dy = to.y > from.y ? 1 : -1;
    const double inset = half + 1.3 * gap;
    const struct point a = {from.x + dx * inset, from.y + dy * inset};
    const struct point b = {to.x - dx * inset, to.y - dy * inset};
    const struct point lip = {dx * half, dy * 2.1 * half};
    add_corner(outline, a.x, a.y);
    add_corner(outline, a.x + lip.x, a.y);
    add_corner(outline, b.x, b.y - lip.y);
    add_corner(outline, b.x, b.y);
    add_corner(outline, b.x - lip.x, b.y);
    add_corner(outline, a.x, a.y + lip.y);
}

static struct skeleton skeleton_of(const struct element *character)
{
    const struct box box = character->box;
    const double half = box.height * (character->segments == 7 ? 0.062 : 0.041);
    return (struct skeleton){
        .x = {box.x + half, box.x + box.width / 2, box.x + box.width - half},
        .y = {box.y + half, box.y + box.height / 2, box.y + box.height - half},
        .half = half,
        .gap = box.height * 0.013,
    };
}

static void stroke(struct outline *outline, const struct element *character, stroke_set strokes)
{
    const struct skeleton skeleton = skeleton_of(character);
    size_t i = 0;
    while (courses[i].strokes != strokes)
        i++;
    struct point from = {skeleton.x[courses[i].x0], skeleton.y[courses[i].y0]};
    struct point to = {skeleton.x[courses[i].x1], skeleton.y[courses[i].y1]};
    /* With fourteen segments the top and bottom bars are whole, and the stems stop short. */
    if (character->segments == 14 && strokes == STROKE_I)
        from.y += skeleton.half;
    if (character->segments == 14 && strokes == STROKE_L)
        to.y -= skeleton.half;
    if (courses[i].x0 != courses[i].x1 && courses[i].y0 != courses[i].y1)
        diagonal(outline, from, to, skeleton.half, skeleton.gap);
    else
        bar(outline, from, to, skeleton.half, skeleton.gap);
}

static struct point leaning(struct point point, struct box box)
{
    return (struct point){point.x + slant * (box.y + box.height / 2 - point.y), point.y};
}

static void dot_at(struct outline *outline, struct box box, double x, double share_of_height)
{
    circle(outline, leaning((struct point){x, box.y + share_of_height * box.height}, box),
           0.062 * box.height);
}

static void icon(struct outline *outline, const struct element *element, struct box box)
{
    if (element->corner_count > 0) {
        for (size_t i = 0; i < element->corner_count; i++)
            add_corner(outline, box.x + element->corners[i].x * box.height,
                       box.y + element->corners[i].y * box.height);
    } else if (element->round && element->label[0] == '\0') {
        circle(outline, (struct point){box.x + box.width / 2, box.y + box.height / 2},
               box.height / 2);
    } else {
        chamfered_box(outline, box);
    }
}

size_t mark_outlines(const struct element *element, const struct mark *mark,
                     struct outline outlines[MOST_OUTLINES])
{
    const struct box box = mark->box;
    const double middle = box.x + box.width / 2;
    const double baseline = 0.938;
    outlines[0].count = 0;
    outlines[1].count = 0;
    if (mark->strokes != 0) {
        stroke(outlines, element, mark->strokes);
        for (size_t i = 0; i < outlines[0].count; i++)
            outlines[0].corners[i] = leaning(outlines[0].corners[i], box);
    } else if (element->kind == ELEMENT_CHARACTER) {
        dot_at(outlines, box, box.x + box.width + 0.1 * box.height, baseline);
    } else if (element->kind == ELEMENT_POINT) {
        dot_at(outlines, box, middle, baseline);
    } else if (element->kind == ELEMENT_COLON) {
        dot_at(&outlines[0], box, middle, 0.31);
        dot_at(&outlines[1], box, middle, 0.69);
        return 2;
    } else {
        icon(outlines, element, box);
    }
    return 1;
}

/* By counting the edges that a ray to the left crosses. */
static bool outline_contains(const struct outline *outline, struct point point)
{
    bool inside = false;
    for (size_t i = 0; i < outline->count; i++) {
        const struct point a = outline->corners[i];
        const struct point b = outline->corners[(i + 1) % outline->count];
        if ((a.y > point.y) != (b.y > point.y) &&
            point.x > a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
            inside = !inside;
    }
    return inside;
}

bool mark_contains(const struct element *element, const struct mark *mark, struct point point)
{
    struct outline outlines[MOST_OUTLINES];
    mark_outlines(element, mark, outlines);
    return outline_contains(&outlines[0], point) || outline_contains(&outlines[1], point);
}
