/* Linked with one port: shows a time, reads a key, and prints what came of it. */
#include "docs/examples/gpio-shims/board.h"
#include "tests/e2e/ports/port.h"

#include <stdio.h>

segsim *sim;

int wire(int pin)
{
    if (pin == CLK_PIN)
        return SEGSIM_CLK;
    return pin == DIO_PIN ? SEGSIM_DIO : -1;
}

int main(void)
{
    sim = segsim_new("fm1637");
    segsim_set_panel(sim, "clock4");
    segsim_set_gpio_ns(sim, 2000);
    board_init();
    const bool acknowledged = fm1637_show_time(12, 39, 5);
    segsim_key(sim, "K1:SEG1", true);
    segsim_wait_ns(sim, 20000000);
    const unsigned key = fm1637_read_key();
    printf("%s ack %d key %02X\n%s%s", segsim_text(sim), acknowledged, key, segsim_diagnostics(sim),
           segsim_error(sim));
    segsim_free(sim);
    return 0;
}
