#ifndef SEGSIM_SIM_PANEL_CHARACTERS_H
#define SEGSIM_SIM_PANEL_CHARACTERS_H

#include "sim/panel/builder.h"

bool build_7seg(struct builder *builder);
bool build_14seg(struct builder *builder);
bool build_16seg(struct builder *builder);

#endif
