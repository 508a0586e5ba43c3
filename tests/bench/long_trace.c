#include "tests/bench/bench.h"
#include "tests/support/bus.h"

#include <inttypes.h>
#include <string.h>

static const struct bus_trace *one_update(unsigned number)
{
    static const uint8_t font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    struct bus_trace *bus = bus_begin("fm1637");
    bus->step = 2 * MICROSECOND;
    bus_frame(bus, BYTES(0x40));
    bus_write(bus, 0,
              BYTES(font[number / 1000 % 10], font[number / 100 % 10], font[number / 10 % 10],
                    font[number % 10]));
    bus_frame(bus, BYTES(0x8F));
    return bus;
}

static void write_change(FILE *file, bool csv, int64_t microseconds, uint64_t levels,
                         uint64_t changed)
{
    const int clock = (levels & PIN_CLOCK) != 0;
    const int data = (levels & PIN_DATA) != 0;
    if (csv)
        fprintf(file, "%" PRId64 ".%06" PRId64 "000,%d,%d\n", microseconds / 1000000,
                microseconds % 1000000, clock, data);
    else
        fprintf(file, "#%" PRId64 "\n%d%c\n", microseconds, changed == PIN_CLOCK ? clock : data,
                changed == PIN_CLOCK ? '!' : '"');
}

void write_trace_header(FILE *file, bool csv)
{
    fputs(csv ? "Time [s],CLK,DIO\n0.000000000,1,1\n"
              : "$timescale 1 us $end\n$scope module top $end\n$var wire 1 ! CLK $end\n$var wire 1 "
                "\" DIO $end\n$upscope $end\n$enddefinitions $end\n#0\n1!\n1\"\n",
          file);
}

void write_update(FILE *file, bool csv, unsigned update)
{
    const struct bus_trace *bus = one_update(update);
    for (const struct sample *sample = bus->samples + 1; sample < bus->samples + bus->count;
         sample++)
        write_change(file, csv, INT64_C(10000) * update + sample->time / MICROSECOND,
                     sample->levels, sample->levels ^ sample[-1].levels);
}

void write_long_trace(const char *path, const char *format, unsigned updates)
{
    const bool csv = strcmp(format, "csv") == 0;
    FILE *file = fopen(path, "w");
    if (file == NULL)
        give_up("cannot write a trace");
    write_trace_header(file, csv);
    for (unsigned update = 0; update < updates; update++)
        write_update(file, csv, update);
    write_change(file, csv, INT64_C(10000) * updates, PINS_IDLE, PIN_CLOCK);
    if (fclose(file) != 0)
        give_up("cannot write a trace; is the disk full?");
}
