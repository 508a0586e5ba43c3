/* The window itself. All else in the viewer is free of SDL. */
#ifndef SEGSIM_FRONTEND_VIEWER_SDL_WINDOW_H
#define SEGSIM_FRONTEND_VIEWER_SDL_WINDOW_H

#include "frontend/viewer/app/app.h"

/* Until the user quits. False if no window can be opened. */
bool window_run(struct app *app, struct error *error);

#endif
