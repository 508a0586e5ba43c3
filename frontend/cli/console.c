#include "frontend/cli/console.h"

#include <cJSON.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static bool is_terminal(FILE *file)
{
    const char *term = getenv("TERM");
    return isatty(fileno(file)) && (term == NULL || strcmp(term, "dumb") != 0);
}

void hold_standard_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
    }
}

bool uses_colour(FILE *file)
{
    const char *no_colour = getenv("NO_COLOR");
    return (no_colour == NULL || no_colour[0] == '\0') && is_terminal(file);
}

const char *style(FILE *file, enum style wanted)
{
    static const char *const codes[] = {
        [STYLE_RESET] = "\033[0m",  [STYLE_BOLD] = "\033[1m",       [STYLE_DIM] = "\033[2m",
        [STYLE_BAD] = "\033[1;31m", [STYLE_WARNING] = "\033[1;33m", [STYLE_GOOD] = "\033[1;32m",
    };
    return uses_colour(file) ? codes[wanted] : "";
}

void print_padded(FILE *file, const char *text, int width)
{
    const int padding = width - (int)utf8_length(text);
    fprintf(file, "%s%*s", text, padding > 0 ? padding : 0, "");
}

void print_line(FILE *file, const char *format, ...)
{
    struct message line;
    va_list arguments;
    va_start(arguments, format);
    message_set_list(&line, format, arguments);
    va_end(arguments);
    fprintf(file, "%s\n", line.text);
}

void remark(const char *message)
{
    show_progress(1);
    fflush(stdout);
    fprintf(stderr, "segsim: %s\n", message);
}

int refuse(const struct error *error)
{
    remark(error->text);
    return EXIT_BAD_INPUT;
}

static void say(void *context, const char *message)
{
    (void)context;
    remark(message);
}

struct listener console_listener(void)
{
    return (struct listener){.hear = say};
}

double wall_seconds(void)
{
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    return (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
}

void show_progress(double share)
{
    enum { WIDTH = 30 };
    static double due; /* 0 until the first call */
    static bool showing;
    if (share >= 1 || share < 0) {
        if (showing)
            fprintf(stderr, "\r%*s\r", WIDTH + 7, "");
        showing = false;
        return;
    }
    const double now = wall_seconds();
    if (due == 0)
        due = now + 0.25;
    if (now < due)
        return;
    due = now + 0.1;
    showing = is_terminal(stderr);
    if (showing)
        fprintf(stderr, "\r[%-*.*s] %3.0f%%", WIDTH, (int)(share * WIDTH),
                "==============================", 100 * share);
}

int print_json(cJSON *root)
{
    char *text = cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    if (text == NULL)
        return refuse(&(struct error){"out of memory"});
    puts(text);
    cJSON_free(text);
    return EXIT_DONE;
}
