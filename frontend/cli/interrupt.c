#include "frontend/cli/interrupt.h"

#include <signal.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

static const struct output *volatile watched;
static volatile size_t watched_count;

static void remove_unfinished(int signal_number)
{
    for (size_t i = 0; i < watched_count; i++) {
        if (watched[i].file != NULL)
            unlink(watched[i].temporary);
    }
    raise(signal_number);
}

void discard_if_interrupted(const struct output *outputs, size_t count)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction action = {.sa_handler = remove_unfinished,
                                     .sa_flags = (int)SA_RESETHAND};
    watched_count = 0;
    watched = outputs;
    watched_count = count;
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction old;
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

void end_with_parent(void)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}
