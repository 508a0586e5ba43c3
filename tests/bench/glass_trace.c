#include "tests/bench/bench.h"
#include "tests/support/bus.h"

#include <inttypes.h>

static void draw_readings(uint8_t cells[MAX_CELLS], unsigned reading)
{
    static const uint8_t font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    unsigned numbers[] = {reading, 9999 - reading * 3 / 4, 2 * reading % 9973};
    for (size_t field = 0; field < COUNT_OF(numbers); field++) {
        for (size_t place = 4; place-- > 0; numbers[field] /= 10) {
            cells[2 * (5 * field + place)] = font[numbers[field] % 10] & 0xF;
            cells[2 * (5 * field + place) + 1] = font[numbers[field] % 10] >> 4;
        }
    }
}

static void write_changes(FILE *file, const struct bus_trace *bus, picos start)
{
    for (size_t i = 1; i < bus->count; i++) {
        const uint64_t levels = bus->samples[i].levels;
        const int line = __builtin_ctzll(levels ^ bus->samples[i - 1].levels);
        fprintf(file, "#%" PRId64 "\n%d%c\n", (start + bus->samples[i].time) / MICROSECOND,
                (int)(levels >> line & 1), '!' + line);
    }
}

void write_glass_trace(const char *path, unsigned readings, bool is_noise)
{
    FILE *file = fopen(path, "w");
    if (file == NULL)
        give_up("cannot write a trace");
    fputs("$timescale 1us $end\n$var wire 1 ! CSB $end\n$var wire 1 \" WRB $end\n$var wire 1 # "
          "DATA $end\n$enddefinitions $end\n#0\n1!\n1\"\n1#\n",
          file);
    uint64_t noise = 1;
    for (unsigned reading = 0; reading < readings; reading++) {
        uint8_t cells[MAX_CELLS] = {0};
        for (size_t cell = is_noise ? 0 : MAX_CELLS - 4; cell < MAX_CELLS; cell++) {
            noise = noise * 6364136223846793005U + 1442695040888963407U;
            cells[cell] = (uint8_t)(noise >> 60);
        }
        if (!is_noise)
            draw_readings(cells, reading);
        struct bus_trace *bus = bus_begin("fcd1622");
        bus_frame(bus, BYTES(0x01, 0x03));
        bus_write(bus, 0, cells, MAX_CELLS);
        bus_set(bus, LINE_CLOCK, true);
        bus_set(bus, LINE_DATA, true);
        write_changes(file, bus, 25 * MILLISECOND * reading);
    }
    fclose(file);
}
