/* Readings as CSV, a row for each. */
#ifndef SEGSIM_SIM_READINGS_TABLE_H
#define SEGSIM_SIM_READINGS_TABLE_H

#include "sim/readings/settler.h"
#include "sim/session/session.h"

/* Displays with names get a `display` column, and each has its own for its fields and icons. */
void table_write_heading(FILE *file, const struct session *session);
void table_write_row(FILE *file, const struct session *session, size_t display,
                     const struct reading *reading);

#endif
