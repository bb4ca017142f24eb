package org.jiterate.profile;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** What ITERATE found out about FCN. All arrays cover all parameters; none is changed. */
public final class Landscape {
  private static final int PROJECTIONS = 50;

  final double[] centre;
  final Box box;
  final double[][] axes;
  final Quality quality;

  /** Each parameter's error according to the axes. */
  final double[] spreads;

  /**
   * How FCN behaves.
   *
   * @param errorDef the rise of FCN that is one unit of χ²
   * @param noise the rms noise of χ²
   * @param accurate whether the centre is known to be a minimum, and the axes to be right
   * @param hasGradient whether FCN has a gradient of its own that can be believed
   */
  public record Quality(double errorDef, double noise, boolean accurate, boolean hasGradient) {}

  /**
   * Describes a minimum.
   *
   * @param centre the parameters there
   * @param lower their lower limits, infinite where there is none
   * @param upper their upper limits
   * @param axes the columns of the covariance's factor, with zeros for parameters that do not vary
   * @param quality how FCN behaves
   */
  public Landscape(
      double[] centre, double[] lower, double[] upper, double[][] axes, Quality quality) {
    this.centre = centre;
    this.box = new Box(lower, upper);
    this.axes = axes;
    this.quality = quality;
    spreads = new double[centre.length];
    for (double[] axis : axes) {
      for (int i = 0; i < spreads.length; i++) {
        spreads[i] = Math.hypot(spreads[i], axis[i]);
      }
    }
  }

  /** Returns a function from parameters to their coordinates along the axes. */
  UnaryOperator<double[]> coordinates() {
    int[] variable = IntStream.range(0, centre.length).filter(i -> spreads[i] > 0).toArray();
    RealMatrix factor = new Array2DRowRealMatrix(variable.length, axes.length);
    for (int row = 0; row < variable.length; row++) {
      for (int k = 0; k < axes.length; k++) {
        factor.setEntry(row, k, axes[k][variable[row]] / spreads[variable[row]]);
      }
    }
    RealMatrix inverse = new QRDecomposition(factor, -1).getSolver().getInverse();
    return point ->
        inverse.operate(
            IntStream.of(variable).mapToDouble(i -> (point[i] - centre[i]) / spreads[i]).toArray());
  }

  /**
   * Projects coordinates onto each limit that they cross, in turn. Unlike clamping the parameters,
   * this never leads farther from the centre, however strong the correlations.
   */
  double[] withinLimits(double[] z) {
    double[] projected = z.clone();
    for (int pass = 0; pass < PROJECTIONS; pass++) {
      double[] point = Vectors.plus(centre, 1, displacement(projected));
      int worst = -1;
      double most = 1e-9;
      for (int i = 0; i < point.length; i++) {
        if (-box.distance(point, i) > most * spreads[i]) {
          worst = i;
          most = -box.distance(point, i) / spreads[i];
        }
      }
      if (worst < 0) {
        break;
      }
      for (int k = 0; k < axes.length; k++) {
        projected[k] += box.inward(point, worst) * most * axes[k][worst] / spreads[worst];
      }
    }
    return projected;
  }

  /** Returns the change of the parameters for these coordinates along the axes. */
  double[] displacement(double[] z) {
    double[] sum = new double[centre.length];
    for (int k = 0; k < z.length; k++) {
      if (z[k] != 0) {
        Vectors.addTo(sum, z[k], axes[k]);
      }
    }
    return sum;
  }
}
