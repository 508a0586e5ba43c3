/* The table of options, against the man page, --help, and the commands that segsim prints. */
#include "sim/session/options.h"
#include "tests/suites.h"
#include "tests/support/scratch.h"

#include <string.h>

static int count_options(void)
{
    int count = 0;
    while (option_table[count].flag != NULL)
        count++;
    return count;
}

START_TEST(the_man_page_and_help_have_each_option_and_no_other)
{
    /* The flags in the headings of the OPTIONS section, one to a line. */
    char listed[4096];
    snprintf(listed, sizeof listed, "\n%s",
             output_of("sed -n '/^.SH OPTIONS/,/^.SH EXIT/{/^.TP/{n;s/\\\\-/-/g;p;}}' "
                       "docs/segsim.1 | tr ' ' '\\n' | grep '^-'"));
    const char *help = output_of("segsim --help");
    for (const struct option *option = option_table; option->flag != NULL; option++) {
        char line[64];
        snprintf(line, sizeof line, "\n%s\n", option->flag);
        assert_contains(listed, line);
        snprintf(line, sizeof line, "\n  %s ", option->flag);
        assert_contains(help, line);
    }
    int lines = 0;
    for (const char *end = strchr(listed + 1, '\n'); end != NULL; end = strchr(end + 1, '\n'))
        lines++;
    ck_assert_int_eq(lines, count_options());
}
END_TEST

START_TEST(the_command_that_info_prints_runs_whatever_the_file_is_called)
{
    static const char *const names[] = {"caf\\351.vcd", "\\055x.vcd", "it\\047s 100%% \\033[2J",
                                        "\\055\\351\\\\n$HOME"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *command =
            output_of("name=$(printf '%s'); cp traces/examples/fm1637-clock.vcd \"$T/$name\"; cd "
                      "\"$T\"; segsim info -- \"$name\" | tail -n 1 | tee command",
                      names[i]);
        ck_assert_ptr_null(strpbrk(command, "\351\033"));
        assert_contains(output_of("cd \"$T\"; . ./command"), "RAM: 06 DB 4F 6F");
    }
}
END_TEST

Suite *options_suite(void)
{
    return SUITE_OF("options", the_man_page_and_help_have_each_option_and_no_other,
                    the_command_that_info_prints_runs_whatever_the_file_is_called);
}
