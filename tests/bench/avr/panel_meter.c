/*
 * Never sleeps, and does the same work whether or not anything answers: it calls a DS18B20 on D7,
 * converts A0 and writes an FM1637 on D2 and D4. Its digit has a stroke for each thing that it
 * found.
 */
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

enum { CLK = 1 << 2, DIO = 1 << 4, BUTTON = 1 << 5, PROBE = 1 << 7 };

static void set(uint8_t pin, uint8_t high)
{
    DDRD = high ? DDRD & ~pin : DDRD | pin;
    _delay_us(5);
}

static void send(const uint8_t *bytes, uint8_t count)
{
    set(DIO, 0);
    for (uint8_t i = 0; i < count; i++) {
        for (uint8_t bit = 0; bit < 9; bit++) {
            set(CLK, 0);
            set(DIO, (bytes[i] | 0x100) >> bit & 1);
            set(CLK, 1);
        }
    }
    set(CLK, 0);
    set(DIO, 0);
    set(CLK, 1);
    set(DIO, 1);
}

static uint8_t probe_is_there(void)
{
    set(PROBE, 0);
    _delay_us(500);
    set(PROBE, 1);
    _delay_us(65);
    return (PIND & PROBE) == 0;
}

int main(void)
{
    PORTD = (uint8_t) ~(CLK | DIO | PROBE);
    ADMUX = 1 << REFS0;
    for (;;) {
        ADCSRA = 1 << ADEN | 1 << ADSC | 7;
        const uint8_t probe = probe_is_there();
        const uint8_t digit = probe | (ADC > 256) << 1 | ((PIND & BUTTON) == 0) << 2;
        send((const uint8_t[]){0x40}, 1);
        send((const uint8_t[]){0xC0, digit, 0x06, 0x5B, 0x4F}, 5);
        send((const uint8_t[]){0x8F}, 1);
        _delay_ms(8);
    }
}
