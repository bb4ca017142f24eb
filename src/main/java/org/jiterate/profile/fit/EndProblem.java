package org.jiterate.profile.fit;

import java.util.List;
import java.util.OptionalDouble;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * The problem of one end: to find the greatest x for which χ² is within the level.
 *
 * @param cost χ², perhaps with a term that holds another observable in place
 * @param weights the weight of each quantity in x; the lower end of X is the upper end of −X
 * @param minimum the minimum of the cost
 */
public record EndProblem(Lagrangian cost, double[] weights, LocalModel minimum) {
  /** A gain of x below this share of its distance from the minimum is none. */
  private static final double NEGLIGIBLE = 4e-6;

  /** The same problem without a workspace, so that nothing in it can change. */
  public record Statement(List<Lagrangian.Constraint> held, double[] weights, LocalModel minimum) {
    /** Returns the problem for the fits of this workspace. */
    public EndProblem in(Workspace work) {
      return new EndProblem(new Lagrangian(work, held), weights, minimum);
    }
  }

  /** Returns the problem as a claim states it. */
  public Statement statement() {
    return new Statement(cost.constraints(), weights, minimum);
  }

  /** Returns the workspace of the cost. */
  public Workspace work() {
    return cost.work();
  }

  /** Returns x at a sample. */
  public double x(Sample sample) {
    return sample.sum(weights);
  }

  /** Returns how far x is from its value at the minimum. */
  public double reach(Sample sample) {
    return Math.abs(x(sample) - x(minimum.sample()));
  }

  /** Returns how much χ² may still rise. */
  public double gap(Sample sample) {
    return work().level - sample.chi2();
  }

  /** Returns the largest change of x near a sample that its noise explains. */
  public double noiseMargin(Sample near) {
    return Noise.margin(work().noise(weights, near));
  }

  /** Returns the largest gain of x that is not worth a step. */
  public double negligibleGain(Sample near) {
    return NEGLIGIBLE * reach(near) + noiseMargin(near);
  }

  /** Returns cost − slope·(x − x(near)) + ((x − x(near))/width)². */
  public Lagrangian objective(Sample near, double slope, double width) {
    return cost.with(weights, x(near), -slope, width);
  }

  /** Returns an end at which the profile has this slope, dχ²/dx. */
  public ProfilePoint end(Outcome outcome, Sample sample, double slope, double precision) {
    double[] multipliers = Vectors.plus(cost.multipliers(sample), -slope, weights);
    return new ProfilePoint(outcome, sample, multipliers, precision, OptionalDouble.empty());
  }
}
