# Tests, checks and benchmarks. Included by the Makefile.

.PHONY: test test-programs lint format example-captures

SUPPORT_OBJECTS := $(call objects_of,$(wildcard tests/support/*.c))
SUITE_SOURCES := $(filter-out $(LEFT_OUT),tests/main.c $(wildcard \
	tests/chips/*.c tests/traces/*.c tests/sim/*.c tests/frontend/*.c tests/e2e/*.c))
SUITE_OBJECTS := $(call objects_of,$(SUITE_SOURCES))
TEST_PROGRAMS := $(BUILD)/segsim $(BUILD)/check_suites $(BUILD)/make_examples

test: all test-programs ## run the tests; CK_RUN_SUITE=name picks one suite
	@rm -rf $(BUILD)/scratch $(BUILD)/installed
	@$(MAKE) -s install DESTDIR= PREFIX=$(abspath $(BUILD))/installed \
		LIBDIR=$(abspath $(BUILD))/installed/lib
	@SEGSIM_BUILD=$(BUILD) SEGSIM_CC='$(CC) $(CFLAGS)' $(BUILD)/check_suites

test-programs: $(TEST_PROGRAMS)

$(BUILD)/check_suites: $(SUITE_OBJECTS) $(SUPPORT_OBJECTS) $(BUILD)/internal.a
	@$(LINK) -o $@ $^ $(LIBS) $$($(PKG_CONFIG) --libs check)

$(BUILD)/make_examples: $(call objects_of,tests/tools/make_examples.c tests/support/bus.c) \
		$(BUILD)/internal.a
	@$(LINK) -o $@ $^ $(LIBS)

example-captures: $(BUILD)/make_examples ## write traces/examples/*.vcd again
	$< traces/examples

ALL_C = $(shell find chips traces sim frontend tests docs -name '*.[ch]' -o -name '*.ino')
HOST_C = $(filter-out docs/examples/avr-%,$(filter %.c,$(ALL_C)))

format: ## lay out all code with clang-format
	clang-format -i $(ALL_C)

lint: ## check the layout, and run clang-tidy
	@clang-format --dry-run --Werror $(ALL_C)
	@printf '%s\n' $(HOST_C) | xargs -P "$$(nproc)" -I{} \
		clang-tidy --quiet {} -- $(DEFINES) -Isim $(MODULE_CFLAGS) -fno-caret-diagnostics
