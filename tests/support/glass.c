#include "tests/support/glass.h"

#include "tests/support/fixture.h"

#include <string.h>

static const struct kind {
    const char *chip;
    int first_seg;
    int spacing; /* between SEG pins */
    int columns; /* of one digit */
    int rows;
    size_t most_digits;
} kinds[GLASS_KINDS] = {
    {"ht1621", 3, 1, 4, 2, 6},   {"ht1621", 4, 1, 3, 3, 8},   {"ht1621", 7, 1, 2, 4, 10},
    {"fcd1622", 9, 1, 1, 8, 12}, {"fcd1622", 2, 1, 2, 4, 12}, {"fm1905", 8, 3, 2, 4, 3},
    {"fm1906", 2, 2, 2, 4, 6},   {"fm1637", 0, 1, 8, 1, 6},   {"tm1640", 0, 1, 8, 1, 12},
    {"fm1624", 0, 1, 1, 7, 10},  {"tm1638", 0, 1, 1, 8, 10},
};

static void shuffle(int *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const size_t other = random_below((uint32_t)i + 1);
        list[i] = list[other];
        list[other] = (int)i;
    }
}

static bool is_used(const struct glass *glass, struct dot dot)
{
    for (size_t i = 0; i < glass->count * (glass->segments + 1); i++) {
        const struct dot used =
            glass->strokes[i / (glass->segments + 1)][i % (glass->segments + 1)];
        if (used.seg == dot.seg && used.common == dot.common)
            return true;
    }
    for (size_t i = 0; i < glass->icon_count; i++) {
        if (glass->icons[i].seg == dot.seg && glass->icons[i].common == dot.common)
            return true;
    }
    return false;
}

static struct dot random_dot(const struct part *part)
{
    return (struct dot){
        (uint8_t)random_below(part->segs < 14 || part_is_lcd(part) ? part->segs : 10),
        (uint8_t)random_below(part->commons)};
}

static void add_icons(struct glass *glass)
{
    for (int tries = 0; tries < 8 && glass->icon_count < GLASS_ICONS; tries++) {
        const struct dot dot = random_dot(glass->part);
        if (part_seg_is_bonded(glass->part, dot.seg) && !is_used(glass, dot))
            glass->icons[glass->icon_count++] = dot;
    }
}

struct glass regular_glass(unsigned kind_number, size_t digits)
{
    const struct kind *kind = &kinds[kind_number];
    const int area = kind->columns * kind->rows;
    struct glass glass = {part_find(kind->chip), 7,
                          digits < kind->most_digits ? digits : kind->most_digits,
                          .has_points = area > 7, .other_forms = random_below(3) == 0};
    int order[16] = {0};
    int places[GLASS_DIGITS] = {0};
    shuffle(order, (size_t)area);
    shuffle(places, glass.count);
    const bool runs_down = random_below(2) == 0;
    for (size_t i = 0; i < glass.count; i++) {
        const int in_turn = (int)(runs_down ? glass.count - 1 - i : i);
        const int place = part_is_lcd(glass.part) ? in_turn : places[i];
        for (int stroke = 0; stroke < 8; stroke++) {
            const int column =
                order[stroke] / kind->rows + (kind->rows == 1 ? 0 : place * kind->columns);
            glass.strokes[i][stroke] =
                (struct dot){(uint8_t)(kind->first_seg + column * kind->spacing),
                             (uint8_t)(kind->rows == 1 ? place : order[stroke] % kind->rows)};
        }
    }
    add_icons(&glass);
    return glass;
}

struct glass scattered_glass(const char *chip, unsigned segments, size_t characters)
{
    struct glass glass = {part_find(chip), segments, characters, .has_points = true};
    memset(glass.strokes, 0xFF, sizeof glass.strokes);
    for (size_t i = 0; i < characters * (segments + 1); i++) {
        struct dot dot = random_dot(glass.part);
        while (is_used(&glass, dot))
            dot = random_dot(glass.part);
        glass.strokes[i / (segments + 1)][i % (segments + 1)] = dot;
    }
    add_icons(&glass);
    return glass;
}

/* A letter for each lit stroke. With fourteen, g is g1 and G is g2. */
static const char *strokes_of(const struct glass *glass, char character)
{
    static const char *const others[] = {"6cdefg", "7abcf", "9abcfg", NULL};
    static const char *const seven[] = {"0abcdef", "1bc",     "2abdeg", "3abcdg",   "4bcfg",
                                        "5acdfg",  "6acdefg", "7abc",   "8abcdefg", "9abcdfg",
                                        "-g",      "Eadefg",  "reg",    NULL};
    static const char *const fourteen[] = {
        "AabcefgG", "BabcdGil", "Cadef",   "Dabcdil", "Eadefg",  "HbcefgG",  "Iadil",
        "Kefgjm",   "Ldef",     "Mbcefhj", "Nbcefhm", "PabefgG", "RabefgGm", "Tail",
        "4bcfgG",   "Vefjk",    "Wbcefkm", "Xhjkm",   "Yhjl",    "Zadjk",    NULL};
    const char *const *const fonts[] = {glass->other_forms ? others : seven, seven};
    for (size_t i = 0; i < 2; i++) {
        for (const char *const *glyph = glass->segments == 7 ? fonts[i] : fourteen; *glyph != NULL;
             glyph++) {
            if (**glyph == character)
                return *glyph + 1;
        }
    }
    return "";
}

static void light(struct ram *ram, const struct glass *glass, struct dot dot, bool lit)
{
    if (lit)
        ram_set_bit(ram, part_locate(glass->part, dot), true);
}

struct chip glass_showing(const struct glass *glass, const char *text)
{
    const char *names = glass->segments == 7 ? "abcdefg" : "abcdefgGhijklm";
    struct ram ram = {.written = UINT64_MAX};
    size_t left = text != NULL ? strlen(text) : 0;
    for (size_t i = glass->count; i-- > 0;) {
        const bool has_point = left > 0 && text[left - 1] == '.';
        left -= has_point;
        const char *lit = left > 0 ? strokes_of(glass, text[--left]) : "";
        for (unsigned stroke = 0; stroke < glass->segments; stroke++)
            light(&ram, glass, glass->strokes[i][stroke],
                  text == NULL || strchr(lit, names[stroke]) != NULL);
        light(&ram, glass, glass->strokes[i][glass->segments],
              glass->has_points && (has_point || text == NULL));
    }
    light(&ram, glass, glass->half_digit, glass->has_half_digit && (left > 0 || text == NULL));
    for (size_t i = 0; i < glass->icon_count; i++)
        light(&ram, glass, glass->icons[i], text == NULL || random_below(5) < 2);
    struct chip chip;
    chip_init(&chip, glass->part);
    chip_assume_running(&chip, 0);
    chip_set_ram(&chip, &ram);
    return chip;
}
