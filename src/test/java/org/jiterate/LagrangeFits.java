package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;

/** Short ways to set up and judge small Lagrange problems. */
final class LagrangeFits {
  /** Measurements 4 ± 1 and 2 ± 0.5, whose ratio r has the profile (4 − 2r)²/(1 + r²/4). */
  static final FCNBase RATIO_FIT = p -> square(p[0] - 4) + square((p[1] - 2) / 0.5);

  private LagrangeFits() {}

  static LagrangeCommand afterMigrad(FCNBase fcn, MnUserParameters start) {
    return afterMigrad(fcn, start, 1);
  }

  static LagrangeCommand afterMigrad(FCNBase fcn, MnUserParameters start, double errorDef) {
    MnMigrad migrad = new MnMigrad(fcn, start);
    migrad.setErrorDef(errorDef);
    return new LagrangeCommand(fcn, migrad.minimize());
  }

  /** Puts limits on the first parameter. */
  static MnUserParameters limited(MnUserParameters parameters, double lower, double upper) {
    parameters.setLimits(0, lower, upper);
    return parameters;
  }

  /** Asserts valid ends at these values of the observable, to 10⁻⁴ of the width. */
  static void assertRange(LagrangeInterval interval, double least, double greatest) {
    double tolerance = 1e-4 * (greatest - least);
    assertThat(interval.isValid()).as("%s", interval).isTrue();
    assertThat(interval.value() + interval.lower()).isCloseTo(least, within(tolerance));
    assertThat(interval.value() + interval.upper()).isCloseTo(greatest, within(tolerance));
  }
}
