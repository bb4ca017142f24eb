package org.freehep.math.minuit;

import org.jiterate.engine.Fit;
import org.jiterate.engine.Problem;
import org.jiterate.engine.Seed;
import org.jiterate.engine.Settings;

/** The algorithm of an application. It has this name because {@link MnSimplex} shows it. */
abstract class ModularFunctionMinimizer {
  abstract Fit run(
      Problem problem, Settings settings, Seed seed, double tolerance, boolean checkGradient);
}
