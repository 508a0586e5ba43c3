/*
 * Orders characters whose strokes are known, so that the lit ones spell each hint. Blanks are
 * passed over on both sides, so it does not matter how the user aligned the text.
 */
#include "sim/learn/hints.h"

#include <string.h>

enum { MOST_TRIES = 200000 };

/* Characters that stay together. */
struct unit {
    size_t first;
    size_t count;
    bool is_reversed;
    bool is_field; /* the readings have shown it to be a whole number */
};

/* How far each hint is spelled. */
struct cursors {
    uint8_t at[MAX_HINTS];
};

struct aligner {
    const struct draft *draft;
    const struct hints *hints;
    size_t unit_count;
    struct unit units[2 * MAX_CHARACTERS];
    unsigned solutions;
    size_t length;
    struct unit solution[MAX_CHARACTERS];
};

static const struct character *character_in(const struct draft *draft, struct unit unit, size_t i)
{
    return &draft->characters[unit.first + (unit.is_reversed ? unit.count - 1 - i : i)];
}

static size_t skip_blanks(const struct hint *hint, size_t at)
{
    while (at < hint->length && hint->cells[at].character == ' ')
        at++;
    return at;
}

static bool spell(const struct aligner *aligner, struct unit unit, struct cursors *cursors)
{
    for (size_t h = 0; h < aligner->hints->count; h++) {
        const struct hint *hint = &aligner->hints->list[h];
        for (size_t i = 0; i < unit.count; i++) {
            const struct character *character = character_in(aligner->draft, unit, i);
            if (character_pattern(character, &hint->lit) == 0)
                continue;
            const size_t at = skip_blanks(hint, cursors->at[h]);
            if (at == hint->length || !character_shows(character, hint, hint->cells[at].character))
                return false;
            cursors->at[h] = (uint8_t)(at + 1);
        }
    }
    return true;
}

static bool is_spelled(const struct hints *hints, const struct cursors *cursors)
{
    for (size_t h = 0; h < hints->count; h++) {
        if (skip_blanks(&hints->list[h], cursors->at[h]) < hints->list[h].length)
            return false;
    }
    return true;
}

/* Depth first, until a second solution shows that the hints leave a choice. */
static void search(struct aligner *aligner)
{
    struct cursors cursors[MAX_CHARACTERS + 1] = {0};
    size_t choices[MAX_CHARACTERS + 1] = {0};
    struct unit path[MAX_CHARACTERS];
    uint32_t used = 0;
    size_t depth = 0;
    for (unsigned tries = 0;
         aligner->solutions < 2 && (depth > 0 || choices[0] < aligner->unit_count); tries++) {
        if (tries == MOST_TRIES) {
            aligner->solutions *= 2;
            return;
        }
        if (choices[depth] == aligner->unit_count) {
            used &= ~(UINT32_C(1) << path[--depth].first);
            continue;
        }
        const struct unit unit = aligner->units[choices[depth]++];
        struct cursors next = cursors[depth];
        if ((used >> unit.first & 1) != 0 || !spell(aligner, unit, &next) ||
            memcmp(&next, &cursors[depth], sizeof next) == 0)
            continue;
        path[depth] = unit;
        if (!is_spelled(aligner->hints, &next)) {
            used |= UINT32_C(1) << unit.first;
            cursors[++depth] = next;
            choices[depth] = 0;
        } else if (aligner->solutions++ == 0) {
            aligner->length = depth + 1;
            memcpy(aligner->solution, path, aligner->length * sizeof *path);
        }
    }
}

/* With `trusts_fields`, a sure field stays as it is, and another on a glass may only turn round. */
static void list_units(struct aligner *aligner, bool trusts_fields)
{
    const struct draft *draft = aligner->draft;
    aligner->unit_count = 0;
    for (size_t first = 0; first < draft->count;) {
        const bool is_sure = draft->characters[first].has_sure_field;
        const bool is_whole = trusts_fields && (is_sure || part_is_lcd(draft->part));
        const size_t count = is_whole ? draft_field_end(draft, first) - first : 1;
        aligner->units[aligner->unit_count++] =
            (struct unit){first, count, false, is_whole && is_sure};
        if (count > 1 && !is_sure)
            aligner->units[aligner->unit_count++] = (struct unit){first, count, true, false};
        first += count;
    }
}

static bool is_blank_in_all(const struct character *character, const struct hints *hints)
{
    const struct dots lit = lit_in_any(hints);
    return character_pattern(character, &lit) == 0;
}

/* Whole fields that no hint spells stay as they are. A blank digit is taken to be a leading one. */
static void add_leftovers(struct draft *ordered, const struct aligner *aligner, uint32_t placed)
{
    const struct draft *draft = aligner->draft;
    size_t leaders = 0;
    for (size_t first = 0, end = 0; first < draft->count; first = end) {
        end = draft_field_end(draft, first);
        const bool is_untouched = (placed >> first & ((UINT64_C(1) << (end - first)) - 1)) == 0;
        bool has_begun = false;
        for (size_t i = first; i < end; i++) {
            struct character character = draft->characters[i];
            if ((placed >> i & 1) != 0)
                continue;
            const bool leads = !is_untouched && is_blank_in_all(&character, aligner->hints);
            character.starts_field = !leads && !has_begun;
            if (!is_untouched)
                character.has_sure_field =
                    leads && leaders == 0 && !hints_have_gaps(aligner->hints);
            has_begun = has_begun || !leads;
            draft_insert(ordered, leads ? leaders++ : ordered->count, character);
        }
    }
    ordered->characters[leaders].starts_field = false;
    ordered->characters[0].starts_field = true;
}

static void apply(struct draft *draft, const struct aligner *aligner)
{
    struct draft ordered = *draft;
    uint32_t placed = 0;
    ordered.count = 0;
    for (size_t u = 0; u < aligner->length; u++) {
        const struct unit unit = aligner->solution[u];
        for (size_t i = 0; i < unit.count; i++) {
            struct character character = *character_in(draft, unit, i);
            character.starts_field =
                i == 0 && u > 0 && unit.is_field && aligner->solution[u - 1].is_field;
            character.has_sure_field = aligner->solutions == 1 || unit.is_field;
            draft_insert(&ordered, ordered.count, character);
            placed |= UINT32_C(1) << (unit.first + i);
        }
    }
    add_leftovers(&ordered, aligner, placed);
    *draft = ordered;
}

bool align_with_hints(struct draft *draft, const struct hints *hints)
{
    struct aligner aligner = {.draft = draft, .hints = hints};
    for (int pass = 0; pass < 2 && aligner.solutions == 0; pass++) {
        list_units(&aligner, pass == 0);
        search(&aligner);
    }
    if (aligner.solutions > 0)
        apply(draft, &aligner);
    return aligner.solutions > 0;
}
