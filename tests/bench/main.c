/* `make bench`. It runs in the build folder, makes its own traces, and checks every result. */
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REPLAY(file) "./segsim replay " file " --chip fm1637 --panel digits4 --strict"
#define DECODE " -P i2c:scl=CLK:sda=DIO -A i2c=data-write"
#define LAST_COUNT "\"9999\""

static double ratio(const struct contender *a, const struct contender *b)
{
    return a->result.seconds / b->result.seconds;
}

static void against_sigrok(const char *work, const char *ours, const char *theirs, double reach)
{
    struct contender both[] = {{.expected = NULL}, {.expected = LAST_COUNT, .repeats = 9}};
    char target[32];
    snprintf(both[0].command, sizeof both[0].command, "%s", theirs);
    snprintf(both[1].command, sizeof both[1].command, "%s", ours);
    snprintf(target, sizeof target, "%.0fx or more", reach);
    race(both, COUNT_OF(both), 5);
    print_row(work, target, ratio(&both[0], &both[1]) >= reach, "%.0fx faster (%.0f ms, %.1f s)",
              ratio(&both[0], &both[1]), 1e3 * both[1].result.seconds, both[0].result.seconds);
}

static void reading(void)
{
    enum { WC, LONG, CSV, SHORT };
    struct contender all[] = {
        [WC] = {.command = "wc -l bench-long.vcd"},
        [LONG] = {.expected = LAST_COUNT, .command = REPLAY("bench-long.vcd")},
        [CSV] = {.expected = LAST_COUNT, .command = REPLAY("bench-long.csv")},
        [SHORT] = {.expected = LAST_COUNT, .command = REPLAY("bench-short.vcd")},
    };
    race(all, COUNT_OF(all), 15);
    const double memory = all[LONG].result.megabytes;
    print_row("VCD, 100000 updates, against wc -l", "7x or less", ratio(&all[LONG], &all[WC]) <= 7,
              "%.1fx as long (%.0f ms, %.0f ms)", ratio(&all[LONG], &all[WC]),
              1e3 * all[LONG].result.seconds, 1e3 * all[WC].result.seconds);
    print_row("the same as CSV, against VCD", "2x or less", ratio(&all[CSV], &all[LONG]) <= 2,
              "%.2fx as long (%.0f ms)", ratio(&all[CSV], &all[LONG]),
              1e3 * all[CSV].result.seconds);
    print_row("ten times the input: time", "11x or less", ratio(&all[LONG], &all[SHORT]) <= 11,
              "%.1fx as long", ratio(&all[LONG], &all[SHORT]));
    print_row("ten times the input: memory", "same, under 32",
              memory < 32 && memory < all[SHORT].result.megabytes + 1, "%.1f MB, against %.1f MB",
              memory, all[SHORT].result.megabytes);
}

static void learning(void)
{
    struct contender both[] = {
        {.expected = "12 characters of 7 segments in 3 fields",
         .command = "./segsim learn bench-glass.vcd --chip fcd1622 --output bench-glass.json"},
        {.expected = "no characters",
         .status = 1,
         .command = "./segsim learn bench-noise.vcd --chip fcd1622 --output bench-noise.json"},
    };
    write_glass_trace("bench-glass.vcd", 10000, false);
    write_glass_trace("bench-noise.vcd", 10000, true);
    race(both, COUNT_OF(both), 5);
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        const struct measurement *result = &both[i].result;
        print_row(i == 0 ? "learn, 10000 readings on an FCD1622" : "the same of noise",
                  "2 s, 64 MB", result->seconds < 2 && result->megabytes < 64, "%.2f s, %.1f MB",
                  result->seconds, result->megabytes);
    }
    remove("bench-glass.vcd");
    remove("bench-noise.vcd");
}

static void start_up(void)
{
    struct contender smallest = {.expected = "\"0000\"", .command = REPLAY("bench-tiny.vcd")};
    race(&smallest, 1, 51);
    print_row("the smallest replay", "under 25 ms", smallest.result.seconds < 0.025, "%.1f ms",
              1e3 * smallest.result.seconds);
}

static void firmware(void)
{
    struct contender both[] = {
        {.command = "./bench simavr bench-clock.elf"},
        {.expected = "\"12:00\"",
         .command = "./segsim run bench-clock.elf --chip fm1637 --panel clock4 --pin CLK=D2 --pin "
                    "DIO=D4 --for 5.2s --strict"},
    };
    race(both, COUNT_OF(both), 15);
    print_row("run, against simavr alone", "1.15x or less", ratio(&both[1], &both[0]) <= 1.15,
              "%.2fx as long (%.0f ms, %.0f ms)", ratio(&both[1], &both[0]),
              1e3 * both[1].result.seconds, 1e3 * both[0].result.seconds);
}

static void run_all(void)
{
    struct contender convert = {.command =
                                    "sigrok-cli -I vcd -i bench-short.vcd -o bench-short.sr"};
    write_long_trace("bench-tiny.vcd", "vcd", 1);
    write_long_trace("bench-short.vcd", "vcd", 10000);
    write_long_trace("bench-long.vcd", "vcd", 100000);
    write_long_trace("bench-long.csv", "csv", 100000);
    race(&convert, 1, 1);

    printf("%-38s%-42s%s\n", "work", "measured", "reach");
    against_sigrok("VCD, 10000 updates, against sigrok", REPLAY("bench-short.vcd"),
                   "sigrok-cli -I vcd -i bench-short.vcd" DECODE, 200);
    against_sigrok("the same as .sr", REPLAY("bench-short.sr"),
                   "sigrok-cli -i bench-short.sr" DECODE, 60);
    reading();
    learning();
    start_up();
    if (SEGSIM_AVR)
        firmware();
    bench_library();
    bench_viewer("bench-long.vcd");
    remove("bench-long.vcd");
    remove("bench-long.csv");
}

int main(int argc, char **argv)
{
#if SEGSIM_AVR
    if (argc == 3 && strcmp(argv[1], "simavr") == 0)
        return bench_simavr_alone(argv[2], 5.2);
#endif
    if (argc == 3 && strcmp(argv[1], "view") == 0)
        return bench_viewer(argv[2]);
    if (argc == 2 && strcmp(argv[1], "learn") == 0)
        learning();
    else
        run_all();
    return EXIT_SUCCESS;
}
