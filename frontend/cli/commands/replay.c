/* `replay` and `run`: the same simulation and the same outputs, from a capture or from firmware. */
#include "frontend/avr/firmware.h"
#include "frontend/cli/commands/commands.h"
#include "frontend/cli/report/commentary.h"
#include "frontend/cli/report/files.h"
#include "frontend/cli/report/report.h"
#include "sim/capture/capture.h"

static double progress_of(const struct session *session, picos end)
{
    const double by_time =
        end == NEVER || end == 0 ? -1 : (double)session->sim.state.now / (double)end;
    return by_time > session->host->progress ? by_time : session->host->progress;
}

static bool run_to_end(struct session *session, const struct files *files, bool with_progress,
                       struct error *error)
{
    const picos end = session->options->end;
    enum step step = STEP_MORE;
    while (step == STEP_MORE) {
        if (!files_check(files, end == NEVER ? 0 : end, error))
            return false;
        /* A trace of unknown length is stopped just past the recordings' limit, not long after. */
        const bool bounded = end == NEVER && files->horizon != NEVER;
        step = bounded ? session_step_within(session, files->horizon + 1, error)
                       : session_step(session, end, error);
        if (with_progress)
            show_progress(progress_of(session, end));
    }
    show_progress(1);
    return step != STEP_FAILED && files_check(files, session->sim.state.now, error);
}

static int report(struct session *session, const struct arguments *arguments)
{
    struct diagnostics diagnostics;
    session_diagnose(session, &diagnostics);
    if (!arguments->options.json)
        print_report(session, &diagnostics, arguments->options.timing);
    else if (print_json(json_report(session, &diagnostics, arguments->options.timing)) != EXIT_DONE)
        return EXIT_BAD_INPUT;
    return arguments->options.strict && count_warnings(&diagnostics) > 0 ? EXIT_FAILED : EXIT_DONE;
}

static int simulate(struct arguments *arguments, host_attacher *attach)
{
    struct session session;
    struct error error;
    if (arguments->options.at < arguments->options.end)
        arguments->options.end = arguments->options.at;
    if (!session_open(&session, &arguments->options, console_listener(), &error))
        return refuse(&error);

    struct commentary commentary;
    struct files files;
    commentary_start(&commentary, &session, arguments->options.json ? stderr : stdout,
                     arguments->options.log, arguments->options.changes);
    bool ok = files_open(&files, arguments, &session, &error);
    if (ok)
        ok = attach(&session, arguments->operands[0], &error);
    if (ok)
        ok = run_to_end(&session, &files, !arguments->options.log && !arguments->options.changes,
                        &error);
    commentary_finish(&commentary, &session.sim.state);
    ok = ok && files_commit(&files, &error);
    files_discard(&files);
    const int status = ok ? report(&session, arguments) : refuse(&error);
    session_close(&session);
    return status;
}

int command_run(struct arguments *arguments)
{
    if (arguments->options.at == NEVER && arguments->options.end == NEVER)
        return refuse(&(struct error){"say how long the firmware is to run, as in --for 2s"});
    if (arguments->options.at != NEVER && arguments->options.at > arguments->options.end)
        return refuse(&(struct error){"--at is later than --for; keep one"});
    return simulate(arguments, firmware_attach);
}

int command_replay(struct arguments *arguments)
{
    arguments->options.trace.show_progress = show_progress;
    return arguments->options.chip != NULL ? simulate(arguments, capture_attach)
                                           : refuse_without_chip(arguments);
}
