/* Descriptors, links, signals and variables that a shell or a CI job hands down. */
#include "tests/suites.h"
#include "tests/support/scratch.h"

#include <signal.h>

#define REPLAY "segsim replay traces/examples/fm1637-clock.vcd --chip fm1637"

START_TEST(an_open_log_is_added_to)
{
    static const char *const ways[] = {"/dev/stderr 2>>", "/dev/fd/3 3>>", "/proc/self/fd/3 3>>"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        const char *log = scratch_text("log", "kept\n");
        output_of(REPLAY " --svg %s\"$T/log\"", ways[i]);
        assert_contains(file_content(log, NULL), "kept\n<?xml");
    }
}
END_TEST

START_TEST(messages_stay_out_of_a_picture)
{
    output_of(REPLAY " --rise 1us --png \"$T/open.png\"");
    output_of(REPLAY " --rise 1us --png \"$T/closed.png\" 2>&-; cmp \"$T\"/*.png");
}
END_TEST

START_TEST(a_link_to_a_new_file_is_followed)
{
    output_of("ln -s new.svg \"$T/link\"; " REPLAY " --svg \"$T/link\"; test -L \"$T/link\"");
    assert_contains(file_content(scratch_path("new.svg"), NULL), "<svg");
    assert_refused(shell("ln -s loop \"$T/loop\"; " REPLAY " --svg \"$T/loop\""), "links");
}
END_TEST

START_TEST(a_printed_command_works_for_a_name_like_an_option)
{
    assert_contains(output_of("cp traces/examples/fm1637-clock.vcd \"$T/-x.vcd\"; cd \"$T\"; "
                              "eval \"$(segsim info -- -x.vcd | grep -o 'segsim replay.*')\""),
                    "FM1637");
}
END_TEST

START_TEST(content_counts_before_a_name_like_a_scripts)
{
    assert_contains(
        output_of("cp traces/examples/fm1637-clock.vcd \"$T/x.py\"; segsim info \"$T/x.py\""),
        "fm1637");
    assert_refused(shell("segsim info docs/examples/micropython-clock/clock.py"), "is a script");
}
END_TEST

START_TEST(tests_run_where_children_are_ignored)
{
    assert_contains(output_of("env --ignore-signal=CHLD segsim test "
                              "tests/sim/stored/scenario-v1.json"),
                    "1 passed, 0 failed");
}
END_TEST

/* The input never ends, so only the closed output can end the run. */
START_TEST(a_log_ends_with_its_reader)
{
    signal(SIGPIPE, SIG_IGN);
    const struct outcome *outcome =
        shell("(echo 'STB,CLK,DIO'; yes '1,1,1\n0,1,1\n0,0,1\n0,1,1') | segsim replay - --chip "
              "fm1624 --samplerate 100k --log | head -1");
    assert_contains(outcome->err, "Broken pipe");
}
END_TEST

START_TEST(a_pipe_is_kept_under_tmpdir)
{
    assert_refused(shell("cat traces/examples/fm1637-clock.vcd | TMPDIR=\"$T/none\" segsim info -"),
                   "TMPDIR");
    output_of("cat traces/examples/fm1637-clock.vcd | TMPDIR=\"$T\" segsim info -");
}
END_TEST

Suite *surroundings_suite(void)
{
    return SUITE_OF(
        "surroundings", an_open_log_is_added_to, messages_stay_out_of_a_picture,
        a_link_to_a_new_file_is_followed, a_printed_command_works_for_a_name_like_an_option,
        content_counts_before_a_name_like_a_scripts, tests_run_where_children_are_ignored,
        a_log_ends_with_its_reader, a_pipe_is_kept_under_tmpdir);
}
