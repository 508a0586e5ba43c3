#include "sim/learn/family.h"

#include <limits.h>
#include <stdlib.h>

int glyph_score(uint8_t glyph)
{
    if (glyph < GLYPH_BLANK)
        return DIGIT_SCORE;
    if (glyph == GLYPH_LETTER)
        return LETTER_SCORE;
    return glyph == GLYPH_UNKNOWN ? UNKNOWN_SCORE : 0;
}

bool patterns_of(const struct evidence *evidence, const dot_id dots[7], size_t states,
                 struct patterns *patterns)
{
    bool seen[SEVEN_PATTERNS] = {false};
    patterns->count = 0;
    for (size_t i = 0; i < evidence->state_count && i < states; i++) {
        const unsigned pattern = pattern_in(&evidence->states[i], dots, 7);
        if (seen[pattern])
            continue;
        if (patterns->count == MOST_PATTERNS)
            return false;
        seen[pattern] = true;
        patterns->list[patterns->count++] = (uint8_t)pattern;
    }
    return true;
}

struct tally tally_of(const struct evidence *evidence, const struct patterns *patterns,
                      const uint8_t order[7])
{
    struct tally tally = {0};
    for (unsigned i = 0; i < patterns->count; i++) {
        unsigned strokes = 0;
        for (unsigned stroke = 0; stroke < 7; stroke++)
            strokes |= ((unsigned)patterns->list[i] >> order[stroke] & 1U) << stroke;
        uint8_t glyph = evidence->glyphs[strokes];
        /* A glass has one form of each digit, so a second can only be a letter such as b. */
        if (glyph < GLYPH_BLANK && (tally.digits >> glyph & 1) != 0)
            glyph = GLYPH_LETTER;
        tally.score += glyph_score(glyph);
        tally.digits |= glyph < GLYPH_BLANK ? 1U << glyph : 0;
        tally.letters += glyph == GLYPH_LETTER && __builtin_popcount(strokes) > 2;
        tally.unknown += glyph == GLYPH_UNKNOWN;
    }
    return tally;
}

static bool shift_shape(const struct dots *room, const dot_id shape[7], struct shift shift,
                        dot_id moved[7])
{
    for (unsigned stroke = 0; stroke < 7; stroke++) {
        moved[stroke] = dot_shifted(shape[stroke], shift);
        if (!dots_have(room, moved[stroke]))
            return false;
    }
    return true;
}

void neighbours_find(struct neighbours *neighbours, const struct evidence *evidence,
                     const dot_id dots[7], struct dots taken)
{
    const struct dots room = dots_without(evidence->wired, taken);
    neighbours->count = 0;
    for (unsigned stroke = 0; stroke < 7; stroke++)
        neighbours->dots[stroke] = dots[stroke];
    for (dot_id start = dots_first(&room); start != NO_DOT; start = dots_after(&room, start)) {
        struct neighbour *neighbour = &neighbours->list[neighbours->count];
        dot_id moved[7];
        neighbour->shift = shift_between(dots[0], start);
        if (!shift_shape(&room, dots, neighbour->shift, moved) ||
            __builtin_popcount(pattern_in(&evidence->lit, moved, 7)) < 2)
            continue;
        neighbours->count += patterns_of(evidence, moved, MAX_STATES, &neighbour->patterns);
    }
}

struct character family_character(const struct family *family, size_t member)
{
    struct character character = character_new(7);
    for (unsigned stroke = 0; stroke < 7; stroke++)
        character.dots[stroke] = dot_shifted(family->shape[stroke], family->members[member].shift);
    return character;
}

void family_add(struct family *family, struct member member)
{
    family->members[family->count++] = member;
    family->score += member.tally.score;
    for (unsigned stroke = 0; stroke < 7; stroke++)
        dots_add(&family->dots, dot_shifted(family->shape[stroke], member.shift));
}

/* -1 unless the two lie in one line, along SEG or along the commons. */
static int distance_between(struct shift a, struct shift b)
{
    return a.seg == b.seg || a.common == b.common ? abs(a.seg - b.seg) + abs(a.common - b.common)
                                                  : -1;
}

static int pitch_of(const struct family *family)
{
    int pitch = INT_MAX;
    for (size_t i = 0; i < family->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const int distance =
                distance_between(family->members[i].shift, family->members[j].shift);
            pitch = distance > 0 && distance < pitch ? distance : pitch;
        }
    }
    return pitch;
}

/* On a glass, the next place in a row of digits. LED grids may be wired in any order. */
static bool is_beside(const struct family *family, const struct part *part, struct shift shift)
{
    enum { WIDEST_PITCH = 8 };
    const int pitch = pitch_of(family);
    for (size_t i = 0; i < family->count; i++) {
        const int distance = distance_between(family->members[i].shift, shift);
        if (distance > 0 && (!part_is_lcd(part) || distance == pitch ||
                             (pitch == INT_MAX && distance <= WIDEST_PITCH)))
            return true;
    }
    return false;
}

/* Chance makes a few icons look like one or two digits, so those need a neighbour to vouch. */
static bool may_join(const struct family *family, const struct evidence *evidence,
                     const struct neighbour *neighbour, struct tally tally)
{
    const unsigned digits = (unsigned)__builtin_popcount(tally.digits);
    const bool is_plain =
        tally.unknown == 0 && (digits > 0 || (tally.letters > 0 && neighbour->patterns.count > 1));
    const bool is_rich =
        digits >= 3 && digits >= 3 * tally.unknown && tally.score >= 3 * DIGIT_SCORE;
    if (!is_plain && !is_rich)
        return false;
    for (unsigned stroke = 0; stroke < 7; stroke++) {
        if (dots_have(&family->dots, dot_shifted(family->shape[stroke], neighbour->shift)))
            return false;
    }
    return is_rich || is_beside(family, evidence->part, neighbour->shift);
}

void family_grow(struct family *family, const struct evidence *evidence,
                 const struct neighbours *neighbours, const uint8_t order[7])
{
    struct tally tallies[DOT_COUNT];
    for (size_t i = 0; i < neighbours->count; i++)
        tallies[i] = tally_of(evidence, &neighbours->list[i].patterns, order);
    while (family->count < MAX_CHARACTERS) {
        size_t best = neighbours->count;
        for (size_t i = 0; i < neighbours->count; i++) {
            const bool is_better =
                best == neighbours->count || tallies[i].score > tallies[best].score;
            if (is_better && may_join(family, evidence, &neighbours->list[i], tallies[i]))
                best = i;
        }
        if (best == neighbours->count)
            return;
        family_add(family, (struct member){neighbours->list[best].shift, tallies[best]});
    }
}
