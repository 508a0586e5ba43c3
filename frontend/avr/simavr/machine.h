/*
 * An MCU on a board. simavr runs the instructions, the timers, the USART and the EEPROM. Each file
 * in silicon/ takes over some registers where simavr 1.6 differs from the datasheets, and says why.
 */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_MACHINE_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_MACHINE_H

#include "frontend/avr/simavr/family.h"
#include "frontend/avr/simavr/image.h"

#include <avr_adc.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>

enum { MOST_HOOKS = 160, MOST_TIMERS = 6, MOST_REMARKS = 48 };

struct machine;

/* Stands between the firmware and whatever handled a register before. */
struct hook {
    struct machine *machine;
    void *context;
    avr_io_addr_t address;
    void (*write)(const struct hook *hook, uint8_t value);
    uint8_t (*read)(const struct hook *hook);
    avr_io_write_t old_write;
    avr_io_read_t old_read;
    void *old_parameter;
};

struct mcu_clock {
    uint32_t source_hz;
    unsigned reset_division; /* as a power of two */
    unsigned division;
    avr_cycle_count_t since_cycle; /* when that last changed */
    picos since;
    avr_cycle_count_t unlocked_until;
};

/* What a peripheral does to a pin in place of its PORT and DDR bits. */
enum pin_override {
    PIN_OWN,
    PIN_LOW,
    PIN_HIGH,
    PIN_INPUT,
    PIN_PULLS_LOW,
    PIN_LETS_GO,
    PIN_OVERRIDES
};

struct mcu_port {
    avr_ioport_t *module; /* NULL if there is no such port */
    uint8_t overrides[PIN_OVERRIDES];
    struct port_drive drive;
    uint8_t levels;
    uint8_t known_to_float;
    uint32_t idle_toggles[PORT_PINS]; /* of pins that are wired to nothing */
};

struct sleep {
    bool is_asleep;
    enum sleep_mode mode;
    avr_cycle_count_t since_cycle;
    size_t parked_count;
    avr_cycle_timer_slot_t parked[MAX_CYCLE_TIMERS];
    unsigned stopped_timers;
};

struct watchdog {
    avr_watchdog_t *module;
    bool is_fused_on;
    picos started;
    picos due;
    avr_cycle_count_t unlocked_until;
    unsigned resets;
};

struct spi {
    avr_spi_t *module;
    unsigned edges_left;
    uint8_t shift;
    uint8_t received;
    bool mosi;
    bool saw_flag;
};

struct usi {
    avr_int_vector_t start;
    avr_int_vector_t overflow;
    bool latch;
    bool counts_toggles; /* of USITC, in place of the clock's edges */
};

struct twi {
    avr_twi_t *module;
    enum { TWI_IDLE, TWI_STARTING, TWI_SHIFTING, TWI_STOPPING } action;
    unsigned step;
    bool owns_bus;
    bool expects_address;
    bool is_reading;
    unsigned shift; /* nine bits out, and then in */
};

struct adc {
    avr_adc_t *module;
    picos due;
    bool is_warm; /* the first conversion takes longer */
    bool is_locked;
    uint16_t converting;
    uint16_t result;
};

struct usart {
    avr_uart_t *module; /* the first */
    size_t sent;
    size_t queued;
    picos due;
    uint8_t queue[MAX_SERIAL_INPUT];
};

/* What the firmware has last looked at, again and again. */
struct polling {
    int pin;
    avr_cycle_count_t pin_cycle;
    uint64_t pin_count;
    bool is_analog;
};

struct machine {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    const char *path;
    avr_t *avr;
    const struct family *family;
    struct error complaint;
    struct board board;
    picos until;            /* of the present step */
    picos alarm;            /* the next time at which something outside simavr acts */
    avr_cycle_count_t stop; /* where the present run of instructions ends */

    struct mcu_clock clock;
    struct mcu_port ports[PORT_COUNT];
    avr_extint_t *external_interrupts;
    size_t timer_count;
    avr_timer_t *timers[MOST_TIMERS];
    struct sleep sleep;
    struct watchdog watchdog;
    struct spi spi;
    struct usi usi;
    struct twi twi;
    struct adc adc;
    struct usart usart;
    struct polling polling;

    size_t hook_count;
    struct hook hooks[MOST_HOOKS];
    size_t remark_count;
    const char *remarks[MOST_REMARKS];
};

/* cpu.c */
bool machine_start(struct machine *machine, const struct image *image, struct error *error);
enum step machine_run(struct machine *machine, picos until);
void machine_reset(struct machine *machine);

/* Call when the board's, the watchdog's, the ADC's or the USART's next time may have come closer.
 */
void machine_set_alarm(struct machine *machine);

/* Brings the board up to this cycle, and returns that time. */
picos machine_sync(struct machine *machine, avr_cycle_count_t cycle);

/* waiting.c */
void add_what_it_waits_for(struct text *text, const struct machine *machine);

#endif
