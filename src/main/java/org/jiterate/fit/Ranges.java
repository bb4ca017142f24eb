package org.jiterate.fit;

import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The named functions of the parameters whose ranges are sought.
 *
 * @param intervals those that get an interval, in order
 * @param ofIntervals the level of the intervals
 * @param upperLimits those that get an upper limit
 * @param ofUpperLimits the level of the limits
 */
record Ranges(
    Map<String, ToDoubleFunction<double[]>> intervals,
    Confidence ofIntervals,
    Map<String, ToDoubleFunction<double[]>> upperLimits,
    Confidence ofUpperLimits) {}
