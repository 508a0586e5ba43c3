#include "sim/readings/table.h"

#include "sim/simulation/light.h"
#include "sim/words/summary.h"

#include <inttypes.h>
#include <string.h>

static bool is_number(const char *cell)
{
    static const char digits[] = "0123456789";
    const char *at = cell + (cell[0] == '-' || cell[0] == '+');
    const size_t whole = strspn(at, digits);
    at += whole;
    const size_t fraction = *at == '.' ? strspn(at + 1, digits) : 0;
    at += fraction + (*at == '.');
    return whole + fraction > 0 && at[strspn(at, " ")] == '\0';
}

/* After a comma. What a spreadsheet would take for a formula gets an apostrophe. */
static void write_cell(FILE *file, const char *cell)
{
    const bool is_formula = cell[0] != '\0' && strchr("=+-@", cell[0]) != NULL && !is_number(cell);
    const bool is_quoted = strpbrk(cell, ",;\"\n") != NULL;
    fputs(is_quoted ? ",\"" : ",", file);
    if (is_formula)
        fputc('\'', file);
    if (!is_quoted) {
        fputs(cell, file);
        return;
    }
    for (; *cell != '\0'; cell++) {
        if (*cell == '"')
            fputc('"', file);
        fputc(*cell, file);
    }
    fputc('"', file);
}

/* A name that another column has gets its kind in front, since scripts look columns up by name. */
static void write_name(FILE *file, const char *kind, const char *name, bool is_taken)
{
    static const char *const fixed[] = {"time_s", "text", "display_on", "ram", NULL};
    char heading[2 * NAME_SIZE];
    snprintf(heading, sizeof heading, "%s%s", is_taken || is_one_of(name, fixed) ? kind : "", name);
    write_cell(file, heading);
}

void table_write_heading(FILE *file, const struct panel *panel)
{
    fputs("time_s,text", file);
    for (size_t i = 0; i < panel->field_count; i++)
        write_name(file, "field ", panel->fields[i], false);
    for (struct icon icon = {0}; panel_next_icon(panel, &icon);)
        write_name(file, "icon ", icon.name, panel_field_named(panel, icon.name) != WHOLE_TEXT);
    fputs(",display_on,ram\n", file);
}

void table_write_row(FILE *file, const struct panel *panel, const struct reading *reading)
{
    const struct chip *chip = &reading->chip;
    char cell[PANEL_TEXT_SIZE];
    fprintf(file, "%" PRId64 ".%06" PRId64, reading->time / PICOS_PER_SECOND,
            reading->time % PICOS_PER_SECOND / MICROSECOND);
    for (int field = WHOLE_TEXT; field < (int)panel->field_count; field++) {
        struct text text = text_in(cell, sizeof cell);
        panel_field_text(panel, field, chip, &text);
        write_cell(file, cell);
    }
    for (struct icon icon = {0}; panel_next_icon(panel, &icon);)
        fputs(dot_is_lit(chip, icon.dot) ? ",1" : ",0", file);
    fputs(chip_is_showing(chip) ? ",1" : ",0", file);
    struct text text = text_in(cell, sizeof cell);
    add_ram(&text, chip);
    write_cell(file, cell);
    fputc('\n', file);
}
