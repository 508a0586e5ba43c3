#include "frontend/viewer/viewer.h"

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

/* The part's whole key matrix, as a panel of nothing but keys. */
static struct panel *make_keypad(const struct part *part, struct error *error)
{
    char json[4096];
    struct text text = text_in(json, sizeof json);
    text_add(&text, "{\"version\": 1, \"elements\": [");
    const size_t start = text.length;
    for (unsigned row = 1; row <= part->key_rows; row++) {
        for (unsigned seg = 1; seg <= part->key_segs; seg++) {
            text_separate(&text, start, ",");
            text_add(&text,
                     "{\"type\": \"key\", \"name\": \"K%u:SEG%u\", \"at\": \"K%u:SEG%u\", "
                     "\"size\": 28, \"x\": %u, \"y\": %u}",
                     row, seg, row, seg, 84 * seg, 34 * row);
        }
    }
    text_add(&text, "]}");
    return panel_parse(part, json, "keypad", error);
}

static bool has_keys(const struct panel *panel)
{
    for (size_t i = 0; i < panel->element_count; i++) {
        if (panel->elements[i].kind == ELEMENT_KEY)
            return true;
    }
    return false;
}

static bool is_raw(const struct part *part, const char *panel_name)
{
    return same_ignoring_case(panel_name != NULL ? panel_name : panel_default_name(part), "raw");
}

static void adopt_panel(struct viewer *viewer, int place, struct panel *panel)
{
    panel_free(viewer->own_panels[place]);
    viewer->own_panels[place] = panel;
    viewer->panels[place] = panel;
}

struct viewer *viewer_new(const struct panel *panel, const char *panel_name, const char *title,
                          picos at, struct error *error)
{
    const struct part *part = panel->part;
    struct viewer *viewer = calloc(1, sizeof *viewer);
    if (viewer == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    viewer->title = title;
    viewer->panel_name = panel_name;
    viewer->goal = at;
    viewer->playing = at == NEVER;
    viewer->speed_index = REAL_TIME;
    viewer->span = 100 * MICROSECOND;
    viewer->shows_raw = !is_raw(part, panel_name);
    viewer->pointer = (struct point){-1, -1};
    viewer->stale = true;
    choose_lanes(&viewer->waves, part, false);
    if (panel_name != NULL)
        stat(panel_name, &viewer->panel_file);
    viewer->panels[PLACE_PANEL] = panel;
    adopt_panel(viewer, PLACE_RAW, panel_open(part, "raw", error));
    if (part->key_format != KEYS_NONE)
        adopt_panel(viewer, PLACE_KEYPAD, make_keypad(part, error));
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

void viewer_check_panel_file(struct viewer *viewer)
{
    struct stat now;
    const struct stat *before = &viewer->panel_file;
    if (viewer->panel_name == NULL || stat(viewer->panel_name, &now) != 0 ||
        (now.st_mtim.tv_sec == before->st_mtim.tv_sec &&
         now.st_mtim.tv_nsec == before->st_mtim.tv_nsec && now.st_size == before->st_size &&
         now.st_ino == before->st_ino))
        return;
    viewer->panel_file = now;
    viewer->stale = true;
    struct panel *panel =
        panel_open(viewer->panels[PLACE_PANEL]->part, viewer->panel_name, &viewer->panel_mistake);
    if (panel == NULL)
        return;
    adopt_panel(viewer, PLACE_PANEL, panel);
    viewer->panel_mistake.text[0] = '\0';
    viewer_say(viewer,
               panel->warning.text[0] != '\0' ? panel->warning.text : "The panel was reloaded.");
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
    viewer->end = feed->history.head.now > viewer->end ? feed->history.head.now : viewer->end;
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
        feed->keys = 0;

    viewer->message_age += seconds;
    if (viewer->message_age > MESSAGE_SECONDS && viewer->message.text[0] != '\0' && !viewer->failed)
        viewer_say(viewer, "");
}

/* While more is to come, how things stand at the end says little. */
static void refresh_diagnostics(struct viewer *viewer, const struct feed *feed)
{
    struct diagnostics *diagnostics = &viewer->diagnostics;
    diagnose(&feed->history.head, viewer->panels[PLACE_PANEL], feed->advice, diagnostics);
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
    const struct panel *panel = viewer->panels[PLACE_PANEL];
    const bool needs_keypad = viewer->kind == FEED_FIRMWARE && !has_keys(panel);
    struct layout_request request = {
        viewer->size.x,
        viewer->size.y,
        {panel, viewer->shows_raw ? viewer->panels[PLACE_RAW] : NULL,
         needs_keypad ? viewer->panels[PLACE_KEYPAD] : NULL},
        viewer->waves.lane_count,
        0,
    };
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

void viewer_refresh(struct viewer *viewer, const struct feed *feed)
{
    const struct history *history = &feed->history;
    struct waves *waves = &viewer->waves;
    history_seek(history, viewer->cursor, &viewer->state);
    light_exposed(&viewer->state.chip, viewer->cursor,
                  (picos)(persistence * viewer_speed(viewer) * PICOS_PER_SECOND), &viewer->light);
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
