#include "sim/learn/learn.h"

#include "sim/learn/family.h"
#include "sim/learn/places.h"

#include <stdlib.h>
#include <string.h>

static bool learn_from_readings(struct draft *draft, const struct evidence *evidence,
                                struct dots taken)
{
    return find_digits(draft, evidence, taken) && order_digits(draft, evidence);
}

/* Digits that no hint mentions, and that are wired like the last one that a hint does. */
static bool find_kin(struct draft *rest, const struct draft *draft, const struct evidence *evidence)
{
    static const uint8_t as_they_are[7] = {0, 1, 2, 3, 4, 5, 6};
    const struct character *model = &draft->characters[draft->count - 1];
    if (model->segments != 7 || model->unsure != 0 || !draft->leans_on_regularity)
        return true;
    struct neighbours *neighbours = malloc(sizeof *neighbours);
    if (neighbours == NULL)
        return false;
    struct family family = {0};
    memcpy(family.shape, model->dots, sizeof family.shape);
    for (size_t i = 0; i < draft->count; i++) {
        struct shift shift;
        if (character_is_shifted(model, &draft->characters[i], &shift))
            family_add(&family, (struct member){.shift = shift});
    }
    const size_t known = family.count;
    neighbours_find(neighbours, evidence, model->dots, draft_dots(draft));
    family_grow(&family, evidence, neighbours, as_they_are);
    for (size_t i = known; i < family.count; i++)
        draft_insert(rest, rest->count, family_character(&family, i));
    free(neighbours);
    return true;
}

static bool is_blank_in_hints(const struct draft *rest, const struct hints *hints)
{
    return dots_count(dots_shared(draft_dots(rest), lit_in_any(hints))) == 0;
}

/* One more field that every hint finds blank is the top of the first number. */
static bool add_unhinted_digits(struct draft *draft, const struct evidence *evidence,
                                const struct hints *hints)
{
    struct draft rest = {.part = draft->part};
    if (!draft_has_sure_strokes(draft))
        return true;
    if (!find_kin(&rest, draft, evidence))
        return false;
    if (!learn_from_readings(&rest, evidence, dots_union(draft_dots(draft), draft_dots(&rest))))
        return false;
    const bool leads = rest.count > 0 && draft_field_end(&rest, 0) == rest.count &&
                       is_blank_in_hints(&rest, hints);
    if (leads)
        draft->characters[0].starts_field = false;
    for (size_t i = 0; i < rest.count; i++) {
        if (leads && hints_have_gaps(hints))
            rest.characters[i].has_sure_field = false;
        draft_insert(draft, leads ? i : draft->count, rest.characters[i]);
    }
    return true;
}

static bool have_same_text(const struct hint *a, const struct hint *b)
{
    for (size_t i = 0, j = 0;; i++, j++) {
        while (i < a->length && a->cells[i].character == ' ')
            i++;
        while (j < b->length && b->cells[j].character == ' ')
            j++;
        if (i == a->length || j == b->length)
            return i == a->length && j == b->length;
        const uint32_t typed[] = {a->cells[i].character, b->cells[j].character};
        stroke_set shape = 0;
        const bool look_alike = font_write(7, typed[0], &shape) && font_matches(7, shape, typed[1]);
        if ((typed[0] != typed[1] && !look_alike) || a->cells[i].mark != b->cells[j].mark)
            return false;
    }
}

static bool name_rival_hints(struct message *trouble, const struct hints *hints)
{
    for (const struct hint *b = hints->list; b < hints->list + hints->count; b++) {
        for (const struct hint *a = hints->list; a < b; a++) {
            if (!dots_equal(&a->lit, &b->lit) || have_same_text(a, b))
                continue;
            message_set(trouble,
                        "--saw %s and --saw %s contradict each other: the same segments are lit at "
                        "both times.",
                        a->given, b->given);
            return true;
        }
    }
    return false;
}

/* Drops each hint in turn that the contradiction does not need, which leaves those that it does. */
static bool name_contradiction(struct message *trouble, const struct evidence *evidence,
                               const struct hints *hints)
{
    struct hints *core = malloc(sizeof *core);
    if (core == NULL)
        return false;
    *core = *hints;
    for (size_t i = core->count; i-- > 0 && core->count > 1;) {
        const struct hint dropped = core->list[i];
        core->list[i] = core->list[--core->count];
        if (check_hints(evidence, core) != CONTRADICTED)
            core->list[core->count++] = dropped;
    }
    char names[MESSAGE_SIZE / 2];
    struct text text = text_in(names, sizeof names);
    for (size_t i = 0; i < core->count; i++)
        text_add(&text, "%s--saw %s", i == 0 ? "" : " and ", core->list[i].given);
    message_set(trouble, "%s %s. Check the times and the texts.", names,
                core->count > 1 ? "contradict each other: no wiring shows them all"
                                : "cannot be shown by the dots that are lit then");
    free(core);
    return true;
}

/* For digits that the readings are sure of: a hint that they cannot spell is the one to doubt. */
static bool name_misfit(struct draft *draft, const struct hints *hints)
{
    struct hints *one = malloc(sizeof *one);
    if (one == NULL)
        return false;
    message_set(
        &draft->trouble,
        "The hints contradict each other on the order of the digits. Check their times and texts.");
    for (size_t h = hints->count; h-- > 0;) {
        struct draft copy = *draft;
        one->count = 1;
        one->list[0] = hints->list[h];
        if (!align_with_hints(&copy, one))
            message_set(
                &draft->trouble,
                "--saw %s contradicts the other readings, by which the digits showed "
                "something else then. Check its time, and leave icons and units out of its text.",
                one->list[0].given);
    }
    free(one);
    return true;
}

static bool apply_hints(struct draft *draft, const struct evidence *evidence,
                        const struct hints *hints)
{
    if (name_rival_hints(&draft->trouble, hints))
        return true;
    const bool knows_strokes = draft_has_sure_strokes(draft);
    if (knows_strokes && align_with_hints(draft, hints)) {
        place_points(draft, evidence, hints);
        return true;
    }
    struct draft hinted;
    const enum solution solution = solve_from_hints(&hinted, evidence, hints);
    if (solution == SOLVER_OUT_OF_MEMORY)
        return false;
    if (knows_strokes && (solution == CONTRADICTED || !draft_has_sure_strokes(&hinted)))
        return name_misfit(draft, hints);
    if (solution == CONTRADICTED)
        return name_contradiction(&draft->trouble, evidence, hints);
    *draft = hinted;
    if (!add_unhinted_digits(draft, evidence, hints))
        return false;
    place_points(draft, evidence, hints);
    return true;
}

bool learn(struct draft *draft, const struct evidence *evidence, const struct hints *hints)
{
    *draft = (struct draft){.part = evidence->part};
    if (!learn_from_readings(draft, evidence, (struct dots){0}))
        return false;
    add_leading_digits(draft, evidence);
    if (hints->count > 0 && !apply_hints(draft, evidence, hints))
        return false;
    const struct dots ever_lit =
        evidence_is_flooded(evidence) ? evidence->lit : dots_union(evidence->lit, evidence->lamp);
    draft->icons = dots_without(ever_lit, draft_dots(draft));
    return true;
}
