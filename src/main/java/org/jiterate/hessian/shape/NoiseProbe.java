package org.jiterate.hessian.shape;

import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;

/**
 * A line along which the noise of χ² is estimated.
 *
 * @param line χ² along it; one step of the frame each way is about the rise that was asked for
 * @param rises the line's {@link NoiseEstimate#sample}
 */
public record NoiseProbe(LineFunction line, double[] rises, Frame frame) {
  /** Each line is 8 times shorter than the last, so these span all the digits of a double. */
  private static final int MAX_LINES = 30;

  /** The factor by which the line's rise may miss; the estimate shortens the line anyway. */
  private static final double TOLERANCE = 5;

  /** Lays a line along a direction, out to where χ² has risen by about so much. */
  public static NoiseProbe along(
      Chi2Function chi2, Evaluation origin, double[] direction, double[] longest, double rise) {
    double rounding = Noise.rounding(origin.value());
    StepRule rule =
        StepRule.rough(
            Math.max(rise, StepRule.SIGNAL_TO_NOISE * rounding), TOLERANCE, rounding, longest);
    Frame frame = StepTuner.tune(chi2, origin, BasisVector.basis(direction), rule, false);
    CentralDifference axis = frame.axes()[0];
    LineFunction line = chi2.line(axis.centre(), axis.step());
    return new NoiseProbe(line, NoiseEstimate.sample(line, axis.plus(), axis.minus()), frame);
  }

  /** Returns the rms noise on the line, or the known noise if there is no more. */
  public double noise(double known) {
    return NoiseEstimate.measure(
        line, rises, known, Noise.rounding(frame.inner().value()), MAX_LINES);
  }

  /** Returns the part of the line that lies within {@code reach} of a position. */
  NoiseProbe around(double position, double reach) {
    LineFunction part = line.around(position, reach);
    return new NoiseProbe(part, NoiseEstimate.sample(part), frame);
  }
}
