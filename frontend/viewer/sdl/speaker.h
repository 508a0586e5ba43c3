/* The buzzer, through SDL's audio. On a machine without any, nothing happens. */
#ifndef SEGSIM_FRONTEND_VIEWER_SDL_SPEAKER_H
#define SEGSIM_FRONTEND_VIEWER_SDL_SPEAKER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

struct speaker {
    uint32_t device; /* 0 if there is none */
    bool tried;
    atomic_int hz;
    double phase;
};

/* 0 is silence. The device is opened at the first tone, since most displays never make one. */
void speaker_sound(struct speaker *speaker, int hz);
void speaker_close(struct speaker *speaker);

#endif
