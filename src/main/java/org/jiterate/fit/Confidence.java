package org.jiterate.fit;

import org.hipparchus.special.Erf;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;

/**
 * A confidence level, and the rise of χ² that gives it. By Wilks' theorem the signed root of the
 * profile's rise is a standard normal variable, if there are many data.
 *
 * @param level the share of experiments whose range holds the true value, such as 0.95
 * @param deltaChi2 the rise at the range's ends
 * @param isOneSided whether all other experiments miss on the same side
 */
public record Confidence(double level, double deltaChi2, boolean isOneSided) {
  /** One standard deviation to either side. */
  public static final Confidence ONE_SIGMA = new Confidence(Erf.erf(Math.sqrt(0.5)), 1, false);

  static Confidence twoSided(double level) {
    return new Confidence(level, riseAroundTheMiddle(level), false);
  }

  /** An upper limit at 95% is the upper end of the interval at 90%. */
  static Confidence oneSided(double level) {
    if (level <= 0.5) {
      throw new InputException(
          "an upper limit needs a confidence above 50%, not " + asPercentage(level));
    }
    return new Confidence(level, riseAroundTheMiddle(2 * level - 1), true);
  }

  private static double riseAroundTheMiddle(double share) {
    double root = Erf.erfInv(share);
    return 2 * root * root;
  }

  /** Returns the level as "95%". */
  public String percentage() {
    return asPercentage(level);
  }

  private static String asPercentage(double level) {
    // Six digits would show five standard deviations as 99.9999%.
    return Numbers.of(100 * level, 10).replaceFirst("\\.?0+$", "") + "%";
  }

  /** Returns a sentence that names the method. */
  public String method() {
    return "%s at %s confidence are from the profile likelihood, at Delta chi2 = %s. That is asymptotic: it holds for many data, and only roughly for a few events or near a limit."
        .formatted(
            isOneSided ? "One-sided upper limits" : "Intervals",
            percentage(),
            Numbers.of(deltaChi2, 4));
  }
}
