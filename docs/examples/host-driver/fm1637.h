/* A small FM1637 driver for any MCU. The board, or a test, supplies the three functions below. */
#ifndef FM1637_H
#define FM1637_H

#include <stdbool.h>
#include <stdint.h>

enum fm1637_pin { FM1637_CLK, FM1637_DIO };
enum { FM1637_NO_KEY = 0xFF };

/* Open drain: high means released. */
void board_set(enum fm1637_pin pin, bool high);
bool board_get(enum fm1637_pin pin);
void board_pause(void);

/* False if the chip did not acknowledge. */
bool fm1637_show_time(unsigned hours, unsigned minutes, unsigned brightness);
uint8_t fm1637_read_key(void);

#endif
