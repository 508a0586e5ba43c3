#include "frontend/viewer/sdl/window.h"

#include "frontend/render/image.h"
#include "frontend/viewer/input.h"
#include "frontend/viewer/panes/panes.h"
#include "frontend/viewer/sdl/speaker.h"
#include "sim/words/summary.h"

#include <SDL.h>
#include <math.h>
#include <unistd.h>

/* How long to wait for an event: while things move, while input may come, and at rest. */
enum { MOVING_MS = 16, LISTENING_MS = 40, RESTING_MS = 250 };
enum { FIRST_WIDTH = 1280, FIRST_HEIGHT = 800 };

struct window {
    SDL_Window *sdl;
    cairo_surface_t *canvas;
    double zoom; /* SDL's coordinates per point */
    struct viewer *viewer;
    struct speaker speaker;
};

/* Where the system scales windows itself, SDL gives more pixels. X11 leaves it to programs. */
static double zoom_for_display(void)
{
    const char *chosen = getenv("SEGSIM_SCALE");
    const bool x11 = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0;
    if (chosen == NULL && x11)
        chosen = getenv("GDK_SCALE");
    const double zoom = chosen != NULL ? strtod(chosen, NULL) : 0;
    if (zoom >= 1 && zoom <= 4)
        return zoom;
    float dpi = 0;
    return x11 && SDL_GetDisplayDPI(0, &dpi, NULL, NULL) == 0 && dpi >= 170 && dpi < 500 ? 2 : 1;
}

/* Unless it is asked for by name, SDL's invisible fallback counts as no display. */
static bool start_video(void)
{
    const bool chosen = getenv("SDL_VIDEODRIVER") != NULL;
#ifdef __linux__
    if (!chosen && getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL)
        return false;
#endif
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return false;
    const char *driver = SDL_GetCurrentVideoDriver();
    /* Cairo has drawn the pixels already; going through OpenGL would only cost memory. */
    if (strcmp(driver, "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return chosen || (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0);
}

static bool open_window(struct window *window)
{
    if (!start_video())
        return false;
    const double zoom = window->zoom = zoom_for_display();
    SDL_Rect room = {.w = INT32_MAX, .h = INT32_MAX};
    SDL_GetDisplayUsableBounds(0, &room);
    char title[256];
    struct text text = text_in(title, sizeof title);
    text_add_printable(&text, window->viewer->title);
    text_add(&text, " - segsim");
    window->sdl = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                   (int)fmin(zoom * FIRST_WIDTH, room.w),
                                   (int)fmin(zoom * FIRST_HEIGHT, room.h),
                                   SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->sdl != NULL)
        SDL_SetWindowMinimumSize(window->sdl, SMALLEST_WIDTH, SMALLEST_HEIGHT);
    return window->sdl != NULL;
}

/* A window too small for the layout gets it scaled down rather than cut off. */
static double points_to_window(const struct window *window, struct point *size)
{
    int width = 0;
    int height = 0;
    SDL_GetWindowSize(window->sdl, &width, &height);
    const double scale =
        fmin(window->zoom, fmin((double)width / SMALLEST_WIDTH,
                                height / smallest_height(window->viewer->waves.lane_count)));
    *size = (struct point){width / scale, height / scale};
    return scale;
}

static struct point in_points(const struct window *window, int x, int y)
{
    struct point size;
    const double scale = points_to_window(window, &size);
    return (struct point){x / scale, y / scale};
}

static void present(struct window *window)
{
    SDL_Surface *screen = SDL_GetWindowSurface(window->sdl);
    if (screen == NULL)
        return;
    if (window->canvas == NULL || cairo_image_surface_get_width(window->canvas) != screen->w ||
        cairo_image_surface_get_height(window->canvas) != screen->h) {
        cairo_surface_destroy(window->canvas);
        window->canvas = cairo_image_surface_create(CAIRO_FORMAT_RGB24, screen->w, screen->h);
    }
    const double pixels_per_point = screen->w / window->viewer->size.x;
    cairo_t *cr = cairo_create(window->canvas);
    cairo_scale(cr, pixels_per_point, pixels_per_point);
    draw_viewer(cr, window->viewer);
    cairo_destroy(cr);
    cairo_surface_flush(window->canvas);
    SDL_ConvertPixels(screen->w, screen->h, SDL_PIXELFORMAT_RGB888,
                      cairo_image_surface_get_data(window->canvas),
                      cairo_image_surface_get_stride(window->canvas), screen->format->format,
                      screen->pixels, screen->pitch);
    SDL_UpdateWindowSurface(window->sdl);
}

static void save_picture(struct window *window)
{
    struct viewer *viewer = window->viewer;
    char path[64];
    unsigned number = 1;
    do
        snprintf(path, sizeof path, "segsim-%03u.png", number++);
    while (access(path, F_OK) == 0);
    const struct picture picture = viewer_picture(viewer);
    cairo_surface_t *surface = viewer->wants_saved == SAVE_PANEL
                                   ? render_image(&picture, PICTURE_SIDE)
                                   : cairo_surface_reference(window->canvas);
    struct error error = {"There is no picture yet."};
    char saved[sizeof path + 8];
    snprintf(saved, sizeof saved, "Saved %s", path);
    const bool ok = surface != NULL && save_surface_png(path, surface, &error);
    viewer_say(viewer, ok ? saved : error.text);
    cairo_surface_destroy(surface);
    viewer->wants_saved = SAVE_NOTHING;
}

/* Keys that type come as text instead, which follows the keyboard's layout. */
static void on_key(struct viewer *viewer, const struct feed *feed, SDL_Keysym pressed)
{
    static const struct {
        SDL_Keycode code;
        int key;
    } keys[] = {{SDLK_LEFT, KEY_LEFT},     {SDLK_RIGHT, KEY_RIGHT}, {SDLK_UP, KEY_UP},
                {SDLK_DOWN, KEY_DOWN},     {SDLK_HOME, KEY_HOME},   {SDLK_END, KEY_END},
                {SDLK_ESCAPE, KEY_ESCAPE}, {SDLK_TAB, KEY_TAB}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].code == pressed.sym)
            input_key(viewer, feed,
                      (struct keystroke){keys[i].key, (pressed.mod & KMOD_SHIFT) != 0,
                                         (pressed.mod & (KMOD_CTRL | KMOD_ALT)) != 0});
    }
}

static void on_event(struct window *window, struct feed *feed, const SDL_Event *event)
{
    struct viewer *viewer = window->viewer;
    switch (event->type) {
    case SDL_QUIT:
        viewer->quit = true;
        break;
    case SDL_KEYDOWN:
        on_key(viewer, feed, event->key.keysym);
        break;
    case SDL_TEXTINPUT:
        input_key(viewer, feed, (struct keystroke){.key = (unsigned char)event->text.text[0]});
        break;
    case SDL_MOUSEMOTION:
        input_move(viewer, in_points(window, event->motion.x, event->motion.y));
        break;
    case SDL_MOUSEBUTTONDOWN:
        if (event->button.button == SDL_BUTTON_LEFT)
            input_press(viewer, feed, in_points(window, event->button.x, event->button.y));
        break;
    case SDL_MOUSEBUTTONUP:
        input_release(viewer);
        break;
    case SDL_MOUSEWHEEL:
        input_wheel(viewer, feed, event->wheel.y);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && viewer->dragging == TARGET_NONE)
            input_move(viewer, (struct point){-1, -1});
        viewer->stale = true;
        break;
    default:
        break;
    }
}

/* Takes in time and events. Returns whether there is a new picture to draw. */
static bool update(struct window *window, struct loader *loader, double seconds)
{
    struct viewer *viewer = window->viewer;
    struct feed *feed = loader_lock(loader);
    viewer_tick(viewer, feed, seconds);
    SDL_Event event;
    /* A picture is saved before any later key can change it. */
    while (viewer->wants_saved == SAVE_NOTHING && SDL_PollEvent(&event) != 0)
        on_event(window, feed, &event);
    viewer->quit |= feed->failed && !feed->opened;
    viewer_check_panel_file(viewer);
    points_to_window(window, &viewer->size);
    const bool changed = viewer->stale;
    if (changed)
        viewer_refresh(viewer, feed);
    loader_unlock(loader);
    return changed;
}

static void rest(const struct viewer *viewer, Uint32 began)
{
    const bool listening = !viewer->complete && viewer->kind != FEED_FIRMWARE;
    const Uint32 taken = SDL_GetTicks() - began;
    if (taken < MOVING_MS)
        SDL_Delay(MOVING_MS - taken);
    if (!viewer_is_moving(viewer) && !viewer->stale)
        SDL_WaitEventTimeout(NULL, listening ? LISTENING_MS : RESTING_MS);
}

bool window_run(struct viewer *viewer, struct loader *loader, struct error *error)
{
    struct window window = {.viewer = viewer};
    const bool opened = open_window(&window);
    for (Uint32 last = SDL_GetTicks(); opened && !viewer->quit;) {
        const Uint32 now = SDL_GetTicks();
        if (update(&window, loader, (now - last) / 1000.0))
            present(&window);
        last = now;
        if (viewer->wants_saved != SAVE_NOTHING)
            save_picture(&window);
        speaker_sound(&window.speaker,
                      viewer->playing ? chip_setting(&viewer->state.chip, SETTING_TONE_HZ, 0) : 0);
        if (!viewer->quit)
            rest(viewer, now);
    }
    speaker_close(&window.speaker);
    cairo_surface_destroy(window.canvas);
    if (window.sdl != NULL)
        SDL_DestroyWindow(window.sdl);
    SDL_Quit();
    return opened || FAIL(error, "there is no display to open a window on; `segsim replay --png "
                                 "FILE` saves a picture instead");
}
