/* Digits at the left of a number that never show enough to be found by their patterns. */
#include "sim/learn/places.h"

enum { STROKE_B_INDEX = 1, STROKE_C_INDEX = 2 };

/* A test that fills whole rows of RAM lights places that have no digit too. */
static bool lamp_picks_out(const struct evidence *evidence, const struct character *digit,
                           struct shift step)
{
    const struct dots dark = dots_without(evidence->wired, evidence->lamp);
    for (dot_id dot = dots_first(&dark); dot != NO_DOT; dot = dots_after(&dark, dot)) {
        for (unsigned stroke = 0; stroke < 7; stroke++) {
            const struct shift away = shift_between(digit->dots[stroke], dot);
            if (step.seg != 0 ? away.common == 0 : away.seg == 0)
                return true;
        }
    }
    return false;
}

static void insert_leader(struct draft *draft, size_t first, struct character leader)
{
    leader.starts_field = true;
    leader.has_sure_field = draft->characters[first].has_sure_field;
    if (draft_insert(draft, first, leader))
        draft->characters[first + 1].starts_field = false;
}

static bool add_tested_digit(struct draft *draft, const struct evidence *evidence, size_t first)
{
    struct character digit = draft->characters[first];
    struct shift step;
    if (!character_is_shifted(&draft->characters[first + 1], &digit, &step) ||
        draft->count == MAX_CHARACTERS)
        return false;
    const struct dots tested = dots_without(evidence->lamp, evidence->lit);
    for (unsigned stroke = 0; stroke < 7; stroke++)
        digit.dots[stroke] = dot_shifted(digit.dots[stroke], step);
    const struct dots spare = dots_without(tested, draft_dots(draft));
    if (character_pattern(&digit, &spare) != all_strokes(7) ||
        !lamp_picks_out(evidence, &digit, step))
        return false;
    insert_leader(draft, first, digit);
    draft->leans_on_regularity = true;
    return true;
}

/* How a dot behaves beside the top digit. */
struct conduct {
    unsigned flips;
    unsigned carries;
    unsigned missed;
    unsigned zeros_with;     /* the top digit is 0, and the dot lit */
    unsigned blanks_without; /* it is blank, and the dot dark */
    unsigned against;        /* either of those, the other way round */
};

static struct conduct conduct_of(const struct evidence *evidence, const struct character *top,
                                 dot_id dot)
{
    struct conduct conduct = {0};
    int before = -1;
    bool was_lit = false;
    for (const struct sighting *sighting = evidence->sightings;
         sighting < evidence->sightings + evidence->count; sighting++) {
        const int glyph = evidence->glyphs[character_pattern(top, &sighting->lit)];
        const bool lit = dots_have(&sighting->lit, dot);
        if (!sighting->telling || glyph > GLYPH_BLANK)
            continue;
        conduct.zeros_with += glyph == 0 && lit;
        conduct.blanks_without += glyph == GLYPH_BLANK && !lit;
        conduct.against += glyph == (lit ? GLYPH_BLANK : 0);
        const int wrap = before >= 0 ? wrap_between(before, glyph % 10) : 0;
        const int flip = before >= 0 ? lit - was_lit : 0;
        conduct.flips += flip != 0;
        conduct.carries += flip != 0 && flip == wrap;
        conduct.missed += flip == 0 && wrap != 0;
        before = glyph % 10;
        was_lit = lit;
    }
    return conduct;
}

/* A leading 1 takes the top digit's carries, or is all that makes that digit show a 0. */
static bool acts_as_one(struct conduct conduct)
{
    const bool takes_carries = conduct.flips > 0 && conduct.carries == conduct.flips &&
                               4 * conduct.missed <= conduct.flips;
    const bool unblanks = conduct.against == 0 && conduct.zeros_with >= 4 &&
                          conduct.blanks_without >= 4 &&
                          conduct.zeros_with + conduct.blanks_without >= 16 && conduct.flips >= 4;
    return takes_carries || unblanks;
}

static void add_half_digit(struct draft *draft, const struct evidence *evidence, size_t first)
{
    const struct dots spare = dots_without(evidence->changing, draft_dots(draft));
    struct character half = character_new(7);
    struct conduct proof = {0};
    unsigned found = 0;
    for (dot_id dot = dots_first(&spare); dot != NO_DOT; dot = dots_after(&spare, dot)) {
        const struct conduct conduct = conduct_of(evidence, &draft->characters[first], dot);
        if (!acts_as_one(conduct))
            continue;
        if (found++ == 0)
            half.dots[STROKE_B_INDEX] = dot;
        half.dots[STROKE_C_INDEX] = dot;
        proof = conduct;
    }
    /* Two dots may be its two strokes, or one of them an icon that comes with it. */
    const bool may_be_chance = proof.flips == 1 && evidence->state_count < 20;
    if (found > 1 || may_be_chance)
        half.unsure = 1U << STROKE_B_INDEX | 1U << STROKE_C_INDEX;
    if (found > 0)
        insert_leader(draft, first, half);
}

void add_leading_digits(struct draft *draft, const struct evidence *evidence)
{
    for (size_t first = 0; first < draft->count; first = draft_field_end(draft, first)) {
        if (draft_field_end(draft, first) - first < 2 || draft->characters[first].segments != 7)
            continue;
        add_half_digit(draft, evidence, first);
        while (add_tested_digit(draft, evidence, first))
            continue;
    }
}
