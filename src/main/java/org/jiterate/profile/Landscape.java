package org.jiterate.profile;

/** What ITERATE found out about FCN. All arrays cover all parameters; none is changed. */
public final class Landscape {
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

  /** Returns the change of the parameters for these coordinates along the axes. */
  double[] displacement(double[] z) {
    double[] sum = new double[centre.length];
    for (int k = 0; k < z.length; k++) {
      Vectors.addTo(sum, z[k], axes[k]);
    }
    return sum;
  }
}
