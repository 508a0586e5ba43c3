#include "sim/learn/puzzle.h"

#include "sim/learn/family.h"

enum { SAMPLED_STATES = 256, MOST_ASSIGNMENTS = 4096 };

/* The dots that are lit where all forms have the stroke, and dark where none has. */
static void keep_fitting(struct dots *choices, const struct forms *forms, unsigned segments,
                         const struct dots *lit)
{
    unsigned in_all = all_strokes(segments);
    unsigned in_any = 0;
    for (size_t i = 0; i < forms->count; i++) {
        in_all &= forms->list[i];
        in_any |= forms->list[i];
    }
    for (unsigned stroke = 0; stroke < segments; stroke++) {
        if ((in_all >> stroke & 1) != 0)
            choices[stroke] = dots_shared(choices[stroke], *lit);
        else if ((in_any >> stroke & 1) == 0)
            choices[stroke] = dots_without(choices[stroke], *lit);
    }
}

static bool set_up_place(struct puzzle *puzzle, size_t place, bool at_the_right)
{
    puzzle->is_blank[place] = true;
    for (unsigned stroke = 0; stroke < puzzle->segments; stroke++)
        puzzle->fits[place][stroke] = puzzle->evidence->wired;
    for (size_t h = 0; h < puzzle->hints->count; h++) {
        const struct hint *hint = &puzzle->hints->list[h];
        const size_t start = at_the_right ? puzzle->places - hint->length : 0;
        const bool is_typed = place >= start && place - start < hint->length;
        const uint32_t typed = is_typed ? hint->cells[place - start].character : ' ';
        struct forms *forms = &puzzle->forms[place][h];
        forms->count = patterns_for(puzzle->segments, typed, forms->list);
        if (forms->count == 0)
            return false;
        puzzle->is_blank[place] = puzzle->is_blank[place] && typed == ' ';
        keep_fitting(puzzle->fits[place], forms, puzzle->segments, &hint->lit);
    }
    return true;
}

bool puzzle_set_up(struct puzzle *puzzle, unsigned segments, bool at_the_right)
{
    puzzle->segments = segments;
    puzzle->places = 0;
    puzzle->first = 0;
    for (size_t h = 0; h < puzzle->hints->count; h++) {
        if (puzzle->hints->list[h].length > puzzle->places)
            puzzle->places = puzzle->hints->list[h].length;
    }
    for (size_t place = 0; place < puzzle->places; place++) {
        if (!set_up_place(puzzle, place, at_the_right))
            return false;
    }
    return true;
}

static bool is_possible(const struct group *group, unsigned segments, unsigned form,
                        const struct dots *lit)
{
    for (unsigned stroke = 0; stroke < segments; stroke++) {
        const struct dots left =
            ((form >> stroke & 1) != 0 ? dots_shared : dots_without)(group->choices[stroke], *lit);
        if (dots_first(&left) == NO_DOT)
            return false;
    }
    return true;
}

/* What was lit, as seen from the member with that shift. */
static struct dots shifted_back(const struct dots *lit, struct shift shift)
{
    struct dots moved = {0};
    for (dot_id dot = dots_first(lit); dot != NO_DOT; dot = dots_after(lit, dot))
        dots_add(&moved, dot_shifted(dot, (struct shift){-shift.seg, -shift.common}));
    return moved;
}

static bool narrow_member(const struct puzzle *puzzle, struct group *group, size_t member)
{
    for (size_t h = 0; h < puzzle->hints->count; h++) {
        const struct forms *forms = &puzzle->forms[group->places[member]][h];
        if (forms->count == 1)
            continue;
        const struct dots lit = shifted_back(&puzzle->hints->list[h].lit, group->shifts[member]);
        struct forms possible = {0};
        for (size_t i = 0; i < forms->count; i++) {
            if (is_possible(group, puzzle->segments, forms->list[i], &lit))
                possible.list[possible.count++] = forms->list[i];
        }
        if (possible.count == 0)
            return false;
        keep_fitting(group->choices, &possible, puzzle->segments, &lit);
    }
    return true;
}

static unsigned count_choices(const struct group *group, unsigned segments)
{
    unsigned count = 0;
    for (unsigned stroke = 0; stroke < segments; stroke++)
        count += dots_count(group->choices[stroke]);
    return count;
}

bool narrow_by_forms(const struct puzzle *puzzle, struct group *group)
{
    for (unsigned before = 0; before != count_choices(group, puzzle->segments);) {
        before = count_choices(group, puzzle->segments);
        for (size_t member = 0; member < group->count; member++) {
            if (!narrow_member(puzzle, group, member))
                return false;
        }
    }
    return true;
}

int nonsense_of(struct puzzle *puzzle, const struct group *group, const dot_id *picks)
{
    const struct evidence *evidence = puzzle->evidence;
    int nonsense = 0;
    for (size_t member = 0; member < group->count && puzzle->segments == 7; member++) {
        /* Layouts differ in the blank places that they hold, and must be compared without them. */
        if (puzzle->is_blank[group->places[member]])
            continue;
        dot_id dots[7];
        struct patterns patterns;
        for (unsigned stroke = 0; stroke < 7; stroke++)
            dots[stroke] = dot_shifted(picks[stroke], group->shifts[member]);
        if (!patterns_of(evidence, dots, SAMPLED_STATES, &patterns))
            nonsense += MOST_PATTERNS * UNKNOWN_SCORE;
        for (unsigned i = 0; i < patterns.count; i++) {
            const uint8_t glyph = evidence->glyphs[patterns.list[i]];
            nonsense += glyph >= GLYPH_LETTER ? glyph_score(glyph) : 0;
        }
        puzzle->steps -=
            16 + (int64_t)(evidence->state_count < SAMPLED_STATES ? evidence->state_count
                                                                  : SAMPLED_STATES);
    }
    return nonsense;
}

/* Counts through the choices like an odometer, from their first. False after the last. */
static bool next_assignment(const struct group *group, dot_id picks[7])
{
    for (unsigned stroke = 0; stroke < 7; stroke++) {
        picks[stroke] = dots_after(&group->choices[stroke], picks[stroke]);
        if (picks[stroke] != NO_DOT)
            return true;
        picks[stroke] = dots_first(&group->choices[stroke]);
    }
    return false;
}

static bool are_distinct(const dot_id picks[7])
{
    struct dots dots = {0};
    for (unsigned stroke = 0; stroke < 7; stroke++)
        dots_add(&dots, picks[stroke]);
    return dots_count(dots) == 7;
}

void narrow_by_readings(struct puzzle *puzzle, struct group *group)
{
    enum { IMPOSSIBLE = INT32_MIN };
    dot_id picks[7];
    uint64_t assignments = 1;
    for (unsigned stroke = 0; stroke < 7; stroke++) {
        assignments *= dots_count(group->choices[stroke]);
        picks[stroke] = dots_first(&group->choices[stroke]);
    }
    if (puzzle->segments != 7 || assignments < 2 || assignments > MOST_ASSIGNMENTS ||
        puzzle->steps <= 0)
        return;
    int scores[MOST_ASSIGNMENTS];
    int best = IMPOSSIBLE;
    for (size_t i = 0; i < assignments; i++, next_assignment(group, picks)) {
        scores[i] = are_distinct(picks) ? nonsense_of(puzzle, group, picks) : IMPOSSIBLE;
        best = scores[i] > best ? scores[i] : best;
    }
    struct dots kept[7] = {0};
    for (size_t i = 0; i < assignments; i++, next_assignment(group, picks)) {
        for (unsigned stroke = 0;
             stroke < 7 && scores[i] != IMPOSSIBLE && scores[i] >= best - DOUBT_MARGIN; stroke++)
            dots_add(&kept[stroke], picks[stroke]);
    }
    for (unsigned stroke = 0; stroke < 7; stroke++)
        group->choices[stroke] = kept[stroke];
}

void draft_add_hinted(struct draft *draft, struct character character, bool follows_gap)
{
    character.starts_field = draft->count == 0 || follows_gap;
    character.has_sure_field = true;
    draft_insert(draft, draft->count, character);
}
