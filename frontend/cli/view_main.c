/* segsim-view, which `segsim view` starts: a capture, a stream or firmware, in a window. */
#include "frontend/avr/firmware.h"
#include "frontend/cli/arguments.h"
#include "frontend/cli/console.h"
#include "frontend/viewer/sdl/window.h"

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

static bool view_session(struct session *session, struct loader *loader,
                         const struct scenario *scenario, struct error *error)
{
    const char *title = strcmp(scenario->path, "-") == 0 ? "standard input" : scenario->path;
    const enum feed_kind kind = scenario->is_firmware ? FEED_FIRMWARE : kind_of(scenario->input);
    struct viewer *viewer = viewer_new(session, title, scenario->options.at, error);
    bool ok = viewer != NULL && loader_start(loader, session, kind, host_for(scenario->is_firmware),
                                             scenario->input, error);
    if (ok) {
        ok = show(loader, viewer, error);
        loader_stop(loader);
    }
    if (viewer != NULL)
        viewer_free(viewer);
    return ok;
}

static int view(const struct arguments *arguments)
{
    static struct scenario scenario;
    static struct session session;
    static struct loader loader;
    struct error error;
    bool ok = scenario_from_arguments(&scenario, arguments,
                                      kind_of(arguments->operands[0]) == FEED_FIRMWARE, &error);
    scenario.options.trace.cancel = &loader.stopping;
    /* Someone who can press the buttons will want to go on past a test's end. */
    if (scenario.is_firmware)
        scenario.options.end = arguments->options.end;
    if (ok && !(scenario_open_session(&scenario, &session, true, console_listener(), &error) &&
                view_session(&session, &loader, &scenario, &error)))
        ok = fail_in_scenario(&scenario, &error);
    session_close(&session);
    scenario_free(&scenario);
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
