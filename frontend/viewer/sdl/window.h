/* The window and its event loop. */
#ifndef SEGSIM_FRONTEND_VIEWER_SDL_WINDOW_H
#define SEGSIM_FRONTEND_VIEWER_SDL_WINDOW_H

#include "frontend/viewer/viewer.h"

/* Returns when the user quits, or the loader fails to open its input. False if there is no display.
 */
bool window_run(struct viewer *viewer, struct loader *loader, struct error *error);

#endif
