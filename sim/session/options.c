#include "sim/session/options.h"

#include "chips/oscillator.h"

#include <inttypes.h>
#include <string.h>

enum { SLOWEST_CPU_HZ = 1000, FASTEST_CPU_HZ = 100000000 };

void options_init(struct options *options)
{
    *options = (struct options){.end = NEVER, .oscillator_hz = NOT_GIVEN, .external_hz = NOT_GIVEN};
}

bool options_add_pin(struct options *options, const char *pin, const char *target,
                     struct error *error)
{
    if (options->pin_count == MAX_PIN_OPTIONS)
        return FAIL(error, "more pins are given than any chip has");
    struct pin_option *option = &options->pins[options->pin_count++];
    snprintf(option->pin, sizeof option->pin, "%s", pin);
    option->target = target;
    return true;
}

static bool set_pin(struct options *options, const char *value, struct error *error)
{
    const char *equals = strchr(value, '=');
    if (equals == NULL || equals == value || equals[1] == '\0')
        return FAIL(error, "\"%.40s\" should read PIN=CHANNEL, as in CLK=D2", value);
    char pin[sizeof options->pins[0].pin];
    snprintf(pin, sizeof pin, "%.*s", (int)(equals - value), value);
    return options_add_pin(options, pin, equals + 1, error);
}

static bool set_key(struct options *options, const char *value, struct error *error)
{
    if (options->key_count == MAX_KEY_OPTIONS)
        return FAIL(error, "more than the limit of %d key presses", MAX_KEY_OPTIONS);
    options->keys[options->key_count++] = value;
    return true;
}

static bool set_supply(struct options *options, const char *value, struct error *error)
{
    static const char *const spellings[] = {"5", "5V", "5.0", "3", "3V", "3.0", "3.3", "3.3V"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (same_ignoring_case(value, spellings[i])) {
            options->supply = value[0] == '5' ? SUPPLY_5V : SUPPLY_3V;
            return true;
        }
    }
    return FAIL(error, "the datasheets give limits for 3 and 5 volts only, not \"%.40s\"", value);
}

static bool parse_rate_within(const char *value, uint64_t low, uint64_t high, uint64_t *hz,
                              struct error *error)
{
    if (!parse_rate(value, hz, error))
        return false;
    return (*hz >= low && *hz <= high) ||
           FAIL(error, "%.40s is outside the limits of %s to %s", value,
                rate_text((double)low).text, rate_text((double)high).text);
}

static bool set_clock(int64_t *clock, uint64_t low, const char *value, struct error *error)
{
    uint64_t hz = 0;
    const bool ok = parse_rate_within(value, low, MAX_OSCILLATOR_HZ, &hz, error);
    *clock = (int64_t)hz;
    return ok;
}

static bool set_cpu_rate(struct options *options, const char *value, struct error *error)
{
    uint64_t hz = 0;
    const bool ok = parse_rate_within(value, SLOWEST_CPU_HZ, FASTEST_CPU_HZ, &hz, error);
    options->cpu_hz = (uint32_t)hz;
    return ok;
}

static bool set_short_time(picos *time, const char *value, struct error *error)
{
    return parse_time(value, time, error) &&
           (*time <= PICOS_PER_SECOND || FAIL(error, "%.40s is past the limit of 1 s", value));
}

/* "us", or a multiple such as "10ns". */
static bool set_time_unit(picos *unit, const char *value, struct error *error)
{
    char one[64];
    int power = 0;
    snprintf(one, sizeof one, "%s%s", time_unit_power(value, &power) ? "1" : "", value);
    if (set_short_time(unit, one, error) && *unit > 0)
        return true;
    return FAIL(error,
                "\"%.40s\" should be s, ms, us, ns, ps or a multiple up to 1 s, such as 10ns",
                value);
}

static bool is(const char *name, const char *option)
{
    return same_ignoring_case(name, option);
}

static bool set_checked(struct options *options, const char *name, const char *value,
                        struct error *error)
{
    if (is(name, "pin"))
        return set_pin(options, value, error);
    if (is(name, "key"))
        return set_key(options, value, error);
    if (is(name, "at") || is(name, "for"))
        return parse_time(value, &options->end, error);
    if (is(name, "rise"))
        return set_short_time(&options->rise, value, error);
    if (is(name, "vdd"))
        return set_supply(options, value, error);
    if (is(name, "osc"))
        return set_clock(&options->oscillator_hz, MIN_OSCILLATOR_HZ, value, error);
    if (is(name, "ext-clock"))
        return set_clock(&options->external_hz, 0, value, error);
    if (is(name, "samplerate"))
        return parse_rate_within(value, 1, MAX_SAMPLE_RATE, &options->trace.sample_rate, error);
    if (is(name, "time-unit"))
        return set_time_unit(&options->trace.time_unit, value, error);
    if (is(name, "deglitch"))
        return set_short_time(&options->trace.deglitch, value, error);
    if (is(name, "freq"))
        return set_cpu_rate(options, value, error);
    return FAIL(error, "is not an option");
}

bool options_set(struct options *options, const char *name, const char *value, struct error *error)
{
    if (is(name, "running"))
        options->running = true;
    else if (is(name, "host-only"))
        options->host_only = true;
    else if (is(name, "chip"))
        options->chip = value;
    else if (is(name, "panel"))
        options->panel = value;
    else if (is(name, "mcu"))
        options->mcu = value;
    else
        return set_checked(options, name, value, error);
    return true;
}

static void add_word_flag(struct text *text, const char *flag, const char *value)
{
    if (value == NULL)
        return;
    text_add(text, " --%s ", flag);
    text_add_shell_word(text, value);
}

static void add_time_flag(struct text *text, const char *flag, picos time)
{
    if (time > 0)
        add_word_flag(text, flag, time_argument(time).text);
}

static void add_rate_flag(struct text *text, const char *flag, int64_t hz, int64_t unset)
{
    if (hz != unset)
        text_add(text, " --%s %" PRId64, flag, hz);
}

void options_add_flags(struct text *text, const struct options *options)
{
    add_word_flag(text, "chip", options->chip);
    add_word_flag(text, "panel", options->panel);
    for (size_t i = 0; i < options->pin_count; i++) {
        char pair[MESSAGE_SIZE];
        snprintf(pair, sizeof pair, "%s=%s", options->pins[i].pin, options->pins[i].target);
        add_word_flag(text, "pin", pair);
    }
    for (size_t i = 0; i < options->key_count; i++)
        add_word_flag(text, "key", options->keys[i]);
    text_add(text, "%s%s%s", options->running ? " --running" : "",
             options->host_only ? " --host-only" : "",
             options->supply == SUPPLY_3V ? " --vdd 3" : "");
    add_time_flag(text, "rise", options->rise);
    add_rate_flag(text, "osc", options->oscillator_hz, NOT_GIVEN);
    add_rate_flag(text, "ext-clock", options->external_hz, NOT_GIVEN);
    add_rate_flag(text, "samplerate", (int64_t)options->trace.sample_rate, 0);
    add_time_flag(text, "time-unit", options->trace.time_unit);
    add_time_flag(text, "deglitch", options->trace.deglitch);
    add_word_flag(text, "mcu", options->mcu);
    add_rate_flag(text, "freq", options->cpu_hz, 0);
}
