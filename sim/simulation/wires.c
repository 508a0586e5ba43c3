#include "sim/simulation/wires.h"

void wires_init(struct wires *wires)
{
    *wires =
        (struct wires){.levels = PINS_IDLE, .contention_since = NEVER, .least_to_spare = NEVER};
}

picos wires_longest_contention(const struct wires *wires, picos now)
{
    const picos current = wires->contention_since == NEVER ? 0 : now - wires->contention_since;
    return current > wires->longest_contention ? current : wires->longest_contention;
}

void wires_need_risen(struct wires *wires, enum line line, picos now)
{
    if (wires->risen_at[line] != 0 && now - wires->risen_at[line] < wires->least_to_spare)
        wires->least_to_spare = now - wires->risen_at[line];
}

/* It is told as it ends, since one that lasts no time is none. */
static void watch_contention(struct wires *wires, picos now, struct events *events)
{
    const bool fighting = (wires->host.high & PIN_DATA) != 0 && wires->chip == DRIVE_LOW;
    if (fighting == (wires->contention_since != NEVER))
        return;
    if (!fighting && now > wires->contention_since)
        emit_fault_with(events, FAULT_CONTENTION, (struct details){.line = LINE_DATA});
    wires->longest_contention = wires_longest_contention(wires, now);
    wires->contention_since = fighting ? now : NEVER;
    if (fighting && wires->longest_contention == 0)
        wires->first_contention = now;
}

/* Lines released at one instant arrive a picosecond apart, which keeps them in order. */
static void start_rising(struct wires *wires, picos now, enum line line)
{
    picos arrival = now + wires->rise_time;
    for (unsigned other = 0; other < LINE_COUNT; other++) {
        if ((wires->rising >> other & 1) != 0 && wires->risen_at[other] >= arrival)
            arrival = wires->risen_at[other] + 1;
    }
    wires->risen_at[line] = arrival;
    wires->rising |= (uint8_t)(1U << line);
}

static void follow_slowly(struct wires *wires, picos now, unsigned low, unsigned high)
{
    wires->rising &= (uint8_t) ~(low | high);
    wires->levels = (uint8_t)((wires->levels | high) & ~low);
    unsigned released = PINS_IDLE & ~(wires->levels | low | wires->rising);
    while (released != 0) {
        const enum line line = first_to_change(0, released);
        start_rising(wires, now, line);
        released &= ~(1U << line);
    }
}

void wires_drive(struct wires *wires, picos now, struct host_drive host, enum drive chip,
                 struct events *events)
{
    const unsigned low = host.low | (chip == DRIVE_LOW ? PIN_DATA : 0U);
    if (wires->rise_time == 0 && wires->rising == 0) {
        wires->levels = (uint8_t)(PINS_IDLE & ~low);
    } else {
        /* A host that pulls down a line which only the chip had let go has lost nothing. */
        const unsigned cut_short = wires->released_by_host & wires->rising & host.low;
        if (cut_short != 0)
            emit_fault_with(events, FAULT_SLOW_RISE,
                            (struct details){.line = (uint8_t)__builtin_ctz(cut_short)});
        for (unsigned pulled = wires->released_by_host & host.low; pulled != 0;
             pulled &= pulled - 1)
            wires_need_risen(wires, (enum line)__builtin_ctz(pulled), now);
        follow_slowly(wires, now, low, host.high | (chip == DRIVE_HIGH ? PIN_DATA : 0U));
        wires->released_by_host =
            (uint8_t)((wires->released_by_host | (wires->host.low & wires->rising)) &
                      ~(low | host.high));
    }
    wires->host = host;
    wires->chip = chip;
    watch_contention(wires, now, events);
}

picos wires_next_rise(const struct wires *wires)
{
    picos next = NEVER;
    for (unsigned line = 0; line < LINE_COUNT; line++) {
        if ((wires->rising >> line & 1) != 0 && wires->risen_at[line] < next)
            next = wires->risen_at[line];
    }
    return next;
}

void wires_finish_rises(struct wires *wires, picos now)
{
    for (unsigned line = 0; line < LINE_COUNT; line++) {
        if ((wires->rising >> line & 1) != 0 && wires->risen_at[line] <= now) {
            wires->rising &= (uint8_t) ~(1U << line);
            wires->levels |= (uint8_t)(1U << line);
        }
    }
}
