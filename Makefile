# segsim. `make help` lists the targets.

BUILD ?= build
PREFIX ?= /usr/local
SDL ?= 1
AVR ?= 1
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all help deps demo clean

# ---- What is needed ----------------------------------------------------------------------------

PACKAGES := gcc libc6-dev binutils pkg-config libcjson-dev libcairo2-dev libgif-dev libzip-dev check
MODULES := libcjson cairo libzip

# Each optional folder has an absent.c, which stands in for the rest of it.
ifeq ($(SDL),1)
PACKAGES += libsdl2-dev fonts-dejavu-core xvfb xauth xdotool
MODULES += sdl2
LEFT_OUT += frontend/viewer/sdl/absent.c
else
LEFT_OUT += $(addprefix frontend/viewer/sdl/,window.c speaker.c) tests/e2e/window_test.c
endif

deps: ## install the missing packages, on Debian or Ubuntu
	@.ci/install $(PACKAGES)

# Everything that is compiled waits for `deps` if both are asked for, even under -j. And since make
# expands a recipe only when it is about to run it, pkg-config is then asked after `deps` too.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))
once = $(eval $(1) := $$(shell $(2)))$($(1))
MODULE_CFLAGS = $(call once,MODULE_CFLAGS,$(PKG_CONFIG) --cflags $(MODULES) | sed 's/\(^\| \)-I/ -isystem /g')
MODULE_LIBS = $(call once,MODULE_LIBS,$(PKG_CONFIG) --libs $(MODULES))

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
DEFINES := -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I. \
	-DSEGSIM_SDL=$(SDL) -DSEGSIM_AVR=$(AVR)
COMPILE = $(CC) $(DEFINES) $(MODULE_CFLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -pthread
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS = $(MODULE_LIBS) -lgif -lm

# ---- The program -------------------------------------------------------------------------------

objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
PANELS := $(sort $(wildcard sim/panel/builtin/*.json))
SOURCES := $(filter-out $(LEFT_OUT) frontend/cli/main.c,$(sort $(wildcard \
	chips/*.c traces/*.c traces/*/*.c sim/*.c sim/*/*.c frontend/*/*.c frontend/*/*/*.c))) \
	$(BUILD)/builtin_panels.c

all: $(BUILD)/segsim ## build the program and the library

$(BUILD)/segsim: $(call objects_of,frontend/cli/main.c) $(BUILD)/internal.a
	$(LINK) -o $@ $^ $(LIBS)

# Everything but main, for the program and the tests.
$(BUILD)/internal.a: $(call objects_of,$(SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/builtin_panels.c: sim/panel/embed.sh $(PANELS)
	@mkdir -p $(@D)
	sh sim/panel/embed.sh $(PANELS) > $@

demo: $(BUILD)/segsim ## replay an example
	$< replay traces/examples/fm1637-clock.vcd --chip fm1637 --panel clock4 --png $(BUILD)/demo.png

clean: ## remove what was built
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile tests/tests.mk | awk -F: '{printf "  %-18s%s\n", $$1, $$2}'

include tests/tests.mk
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
