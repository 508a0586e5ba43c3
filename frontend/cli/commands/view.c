/*
 * `view` hands over to segsim-view. Loading SDL and all that it pulls in would more than double
 * the start-up time of every other command, and a CI machine need not have it at all.
 */
#include "frontend/cli/commands/commands.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* Beside this program if that can be found out, and otherwise on the PATH. */
static void find_viewer(char path[PATH_MAX])
{
    char own[PATH_MAX - 16] = "";
    const char *slash =
        readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? strrchr(own, '/') : NULL;
    snprintf(path, PATH_MAX, "%.*ssegsim-view", slash != NULL ? (int)(slash + 1 - own) : 0, own);
}

int command_view(struct arguments *arguments)
{

    struct error error = {"this segsim was built without a window (SDL=0)"};
    char path[PATH_MAX];
    find_viewer(path);
    if (SEGSIM_SDL && execvp(path, arguments->words - 1) != 0)
        error_set(&error, "%s cannot be started: %s", path, strerror(errno));
    error_set(&error, "%s; `segsim replay --png FILE` saves a picture instead", error.text);
    return refuse(&error);
}
