package org.jiterate.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Rescales all axes until each meets a {@link StepRule}, with one batch of calls for each try. */
public final class StepTuner {
  private final Chi2Function chi2;
  private final Evaluation origin;
  private final BasisVector[] basis;
  private final StepSearch[] searches;
  private final CentralDifference[] axes;
  private final boolean[] accepted;
  private final List<CentralDifference> known;
  private Evaluation inner;

  private StepTuner(
      Chi2Function chi2,
      Evaluation origin,
      BasisVector[] basis,
      StepRule rule,
      boolean needsFar,
      List<CentralDifference> known) {
    this.known = known;
    this.chi2 = chi2;
    this.origin = origin;
    this.basis = basis;
    inner = origin;
    searches = new StepSearch[basis.length];
    Arrays.setAll(searches, k -> new StepSearch(basis[k], rule, needsFar, origin, chi2.bounds()));
    axes = new CentralDifference[basis.length];
    accepted = new boolean[basis.length];
  }

  /** Finds the steps along a basis; {@code needsFar} also measures each axis at two steps. */
  public static Frame tune(
      Chi2Function chi2, Evaluation origin, BasisVector[] basis, StepRule rule, boolean needsFar) {
    return new StepTuner(chi2, origin, basis, rule, needsFar, List.of()).run();
  }

  /** Finds them with the points at two steps. A line that is known is not measured again. */
  public static Frame tuneKnowing(
      Chi2Function chi2,
      Evaluation origin,
      BasisVector[] basis,
      StepRule rule,
      List<CentralDifference> known) {
    return new StepTuner(chi2, origin, basis, rule, true, known).run();
  }

  private Frame run() {
    for (int[] pending = pending(); pending.length > 0; pending = pending()) {
      measureNear(pending);
      measureFar(Vectors.where(axes.length, k -> !accepted[k] && searches[k].wantsFar(axes[k])));
      for (int k : pending) {
        accepted[k] = searches[k].accepts(axes[k]);
      }
    }
    return new Frame(
        origin,
        inner,
        basis,
        axes,
        Arrays.stream(searches).mapToDouble(search -> search.length).toArray(),
        Arrays.stream(searches).mapToDouble(search -> search.obstacle).toArray());
  }

  /** The axes that must be measured, because their step or their centre has changed. */
  private int[] pending() {
    double[] wanted = chi2.bounds().isOpen() ? inner.at() : innerPoint();
    if (!Arrays.equals(wanted, inner.at())) {
      inner = Arrays.equals(wanted, origin.at()) ? origin : chi2.point(wanted);
      for (int k = 0; k < axes.length; k++) {
        accepted[k] &= staysAtOrigin(k);
      }
    }
    return Vectors.where(axes.length, k -> !accepted[k]);
  }

  private boolean staysAtOrigin(int k) {
    return basis[k].alongLimits() && chi2.bounds().room(origin.at(), searches[k].step()) >= 2;
  }

  /** The point nearest the origin, in χ², from which two steps each way stay within the limits. */
  private double[] innerPoint() {
    double[][] steps = Arrays.stream(searches).map(StepSearch::step).toArray(double[][]::new);
    double[] margins = new double[origin.at().length];
    for (double[] step : steps) {
      Arrays.setAll(margins, i -> Math.max(margins[i], 2 * Math.abs(step[i])));
    }
    Bounds inset = chi2.bounds().inset(margins);
    // A single line may leave the limits both ways, so that no move along it makes room.
    return steps.length == 1
        ? inset.clamp(origin.at().clone())
        : inset.nearest(origin.at(), steps).at();
  }

  private Evaluation centre(int k) {
    return staysAtOrigin(k) ? origin : inner;
  }

  private Optional<CentralDifference> knownLine(int k) {
    double[] step = searches[k].step();
    return known.stream()
        .filter(line -> Arrays.equals(line.step(), step) && line.centre().isAt(centre(k)))
        .findFirst();
  }

  private void measureNear(int[] pending) {
    Arrays.stream(pending).forEach(k -> knownLine(k).ifPresent(line -> axes[k] = line));
    int[] which = Arrays.stream(pending).filter(k -> knownLine(k).isEmpty()).toArray();
    double[][] steps = Vectors.rows(which.length, i -> searches[which[i]].step());
    Evaluation[] centres = Arrays.stream(which).mapToObj(this::centre).toArray(Evaluation[]::new);
    store(which, CentralDifference.measure(chi2, i -> centres[i], steps));
  }

  private void measureFar(int[] which) {
    CentralDifference[] near = new CentralDifference[which.length];
    Arrays.setAll(near, i -> axes[which[i]]);
    store(which, CentralDifference.withFar(chi2, near));
  }

  private void store(int[] which, CentralDifference[] measured) {
    for (int i = 0; i < which.length; i++) {
      axes[which[i]] = measured[i];
    }
  }
}
