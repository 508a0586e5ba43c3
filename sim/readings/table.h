/* Readings as CSV, a row for each. */
#ifndef SEGSIM_SIM_READINGS_TABLE_H
#define SEGSIM_SIM_READINGS_TABLE_H

#include "sim/panel/panel.h"
#include "sim/readings/settler.h"

void table_write_heading(FILE *file, const struct panel *panel);
void table_write_row(FILE *file, const struct panel *panel, const struct reading *reading);

#endif
