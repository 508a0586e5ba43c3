/* What the user saw on the glass. */
#ifndef SEGSIM_SIM_LEARN_HINTS_H
#define SEGSIM_SIM_LEARN_HINTS_H

#include "sim/learn/draft.h"
#include "sim/learn/evidence.h"

enum { MAX_HINTS = 64 };

struct hint {
    char given[128]; /* as typed, for messages */
    picos time;
    size_t length;
    struct cell_seen {
        uint32_t character;
        char mark; /* '.' or ':' after it, or 0 */
    } cells[MAX_CHARACTERS];
    struct dots lit; /* from hints_look_up */
};

struct hints {
    size_t count;
    struct hint list[MAX_HINTS];
};

/* "2.5s=12.34". */
bool hints_add(struct hints *hints, const char *given, struct error *error);

/* The two steps for one hint, with errors that name no flag. */
bool hint_read(struct hint *hint, const char *given, struct error *error);
bool hint_look_up(struct hint *hint, const struct evidence *evidence, picos end,
                  struct error *error);

/* Finds each one's reading in a capture that lasted until `end`. */
bool hints_look_up(struct hints *hints, const struct evidence *evidence, picos end,
                   struct error *error);

struct dots lit_in_any(const struct hints *hints);

/* Whether any has a blank after a character, so that a blank digit need not be a leading one. */
bool hints_have_gaps(const struct hints *hints);

/* Whether the character's strokes, as the hint found them, are a form of what was typed. */
bool character_shows(const struct character *character, const struct hint *hint, uint32_t typed);

/* Puts known characters in the order that spells each hint. False if no order does. */
bool align_with_hints(struct draft *draft, const struct hints *hints);

/* Wires characters from the hints, with the other readings to settle what they leave open. */
enum solution { SOLVED, CONTRADICTED, SOLVER_OUT_OF_MEMORY };
enum solution solve_from_hints(struct draft *draft, const struct evidence *evidence,
                               const struct hints *hints);

/* Whether any wiring at all could show them. */
enum solution check_hints(const struct evidence *evidence, const struct hints *hints);

/* For a draft that spells the hints. Says in its `trouble` what cannot be placed. */
void place_points(struct draft *draft, const struct evidence *evidence, const struct hints *hints);

#endif
