/* The panel over time, as an animated GIF. */
#ifndef SEGSIM_FRONTEND_RENDER_FILM_H
#define SEGSIM_FRONTEND_RENDER_FILM_H

#include "frontend/render/picture.h"
#include "sim/simulation/sim.h"

#include <gif_lib.h>

enum { MAX_FILM_FRAMES = 3000 };

struct film {
    GifFileType *gif;
    FILE *file;
    struct scene shown; /* not yet written, since its length is not yet known */
    picos shown_since;
    picos next_look; /* the panel is looked at on a fixed beat, as GIF counts time in steps */
    unsigned frames;
    bool begun;
    struct error *error; /* set, and the film stopped, if it fails */
    bool failed;
};

struct observer film_start(struct film *film, FILE *file, const struct panel *panel, picos from,
                           struct error *error);

/* With `state` NULL, only lets go of everything. */
bool film_finish(struct film *film, const struct sim_state *state);

#endif
