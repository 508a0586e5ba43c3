/* What is at a point of the window, and what there is to say about it. */
#include "frontend/render/shapes.h"
#include "frontend/viewer/viewer.h"
#include "sim/words/names.h"

#include <math.h>

struct box frame_row_box(const struct viewer *viewer, size_t index)
{
    const struct frame_rows *rows = &viewer->rows;
    const struct box content = pane_content(viewer->layout.frames);
    const size_t lines = lines_in(content);
    /* The present frame stands a little below the middle, unless that would leave lines empty. */
    const size_t above = lines - lines / 3;
    size_t first = rows->begun > above ? rows->begun - above : 0;
    if (first + lines > rows->count)
        first = rows->count > lines ? rows->count - lines : 0;
    return index >= first && index < first + lines ? line_box(content, index - first)
                                                   : (struct box){0};
}

struct box diagnostic_box(const struct viewer *viewer, size_t index)
{
    const struct box content = pane_content(viewer->layout.diagnostics);
    size_t line = 0;
    for (size_t i = viewer->first_diagnostic; i <= index && line < lines_in(content); i++) {
        /* Messages are cut short rather than pushing later codes out of sight. */
        const size_t left = lines_in(content) - line;
        const size_t later = viewer->diagnostics.count - i - 1;
        const size_t wanted =
            1 + count_wrapped_lines(viewer->diagnostics.list[i].message, characters_in(content));
        const size_t allowed = left > later ? left - later : 1;
        const size_t lines = wanted < allowed ? wanted : allowed;
        struct box box = line_box(content, line);
        box.height *= (double)lines;
        if (i == index)
            return box;
        line += lines;
    }
    return (struct box){0};
}

picos timeline_time_at(const struct viewer *viewer, double x)
{
    const struct box track = viewer->layout.track;
    return x >= track.x + track.width
               ? viewer->end
               : (picos)(fmax(0, (x - track.x) / track.width) * (double)viewer->end);
}

static struct target bit_target(const struct viewer *viewer, enum target_kind kind,
                                struct ram_bit bit)
{
    const bool written = ram_is_written(chip_ram(&viewer->state.chip), bit.address);
    return (struct target){
        .kind = kind, .bit = bit, .time = written ? viewer->state.written_at[bit.address] : NEVER};
}

static bool hit_panel(const struct viewer *viewer, size_t index, struct point point,
                      struct target *target)
{
    const struct placement *place = &viewer->layout.places[index];
    const bool is_aside = index < PLACE_RAW && index != viewer->focus;
    if (place->panel == NULL || !box_contains(place->box, point))
        return false;
    const struct panel *panel = place->panel;
    point = placement_to_panel(place, point);
    if (is_aside)
        *target = (struct target){.kind = TARGET_DISPLAY, .index = index, .time = NEVER};
    for (const struct element *element = panel->elements;
         element < panel->elements + panel->element_count; element++) {
        if (element->kind == ELEMENT_KEY && element->key != 0 && box_contains(element->box, point))
            *target = (struct target){.kind = TARGET_KEY,
                                      .key = element->key,
                                      .index = viewer_key_set_of(viewer, index),
                                      .time = NEVER};
        for (size_t i = 0; i < element->mark_count && !is_aside; i++) {
            const struct mark *mark = &panel_marks(panel, element)[i];
            if (mark_contains(element, mark, point))
                *target = bit_target(viewer, TARGET_SEGMENT, part_locate(panel->part, mark->dot));
        }
    }
    return true;
}

static void hit_side(const struct viewer *viewer, struct point point, struct target *target)
{
    const struct part *part = sim_part(&viewer->state);
    for (struct ram_bit bit = {0, 0}; bit.address < part->cells; bit.address++) {
        for (bit.bit = 0; bit.bit < part_cell_bits(part); bit.bit++) {
            if (box_contains(ram_bit_box(&viewer->layout, part, bit), point))
                *target = bit_target(viewer, TARGET_RAM_BIT, bit);
        }
    }
    for (size_t i = 0; i < viewer->rows.count; i++) {
        if (box_contains(frame_row_box(viewer, i), point))
            *target =
                (struct target){.kind = TARGET_FRAME, .index = i, .time = viewer->rows.list[i].end};
    }
    for (size_t i = 0; i < viewer->diagnostics.count; i++) {
        if (box_contains(diagnostic_box(viewer, i), point))
            *target = (struct target){
                .kind = TARGET_DIAGNOSTIC, .index = i, .time = viewer->diagnostics.list[i].first};
    }
}

struct target viewer_hit(const struct viewer *viewer, struct point point)
{
    const struct layout *layout = &viewer->layout;
    struct target target = {.kind = TARGET_NONE, .time = NEVER};
    if (viewer->shows_help || !box_contains(layout->window, point))
        return target;
    if (box_contains(layout->timeline, point))
        return (struct target){.kind = TARGET_TIMELINE, .time = timeline_time_at(viewer, point.x)};
    if (box_contains(layout->waves, point) && point.x >= layout->lanes.x) {
        const double across = (point.x - layout->lanes.x) / layout->lanes.width;
        const picos time = viewer->waves.from + (picos)(across * (double)viewer->waves.span);
        return (struct target){.kind = TARGET_WAVES, .time = time > 0 ? time : 0};
    }
    for (size_t i = 0; i < PLACE_COUNT; i++) {
        if (hit_panel(viewer, i, point, &target))
            return target;
    }
    hit_side(viewer, point, &target);
    return target;
}

static void describe_bit(struct text *text, const struct viewer *viewer,
                         const struct target *target)
{
    const struct part *part = sim_part(&viewer->state);
    struct dot dot;
    if (part_dot_of(part, target->bit, &dot)) {
        add_dot_name(text, part, dot);
        text_add(text, "%s", part_seg_is_bonded(part, dot.seg) ? "" : " (no pin)");
    } else {
        text_add(text, "No output");
    }
    text_add(text, ", address %02X bit %u, ", target->bit.address, target->bit.bit);
    if (target->time == NEVER)
        text_add(text, "not written yet");
    else
        text_add(text, "written as %d at %s. Click to go there.",
                 ram_bit_is_set(chip_ram(&viewer->state.chip), target->bit),
                 time_argument(target->time).text);
}

void describe_target(struct text *text, const struct viewer *viewer, const struct target *target)
{
    switch (target->kind) {
    case TARGET_SEGMENT:
    case TARGET_RAM_BIT:
        describe_bit(text, viewer, target);
        break;
    case TARGET_KEY:
        if (target->index == BUTTONS)
            text_add(text, "A button of the board");
        else
            add_key_names(text, target->key);
        text_add(text, viewer->kind == FEED_FIRMWARE
                           ? ". Click to press it."
                           : ". Keys can be pressed only while firmware runs.");
        break;
    case TARGET_DISPLAY:
        text_add(text, "Click to see the bus and RAM of %s.",
                 viewer->session->displays[target->index].name);
        break;
    case TARGET_FRAME:
        text_add(text, "%s", viewer->rows.list[target->index].text);
        break;
    case TARGET_DIAGNOSTIC:
        text_add(text, "%s", viewer->diagnostics.list[target->index].message);
        break;
    case TARGET_TIMELINE:
        text_add(text, "%s", time_text(target->time).text);
        break;
    case TARGET_WAVES:
        text_add(text, "%s %s the cursor",
                 time_text(target->time > viewer->cursor ? target->time - viewer->cursor
                                                         : viewer->cursor - target->time)
                     .text,
                 target->time > viewer->cursor ? "after" : "before");
        break;
    case TARGET_NONE:
        break;
    }
}
