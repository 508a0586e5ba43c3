/* The head of a table: header.c finds it, and columns.c works out what its columns are. */
#ifndef SEGSIM_TRACES_CSV_HEADER_H
#define SEGSIM_TRACES_CSV_HEADER_H

#include "traces/csv/csv.h"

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
    struct {
        unsigned levels;
        unsigned others;
    } tallies[MAX_FIELDS];
};

/* In "Time [ms]", "Time(s)", "time_us" or "microseconds". */
bool csv_find_unit(const char *name, int *power);
int csv_find_time_column(const struct fields *names);

/* With the names and the first row split: settles the time, and adds the channels. */
bool csv_read_columns(struct header *header, struct error *error);
bool csv_refuse_decoder_export(const struct csv *csv, struct error *error);

#endif
