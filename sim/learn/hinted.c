/* Tries each kind of character and wiring on the hints, the plainest first. */
#include "sim/learn/puzzle.h"

#include <stdlib.h>

enum { STEPS_PER_ATTEMPT = 8000000, ENOUGH_SIGHTED_CHARACTERS = 6 };

typedef bool solver(struct puzzle *puzzle, struct draft *draft);

/* The strokes of a first place that only ever shows a 1, or only a minus; else 0. */
static unsigned lone_glyph_of(const struct puzzle *puzzle)
{
    enum { ONE = 0x06, MINUS = 0x40 };
    unsigned shown = 0;
    for (size_t h = 0; h < puzzle->hints->count; h++)
        shown |= puzzle->forms[0][h].list[0];
    return puzzle->segments == 7 && puzzle->places > 1 && (shown == ONE || shown == MINUS) ? shown
                                                                                           : 0;
}

/* A half digit or a sign is wired wherever there was room, and one bit may light all of it. */
static bool add_lone_glyph(const struct puzzle *puzzle, struct draft *draft)
{
    const unsigned strokes = lone_glyph_of(puzzle);
    const struct dots spare =
        dots_without(puzzle->fits[0][__builtin_ctz(strokes)], draft_dots(draft));
    if (dots_count(spare) == 0)
        return false;
    struct character lone = character_new(7);
    for (unsigned stroke = 0; stroke < 7; stroke++)
        lone.dots[stroke] = (strokes >> stroke & 1) != 0 ? dots_first(&spare) : NO_DOT;
    lone.unsure = dots_count(spare) > 1 ? strokes : 0;
    lone.starts_field = true;
    lone.has_sure_field = true;
    draft->characters[0].starts_field = false;
    return draft_insert(draft, 0, lone);
}

static bool attempt(struct puzzle *puzzle, solver *solve, size_t first, struct draft *draft)
{
    *draft = (struct draft){.part = puzzle->evidence->part};
    puzzle->steps = STEPS_PER_ATTEMPT;
    puzzle->first = first;
    if (!solve(puzzle, draft))
        return false;
    return first == 0 || add_lone_glyph(puzzle, draft);
}

static bool solve_as(struct puzzle *puzzle, solver *solve, unsigned segments, struct draft *draft)
{
    for (int alignment = 0; alignment < 2; alignment++) {
        if (!puzzle_set_up(puzzle, segments, alignment == 0))
            return false;
        if (attempt(puzzle, solve, 0, draft))
            return true;
        if (lone_glyph_of(puzzle) != 0 && attempt(puzzle, solve, 1, draft))
            return true;
    }
    return false;
}

/* Mostly the lit dots that it is sure of. With `counts_guesses`, also those that it has a guess
 * for. */
static unsigned count_explained(const struct draft *draft, const struct hints *hints,
                                bool counts_guesses)
{
    struct dots sure = {0};
    for (const struct character *each = draft->characters; each < draft->characters + draft->count;
         each++) {
        for (unsigned stroke = 0; stroke < each->segments; stroke++)
            dots_add(&sure, (each->unsure >> stroke & 1) == 0 ? each->dots[stroke] : NO_DOT);
    }
    const struct dots lit = lit_in_any(hints);
    return 4 * dots_count(dots_shared(sure, lit)) +
           (counts_guesses ? dots_count(dots_shared(draft_dots(draft), lit)) : 0);
}

/* Among many lit icons, a few characters seen once can be found by chance. */
static void doubt_what_chance_could_give(struct draft *draft, const struct evidence *evidence,
                                         const struct hints *hints)
{
    const unsigned explained = dots_count(dots_shared(draft_dots(draft), lit_in_any(hints)));
    const bool is_in_a_crowd = 2 * dots_count(lit_in_any(hints)) > 3 * explained;
    const size_t looks =
        evidence->state_count > hints->count ? evidence->state_count : hints->count;
    for (size_t i = 0;
         is_in_a_crowd && looks * draft->count < ENOUGH_SIGHTED_CHARACTERS && i < draft->count; i++)
        draft->characters[i].unsure = all_strokes(draft->characters[i].segments);
}

/* Of the wirings that fit, the first sure one, or else the one that is sure of most lit dots. */
static bool solve(struct puzzle *puzzle, struct draft *draft)
{
    static solver *const solvers[] = {solve_regular, solve_scattered};
    static const unsigned kinds[] = {7, 14, 16};
    bool has_found = false;
    for (size_t i = 0; i < COUNT_OF(solvers) * COUNT_OF(kinds); i++) {
        struct draft tried;
        if (!solve_as(puzzle, solvers[i / COUNT_OF(kinds)], kinds[i % COUNT_OF(kinds)], &tried))
            continue;
        doubt_what_chance_could_give(&tried, puzzle->evidence, puzzle->hints);
        const bool is_sure = draft_has_sure_strokes(&tried);
        /* More segments always soak up more dots, so among guesses the plainer kind stands. */
        const bool is_same_kind =
            has_found && tried.characters[0].segments == draft->characters[0].segments;
        if (!has_found || is_sure ||
            count_explained(&tried, puzzle->hints, is_same_kind) >
                count_explained(draft, puzzle->hints, is_same_kind))
            *draft = tried;
        has_found = true;
        if (is_sure)
            break;
    }
    return has_found;
}

static struct puzzle *puzzle_new(const struct evidence *evidence, const struct hints *hints)
{
    struct puzzle *puzzle = calloc(1, sizeof *puzzle);
    if (puzzle != NULL) {
        puzzle->evidence = evidence;
        puzzle->hints = hints;
    }
    return puzzle;
}

enum solution solve_from_hints(struct draft *draft, const struct evidence *evidence,
                               const struct hints *hints)
{
    struct puzzle *puzzle = puzzle_new(evidence, hints);
    if (puzzle == NULL)
        return SOLVER_OUT_OF_MEMORY;
    const bool is_solved = solve(puzzle, draft);
    free(puzzle);
    return is_solved ? SOLVED : CONTRADICTED;
}

/* With no work allowed, the readings without a hint have no say. */
static bool fits_at_all(struct puzzle *puzzle, struct draft *draft)
{
    puzzle->steps = 0;
    return solve_scattered(puzzle, draft);
}

enum solution check_hints(const struct evidence *evidence, const struct hints *hints)
{
    struct puzzle *puzzle = puzzle_new(evidence, hints);
    if (puzzle == NULL)
        return SOLVER_OUT_OF_MEMORY;
    struct draft unused;
    bool fits = solve_as(puzzle, fits_at_all, 7, &unused);
    if (!fits && !puzzle_set_up(puzzle, 7, true))
        fits = solve_as(puzzle, fits_at_all, 14, &unused) ||
               solve_as(puzzle, fits_at_all, 16, &unused);
    free(puzzle);
    return fits ? SOLVED : CONTRADICTED;
}
