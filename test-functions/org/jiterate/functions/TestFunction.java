package org.jiterate.functions;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;

/** A thread-safe fit problem. */
public interface TestFunction extends FCNBase {
  /** Returns its name on the command line. */
  String name();

  /** Returns one line on what it shows. */
  String description();

  /** Returns new parameters, at the point from which MIGRAD starts. */
  MnUserParameters start();

  /** Returns the rise of FCN that defines one standard error. */
  default double errorDef() {
    return 1;
  }

  /** Returns the errors from the exact Hessian at the minimum, where they are known. */
  Optional<double[]> exactErrors();

  /** Returns its named predictions. */
  default Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of();
  }
}
