#include "sim/learn/evidence.h"

#include "sim/panel/strokes.h"
#include "sim/simulation/light.h"
#include "traces/base/array.h"

#include <stdlib.h>
#include <string.h>

enum { LATEST_LAMP_TEST = 3 };

/* The letters are those of the usual words: Err, OFF, Lo, HI, CAL, tArE, °C and so on. */
static uint8_t glyph_of(unsigned pattern)
{
    stroke_set strokes = 0;
    for (unsigned stroke = 0; stroke < 7; stroke++)
        strokes |= (pattern >> stroke & 1) != 0 ? stroke_layout_of(7)->strokes[stroke] : 0;
    const uint32_t character = font_read(7, strokes);
    if (character >= '0' && character <= '9')
        return (uint8_t)(character - '0');
    if (character == 'b')
        return 6; /* without its top stroke */
    if (character == ' ' || character == '-')
        return character == ' ' ? GLYPH_BLANK : GLYPH_MINUS;
    return strchr("ACcdEFGHhLNnoPrtUuY_=\xB0", (int)character) != NULL ? GLYPH_LETTER
                                                                       : GLYPH_UNKNOWN;
}

struct evidence *evidence_new(const struct part *part)
{
    struct evidence *evidence = calloc(1, sizeof *evidence);
    if (evidence == NULL)
        return NULL;
    evidence->part = part;
    evidence->left_out_from = NEVER;
    chip_init(&evidence->last, part);
    for (unsigned pattern = 0; pattern < SEVEN_PATTERNS; pattern++)
        evidence->glyphs[pattern] = glyph_of(pattern);
    return evidence;
}

void evidence_free(struct evidence *evidence)
{
    if (evidence != NULL)
        free(evidence->sightings);
    free(evidence);
}

static struct dots find_lit_dots(struct evidence *evidence, const struct chip *chip)
{
    const struct part *part = evidence->part;
    struct dots lit = {0};
    for (struct dot dot = {0, 0}; dot.seg < part->segs; dot.seg++) {
        for (dot.common = 0; part_seg_is_bonded(part, dot.seg) && chip_scans(chip, dot);
             dot.common++) {
            dots_add(&evidence->wired, dot_at(dot.seg, dot.common));
            if (ram_bit_is_set(chip_ram(chip), part_locate(part, dot)))
                dots_add(&lit, dot_at(dot.seg, dot.common));
        }
    }
    return lit;
}

bool evidence_add(struct evidence *evidence, const struct reading *reading)
{
    if (evidence->count == MAX_SIGHTINGS) {
        if (evidence->left_out_from == NEVER)
            evidence->left_out_from = reading->time;
        return true;
    }
    struct sighting *sightings =
        array_grow(evidence->sightings, evidence->count, sizeof *sightings);
    if (sightings == NULL)
        return false;
    evidence->sightings = sightings;
    struct sighting *sighting = &sightings[evidence->count++];
    *sighting =
        (struct sighting){.time = reading->time, .showing = chip_is_showing(&reading->chip)};
    if (sighting->showing)
        sighting->lit = find_lit_dots(evidence, &reading->chip);
    if (dots_first(&sighting->lit) != NO_DOT)
        evidence->last = reading->chip;
    return true;
}

/* One of the first things shown has everything that is ever lit, and is not all that is shown. */
static void find_lamp_test(struct evidence *evidence)
{
    struct dots all = {0};
    for (size_t i = 0; i < evidence->count; i++)
        all = dots_union(all, evidence->sightings[i].lit);
    size_t shown = 0;
    bool comes_early = false;
    for (size_t i = 0; i < evidence->count; i++) {
        const struct dots *lit = &evidence->sightings[i].lit;
        if (dots_equal(lit, &all))
            comes_early = comes_early || shown < LATEST_LAMP_TEST;
        else
            shown += dots_first(lit) != NO_DOT;
    }
    evidence->lamp = comes_early && shown > 0 && dots_count(all) > 7 ? all : (struct dots){0};
}

struct keyed {
    uint64_t key;
    const struct dots *lit;
};

static uint64_t hash_of(const struct dots *dots)
{
    uint64_t hash = 0;
    for (unsigned i = 0; i < DOT_WORDS; i++) {
        hash = (hash ^ dots->words[i]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    return hash;
}

static int by_key(const void *a, const void *b)
{
    const uint64_t first = ((const struct keyed *)a)->key;
    const uint64_t second = ((const struct keyed *)b)->key;
    return (first > second) - (first < second);
}

/* In the order of a hash, so that any first few are varied enough to refute a wrong idea early. */
static bool gather_states(struct evidence *evidence)
{
    struct keyed *sorted = calloc(evidence->count + 1, sizeof *sorted);
    if (sorted == NULL)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < evidence->count; i++) {
        const struct sighting *sighting = &evidence->sightings[i];
        if (sighting->telling)
            sorted[count++] = (struct keyed){hash_of(&sighting->lit), &sighting->lit};
    }
    qsort(sorted, count, sizeof *sorted, by_key);
    evidence->state_count = 0;
    for (size_t i = 0; i < count && evidence->state_count < MAX_STATES; i++) {
        if (i == 0 || !dots_equal(sorted[i].lit, sorted[i - 1].lit))
            evidence->states[evidence->state_count++] = *sorted[i].lit;
    }
    free(sorted);
    return true;
}

bool evidence_digest(struct evidence *evidence)
{
    find_lamp_test(evidence);
    struct dots always = evidence->wired;
    evidence->lit = (struct dots){0};
    for (size_t i = 0; i < evidence->count; i++) {
        struct sighting *sighting = &evidence->sightings[i];
        sighting->telling =
            dots_first(&sighting->lit) != NO_DOT && !dots_equal(&sighting->lit, &evidence->lamp);
        if (!sighting->telling)
            continue;
        evidence->lit = dots_union(evidence->lit, sighting->lit);
        always = dots_shared(always, sighting->lit);
    }
    evidence->changing = dots_without(evidence->lit, always);
    return gather_states(evidence);
}

const struct sighting *evidence_at(const struct evidence *evidence, picos time)
{
    size_t passed = evidence->count;
    while (passed > 0 && evidence->sightings[passed - 1].time > time)
        passed--;
    return passed > 0 ? &evidence->sightings[passed - 1] : NULL;
}

bool evidence_is_flooded(const struct evidence *evidence)
{
    return dots_first(&evidence->lamp) != NO_DOT && dots_equal(&evidence->lamp, &evidence->wired);
}
