package org.jiterate.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises where FCN has cusps, such as |a| or a piecewise linear interpolation. Differences
 * across a cusp show a curvature without bound, which hides the slopes along it. So this holds one
 * variable on each cusp, runs MIGRAD along the cusps, where FCN is smooth, and lets go of a
 * variable that can fall off its cusp.
 */
final class CuspDescent {
  /** Cusps are sought with chords of this sagitta, in units of errorDef. */
  private static final double SAGITTA = 1e-3;

  /** A cusp must stand out from noise on a chord whose sagitta is 16 times less. */
  private static final double SAGITTA_OVER_NOISE = 1000;

  /** Two variables cross the same cusp if this share of its rise cancels between them. */
  private static final double SHARED = 0.05;

  /** Cusps are compared this close to the point, as a share of their length. */
  private static final double CLOSE = 0.1;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final double goal;
  private final double level;
  private final double sagitta;
  private final double[] steps;
  private final List<Cusp> held = new ArrayList<>();

  /** For each variable, the direction in which it moves without leaving the held cusps. */
  private double[][] tangents = new double[0][];

  private double[] point;
  private double value;

  /**
   * Where the descent ended.
   *
   * @param status null if it has left all cusps behind, and ordinary steps should go on
   * @param inverseHessian as wide across each cusp as FCN is where it has risen by errorDef
   */
  record End(
      double[] point,
      double value,
      @Nullable Status status,
      double edm,
      double @Nullable [][] inverseHessian) {}

  /** Takes MIGRAD's goal for EDM, and the level of FCN's noise. */
  CuspDescent(
      Problem problem,
      Settings settings,
      Objective objective,
      double[] point,
      double value,
      double goal,
      double level) {
    this.problem = problem;
    this.settings = settings;
    this.objective = objective;
    this.point = point.clone();
    this.value = value;
    this.goal = goal;
    this.level = level;
    sagitta = Math.max(SAGITTA * settings.errorDef(), SAGITTA_OVER_NOISE * level);
    steps = problem.internalSteps();
  }

  /** Returns nothing if there is no cusp at the point. */
  Optional<End> run() {
    if (sagitta > settings.errorDef() || !findCusps()) {
      return Optional.empty();
    }
    do {
      Fit along = minimiseAlongCusps();
      if (!letsGo()) {
        Outcome outcome = along.outcome();
        double[][] inverse = along.inverseHessian();
        double[][] whole = inverse == null ? null : widened(inverse);
        Status status =
            whole == null && outcome.status() == Status.CONVERGED
                ? Status.SINGULAR
                : outcome.status();
        return Optional.of(new End(point, value, status, outcome.edm(), whole));
      }
    } while (findCusps());
    return Optional.of(new End(point, value, null, Double.NaN, null));
  }

  /** Moves the point onto the cusps beside it, and returns whether there are any. */
  private boolean findCusps() {
    held.clear();
    tangents = Matrices.identity(point.length);
    for (int i = 0; i < point.length; i++) {
      Chord chord = chord(i, steps[i] * Math.sqrt(SAGITTA), sagitta);
      Optional<Cusp> cusp =
          chord.sagitta() > 0 ? Cusp.seek(objective, point, value, i, chord) : Optional.empty();
      if (cusp.isPresent()) {
        point[i] += cusp.get().offset();
        value = cusp.get().value();
        holdOrTurn(cusp.get());
      } else if (chord.sagitta() > 0) {
        steps[i] = chord.step() * Math.sqrt(settings.errorDef() / chord.sagitta());
      }
    }
    return !held.isEmpty();
  }

  /**
   * Holds the variable, unless its cusp is a slanted one that is held already. Then the two rises
   * cancel at one of two corners, and that corner lies along the cusp.
   */
  private void holdOrTurn(Cusp cusp) {
    boolean turned = false;
    for (Cusp other : held) {
      double rise =
          CLOSE * Math.min(cusp.weight() * cusp.length(), other.weight() * other.length());
      double own = rise / cusp.weight();
      double theirs = rise / other.weight();
      double[] side = point.clone();
      side[cusp.axis()] += own;
      double base = value + cusp.rise(own);
      double ahead = objective.shifted(side, other.axis(), theirs) - base - other.rise(theirs);
      double behind = objective.shifted(side, other.axis(), -theirs) - base - other.rise(-theirs);
      double share = -(ahead + behind) / (2 * rise);
      if (share > SHARED) {
        tangents[cusp.axis()][other.axis()] = Math.copySign(share * theirs / own, behind - ahead);
        turned = true;
      }
    }
    if (!turned) {
      held.add(cusp);
    }
  }

  private int[] freeVariables() {
    return IntStream.range(0, point.length)
        .filter(i -> held.stream().noneMatch(cusp -> cusp.axis() == i))
        .toArray();
  }

  /** The inner MIGRAD treats further cusps in the same way, so each level has fewer variables. */
  private Fit minimiseAlongCusps() {
    double[] origin = point;
    Limits[] none = new Limits[point.length];
    Arrays.fill(none, Limits.NONE);
    Problem along =
        new Problem(
            free -> objective.at(onCusps(origin, free)),
            null,
            origin,
            steps.clone(),
            none,
            freeVariables());
    // Declaring noise makes its probes as long as ours, so cusps too weak for us do not trouble it.
    Seed seed =
        new Seed(null, false, Math.max(level, Noise.levelFor(SAGITTA * settings.errorDef())));
    Fit fit = Migrad.run(along, settings, seed, Migrad.toleranceFor(goal, settings), false);
    if (fit.outcome().status() == Status.OUT_OF_CALLS) {
      throw new OutOfCallsException();
    }
    point = onCusps(origin, fit.values());
    value = fit.outcome().fval();
    return fit;
  }

  private double[] onCusps(double[] origin, double[] free) {
    double[] moved = free.clone();
    for (Cusp cusp : held) {
      for (int i = 0; i < moved.length; i++) {
        moved[cusp.axis()] += tangents[i][cusp.axis()] * (free[i] - origin[i]);
      }
    }
    return moved;
  }

  /** Moves each held variable off its cusp if FCN falls that way, and returns whether any did. */
  private boolean letsGo() {
    double before = value;
    for (Cusp cusp : held) {
      int i = cusp.axis();
      Limits limits = problem.limitsOf(i);
      double first = limits.toExternalError(point[i], cusp.length());
      double onCusp = value;
      for (int sign = -1; sign <= 1 && value == onCusp; sign += 2) {
        value =
            new AxisSearch(objective, limits, point, value, i, sign)
                .run(first, Math.max(goal, Noise.SIGNIFICANT * level), 0);
      }
    }
    return value < before;
  }

  /** Adds the held variables, and their couplings, to the inverse Hessian of the free ones. */
  private double @Nullable [][] widened(double[][] inverseAlong) {
    double[][] factor = Matrices.cholesky(inverseAlong);
    if (factor == null) {
      return null;
    }
    int[] free = freeVariables();
    double[][] axes = new double[point.length][point.length];
    for (int k = 0; k < free.length; k++) {
      for (int i = k; i < free.length; i++) {
        Matrices.add(axes[k], factor[i][k], tangents[free[i]]);
      }
    }
    for (int k = 0; k < held.size(); k++) {
      Cusp cusp = held.get(k);
      Chord wide = chord(cusp.axis(), cusp.length() / Math.sqrt(SAGITTA), settings.errorDef());
      if (!(wide.sagitta() > 0)) {
        return null;
      }
      axes[free.length + k][cusp.axis()] = wide.unit();
    }
    double[][] coupled = Matrices.cholesky(couplings(axes, free.length));
    if (coupled != null) {
      Matrices.solveInPlace(coupled, axes);
    }
    return Matrices.gram(axes);
  }

  /** Returns the second derivatives along axes of unit curvature, the first of them conjugate. */
  private double[][] couplings(double[][] axes, int conjugate) {
    // Half an error each way, so that the corner is no more than one error out.
    double length = Math.sqrt(settings.errorDef() / 2);
    double[] rises = new double[axes.length];
    Arrays.setAll(rises, i -> objective.along(point, length, axes[i]) - value);
    double[][] hessian = Matrices.identity(axes.length);
    for (int i = conjugate; i < axes.length; i++) {
      double[] side = Matrices.sum(point, length, axes[i]);
      for (int j = 0; j < i; j++) {
        double corner = objective.along(side, length, axes[j]) - value;
        hessian[i][j] = (corner - rises[i] - rises[j]) / (length * length);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  private Chord chord(int axis, double first, double aim) {
    return Chord.seek(objective, settings, point, value, axis, first, aim);
  }
}
