package org.jiterate.hessian;

import static org.jiterate.numeric.NoiseEstimate.sample;
import static org.jiterate.numeric.NoiseEstimate.scatter;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;

/** Chooses the lines along which ITERATE estimates the noise. */
final class NoiseProbe {
  private static final double LENGTHENING = 5;
  private static final int MAX_LINES = 30;

  private NoiseProbe() {}

  /** Returns the rms noise along a direction, out to where χ² has risen by about so much. */
  static double measure(
      Chi2Function chi2, Evaluation origin, double[] direction, double[] longest, double rise) {
    Frame frame = frame(chi2, origin, direction, longest, rise);
    Axis axis = frame.axes()[0];
    LineFunction line = chi2.line(frame.centre(), axis.step());
    double rounding = Noise.rounding(frame.centre().value());
    return Math.max(
        frame.jump() / 2,
        NoiseEstimate.measure(
            line, sample(line, axis.plus(), axis.minus()), 0, rounding, MAX_LINES));
  }

  /** Looks for a ripple above the known noise; it goes further out, to cross several crests. */
  static double ripple(Chi2Function chi2, Evaluation origin, double[] direction, StepRule rule) {
    Frame frame = frame(chi2, origin, direction, rule.longest(), 5);
    Evaluation centre = frame.centre();
    Axis axis = frame.axes()[0];
    LineFunction line = chi2.line(centre, axis.step());
    double[] rises = sample(line, axis.plus(), axis.minus());
    double found =
        NoiseEstimate.measure(line, rises, rule.noise(), Noise.rounding(centre.value()), MAX_LINES);
    return found > rule.noise()
        ? found
        : broadRipple(line, chi2.bounds().room(centre.at(), axis.step()), rises, rule.noise());
  }

  /** A ripple that is too broad to outlast a shorter line stays level on a longer one. */
  private static double broadRipple(LineFunction line, double room, double[] rises, double known) {
    double scale = Math.min(LENGTHENING, room);
    if (!(scatter(rises) > 10 * known) || scale < 2) {
      return known;
    }
    double[] longer = sample(line.scaled(scale));
    boolean level =
        scatter(longer) < 2 * NoiseEstimate.CHANCE * scatter(rises)
            && !NoiseEstimate.isWell(longer);
    boolean onAParabola = longer[1] + longer[2] > scale * scale / 4 * (rises[1] + rises[2]);
    return level && onAParabola ? NoiseEstimate.pooled(scatter(rises), scatter(longer)) : known;
  }

  /** Looks for more than the known noise within one step of the centre. */
  static double withinStep(Chi2Function chi2, Evaluation centre, double[] step, double known) {
    LineFunction line = chi2.line(centre, step);
    return NoiseEstimate.measure(line, sample(line), known, Noise.rounding(centre.value()), 4);
  }

  /**
   * Returns the rms of jumps that are too rare to show on a shorter line, or 0. Automatic steps can
   * stay between them; a fixed step cannot.
   */
  static double rareJumps(Chi2Function chi2, Evaluation centre, double[] step) {
    LineFunction line = chi2.line(centre, step);
    // Out to two steps, what a quartic leaves of a smooth function is 32 times as large or more.
    double within = scatter(sample(line));
    double beyond = scatter(sample(line.scaled(2)));
    return beyond < 2 * NoiseEstimate.CHANCE * within ? within : 0;
  }

  private static Frame frame(
      Chi2Function chi2, Evaluation origin, double[] direction, double[] longest, double rise) {
    double floor = Noise.rounding(origin.value());
    StepRule rule = StepRule.rough(Math.max(rise, 1000 * floor), 5, floor, longest);
    return AxisTuner.tune(chi2, origin, Trial.along(direction), rule, false);
  }
}
