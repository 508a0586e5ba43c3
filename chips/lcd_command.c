#include "chips/lcd_command.h"

enum command_set { SET_1621 = 1, SET_1622 = 2, SET_BOTH = SET_1621 | SET_1622 };

/* A code matches a row if it equals `code` in the bits of `mask`; the others are don't-cares. */
static const struct {
    uint8_t code;
    uint8_t mask;
    enum command_set sets;
    enum lcd_command command;
} table[] = {
    {0x00, 0xFF, SET_BOTH, LCD_SYS_DIS},
    {0x01, 0xFF, SET_BOTH, LCD_SYS_EN},
    {0x02, 0xFF, SET_BOTH, LCD_OFF},
    {0x03, 0xFF, SET_BOTH, LCD_ON},
    {0x04, 0xFF, SET_BOTH, LCD_TIMER_DIS},
    {0x05, 0xFF, SET_BOTH, LCD_WDT_DIS},
    {0x06, 0xFF, SET_BOTH, LCD_TIMER_EN},
    {0x07, 0xFF, SET_BOTH, LCD_WDT_EN},
    {0x08, 0xFF, SET_BOTH, LCD_TONE_OFF},
    {0x09, 0xFF, SET_1621, LCD_TONE_ON},
    {0x0C, 0xFE, SET_1621, LCD_CLR_TIMER},
    {0x0D, 0xFF, SET_1622, LCD_CLR_TIMER},
    {0x0E, 0xFE, SET_1621, LCD_CLR_WDT},
    {0x0F, 0xFF, SET_1622, LCD_CLR_WDT},
    {0x14, 0xFC, SET_1621, LCD_CRYSTAL},
    {0x18, 0xFC, SET_BOTH, LCD_RC}, /* the FM sheets drop a digit of this code */
    {0x1C, 0xFC, SET_BOTH, LCD_EXTERNAL},
    {0x20, 0xF0, SET_1621, LCD_BIAS},
    {0x40, 0xE0, SET_BOTH, LCD_TONE_4K},
    {0x60, 0xE0, SET_1621, LCD_TONE_2K},
    {0x60, 0xF0, SET_1622, LCD_TONE_2K},
    {0x80, 0xE8, SET_BOTH, LCD_IRQ_DIS},
    {0x88, 0xE8, SET_BOTH, LCD_IRQ_EN},
    {0xA0, 0xE0, SET_1621, LCD_RATE},
    {0xA0, 0xE8, SET_1622, LCD_RATE},
    {0xE0, 0xFF, SET_BOTH, LCD_TEST},
    {0xE3, 0xFF, SET_BOTH, LCD_NORMAL},
};

enum lcd_command lcd_decode(const struct part *part, uint8_t code)
{
    const enum command_set set = part_has(part, TRAIT_FIXED_DRIVE) ? SET_1622 : SET_1621;
    for (size_t i = 0; i < sizeof table / sizeof table[0]; i++) {
        if ((table[i].sets & set) != 0 && (code & table[i].mask) == table[i].code)
            return table[i].command;
    }
    return LCD_UNDEFINED;
}
