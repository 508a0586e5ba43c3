/* Holds the pin LOW_BIT of port D low, and sleeps from one timer overflow to the next. */
#include <avr/interrupt.h>
#include <avr/sleep.h>

EMPTY_INTERRUPT(TIMER0_OVF_vect)

int main(void)
{
    DDRD = 1 << LOW_BIT;
    TCCR0B = 1 << CS01 | 1 << CS00;
    TIMSK0 = 1 << TOIE0;
    sei();
    for (;;)
        sleep_mode();
}
