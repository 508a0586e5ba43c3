/* Whatever comes before the data: titles, comments and blank rows, and last of all the names. */
#include "traces/csv/csv.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES_BEFORE_DATA = 1000 };

/* The comma comes last, as it may be a decimal comma instead. */
static const char delimiters[] = "\t;|,";

struct header {
    struct csv *csv;
    uint64_t stated_rate;
    uint64_t subheading_line;
    bool has_units_row;
    char names_line[MAX_LINE + 1];    /* the last line that could be the names */
    char comment_names[MAX_LINE + 1]; /* sigrok lists them in a comment */
    char names_text[MAX_LINE + 1];    /* these two are cut up into the fields */
    char row_text[MAX_LINE + 1];
    struct fields names;
    struct fields row;
};

/* In "Time [ms]", "Time(s)", "time_us" or "microseconds". */
static bool find_unit(const char *name, int *power)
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

static bool is_among(const char *name, const char *const *words)
{
    while (*words != NULL && !same_ignoring_case(name, *words))
        words++;
    return *words != NULL;
}

static bool counts_samples(const char *name)
{
    static const char *const words[] = {"sample", "samples", "sample number", "samplenum", NULL};
    return is_among(name, words);
}

static bool counts_rows(const char *name)
{
    static const char *const words[] = {"", "#", "index", "row", "no", "no.", NULL};
    return is_among(name, words) || counts_samples(name);
}

static bool names_time(const char *name)
{
    int power = 0;
    const bool timer = starts_ignoring_case(name, "timer");
    return (starts_ignoring_case(name, "time") && !timer) ||
           (find_unit(name, &power) && strlen(name) > 4 &&
            (strpbrk(name, "[(") != NULL || contains_ignoring_case(name, "seconds")));
}

static int find_time_column(const struct fields *names)
{
    for (size_t i = 0; i < names->count; i++) {
        if (names_time(names->list[i]))
            return (int)i;
    }
    return names->count > 0 && counts_samples(names->list[0]) ? 0 : NO_COLUMN;
}

static bool is_value(const char *field)
{
    struct decimal number;
    bool high = false;
    return csv_parse_number(field, 0, &number) || csv_parse_date(field, &number) ||
           csv_parse_level(field, &high);
}

/*
 * A row with one bad cell still has to count as the first, so that the error names that cell:
 * under fitting names, a time or a level is enough.
 */
static bool is_first_row(const struct header *header, char delimiter)
{
    const struct fields *row = &header->row;
    const int time_column = header->names.count > 1 ? find_time_column(&header->names) : NO_COLUMN;
    if (time_column != NO_COLUMN && (size_t)time_column < row->count &&
        is_value(row->list[time_column]))
        return true;
    bool has_level = false;
    bool all_values = true;
    for (size_t i = 0; i < row->count; i++) {
        bool high = false;
        has_level = has_level || csv_parse_level(row->list[i], &high);
        all_values = all_values && (row->list[i][0] == '\0' || is_value(row->list[i]));
    }
    const bool fits_names =
        row->count == header->names.count && find_time_column(row) == NO_COLUMN &&
        (time_column != NO_COLUMN || same_ignoring_case(header->names.list[0], "logic"));
    return has_level && (row->count > 1 || delimiter == ',') && (all_values || fits_names);
}

/* Some tables have a row of units, or a rule, between the names and the data. */
static void note_subheading(struct header *header)
{
    const int time_column = header->names.count > 1 ? find_time_column(&header->names) : NO_COLUMN;
    if (time_column == NO_COLUMN || (size_t)time_column >= header->row.count ||
        starts_ignoring_case(header->row.list[time_column], "time"))
        return;
    const bool has_unit = find_unit(header->row.list[time_column], &header->csv->time_power);
    header->has_units_row = header->has_units_row || has_unit;
    if (has_unit ||
        (header->row.count == header->names.count && find_time_column(&header->row) == NO_COLUMN))
        header->subheading_line = header->csv->line;
}

static bool try_delimiter(struct header *header, const char *line, char delimiter)
{
    memcpy(header->names_text, header->names_line, strlen(header->names_line) + 1);
    memcpy(header->row_text, line, strlen(line) + 1);
    header->csv->delimiter = delimiter;
    if (!csv_split(header->names_text, delimiter, &header->names) ||
        !csv_split(header->row_text, delimiter, &header->row) || header->row.count == 0)
        return false;
    note_subheading(header);
    return is_first_row(header, delimiter);
}

static void note_comment(struct header *header, const char *line)
{
    const char *colon = strchr(line, ':');
    if (colon == NULL)
        return;
    if (contains_ignoring_case(line, "channels (")) {
        struct text text = text_in(header->comment_names, sizeof header->comment_names);
        for (const char *c = colon + 1; *c != '\0'; c++)
            text_add(&text, "%.*s", *c != '"', strchr(delimiters, *c) != NULL ? "," : c);
    } else if (contains_ignoring_case(line, "samplerate") ||
               contains_ignoring_case(line, "sample rate")) {
        char rate[64];
        struct error ignored;
        snprintf(rate, sizeof rate, "%.*s", (int)strcspn(colon + 1, "\"\t;|,"), colon + 1);
        parse_rate(trim(rate), &header->stated_rate, &ignored);
    }
}

static bool is_decoder_export(const char *line)
{
    static const char *const columns[] = {"analyzer name", "decoded protocol", "packet id",
                                          "start_time", "parity error"};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (contains_ignoring_case(line, columns[i]))
            return true;
    }
    return starts_ignoring_case(line, "Id,Time");
}

static bool refuse_decoder_export(const struct csv *csv, struct error *error)
{
    error_set(error, "this table has no pin levels; it looks like a protocol decoder's export. "
                     "Export the raw data instead: in Logic 2, File > Export Raw Data");
    return csv_locate(csv, error);
}

static void note_line(struct header *header, const char *line)
{
    const char *start = line + strspn(line, " \"");
    const bool blank = line[strspn(line, " \"\t;|,")] == '\0';
    const bool comment = (start[0] == ';' && !contains_ignoring_case(line, ";time")) ||
                         starts_ignoring_case(start, "META ");
    note_comment(header, line);
    if (!blank && !comment && header->subheading_line != header->csv->line)
        memcpy(header->names_line, line, strlen(line) + 1);
}

static bool find_first_row(struct header *header, struct error *error)
{
    struct csv *csv = header->csv;
    struct source_line line = {0};
    for (csv->line = 1; csv->line <= MOST_LINES_BEFORE_DATA; csv->line++) {
        if (!source_read_line(&csv->trace->source, &line, error))
            return csv_locate(csv, error);
        if (line.text == NULL)
            break;
        for (const char *delimiter = delimiters; *delimiter != '\0'; delimiter++) {
            if (try_delimiter(header, line.text, *delimiter)) {
                memcpy(csv->scratch, line.text, line.length + 1);
                csv->has_first_row = true;
                csv->first_row_end = line.end;
                return true;
            }
        }
        if (is_decoder_export(line.text))
            return refuse_decoder_export(csv, error);
        note_line(header, line.text);
    }
    return FAIL(error,
                "%s: found no row of pin levels in its first %d lines and %d columns; export the "
                "capture's raw data as CSV or VCD",
                csv->trace->name, MOST_LINES_BEFORE_DATA, MAX_FIELDS);
}

static bool settle_unit(struct csv *csv, const char *name, bool has_units_row, struct error *error)
{
    csv->time_kind = TIME_NUMBER;
    csv->time_factor = csv->trace->options.time_unit;
    if (csv->time_factor == 0) {
        csv->time_factor = 1;
        if (find_unit(name, &csv->time_power) || has_units_row)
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
    csv->time_column = header->names.count > 1 ? find_time_column(&header->names) : NO_COLUMN;
    /* An unnamed first column is the time if the user says so, or it is clearly no level. */
    const bool clearly_level = strlen(header->row.list[0]) == 1 ||
                               same_ignoring_case(header->row.list[0], "true") ||
                               same_ignoring_case(header->row.list[0], "false");
    const bool says_sampled =
        header->names.count > 0 && same_ignoring_case(header->names.list[0], "logic");
    if (csv->time_column == NO_COLUMN && !says_sampled &&
        (trace->options.time_unit != 0 || !clearly_level))
        csv->time_column = 0;
    const char *name =
        csv->time_column != NO_COLUMN && (size_t)csv->time_column < header->names.count
            ? header->names.list[csv->time_column]
            : "";

    if (csv->time_column == NO_COLUMN || counts_samples(name)) {
        csv->time_kind = csv->time_column == NO_COLUMN ? TIME_NONE : TIME_SAMPLES;
        return trace_set_sample_rate(trace, header->stated_rate, error);
    }
    if (header->stated_rate != 0 && !trace_set_sample_rate(trace, header->stated_rate, error))
        return false;
    csv->time_kind = TIME_DATE;
    return csv_parse_date(header->row.list[csv->time_column], &date) ||
           settle_unit(csv, name, header->has_units_row, error);
}

/* Analog columns and notes are passed over. The second row is asked too, in case of one bad cell.
 */
static bool holds_levels(struct header *header, size_t column)
{
    struct decimal number;
    bool high = false;
    if (csv_parse_level(header->row.list[column], &high))
        return true;
    if (csv_parse_number(header->row.list[column], 0, &number))
        return false;
    const char *next = header->csv->trace->source.next;
    struct fields second;
    snprintf(header->names_line, sizeof header->names_line, "%.*s", (int)strcspn(next, "\r\n"),
             next);
    return csv_split(header->names_line, header->csv->delimiter, &second) &&
           column < second.count && csv_parse_level(second.list[column], &high);
}
static bool add_channels(struct header *header, struct error *error)
{
    struct csv *csv = header->csv;
    struct trace *trace = csv->trace;
    struct fields listed;
    csv_split(header->comment_names, ',', &listed);
    for (size_t column = 0; column < header->row.count; column++) {
        const uint32_t wire = (uint32_t)trace->channel_count;
        const char *name = column < header->names.count ? header->names.list[column] : NULL;
        if ((int)column == csv->time_column || !holds_levels(header, column) ||
            (name != NULL && counts_rows(name)))
            continue;
        char numbered[16];
        snprintf(numbered, sizeof numbered, "D%u", wire);
        if (name == NULL || same_ignoring_case(name, "logic"))
            name = wire < listed.count ? listed.list[wire] : numbered;
        if (!trace_add_channel(trace, (struct channel){.name = name, .wire = wire}, error))
            return false;
        csv->columns[wire] = column;
    }
    csv->field_count =
        header->row.count > header->names.count ? header->row.count : header->names.count;
    return trace->channel_count > 0 || refuse_decoder_export(csv, error);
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

bool csv_read_header(struct csv *csv, struct error *error)
{
    struct header *header = calloc(1, sizeof *header);
    if (header == NULL)
        return OUT_OF_MEMORY(error);
    header->csv = csv;
    const bool ok = find_first_row(header, error) && check_names(header, error) &&
                    settle_time(header, error) && add_channels(header, error);
    free(header);
    return ok;
}
