/* Writes a first input for each of the fuzzers of binary formats: make_seeds FOLDER. */
#include "tests/support/bundle.h"

#include <limits.h>
#include <stdlib.h>

static void save(const char *folder, const char *name, const struct bundle *bundle)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    if (file == NULL || fwrite(bundle->bytes, 1, bundle->length, file) != bundle->length ||
        fclose(file) != 0)
        exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return EXIT_FAILURE;
    struct bus_trace *bus = bus_begin("fm1624");
    bus_write(bus, 0, BYTES(0x06, 0x01, 0x5B));
    save(argv[1], "dsview/seed", bundle_dsview(bus));
    save(argv[1], "sal/seed1", bundle_saleae_session(bus, 1));
    save(argv[1], "sal/seed2", bundle_saleae_session(bus, 2));
    save(argv[1], "binary/seed", bundle_saleae_export(bus));
    const struct bundle *sigrok = bundle_sigrok(bus, 2, 300);
    save(argv[1], "sigrok/seed", sigrok);

    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/zip/seed", argv[1]);
    bundle_to_zip(sigrok->bytes, sigrok->length, path, true);
    return EXIT_SUCCESS;
}
