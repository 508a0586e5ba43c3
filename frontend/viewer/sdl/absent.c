/* Stands in for this folder in a build with SDL=0. */
#include "frontend/viewer/sdl/window.h"

bool window_run(struct viewer *viewer, struct loader *loader, struct error *error)
{
    (void)viewer;
    (void)loader;
    return FAIL(error, "this segsim was built without a window (SDL=0); `segsim replay --png FILE` "
                       "saves a picture instead");
}
