#include "sim/learn/places.h"

static void compare_step(struct comparison *comparison, const uint8_t before[2],
                         const uint8_t after[2])
{
    for (int i = 0; i < 2; i++) {
        comparison->changes[i] += before[i] != after[i];
        comparison->lone_changes[i] += before[i] != after[i] && before[1 - i] == after[1 - i];
    }
    /* A leading blank counts as 0. */
    const int wrap = wrap_between(before[1] % 10, after[1] % 10);
    const int step = (after[0] % 10 - before[0] % 10 + 10) % 10;
    comparison->carries += wrap != 0 && step == (wrap + 10) % 10;
    comparison->missed += wrap != 0 && step == 0;
}

struct comparison compare_digits(const struct evidence *evidence, const struct character *first,
                                 const struct character *second)
{
    struct comparison comparison = {0};
    uint8_t before[2] = {GLYPH_UNKNOWN, GLYPH_UNKNOWN};
    for (const struct sighting *sighting = evidence->sightings;
         sighting < evidence->sightings + evidence->count; sighting++) {
        uint8_t now[2] = {evidence->glyphs[character_pattern(first, &sighting->lit)],
                          evidence->glyphs[character_pattern(second, &sighting->lit)]};
        for (int i = 0; i < 2; i++)
            now[i] = now[i] == GLYPH_MINUS ? GLYPH_BLANK : now[i];
        /* Neither a word nor a display that blinks says anything of numbers. */
        if (!sighting->telling || now[0] > GLYPH_BLANK || now[1] > GLYPH_BLANK)
            continue;
        for (int i = 0; i < 2; i++)
            comparison.lone_blanks[i] += now[i] == GLYPH_BLANK && now[1 - i] != GLYPH_BLANK;
        if (before[0] != GLYPH_UNKNOWN)
            compare_step(&comparison, before, now);
        before[0] = now[0];
        before[1] = now[1];
    }
    return comparison;
}

/* By two standard deviations, and by a good share. A digit that never moves may be a last 0. */
static bool is_slower(const struct comparison *comparison, int which)
{
    const int64_t own = comparison->changes[which];
    const int64_t other = comparison->changes[1 - which];
    const int64_t lone = comparison->lone_changes[0] + comparison->lone_changes[1];
    return own > 0 && other - own >= 4 && 10 * own <= 7 * other &&
           (other - own) * (other - own) >= 4 * lone;
}

static bool is_blanker(const struct comparison *comparison, int which)
{
    return comparison->lone_blanks[which] >= 2 && comparison->lone_blanks[1 - which] == 0;
}

bool stands_further_left(const struct comparison *comparison)
{
    return (is_slower(comparison, 0) || is_blanker(comparison, 0)) && !is_slower(comparison, 1) &&
           !is_blanker(comparison, 1);
}

bool takes_carry(const struct comparison *comparison)
{
    return stands_further_left(comparison) && comparison->carries >= 2 &&
           comparison->carries >= 4 * comparison->missed &&
           4 * comparison->carries >= comparison->changes[0];
}

bool are_unrelated(const struct comparison *comparison)
{
    const bool moves_alone = comparison->lone_changes[0] >= 3 &&
                             2 * comparison->lone_changes[0] > comparison->changes[0];
    const bool ignores_carries =
        comparison->missed >= 6 && comparison->missed >= 4 * comparison->carries;
    return (moves_alone || ignores_carries) && !takes_carry(comparison);
}
