/* libFuzzer's entry. FUZZ_TARGET names the target, and FUZZ_SCRATCH a path that it may write. */
#include "tests/fuzz/targets.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *name = getenv("FUZZ_TARGET");
    const char *scratch = getenv("FUZZ_SCRATCH");
    if (name == NULL || scratch == NULL)
        abort();
    fuzz_target_named(name)->run(bytes, length, scratch);
    return 0;
}
