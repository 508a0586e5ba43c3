/* The command tables of the LCD parts. */
#ifndef SEGSIM_CHIPS_LCD_COMMAND_H
#define SEGSIM_CHIPS_LCD_COMMAND_H

#include "chips/part.h"

enum lcd_command {
    LCD_UNDEFINED,
    LCD_SYS_DIS,
    LCD_SYS_EN,
    LCD_OFF,
    LCD_ON,
    LCD_TIMER_DIS,
    LCD_WDT_DIS,
    LCD_TIMER_EN,
    LCD_WDT_EN,
    LCD_TONE_OFF,
    LCD_TONE_ON,
    LCD_CLR_TIMER,
    LCD_CLR_WDT,
    LCD_CRYSTAL,
    LCD_RC,
    LCD_EXTERNAL,
    LCD_BIAS,
    LCD_TONE_4K,
    LCD_TONE_2K,
    LCD_IRQ_DIS,
    LCD_IRQ_EN,
    LCD_RATE,
    LCD_TEST,
    LCD_NORMAL,
    LCD_COMMAND_COUNT,
};

enum lcd_command lcd_decode(const struct part *part, uint8_t code);

/* BIAS is 0010 ab x c. Returns n for a bias of 1/n. */
static inline uint8_t lcd_bias_of(uint8_t code)
{
    return (code & 1) != 0 ? 3 : 2;
}

/* Assumed: ab = 11, which no datasheet lists, gives 4 commons. */
static inline uint8_t lcd_commons_of(uint8_t code)
{
    const uint8_t ab = code >> 2 & 3;
    return ab == 3 ? 4 : (uint8_t)(ab + 2);
}

/* F1 to F128 are 101x xkkk. Returns k, for a time base of 2^k Hz. */
static inline uint8_t lcd_rate_of(uint8_t code)
{
    return code & 7;
}

#endif
