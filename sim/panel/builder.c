#include "sim/panel/builder.h"

#include "traces/base/array.h"

#include <string.h>

static bool has_room(struct builder *builder, struct box box)
{
    if (builder->panel->element_count == MAX_ELEMENTS)
        return FAIL(builder->error, "the panel passes the limit of %d characters, icons and keys",
                    MAX_ELEMENTS);
    if (box.x + box.width > PANEL_EXTENT || box.y + box.height > PANEL_EXTENT)
        return FAIL(builder->error,
                    "reaches past the limit of %d units; make it smaller, or start a new row with "
                    "\"x\" and \"y\"",
                    PANEL_EXTENT);
    struct element *elements =
        array_grow(builder->panel->elements, builder->panel->element_count, sizeof *elements);
    if (elements == NULL)
        return OUT_OF_MEMORY(builder->error);
    builder->panel->elements = elements;
    return true;
}

struct element *builder_add_element(struct builder *builder, enum element_kind kind, double width,
                                    double height, double gap)
{
    struct panel *panel = builder->panel;
    const struct box box = {builder->cursor.x, builder->cursor.y, width, height};
    if (!has_room(builder, box))
        return NULL;
    struct element *element = &panel->elements[panel->element_count++];
    *element = builder->style;
    element->kind = kind;
    element->box = box;
    element->first_mark = panel->mark_count;
    builder->cursor.x += width + gap;
    return element;
}

bool builder_add_mark(struct builder *builder, struct wiring wiring, struct wiring base,
                      stroke_set strokes, struct box box)
{
    struct panel *panel = builder->panel;
    struct dot dot;
    if (!wiring_resolve(panel->part, wiring, base, &dot, builder->error))
        return false;
    if (panel->mark_count == MAX_MARKS)
        return FAIL(builder->error, "the panel passes the limit of %d segments", MAX_MARKS);
    struct mark *marks = array_grow(panel->marks, panel->mark_count, sizeof *marks);
    if (marks == NULL)
        return OUT_OF_MEMORY(builder->error);
    panel->marks = marks;
    marks[panel->mark_count++] = (struct mark){dot, strokes, box};
    panel->elements[panel->element_count - 1].mark_count++;
    return true;
}

bool builder_read_name(struct builder *builder, const char *key, char name[NAME_SIZE])
{
    const char *given = "";
    if (!json_string(builder->json, key, &given, builder->error))
        return false;
    if (strlen(given) >= NAME_SIZE)
        return FAIL(builder->error, "\"%s\" is longer than the limit of %d bytes", key,
                    NAME_SIZE - 1);
    struct text text = text_in(name, NAME_SIZE);
    text_add_printable(&text, given);
    return true;
}

bool builder_read_pins(struct builder *builder, const char *key, struct wirings *wirings)
{
    return wirings_read(builder->panel->part, json_item(builder->json, key), wirings,
                        builder->error) ||
           FAIL_IN(builder->error, "\"%s\"", key);
}
