/* Which column is the time, in what unit, and which are channels. */
#include "traces/csv/header.h"

#include <string.h>

bool csv_find_unit(const char *name, int *power)
{
    char copy[64];
    snprintf(copy, sizeof copy, "%s", name);
    char *rest = NULL;
    bool found = false;
    for (const char *word = strtok_r(copy, " []()_/", &rest); word != NULL;
         word = strtok_r(NULL, " []()_/", &rest))
        found = time_unit_power(word, power);
    return found;
}

static bool counts_samples(const char *name)
{
    static const char *const words[] = {"sample", "samples", "sample number", "samplenum", NULL};
    return is_one_of(name, words);
}

static bool counts_rows(const char *name)
{
    static const char *const words[] = {"", "#", "index", "row", "no", "no.", NULL};
    return is_one_of(name, words) || counts_samples(name);
}

static bool names_time(const char *name)
{
    int power = 0;
    const bool timer = starts_ignoring_case(name, "timer");
    return (starts_ignoring_case(name, "time") && !timer) ||
           (csv_find_unit(name, &power) && strlen(name) > 4 &&
            (strpbrk(name, "[(") != NULL || contains_ignoring_case(name, "seconds")));
}

int csv_find_time_column(const struct fields *names)
{
    for (size_t i = 0; i < names->count; i++) {
        if (names_time(names->list[i]))
            return (int)i;
    }
    return names->count > 0 && counts_samples(names->list[0]) ? 0 : NO_COLUMN;
}

bool csv_refuse_decoder_export(const struct csv *csv, struct error *error)
{
    error_set(error, "this table has no column of pin levels, 0 and 1, or of volts. If it is a "
                     "protocol decoder's export, "
                     "export the raw data instead: in Logic 2, File > Export Raw Data");
    return csv_locate(csv, error);
}

static void tally_row(struct header *header, const struct fields *row)
{
    for (size_t column = 0; column < row->count; column++) {
        const char *field = row->list[column];
        bool high = false;
        /* Something that is measured is written with decimals, even while it is 0.000. */
        if (csv_parse_level(field, &high) && strlen(field + strcspn(field, ".,")) <= 2)
            header->tallies[column].levels++;
        else if (field[0] != '\0' && !csv_is_unknown_level(field))
            header->tallies[column].others += strpbrk(field, ".,") != NULL ? 2 : 1;
        header->tallies[column].numbers +=
            strpbrk(field, ".,eE") != NULL && csv_parse_number(field, 0, &(struct decimal){0, 0});
    }
}

/* Looks at as many rows as are in the buffer, without consuming them. */
static void tally_columns(struct header *header)
{
    enum { MOST_ROWS = 200 };
    const struct source *source = &header->csv->trace->source;
    const char *line = source->next;
    tally_row(header, &header->row);
    for (int rows = 0; rows < MOST_ROWS; rows++) {
        struct fields row;
        const size_t length = strcspn(line, "\r\n");
        if (length > MAX_LINE || (line[length] == '\0' && !source->exhausted))
            return;
        snprintf(header->names_line, sizeof header->names_line, "%.*s", (int)length, line);
        if (csv_split(header->names_line, header->csv->delimiter, &row))
            tally_row(header, &row);
        line += length + strspn(line + length, "\r\n");
    }
}

/* A channel with a bad cell or two stays one, so that the error names that cell. */
static bool holds_levels(const struct header *header, size_t column)
{
    const unsigned levels = header->tallies[column].levels;
    const unsigned others = header->tallies[column].others;
    const bool is_given_volts =
        header->csv->trace->options.threshold_mv != 0 && header->tallies[column].numbers > 0;
    return levels > 0 && others <= 1 + levels / 10 && !header->is_in_volts[column] &&
           !is_given_volts;
}

static bool holds_millivolts(const struct header *header, size_t column)
{
    return header->is_in_millivolts[column] ||
           (column < header->names.count && csv_says_millivolts(header->names.list[column]));
}

/* Whole numbers without a unit are more likely a decoder's bytes. */
static bool holds_volts(const struct header *header, size_t column)
{
    const unsigned numbers = header->tallies[column].numbers;
    return header->is_in_volts[column] || holds_millivolts(header, column) ||
           (!header->is_from_scope && !holds_levels(header, column) && numbers > 0 &&
            4 * numbers >= header->tallies[column].others);
}

static bool settle_unit(struct csv *csv, const char *name, bool has_units_row, struct error *error)
{
    csv->time_kind = TIME_NUMBER;
    csv->time_factor = csv->trace->options.time_unit;
    if (csv->time_factor == 0) {
        csv->time_factor = 1;
        if (csv_find_unit(name, &csv->time_power) || has_units_row)
            return true;
        error_set(error, "the time column names no unit; give it, as in --time-unit us");
        return csv_locate(csv, error);
    }
    for (csv->time_power = -12; csv->time_factor % 10 == 0; csv->time_power++)
        csv->time_factor /= 10;
    return true;
}

static bool settle_time(struct header *header, struct error *error)
{
    struct csv *csv = header->csv;
    struct trace *trace = csv->trace;
    struct decimal date;
    csv->time_column = header->names.count > 1 ? csv_find_time_column(&header->names) : NO_COLUMN;
    /* A first column by another name is the time if the user says so, or it holds no levels. */
    const bool clearly_level = holds_levels(header, 0);
    const bool says_sampled =
        header->names.count > 0 && same_ignoring_case(header->names.list[0], "logic");
    if (csv->time_column == NO_COLUMN && !says_sampled &&
        (trace->options.time_unit != 0 || !clearly_level))
        csv->time_column = 0;
    if (header->is_from_scope)
        csv->time_column = header->scope_time_column;
    const char *name =
        csv->time_column != NO_COLUMN && (size_t)csv->time_column < header->names.count
            ? header->names.list[csv->time_column]
            : "";

    if (csv->time_column == NO_COLUMN || counts_samples(name) || header->counts_scope_samples) {
        csv->time_kind = csv->time_column == NO_COLUMN ? TIME_NONE : TIME_SAMPLES;
        return trace_set_sample_rate(trace, header->stated_rate, error);
    }
    if (header->stated_rate != 0 && !trace_set_sample_rate(trace, header->stated_rate, error))
        return false;
    csv->time_kind = TIME_WITH_UNIT;
    if (csv_parse_time_with_unit(header->row.list[csv->time_column], &date))
        return true;
    csv->time_kind = TIME_DATE;
    return csv_parse_date(header->row.list[csv->time_column], &date) ||
           settle_unit(csv, name, header->has_units_row, error);
}

static const char *name_of(const struct header *header, size_t column)
{
    return column < header->names.count ? header->names.list[column] : NULL;
}

/* Not the time, nor a leading column of row numbers. */
static bool may_be_channel(const struct header *header, size_t column)
{
    const int time_column = header->csv->time_column;
    const char *name = name_of(header, column);
    return (int)column != time_column &&
           !(name != NULL && counts_rows(name) && (name[0] == '\0' || (int)column < time_column));
}

static bool is_wanted_in_volts(const struct header *header, size_t column, size_t count)
{
    const char *name = name_of(header, column);
    if (!holds_volts(header, column))
        return false;
    if (name != NULL && is_one_of(name, header->csv->trace->options.named))
        return true;
    for (size_t other = 0; other < count; other++) {
        if (may_be_channel(header, other) && holds_levels(header, other))
            return false;
    }
    return true;
}

/* Notes are passed over, and so are volts beside levels, unless they are asked for. */
static bool add_channels(struct header *header, struct error *error)
{
    struct csv *csv = header->csv;
    struct trace *trace = csv->trace;
    struct fields listed;
    csv_split(header->comment_names, ',', &listed);
    csv->field_count =
        header->row.count > header->names.count ? header->row.count : header->names.count;
    for (size_t column = 0; column < csv->field_count; column++) {
        const uint32_t wire = (uint32_t)trace->channel_count;
        const char *name = name_of(header, column);
        const bool is_digital = column < header->row.count && holds_levels(header, column);
        if (!may_be_channel(header, column) ||
            !(is_digital || is_wanted_in_volts(header, column, header->row.count)))
            continue;
        char numbered[16];
        snprintf(numbered, sizeof numbered, "D%u", wire);
        if (name == NULL || same_ignoring_case(name, "logic"))
            name = wire < listed.count ? listed.list[wire] : numbered;
        if (!trace_add_channel(trace, (struct channel){.name = name, .wire = wire}, error))
            return false;
        csv->columns[wire] = column;
        csv->analog |= (uint64_t)!is_digital << wire;
        csv->in_millivolts |= (uint64_t)holds_millivolts(header, column) << wire;
    }
    return trace->channel_count > 0 || csv_refuse_decoder_export(csv, error);
}

/* A title above a table that has no names is not its names. */
static bool check_names(struct header *header, struct error *error)
{
    if (header->names.count == 1 && header->row.count > 1)
        header->names.count = 0;
    if (header->names.count == 0 || header->names.count >= header->row.count)
        return true;
    error_set(error,
              "this row has %zu fields under %zu names; if its commas are decimal commas too, save "
              "it with semicolons between the fields",
              header->row.count, header->names.count);
    return csv_locate(header->csv, error);
}

bool csv_read_columns(struct header *header, struct error *error)
{
    tally_columns(header);
    if (header->is_from_scope && header->scope_time_column >= (int)header->row.count)
        header->scope_time_column = NO_COLUMN;
    return check_names(header, error) && settle_time(header, error) && add_channels(header, error);
}
