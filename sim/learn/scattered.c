/* Wiring with no order at all: a stroke is the one dot that the hints leave for it. */
#include "sim/learn/matching.h"
#include "sim/learn/puzzle.h"

#include <string.h>

/* What one character settles narrows the others' choices, so each is looked at again. */
enum { ROUNDS = 3 };

struct scatter {
    size_t count; /* of strokes, place by place, without the blank places */
    size_t places[MAX_CHARACTERS];
    struct dots choices[MOST_MATCHED];
    dot_id picks[MOST_MATCHED];
    bool is_settled[MOST_MATCHED];
};

static bool narrow_each(struct puzzle *puzzle, struct scatter *scatter)
{
    const size_t size = puzzle->segments * sizeof *scatter->choices;
    for (size_t first = 0; first < scatter->count; first += puzzle->segments) {
        struct group group = {.count = 1, .places = {scatter->places[first / puzzle->segments]}};
        memcpy(group.choices, &scatter->choices[first], size);
        if (!narrow_by_forms(puzzle, &group))
            return false;
        narrow_by_readings(puzzle, &group);
        memcpy(&scatter->choices[first], group.choices, size);
    }
    return true;
}

static void take_settled(struct scatter *scatter)
{
    struct dots taken = {0};
    for (size_t i = 0; i < scatter->count; i++) {
        scatter->is_settled[i] = is_forced(scatter->choices, scatter->count, scatter->picks, i);
        if (scatter->is_settled[i])
            dots_add(&taken, scatter->picks[i]);
    }
    for (size_t i = 0; i < scatter->count; i++) {
        scatter->choices[i] =
            scatter->is_settled[i] ? (struct dots){0} : dots_without(scatter->choices[i], taken);
        dots_add(&scatter->choices[i], scatter->picks[i]);
    }
}

/* A stroke that no hint has lit could be any dark dot, which is not worth calling a guess. */
static struct character character_at(const struct puzzle *puzzle, const struct scatter *scatter,
                                     size_t first)
{
    const struct dots hinted = lit_in_any(puzzle->hints);
    struct character character = character_new(puzzle->segments);
    for (unsigned stroke = 0; stroke < puzzle->segments; stroke++) {
        const size_t i = first + stroke;
        character.unsure |= (unsigned)!scatter->is_settled[i] << stroke;
        if (scatter->is_settled[i] || dots_have(&hinted, scatter->picks[i]))
            character.dots[stroke] = scatter->picks[i];
    }
    return character;
}

bool solve_scattered(struct puzzle *puzzle, struct draft *draft)
{
    struct scatter scatter = {0};
    size_t characters = 0;
    for (size_t place = puzzle->first; place < puzzle->places; place++) {
        if (puzzle->is_blank[place])
            continue;
        scatter.places[characters++] = place;
        for (unsigned stroke = 0; stroke < puzzle->segments; stroke++)
            scatter.choices[scatter.count++] = puzzle->fits[place][stroke];
    }
    for (int round = 0; round < ROUNDS; round++) {
        if (!narrow_each(puzzle, &scatter))
            return false;
        if (!match_strokes(scatter.choices, scatter.count, &puzzle->evidence->lit, scatter.picks))
            return false;
        take_settled(&scatter);
    }
    for (size_t i = 0; i < characters; i++)
        draft_add_hinted(draft, character_at(puzzle, &scatter, i * puzzle->segments),
                         i > 0 && scatter.places[i] > scatter.places[i - 1] + 1);
    return true;
}
