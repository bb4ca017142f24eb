package org.jiterate.functions.partons;

/**
 * A cross section of two hadrons: the luminosity of their partons at x₁x₂ = x², integrated over the
 * rapidity y = ½ ln(x₁/x₂). Constant factors are left out, and it does not evolve.
 */
enum Collision implements Reaction {
  /** Lepton pairs from two protons: a quark meets an antiquark of the sea. */
  DRELL_YAN {
    @Override
    double luminosity(Partons first, Partons second) {
      return first.quarks(4, 1, 5 / 4.0) * second.sea() / 4;
    }
  },
  /** W bosons from a proton and an antiproton: u meets d̄. */
  W_BOSON {
    @Override
    double luminosity(Partons first, Partons second) {
      return first.quarks(1, 0, 0.25) * second.quarks(0, 1, 0.25) + first.sea() * second.sea() / 16;
    }
  },
  /** Jets, in which a quark counts as 4/9 of a gluon. */
  JETS {
    @Override
    double luminosity(Partons first, Partons second) {
      return coloured(first) * coloured(second);
    }
  };

  abstract double luminosity(Partons first, Partons second);

  /** With x₁ = s⁴, dy = 4 ds/s. */
  @Override
  public double predict(PartonGrid partons, double x, double time, AdaptiveIntegrator quadrature) {
    double root = PartonGrid.root(x);
    return quadrature.integrate(
        s -> 4 / s * bothWays(partons.at(s), partons.at(root * root / s)), root, 1, 0);
  }

  private double bothWays(Partons first, Partons second) {
    return luminosity(first, second) + luminosity(second, first);
  }

  private static double coloured(Partons partons) {
    return partons.gluon() + 4 / 9.0 * partons.quarks(1, 1, 1);
  }
}
