/* For test firmware on any AVR: numbers go to a TM1640's RAM, two cells each, on PB3 and PB4 or PD6
 * and PD7. */
#ifndef SEGSIM_TESTS_E2E_AVR_REPORT_H
#define SEGSIM_TESTS_E2E_AVR_REPORT_H

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/power.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>

#ifdef PORTD
#define REPORT_DDR DDRD
enum { REPORT_CLK = _BV(6), REPORT_DIN = _BV(7) };
#else
#define REPORT_DDR DDRB
enum { REPORT_CLK = _BV(3), REPORT_DIN = _BV(4) };
#endif

static void report_line(uint8_t pin, uint8_t high)
{
    REPORT_DDR = high ? REPORT_DDR & ~pin : REPORT_DDR | pin;
    _delay_us(1);
}

static void report_bits(uint8_t bits, uint8_t count)
{
    for (; count > 0; count--, bits >>= 1) {
        report_line(REPORT_CLK, 0);
        report_line(REPORT_DIN, bits & 1);
        report_line(REPORT_CLK, 1);
    }
}

static void report_at(uint8_t place, uint16_t number)
{
    report_line(REPORT_DIN, 0);
    report_bits(0xC0 + 2 * place, 8);
    report_bits(number, 8);
    report_bits(number >> 8, 8);
    report_bits(0, 1);
    report_line(REPORT_DIN, 1);
}

static inline void report(uint16_t number)
{
    static uint8_t place;
    report_at(place++, number);
}

#endif
