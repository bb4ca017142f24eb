package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import org.freehep.math.minuit.FCNBase;

/**
 * An FCN that watches HESSE's calls, and keeps the mixed derivatives that they measure. HESSE calls
 * the centre first, then points on each axis, then one corner for each pair of parameters.
 */
final class HesseSamples implements FCNBase {
  /** A corner repeats a step on an axis but for rounding. */
  private static final double SAME_STEP = 1e-4;

  private record Step(int axis, double length, double rise) {}

  private final FCNBase fcn;
  private final int[] variables;
  private final List<List<Step>> steps = new ArrayList<>();
  private final double[][] mixed;
  private double[] centre = new double[0];
  private double centreValue;
  private int corners;

  /** Takes the external indices of the variable parameters. */
  HesseSamples(FCNBase fcn, int[] variables) {
    this.fcn = fcn;
    this.variables = variables;
    mixed = new double[variables.length][variables.length];
    for (int i = 0; i < variables.length; i++) {
      steps.add(new ArrayList<>());
    }
  }

  @Override
  public double valueOf(double[] point) {
    double value = fcn.valueOf(point);
    if (centre.length == 0) {
      centre = point.clone();
      centreValue = value;
    } else {
      keep(point, value - centreValue);
    }
    return value;
  }

  /** Returns whether HESSE came as far as to measure every pair. */
  boolean hasAllPairs() {
    return corners > 0 && corners >= variables.length * (variables.length - 1) / 2;
  }

  /** Returns the paper's H with a zero diagonal. */
  double[][] offDiagonal() {
    return mixed;
  }

  private void keep(double[] point, double rise) {
    List<Step> moves = new ArrayList<>();
    for (int axis = 0; axis < variables.length; axis++) {
      double length = point[variables[axis]] - centre[variables[axis]];
      if (length != 0) {
        moves.add(new Step(axis, length, rise));
      }
    }
    if (moves.size() == 1) {
      steps.get(moves.get(0).axis).add(moves.get(0));
      return;
    }
    // Stepping out and back leaves rounding on other axes, which matches no step.
    List<Step> sides = new ArrayList<>();
    moves.forEach(move -> addMatchingStep(move, sides));
    if (sides.size() == 2) {
      Step first = sides.get(0);
      Step second = sides.get(1);
      double element = (rise - first.rise - second.rise) / (2 * first.length) / second.length;
      mixed[first.axis][second.axis] = element;
      mixed[second.axis][first.axis] = element;
      corners++;
    }
  }

  private void addMatchingStep(Step move, List<Step> sides) {
    Step best = null;
    double gap = SAME_STEP * Math.abs(move.length);
    for (Step step : steps.get(move.axis)) {
      if (Math.abs(step.length - move.length) < gap) {
        best = step;
        gap = Math.abs(step.length - move.length);
      }
    }
    if (best != null) {
      sides.add(best);
    }
  }
}
