/* segsim-view, which `segsim view` starts: a capture, a stream or firmware, in a window. */
#include "frontend/avr/firmware.h"
#include "frontend/cli/arguments.h"
#include "frontend/cli/console.h"
#include "frontend/viewer/sdl/window.h"
#include "sim/capture/capture.h"
#include "sim/capture/guess.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static enum feed_kind kind_of(const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)))
        return FEED_STREAM;
    return is_firmware(path) ? FEED_FIRMWARE : FEED_FILE;
}

/* Most bad input shows at once, and is better told without a window flashing by. */
static bool fails_at_once(struct loader *loader)
{
    enum { PATIENCE_MS = 200 };
    bool settled = false;
    bool failed = false;
    for (int waited = 0; waited < PATIENCE_MS && !settled; waited++) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        const struct feed *feed = loader_lock(loader);
        failed = feed->failed && !feed->opened;
        settled = feed->opened || failed;
        loader_unlock(loader);
    }
    return failed;
}

static bool show(struct loader *loader, struct viewer *viewer, struct error *error)
{
    if (!fails_at_once(loader) && !window_run(viewer, loader, error))
        return false;
    const struct feed *feed = loader_lock(loader);
    const bool failed = feed->failed;
    error_set(error, "%s", feed->message.text);
    loader_unlock(loader);
    return !failed;
}

static int view(struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    const enum feed_kind kind = kind_of(path);
    struct error error;
    struct session session;
    struct loader loader = {0};
    struct guess guess;
    struct options *options = &arguments->options;

    arguments->options.trace.cancel = &loader.stopping;
    const bool opened = kind == FEED_FIRMWARE
                            ? session_open(&session, options, console_listener(), &error)
                            : session_open_guessing(&session, options, path, true, &guess,
                                                    console_listener(), &error);
    if (!opened)
        return refuse(&error);
    struct viewer *viewer =
        viewer_new(session.panel, arguments->options.panel,
                   strcmp(path, "-") == 0 ? "standard input" : path, arguments->options.at, &error);
    host_attacher *attach = kind == FEED_FIRMWARE ? firmware_attach : capture_attach;
    bool ok = viewer != NULL && loader_start(&loader, &session, kind, attach, path, &error);
    if (ok) {
        ok = show(&loader, viewer, &error);
        loader_stop(&loader);
    }
    if (viewer != NULL)
        viewer_free(viewer);
    session_close(&session);
    return ok ? EXIT_DONE : refuse(&error);
}

int main(int argc, char **argv)
{
    struct arguments arguments;
    struct error error = {"this program is started by `segsim view`; see `segsim view --help`"};
    const bool ok = parse_arguments(&arguments, "view", FOR_VIEW, argv + 1, argc - 1, &error) &&
                    arguments.operand_count == 1 && !arguments.help;
    const int status = ok ? view(&arguments) : refuse(&error);
    free(arguments.operands);
    return status;
}
