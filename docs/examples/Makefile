# Builds the examples into build/. `make host` needs libsegsim installed; the rest need avr-gcc.

ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
CORE := $(ARDUINO)/cores/arduino
WIRE := $(ARDUINO)/libraries/Wire/src
AVR_FLAGS := -mmcu=atmega328p -DF_CPU=16000000UL -Os -Wall -ffunction-sections -Wl,--gc-sections

# Debian's Arduino core needs DECIMAL_DIG spelled out, and has warnings of its own.
ARDUINO_FLAGS := -w -DDECIMAL_DIG=__DECIMAL_DIG__ -I$(CORE) -I$(ARDUINO)/variants/standard -I$(WIRE)
ARDUINO_SOURCES := $(WIRE)/Wire.cpp $(WIRE)/utility/twi.c \
	$(addprefix $(CORE)/,main.cpp hooks.c wiring.c wiring_digital.c Print.cpp)

.PHONY: firmware host
firmware: build/clock.elf build/scale.elf build/timer.elf
host: build/fm1637_test
	$<

build/clock.elf: arduino-clock/clock.ino | build
	avr-gcc $(AVR_FLAGS) $(ARDUINO_FLAGS) $(DEFINES) -o $@ -x c++ $< -x none $(ARDUINO_SOURCES)

build/scale.elf: avr-scale/scale.c | build
	avr-gcc $(AVR_FLAGS) -std=gnu11 -o $@ $<

build/timer.elf: avr-timer/timer.c | build
	avr-gcc $(AVR_FLAGS) -std=gnu11 -o $@ $<

build/fm1637_test: host-driver/fm1637.c host-driver/fm1637_test.c | build
	$(CC) $(CFLAGS) -o $@ $^ $$(pkg-config --cflags --libs segsim check)

build:
	mkdir -p $@
