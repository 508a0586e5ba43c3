#include "frontend/viewer/app/document.h"

#include "frontend/hosts.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void apply_choices(struct display_options *display, const struct choices *choices)
{
    if (choices->chip[0] != '\0')
        display->chip = choices->chip;
    if (choices->panel[0] != '\0' || choices->has_default_panel)
        display->panel = choices->has_default_panel ? NULL : choices->panel;
    if (choices->has_pins)
        display->pins.count = 0;
    for (size_t i = 0; i < choices->pin_count; i++)
        pin_options_add(&display->pins, choices->pins[i].pin, choices->pins[i].target,
                        &(struct error){""});
}

static bool prepare(struct document *document, struct error *error)
{
    const struct request *request = &document->request;
    struct options *options = &document->scenario.options;
    struct stat status;
    /* Looking into a pipe would eat its first bytes. */
    const bool firmware =
        stat(request->path, &status) == 0 && S_ISREG(status.st_mode) && is_firmware(request->path);
    if (!scenario_from_arguments(&document->scenario, request->path, request->flags, firmware,
                                 error))
        return false;
    for (size_t i = 0; i < options->display_count; i++)
        apply_choices(&options->displays[i], &request->displays[i]);
    if (request->running != RUNNING_AS_GIVEN)
        options->running = request->running == RUNNING_ON;
    /* Someone who can press the buttons will want to go on past a test's end. */
    if (document->scenario.is_firmware)
        options->end = request->flags->options.end;
    return true;
}

struct document *document_open(const struct request *request, struct listener listener,
                               struct error *error)
{
    struct document *document = calloc(1, sizeof *document);
    if (document == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    document->request = *request;
    if (prepare(document, error) &&
        loader_start(&document->loader, &document->scenario, &document->session, listener, error))
        return document;
    scenario_free(&document->scenario);
    free(document);
    return NULL;
}

void document_close(struct document *document)
{
    if (document == NULL)
        return;
    loader_stop(&document->loader);
    scenario_free(&document->scenario);
    free(document);
}

const char *document_title(const struct document *document)
{
    return strcmp(document->request.path, "-") == 0 ? "standard input" : document->request.path;
}

static void add_pin(struct choices *choices, const char *pin, const char *target)
{
    struct chosen_pin *chosen = &choices->pins[choices->pin_count++];
    snprintf(chosen->pin, sizeof chosen->pin, "%s", pin);
    snprintf(chosen->target, sizeof chosen->target, "%s", target);
}

struct request document_as_settled(const struct document *document)
{
    const struct options *options = &document->scenario.options;
    struct request request = document->request;
    request.running = options->running ? RUNNING_ON : RUNNING_OFF;
    for (size_t i = 0; i < options->display_count; i++) {
        const struct part *part = document->session.displays[i].panel->part;
        const struct pin_options *given = &options->displays[i].pins;
        struct choices *choices = &request.displays[i];
        snprintf(choices->chip, sizeof choices->chip, "%s", part->name);
        choices->has_pins = true;
        choices->pin_count = 0;
        for (size_t pin = 0; pin < given->count && document->scenario.is_firmware; pin++)
            add_pin(choices, given->list[pin].pin, given->list[pin].target);
        for (enum line line = 0; line < LINE_COUNT; line++) {
            if (document->loader.feed.channels.on_pins[i][line][0] != '\0')
                add_pin(choices, part->line_names[line],
                        document->loader.feed.channels.on_pins[i][line]);
        }
    }
    return request;
}
