/* The example driver on the Pico SDK. */
#include "docs/examples/gpio-shims/pico_sdk.h"
#include "tests/e2e/ports/port.h"

void board_init(void)
{
    gpio_init(CLK_PIN);
    gpio_init(DIO_PIN);
}

void board_set(enum fm1637_pin pin, bool high)
{
    gpio_set_dir(mcu_pin(pin), high ? GPIO_IN : GPIO_OUT);
}

bool board_get(enum fm1637_pin pin)
{
    return gpio_get(mcu_pin(pin));
}

void board_pause(void)
{
    sleep_us(5);
}
