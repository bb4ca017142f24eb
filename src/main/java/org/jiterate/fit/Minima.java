package org.jiterate.fit;

import java.util.List;

/**
 * The lowest minima that a search has found, which are equally low.
 *
 * @param nearest the one nearest to the start
 * @param others the others, each behind a barrier, with the nearer ones first
 * @param isElsewhere whether a barrier lies between the nearest and the valley that MIGRAD was in
 */
record Minima(double[] nearest, List<double[]> others, boolean isElsewhere) {}
