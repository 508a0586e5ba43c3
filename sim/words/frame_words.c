#include "chips/command.h"
#include "chips/lcd_command.h"
#include "sim/diagnostics/diagnostics.h"
#include "sim/words/frame.h"
#include "sim/words/names.h"

#include <inttypes.h>
#include <string.h>

void add_binary(struct text *text, unsigned value, unsigned bits)
{
    while (bits-- > 0)
        text_add(text, "%u", value >> bits & 1);
}

static void add_lcd_command(struct text *text, const struct part *part, uint8_t code)
{
    static const char *const names[LCD_COMMAND_COUNT] = {
        [LCD_SYS_DIS] = "SYS DIS",   [LCD_SYS_EN] = "SYS EN",       [LCD_OFF] = "LCD OFF",
        [LCD_ON] = "LCD ON",         [LCD_TIMER_DIS] = "TIMER DIS", [LCD_WDT_DIS] = "WDT DIS",
        [LCD_TIMER_EN] = "TIMER EN", [LCD_WDT_EN] = "WDT EN",       [LCD_TONE_OFF] = "TONE OFF",
        [LCD_TONE_ON] = "TONE ON",   [LCD_CLR_TIMER] = "CLR TIMER", [LCD_CLR_WDT] = "CLR WDT",
        [LCD_CRYSTAL] = "XTAL 32K",  [LCD_TONE_4K] = "TONE 4K",     [LCD_TONE_2K] = "TONE 2K",
        [LCD_IRQ_DIS] = "IRQ DIS",   [LCD_IRQ_EN] = "IRQ EN",       [LCD_TEST] = "TEST",
        [LCD_NORMAL] = "NORMAL",
    };
    const enum lcd_command command = lcd_decode(part, code);
    const unsigned hz = 1U << lcd_rate_of(code);
    if (names[command] != NULL)
        text_add(text, "%s", names[command]);
    else if (command == LCD_RC || command == LCD_EXTERNAL)
        text_add(text, "%s %uK", command == LCD_RC ? "RC" : "EXT", part->oscillator_hz / 1024);
    else if (command == LCD_BIAS)
        text_add(text, "BIAS 1/%u, %u commons", lcd_bias_of(code), lcd_commons_of(code));
    else if (command == LCD_RATE)
        text_add(text, "F%u: time base %u Hz, watchdog %s", hz, hz,
                 time_text(4 * PICOS_PER_SECOND / hz).text);
    else
        text_add(text, "undefined command %02X", code);
}

static void add_led_data_command(struct text *text, uint8_t code)
{
    if (led_reads_keys(code))
        text_add(text, "read keys");
    else
        text_add(text, "write mode, %s",
                 (code & LED_DATA_FIXED) != 0 ? "fixed address" : "auto-increment");
    if ((code & LED_DATA_TEST) != 0)
        text_add(text, ", test mode");
}

void add_command_name(struct text *text, const struct part *part, uint8_t code)
{
    const unsigned level = code & LED_CONTROL_LEVEL;
    if (part_is_lcd(part))
        add_lcd_command(text, part, code);
    else if (led_decode(code) == LED_DATA)
        add_led_data_command(text, code);
    else if (led_decode(code) == LED_ADDRESS)
        text_add(text, "address %02X", code & LED_ADDRESS_BITS);
    else if (led_decode(code) == LED_CONTROL)
        text_add(text, "display %s, brightness %u (%u/16)",
                 (code & LED_CONTROL_ON) != 0 ? "on" : "off", level, led_pulse_steps(level));
    else if (part_has(part, TRAIT_MODES))
        text_add(text, "mode: %d grids", LED_FEWEST_GRIDS + (code & LED_MODE_GRIDS));
    else
        text_add(text, "undefined command %02X", code);
}

static void add_lcd_bits(struct text *text, const struct event *event)
{
    if (event->kind == EVENT_FRAME_ID) {
        add_binary(text, event->value, 3);
    } else if (event->kind == EVENT_ADDRESS) {
        add_binary(text, event->address, 6);
    } else if (event->kind == EVENT_COMMAND) {
        add_binary(text, event->value, 8);
        text_add(text, "x");
    } else {
        for (unsigned bit = 0; bit < 4; bit++)
            add_binary(text, (unsigned)event->value >> bit, 1);
    }
}

void frame_add_bits(struct text *text, const struct part *part, const struct frame *frame)
{
    const size_t start = text->length;
    for (size_t i = 0; i < frame->item_count && text->length + 1 < text->size; i++) {
        text_separate(text, start, " ");
        if (part->bus == BUS_LCD)
            add_lcd_bits(text, &frame->items[i].event);
        else
            text_add(text, "%02X", frame->items[i].event.value);
    }
}

static bool is_datum(const struct event *event)
{
    return event->kind == EVENT_WRITE || event->kind == EVENT_DROP || event->kind == EVENT_READ;
}

/* An ID or address needs no words of its own once data follows it. */
static bool is_implied(const struct part *part, const struct event *event, const struct event *next)
{
    if (next == NULL || event->kind != EVENT_COMMAND)
        return next != NULL && !is_datum(event);
    return command_is_address(part, event->value);
}

static bool continues(const struct event *previous, const struct event *event)
{
    return previous != NULL && previous->kind == event->kind &&
           (event->kind == EVENT_DROP || event->address == previous->address + 1);
}

static void add_item_meaning(struct text *text, const struct part *part, const struct event *event)
{
    static const char *const verbs[] = {
        [EVENT_WRITE] = "write", [EVENT_DROP] = "dropped at", [EVENT_READ] = "read"};
    if (is_datum(event)) {
        text_add(text, "%s %02X:", verbs[event->kind], event->address);
    } else if (event->kind == EVENT_COMMAND) {
        add_command_name(text, part, event->value);
    } else if (event->kind == EVENT_ADDRESS) {
        text_add(text, "address %02X", event->address);
    } else {
        text_add(text, event->value >= LCD_ID_COMMAND && event->value <= LCD_ID_READ
                           ? "ID "
                           : "undefined ID ");
        add_binary(text, event->value, 3);
    }
}

static void add_key_read(struct text *text, const struct part *part, const struct frame *frame)
{
    key_set keys = 0;
    add_command_name(text, part, frame->items[0].event.value);
    text_add(text, ":");
    for (size_t i = 1; i < frame->item_count; i++) {
        const struct event *event = &frame->items[i].event;
        text_add(text, " %02X", event->value);
        keys |= keys_decode(part, event->value, event->address);
    }
    text_add(text, " (%s", keys == 0 ? "no key" : "");
    add_key_names(text, keys);
    text_add(text, ")");
}

static void add_items(struct text *text, const struct part *part, const struct frame *frame)
{
    const size_t start = text->length;
    const struct event *previous = NULL;
    for (size_t i = 0; i < frame->item_count; i++) {
        const struct event *event = &frame->items[i].event;
        if (is_implied(part, event, i + 1 < frame->item_count ? &frame->items[i + 1].event : NULL))
            continue;
        if (!is_datum(event) || !continues(previous, event)) {
            text_separate(text, start, "; ");
            add_item_meaning(text, part, event);
        }
        if (is_datum(event))
            text_add(text, " %0*X", part_cell_digits(part), event->value);
        previous = event;
    }
}

void frame_add_meaning(struct text *text, const struct part *part, const struct frame *frame)
{
    if (!frame->on_bus)
        text_add(text, "outside any frame");
    else if (frame->item_count == 0)
        text_add(text, "empty frame");
    else if (part->key_format != KEYS_NONE && frame->item_count > 1 &&
             frame->items[1].event.kind == EVENT_READ)
        add_key_read(text, part, frame);
    else
        add_items(text, part, frame);
    if (frame->items_omitted > 0)
        text_add(text, " and %" PRIu64 " more", frame->items_omitted);
    if (frame->leftover_bits > 0)
        text_add(text, " + %u bit%s", frame->leftover_bits, frame->leftover_bits == 1 ? "" : "s");
    if (frame->on_bus && !frame->closed)
        text_add(text, " (still open)");
}

void frame_add_faults(struct text *text, const struct frame *frame)
{
    const size_t start = text->length;
    const char *level = NULL;
    for (enum fault fault = 0; fault < FAULT_COUNT; fault++) {
        if (frame->faults[fault] == 0)
            continue;
        const bool same_level = level != NULL && strcmp(level, fault_level(fault)) == 0;
        level = fault_level(fault);
        text_separate(text, start, same_level ? ", " : "; ");
        if (!same_level)
            text_add(text, "%s: ", level);
        text_add(text, "%s", fault_code(fault));
        if (frame->faults[fault] > 1)
            text_add(text, " x%" PRIu64, frame->faults[fault]);
    }
}

bool frame_has_warning(const struct frame *frame)
{
    for (enum fault fault = 0; fault < FAULT_COUNT; fault++) {
        if (frame->faults[fault] > 0 && fault_is_warning(fault))
            return true;
    }
    return false;
}
