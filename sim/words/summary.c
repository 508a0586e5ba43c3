#include "sim/words/summary.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

long rounded_tone_hz(const struct chip *chip)
{
    return lround(chip_tone_hz(chip));
}

void add_settings(struct text *text, const struct chip *chip)
{
    text_add(text, "display %s, ", chip_is_showing(chip) ? "on" : "off");
    if (part_is_lcd(chip_part(chip)))
        text_add(text, "1/%u bias, %u commons", chip->lcd.bias, chip->lcd.commons);
    else
        text_add(text, "brightness %u, %u grids", chip->led.level, chip->led.grids);
}

void add_tone(struct text *text, const struct chip *chip)
{
    if (rounded_tone_hz(chip) != 0)
        text_add(text, ", tone %ld Hz", rounded_tone_hz(chip));
}

void add_ram(struct text *text, const struct chip *chip)
{
    const struct part *part = chip_part(chip);
    const int digits = part_cell_digits(part);
    for (unsigned address = 0; address < part->cells; address++) {
        if (address > 0 && (digits == 2 || address % 8 == 0))
            text_add(text, " ");
        if (ram_is_written(chip_ram(chip), address))
            text_add(text, "%0*X", digits, chip_ram(chip)->cells[address]);
        else
            text_add(text, "%.*s", digits, "--");
    }
}

void add_quoted(struct text *text, const char *raw)
{
    text_add(text, "\"");
    while (*raw != '\0') {
        char row[PANEL_TEXT_SIZE];
        const size_t length = strcspn(raw, "\n");
        snprintf(row, sizeof row, "%.*s", (int)length, raw);
        text_add_printable(text, row);
        raw += length;
        if (*raw == '\n') {
            text_add(text, "\\n");
            raw++;
        }
    }
    text_add(text, "\"");
}

void add_quoted_panel_text(struct text *text, const struct panel *panel, const struct chip *chip)
{
    char shown[PANEL_TEXT_SIZE];
    struct text reading = text_in(shown, sizeof shown);
    panel_text(panel, chip, &reading);
    add_quoted(text, shown);
}
