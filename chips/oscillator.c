#include "chips/oscillator.h"

static const uint64_t second = PICOS_PER_SECOND;

void oscillator_start(struct oscillator *oscillator, picos now, uint32_t hz)
{
    *oscillator = (struct oscillator){.started = now, .hz = hz};
}

uint64_t oscillator_take(struct oscillator *oscillator, picos now)
{
    const uint64_t age = (uint64_t)(now - oscillator->started);
    const uint64_t total = age / second * oscillator->hz + age % second * oscillator->hz / second;
    const uint64_t fresh = total - oscillator->counted;
    oscillator->counted = total;
    return fresh;
}

picos oscillator_time_after(const struct oscillator *oscillator, uint64_t cycles)
{
    const uint64_t hz = oscillator->hz;
    if (hz == 0)
        return NEVER;
    const uint64_t total = oscillator->counted + cycles;
    if (total / hz >= (uint64_t)(NEVER - oscillator->started) / second)
        return NEVER;
    const uint64_t fraction_rounded_up = (total % hz * second + hz - 1) / hz;
    return oscillator->started + (picos)(total / hz * second + fraction_rounded_up);
}

uint64_t ring_advance(uint8_t *position, unsigned length, uint64_t steps)
{
    if (steps == 0)
        return 0;
    const uint64_t end = (*position < length ? *position : length - 1) + steps;
    *position = (uint8_t)(end % length);
    return end / length;
}
