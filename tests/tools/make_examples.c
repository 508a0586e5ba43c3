/* Writes the example captures: make_examples FOLDER. The panels come from traces/examples/. */
#include "sim/panel/panel.h"
#include "tests/support/bus.h"

#include <stdlib.h>
#include <string.h>

struct display {
    struct bus_trace *bus;
    struct panel *panel;
    struct ram ram;
    uint8_t sent[MAX_CELLS];
};

static void die(const char *message)
{
    fprintf(stderr, "make_examples: %s\n", message);
    exit(EXIT_FAILURE);
}

/* What does not fit is left out, which makes a banner scroll. */
static void set_text(struct display *display, const char *text)
{
    panel_write(display->panel, text, &display->ram);
}

static void set_icon(struct display *display, const char *name, bool lit)
{
    struct dot dot;
    struct error error;
    if (!panel_find_icon(display->panel, name, &dot, &error))
        die(error.text);
    ram_set_bit(&display->ram, part_locate(display->panel->part, dot), lit);
}

/* Sends the span of cells that changed, then lets the picture stand. */
static void show(struct display *display, picos duration)
{
    unsigned first = 0;
    unsigned end = display->panel->part->cells;
    while (first < end && display->ram.cells[first] == display->sent[first])
        first++;
    while (end > first && display->ram.cells[end - 1] == display->sent[end - 1])
        end--;
    const picos start = display->bus->now;
    if (first < end)
        bus_write(display->bus, first, display->ram.cells + first, end - first);
    memcpy(display->sent, display->ram.cells, sizeof display->sent);
    display->bus->now = start + duration;
}

static void play_clock(struct display *display)
{
    static const char *const times[] = {"1238", "1238", "1238", "1238", "1239", "1239", "1239"};
    for (size_t half = 0; half < COUNT_OF(times); half++) {
        bus_frame(display->bus, BYTES(0x40));
        set_text(display, times[half]);
        set_icon(display, "colon", half % 2 == 0);
        show(display, 10 * MILLISECOND);
        /* It fades in, and polls its keys. K1:SEG1 is pressed to step the minute. */
        for (size_t tick = 0; tick < 4; tick++) {
            const size_t level = 4 * half + tick;
            if (level < 8)
                bus_frame(display->bus, BYTES((uint8_t)(0x88 + level)));
            if (tick == 3)
                bus_frame(display->bus, BYTES(0x42, half == 3 ? 0xF7 : 0xFF));
            bus_wait(display->bus, 122 * MILLISECOND);
        }
    }
}

static void play_player(struct display *display)
{
    static const char banner[] = "      LOAd   PLAY";
    bus_frame(display->bus, BYTES(0x03));
    bus_frame(display->bus, BYTES(0x40));
    bus_frame(display->bus, BYTES(0x8C));
    for (size_t offset = 0; offset + 4 <= strlen(banner); offset++) {
        set_text(display, banner + offset);
        show(display, 180 * MILLISECOND);
    }
    for (int second = 0; second < 4; second++) {
        char text[24];
        snprintf(text, sizeof text, "tr1 0.%02d", second);
        set_text(display, text);
        show(display, 500 * MILLISECOND);
    }
}

static void play_thermometer(struct display *display)
{
    static const char *const readings[] = {"---",  "22.4", "27.9", "31.5",
                                           "34.0", "35.4", "36.2", "36.6"};
    bus_frame(display->bus, BYTES(0x01, 0x18, 0x29, 0x03));
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        set_text(display, readings[i]);
        set_icon(display, "unit", i % 2 == 1);
        set_icon(display, "hold", i + 1 == COUNT_OF(readings));
        show(display, 500 * MILLISECOND);
    }
}

static void play_scale(struct display *display)
{
    static const char *const weights[] = {"8.8.8.88", " 0.000", " 0.412", " 1.187",
                                          " 1.302",   " 1.236", " 1.254", " 1.250"};
    bus_frame(display->bus, BYTES(0x01, 0x18, 0x29, 0x03));
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        set_text(display, weights[i]);
        set_icon(display, "kg", true);
        set_icon(display, "lb", i == 0);
        set_icon(display, "tare", i == 0);
        set_icon(display, "zero", i <= 1);
        set_icon(display, "stable", i <= 1 || i + 1 == COUNT_OF(weights));
        set_icon(display, "battery1", true);
        set_icon(display, "battery2", true);
        set_icon(display, "battery3", i == 0);
        show(display, 450 * MILLISECOND);
    }
}

static void play_marquee(struct display *display)
{
    static const char banner[] = "         HELLO FCD1622   ";
    bus_frame(display->bus, BYTES(0x01, 0x18, 0x03));
    for (size_t offset = 0; offset + 11 <= strlen(banner); offset++) {
        set_text(display, banner + offset);
        show(display, 220 * MILLISECOND);
    }
    for (int beep = 0; beep < 2; beep++) {
        bus_frame(display->bus, BYTES(beep == 0 ? 0x60 : 0x40));
        bus_wait(display->bus, 150 * MILLISECOND);
        bus_frame(display->bus, BYTES(0x08));
        bus_wait(display->bus, 150 * MILLISECOND);
    }
}

static const struct example {
    const char *name;
    const char *chip;
    const char *panel;
    void (*play)(struct display *display);
} examples[] = {
    {"fm1637-clock", "fm1637", "clock4", play_clock},
    {"fm1624-player", "fm1624", "digits", play_player},
    {"fm1905-thermometer", "fm1905", "traces/examples/thermometer.json", play_thermometer},
    {"fm1906-scale", "fm1906", "traces/examples/scale.json", play_scale},
    {"fcd1622-marquee", "fcd1622", "dm8ba10", play_marquee},
};

static void make_example(const struct example *example, const char *folder)
{
    struct error error;
    struct display display = {.bus = bus_begin(example->chip)};
    display.panel = panel_open(display.bus->part, example->panel, &error);
    if (display.panel == NULL)
        die(error.text);
    bus_write(display.bus, 0, display.ram.cells, display.bus->part->cells);
    example->play(&display);
    panel_free(display.panel);

    char path[MESSAGE_SIZE];
    snprintf(path, sizeof path, "%s/%s.vcd", folder, example->name);
    FILE *file = fopen(path, "w");
    if (file == NULL)
        die("cannot write to that folder");
    fputs("$comment Synthetic: made by `make example-captures`, not recorded from hardware. $end\n",
          file);
    bus_write_vcd(display.bus, file, NULL, 100 * NANOSECOND);
    fclose(file);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        die("usage: make_examples FOLDER");
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        make_example(&examples[i], argv[1]);
    return EXIT_SUCCESS;
}
