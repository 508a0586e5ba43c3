#include "fm1637.h"

enum { WRITE_MODE = 0x40, READ_KEYS = 0x42, DISPLAY_ON = 0x88, ADDRESS = 0xC0, COLON = 0x80 };

static void set(enum fm1637_pin pin, bool high)
{
    board_set(pin, high);
    board_pause();
}

/* Returns what the wire showed, which is the chip's bit if ours was a released 1. */
static bool exchange_bit(bool bit)
{
    set(FM1637_CLK, false);
    set(FM1637_DIO, bit);
    set(FM1637_CLK, true);
    return board_get(FM1637_DIO);
}

/* One frame. Each byte is replaced by what the wire showed. */
static bool exchange(uint8_t *bytes, unsigned count)
{
    bool acknowledged = true;
    set(FM1637_DIO, false);
    for (unsigned i = 0; i < count; i++) {
        for (unsigned bit = 0; bit < 8; bit++)
            bytes[i] = (uint8_t)(bytes[i] >> 1 | exchange_bit(bytes[i] & 1) << 7);
        acknowledged &= !exchange_bit(true);
    }
    exchange_bit(false);
    set(FM1637_DIO, true);
    return acknowledged;
}

bool fm1637_show_time(unsigned hours, unsigned minutes, unsigned brightness)
{
    static const uint8_t font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    uint8_t mode = WRITE_MODE;
    uint8_t digits[] = {ADDRESS, font[hours / 10], font[hours % 10] | COLON, font[minutes / 10],
                        font[minutes % 10]};
    uint8_t control = (uint8_t)(DISPLAY_ON | brightness);
    return exchange(&mode, 1) && exchange(digits, sizeof digits) && exchange(&control, 1);
}

uint8_t fm1637_read_key(void)
{
    uint8_t bytes[] = {READ_KEYS, FM1637_NO_KEY};
    exchange(bytes, sizeof bytes);
    return bytes[1];
}
