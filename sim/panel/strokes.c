#include "sim/panel/strokes.h"

static const struct stroke_layout seven = {
    7,
    0.58,
    {"a", "b", "c", "d", "e", "f", "g", "dp"},
    {STROKE_A, STROKE_B, STROKE_C, STROKE_D, STROKE_E, STROKE_F, STROKE_G},
};

static const struct stroke_layout fourteen = {
    14,
    0.64,
    {"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "dp"},
    {STROKE_A, STROKE_B, STROKE_C, STROKE_D, STROKE_E, STROKE_F, STROKE_G1, STROKE_G2, STROKE_H,
     STROKE_I, STROKE_J, STROKE_K, STROKE_L, STROKE_M},
};

static const struct stroke_layout sixteen = {
    16,
    0.64,
    {"a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "dp"},
    {STROKE_A1, STROKE_A2, STROKE_B, STROKE_C, STROKE_D1, STROKE_D2, STROKE_E, STROKE_F, STROKE_G1,
     STROKE_G2, STROKE_H, STROKE_I, STROKE_J, STROKE_K, STROKE_L, STROKE_M},
};

const struct stroke_layout *stroke_layout_of(unsigned segments)
{
    if (segments == 7)
        return &seven;
    return segments == 14 ? &fourteen : &sixteen;
}
