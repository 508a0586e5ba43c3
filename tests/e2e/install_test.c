/* The installed program and library, used from outside the tree. `make test` installs them. */
#include "tests/suites.h"
#include "tests/support/scratch.h"

#define INSTALLED                                                                                  \
    "P=$(dirname \"$(command -v segsim)\")/installed; export PKG_CONFIG_PATH=$P/lib/pkgconfig; "

START_TEST(the_host_driver_example_builds_with_pkg_config_and_passes)
{
    assert_contains(
        output_of(INSTALLED
                  "cp -R docs/examples \"$T\" && cd \"$T/examples\" && rm -rf build && env -u "
                  "MAKEFLAGS -u CK_RUN_SUITE -u CK_RUN_CASE make host CC=\"$SEGSIM_CC\""),
        "Checks: 3, Failures: 0, Errors: 0");
}
END_TEST

START_TEST(each_shim_is_as_the_manual_shows_and_runs_the_driver)
{
    static const char *const shims[] = {"arduino", "stm32_hal", "esp_idf", "pico_sdk"};
    for (size_t i = 0; i < COUNT_OF(shims); i++) {
        /* The datasheet's code for the key between K1 and SEG1 is F7. */
        ck_assert_str_eq(
            output_of(INSTALLED "$SEGSIM_CC -Wall -Wextra -Werror -I. -o \"$T/port\" "
                                "tests/e2e/ports/main.c tests/e2e/ports/%s.c "
                                "docs/examples/host-driver/fm1637.c $(pkg-config --cflags --libs "
                                "segsim) && \"$T/port\"",
                      shims[i]),
            "12:39 ack 1 key F7\n");
        const char *body = output_of("tail -n +3 docs/examples/gpio-shims/%s.h", shims[i]);
        assert_contains(file_content("docs/library.md", NULL), body);
    }
}
END_TEST

START_TEST(the_libraries_export_only_their_own_names)
{
    ck_assert_str_eq(
        output_of(
            INSTALLED
            "{ nm -g --defined-only $P/lib/libsegsim.a; nm -D --defined-only $P/lib/libsegsim.so; "
            "} | awk 'NF == 3 && $2 == \"T\" { print substr($3, 1, 7) }' | sort -u"),
        "segsim_\n");
    assert_contains(output_of(INSTALLED "objdump -p $P/lib/libsegsim.so | grep SONAME"),
                    "libsegsim.so.1");
    ck_assert_int_eq(
        shell(INSTALLED "objdump -p $P/lib/libsegsim.so | grep -E 'NEEDED.*(simavr|SDL|cairo)'")
            ->status,
        1);
}
END_TEST

START_TEST(the_installed_program_replays_an_installed_example)
{
    assert_contains(output_of(INSTALLED "cd $P/share/segsim/examples && $P/bin/segsim replay "
                                        "fm1906-scale.vcd --chip fm1906 --panel scale.json"),
                    "1.250");
}
END_TEST

Suite *install_suite(void)
{
    return SUITE_OF("install", the_host_driver_example_builds_with_pkg_config_and_passes,
                    each_shim_is_as_the_manual_shows_and_runs_the_driver,
                    the_libraries_export_only_their_own_names,
                    the_installed_program_replays_an_installed_example);
}
