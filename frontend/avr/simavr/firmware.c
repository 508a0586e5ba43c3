#include "frontend/avr/firmware.h"
#include "frontend/avr/simavr/machine.h"

#include <stdlib.h>

enum { DEFAULT_HZ = 16000000, CYCLES_PER_STEP = 1 << 20 };

static enum step step(struct host *host, picos until, struct error *error)
{
    struct firmware *firmware = (struct firmware *)host;
    avr_t *avr = firmware->avr;
    const avr_cycle_count_t goal = machine_cycle_at(firmware, until + 1);
    firmware->until = until;
    firmware->stop = goal < avr->cycle + CYCLES_PER_STEP ? goal : avr->cycle + CYCLES_PER_STEP;
    while (avr->cycle < firmware->stop && (avr->state == cpu_Running || avr->state == cpu_Sleeping))
        avr->run(avr);
    if (firmware->was_reset)
        machine_recover_from_reset(firmware);

    const picos now = machine_time(firmware);
    sim_advance(&firmware->session->sim, now < until ? now : until);
    if (avr->state == cpu_Crashed) {
        error_set(error,
                  "%s: the firmware crashed at %s: %s; check --mcu, and look for a wild pointer or "
                  "a stack overflow",
                  firmware->path, time_text(now).text,
                  firmware->complaint.text[0] != '\0' ? firmware->complaint.text
                                                      : "it ran off the end of flash");
        return STEP_FAILED;
    }
    if (now > until)
        return STEP_REACHED;
    return avr->state == cpu_Done ? STEP_ENDED : STEP_MORE;
}

static bool power_up(struct firmware *firmware, struct image *image, struct error *error)
{
    const struct options *options = firmware->session->options;
    const char *built_for = image->mcu[0] != '\0' ? image->mcu : "atmega328p";
    const char *name = options->mcu != NULL ? options->mcu : built_for;
    const uint32_t stated_hz = image->cpu_hz != 0 ? image->cpu_hz : DEFAULT_HZ;
    if (options->running || options->host_only)
        return FAIL(error,
                    "--running and --host-only are for captures; firmware starts at power-on");
    const uint32_t hz = options->cpu_hz != 0 ? (uint32_t)options->cpu_hz : stated_hz;
    firmware->avr = mcu_new(name, hz, image, &firmware->complaint, error);
    if (firmware->avr == NULL)
        return false;
    if (image->mcu[0] != '\0' && !same_ignoring_case(name, built_for))
        tell_listener(firmware->session->listener, "%s: was built for the %s, and is run on the %s",
                      firmware->path, built_for, name);
    return machine_connect(firmware, error);
}

static void close_firmware(struct host *host)
{
    mcu_free(((struct firmware *)host)->avr);
    free(host);
}

bool firmware_attach(struct session *session, const char *path, struct error *error)
{
    struct firmware *firmware = calloc(1, sizeof *firmware);
    if (firmware == NULL)
        return OUT_OF_MEMORY(error);
    *firmware = (struct firmware){.host = {.step = step, .close = close_firmware, .progress = -1},
                                  session,
                                  path,
                                  .alarm = NEVER};
    session->host = &firmware->host;
    struct image *image = malloc(sizeof *image);
    if (image == NULL)
        return OUT_OF_MEMORY(error);
    bool ok = image_load(image, path, error);
    if (ok && !power_up(firmware, image, error))
        ok = FAIL_IN(error, "%s", path);
    free(image);
    return ok;
}
