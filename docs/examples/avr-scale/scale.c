/*
 * A kitchen scale on an FM1906 and an HX711, for an ATmega328P. It takes its first reading for
 * zero, and a button tares it.
 */
#include <avr/io.h>
#include <stdbool.h>
#include <stdlib.h>
#include <util/delay.h>

/* All on port D. */
enum { TARE = _BV(1), DOUT = _BV(2), PD_SCK = _BV(3), CSB = _BV(4), WRB = _BV(6), DATA = _BV(7) };

enum { ID_COMMAND = 4, ID_WRITE = 5, SYS_EN = 0x01, LCD_ON = 0x03, BIAS_THIRD_4_COMMONS = 0x29 };
enum { COUNTS_PER_GRAM = 420, MOST_GRAMS = 5000, DIGITS = 4, ICONS_ADDRESS = 18 };
enum { MINUS_ICON = 1, TARE_ICON = 2, GRAM_ICON = 4, DASH = 0x40 };

static const uint8_t font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

static void set(uint8_t pin, bool high)
{
    if (high)
        PORTD |= pin;
    else
        PORTD &= (uint8_t)~pin;
    _delay_us(2);
}

static void send_bit(bool bit)
{
    set(WRB, false);
    set(DATA, bit);
    set(WRB, true);
}

static void begin_frame(uint16_t header, uint8_t bits)
{
    set(CSB, false);
    while (bits-- > 0)
        send_bit(header >> bits & 1);
}

static void command(uint8_t code)
{
    begin_frame(ID_COMMAND << 9 | (uint16_t)code << 1, 12);
    set(CSB, true);
}

static void write_cell(uint8_t address, uint8_t value)
{
    begin_frame(ID_WRITE << 6 | address, 9);
    for (uint8_t bit = 0; bit < 4; bit++)
        send_bit(value >> bit & 1);
    set(CSB, true);
}

/* The FM1906 has pins only for the even segments, from SEG2. */
static void write_digit(uint8_t place, uint8_t strokes)
{
    write_cell(2 + 4 * place, strokes & 0x0F);
    write_cell(4 + 4 * place, strokes >> 4);
}

static void show(int32_t grams, bool is_tared)
{
    uint32_t rest = labs(grams);
    const bool is_overloaded = rest > MOST_GRAMS;
    for (uint8_t place = DIGITS; place-- > 0; rest /= 10) {
        const uint8_t digit = rest > 0 || place == DIGITS - 1 ? font[rest % 10] : 0;
        write_digit(place, is_overloaded ? DASH : digit);
    }
    write_cell(ICONS_ADDRESS,
               GRAM_ICON | (grams < 0 ? MINUS_ICON : 0) | (is_tared ? TARE_ICON : 0));
}

/* 24 bits in two's complement, and a 25th clock to stay on channel A. */
static int32_t read_counts(void)
{
    int32_t counts = 0;
    while ((PIND & DOUT) != 0)
        continue;
    for (uint8_t bit = 0; bit < 25; bit++) {
        set(PD_SCK, true);
        counts = counts << 1 | ((PIND & DOUT) != 0);
        set(PD_SCK, false);
    }
    counts >>= 1;
    return counts >= 0x800000 ? counts - 0x1000000 : counts;
}

int main(void)
{
    PORTD = TARE | CSB | WRB | DATA;
    DDRD = PD_SCK | CSB | WRB | DATA;
    command(SYS_EN);
    command(BIAS_THIRD_4_COMMONS);
    show(0, false);
    command(LCD_ON);

    int32_t zero = read_counts();
    bool is_tared = false;
    for (;;) {
        const int32_t counts = read_counts();
        if ((PIND & TARE) == 0) {
            zero = counts;
            is_tared = true;
        }
        show((counts - zero) / COUNTS_PER_GRAM, is_tared);
    }
}
