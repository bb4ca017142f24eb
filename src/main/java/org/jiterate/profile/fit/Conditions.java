package org.jiterate.profile.fit;

import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Metric;

/**
 * What a {@link Workspace} knew at one moment. It does not change, so the search and the judge can
 * hand it to each other; the fields of {@link Workspace} say what each part means.
 */
public record Conditions(
    Sampler sampler,
    Minimiser minimiser,
    ProfileStart start,
    Metric startMetric,
    double level,
    double resolution,
    double[] noise,
    double[] stillAxes,
    Bounds bounds,
    boolean isRough,
    long callsForMatrices) {}
