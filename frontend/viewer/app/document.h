/* A file that is open in the window, or on its way there. */
#ifndef SEGSIM_FRONTEND_VIEWER_APP_DOCUMENT_H
#define SEGSIM_FRONTEND_VIEWER_APP_DOCUMENT_H

#include "frontend/cli/arguments.h"
#include "frontend/viewer/loader.h"

/* What was chosen in the window for one display. An empty string leaves it as the file or the flags
 * have it. */
struct choices {
    char chip[16];
    char panel[PATH_MAX];
    bool has_default_panel;
    bool has_pins;
    size_t pin_count;
    struct chosen_pin {
        char pin[32];
        char target[CHANNEL_NAME_SIZE];
    } pins[MAX_PIN_OPTIONS];
};

/* Plain data, so that a changed copy opens the same file another way. */
struct request {
    char path[PATH_MAX];
    const struct arguments *flags;
    struct choices displays[MAX_DISPLAYS];
    enum { RUNNING_AS_GIVEN, RUNNING_OFF, RUNNING_ON } running;
    size_t focus;
    picos at; /* NEVER to play from the start */
};

struct document {
    struct request request;
    struct scenario scenario;
    struct session session;
    struct loader loader;
};

/* Starts to load it. NULL on failure. */
struct document *document_open(const struct request *request, struct listener listener,
                               struct error *error);
void document_close(struct document *document);

const char *document_title(const struct document *document);

/* Once it is open: the request that would give the same again, with nothing left to guess. */
struct request document_as_settled(const struct document *document);

#endif
