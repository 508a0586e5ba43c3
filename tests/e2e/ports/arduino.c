/* The example driver on the Arduino API, which makes open drain by switching direction. */
#include "docs/examples/gpio-shims/arduino.h"
#include "tests/e2e/ports/port.h"

void board_init(void)
{
    digitalWrite(CLK_PIN, LOW);
    digitalWrite(DIO_PIN, LOW);
    delay(1);
}

void board_set(enum fm1637_pin pin, bool high)
{
    pinMode(mcu_pin(pin), high ? INPUT : OUTPUT);
}

bool board_get(enum fm1637_pin pin)
{
    return digitalRead(mcu_pin(pin)) == HIGH;
}

void board_pause(void)
{
    delayMicroseconds(5);
}
