#include "frontend/viewer/input.h"

#include <math.h>

#define SHORTEST_PRESS (80 * MILLISECOND)

enum { CLICK_SLOP = 3 };

const struct key_help key_help[] = {
    {"Space", "play or pause"},
    {"Home, End", "go to the start or the end"},
    {"Left, Right", "step by frame"},
    {"  with Shift", "by edge"},
    {"  with Ctrl", "by settled reading"},
    {"Up, Down, 1", "faster, slower, real time"},
    {"+, -, wheel", "zoom the waveforms"},
    {"drag", "scrub, on the timeline or the waveforms"},
    {"click", "go to a frame, diagnostic or segment's write"},
    {"o", "show IRQ, BZ and the COM or GRID lines"},
    {"Tab", "look at the next display"},
    {"r", "show the raw matrix"},
    {"s, S", "save a PNG of the panel, or the window"},
    {"?", "show or hide this"},
    {"q", "quit"},
    {0},
};

static void step(struct viewer *viewer, const struct feed *feed, enum landmark landmark,
                 bool forward)
{
    const picos found =
        history_find(&feed->histories[viewer->focus], landmark, viewer->cursor, forward);
    viewer_seek(viewer, forward && found <= viewer->cursor ? viewer->end : found);
}

static enum landmark landmark_of(struct keystroke stroke)
{
    if (stroke.shift)
        return LANDMARK_EDGE;
    return stroke.control ? LANDMARK_READING : LANDMARK_FRAME;
}

static void toggle_play(struct viewer *viewer)
{
    const bool play = !viewer->playing;
    viewer_seek(viewer,
                play && viewer->complete && viewer->cursor == viewer->end ? 0 : viewer->cursor);
    viewer->playing = play;
}

/* The end of something that is still growing is a place to keep up with. */
static void go_to_end(struct viewer *viewer)
{
    viewer_seek(viewer, viewer->end);
    viewer->playing = !viewer->complete && viewer->kind != FEED_FILE;
}

static bool travel(struct viewer *viewer, const struct feed *feed, struct keystroke stroke)
{
    switch (stroke.key) {
    case ' ':
        toggle_play(viewer);
        return true;
    case KEY_HOME:
        viewer_seek(viewer, 0);
        return true;
    case KEY_END:
        go_to_end(viewer);
        return true;
    case KEY_LEFT:
    case KEY_RIGHT:
        step(viewer, feed, landmark_of(stroke), stroke.key == KEY_RIGHT);
        return true;
    case KEY_UP:
    case KEY_DOWN:
        viewer_change_speed(viewer, stroke.key == KEY_UP ? 1 : -1);
        return true;
    case '1':
        viewer_change_speed(viewer, 0);
        return true;
    default:
        return false;
    }
}

void input_key(struct viewer *viewer, const struct feed *feed, struct keystroke stroke)
{
    viewer->stale = true;
    if (travel(viewer, feed, stroke))
        return;
    switch (stroke.key) {
    case '+':
    case '=':
    case '-':
        viewer_zoom(viewer, stroke.key == '-' ? 2 : 0.5);
        break;
    case 'o':
        viewer->shows_outputs = !viewer->shows_outputs;
        choose_lanes(&viewer->waves, viewer_panel(viewer)->part, viewer->shows_outputs);
        break;
    case KEY_TAB:
        viewer_focus(viewer, (viewer->focus + 1) % viewer->session->display_count);
        break;
    case 'r':
        viewer->shows_raw = !viewer->shows_raw;
        break;
    case 's':
    case 'S':
        viewer->wants_saved = stroke.key == 's' ? SAVE_PANEL : SAVE_WINDOW;
        break;
    case '?':
    case KEY_ESCAPE:
        viewer->shows_help = stroke.key == '?' && !viewer->shows_help;
        break;
    case 'q':
        viewer->quit = true;
        break;
    default:
        break;
    }
}

void input_move(struct viewer *viewer, struct point point)
{
    const double pulled = viewer->drag_start.x - point.x;
    viewer->pointer = point;
    viewer->stale = true;
    if (viewer->dragging == TARGET_TIMELINE)
        viewer_seek(viewer, timeline_time_at(viewer, point.x));
    else if (viewer->dragging == TARGET_WAVES &&
             (fabs(pulled) > CLICK_SLOP || viewer->cursor != viewer->drag_cursor))
        viewer_seek(viewer, viewer->drag_cursor +
                                (picos)(fmax(-4, fmin(4, pulled / viewer->layout.lanes.width)) *
                                        (double)viewer->span));
}

/* Firmware can only feel a key in the present, so the cursor goes there. */
static void press_key(struct viewer *viewer, struct feed *feed, const struct target *key)
{
    if (viewer->kind != FEED_FIRMWARE)
        return;
    go_to_end(viewer);
    feed->clicked.sets[key->index] = key->key;
    viewer->key_release_due = feed->end + SHORTEST_PRESS;
}

void input_press(struct viewer *viewer, struct feed *feed, struct point point)
{
    const struct target target = viewer_hit(viewer, point);
    viewer->shows_help = false;
    viewer->pointer = point;
    viewer->dragging = target.kind;
    viewer->drag_start = point;
    viewer->drag_cursor = viewer->cursor;
    viewer->stale = true;
    if (target.kind == TARGET_KEY)
        press_key(viewer, feed, &target);
    else if (target.kind == TARGET_DISPLAY)
        viewer_focus(viewer, target.index);
    else if (target.time != NEVER)
        viewer_seek(viewer, target.kind == TARGET_WAVES ? viewer->cursor : target.time);
}

void input_release(struct viewer *viewer)
{
    /* On the waves, a press that went nowhere was a click. */
    const struct target target = viewer_hit(viewer, viewer->pointer);
    if (viewer->dragging == TARGET_WAVES && target.kind == TARGET_WAVES &&
        viewer->cursor == viewer->drag_cursor &&
        fabs(viewer->drag_start.x - viewer->pointer.x) <= CLICK_SLOP)
        viewer_seek(viewer, target.time);
    viewer->dragging = TARGET_NONE;
}

void input_wheel(struct viewer *viewer, const struct feed *feed, int notches)
{
    if (notches == 0)
        return;
    viewer->stale = true;
    if (box_contains(viewer->layout.frames, viewer->pointer))
        step(viewer, feed, LANDMARK_FRAME, notches < 0);
    else if (!box_contains(viewer->layout.diagnostics, viewer->pointer))
        viewer_zoom(viewer, pow(1.5, -notches));
    else if (notches < 0)
        viewer->first_diagnostic++;
    else if (viewer->first_diagnostic > 0)
        viewer->first_diagnostic--;
}
