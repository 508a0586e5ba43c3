/* From volts to levels: a first pass finds each channel's swing, and the next cuts it in the
 * middle. */
#ifndef SEGSIM_TRACES_ANALOG_H
#define SEGSIM_TRACES_ANALOG_H

#include "traces/base/units.h"

enum { MOST_VOLTS = 40, HISTOGRAM_BINS = 8192, BINS_PER_VOLT = 100 };

struct histogram {
    uint64_t bins[HISTOGRAM_BINS]; /* 0 V is in the middle */
    double first;
    bool has_first;
};

void histogram_add(struct histogram *histogram, double volts);

struct swing {
    bool is_analog;
    bool is_flat; /* it has only noise */
    double low;
    double high;
    double first;
    double threshold;
};

struct swing swing_of(const struct histogram *histogram);

/* Sets all thresholds, to `given` unless that is 0, and tells noise from signal by comparing the
 * channels. */
void settle_swings(struct swing *swings, size_t count, double given);

/* One channel while it is read. */
struct comparator {
    bool level;
    bool is_rising;
    picos left_low;   /* when it was last under a tenth of its swing */
    unsigned samples; /* since then */
    double peak;
    uint64_t rises; /* from a tenth to nine tenths */
    picos time_rising;
    uint64_t runts; /* rises that were pulled low again before the threshold */
    picos first_runt;
};

void comparator_start(struct comparator *comparator, const struct swing *swing);
void comparator_take(struct comparator *comparator, const struct swing *swing, picos time,
                     double volts);

/* The mean; 0 if none was seen. */
static inline picos comparator_rise_time(const struct comparator *comparator)
{
    return comparator->rises > 0 ? comparator->time_rising / (picos)comparator->rises : 0;
}

#endif
