/*
 * Regular wiring: each character has a box of pins, and all take their strokes from it in one
 * order. Every way to lay such boxes is tried, and a stroke is settled if all that fit agree.
 */
#include "sim/learn/family.h"
#include "sim/learn/matching.h"
#include "sim/learn/puzzle.h"

#include <stdlib.h>

enum { COST_OF_A_LAYOUT = 4000 };

struct box {
    int columns;
    int rows;
    int spacing; /* between its SEG pins: 2 on an FM1906 */
};

enum layout_rule {
    IN_STEP,      /* the boxes follow each other at one stride */
    ANYWHERE,     /* with gaps, or shuffled */
    INTERLOCKING, /* in step, but a character may begin on the pin where the last one ends */
};

/* For each stroke, the box's dots that it could be. */
struct inside {
    uint32_t strokes[MOST_STROKES];
};

struct layer {
    struct puzzle *puzzle;
    enum layout_rule rule;
    struct box box;
    size_t count; /* of the places that are not blank */
    size_t places[MAX_CHARACTERS];
    size_t corner_counts[MAX_CHARACTERS];
    struct corner {
        dot_id dot;
        struct inside inside;
    } corners[MAX_CHARACTERS][DOT_COUNT]; /* where each of them could be */
    dot_id chosen[MAX_CHARACTERS];

    bool has_found;
    int best_score;
    struct draft *best;
};

static dot_id dot_in_box(struct box box, dot_id corner, int index)
{
    return dot_shifted(corner, (struct shift){index / box.rows * box.spacing, index % box.rows});
}

static bool has_room(const struct inside *inside, unsigned segments)
{
    uint32_t all = 0;
    for (unsigned stroke = 0; stroke < segments; stroke++) {
        if (inside->strokes[stroke] == 0)
            return false;
        all |= inside->strokes[stroke];
    }
    return (unsigned)__builtin_popcount(all) >= segments;
}

static struct inside inside_of(const struct layer *layer, size_t place, dot_id corner)
{
    struct inside inside = {0};
    for (int index = 0; index < layer->box.columns * layer->box.rows; index++) {
        const dot_id dot = dot_in_box(layer->box, corner, index);
        for (unsigned stroke = 0; stroke < layer->puzzle->segments; stroke++)
            inside.strokes[stroke] |= (uint32_t)dots_have(&layer->puzzle->fits[place][stroke], dot)
                                      << index;
    }
    return inside;
}

static bool list_corners(struct layer *layer, size_t index)
{
    const struct dots *wired = &layer->puzzle->evidence->wired;
    const struct box box = layer->box;
    size_t count = 0;
    for (dot_id dot = dots_first(wired); dot != NO_DOT; dot = dots_after(wired, dot)) {
        if (!dots_have(wired, dot_in_box(box, dot, box.columns * box.rows - 1)))
            continue;
        layer->corners[index][count] =
            (struct corner){dot, inside_of(layer, layer->places[index], dot)};
        count += has_room(&layer->corners[index][count].inside, layer->puzzle->segments);
    }
    layer->corner_counts[index] = count;
    return count > 0;
}

/* Where the stride between the first two boxes puts this place's; NO_DOT if nowhere. */
static dot_id corner_in_step(const struct layer *layer, size_t place)
{
    const struct shift apart = shift_between(layer->chosen[0], layer->chosen[1]);
    const int between = (int)(layer->places[1] - layer->places[0]);
    const int steps = (int)place - (int)layer->places[0];
    if (apart.seg % between != 0 || apart.common % between != 0 ||
        (apart.seg != 0 && apart.common != 0))
        return NO_DOT;
    return dot_shifted(layer->chosen[0],
                       (struct shift){apart.seg / between * steps, apart.common / between * steps});
}

static bool may_lie_at(const struct layer *layer, size_t index, dot_id corner)
{
    const int width = (layer->box.columns - (layer->rule == INTERLOCKING)) * layer->box.spacing;
    for (size_t i = 0; i < index; i++) {
        const struct shift apart = shift_between(layer->chosen[i], corner);
        if (abs(apart.seg) < (width > 0 ? width : 1) && abs(apart.common) < layer->box.rows)
            return false;
    }
    return true;
}

static bool is_in_step(const struct layer *layer)
{
    for (size_t i = 1; i < layer->count; i++) {
        if (layer->chosen[i] != corner_in_step(layer, layer->places[i]))
            return false;
    }
    return layer->count > 1;
}

/* A place that every hint leaves blank is a character if the stride has room for one there. */
static bool has_blank_character(const struct layer *layer, size_t place,
                                const struct inside *shared)
{
    if (!is_in_step(layer) || corner_in_step(layer, place) == NO_DOT)
        return false;
    const struct inside inside = inside_of(layer, place, corner_in_step(layer, place));
    for (unsigned stroke = 0; stroke < layer->puzzle->segments; stroke++) {
        if ((shared->strokes[stroke] & ~inside.strokes[stroke]) != 0)
            return false;
    }
    return true;
}

static struct group group_of(const struct layer *layer, const struct inside *shared)
{
    const struct puzzle *puzzle = layer->puzzle;
    struct group group = {0};
    size_t index = 0;
    for (size_t place = puzzle->first; place < puzzle->places; place++) {
        if (puzzle->is_blank[place] && !has_blank_character(layer, place, shared))
            continue;
        const dot_id corner =
            puzzle->is_blank[place] ? corner_in_step(layer, place) : layer->chosen[index++];
        group.places[group.count] = place;
        group.shifts[group.count++] = shift_between(layer->chosen[0], corner);
    }
    for (unsigned stroke = 0; stroke < puzzle->segments; stroke++) {
        for (uint32_t rest = shared->strokes[stroke]; rest != 0; rest &= rest - 1)
            dots_add(&group.choices[stroke],
                     dot_in_box(layer->box, layer->chosen[0], __builtin_ctz(rest)));
    }
    return group;
}

/* False if two characters would share a dot. */
static bool draft_from(const struct puzzle *puzzle, const struct group *group, const dot_id *picks,
                       struct draft *draft)
{
    struct character character = character_new(puzzle->segments);
    for (unsigned stroke = 0; stroke < puzzle->segments; stroke++)
        character.unsure |= (unsigned)!is_forced(group->choices, puzzle->segments, picks, stroke)
                            << stroke;
    for (size_t i = 0; i < group->count; i++) {
        for (unsigned stroke = 0; stroke < puzzle->segments; stroke++)
            character.dots[stroke] = dot_shifted(picks[stroke], group->shifts[i]);
        draft_add_hinted(draft, character, i > 0 && group->places[i] > group->places[i - 1] + 1);
    }
    draft->leans_on_regularity = group->count > 1;
    return dots_count(draft_dots(draft)) == group->count * puzzle->segments;
}

static void doubt_where_different(struct draft *draft, const struct draft *rival)
{
    for (size_t i = 0; i < draft->count; i++) {
        struct character *own = &draft->characters[i];
        const struct character *other = &rival->characters[i];
        own->unsure |= draft->count == rival->count ? other->unsure : all_strokes(own->segments);
        for (unsigned stroke = 0; stroke < own->segments; stroke++)
            own->unsure |= (unsigned)(own->dots[stroke] != other->dots[stroke]) << stroke;
    }
}

static void offer(struct layer *layer, struct draft *draft, int score)
{
    if (layer->has_found && score < layer->best_score - DOUBT_MARGIN)
        return;
    if (layer->has_found && score <= layer->best_score) {
        doubt_where_different(layer->best, draft);
        return;
    }
    if (layer->has_found && score <= layer->best_score + DOUBT_MARGIN)
        doubt_where_different(draft, layer->best);
    *layer->best = *draft;
    layer->best_score = score;
    layer->has_found = true;
}

static void try_layout(struct layer *layer, const struct inside *shared)
{
    struct puzzle *puzzle = layer->puzzle;
    puzzle->steps -= COST_OF_A_LAYOUT;
    struct group group = group_of(layer, shared);
    dot_id picks[MOST_STROKES];
    if ((layer->rule != ANYWHERE && layer->count > 1 && !is_in_step(layer)) ||
        !narrow_by_forms(puzzle, &group))
        return;
    narrow_by_readings(puzzle, &group);
    if (!match_strokes(group.choices, puzzle->segments, &puzzle->evidence->lit, picks))
        return;
    struct draft draft = {.part = puzzle->evidence->part};
    const int nonsense = nonsense_of(puzzle, &group, picks);
    const bool is_credible = nonsense > 3 * UNKNOWN_SCORE * (int)group.count;
    if (is_credible && draft_from(puzzle, &group, picks, &draft))
        offer(layer, &draft, nonsense + is_in_step(layer));
}

/* Depth first, with the dots that each stroke could be in all of the boxes so far. */
static void lay_boxes(struct layer *layer)
{
    struct inside shared[MAX_CHARACTERS];
    size_t choices[MAX_CHARACTERS] = {0};
    dot_id due[MAX_CHARACTERS] = {0};
    const unsigned segments = layer->puzzle->segments;
    for (size_t depth = 0;
         (depth > 0 || choices[0] < layer->corner_counts[0]) && layer->puzzle->steps-- > 0;) {
        if (choices[depth] == layer->corner_counts[depth]) {
            depth--;
            continue;
        }
        const struct corner *corner = &layer->corners[depth][choices[depth]++];
        if (layer->rule != ANYWHERE && depth > 1 && corner->dot != due[depth])
            continue;
        shared[depth] = corner->inside;
        for (unsigned stroke = 0; depth > 0 && stroke < segments; stroke++)
            shared[depth].strokes[stroke] &= shared[depth - 1].strokes[stroke];
        if (!has_room(&shared[depth], segments) || !may_lie_at(layer, depth, corner->dot))
            continue;
        layer->chosen[depth] = corner->dot;
        if (depth + 1 == layer->count) {
            try_layout(layer, &shared[depth]);
            continue;
        }
        choices[++depth] = 0;
        due[depth] = depth > 1 ? corner_in_step(layer, layer->places[depth]) : NO_DOT;
    }
}

static void try_box(struct layer *layer, struct box box)
{
    layer->box = box;
    for (size_t i = 0; i < layer->count; i++) {
        if (!list_corners(layer, i))
            return;
    }
    lay_boxes(layer);
}

/* As few pins as will hold a character, on each number of commons. */
static void try_glass(struct layer *layer, enum layout_rule rule)
{
    const int segments = (int)layer->puzzle->segments;
    layer->rule = rule;
    for (int spacing = 1; spacing <= 3; spacing++) {
        for (int rows = 1; rows <= 8; rows++) {
            const int columns = (segments + rows) / rows + (rule == INTERLOCKING);
            const int fewest = (segments + rows - 1) / rows;
            const struct box box = {segments == 16 && rule != INTERLOCKING ? fewest : columns, rows,
                                    spacing};
            const bool is_snug = box.columns * rows <= segments + (rule == INTERLOCKING ? 9 : 2);
            if (is_snug && (box.columns > 1 || spacing == 1))
                try_box(layer, box);
        }
    }
}

/* A character has a grid or two to itself, or with common anodes a SEG pin or two. */
static void try_leds(struct layer *layer)
{
    const struct dots *wired = &layer->puzzle->evidence->wired;
    const int segments = (int)layer->puzzle->segments;
    int segs = 0;
    int grids = 0;
    for (dot_id dot = dots_first(wired); dot != NO_DOT; dot = dots_after(wired, dot)) {
        segs = seg_of(dot) + 1;
        grids = common_of(dot) >= grids ? common_of(dot) + 1 : grids;
    }
    layer->rule = ANYWHERE;
    if (grids == 0)
        return;
    try_box(layer, (struct box){segs, segs >= segments ? 1 : 2, 1});
    try_box(layer, (struct box){grids >= segments ? 1 : 2, grids, 1});
}

bool solve_regular(struct puzzle *puzzle, struct draft *draft)
{
    struct layer *layer = calloc(1, sizeof *layer);
    if (layer == NULL)
        return false;
    layer->puzzle = puzzle;
    layer->best = draft;
    for (size_t place = puzzle->first; place < puzzle->places; place++) {
        if (!puzzle->is_blank[place])
            layer->places[layer->count++] = place;
    }
    const bool is_glass = part_is_lcd(puzzle->evidence->part);
    if (layer->count > 0 && !is_glass)
        try_leds(layer);
    for (enum layout_rule rule = IN_STEP;
         rule <= INTERLOCKING && layer->count > 0 && is_glass && !layer->has_found; rule++)
        try_glass(layer, rule);
    /* Layouts that were never tried might have fitted too. */
    for (size_t i = 0; i < draft->count && puzzle->steps <= 0; i++)
        draft->characters[i].unsure = all_strokes(puzzle->segments);
    const bool has_found = layer->has_found;
    free(layer);
    return has_found;
}
