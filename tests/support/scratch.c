#include "tests/support/scratch.h"

#include "tests/support/fixture.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *build_folder(void)
{
    static char folder[PATH_MAX];
    const char *build = getenv("SEGSIM_BUILD");
    ck_assert_ptr_nonnull(realpath(build != NULL ? build : "build", folder));
    return folder;
}

const char *scratch_path(const char *name)
{
    static char paths[64][PATH_MAX + 256];
    static size_t used;
    char *path = paths[used++ % COUNT_OF(paths)];
    snprintf(path, sizeof paths[0], "%s/scratch", build_folder());
    mkdir(path, 0777);
    snprintf(path, sizeof paths[0], "%s/scratch/%d", build_folder(), (int)getpid());
    mkdir(path, 0777);
    snprintf(path + strlen(path), sizeof paths[0] - strlen(path), "/%s", name);
    return path;
}

const char *scratch_bytes(const char *name, const void *bytes, size_t count)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(bytes, 1, count, file), count);
    fclose(file);
    return path;
}

const char *scratch_text(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

const char *scratch_vcd(const char *name, const struct bus_trace *bus)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    bus_write_vcd(bus, file, NULL, NANOSECOND);
    fclose(file);
    return path;
}

static size_t read_into(const char *path, char *buffer, size_t size)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "no file %s", path);
    const size_t count = fread(buffer, 1, size - 1, file);
    fclose(file);
    buffer[count] = '\0';
    return count;
}

const char *file_content(const char *path, size_t *length)
{
    static char content[4 << 20];
    const size_t count = read_into(path, content, sizeof content);
    if (length != NULL)
        *length = count;
    return content;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

static const struct outcome *run_shell(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

static const struct outcome *run_shell(const char *format, va_list arguments)
{
    static struct outcome outcome;
    char script[16384];
    struct text text = text_in(script, sizeof script);
    text_add(&text, "PATH=\"$1:$PATH\"; T=\"$2\"; exec </dev/null >\"$T/.out\" 2>\"$T/.err\"; ");
    text_add_list(&text, format, arguments);
    const char *folder = scratch_path(".");
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, "sh", build_folder(), folder, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    read_into(scratch_path(".out"), outcome.out, sizeof outcome.out);
    read_into(scratch_path(".err"), outcome.err, sizeof outcome.err);
    return &outcome;
}

const struct outcome *shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const struct outcome *outcome = run_shell(format, arguments);
    va_end(arguments);
    return outcome;
}

const char *output_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const struct outcome *outcome = run_shell(format, arguments);
    va_end(arguments);
    ck_assert_msg(outcome->status == 0, "exit %d from %s: %.1000s%.1500s", outcome->status, format,
                  outcome->err, outcome->out);
    return outcome->out;
}

void assert_refused(const struct outcome *outcome, const char *words)
{
    ck_assert_msg(outcome->status == 2, "exit %d, not 2, where \"%s\" was due: %.1000s",
                  outcome->status, words, outcome->err);
    ck_assert_str_eq(outcome->out, "");
    assert_contains(outcome->err, words);
}
