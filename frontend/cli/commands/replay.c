/* `replay` and `run`: the same simulation and the same outputs, from a capture or from firmware. */
#include "frontend/avr/firmware.h"
#include "frontend/cli/commands/commands.h"
#include "frontend/cli/report/commentary.h"
#include "frontend/cli/report/files.h"
#include "frontend/cli/report/report.h"
#include "sim/capture/capture.h"
#include "sim/capture/guess.h"

struct run {
    struct session session;
    struct commentary commentary;
    struct files files;
};

/* Whether lines are printed as it goes, for someone who may be waiting for each. */
static bool is_followed(const struct options *options)
{
    return options->log || options->changes || table_takes_stdout(options);
}

static double progress_of(const struct session *session, picos end)
{
    const double by_time =
        end == NEVER || end == 0 ? -1 : (double)session->sim.state.now / (double)end;
    return by_time > session->host->progress ? by_time : session->host->progress;
}

static bool run_to_end(struct run *run, struct error *error)
{
    struct session *session = &run->session;
    struct files *files = &run->files;
    const picos end = session->options->end;
    enum step step = STEP_MORE;
    while (step == STEP_MORE) {
        if (!files_check(files, end == NEVER ? 0 : end, error))
            return false;
        /* A trace of unknown length is stopped just past the recordings' limit, not long after. */
        const bool bounded = end == NEVER && files->horizon != NEVER;
        step = bounded ? session_step_within(session, files->horizon + 1, error)
                       : session_step(session, end, error);
        commentary_catch_up(&run->commentary);
        files_catch_up(files);
        if (ferror(stdout) != 0)
            return FAIL(error, "stopped, since nobody reads standard output any more");
        if (!is_followed(session->options))
            show_progress(progress_of(session, end));
    }
    show_progress(1);
    return step != STEP_FAILED && files_check(files, session->sim.state.now, error);
}

static bool record(struct run *run, const struct arguments *arguments, host_attacher *attach,
                   struct error *error)
{
    if (!files_open(&run->files, arguments, &run->session, error))
        return false;
    if (!attach(&run->session, arguments->operands[0], error))
        return false;
    const bool ok = run_to_end(run, error);
    commentary_finish(&run->commentary, &run->session.sim.state);
    return ok && files_commit(&run->files, error);
}

static int report(struct session *session)
{
    const struct options *options = session->options;
    struct diagnostics diagnostics;
    session_diagnose(session, &diagnostics);
    fflush(stdout);
    if (!options->json)
        print_report(table_takes_stdout(options) ? stderr : stdout, session, &diagnostics,
                     options->timing);
    else if (print_json(json_report(session, &diagnostics, options->timing)) != EXIT_DONE)
        return EXIT_BAD_INPUT;
    return options->strict && count_warnings(&diagnostics) > 0 ? EXIT_FAILED : EXIT_DONE;
}

/* Takes an open session, and closes it. */
static int simulate(struct run *run, const struct arguments *arguments, host_attacher *attach)
{
    const struct options *options = &arguments->options;
    struct error error;
    const bool stdout_is_taken = options->json || table_takes_stdout(options);
    commentary_start(&run->commentary, &run->session, stdout_is_taken ? stderr : stdout);
    const bool ok = record(run, arguments, attach, &error);
    files_discard(&run->files);
    const int status = ok ? report(&run->session) : refuse(&error);
    session_close(&run->session);
    return status;
}

static bool reconcile(struct options *options, struct error *error)
{
    if (options->at < options->end)
        options->end = options->at;
    if (options->json && table_takes_stdout(options))
        return FAIL(error, "--json and --csv - both need standard output; give --csv a file");
    return true;
}

int command_run(struct arguments *arguments)
{
    struct options *options = &arguments->options;
    struct run run;
    struct error error;
    if (options->at == NEVER && options->end == NEVER)
        return refuse(&(struct error){"say how long the firmware is to run, as in --for 2s"});
    if (options->at != NEVER && options->at > options->end)
        return refuse(&(struct error){"--at is later than --for; keep one"});
    if (!reconcile(options, &error) ||
        !session_open(&run.session, options, console_listener(), &error))
        return refuse(&error);
    return simulate(&run, arguments, firmware_attach);
}

int command_replay(struct arguments *arguments)
{
    struct options *options = &arguments->options;
    struct run run;
    struct guess guess;
    struct error error;
    options->trace.show_progress = show_progress;
    if (!reconcile(options, &error))
        return refuse(&error);
    if (!session_open_guessing(&run.session, options, arguments->operands[0], is_followed(options),
                               &guess, console_listener(), &error))
        return refuse(&error);
    return simulate(&run, arguments, capture_attach);
}
