/* Every option, in the order of --help. A test holds docs/segsim.1 to this. */
#include "chips/oscillator.h"
#include "sim/session/options.h"

#define FIELD(name) offsetof(struct options, name)

enum {
    FOR_REPORTS = FOR_REPLAY | FOR_RUN,
    FOR_CAPTURES = FOR_REPLAY | FOR_VIEW,
    FOR_SIMULATION = FOR_CAPTURES | FOR_RUN | FOR_SCENARIOS,
    FOR_READING = FOR_CAPTURES | FOR_INFO | FOR_TRACE_SCENARIO,
    FOR_FIRMWARE = FOR_RUN | FOR_VIEW | FOR_FIRMWARE_SCENARIO,
};

const struct option option_table[] = {
    {"--chip", "NAME", OPTION_WORD, FIELD(chip), FOR_SIMULATION,
     .help = "the part; `segsim chips` lists them"},
    {"--panel", "NAME|FILE", OPTION_WORD, FIELD(panel), FOR_SIMULATION,
     .help = "the display (default: digits for LED, raw for LCD)"},
    {"--pin", "PIN=CHANNEL", OPTION_PINS, FIELD(pins), FOR_SIMULATION, .key = "pins",
     .help = "the channel, or the MCU's pin, that a pin is on"},
    {"--at", "TIME", OPTION_MOMENT, FIELD(at), FOR_SIMULATION, .help = "stop there, as in 12.5ms"},
    {"--for", "TIME", OPTION_MOMENT, FIELD(end), FOR_FIRMWARE | FOR_SCENARIOS,
     .help = "how long the firmware runs"},
    {"--key", "NAME@FROM..TO", OPTION_REPEATS, FIELD(keys), FOR_SIMULATION, .key = "keys",
     .help = "hold a key, as in K1:SEG3@10ms..50ms"},
    {"--running", NULL, OPTION_SWITCH, FIELD(running), FOR_CAPTURES | FOR_SCENARIOS,
     .help = "the capture began after start-up"},
    {"--host-only", NULL, OPTION_SWITCH, FIELD(host_only), FOR_CAPTURES | FOR_SCENARIOS,
     .help = "the trace lacks the chip's ACKs and read data"},

    {"--log", NULL, OPTION_SWITCH, FIELD(log), FOR_REPORTS,
     .help = "a line for each frame: time, bits, meaning"},
    {"--changes", NULL, OPTION_SWITCH, FIELD(changes), FOR_REPORTS,
     .help = "a line each time the text or brightness changes"},
    {"--timing", NULL, OPTION_SWITCH, FIELD(timing), FOR_REPORTS,
     .help = "the worst time measured beside each limit"},
    {"--json", NULL, OPTION_SWITCH, FIELD(json), FOR_REPORTS | FOR_INFO,
     .help = "the report as JSON, alone on stdout"},
    {"--strict", NULL, OPTION_SWITCH, FIELD(strict), FOR_REPORTS, .help = "exit 1 on any warning"},
    {"--png", "FILE", OPTION_OUTPUT, FIELD(outputs[OUTPUT_PNG]), FOR_REPORTS,
     .help = "a picture of the panel"},
    {"--svg", "FILE", OPTION_OUTPUT, FIELD(outputs[OUTPUT_SVG]), FOR_REPORTS,
     .help = "the same in vectors"},
    {"--gif", "FILE", OPTION_OUTPUT, FIELD(outputs[OUTPUT_GIF]), FOR_REPORTS,
     .help = "the panel over time"},
    {"--wav", "FILE", OPTION_OUTPUT, FIELD(outputs[OUTPUT_WAV]), FOR_REPORTS, .help = "the buzzer"},
    {"--dump", "FILE", OPTION_OUTPUT, FIELD(outputs[OUTPUT_DUMP]), FOR_REPORTS,
     .help = "every pin as VCD, for GTKWave or PulseView"},
    {"--from", "TIME", OPTION_MOMENT, FIELD(from), FOR_REPORTS,
     .help = "where --gif, --wav and --dump begin"},

    {"--vdd", "3|5", OPTION_SUPPLY, FIELD(supply), FOR_SIMULATION,
     .help = "the supply whose timing limits apply (default: 5)"},
    {"--rise", "TIME", OPTION_DURATION, FIELD(rise), FOR_SIMULATION, .high = PICOS_PER_SECOND,
     .help = "how long a released line takes to read high"},
    {"--osc", "RATE", OPTION_RATE, FIELD(oscillator_hz), FOR_SIMULATION, .low = MIN_OSCILLATOR_HZ,
     .high = MAX_OSCILLATOR_HZ, .help = "the RC oscillator, as in 256kHz"},
    {"--ext-clock", "RATE", OPTION_RATE, FIELD(external_hz), FOR_SIMULATION,
     .high = MAX_OSCILLATOR_HZ, .help = "the crystal or clock on OSCI; 0 for none"},

    {"--samplerate", "RATE", OPTION_RATE, FIELD(trace.sample_rate), FOR_READING, .low = 1,
     .high = MAX_SAMPLE_RATE, .help = "how fast the capture was sampled"},
    {"--time-unit", "UNIT", OPTION_TIME_UNIT, FIELD(trace.time_unit), FOR_READING,
     .high = PICOS_PER_SECOND, .help = "for times that name none: s, ms, us, ns"},
    {"--deglitch", "TIME", OPTION_DURATION, FIELD(trace.deglitch), FOR_READING,
     .high = PICOS_PER_SECOND, .help = "drop pulses shorter than this"},

    {"--mcu", "NAME", OPTION_WORD, FIELD(mcu), FOR_FIRMWARE,
     .help = "the AVR (default: as the ELF says, or atmega328p)"},
    {"--freq", "RATE", OPTION_RATE, FIELD(cpu_hz), FOR_FIRMWARE, .low = 1000, .high = 100000000,
     .help = "its clock (default: 16MHz)"},

    {"--junit", "FILE", OPTION_WORD, FIELD(junit), FOR_TEST,
     .help = "write the results as JUnit XML"},
    {"--update", NULL, OPTION_SWITCH, FIELD(update), FOR_TEST,
     .help = "write the golden images instead of comparing them"},
    {"-j", "N", OPTION_NUMBER, FIELD(jobs), FOR_TEST, .low = 1, .high = 256,
     .help = "run N scenarios at a time"},
    {0},
};
