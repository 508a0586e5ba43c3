/* Comparing a scene with a stored picture. */
#ifndef SEGSIM_FRONTEND_RENDER_GOLDEN_H
#define SEGSIM_FRONTEND_RENDER_GOLDEN_H

#include "frontend/render/picture.h"

enum golden_result { GOLDEN_SAME, GOLDEN_DIFFERENT, GOLDEN_MISSING, GOLDEN_FAILED };

/* If they differ, writes the stored picture, the new one and their difference to `diff_path`. */
enum golden_result golden_compare(const char *path, const char *diff_path, struct scene scene,
                                  struct error *error);
bool golden_update(const char *path, struct scene scene, struct error *error);

#endif
