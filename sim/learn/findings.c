/* A draft in words: what is settled, what is not, and what would settle it. */
#include "sim/learn/learn.h"

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

void add_stroke_names(struct text *text, unsigned segments, unsigned strokes)
{
    const size_t start = text->length;
    for (unsigned stroke = 0; stroke < segments; stroke++) {
        if ((strokes >> stroke & 1) != 0) {
            text_separate(text, start, ", ");
            text_add(text, "%s", stroke_layout_of(segments)->names[stroke]);
        }
    }
}

static void add_summary(struct text *text, const struct draft *draft,
                        const struct evidence *evidence)
{
    size_t fields = 0;
    size_t readings = 0;
    for (size_t i = 0; i < draft->count; i++)
        fields += draft->characters[i].starts_field;
    for (size_t i = 0; i < evidence->count; i++)
        readings += evidence->sightings[i].showing;
    text_add(text, "From %zu reading%s: ", readings, plural(readings));
    if (draft->count == 0)
        text_add(text, "no characters");
    else
        text_add(text, "%zu character%s of %u segments", draft->count, plural(draft->count),
                 draft->characters[0].segments);
    if (fields > 1)
        text_add(text, " in %zu fields", fields);
    text_add(text, ", and %u icon%s.\n", dots_count(draft->icons),
             plural(dots_count(draft->icons)));
    if (evidence->left_out_from != NEVER)
        text_add(text, "Readings from %s on are past the limit, and were not used.\n",
                 time_text(evidence->left_out_from).text);
    if (evidence_is_flooded(evidence))
        text_add(text, "The all-on test lit all of RAM, so bits lit only then are left out.\n");
    if (fields > 1)
        text_add(text, "Each field has a row of its own; where it is on the glass is not known.\n");
}

/* Characters in a row with the same doubts share a line. */
static void add_unsure_strokes(struct text *text, const struct draft *draft)
{
    for (size_t first = 0, end = 0; first < draft->count; first = end) {
        const struct character *character = &draft->characters[first];
        const unsigned settled = all_strokes(character->segments) & ~character->unsure;
        while (end < draft->count && draft->characters[end].unsure == character->unsure)
            end++;
        if (end - first == 1)
            text_add(text, "Character %zu: ", end);
        else
            text_add(text, "Characters %zu to %zu: ", first + 1, end);
        if (character->unsure == 0 || settled == 0) {
            text_add(text, settled == 0 ? "no stroke is settled.\n" : "settled.\n");
            continue;
        }
        text_add(text, "settled are ");
        add_stroke_names(text, character->segments, settled);
        text_add(text, "; not settled are ");
        add_stroke_names(text, character->segments, character->unsure);
        text_add(text, ".\n");
    }
}

/* How many pairs of unsure strokes, or of characters in an unsure order, it tells apart. */
static unsigned worth_of(const struct draft *draft, const struct dots *lit)
{
    unsigned worth = 0;
    for (size_t i = 0; i < draft->count; i++) {
        const struct character *character = &draft->characters[i];
        const unsigned pattern = character_pattern(character, lit);
        worth += (unsigned)(__builtin_popcount(pattern & character->unsure) *
                            __builtin_popcount(~pattern & character->unsure));
        for (size_t j = 0; j < i && !character->has_sure_field; j++)
            worth += pattern != character_pattern(&draft->characters[j], lit);
    }
    return draft->count > 0 ? worth : dots_count(*lit);
}

static bool is_hinted(const struct hints *hints, const struct dots *lit)
{
    for (size_t h = 0; h < hints->count; h++) {
        if (dots_equal(&hints->list[h].lit, lit))
            return true;
    }
    return false;
}

picos most_telling_moment(const struct draft *draft, const struct evidence *evidence,
                          const struct hints *hints)
{
    picos moment = NEVER;
    unsigned most = 0;
    for (size_t i = 0; i < evidence->count; i++) {
        const struct sighting *sighting = &evidence->sightings[i];
        const unsigned worth = sighting->telling ? worth_of(draft, &sighting->lit) : 0;
        if (worth <= most || is_hinted(hints, &sighting->lit))
            continue;
        most = worth;
        const picos rounded = (sighting->time / MILLISECOND + 1) * MILLISECOND;
        moment = i + 1 < evidence->count && rounded >= sighting[1].time ? sighting->time : rounded;
    }
    return moment;
}

static bool was_typed(const struct hints *hints, char glyph)
{
    for (const struct hint *hint = hints->list; hint < hints->list + hints->count; hint++) {
        for (size_t i = 0; i < hint->length; i++) {
            if (hint->cells[i].character == (uint32_t)glyph)
                return true;
        }
    }
    return false;
}

/* A glyph, new if possible, that lights about half of the unsure strokes in any of its forms. */
static char most_telling_glyph(const struct character *character, const struct hints *hints)
{
    char best = '7';
    int most = 0;
    for (const char *glyph = character->segments == 7 ? "7421350" : "KMWTXRYVI147du";
         *glyph != '\0'; glyph++) {
        unsigned forms[MOST_FORMS];
        const size_t count = patterns_for(character->segments, (uint32_t)*glyph, forms);
        unsigned lit = character->unsure;
        unsigned dark = character->unsure;
        for (size_t i = 0; i < count; i++) {
            lit &= forms[i];
            dark &= ~forms[i];
        }
        const int worth = __builtin_popcount(lit) * (1 + 4 * __builtin_popcount(dark)) *
                          (was_typed(hints, *glyph) ? 1 : 16);
        if (count > 0 && worth > most) {
            most = worth;
            best = *glyph;
        }
    }
    return best;
}

static void add_next_step(struct text *text, const struct draft *draft,
                          const struct evidence *evidence, const struct hints *hints)
{
    const picos moment = most_telling_moment(draft, evidence, hints);
    size_t unsure = 0;
    while (unsure < draft->count && draft->characters[unsure].unsure == 0)
        unsure++;
    text_add(text, "Next: ");
    if (moment != NEVER)
        text_add(text, "add what the glass showed, as in --saw %s=TEXT; or ",
                 time_argument(moment).text);
    if (unsure < draft->count)
        text_add(text, "capture it while character %zu shows %c, and give that with --saw.\n",
                 unsure + 1, most_telling_glyph(&draft->characters[unsure], hints));
    else
        text_add(text, "capture it while a number rises slowly through all ten digits.\n");
}

void add_findings(struct text *text, const struct draft *draft, const struct evidence *evidence,
                  const struct hints *hints)
{
    if (dots_count(dots_union(evidence->lit, evidence->lamp)) == 0) {
        text_add(text,
                 "Nothing was lit in any reading. `segsim replay` says why a display is blank.\n");
        return;
    }
    add_summary(text, draft, evidence);
    if (draft_has_sure_strokes(draft))
        text_add(text, "Every stroke is settled%s.\n",
                 draft->leans_on_regularity ? ", given that the characters are wired alike" : "");
    else
        add_unsure_strokes(text, draft);
    if (!draft_has_sure_order(draft))
        text_add(text, "The order of the characters is a guess.\n");
    if (draft->trouble.text[0] != '\0')
        text_add(text, "%s\n", draft->trouble.text);
    else if (!draft_is_sure(draft))
        add_next_step(text, draft, evidence, hints);
    else if (hints->count == 0 && dots_count(draft->icons) > 0)
        text_add(
            text,
            "Any point or colon is still an icon; a --saw that has it puts it in its place.\n");
}
