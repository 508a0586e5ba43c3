#include "traces/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 100 };

/* Beside the target, since only a rename within one file system is atomic. */
static FILE *create_temporary(struct output *output, const struct stat *old)
{
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; descriptor < 0 && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(output->temporary, sizeof output->temporary, "%s.%d-%d.part", output->path,
                 (int)getpid(), attempt);
        descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (descriptor < 0)
        return NULL;
    if (old != NULL)
        fchmod(descriptor, old->st_mode & 0777);
    FILE *file = fdopen(descriptor, "wb");
    if (file == NULL) {
        close(descriptor);
        unlink(output->temporary);
    }
    return file;
}

bool output_open(struct output *output, const char *path, struct error *error)
{
    output->file = NULL;
    output->temporary[0] = '\0';
    if (path[0] == '\0' || strlen(path) >= sizeof output->path)
        return FAIL(error, "\"%.80s\" is empty or too long for a path", path);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const bool special = exists && !S_ISREG(old.st_mode);
    /* Through a symbolic link it is the file that gets replaced, not the link. */
    if (special || realpath(path, output->path) == NULL)
        snprintf(output->path, sizeof output->path, "%s", path);
    output->file = special ? fopen(path, "wb") : create_temporary(output, exists ? &old : NULL);
    if (output->file == NULL)
        return FAIL(error, "%s: cannot be written: %s; choose another path", path, strerror(errno));
    return true;
}

bool output_commit(struct output *output, struct error *error)
{
    const bool renames = output->temporary[0] != '\0';
    bool ok = ferror(output->file) == 0;
    ok = fclose(output->file) == 0 && ok;
    output->file = NULL;
    if (ok && (!renames || rename(output->temporary, output->path) == 0))
        return true;
    error_set(error, "%s: cannot be written: %s", output->path, strerror(errno));
    if (renames)
        unlink(output->temporary);
    return false;
}

void output_discard(struct output *output)
{
    if (output->file == NULL)
        return;
    fclose(output->file);
    output->file = NULL;
    if (output->temporary[0] != '\0')
        unlink(output->temporary);
}

static bool same_inode(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_parent(const char *path, struct stat *status)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return stat(dirname(copy), status) == 0;
}

static const char *last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool output_is_stdout(const char *path)
{
    struct stat mine;
    struct stat theirs;
    return stat(path, &mine) == 0 && !S_ISCHR(mine.st_mode) && fstat(STDOUT_FILENO, &theirs) == 0 &&
           same_inode(&mine, &theirs);
}

bool output_would_replace(const char *output, const char *other)
{
    struct stat mine;
    struct stat theirs;
    const bool other_exists =
        (strcmp(other, "-") == 0 ? fstat(STDIN_FILENO, &theirs) : stat(other, &theirs)) == 0;
    if (stat(output, &mine) != 0)
        return !other_exists && strcmp(last_name(output), last_name(other)) == 0 &&
               stat_parent(output, &mine) && stat_parent(other, &theirs) &&
               same_inode(&mine, &theirs);
    if (!other_exists || !S_ISREG(mine.st_mode))
        return false;
    if (S_ISDIR(theirs.st_mode) && !stat_parent(output, &mine))
        return false;
    return same_inode(&mine, &theirs);
}
