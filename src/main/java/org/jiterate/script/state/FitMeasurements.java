package org.jiterate.script.state;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LocalMinimum;
import org.jspecify.annotations.Nullable;

/** What has been measured around the present point, besides the covariance. */
public final class FitMeasurements {
  /** A variable's last difference step and derivative, both in its internal coordinate. */
  public record Derivative(double step, double value) {}

  public final Map<Integer, Derivative> derivatives = new HashMap<>();
  public final Map<Integer, LagrangeInterval> minos = new TreeMap<>();
  public final Map<String, MeasuredObservable> observables = new LinkedHashMap<>();

  /** The last iterated Hessian, which stays true when another command replaces the covariance. */
  public @Nullable IterateResult hessian;

  /** The result of the last {@code ITERATE k}, if it has not become accurate in its k rounds. */
  public @Nullable IterateResult cutShort;

  /** What FINDMINIMA has found. */
  public List<LocalMinimum> minima = List.of();

  /** The last eigenvector sets at a fixed and at a dynamic tolerance. */
  public @Nullable EigenvectorSets fixedSets;

  public @Nullable EigenvectorSets dynamicSets;

  /** The sets that were printed last, which EXPORTSETS writes. */
  public @Nullable EigenvectorSets printedSets;

  /** Whether the fit's errors are those of {@link #hessian}. */
  public boolean errorsAreIterated;

  /** Whether the errors came from SAVE at full precision, so that its covariance goes with them. */
  public boolean errorsAreSaved;

  FitMeasurements copy() {
    FitMeasurements copy = new FitMeasurements();
    copy.derivatives.putAll(derivatives);
    copy.minos.putAll(minos);
    copy.observables.putAll(observables);
    copy.hessian = hessian;
    copy.cutShort = cutShort;
    copy.minima = minima;
    copy.fixedSets = fixedSets;
    copy.dynamicSets = dynamicSets;
    copy.printedSets = printedSets;
    copy.errorsAreIterated = errorsAreIterated;
    copy.errorsAreSaved = errorsAreSaved;
    return copy;
  }

  /** Returns the iterated Hessian if the fit's errors are its own. */
  public Optional<IterateResult> installedHessian() {
    return Optional.ofNullable(errorsAreIterated ? hessian : null);
  }

  /** Returns the iterated Hessian, unless another ITERATE could do better here. */
  public Optional<IterateResult> finalHessian() {
    return Optional.ofNullable(hessian).filter(last -> !last.equals(cutShort));
  }

  /** Keeps these as the last sets of their kind. */
  public void keep(EigenvectorSets sets) {
    if (Double.isNaN(sets.confidence())) {
      fixedSets = sets;
    } else {
      dynamicSets = sets;
    }
  }

  void forgetSourceOfErrors() {
    errorsAreIterated = false;
    errorsAreSaved = false;
  }

  /** Makes the next command that needs the iterated Hessian measure it again. */
  public void forgetHessian() {
    errorsAreIterated = false;
    hessian = null;
  }

  void forgetWhatDependsOnUp() {
    forgetSourceOfErrors();
    hessian = null;
    minima = List.of();
    fixedSets = null;
    dynamicSets = null;
    printedSets = null;
    minos.clear();
    observables.clear();
  }
}
