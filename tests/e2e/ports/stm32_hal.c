/* The example driver on the STM32 HAL, with no delay but that of its calls. */
#include "docs/examples/gpio-shims/stm32_hal.h"
#include "tests/e2e/ports/port.h"

void board_init(void)
{
    HAL_GPIO_WritePin(0, CLK_PIN, GPIO_PIN_SET);
    HAL_GPIO_WritePin(0, DIO_PIN, GPIO_PIN_SET);
    HAL_GPIO_Init(0, &(GPIO_InitTypeDef){.Pin = CLK_PIN | DIO_PIN, .Mode = GPIO_MODE_OUTPUT_OD});
    HAL_Delay(1);
}

void board_set(enum fm1637_pin pin, bool high)
{
    HAL_GPIO_WritePin(0, mcu_pin(pin), high ? GPIO_PIN_SET : GPIO_PIN_RESET);
}

bool board_get(enum fm1637_pin pin)
{
    return HAL_GPIO_ReadPin(0, mcu_pin(pin)) == GPIO_PIN_SET;
}

void board_pause(void)
{
}
