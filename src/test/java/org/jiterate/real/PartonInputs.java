package org.jiterate.real;

import org.hipparchus.complex.Complex;

/** The moments of the HERA fit's five input densities, normalised by the sum rules. */
final class PartonInputs {
  static final int UP_VALENCE = 0;
  static final int DOWN_VALENCE = 1;
  static final int UP_SEA = 2;
  static final int DOWN_SEA = 3;
  static final int GLUON = 4;
  static final int COUNT = 5;

  private static final Complex NUMBER = new Complex(1);
  private static final Complex MOMENTUM = new Complex(2);

  private PartonInputs() {}

  /** Each input on the contour, for parameters in the order of start.tsv. */
  static double[][] moments(double[] p) {
    Shape gluon = new Shape(p[0], p[1], 0, 0);
    Shape negativeGluon = new Shape(p[3], 25, 0, 0);
    Shape upValence = new Shape(p[4], p[5], 0, p[6]);
    Shape downValence = new Shape(p[7], p[8], 0, 0);
    Shape upSea = new Shape(p[12], p[9], p[10], 0);
    Shape downSea = new Shape(p[12], p[13], 0, 0);
    double agp = p[2];
    double adBar = p[11];
    double au = 2 / upValence.at(NUMBER).getReal();
    double ad = 1 / downValence.at(NUMBER).getReal();
    double quarks =
        au * upValence.momentum()
            + ad * downValence.momentum()
            + 2 * adBar * (0.6 * upSea.momentum() + downSea.momentum());
    double ag = (1 - quarks + agp * negativeGluon.momentum()) / gluon.momentum();

    double[][] moments = new double[COUNT][2 * Mellin.NODES];
    upValence.addTo(moments[UP_VALENCE], au);
    downValence.addTo(moments[DOWN_VALENCE], ad);
    upSea.addTo(moments[UP_SEA], 0.6 * adBar);
    downSea.addTo(moments[DOWN_SEA], adBar);
    gluon.addTo(moments[GLUON], ag);
    negativeGluon.addTo(moments[GLUON], -agp);
    return moments;
  }

  /** xf = x^b (1 − x)^c (1 + dx + ex²). */
  private record Shape(double b, double c, double d, double e, Complex logGammaOfC) {
    Shape(double b, double c, double d, double e) {
      this(b, c, d, e, Mellin.logGamma(new Complex(c + 1)));
    }

    Complex at(Complex n) {
      Complex first = n.add(b - 1);
      Complex both = first.add(c + 1);
      Complex beta = Mellin.logGamma(first).subtract(Mellin.logGamma(both)).add(logGammaOfC).exp();
      if (d == 0 && e == 0) {
        return beta;
      }
      // Each power of x multiplies Beta(u, v) by u/(u + v), and raises u by 1.
      Complex square = first.add(1).divide(both.add(1)).multiply(e);
      return beta.multiply(first.divide(both).multiply(square.add(d)).add(1));
    }

    double momentum() {
      return at(MOMENTUM).getReal();
    }

    void addTo(double[] packed, double factor) {
      for (int k = 0; k < Mellin.NODES; k++) {
        Complex moment = at(Mellin.node(k));
        packed[k] += factor * moment.getReal();
        packed[Mellin.NODES + k] += factor * moment.getImaginary();
      }
    }
  }
}
