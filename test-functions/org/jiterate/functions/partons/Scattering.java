package org.jiterate.functions.partons;

import org.hipparchus.util.FastMath;

/**
 * A structure function of deep inelastic scattering: a weighted sum F of quark densities. It
 * evolves by the leading-order DGLAP equation, dF/dt = ∫ₓ¹ dz [Pqq(z) F(x/z) + w Pqg(z) G(x/z)].
 */
enum Scattering implements Reaction {
  PROTON_F2(4 / 9.0, 1 / 9.0, 5 / 18.0),
  DEUTERON_F2(5 / 18.0, 5 / 18.0, 5 / 18.0),
  NEUTRINO_F2(1, 1, 1),
  NEUTRINO_XF3(1, 1, 0);

  private static final double COLOUR_FACTOR = 4 / 3.0;

  private final double upWeight;
  private final double downWeight;
  private final double seaWeight;

  Scattering(double upWeight, double downWeight, double seaWeight) {
    this.upWeight = upWeight;
    this.downWeight = downWeight;
    this.seaWeight = seaWeight;
  }

  @Override
  public Prediction predict(double[] p, double x, Quadrature quadrature) {
    double logX = FastMath.log(x);
    double value = structure(Partons.at(p, logX));
    double convolution =
        quadrature.integrate(
            logZ -> splitting(Partons.at(p, logX - logZ), FastMath.exp(logZ), value),
            logX,
            0,
            value);
    double endPoint = COLOUR_FACTOR * (1.5 + 2 * FastMath.log(1 - x)) * value;
    return new Prediction(value, convolution + endPoint);
  }

  /** Returns the integrand in ln z, with the pole of Pqq at z = 1 subtracted. */
  private double splitting(Partons parent, double z, double valueAtX) {
    double fromQuarks = COLOUR_FACTOR * ((1 + z * z) * structure(parent) - 2 * valueAtX) / (1 - z);
    double fromGluons = 2 * seaWeight * (z * z + (1 - z) * (1 - z)) * parent.gluon();
    return z * (fromQuarks + fromGluons);
  }

  private double structure(Partons partons) {
    return partons.quarks(upWeight, downWeight, seaWeight);
  }
}
