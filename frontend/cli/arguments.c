#include "frontend/cli/arguments.h"

#include <stdlib.h>
#include <string.h>

enum {
    FOR_SIMULATION = FOR_REPLAY | FOR_VIEW | FOR_RUN,
    FOR_CAPTURES = FOR_REPLAY | FOR_VIEW,
    FOR_READING = FOR_CAPTURES | FOR_INFO,
    FOR_REPORTS = FOR_REPLAY | FOR_RUN,
    FOR_FIRMWARE = FOR_RUN | FOR_VIEW,
    MOST_JOBS = 256,
};

static const struct flag {
    const char *name;
    const char *value; /* NULL for a switch */
    unsigned commands;
    const char *help;
} flags[] = {
    {"--chip", "NAME", FOR_SIMULATION, "the part; `segsim chips` lists them"},
    {"--panel", "NAME|FILE", FOR_SIMULATION, "the display (default: digits for LED, raw for LCD)"},
    {"--pin", "PIN=CHANNEL", FOR_SIMULATION, "the channel, or the MCU's pin, that a pin is on"},
    {"--at", "TIME", FOR_SIMULATION, "stop there, as in 12.5ms"},
    {"--for", "TIME", FOR_FIRMWARE, "how long the firmware runs"},
    {"--running", NULL, FOR_CAPTURES, "the capture began after start-up"},
    {"--host-only", NULL, FOR_CAPTURES, "the trace lacks the chip's ACKs and read data"},
    {"--key", "NAME@FROM..TO", FOR_SIMULATION, "hold a key, as in K1:SEG3@10ms..50ms"},
    {"--log", NULL, FOR_REPORTS, "a line for each frame: time, bits, meaning"},
    {"--changes", NULL, FOR_REPORTS, "a line each time the text or brightness changes"},
    {"--timing", NULL, FOR_REPORTS, "the worst time measured beside each limit"},
    {"--json", NULL, FOR_REPORTS | FOR_INFO, "the report as JSON, alone on stdout"},
    {"--strict", NULL, FOR_REPORTS, "exit 1 on any warning"},
    {"--png", "FILE", FOR_REPORTS, "a picture of the panel"},
    {"--svg", "FILE", FOR_REPORTS, "the same in vectors"},
    {"--gif", "FILE", FOR_REPORTS, "the panel over time"},
    {"--wav", "FILE", FOR_REPORTS, "the buzzer"},
    {"--dump", "FILE", FOR_REPORTS, "every pin as VCD, for GTKWave or PulseView"},
    {"--from", "TIME", FOR_REPORTS, "where --gif, --wav and --dump begin"},
    {"--vdd", "3|5", FOR_SIMULATION, "the supply whose timing limits apply (default: 5)"},
    {"--osc", "RATE", FOR_SIMULATION, "the RC oscillator, as in 256kHz"},
    {"--ext-clock", "RATE", FOR_SIMULATION, "the crystal or clock on OSCI; 0 for none"},
    {"--rise", "TIME", FOR_SIMULATION, "how long a released line takes to read high"},
    {"--samplerate", "RATE", FOR_READING, "how fast the capture was sampled"},
    {"--time-unit", "UNIT", FOR_READING, "for times that name none: s, ms, us, ns"},
    {"--deglitch", "TIME", FOR_READING, "drop pulses shorter than this"},
    {"--mcu", "NAME", FOR_FIRMWARE, "the AVR (default: as the ELF says, or atmega328p)"},
    {"--freq", "RATE", FOR_FIRMWARE, "its clock (default: 16MHz)"},
    {"--junit", "FILE", FOR_TEST, "write the results as JUnit XML"},
    {"--update", NULL, FOR_TEST, "write the golden images instead of comparing them"},
    {"-j", "N", FOR_TEST, "run N scenarios at a time"},
};

void print_flags(unsigned bits)
{
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s %s", flag->name, flag->value != NULL ? flag->value : "");
        if ((flag->commands & bits) != 0)
            printf("  %-22s%s\n", usage, flag->help);
    }
}

/* `attached` becomes the value of "--flag=value" or "-j4", or NULL. */
static const struct flag *find_flag(const char *word, const char **attached)
{
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        const size_t length = strlen(flag->name);
        const bool is_short = flag->name[1] != '-';
        if (strncmp(word, flag->name, length) == 0 &&
            (word[length] == '\0' || word[length] == '=' || is_short)) {
            *attached = word[length] == '\0' ? NULL : word + length + (word[length] == '=');
            return flag;
        }
    }
    return NULL;
}

static bool set_jobs(struct arguments *arguments, const char *value, struct error *error)
{
    char *end = NULL;
    const long jobs = strtol(value, &end, 10);
    arguments->jobs = (int)jobs;
    return (*end == '\0' && jobs >= 1 && jobs <= MOST_JOBS) ||
           FAIL(error, "should be a number from 1 to %d", MOST_JOBS);
}

static bool set_switch(struct arguments *arguments, const char *name, struct error *error)
{
    const struct {
        const char *name;
        bool *value;
    } switches[] = {
        {"json", &arguments->json},       {"log", &arguments->log},
        {"changes", &arguments->changes}, {"timing", &arguments->timing},
        {"strict", &arguments->strict},   {"update", &arguments->update},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (strcmp(name, switches[i].name) == 0) {
            *switches[i].value = true;
            return true;
        }
    }
    return options_set(&arguments->options, name, NULL, error);
}

static bool set_value(struct arguments *arguments, const char *name, const char *value,
                      struct error *error)
{
    static const char *const outputs[OUTPUT_KINDS] = {"png", "svg", "gif", "wav", "dump"};
    for (enum output_kind kind = 0; kind < OUTPUT_KINDS; kind++) {
        if (strcmp(name, outputs[kind]) == 0) {
            if (arguments->outputs[kind] != NULL)
                return FAIL(error, "is given twice; keep one");
            arguments->outputs[kind] = value;
            return strcmp(value, "-") != 0 ||
                   FAIL(error, "needs the name of a file, since the report has standard output");
        }
    }
    if (strcmp(name, "junit") == 0) {
        arguments->junit = value;
        return true;
    }
    if (strcmp(name, "j") == 0)
        return set_jobs(arguments, value, error);
    if (strcmp(name, "from") == 0)
        return parse_time(value, &arguments->from, error);
    if (strcmp(name, "at") == 0)
        return parse_time(value, &arguments->at, error);
    return options_set(&arguments->options, name, value, error);
}

static bool take_flag(struct arguments *arguments, const struct flag *flag, const char *value,
                      struct error *error)
{
    const char *name = flag->name + strspn(flag->name, "-");
    if (flag->value == NULL && value != NULL)
        return FAIL(error, "%s takes no value", flag->name);
    if (flag->value != NULL && (value == NULL || value[0] == '\0' || strncmp(value, "--", 2) == 0))
        return FAIL(error, "%s needs a value: %s %s", flag->name, flag->name, flag->value);
    const bool ok = value == NULL ? set_switch(arguments, name, error)
                                  : set_value(arguments, name, value, error);
    return ok || FAIL_IN(error, "%s", flag->name);
}

bool parse_arguments(struct arguments *arguments, const char *command, unsigned bit, char **words,
                     int count, struct error *error)
{
    *arguments =
        (struct arguments){words, calloc((size_t)count + 1, sizeof *words), .at = NEVER, .jobs = 1};
    if (arguments->operands == NULL)
        return OUT_OF_MEMORY(error);
    options_init(&arguments->options);
    bool only_operands = false;
    for (int i = 0; i < count; i++) {
        const char *value = NULL;
        const struct flag *flag = find_flag(words[i], &value);
        if (only_operands || words[i][0] != '-' || words[i][1] == '\0') {
            arguments->operands[arguments->operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            only_operands = true;
        } else if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            arguments->help = true;
        } else if (flag == NULL || (flag->commands & bit) == 0) {
            return FAIL(error, "%s has no option %.40s; `segsim %s --help` lists those it has",
                        command, words[i], command);
        } else {
            if (flag->value != NULL && value == NULL && i + 1 < count)
                value = words[++i];
            if (!take_flag(arguments, flag, value, error))
                return false;
        }
    }
    return true;
}
