#include "frontend/cli/report/commentary.h"

#include "frontend/cli/console.h"
#include "sim/words/summary.h"

#include <inttypes.h>
#include <string.h>

enum { BITS_WIDTH = 26 };

/* Always milliseconds, so that the column lines up and a value can be pasted after --at. */
static void print_time(FILE *file, picos time)
{
    fprintf(file, "%6" PRId64 ".%06" PRId64 " ms  ", time / MILLISECOND,
            time % MILLISECOND / NANOSECOND);
}

static void print_frame(void *context, const struct frame *frame)
{
    const struct commentary *commentary = context;
    FILE *file = commentary->file;
    char line[FRAME_TEXT_SIZE];
    struct text text = text_in(line, BITS_WIDTH + 2);
    frame_add_bits(&text, commentary->panel->part, frame);
    if (text.length > BITS_WIDTH)
        memcpy(line + BITS_WIDTH - 3, "...", sizeof "...");
    print_time(file, frame->start);
    fprintf(file, "%-*s  ", BITS_WIDTH, line);

    text = text_in(line, sizeof line);
    frame_add_meaning(&text, commentary->panel->part, frame);
    fputs(line, file);

    text = text_in(line, sizeof line);
    frame_add_faults(&text, frame);
    if (text.length > 0)
        fprintf(file, "  %s[%s]%s",
                style(file, frame_has_warning(frame) ? STYLE_WARNING : STYLE_DIM), line,
                style(file, STYLE_RESET));
    fputc('\n', file);
}

/* RAM stands in for a text that is absent, and tells apart the patterns that read as "?". */
static void describe_display(struct text *text, const struct panel *panel, const struct chip *chip)
{
    if (panel_has_text(panel))
        add_quoted_panel_text(text, panel, chip);
    if (chip_is_showing(chip) && (text->length == 0 || strchr(text->data, '?') != NULL)) {
        text_separate(text, 0, "  ");
        add_ram(text, chip);
    }
    add_lit_icons(text, panel, chip);
    text_separate(text, 0, "  ");
    if (!chip_is_showing(chip))
        text_add(text, "off");
    else if (part_has_setting(panel->part, SETTING_BRIGHTNESS))
        text_add(text, "brightness %d", chip_setting(chip, SETTING_BRIGHTNESS, 0));
    else
        text_add(text, "on");
}

static void print_change(void *context, const struct reading *reading)
{
    struct commentary *commentary = context;
    char line[sizeof commentary->last_change];
    struct text text = text_in(line, sizeof line);
    describe_display(&text, commentary->panel, &reading->chip);
    if (strcmp(line, commentary->last_change) == 0)
        return;
    memcpy(commentary->last_change, line, text.length + 1);
    print_time(commentary->file, reading->time);
    fputs(line, commentary->file);
    fputc('\n', commentary->file);
}

void commentary_start(struct commentary *commentary, struct session *session, FILE *file)
{
    const struct options *options = session->options;
    *commentary = (struct commentary){.file = file,
                                      .panel = session->panel,
                                      .gatherer = {.deliver = print_frame, .context = commentary}};
    if (options->changes) {
        struct text text = text_in(commentary->last_change, sizeof commentary->last_change);
        describe_display(&text, session->panel, &session->sim.state.chip);
        follower_start(&commentary->follower, session,
                       options->settle == NOT_GIVEN ? 0 : options->settle, true,
                       (struct reading_sink){print_change, commentary});
        commentary->follower.keeps_quiet =
            options->outputs[OUTPUT_CSV] != NULL; /* the table's speaks */
    }
    if (options->log)
        sim_observe(&session->sim, frame_observer(&commentary->gatherer));
}

void commentary_catch_up(struct commentary *commentary)
{
    follower_catch_up(&commentary->follower);
    fflush(commentary->file);
}

void commentary_finish(struct commentary *commentary, const struct sim_state *state)
{
    frame_flush(&commentary->gatherer, state->now);
    follower_finish(&commentary->follower);
}
