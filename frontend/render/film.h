/* The panel over time, as an animated GIF. */
#ifndef SEGSIM_FRONTEND_RENDER_FILM_H
#define SEGSIM_FRONTEND_RENDER_FILM_H

#include "frontend/render/image.h"

#include <gif_lib.h>

enum { MAX_FILM_FRAMES = 3000 };

struct film {
    GifFileType *gif;
    FILE *file;
    const struct session *session;
    struct picture shown; /* not yet written, since its length is not yet known */
    picos shown_since;
    picos next_look; /* the panel is looked at on a fixed beat, as GIF counts time in steps */
    unsigned frames;
    bool begun;
    struct error *error; /* set, and the film stopped, if it fails */
    bool failed;
};

/* For the first display; the others go in step with it. */
struct observer film_start(struct film *film, FILE *file, const struct session *session, picos from,
                           struct error *error);
bool film_finish(struct film *film);

/* Only lets go of everything. */
void film_close(struct film *film);

#endif
