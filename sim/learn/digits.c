/* Takes the best family again and again, and judges how sure each of its strokes is. */
#include "sim/learn/seeds.h"

#include <stdlib.h>

enum { MOST_SEARCH_STEPS = 120000000, MANY_DIGITS = 6 };

static int count_digits(unsigned digits)
{
    return __builtin_popcount(digits);
}

/* Whether chance is ruled out: by one digit alone, or by several that explain most that changes. */
static bool is_convincing(const struct family *family, const struct evidence *evidence,
                          struct dots taken)
{
    unsigned pooled = 0;
    for (size_t i = 0; i < family->count; i++) {
        if (family->members[i].tally.score >= 9 * DIGIT_SCORE - 2)
            return true;
        pooled |= family->members[i].tally.digits;
    }
    const struct dots changing = dots_without(evidence->changing, taken);
    const unsigned explained = dots_count(dots_shared(changing, family->dots));
    const bool is_overwhelming = family->score >= 16 * DIGIT_SCORE;
    return count_digits(pooled) >= 8 && family->score >= 10 * DIGIT_SCORE &&
           (is_overwhelming || 2 * explained >= dots_count(changing));
}

/* The strokes that a rival, where it uses any of the character's dots, wires otherwise. */
static unsigned strokes_contested(const struct character *character, const struct family *rival)
{
    if (dots_count(dots_shared(character_dots(character), rival->dots)) == 0)
        return 0;
    unsigned contested = all_strokes(7);
    for (size_t i = 0; i < rival->count; i++) {
        const struct character other = family_character(rival, i);
        for (unsigned stroke = 0; stroke < 7; stroke++)
            contested &= ~((unsigned)(other.dots[stroke] == character->dots[stroke]) << stroke);
    }
    return contested;
}

static unsigned unsure_strokes(const struct character *character, const struct families *families)
{
    const int least = families->list[0].score - DOUBT_MARGIN;
    if (families->count == KEPT_FAMILIES && families->list[KEPT_FAMILIES - 1].score >= least)
        return all_strokes(7);
    unsigned unsure = 0;
    for (size_t i = 1; i < families->count && families->list[i].score >= least; i++)
        unsure |= strokes_contested(character, &families->list[i]);
    return unsure;
}

/* Returns the characters that are known mainly from a single other one. */
static uint32_t adopt_best(struct draft *draft, const struct families *families, bool convincing)
{
    const struct family *family = &families->list[0];
    uint32_t leaning = 0;
    unsigned rich = 0;
    for (size_t i = 0; i < family->count; i++) {
        struct character character = family_character(family, i);
        character.unsure = convincing ? unsure_strokes(&character, families) : all_strokes(7);
        if (!draft_insert(draft, draft->count, character))
            break;
        const int digits = count_digits(family->members[i].tally.digits);
        rich += digits >= MANY_DIGITS;
        leaning |= (uint32_t)(digits < MANY_DIGITS) << (draft->count - 1);
        draft->leans_on_regularity = draft->leans_on_regularity || digits < 10;
    }
    return rich < 2 ? leaning : 0;
}

/* Where every digit has a wiring of its own, one that shows little may fit another's by chance. */
static void doubt_the_leaning(struct draft *draft, uint32_t leaning)
{
    for (size_t i = 0; i < draft->count; i++) {
        if ((leaning >> i & 1) != 0)
            draft->characters[i].unsure = all_strokes(7);
    }
}

/* Beside other digits, a handful of icons that happen to look like one is no reason for doubt. */
static bool is_worth_a_guess(const struct family *family, const struct evidence *evidence,
                             bool is_first)
{
    for (size_t i = 0; i < family->count; i++) {
        if (family->members[i].tally.unknown > 0)
            return false;
    }
    const bool is_often_seen =
        evidence->state_count >= 3 * (size_t)count_digits(family->members[0].tally.digits);
    return is_first || is_often_seen || family->score >= MANY_DIGITS * DIGIT_SCORE;
}

bool find_digits(struct draft *draft, const struct evidence *evidence, struct dots taken)
{
    struct families *families = malloc(sizeof *families);
    int64_t steps = MOST_SEARCH_STEPS;
    uint32_t leaning = 0;
    unsigned found = 0;
    bool ok = families != NULL;
    while (ok && draft->count < MAX_CHARACTERS) {
        ok = search_families(families, evidence, taken, &steps);
        if (!ok || families->count == 0)
            break;
        const bool convincing = is_convincing(&families->list[0], evidence, taken);
        if (!convincing && !is_worth_a_guess(&families->list[0], evidence, dots_count(taken) == 0))
            break;
        leaning |= adopt_best(draft, families, convincing);
        taken = dots_union(taken, families->list[0].dots);
        found++;
    }
    if (found > 1)
        doubt_the_leaning(draft, leaning);
    free(families);
    return ok;
}
