package org.jiterate.formula;

import java.util.ArrayList;
import java.util.List;

/** Gives {@code pdf(f)} its meaning: max(0, f), over the area of that within the range of x. */
public final class Densities {
  /** An area this far from 1 is close to overflow or underflow. */
  private static final double EXTREME = 1e250;

  /** The rounding of a larger exponent is more noise than an integral allows. */
  private static final double MOST_SHIFT = 1e5;

  /** As in an unbinned fit, a part that has underflowed everywhere is 0, so a search can go on. */
  private static final Step OVER_AREA =
      new Step.Binary(
          (value, area) -> area < Double.MIN_NORMAL ? 0 : Math.max(0, value) / area, Course.SMOOTH);

  /** The range of x, for the present values of the parameters. */
  public interface Support {
    /** Returns the integral of max(0, part) over it. */
    double area(Formula part);

    /** Returns the greater of a part's values at its two ends. */
    double higherEnd(Formula part);
  }

  private Densities() {}

  /** Returns the steps of the density that is proportional to this shape. */
  static List<Step> of(Formula shape, Support support) {
    List<Step> steps = new ArrayList<>(List.of(shape.steps));
    double area = support.area(shape);
    int last = steps.size() - 1;
    if ((area > EXTREME || area < 1 / EXTREME) && steps.get(last) == Functions.EXP) {
      // Far from 0, exp(-x/l) underflows, though its density is an ordinary one.
      double shift = support.higherEnd(shape.withSteps(steps.subList(0, last)));
      if (Math.abs(shift) < MOST_SHIFT) {
        steps.addAll(last, List.of(new Step.Constant(shift), Operator.MINUS.step()));
        area = support.area(shape.withSteps(steps));
      }
    }
    steps.add(new Step.Constant(Double.isInfinite(area) ? Double.NaN : area));
    steps.add(OVER_AREA);
    return steps;
  }
}
