#include "chips/command.h"

#include "chips/lcd_command.h"
#include "chips/port.h"

bool command_is_test_mode(const struct part *part, uint8_t code)
{
    if (part_is_lcd(part))
        return lcd_decode(part, code) == LCD_TEST;
    return led_decode(code) == LED_DATA && (code & LED_DATA_TEST) != 0;
}

bool command_is_address(const struct part *part, uint8_t code)
{
    return !part_is_lcd(part) && led_decode(code) == LED_ADDRESS;
}

bool command_has_stray_bits(const struct part *part, uint8_t code)
{
    static const uint8_t unused_bits[] = {
        [LED_MODE] = 0x3C, [LED_DATA] = 0x39, [LED_CONTROL] = 0x30, [LED_ADDRESS] = 0x30};
    return !part_is_lcd(part) && (code & unused_bits[led_decode(code)]) != 0;
}

bool command_opens_frame(const struct part *part, uint8_t opening, bool has_data)
{
    if (part_is_lcd(part))
        return opening >> 5 >= LCD_ID_COMMAND && opening >> 5 <= LCD_ID_READ;
    return led_command_is_defined(part, opening) && !command_has_stray_bits(part, opening) &&
           has_data == (command_is_address(part, opening) || led_reads_keys(opening));
}

bool command_sets_up(const struct part *part, uint8_t code)
{
    if (!part_is_lcd(part))
        return led_decode(code) == LED_CONTROL ||
               (led_decode(code) == LED_MODE && part_has(part, TRAIT_MODES));
    switch (lcd_decode(part, code)) {
    case LCD_SYS_DIS:
    case LCD_SYS_EN:
    case LCD_OFF:
    case LCD_ON:
    case LCD_CRYSTAL:
    case LCD_RC:
    case LCD_EXTERNAL:
    case LCD_BIAS:
        return true;
    default:
        return false;
    }
}
