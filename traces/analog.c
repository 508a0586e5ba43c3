#include "traces/analog.h"

#include <math.h>

/* Shares of the swing. */
static const double hysteresis = 0.08;
static const double bottom = 0.1;
static const double top = 0.9;
static const double runt_height = 0.25;

/* A share of the samples. */
static const double rare = 0.005;

/* In volts. */
static const double least_swing = 0.2;
static const double least_high = 1.2;

/* Crosstalk is over in a sample or two, where a slow rise is not. */
enum { FEWEST_RUNT_SAMPLES = 3, ZERO_BIN = HISTOGRAM_BINS / 2 };

void histogram_add(struct histogram *histogram, double volts)
{
    if (!histogram->has_first)
        histogram->first = volts;
    histogram->has_first = true;
    histogram->bins[(size_t)fmax(
        0, fmin(HISTOGRAM_BINS - 1, round(volts * BINS_PER_VOLT) + ZERO_BIN))]++;
}

/* The bin below which lies this share of the samples from `first` to `last`. */
static size_t quantile(const struct histogram *histogram, size_t first, size_t last, double share)
{
    uint64_t total = 0;
    for (size_t bin = first; bin <= last; bin++)
        total += histogram->bins[bin];
    uint64_t passed = histogram->bins[first];
    while (first < last && (passed == 0 || (double)passed < share * (double)total))
        passed += histogram->bins[++first];
    return first;
}

/* Not the extremes, which are overshoot. Slow rises crowd the upper half from below. */
struct swing swing_of(const struct histogram *histogram)
{
    /* The rarest values are spikes, unless the line hardly moves without them. */
    size_t least = quantile(histogram, 0, HISTOGRAM_BINS - 1, rare);
    size_t most = quantile(histogram, 0, HISTOGRAM_BINS - 1, 1 - rare);
    if ((double)(most - least) < least_high * BINS_PER_VOLT) {
        least = quantile(histogram, 0, HISTOGRAM_BINS - 1, 0);
        most = quantile(histogram, 0, HISTOGRAM_BINS - 1, 1);
    }
    const size_t middle = (least + most) / 2;
    if (!histogram->has_first)
        return (struct swing){.is_analog = true};
    return (struct swing){
        .is_analog = true,
        .low = ((double)quantile(histogram, least, middle, 0.4) - ZERO_BIN) / BINS_PER_VOLT,
        .high = ((double)quantile(histogram, middle < most ? middle + 1 : most, most, 0.75) -
                 ZERO_BIN) /
                BINS_PER_VOLT,
        .first = histogram->first};
}

void settle_swings(struct swing *swings, size_t count, double given)
{
    double widest = 0;
    for (size_t i = 0; i < count; i++)
        widest = fmax(widest, swings[i].high - swings[i].low);
    for (struct swing *swing = swings; swing < swings + count; swing++) {
        swing->is_flat =
            swing->high - swing->low < fmax(least_swing, fmax(widest / 8, swing->high / 4));
        swing->threshold = swing->is_flat ? fmin(least_high, fmax(least_swing, widest / 2))
                                          : (swing->low + swing->high) / 2;
        if (given != 0)
            swing->threshold = given;
    }
}

void comparator_start(struct comparator *comparator, const struct swing *swing)
{
    *comparator = (struct comparator){.level = (swing->is_flat ? swing->high : swing->first) >
                                               swing->threshold};
}

static void watch_rise(struct comparator *comparator, picos time, double share)
{
    if (share < bottom) {
        const bool is_runt = comparator->is_rising && comparator->peak > runt_height &&
                             comparator->samples >= FEWEST_RUNT_SAMPLES;
        if (is_runt && comparator->runts++ == 0)
            comparator->first_runt = time;
        comparator->is_rising = true;
        comparator->left_low = time;
        comparator->samples = 0;
        comparator->peak = 0;
    } else if (comparator->is_rising && share >= top) {
        comparator->is_rising = false;
        comparator->rises++;
        comparator->time_rising += time - comparator->left_low;
    } else {
        /* One that has been seen as high is no runt. */
        comparator->samples = comparator->level ? 0 : comparator->samples + 1;
        comparator->peak = comparator->level ? -INFINITY : comparator->peak;
        if (comparator->peak >= 0)
            comparator->peak = fmax(comparator->peak, share);
    }
}

void comparator_take(struct comparator *comparator, const struct swing *swing, picos time,
                     double volts)
{
    const double height = swing->high - swing->low;
    if (swing->is_flat)
        return;
    /* The band stays within the swing, wherever the threshold is put. */
    const double band =
        fmin(hysteresis * height,
             fmax(0, fmin(swing->high - swing->threshold, swing->threshold - swing->low) / 2));
    if (fabs(volts - swing->threshold) > band)
        comparator->level = volts > swing->threshold;
    watch_rise(comparator, time, (volts - swing->low) / height);
}
