/* The example driver on ESP-IDF. */
#include "docs/examples/gpio-shims/esp_idf.h"
#include "tests/e2e/ports/port.h"

void board_init(void)
{
    for (gpio_num_t pin = CLK_PIN; pin <= DIO_PIN; pin += DIO_PIN - CLK_PIN) {
        gpio_set_level(pin, 1);
        gpio_set_direction(pin, GPIO_MODE_INPUT_OUTPUT_OD);
    }
}

void board_set(enum fm1637_pin pin, bool high)
{
    gpio_set_level(mcu_pin(pin), high);
}

bool board_get(enum fm1637_pin pin)
{
    return gpio_get_level(mcu_pin(pin)) == 1;
}

void board_pause(void)
{
    esp_rom_delay_us(5);
}
