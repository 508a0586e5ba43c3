/* A panel as text, and its icons and keys by name. */
#include "sim/panel/panel.h"
#include "sim/simulation/light.h"
#include "sim/words/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct element *end_of(const struct panel *panel)
{
    return panel->elements + panel->element_count;
}

bool panel_has_text(const struct panel *panel)
{
    for (const struct element *element = panel->elements; element < end_of(panel); element++) {
        if (element->kind == ELEMENT_CHARACTER)
            return true;
    }
    return false;
}

stroke_set panel_lit_strokes(const struct panel *panel, const struct element *character,
                             const struct chip *chip, bool *point)
{
    const struct mark *marks = panel_marks(panel, character);
    stroke_set strokes = 0;
    *point = false;
    for (size_t i = 0; i < character->mark_count; i++) {
        if (dot_is_lit(chip, marks[i].dot)) {
            strokes |= marks[i].strokes;
            *point = *point || marks[i].strokes == 0;
        }
    }
    return strokes;
}

static bool is_text(const struct element *element)
{
    return element->kind == ELEMENT_CHARACTER || element->kind == ELEMENT_POINT ||
           element->kind == ELEMENT_COLON;
}

bool panel_reads(const struct panel *panel, const struct element *element, const struct chip *chip)
{
    return is_text(element) &&
           (!element->scanned_only || chip_scans(chip, panel_marks(panel, element)->dot));
}

bool panel_starts_row(const struct element *previous, const struct element *next)
{
    return previous != NULL && next->kind == ELEMENT_CHARACTER &&
           (next->box.y >= previous->box.y + previous->box.height ||
            previous->box.y >= next->box.y + next->box.height);
}

static char punctuation_of(const struct element *element)
{
    return element->kind == ELEMENT_COLON ? ':' : '.';
}

/* One element of the text, as it shows now. */
struct glyph {
    const struct element *element; /* NULL before the first */
    const struct element *last_character;
    bool starts_row;
    stroke_set strokes;
    bool point;
};

static bool next_glyph(const struct panel *panel, const struct chip *chip, struct glyph *glyph)
{
    const struct element *element = glyph->element != NULL ? glyph->element + 1 : panel->elements;
    while (element < end_of(panel) && !panel_reads(panel, element, chip))
        element++;
    if (element == end_of(panel))
        return false;
    glyph->element = element;
    glyph->starts_row = panel_starts_row(glyph->last_character, element);
    glyph->strokes = panel_lit_strokes(panel, element, chip, &glyph->point);
    if (element->kind == ELEMENT_CHARACTER)
        glyph->last_character = element;
    return true;
}

void panel_text(const struct panel *panel, const struct chip *chip, struct text *text)
{
    for (struct glyph glyph = {0}; next_glyph(panel, chip, &glyph);) {
        if (glyph.starts_row)
            text_add(text, "\n");
        if (glyph.element->kind == ELEMENT_CHARACTER) {
            const char latin1[] = {(char)font_read(glyph.element->segments, glyph.strokes), '\0'};
            text_add_printable(text, latin1);
        }
        if (glyph.point)
            text_add(text, "%c", punctuation_of(glyph.element));
    }
}

/* At the end of a row or of the text, blanks. */
static uint32_t take_character(const char **expected)
{
    uint32_t character = ' ';
    if (**expected != '\0' && **expected != '\n') {
        const size_t length = utf8_decode(*expected, &character);
        *expected += length > 0 ? length : 1;
    }
    return character;
}

static bool take(const char **expected, char wanted)
{
    const bool there = **expected == wanted;
    *expected += there;
    return there;
}

bool panel_shows(const struct panel *panel, const struct chip *chip, const char *expected)
{
    for (struct glyph glyph = {0}; next_glyph(panel, chip, &glyph);) {
        const struct element *element = glyph.element;
        if (glyph.starts_row && !take(&expected, '\n') && *expected != '\0')
            return false;
        if (element->kind == ELEMENT_CHARACTER &&
            !font_matches(element->segments, glyph.strokes, take_character(&expected)))
            return false;
        if (glyph.point && !take(&expected, punctuation_of(element)))
            return false;
    }
    return *expected == '\0';
}

static bool has_point(const struct panel *panel, const struct element *element)
{
    for (size_t i = 0; i < element->mark_count; i++) {
        if (panel_marks(panel, element)[i].strokes == 0)
            return true;
    }
    return false;
}

bool panel_write(const struct panel *panel, const char *text, struct ram *ram)
{
    bool fits = true;
    const struct element *previous = NULL;
    for (const struct element *element = panel->elements; element < end_of(panel); element++) {
        if (!is_text(element))
            continue;
        stroke_set strokes = 0;
        if (panel_starts_row(previous, element))
            fits &= take(&text, '\n') || *text == '\0';
        if (element->kind == ELEMENT_CHARACTER) {
            fits &= font_write(element->segments, take_character(&text), &strokes);
            previous = element;
        }
        const bool point = has_point(panel, element) && take(&text, punctuation_of(element));
        for (size_t i = 0; i < element->mark_count; i++) {
            const struct mark *mark = &panel_marks(panel, element)[i];
            ram_set_bit(ram, part_locate(panel->part, mark->dot),
                        mark->strokes == 0 ? point : (mark->strokes & strokes) != 0);
        }
    }
    return fits && *text == '\0';
}

struct pin_label matrix_pin(const struct panel *panel, const struct element *matrix, size_t mark,
                            bool of_column)
{
    const struct mark *marks = panel_marks(panel, matrix);
    const bool segs_across = matrix->columns > 1
                                 ? marks[0].dot.seg != marks[1].dot.seg
                                 : marks[0].dot.seg == marks[matrix->mark_count - 1].dot.seg;
    const unsigned first = part_first_pin(panel->part);
    if (segs_across == of_column)
        return (struct pin_label){"SEG", marks[mark].dot.seg + first};
    return (struct pin_label){part_common_name(panel->part), marks[mark].dot.common + first};
}

static bool is_icon(const struct element *element)
{
    return element->name[0] != '\0' &&
           (element->kind == ELEMENT_ICON || element->kind == ELEMENT_POINT ||
            element->kind == ELEMENT_COLON || element->kind == ELEMENT_BAR);
}

/* Which of its marks the name means, counting from 1; 0 if none. */
static size_t icon_number(const struct element *element, const char *name)
{
    if (element->kind != ELEMENT_BAR)
        return same_ignoring_case(name, element->name);
    if (!starts_ignoring_case(name, element->name))
        return 0;
    char *end = NULL;
    const unsigned long number = strtoul(name + strlen(element->name), &end, 10);
    return *end == '\0' && number <= element->mark_count ? number : 0;
}

bool panel_find_icon(const struct panel *panel, const char *name, struct dot *dot,
                     struct error *error)
{
    char choices[MESSAGE_SIZE / 2];
    struct text text = text_in(choices, sizeof choices);
    for (const struct element *element = panel->elements; element < end_of(panel); element++) {
        if (!is_icon(element))
            continue;
        const size_t number = icon_number(element, name);
        if (number > 0) {
            *dot = panel_marks(panel, element)[number - 1].dot;
            return true;
        }
        text_separate(&text, 0, ", ");
        text_add(&text, "%s", element->name);
        if (element->kind == ELEMENT_BAR)
            text_add(&text, "1 to %s%zu", element->name, element->mark_count);
    }
    return FAIL(error, "the panel has no icon \"%.40s\"; it has %s", name,
                text.length > 0 ? choices : "none, so choose a panel that does");
}

bool panel_find_key(const struct panel *panel, const char *name, key_set *key, struct error *error)
{
    for (const struct element *element = panel->elements; element < end_of(panel); element++) {
        if (element->kind == ELEMENT_KEY && element->key != 0 &&
            same_ignoring_case(name, element->name)) {
            *key = element->key;
            return true;
        }
    }
    return find_key(panel->part, name, key, error);
}
