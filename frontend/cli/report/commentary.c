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

/* For a panel without characters, RAM stands in for the text. */
static void describe_display(struct text *text, const struct panel *panel, const struct chip *chip)
{
    if (panel_has_text(panel))
        add_quoted_panel_text(text, panel, chip);
    else if (chip_is_showing(chip))
        add_ram(text, chip);
    text_separate(text, 0, "  ");
    if (!chip_is_showing(chip))
        text_add(text, "off");
    else if (part_has_setting(panel->part, SETTING_BRIGHTNESS))
        text_add(text, "brightness %d", chip_setting(chip, SETTING_BRIGHTNESS, 0));
    else
        text_add(text, "on");
}

static void look_for_change(struct commentary *commentary, const struct sim_state *state)
{
    if (state->revision == commentary->revision)
        return;
    commentary->revision = state->revision;
    char line[sizeof commentary->last_change];
    struct text text = text_in(line, sizeof line);
    describe_display(&text, commentary->panel, &state->chip);
    if (strcmp(line, commentary->last_change) == 0)
        return;
    memcpy(commentary->last_change, line, text.length + 1);
    print_time(commentary->file, state->now);
    fprintf(commentary->file, "%s\n", line);
}

static void elapse(void *context, const struct sim_state *state, picos until)
{
    if (until > state->now)
        look_for_change(context, state);
}

void commentary_start(struct commentary *commentary, struct session *session, FILE *file, bool log,
                      bool changes)
{
    *commentary = (struct commentary){.file = file,
                                      .panel = session->panel,
                                      .gatherer = {.deliver = print_frame, .context = commentary},
                                      .follows_changes = changes};
    struct text text = text_in(commentary->last_change, sizeof commentary->last_change);
    if (log)
        sim_observe(&session->sim, frame_observer(&commentary->gatherer));
    if (changes) {
        describe_display(&text, session->panel, &session->sim.state.chip);
        sim_observe(&session->sim, (struct observer){.elapse = elapse, .context = commentary});
    }
}

void commentary_finish(struct commentary *commentary, const struct sim_state *state)
{
    frame_flush(&commentary->gatherer, state->now);
    if (commentary->follows_changes)
        look_for_change(commentary, state);
}
