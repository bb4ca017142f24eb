package org.jiterate.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** What ITERATE found out about FCN, for one search. All arrays cover all parameters. */
public final class Landscape {
  private static final int PROJECTIONS = 50;
  private static final double FLAT_AXIS_LENGTH = 100;

  final double[] centre;
  final Box box;
  final double[][] axes;
  final Quality quality;

  /** Each parameter's error according to the axes. */
  final double[] spreads;

  /** The indices of the parameters that vary. */
  final int[] variables;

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
    this(centre, new Box(lower, upper), axes, quality);
  }

  private Landscape(double[] centre, Box box, double[][] axes, Quality quality) {
    this.centre = centre;
    this.box = box;
    this.axes = axes;
    this.quality = quality;
    spreads = new double[centre.length];
    for (double[] axis : axes) {
      for (int i = 0; i < spreads.length; i++) {
        spreads[i] = Math.hypot(spreads[i], axis[i]);
      }
    }
    variables = IntStream.range(0, centre.length).filter(i -> spreads[i] > 0).toArray();
  }

  /** Returns a point with these axes, along which no slope has been measured. */
  Site siteAt(Sample sample) {
    List<Axis> free =
        Arrays.stream(axes)
            .map(step -> new Axis(step, new double[sample.values.length], Axis.FREE))
            .toList();
    return new Site(sample, free, Objective.CHI2);
  }

  /**
   * ITERATE follows a flat direction until only rounding is left. If other axes need its parameters
   * precisely, that would make every point noisy, so it is cut to a multiple of that precision.
   */
  public Landscape withShorterFlatAxes(IntPredicate isFlat) {
    if (IntStream.range(0, axes.length).noneMatch(isFlat)) {
      return this;
    }
    RealMatrix inverse = scaledInverse();
    double[][] shorter = axes.clone();
    for (int k = 0; k < axes.length; k++) {
      double longest = FLAT_AXIS_LENGTH;
      for (int row = 0; isFlat.test(k) && row < variables.length; row++) {
        double stiffness = Vectors.norm(inverse.getColumn(row)) / spreads[variables[row]];
        longest = Math.max(longest, Math.abs(axes[k][variables[row]]) * stiffness);
      }
      shorter[k] =
          Vectors.times(Double.isFinite(longest) ? FLAT_AXIS_LENGTH / longest : 1, axes[k]);
    }
    return new Landscape(centre, box, shorter, quality);
  }

  /** Returns a function from parameters to their coordinates along the axes. */
  UnaryOperator<double[]> coordinates() {
    RealMatrix inverse = scaledInverse();
    return point ->
        inverse.operate(
            IntStream.of(variables)
                .mapToDouble(i -> (point[i] - centre[i]) / spreads[i])
                .toArray());
  }

  /** Inverts the axes with each parameter in units of its spread; a singular case gives NaN. */
  private RealMatrix scaledInverse() {
    RealMatrix factor = new Array2DRowRealMatrix(variables.length, axes.length);
    for (int row = 0; row < variables.length; row++) {
      for (int k = 0; k < axes.length; k++) {
        factor.setEntry(row, k, axes[k][variables[row]] / spreads[variables[row]]);
      }
    }
    return new QRDecomposition(factor, -1).getSolver().getInverse();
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
