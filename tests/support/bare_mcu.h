/* An MCU without a CPU, for driving a board by hand. Any name that ends in a digit is that pin of
 * port 0. */
#ifndef SEGSIM_TESTS_SUPPORT_BARE_MCU_H
#define SEGSIM_TESTS_SUPPORT_BARE_MCU_H

#include "sim/board/board.h"

enum { BARE_SDA = 0, BARE_SCL = 1, BARE_RXD = 9 };

struct mcu_link bare_mcu(void);

#endif
