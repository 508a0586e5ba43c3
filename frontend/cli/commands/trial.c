#include "frontend/cli/commands/trial.h"

#include "frontend/hosts.h"
#include "frontend/render/golden.h"
#include "frontend/render/terminal.h"
#include "sim/scenario/scenario.h"

#include <string.h>

struct trial {
    struct scenario scenario;
    FILE *report;
    bool update;
    bool failed;
};

static void print_view_command(const struct trial *trial, picos moment)
{
    char words[5 * PATH_MAX];
    struct text text = text_in(words, sizeof words);
    const struct options *options = &trial->scenario.options;
    /* Flags cannot say these two things. */
    if (options->board != NULL || options->displays[0].name != NULL) {
        text_add_shell_path(&text, trial->scenario.path);
    } else {
        text_add_shell_path(&text, trial->scenario.input);
        options_add_flags(&text, options);
    }
    fprintf(trial->report, "To see that moment: segsim view %s --at %s\n", words,
            time_argument(moment).text);
}

static void print_side_by_side(const struct trial *trial, const struct expectation *expectation)
{
    static struct canvas left;
    static struct canvas right;
    struct chip expected = expectation->now.witness;
    struct condition condition = expectation->condition;
    if (expectation->kind == EXPECT_BLINKS)
        condition.icons[0].lit = !expectation->now.holds;
    condition_impose(&condition, expectation->display->panel, &expected);
    canvas_draw(&left, expectation->display->panel, &expected);
    canvas_draw(&right, expectation->display->panel, &expectation->now.witness);
    fprintf(trial->report, " %-*s  actual at %s\n", left.columns,
            expectation->kind == EXPECT_NEVER ? "forbidden" : "expected",
            time_text(expectation->now.moment).text);
    for (int row = 0; row < left.rows || row < right.rows; row++) {
        canvas_print_row(trial->report, &left, row, false);
        fputs("  ", trial->report);
        canvas_print_row(trial->report, &right, row, false);
        fputc('\n', trial->report);
    }
}

static void report_broken(struct trial *trial, size_t index)
{
    const struct expectation *expectation = &trial->scenario.expectations[index];
    char reason[3 * PANEL_TEXT_SIZE];
    struct text text = text_in(reason, sizeof reason);
    expectation_explain(&text, expectation);
    fprintf(trial->report, "expectation %zu, %s\n", index + 1, reason);
    if (!expectation_is_only_of_serial(expectation))
        print_side_by_side(trial, expectation);
    print_view_command(trial, expectation->now.moment);
    trial->failed = true;
}

static bool update_image(const struct trial *trial, const char *path, struct scene scene,
                         struct error *error)
{
    if (trial->failed) {
        print_line(trial->report, "left %s alone, since the scenario fails", path);
        return true;
    }
    if (!golden_update(path, scene, error))
        return false;
    print_line(trial->report, "wrote %s; look at it before you commit it", path);
    return true;
}

static bool check_image(struct trial *trial, size_t index, struct error *error)
{
    const struct expectation *expectation = &trial->scenario.expectations[index];
    const struct scene scene = scene_of(expectation->display->panel, &expectation->now.witness);
    char path[PATH_MAX];
    char diff[PATH_MAX + 16];
    scenario_resolve(&trial->scenario, expectation->image, path);
    const size_t stem = strlen(path) > 4 ? strlen(path) - 4 : 0;
    snprintf(diff, sizeof diff, "%.*s.diff.png", (int)stem, path);
    if (!same_ignoring_case(path + stem, ".png") || scenario_reads(&trial->scenario, path) ||
        scenario_reads(&trial->scenario, diff))
        return FAIL(error, "expectation %zu: \"image\" should be a .png file that is not an input",
                    index + 1);

    if (trial->update)
        return update_image(trial, path, scene, error);
    const enum golden_result result = golden_compare(path, diff, scene, error);
    if (result == GOLDEN_SAME)
        remove(diff); /* from an earlier failure */
    if (result == GOLDEN_SAME || result == GOLDEN_FAILED)
        return result == GOLDEN_SAME;
    fprintf(trial->report, "expectation %zu, at %s: ", index + 1, time_text(expectation->to).text);
    if (result == GOLDEN_MISSING)
        print_line(trial->report, "there is no %s yet; write it with --update", path);
    else
        print_line(trial->report,
                   "the panel differs from %s; %s has expected, actual and their difference", path,
                   diff);
    print_view_command(trial, expectation->to);
    trial->failed = true;
    return true;
}

static void check_warnings(struct trial *trial, struct session *session, size_t display)
{
    struct diagnostics diagnostics;
    session_diagnose(session, display, &diagnostics);
    for (const struct diagnostic *entry = diagnostics.list;
         entry < diagnostics.list + diagnostics.count; entry++) {
        if (!fault_is_warning(entry->fault) || !diagnostic_stands_alone(entry))
            continue;
        if (session_names_displays(session))
            fprintf(trial->report, "on %s, ", session->displays[display].name);
        char symptoms[MESSAGE_SIZE];
        struct text text = text_in(symptoms, sizeof symptoms);
        add_symptoms(&text, &diagnostics, entry->fault);
        fprintf(trial->report, "warning: %s: %s To accept it, add \"allow\": [\"%s\"].\n",
                fault_code(entry->fault), entry->message, fault_code(entry->fault));
        if (text.length > 0)
            fprintf(trial->report, "  its symptoms: %s\n", symptoms);
        print_view_command(trial, entry->first);
        trial->failed = true;
    }
}

static bool judge(struct trial *trial, struct session *session, struct error *error)
{
    struct scenario *scenario = &trial->scenario;
    if (!scenario_read_expectations(scenario, session, error))
        return false;
    if (!attach_host(session, scenario, error) || !scenario_run(scenario, session, error))
        return false;
    for (size_t i = 0; i < scenario->expectation_count; i++) {
        if (scenario->expectations[i].now.verdict == VERDICT_BROKEN)
            report_broken(trial, i);
    }
    for (size_t i = 0; i < session->display_count; i++)
        check_warnings(trial, session, i);
    for (size_t i = 0; i < scenario->expectation_count; i++) {
        if (scenario->expectations[i].image != NULL && !check_image(trial, i, error))
            return false;
    }
    return true;
}

static bool try_scenario(struct trial *trial, const char *path, struct error *error)
{
    struct session session;
    if (!scenario_load(&trial->scenario, path, error))
        return false;
    if (!session_open(&session, &trial->scenario.options, console_listener(), error))
        return FAIL_IN(error, "%s", path);
    const bool ok = judge(trial, &session, error);
    session_close(&session);
    return ok || FAIL_IN(error, "%s", path);
}

enum exit_status run_trial(const char *path, bool update, FILE *report)
{
    struct trial trial = {.report = report, .update = update};
    struct error error;
    const bool ok = try_scenario(&trial, path, &error);
    scenario_free(&trial.scenario);
    if (ok)
        return trial.failed ? EXIT_FAILED : EXIT_DONE;
    fprintf(report, "%s\n", error.text);
    return EXIT_BAD_INPUT;
}
