/* What the files of this folder share. Each `_attach` runs once, and each `_reset` at every reset.
 */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_SILICON_SILICON_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_SILICON_SILICON_H

#include "frontend/avr/simavr/machine.h"

/* registers.c. A hook on register 0, which a part lacks, is dropped. */
void hook_writes(struct machine *machine, unsigned address,
                 void (*write)(const struct hook *, uint8_t), void *context);
void hook_reads(struct machine *machine, unsigned address, uint8_t (*read)(const struct hook *),
                void *context);
void pass_write_on(const struct hook *hook, uint8_t value);
uint8_t pass_read_on(const struct hook *hook);

/* simavr's next module of that kind after `previous`, which may be NULL. */
void *find_module(const avr_t *avr, const char *kind, const void *previous);

static inline bool bit_is_set(const avr_t *avr, avr_regbit_t bit)
{
    return bit.reg != 0 && (avr->data[bit.reg] >> bit.bit & 1) != 0;
}

static inline uint8_t mask_of(avr_regbit_t bit)
{
    return (uint8_t)(bit.reg != 0 ? bit.mask << bit.bit : 0);
}

static inline void set_bit(avr_t *avr, avr_regbit_t bit, bool set)
{
    avr->data[bit.reg] = (uint8_t)((avr->data[bit.reg] & ~mask_of(bit)) | (set ? mask_of(bit) : 0));
}

/* Clears the flag and takes the interrupt out of simavr's queue. */
void withdraw_interrupt(avr_t *avr, avr_int_vector_t *vector);

/* simavr forgets a flag that was raised while its interrupt was masked. */
void raise_if_flagged(avr_t *avr, avr_int_vector_t *vector);

/* Says it the first time that this format comes, after the time. */
void remark_once(struct machine *machine, const char *format, ...) PRINTF_LIKE(2, 3);

/* instructions.c. The bits that the present write means: all, or just the one that SBI names. */
uint8_t bits_written(const avr_t *avr, uint8_t value);

/* The bits of a register being read that the firmware goes on to use. False if that is unclear. */
bool bits_read(const avr_t *avr, uint8_t *bits);

void clock_attach(struct machine *machine, const struct image *image);
void clock_reset(struct machine *machine);
picos clock_time_at(const struct machine *machine, avr_cycle_count_t cycle);

/* The first that begins at or after this time. */
avr_cycle_count_t clock_cycle_at(const struct machine *machine, picos time);

/* Sets the clock's source and first division, and the watchdog's fuse. */
void fuses_apply(struct machine *machine, const struct image *image);

void ports_attach(struct machine *machine);
void ports_reset(struct machine *machine);
void ports_sense(void *context, int pin, bool level);

/* Takes effect at ports_update. */
void ports_override(struct machine *machine, int pin, enum pin_override override);
void ports_update(struct machine *machine, int port, avr_cycle_count_t cycle);
bool pin_level(const struct machine *machine, int pin);
bool pin_floats(const struct machine *machine, int pin);
bool pin_is_output(const struct machine *machine, int pin);
void note_pin_read(struct machine *machine, int pin, bool is_analog);

void pin_interrupts_attach(struct machine *machine);
void pin_interrupts_sense(struct machine *machine, int pin, bool level);

bool pin_has_change_interrupt(const struct machine *machine, int pin);

/* NO_PIN if the part lacks that INTn. */
int pin_of_interrupt(const struct machine *machine, int number);

/* After SLEEP, and after an interrupt has ended it. */
void sleep_begin(struct machine *machine);
void sleep_end(struct machine *machine);

static inline bool io_clock_is_stopped(const struct machine *machine)
{
    return machine->sleep.is_asleep && machine->sleep.mode != SLEEP_IDLE;
}

void timers_attach(struct machine *machine);

void watchdog_attach(struct machine *machine);
void watchdog_reset(struct machine *machine, bool has_bitten);
void watchdog_time_out(struct machine *machine);

void spi_attach(struct machine *machine);
void usi_attach(struct machine *machine);
void usi_sense(struct machine *machine, int pin, bool level);
void twi_attach(struct machine *machine);
void twi_reset(struct machine *machine);

void adc_attach(struct machine *machine);
void adc_start(struct machine *machine, picos now);
void adc_finish(struct machine *machine);

void usart_attach(struct machine *machine);
void usart_reset(struct machine *machine);
void usart_receive(void *context, uint8_t byte, int baud);
void usart_deliver(struct machine *machine);

void unmodelled_attach(struct machine *machine);

/* Looks over the registers for anything that is switched on and not modelled. */
void unmodelled_look(struct machine *machine);

#endif
