/* segsim-view, which `segsim view` starts: a capture, a stream or firmware, in a window. */
#include "frontend/cli/console.h"
#include "frontend/viewer/sdl/window.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* From this program's folder: where `make install` puts them, or else in the source tree. */
static void find_examples(char path[PATH_MAX])
{
    static const char *const places[] = {"../share/segsim/examples", "../traces/examples"};
    char own[PATH_MAX] = "";
    const char *slash =
        readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? strrchr(own, '/') : NULL;
    for (size_t i = 0; i < COUNT_OF(places) && slash != NULL; i++) {
        char guess[PATH_MAX + 32];
        snprintf(guess, sizeof guess, "%.*s/%s", (int)(slash - own), own, places[i]);
        if (realpath(guess, path) != NULL)
            return;
    }
    path[0] = '\0';
}

/* Most bad input shows at once, and is better told without a window flashing by. */
static void wait_briefly(struct app *app)
{
    enum { PATIENCE_MS = 200 };
    for (int waited = 0; waited < PATIENCE_MS && app->coming != NULL; waited++) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        app_tick(app, 0);
    }
}

static int view(const struct arguments *arguments)
{
    char examples[PATH_MAX];
    struct error error = {"out of memory"};
    find_examples(examples);
    struct app *app = app_new(arguments, examples, console_listener());
    if (app == NULL)
        return refuse(&error);
    wait_briefly(app);
    bool ok = app->quit || window_run(app, &error);
    if (ok && app->failed)
        ok = FAIL(&error, "%s", app->failure.text);
    app_free(app);
    return ok ? EXIT_DONE : refuse(&error);
}

int main(int argc, char **argv)
{
    hold_standard_streams();
    struct arguments arguments;
    struct error error = {"this program is started by `segsim view`; see `segsim view --help`"};
    const bool ok = parse_arguments(&arguments, "view", FOR_VIEW, argv + 1, argc - 1, &error) &&
                    arguments.operand_count <= 1 && !arguments.help;
    const int status = ok ? view(&arguments) : refuse(&error);
    free(arguments.operands);
    return status;
}
