#include "sim/timing.h"

#include <math.h>

static const struct {
    enum limit limit;
    enum fault fault;
    bool is_for_reading;
} rules[RULE_COUNT] = {
    [RULE_WRITE_PERIOD] = {LIMIT_WRITE_PERIOD, FAULT_CLOCK_RATE, false},
    [RULE_READ_PERIOD] = {LIMIT_READ_PERIOD, FAULT_CLOCK_RATE, true},
    [RULE_WRITE_HIGH] = {LIMIT_WRITE_PULSE, FAULT_PULSE_WIDTH, false},
    [RULE_WRITE_LOW] = {LIMIT_WRITE_PULSE, FAULT_PULSE_WIDTH, false},
    [RULE_READ_HIGH] = {LIMIT_READ_PULSE, FAULT_PULSE_WIDTH, true},
    [RULE_READ_LOW] = {LIMIT_READ_PULSE, FAULT_PULSE_WIDTH, true},
    [RULE_SETUP] = {LIMIT_SETUP, FAULT_SETUP, false},
    [RULE_HOLD] = {LIMIT_HOLD, FAULT_HOLD, false},
    [RULE_SELECT_SETUP] = {LIMIT_SELECT_SETUP, FAULT_SELECT_SETUP, false},
    [RULE_SELECT_HOLD] = {LIMIT_SELECT_HOLD, FAULT_SELECT_HOLD, false},
    [RULE_SELECT_WIDTH] = {LIMIT_SELECT_WIDTH, FAULT_SELECT_WIDTH, false},
    [RULE_READ_WAIT] = {LIMIT_READ_WAIT, FAULT_READ_WAIT, true},
};

enum fault rule_fault(enum rule rule)
{
    return rules[rule].fault;
}

double gauge_margin(const struct gauge *gauge)
{
    return gauge->worst == NEVER ? INFINITY : (double)gauge->worst / (double)gauge->limit;
}

static void forget_clock_edges(struct timing *timing)
{
    timing->rose[LINE_CLOCK] = LONG_AGO;
    timing->fell[LINE_CLOCK] = LONG_AGO;
    timing->rose[LINE_READ] = LONG_AGO;
    timing->fell[LINE_READ] = LONG_AGO;
    timing->data_taken = LONG_AGO;
}

void timing_set_supply(struct timing *timing, const struct part *part, enum supply supply)
{
    const bool can_be_read = part->line_names[LINE_READ] != NULL || part->key_format != KEYS_NONE;
    timing->supply = supply;
    for (unsigned rule = 0; rule < RULE_COUNT; rule++) {
        const bool applies = !rules[rule].is_for_reading || can_be_read;
        const picos limit = applies ? part->limits[supply]->shortest[rules[rule].limit] : 0;
        timing->gauges[rule].limit = limit;
        timing->gauges[rule].watch = limit == 0 ? 0 : -LONG_AGO;
    }
}

void timing_init(struct timing *timing, const struct part *part, enum supply supply)
{
    *timing = (struct timing){
        .rose[LINE_SELECT] = LONG_AGO, .fell[LINE_SELECT] = LONG_AGO, .data_moved = LONG_AGO};
    forget_clock_edges(timing);
    for (unsigned rule = 0; rule < RULE_COUNT; rule++)
        timing->gauges[rule].worst = NEVER;
    timing_set_supply(timing, part, supply);
}

static void record(struct timing *timing, enum rule rule, picos since, picos now,
                   struct events *events)
{
    struct gauge *gauge = &timing->gauges[rule];
    const picos span = now - since;
    if (span < gauge->worst) {
        gauge->worst = span;
        gauge->worst_at = since;
    }
    gauge->watch = gauge->worst > gauge->limit ? gauge->worst : gauge->limit;
    /* Only a time that is too short even with a whole sample period added. */
    if (timing->resolution < gauge->limit - span) {
        gauge->violations++;
        emit_fault(events, rules[rule].fault, rule, 0);
    }
}

static inline void measure(struct timing *timing, enum rule rule, picos since, picos now,
                           struct events *events)
{
    if (now - since < timing->gauges[rule].watch)
        record(timing, rule, since, now, events);
}

void timing_frame_start(struct timing *timing, picos now, struct events *events)
{
    forget_clock_edges(timing);
    measure(timing, RULE_SELECT_WIDTH, timing->rose[LINE_SELECT], now, events);
}

/* Between two bits of the first key byte. The clocks around it belong to ACK and STOP. */
static bool is_sending_keys(const struct port *port)
{
    return port->state == PORT_READ && port->key_index == 0 && port->bits > 0;
}

static void on_clock_rise(struct timing *timing, const struct port *port, picos now,
                          struct events *events)
{
    const picos last_rise = timing->rose[LINE_CLOCK];
    measure(timing, is_sending_keys(port) ? RULE_READ_PERIOD : RULE_WRITE_PERIOD, last_rise, now,
            events);
    measure(timing, RULE_WRITE_LOW, timing->fell[LINE_CLOCK], now, events);
    if (last_rise == LONG_AGO)
        measure(timing, RULE_SELECT_SETUP, timing->fell[LINE_SELECT], now, events);

    const bool takes_data = port->state != PORT_READ && port->ack == ACK_NONE;
    if (takes_data)
        measure(timing, RULE_SETUP, timing->data_moved, now, events);
    timing->data_moved = LONG_AGO;
    timing->data_taken = takes_data ? now : LONG_AGO;
}

static void on_clock_fall(struct timing *timing, const struct port *port, picos now,
                          struct events *events)
{
    measure(timing, RULE_WRITE_HIGH, timing->rose[LINE_CLOCK], now, events);
    if (port->state == PORT_READ && port->key_index == 0 && port->bits == 0 &&
        port->ack != ACK_CLOCKED)
        measure(timing, RULE_READ_WAIT, timing->rose[LINE_CLOCK], now, events);
}

static void on_data(struct timing *timing, const struct port *port, picos now,
                    struct events *events)
{
    /* While the chip drives the line, a change is not the host's doing. */
    if (port->data == DRIVE_RELEASE)
        measure(timing, RULE_HOLD, timing->data_taken, now, events);
    timing->data_taken = LONG_AGO;
}

static void on_read_clock(struct timing *timing, bool rising, picos now, struct events *events)
{
    measure(timing, rising ? RULE_READ_PERIOD : RULE_READ_HIGH, timing->rose[LINE_READ], now,
            events);
    if (rising)
        measure(timing, RULE_READ_LOW, timing->fell[LINE_READ], now, events);
}

static void on_deselect(struct timing *timing, picos now, struct events *events)
{
    const picos write = timing->rose[LINE_CLOCK];
    const picos read = timing->rose[LINE_READ];
    measure(timing, RULE_SELECT_HOLD, write > read ? write : read, now, events);
}

static void check_edge(struct timing *timing, const struct port *port, picos now, enum line line,
                       bool rising, struct events *events)
{
    if (line == LINE_CLOCK && rising)
        on_clock_rise(timing, port, now, events);
    else if (line == LINE_CLOCK)
        on_clock_fall(timing, port, now, events);
    else if (line == LINE_DATA)
        on_data(timing, port, now, events);
    else if (line == LINE_READ)
        on_read_clock(timing, rising, now, events);
    else
        on_deselect(timing, now, events);
}

void timing_edge(struct timing *timing, const struct chip *chip, picos now, enum line line,
                 struct events *events)
{
    const bool rising = (chip->pins >> line & 1) == 0;
    const bool in_frame = port_in_frame(&chip->port);
    if (in_frame)
        check_edge(timing, &chip->port, now, line, rising, events);
    if (line == LINE_DATA)
        timing->data_moved = now;
    else if (rising)
        timing->rose[line] = in_frame ? now : LONG_AGO;
    else
        timing->fell[line] = now;
}
