#include "board.h"

enum { LOW, HIGH };
enum { INPUT = SEGSIM_INPUT, INPUT_PULLUP = SEGSIM_INPUT, OUTPUT = SEGSIM_OUTPUT };
#define pinMode(pin, mode) segsim_gpio_mode(sim, wire(pin), mode)
#define digitalWrite(pin, level) segsim_gpio_write(sim, wire(pin), level)
#define digitalRead(pin) segsim_gpio_read(sim, wire(pin))
#define delayMicroseconds(us) segsim_wait_ns(sim, 1000ULL * (us))
#define delay(ms) segsim_wait_ns(sim, 1000000ULL * (ms))
