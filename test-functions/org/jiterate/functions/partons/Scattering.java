package org.jiterate.functions.partons;

import org.hipparchus.util.FastMath;

/**
 * A structure function of deep inelastic scattering: a weighted sum F of quark densities. It
 * evolves, to first order in the time t, by the leading-order DGLAP equation, dF/dt = ∫ₓ¹ dz
 * [Pqq(z) F(x/z) + w Pqg(z) G(x/z)].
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
  public double predict(PartonGrid partons, double x, double time, AdaptiveIntegrator quadrature) {
    double root = PartonGrid.root(x);
    double value = structure(partons.at(root));
    double convolution =
        quadrature.integrate(v -> splitting(partons.at(root / v), v, value), root, 1, value);
    double endPoint = COLOUR_FACTOR * (1.5 + 2 * FastMath.log(1 - x)) * value;
    return value + time * (convolution + endPoint);
  }

  /** Returns the integrand in v = ∜z, with the pole of Pqq at z = 1 subtracted. */
  private double splitting(Partons parent, double v, double valueAtX) {
    double z = v * v * v * v;
    double fromQuarks = COLOUR_FACTOR * ((1 + z * z) * structure(parent) - 2 * valueAtX) / (1 - z);
    double fromGluons = 2 * seaWeight * (z * z + (1 - z) * (1 - z)) * parent.gluon();
    return 4 * v * v * v * (fromQuarks + fromGluons);
  }

  private double structure(Partons partons) {
    return partons.quarks(upWeight, downWeight, seaWeight);
  }
}
