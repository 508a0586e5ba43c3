#include "frontend/viewer/viewer.h"

#include "frontend/viewer/keypads.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double speeds[] = {1e-4, 1e-3, 0.01, 0.1, 0.5, 1, 2, 10, 100, 1000};
enum { REAL_TIME = 5, MESSAGE_SECONDS = 8 };

/* How far across the waves the cursor stands, and how long the eye gathers light. */
static const double cursor_place = 0.7;
static const double persistence = 0.04;

#define NARROWEST_SPAN (100 * NANOSECOND)
#define WIDEST_SPAN (86400 * PICOS_PER_SECOND)

static bool is_raw(const struct part *part, const char *panel_name)
{
    return same_ignoring_case(panel_name != NULL ? panel_name : panel_default_name(part), "raw");
}

static void adopt_panel(struct viewer *viewer, size_t place, struct panel *panel)
{
    panel_free(viewer->own_panels[place]);
    viewer->own_panels[place] = panel;
    viewer->panels[place] = panel;
}

void viewer_focus(struct viewer *viewer, size_t display)
{
    const struct part *part = viewer->session->displays[display].panel->part;
    viewer->focus = display;
    viewer->first_diagnostic = 0;
    viewer->stale = true;
    choose_lanes(&viewer->waves, part, viewer->shows_outputs);
    adopt_panel(viewer, PLACE_RAW, panel_open(part, "raw", &(struct error){""}));
    adopt_panel(viewer, PLACE_KEYPAD, key_matrix_panel(part));
    memset(viewer->layout.places, 0, sizeof viewer->layout.places);
}

struct viewer *viewer_new(const struct session *session, const char *title, picos at,
                          struct error *error)
{
    const struct display_options *displays = session->options->displays;
    const struct part *part = session->displays[0].panel->part;
    struct viewer *viewer = calloc(1, sizeof *viewer);
    if (viewer == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    viewer->title = title;
    viewer->session = session;
    viewer->goal = at;
    viewer->playing = at == NEVER;
    viewer->speed_index = REAL_TIME;
    viewer->span = 100 * MICROSECOND;
    viewer->shows_raw = session->display_count == 1 && !is_raw(part, displays[0].panel);
    viewer->pointer = (struct point){-1, -1};
    for (size_t i = 0; i < session->display_count; i++) {
        viewer->panels[i] = session->displays[i].panel;
        if (displays[i].panel != NULL)
            stat(displays[i].panel, &viewer->panel_files[i]);
    }
    adopt_panel(viewer, PLACE_BUTTONS, button_panel(session->options->board, part));
    viewer_focus(viewer, 0);
    return viewer;
}

void viewer_free(struct viewer *viewer)
{
    for (int i = 0; i < PLACE_COUNT; i++)
        panel_free(viewer->own_panels[i]);
    free(viewer);
}

void viewer_say(struct viewer *viewer, const char *message)
{
    message_set(&viewer->message, "%s", message);
    viewer->message_age = 0;
    viewer->stale = true;
}

static void check_panel_file(struct viewer *viewer, size_t display)
{
    const char *name = viewer->session->options->displays[display].panel;
    struct stat now;
    struct stat *before = &viewer->panel_files[display];
    if (name == NULL || stat(name, &now) != 0 ||
        (now.st_mtim.tv_sec == before->st_mtim.tv_sec &&
         now.st_mtim.tv_nsec == before->st_mtim.tv_nsec && now.st_size == before->st_size &&
         now.st_ino == before->st_ino))
        return;
    *before = now;
    viewer->stale = true;
    struct panel *panel = panel_open(viewer->panels[display]->part, name, &viewer->panel_mistake);
    if (panel == NULL)
        return;
    adopt_panel(viewer, display, panel);
    viewer->panel_mistake.text[0] = '\0';
    viewer_say(viewer,
               panel->warning.text[0] != '\0' ? panel->warning.text : "The panel was reloaded.");
}

void viewer_check_panel_file(struct viewer *viewer)
{
    for (size_t i = 0; i < viewer->session->display_count; i++)
        check_panel_file(viewer, i);
}

double viewer_speed(const struct viewer *viewer)
{
    return speeds[viewer->speed_index];
}

void viewer_change_speed(struct viewer *viewer, int steps)
{
    const int index = steps == 0 ? REAL_TIME : viewer->speed_index + steps;
    if (index >= 0 && index < (int)COUNT_OF(speeds))
        viewer->speed_index = index;
}

void viewer_zoom(struct viewer *viewer, double factor)
{
    viewer->span = (picos)fmax(NARROWEST_SPAN, fmin(WIDEST_SPAN, (double)viewer->span * factor));
    viewer->zoomed_by_hand = true;
}

void viewer_seek(struct viewer *viewer, picos time)
{
    viewer->cursor = time < viewer->end ? time : viewer->end;
    viewer->cursor = viewer->cursor > 0 ? viewer->cursor : 0;
    viewer->goal = NEVER;
    viewer->playing = false;
    viewer->stale = true;
}

bool viewer_is_moving(const struct viewer *viewer)
{
    const bool waits_for_stream = viewer->kind == FEED_STREAM && viewer->cursor == viewer->end;
    return (viewer->playing && !waits_for_stream) || viewer->goal != NEVER;
}

static void take_news(struct viewer *viewer, struct feed *feed)
{
    if (feed->message.text[0] != '\0')
        viewer_say(viewer, feed->message.text);
    if (!feed->failed)
        feed->message.text[0] = '\0';
    viewer->kind = feed->kind;
    viewer->feed_revision = feed->revision;
    viewer->complete = feed->complete;
    viewer->failed = feed->failed;
    viewer->progress = feed->progress;
    viewer->end = feed->end > viewer->end ? feed->end : viewer->end;
    viewer->stale = true;
}

static void pursue_goal(struct viewer *viewer)
{
    /* Past the end of a trace the lines hold and the clocks run on, as in `replay --at`. */
    if (viewer->complete && !viewer->failed && viewer->kind != FEED_FIRMWARE &&
        viewer->goal > viewer->end)
        viewer->end = viewer->goal;
    viewer->cursor = viewer->goal < viewer->end ? viewer->goal : viewer->end;
    if (viewer->cursor == viewer->goal || viewer->complete)
        viewer->goal = NEVER;
    viewer->stale = true;
}

void viewer_tick(struct viewer *viewer, struct feed *feed, double seconds)
{
    const picos before = viewer->cursor;
    const bool was_following =
        viewer->kind != FEED_FIRMWARE && feed->kind == FEED_STREAM && before == viewer->end;
    const picos stride = (picos)(fmin(seconds, 0.1) * viewer_speed(viewer) * PICOS_PER_SECOND);
    if (feed->revision != viewer->feed_revision || feed->kind != viewer->kind ||
        (feed->message.text[0] != '\0' && !feed->failed))
        take_news(viewer, feed);
    if (viewer->goal != NEVER) {
        pursue_goal(viewer);
    } else if (viewer->playing) {
        viewer->cursor =
            was_following || before + stride > viewer->end ? viewer->end : before + stride;
        viewer->playing = !viewer->complete || viewer->cursor < viewer->end;
        viewer->stale |= viewer->cursor != before || !viewer->playing;
    }
    /* Firmware keeps a little ahead of the cursor, so that play is smooth and keys are prompt. */
    feed->wanted =
        viewer->goal != NEVER ? viewer->goal : viewer->cursor + (viewer->playing ? 3 * stride : 0);
    if (viewer->dragging != TARGET_KEY && viewer->end >= viewer->key_release_due)
        feed->clicked = (struct held){0};

    viewer->message_age += seconds;
    if (viewer->message_age > MESSAGE_SECONDS && viewer->message.text[0] != '\0' && !viewer->failed)
        viewer_say(viewer, "");
}

/* While more is to come, how things stand at the end says little. */
static void refresh_diagnostics(struct viewer *viewer, const struct feed *feed)
{
    struct diagnostics *diagnostics = &viewer->diagnostics;
    diagnose(&feed->histories[viewer->focus].head, viewer_panel(viewer),
             feed->advice[viewer->focus], diagnostics);
    size_t kept = 0;
    for (size_t i = 0; i < diagnostics->count; i++) {
        if (feed->complete || diagnostics->list[i].fault != FAULT_ENDS_MID_FRAME)
            diagnostics->list[kept++] = diagnostics->list[i];
    }
    diagnostics->count = kept;
    if (viewer->first_diagnostic >= kept)
        viewer->first_diagnostic = kept > 0 ? kept - 1 : 0;
}

static void refresh_layout(struct viewer *viewer)
{
    struct layout_request request = {.width = viewer->size.x,
                                     .height = viewer->size.y,
                                     .lane_count = viewer->waves.lane_count,
                                     .display_count = viewer->session->display_count,
                                     .focus = viewer->focus};
    memcpy(request.panels, viewer->panels, sizeof request.panels);
    if (!viewer->shows_raw)
        request.panels[PLACE_RAW] = NULL;
    /* A board with buttons of its own seldom has keys on the chip as well. */
    if (viewer->kind != FEED_FIRMWARE || panel_has_keys(viewer_panel(viewer)) ||
        viewer->panels[PLACE_BUTTONS] != NULL)
        request.panels[PLACE_KEYPAD] = NULL;
    const size_t characters =
        characters_in(pane_content((struct box){.width = side_width(viewer->size.x)}));
    for (size_t i = 0; i < viewer->diagnostics.count; i++)
        request.diagnostic_lines +=
            1 + count_wrapped_lines(viewer->diagnostics.list[i].message, characters);
    arrange(&viewer->layout, &request);
}

/* Until the user zooms, the waves widen to hold the longest frame that has come by. */
static void fit_span(struct viewer *viewer)
{
    for (size_t i = 0; i < viewer->rows.count && !viewer->zoomed_by_hand; i++) {
        const double needed =
            (double)(viewer->rows.list[i].end - viewer->rows.list[i].start) / (cursor_place - 0.04);
        if (needed > (double)viewer->span && needed < 100.0 * MILLISECOND)
            viewer->span = (picos)needed;
    }
}

static void refresh_displays(struct viewer *viewer, const struct feed *feed)
{
    const picos exposure = (picos)(persistence * viewer_speed(viewer) * PICOS_PER_SECOND);
    viewer->held = session_scheduled_at(viewer->session, viewer->cursor, NULL);
    viewer->held.sets[BUTTONS] |= feed->clicked.sets[BUTTONS];
    for (size_t i = 0; i < viewer->session->display_count; i++) {
        struct sim_state other;
        struct sim_state *state = i == viewer->focus ? &viewer->state : &other;
        history_seek(&feed->histories[i], viewer->cursor, state);
        light_exposed(&state->chip, viewer->cursor, exposure, &viewer->lights[i]);
        viewer->held.sets[i] = chip_held_keys(&state->chip);
    }
}

void viewer_refresh(struct viewer *viewer, const struct feed *feed)
{
    const struct history *history = &feed->histories[viewer->focus];
    struct waves *waves = &viewer->waves;
    refresh_displays(viewer, feed);
    viewer->activity = history->activity;
    refresh_diagnostics(viewer, feed);
    gather_frame_rows(history, viewer->cursor, &viewer->rows);

    refresh_layout(viewer);

    fit_span(viewer);
    waves->span = viewer->span;
    waves->from = viewer->cursor - (picos)(cursor_place * (double)viewer->span);
    waves->column_count = (size_t)fmin(MAX_COLUMNS, viewer->layout.lanes.width);
    gather_waves(history, viewer->end, waves);
    viewer->hover = viewer_hit(viewer, viewer->pointer);
    viewer->stale = false;
}
