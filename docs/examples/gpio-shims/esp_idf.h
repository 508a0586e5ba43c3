#include "board.h"

typedef int gpio_num_t;
enum { GPIO_MODE_INPUT, GPIO_MODE_OUTPUT, GPIO_MODE_INPUT_OUTPUT_OD }; /* as enum segsim_mode */
#define gpio_set_direction(pin, mode) segsim_gpio_mode(sim, wire(pin), mode)
#define gpio_set_level(pin, level) segsim_gpio_write(sim, wire(pin), level)
#define gpio_get_level(pin) segsim_gpio_read(sim, wire(pin))
#define esp_rom_delay_us(us) segsim_wait_ns(sim, 1000ULL * (us))
