/* From what the chip drives to what the eye sees, for each crossing of a SEG and a common. */
#ifndef SEGSIM_SIM_SIMULATION_LIGHT_H
#define SEGSIM_SIM_SIMULATION_LIGHT_H

#include "chips/chip.h"

/* Strengths run from 0 to 1: how bright an LED looks, or how dark an LCD segment. */
struct light {
    uint32_t lit[MAX_COMMONS]; /* by segment line */
    double lit_strength[MAX_COMMONS];
    double dark_strength[MAX_COMMONS]; /* an LCD's ghosting */
};

/* Whether RAM and the settings make this dot show. */
bool dot_is_lit(const struct chip *chip, struct dot dot);

/* Averaged over the scan. */
void light_steady(const struct chip *chip, struct light *light);

/* As a camera open for `exposure` from `time` sees it. A short one catches LED grids one by one. */
void light_exposed(const struct chip *chip, picos time, picos exposure, struct light *light);

bool light_equal(const struct light *a, const struct light *b);

static inline bool light_is_lit(const struct light *light, struct dot dot)
{
    return (light->lit[dot.common] >> dot.seg & 1) != 0;
}

static inline double light_at(const struct light *light, struct dot dot)
{
    return light_is_lit(light, dot) ? light->lit_strength[dot.common]
                                    : light->dark_strength[dot.common];
}

#endif
