/* The fuzzers' seeds, and everything that they have ever found. A file's ending names its target.
 */
#include "tests/fuzz/targets.h"
#include "tests/suites.h"
#include "tests/support/scratch.h"

#include <glob.h>
#include <string.h>

START_TEST(every_case_passes_its_targets_checks)
{
    glob_t cases;
    ck_assert_int_eq(glob("tests/fuzz/cases/*.*", 0, NULL, &cases), 0);
    for (size_t i = 0; i < cases.gl_pathc; i++) {
        const char *target = strrchr(cases.gl_pathv[i], '.') + 1;
        size_t length = 0;
        const char *bytes = file_content(cases.gl_pathv[i], &length);
        fuzz_target_named(target)->run((const uint8_t *)bytes, length, scratch_path(target));
    }
    globfree(&cases);
}
END_TEST

Suite *fuzz_cases_suite(void)
{
    return SUITE_OF("fuzz cases", every_case_passes_its_targets_checks);
}
