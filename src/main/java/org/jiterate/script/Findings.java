package org.jiterate.script;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jspecify.annotations.Nullable;

/** What has been measured around the present point, besides the covariance. */
final class Findings {
  /** A variable's last difference step and derivative, both in its internal coordinate. */
  record Derivative(double step, double value) {}

  final Map<Integer, Derivative> derivatives = new HashMap<>();
  final Map<Integer, LagrangeInterval> minos = new TreeMap<>();
  final Map<String, ScriptResult.Observable> observables = new LinkedHashMap<>();

  /** The last iterated Hessian, which stays true when another command replaces the covariance. */
  @Nullable IterateResult hessian;

  /** Whether the fit's errors are those of {@link #hessian}. */
  boolean errorsAreIterated;

  /** Whether the errors came from SAVE at full precision, so that its covariance goes with them. */
  boolean errorsAreSaved;

  Findings copy() {
    Findings copy = new Findings();
    copy.derivatives.putAll(derivatives);
    copy.minos.putAll(minos);
    copy.observables.putAll(observables);
    copy.hessian = hessian;
    copy.errorsAreIterated = errorsAreIterated;
    copy.errorsAreSaved = errorsAreSaved;
    return copy;
  }

  /** Returns the iterated Hessian if the fit's errors are its own. */
  Optional<IterateResult> installedHessian() {
    return Optional.ofNullable(errorsAreIterated ? hessian : null);
  }

  void forgetSourceOfErrors() {
    errorsAreIterated = false;
    errorsAreSaved = false;
  }

  void forgetWhatDependsOnUp() {
    forgetSourceOfErrors();
    hessian = null;
    minos.clear();
    observables.clear();
  }
}
