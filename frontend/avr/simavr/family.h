/* What the datasheets say of each MCU that simavr's own descriptions leave out. */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_FAMILY_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_FAMILY_H

#include "sim/board/board.h"

#include <sim_avr.h>

enum { ANALOG_PORT = PORT_COUNT - 1, PIN_AREF = ANALOG_PORT * PORT_PINS, ADC_CHANNELS = 16 };

enum sleep_mode { SLEEP_IDLE, SLEEP_FOR_ADC, SLEEP_POWER_DOWN, SLEEP_POWER_SAVE };

enum fuse_layout { FUSES_CLASSIC, FUSES_MEGA, FUSES_TINY, FUSES_TINY2313, FUSES_TINY13 };

/* Pins are written as a port and a bit, with M for those that are analog only, and -- for none. */
struct family {
    const char *cores; /* simavr's names, between blanks */
    uint8_t pins[PORT_COUNT];
    const char *spi;    /* SS, MOSI, MISO, SCK */
    const char *i2c;    /* SDA, SCL */
    const char *usi;    /* DI, DO, USCK */
    const char *serial; /* RXD, TXD */
    const char *adc;
    const char *arduino; /* from D0 on */
    unsigned arduino_a0;
    uint16_t sleep_register;
    uint8_t sleep_enable_bit;
    uint8_t sleep_mode_bits[3];
    bool sleeps_deeply_in_mode_1;
    uint16_t clkpr; /* 0 for none */
    uint16_t pull_up_disable_register;
    uint8_t pull_up_disable_bit;
    uint8_t usi_start_vector;
    bool has_usb;
    enum fuse_layout
        fuses; /* FUSES_CLASSIC parts also lack PIN toggling and a watchdog interrupt */
};

/* NULL for a core that a later simavr has added. */
const struct family *family_of(const avr_t *avr);

/* The nth of such a list, or NO_PIN. */
int pin_in(const char *list, unsigned index);

/* "PD2", or an Arduino's "D2" or "A4". */
bool family_find_pin(const struct family *family, const char *name, int *pin, struct error *error);

/* "PD2 (D2)". */
struct quantity pin_text(const struct family *family, int pin);

#endif
