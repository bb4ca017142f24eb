package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Rescales all axes until each meets a {@link StepRule}, with one batch of calls for each try. */
final class AxisTuner {
  private final Chi2Function objective;
  private final Evaluation origin;
  private final Trial[] trials;
  private final StepSearch[] searches;
  private final Axis[] axes;
  private final boolean[] accepted;
  private Evaluation centre;

  private AxisTuner(
      Chi2Function objective, Evaluation origin, Trial[] trials, StepRule rule, boolean needsFar) {
    this.objective = objective;
    this.origin = origin;
    this.trials = trials;
    centre = origin;
    searches = new StepSearch[trials.length];
    for (int k = 0; k < trials.length; k++) {
      searches[k] = new StepSearch(trials[k], rule, needsFar, origin.at(), objective.bounds());
    }
    axes = new Axis[trials.length];
    accepted = new boolean[trials.length];
  }

  /** Tunes the trials; {@code needsFar} also measures each axis at two steps. */
  static Frame tune(
      Chi2Function objective, Evaluation origin, Trial[] trials, StepRule rule, boolean needsFar) {
    return new AxisTuner(objective, origin, trials, rule, needsFar).run();
  }

  private Frame run() {
    while (true) {
      placeCentre();
      int[] pending = Vectors.where(axes.length, k -> !accepted[k]);
      if (pending.length == 0) {
        break;
      }
      measureNear(pending);
      measureFar(Vectors.where(axes.length, k -> !accepted[k] && searches[k].wantsFar(axes[k])));
      for (int k : pending) {
        accepted[k] = searches[k].accepts(axes[k]);
      }
    }
    double jump = 0;
    boolean[] blocked = new boolean[axes.length];
    for (int k = 0; k < axes.length; k++) {
      jump = Math.max(jump, searches[k].jump());
      blocked[k] = searches[k].isBlocked();
    }
    return new Frame(centre, axes, jump, blocked);
  }

  private void measureNear(int[] which) {
    double[][] steps = new double[which.length][];
    Arrays.setAll(steps, i -> searches[which[i]].step());
    Axis[] near = Lines.near(objective, centre, steps);
    for (int i = 0; i < which.length; i++) {
      axes[which[i]] = near[i].withLength(searches[which[i]].length());
    }
  }

  private void measureFar(int[] which) {
    Axis[] near = new Axis[which.length];
    Arrays.setAll(near, i -> axes[which[i]]);
    Axis[] far = Lines.withFar(objective, centre, near);
    for (int i = 0; i < which.length; i++) {
      axes[which[i]] = far[i];
    }
  }

  /** Moves the centre as little, in χ², as lets two steps each way stay within the limits. */
  private void placeCentre() {
    if (objective.bounds().isOpen()) {
      return;
    }
    int size = origin.at().length;
    double[] margins = new double[size];
    for (StepSearch search : searches) {
      double[] step = search.step();
      for (int i = 0; i < size; i++) {
        margins[i] = Math.max(margins[i], 2 * Math.abs(step[i]));
      }
    }
    Bounds inner = objective.bounds().inset(margins);
    double[] wanted;
    if (trials.length == size) {
      double[][] units = new double[size][];
      Arrays.setAll(units, k -> searches[k].step());
      wanted = inner.nearest(origin.at(), units).at();
    } else {
      wanted = inner.clamp(origin.at().clone());
    }
    if (!Arrays.equals(wanted, centre.at())) {
      centre = Arrays.equals(wanted, origin.at()) ? origin : objective.point(wanted);
      Arrays.fill(accepted, false);
    }
  }
}
