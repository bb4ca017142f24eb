package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** An observable's slopes along the eigenvectors, taken from the minimum within the limits. */
public record Propagation(
    ToDoubleFunction<double[]> observable,
    ParameterSpace space,
    double[] minimum,
    double[][] axes) {
  /** The step of the traditional gradient, in each parameter's errors. */
  private static final double GRADIENT_STEP = 1e-4;

  /** An observable that is not finite within 10⁻⁹ of the distance has no slope. */
  private static final int MAX_HALVINGS = 30;

  /** A change that is this many times larger on one side of the minimum is checked for a jump. */
  private static final double LOPSIDED = 4;

  /** Returns ∂X/∂z from differences at z = ±{@code distance}: the paper's choice. */
  public double[] slopes(double distance) {
    double[] rooms =
        Vectors.of(axes.length, k -> Math.min(distance, space.bounds().room(minimum, axes[k])));
    // A long one-sided difference would be biased, and a corner leaves no room at all.
    double[] byGradient =
        Arrays.stream(rooms).allMatch(room -> room > distance / 100) ? rooms : slopesByGradient();
    return Vectors.of(
        axes.length, k -> rooms[k] > distance / 100 ? slope(axes[k], rooms[k]) : byGradient[k]);
  }

  /** Returns ∂X/∂z from the gradient in the parameters: the traditional formula. */
  public double[] slopesByGradient() {
    double[] steps =
        Vectors.of(
            axes.length,
            i ->
                Math.max(
                    GRADIENT_STEP * Vectors.norm(Vectors.across(axes, i)),
                    1000 * Math.ulp(minimum[i])));
    return Vectors.times(
        axes, Vectors.of(axes.length, i -> slope(Vectors.unit(axes.length, i), steps[i])));
  }

  private double slope(double[] direction, double distance) {
    double ahead = Math.min(distance, space.bounds().reach(minimum, direction));
    double behind =
        Math.min(distance, space.bounds().reach(minimum, Vectors.scaled(-1, direction)));
    DoubleUnaryOperator line =
        t ->
            observable.applyAsDouble(
                space.external(space.bounds().clamp(Vectors.plus(minimum, t, direction))));
    return IntStream.range(0, MAX_HALVINGS)
        .mapToDouble(k -> slope(line, Math.scalb(ahead, -k), Math.scalb(behind, -k)))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Where the observable jumps on one side, as an angle does at its cut, the other side serves. */
  private static double slope(DoubleUnaryOperator line, double ahead, double behind) {
    double centre = line.applyAsDouble(0);
    double[] ends = {ahead, -behind};
    double[] values = Arrays.stream(ends).map(line).toArray();
    double[] slopes = Vectors.of(2, side -> (values[side] - centre) / ends[side]);
    int steep = Vectors.greatest(2, side -> Math.abs(slopes[side]));
    double change = Math.abs(values[steep] - centre);
    boolean jumps =
        Math.abs(slopes[steep]) > LOPSIDED * Math.abs(slopes[1 - steep])
            && Jump.survives(
                t -> Math.abs(line.applyAsDouble(t * ends[steep]) - centre),
                change,
                change,
                MAX_HALVINGS);
    return jumps ? slopes[1 - steep] : (values[0] - values[1]) / (ahead + behind);
  }
}
