/* A point or colon is the spare dot that is lit just where the hints have one. */
#include "sim/learn/hints.h"

/* Bit n stands for hint n. */
struct marks {
    uint64_t known;
    uint64_t points;
    uint64_t colons;
};

static void note_mark(struct marks *marks, char mark, uint64_t hint_bit)
{
    marks->points |= mark == '.' ? hint_bit : 0;
    marks->colons |= mark == ':' ? hint_bit : 0;
}

/* Lit characters and typed ones pair off in order. A mark after a blank precedes the next one. */
static void gather_marks(const struct draft *draft, const struct hint *hint, uint64_t hint_bit,
                         struct marks *marks)
{
    size_t at = 0;
    for (size_t i = 0; i < draft->count; i++) {
        if (at == hint->length && draft->characters[i].starts_field)
            return;
        marks[i].known |= hint_bit;
        if (character_pattern(&draft->characters[i], &hint->lit) == 0)
            continue;
        for (; at < hint->length && hint->cells[at].character == ' '; at++) {
            if (i > 0)
                note_mark(&marks[i - 1], hint->cells[at].mark, hint_bit);
        }
        if (at < hint->length)
            note_mark(&marks[i], hint->cells[at++].mark, hint_bit);
    }
}

/* Whether it lies among the character's strokes, or in the same byte of an LED part. */
static bool is_within(const struct character *character, dot_id dot)
{
    bool shares_seg = false;
    bool shares_common = false;
    bool has_one_seg = true;
    bool has_one_common = true;
    const struct dots dots = character_dots(character);
    for (dot_id stroke = dots_first(&dots); stroke != NO_DOT; stroke = dots_after(&dots, stroke)) {
        shares_seg = shares_seg || seg_of(stroke) == seg_of(dot);
        shares_common = shares_common || common_of(stroke) == common_of(dot);
        has_one_seg = has_one_seg && seg_of(stroke) == seg_of(dots_first(&dots));
        has_one_common = has_one_common && common_of(stroke) == common_of(dots_first(&dots));
    }
    return (shares_seg || has_one_common) && (shares_common || has_one_seg);
}

static struct dots those_nearby(const struct draft *draft, size_t index, const struct dots *fitting)
{
    struct dots nearby = {0};
    for (dot_id dot = dots_first(fitting); dot != NO_DOT; dot = dots_after(fitting, dot)) {
        if (is_within(&draft->characters[index], dot) ||
            (index + 1 < draft->count && is_within(&draft->characters[index + 1], dot)))
            dots_add(&nearby, dot);
    }
    return nearby;
}

/* A colon's two dots may each have a bit, and then either will do. */
static bool blink_together(const struct evidence *evidence, const struct dots *dots)
{
    const dot_id pair[] = {dots_first(dots), dots_after(dots, dots_first(dots))};
    for (size_t i = 0; i < evidence->state_count; i++) {
        if (__builtin_popcount(pattern_in(&evidence->states[i], pair, 2)) == 1)
            return false;
    }
    return dots_have(&evidence->changing, pair[0]);
}

static dot_id find_mark(struct draft *draft, const struct evidence *evidence,
                        const struct hints *hints, size_t index, uint64_t known, uint64_t seen,
                        char mark)
{
    struct dots fitting = dots_without(evidence->wired, draft_dots(draft));
    for (size_t h = 0; h < hints->count; h++) {
        if ((known >> h & 1) != 0)
            fitting =
                ((seen >> h & 1) != 0 ? dots_shared : dots_without)(fitting, hints->list[h].lit);
    }
    const struct dots nearby = those_nearby(draft, index, &fitting);
    const unsigned count = dots_count(fitting);
    if (count == 1 || (count == 2 && mark == ':' && blink_together(evidence, &fitting)))
        return dots_first(&fitting);
    if (dots_count(nearby) == 1) {
        draft->leans_on_regularity = true;
        return dots_first(&nearby);
    }
    const char *name = mark == ':' ? "colon" : "point";
    if (draft->trouble.text[0] != '\0' || !draft_has_sure_strokes(draft))
        return NO_DOT;
    if (count == 0)
        message_set(&draft->trouble,
                    "No dot is lit just when the hints have a %s after character %zu, as --saw %s "
                    "does. Check each hint's %ss.",
                    name, index + 1, hints->list[__builtin_ctzll(seen)].given, name);
    else
        message_set(&draft->trouble,
                    "The %s after character %zu could be any of %u dots, so they stay icons. Add a "
                    "--saw from a time when it is dark.",
                    name, index + 1, count);
    return NO_DOT;
}

void place_points(struct draft *draft, const struct evidence *evidence, const struct hints *hints)
{
    struct marks marks[MAX_CHARACTERS] = {0};
    for (size_t h = 0; h < hints->count; h++) {
        /* People type an all-on test as 8888, whatever its points. */
        if (!dots_equal(&hints->list[h].lit, &evidence->lamp))
            gather_marks(draft, &hints->list[h], UINT64_C(1) << h, marks);
    }
    for (size_t i = 0; i < draft->count; i++) {
        struct character *character = &draft->characters[i];
        if (marks[i].points != 0)
            character->point =
                find_mark(draft, evidence, hints, i, marks[i].known, marks[i].points, '.');
        if (marks[i].colons != 0)
            character->colon =
                find_mark(draft, evidence, hints, i, marks[i].known, marks[i].colons, ':');
    }
}
