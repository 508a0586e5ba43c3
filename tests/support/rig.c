#include "tests/support/rig.h"

#include "sim/capture/capture.h"

#include <stdlib.h>
#include <time.h>

void rig_start(struct rig *rig, const char *path)
{
    struct error error;
    rig->options.trace.cancel = &rig->loader.stopping;
    rig->viewer = NULL;
    if (session_open(&rig->session, &rig->options, (struct listener){0}, &error))
        rig->viewer = viewer_new(&rig->session, path, 0, &error);
    if (rig->viewer == NULL ||
        !loader_start(&rig->loader, &rig->session, FEED_FILE, capture_attach, path, &error)) {
        fprintf(stderr, "%s\n", error.text);
        abort();
    }
    rig->viewer->size = (struct point){1280, 800};
}

void rig_update(struct rig *rig, double seconds)
{
    struct feed *feed = loader_lock(&rig->loader);
    viewer_tick(rig->viewer, feed, seconds);
    viewer_refresh(rig->viewer, feed);
    loader_unlock(&rig->loader);
}

void rig_wait_until_loaded(struct rig *rig)
{
    for (rig_update(rig, 0); !rig->viewer->complete; rig_update(rig, 0))
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
}

void rig_stop(struct rig *rig)
{
    loader_stop(&rig->loader);
    viewer_free(rig->viewer);
    session_close(&rig->session);
}

void rig_key(struct rig *rig, struct keystroke stroke)
{
    input_key(rig->viewer, loader_lock(&rig->loader), stroke);
    loader_unlock(&rig->loader);
    rig_update(rig, 0);
}

void rig_click(struct rig *rig, struct point point)
{
    input_press(rig->viewer, loader_lock(&rig->loader), point);
    loader_unlock(&rig->loader);
    input_release(rig->viewer);
    rig_update(rig, 0);
}
