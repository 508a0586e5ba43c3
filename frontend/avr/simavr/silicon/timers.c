/*
 * The timers are simavr's. It counts the phase-correct modes only upward, so twice too fast, and
 * lacks some; here they get half the clock. Its compare outputs are led through our ports.
 */
#include "frontend/avr/simavr/silicon/silicon.h"

/* A bit for each WGM value. */
enum { DUAL_SLOPE_8 = 1 << 1 | 1 << 5, DUAL_SLOPE_16 = 0x0F0E };

static bool is_dual_slope(const avr_timer_t *timer, unsigned mode)
{
    return ((timer->r_tcnth != 0 ? DUAL_SLOPE_16 : DUAL_SLOPE_8) >> mode & 1) != 0;
}

static void fill_in_modes(avr_timer_t *timer)
{
    static const avr_timer_wgm_t narrow[16] = {[1] = AVR_TIMER_WGM_FASTPWM8(),
                                               [3] = AVR_TIMER_WGM_FASTPWM8(),
                                               [5] = AVR_TIMER_WGM_OCPWM(),
                                               [7] = AVR_TIMER_WGM_OCPWM()};
    static const avr_timer_wgm_t wide[16] = {
        [1] = AVR_TIMER_WGM_FASTPWM8(),  [2] = AVR_TIMER_WGM_FASTPWM9(),
        [3] = AVR_TIMER_WGM_FASTPWM10(), [5] = AVR_TIMER_WGM_FASTPWM8(),
        [6] = AVR_TIMER_WGM_FASTPWM9(),  [7] = AVR_TIMER_WGM_FASTPWM10(),
        [8] = AVR_TIMER_WGM_ICPWM(),     [9] = AVR_TIMER_WGM_OCPWM(),
        [10] = AVR_TIMER_WGM_ICPWM(),    [11] = AVR_TIMER_WGM_OCPWM(),
        [12] = AVR_TIMER_WGM_ICCTC(),    [14] = AVR_TIMER_WGM_ICPWM(),
        [15] = AVR_TIMER_WGM_OCPWM()};
    const avr_timer_wgm_t *modes = timer->r_tcnth != 0 ? wide : narrow;
    for (unsigned mode = 0; mode < COUNT_OF(timer->wgm_op); mode++) {
        if (timer->wgm_op[mode].kind == avr_timer_wgm_none || is_dual_slope(timer, mode))
            timer->wgm_op[mode] = modes[mode];
    }
}

/* simavr reads its table of dividers, as powers of two, while it takes this write. */
static void write_control(const struct hook *hook, uint8_t value)
{
    avr_timer_t *timer = hook->context;
    avr_t *avr = hook->machine->avr;
    const uint8_t old = avr->data[hook->address];
    avr->data[hook->address] = value;
    const int halved =
        is_dual_slope(timer, avr_regbit_get_array(avr, timer->wgm, COUNT_OF(timer->wgm)));
    avr->data[hook->address] = old;
    for (size_t i = 0; i < COUNT_OF(timer->cs_div); i++)
        timer->cs_div[i] = (uint8_t)(timer->cs_div[i] +
                                     (timer->cs_div[i] != AVR_TIMER_EXTCLK_CHOOSE ? halved : 0));
    pass_write_on(hook, value);
    for (size_t i = 0; i < COUNT_OF(timer->cs_div); i++)
        timer->cs_div[i] = (uint8_t)(timer->cs_div[i] -
                                     (timer->cs_div[i] != AVR_TIMER_EXTCLK_CHOOSE ? halved : 0));
}

static int port_with_register(const struct machine *machine, unsigned address)
{
    for (int number = 0; number < PORT_COUNT; number++) {
        if (machine->ports[number].module != NULL &&
            machine->ports[number].module->r_port == address)
            return number;
    }
    return NO_PIN;
}

/* simavr keeps a compare output's state in its PORT bit. */
static void on_compare_output(avr_irq_t *irq, uint32_t value, void *context)
{
    struct machine *machine = context;
    for (size_t i = 0; i < machine->timer_count * AVR_TIMER_COMP_COUNT; i++) {
        const avr_timer_t *timer = machine->timers[i / AVR_TIMER_COMP_COUNT];
        const avr_regbit_t pin = timer->comp[i % AVR_TIMER_COMP_COUNT].com_pin;
        if (irq != &timer->io.irq[TIMER_IRQ_OUT_COMP + i % AVR_TIMER_COMP_COUNT])
            continue;
        set_bit(machine->avr, pin, (value & 0xFF) != 0);
        ports_update(machine, port_with_register(machine, pin.reg), machine->avr->cycle);
    }
}

static void lead_outputs(struct machine *machine, avr_timer_t *timer)
{
    for (int i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        const avr_regbit_t pin = timer->comp[i].com_pin;
        const int port = port_with_register(machine, pin.reg);
        avr_irq_t *output = &timer->io.irq[TIMER_IRQ_OUT_COMP + i];
        if (port == NO_PIN)
            continue;
        avr_unconnect_irq(output, &machine->ports[port].module->io.irq[pin.bit]);
        avr_irq_register_notify(output, on_compare_output, machine);
        /* Through this, each reset would connect the two again. */
        machine->ports[port].module->io.ioctl = NULL;
    }
}

void timers_attach(struct machine *machine)
{
    avr_timer_t *timer = find_module(machine->avr, "timer", NULL);
    for (; timer != NULL && machine->timer_count < MOST_TIMERS;
         timer = find_module(machine->avr, "timer", timer)) {
        machine->timers[machine->timer_count++] = timer;
        lead_outputs(machine, timer);
        if (timer->wgm[0].reg == 0)
            continue;
        fill_in_modes(timer);
        hook_writes(machine, timer->wgm[0].reg, write_control, timer);
        if (timer->cs[0].reg != timer->wgm[0].reg)
            hook_writes(machine, timer->cs[0].reg, write_control, timer);
        hook_writes(machine, timer->as2.reg, write_control, timer);
    }
}
