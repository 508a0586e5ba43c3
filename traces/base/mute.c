#include "traces/base/mute.h"

#include <fcntl.h>
#include <unistd.h>

int stream_mute(FILE *stream)
{
    fflush(stream);
    const int saved = dup(fileno(stream));
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, fileno(stream));
    close(nowhere);
    return saved;
}

void stream_unmute(FILE *stream, int saved)
{
    fflush(stream);
    dup2(saved, fileno(stream));
    close(saved);
}
