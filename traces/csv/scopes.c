/*
 * What oscilloscopes write above their rows.
 *
 *     Keysight   x-axis,1,2                    second,Volt,Volt
 *     Siglent    Source,CH1,CH2                Second,Volt,Volt   (or Value)
 *     Rigol      [X,]CH1,CH2,Start,Increment   [Sequence,]Volt,Volt,-3.9e-03,2e-05
 *     PicoScope  Time,Channel A,Channel B      (ms),(V),(mV)
 *     Tektronix  Horizontal Units,s ...        TIME,CH1,CH2
 */
#include "traces/csv/header.h"

#include <math.h>
#include <string.h>

enum { SIDE_TIME = 3, SIDE_VOLTS = 4, SIDE_WIDTH = 6 };

void csv_note_preamble(struct header *header, const char *line)
{
    line += strspn(line, " \"#");
    const bool says_seconds =
        starts_ignoring_case(line, "Horizontal Units") &&
        ascii_lower(line[strlen("Horizontal Units") +
                         strspn(line + strlen("Horizontal Units"), " \t,;:\"")]) == 's';
    header->has_units_row = header->has_units_row || says_seconds ||
                            starts_ignoring_case(line, "Sample Interval") ||
                            starts_ignoring_case(line, "Digilent WaveForms");
}

bool csv_says_millivolts(const char *heading)
{
    return same_ignoring_case(heading, "mV") || contains_ignoring_case(heading, "(mV)") ||
           contains_ignoring_case(heading, "[mV]");
}

static bool is_volts(const char *unit)
{
    static const char *const words[] = {"volt", "volts", "v", "(v)", "[v]", "value", NULL};
    return is_one_of(unit, words) || csv_says_millivolts(unit);
}

static void take_increment(struct header *header, const char *field)
{
    struct decimal seconds;
    picos step = 0;
    if (csv_parse_number(field, 0, &seconds) &&
        decimal_interval((struct decimal){0, 0}, seconds, &step) && step > 0)
        header->stated_rate = (uint64_t)llround((double)PICOS_PER_SECOND / (double)step);
}

bool csv_take_scope_units(struct header *header)
{
    const struct fields *row = &header->row;
    const bool has_seconds =
        same_ignoring_case(row->list[0], "second") || csv_find_unit(row->list[0], &(int){0});
    const bool has_sequence = same_ignoring_case(row->list[0], "sequence");
    const size_t first = has_seconds || has_sequence;
    if (row->count <= first || !is_volts(row->list[first]) || header->names.count < row->count ||
        starts_ignoring_case(row->list[0], "time"))
        return false;
    for (size_t column = first; column < row->count; column++) {
        header->is_in_volts[column] = is_volts(row->list[column]);
        header->is_in_millivolts[column] = csv_says_millivolts(row->list[column]);
        if (same_ignoring_case(header->names.list[column], "increment"))
            take_increment(header, row->list[column]);
    }
    csv_find_unit(row->list[0], &header->csv->time_power);
    header->is_from_scope = true;
    header->has_units_row = true;
    header->scope_time_column = first > 0 ? 0 : NO_COLUMN;
    header->scope_delimiter = header->csv->delimiter;
    header->counts_scope_samples = has_sequence;
    header->subheading_line = header->csv->line;
    return true;
}

bool csv_take_side_by_side(struct header *header)
{
    static char *const names[] = {"wave1", "wave2", "wave3", "wave4"};
    const struct fields *row = &header->row;
    struct decimal number;
    if (row->count <= SIDE_VOLTS || !same_ignoring_case(row->list[0], "Record Length") ||
        row->list[2][strspn(row->list[2], "Points")] != '\0' ||
        !csv_parse_number(row->list[SIDE_TIME], 0, &number))
        return false;
    header->names.count = row->count;
    for (size_t column = 0; column < row->count; column++) {
        header->is_in_volts[column] =
            column % SIDE_WIDTH == SIDE_VOLTS && column / SIDE_WIDTH < COUNT_OF(names);
        header->names.list[column] = header->is_in_volts[column] ? names[column / SIDE_WIDTH] : "";
    }
    header->is_from_scope = true;
    header->has_units_row = true;
    header->scope_time_column = SIDE_TIME;
    return true;
}
