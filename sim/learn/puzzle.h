/* The hints laid over one another, place by place, and the dots that each stroke could be. */
#ifndef SEGSIM_SIM_LEARN_PUZZLE_H
#define SEGSIM_SIM_LEARN_PUZZLE_H

#include "sim/learn/hints.h"

struct puzzle {
    const struct evidence *evidence;
    const struct hints *hints;
    unsigned segments;
    size_t places;
    size_t first;                  /* 1 if place 0 is left for later, as a half digit or a sign */
    bool is_blank[MAX_CHARACTERS]; /* in every hint */
    struct forms {
        size_t count;
        unsigned list[MOST_FORMS];
    } forms[MAX_CHARACTERS][MAX_HINTS];
    struct dots fits[MAX_CHARACTERS][MOST_STROKES];
    int64_t steps; /* the work that may still be done */
};

/* Places that are taken to be wired alike. `choices` are those of a place with no shift. */
struct group {
    size_t count;
    size_t places[MAX_CHARACTERS];
    struct shift shifts[MAX_CHARACTERS];
    struct dots choices[MOST_STROKES];
};

/* Shorter hints stand at the right, or else at the left. False if such characters cannot show one.
 */
bool puzzle_set_up(struct puzzle *puzzle, unsigned segments, bool at_the_right);

/* Drops the choices that fit none of the forms still possible. False if no form is. */
bool narrow_by_forms(const struct puzzle *puzzle, struct group *group);

/* Drops those that would make nonsense of the readings without a hint. */
void narrow_by_readings(struct puzzle *puzzle, struct group *group);

/* How much nonsense these strokes make of the readings: 0 for none, and else negative. */
int nonsense_of(struct puzzle *puzzle, const struct group *group, const dot_id *picks);

/* Appends a place's character. One that follows a place left out starts a field. */
void draft_add_hinted(struct draft *draft, struct character character, bool follows_gap);

/* Both fill an empty draft, and return false if no such wiring fits. */
bool solve_regular(struct puzzle *puzzle, struct draft *draft);
bool solve_scattered(struct puzzle *puzzle, struct draft *draft);

#endif
