/* Stands in for the simulator in a build with AVR=0. */
#include "frontend/avr/firmware.h"

bool firmware_attach(struct session *session, const char *path, struct error *error)
{
    (void)session;
    return FAIL(error, "%s: this segsim was built without simavr (AVR=0), and cannot run firmware",
                path);
}
