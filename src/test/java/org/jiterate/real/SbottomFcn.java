package org.jiterate.real;

import static org.jiterate.real.RealData.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.freehep.math.minuit.FCNBase;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * −2 ln L of region A of ATLAS's sbottom search, a HistFactory model with 64 parameters and 6 bins.
 * Thread-safe.
 */
public final class SbottomFcn implements FCNBase {
  /** How a modifier passes from its lower branch to its upper one. */
  public enum Interpolation {
    /** By a polynomial in −1 &lt; α &lt; 1, which matches value, slope and curvature. */
    SMOOTH,
    /** The branches meet at α = 0. */
    KINKS
  }

  private record Factor(int cell, int parameter) {}

  private record Norm(int cell, int parameter, double logLow, double logHigh, double[] inner) {}

  private final boolean smooth;
  private final double[] nominal = RealData.column("sbottom/cells.tsv", "nominal");
  private final double[] binOfCell = RealData.column("sbottom/cells.tsv", "bin");
  private final double[] observed = RealData.column("sbottom/observed.tsv", "count");
  private final double[] centres = RealData.column("sbottom/start.tsv", "centre");
  private final double[] widths = RealData.column("sbottom/start.tsv", "width");
  private final List<Factor> factors = new ArrayList<>();
  private final List<Norm> norms = new ArrayList<>();

  // By parameter and cell, a shape adds α times the first and a rounded |α| times the second.
  private final double[][] oddShapes = new double[centres.length][nominal.length];
  private final double[][] evenShapes = new double[centres.length][nominal.length];

  public SbottomFcn(Interpolation interpolation) {
    smooth = interpolation == Interpolation.SMOOTH;
    List<String> names = RealData.names("sbottom/start.tsv");
    for (Map<String, String> row : RealData.rows("sbottom/modifiers.tsv")) {
      int cell = Integer.parseInt(row.get("cell"));
      int parameter = names.indexOf(row.get("parameter"));
      double low = number(row, "lo");
      double high = number(row, "hi");
      switch (row.get("type")) {
        case "factor" -> factors.add(new Factor(cell, parameter));
        case "norm" ->
            norms.add(new Norm(cell, parameter, Math.log(low), Math.log(high), join(low, high)));
        case "shape" -> {
          oddShapes[parameter][cell] += (high - low) / 2;
          evenShapes[parameter][cell] += (high + low) / 2 - nominal[cell];
        }
        default -> throw new IllegalArgumentException("Unknown modifier " + row);
      }
    }
  }

  @Override
  public double valueOf(double[] parameters) {
    double[] yields = yields(parameters);
    double sum = 0;
    for (int bin = 0; bin < yields.length; bin++) {
      double count = observed[bin];
      sum += 2 * (yields[bin] - count - count * Math.log(yields[bin] / count));
    }
    for (int i = 0; i < widths.length; i++) {
      double pull = widths[i] == 0 ? 0 : (parameters[i] - centres[i]) / widths[i];
      sum += pull * pull;
    }
    return sum;
  }

  /** The expected count of each bin. */
  public double[] yields(double[] parameters) {
    double[] cells = nominal.clone();
    for (int i = 0; i < parameters.length; i++) {
      double alpha = parameters[i];
      double square = alpha * alpha;
      double size =
          isInner(alpha) ? square * (15 + square * (3 * square - 10)) / 8 : Math.abs(alpha);
      double[] odd = oddShapes[i];
      double[] even = evenShapes[i];
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] += alpha * odd[cell] + size * even[cell];
      }
    }
    for (Norm norm : norms) {
      cells[norm.cell()] *= scale(norm, parameters[norm.parameter()]);
    }
    for (Factor factor : factors) {
      cells[factor.cell()] *= parameters[factor.parameter()];
    }
    double[] yields = new double[observed.length];
    for (int cell = 0; cell < cells.length; cell++) {
      yields[(int) binOfCell[cell]] += cells[cell];
    }
    return yields;
  }

  private boolean isInner(double alpha) {
    return smooth && Math.abs(alpha) < 1;
  }

  private double scale(Norm norm, double alpha) {
    if (!isInner(alpha)) {
      return Math.exp(alpha > 0 ? alpha * norm.logHigh() : -alpha * norm.logLow());
    }
    double sum = 0;
    for (int k = norm.inner().length - 1; k >= 0; k--) {
      sum = (sum + norm.inner()[k]) * alpha;
    }
    return 1 + sum;
  }

  /** c₁…c₆ of the polynomial that joins low^−α at −1 to high^α at 1. */
  private static double[] join(double low, double high) {
    double[][] conditions = new double[6][6];
    double[] targets = new double[6];
    for (int side = 0; side < 2; side++) {
      int alpha = 2 * side - 1;
      double value = alpha < 0 ? low : high;
      double rate = alpha * Math.log(value);
      for (int k = 1; k <= 6; k++) {
        conditions[3 * side][k - 1] = Math.pow(alpha, k);
        conditions[3 * side + 1][k - 1] = k * Math.pow(alpha, k - 1);
        conditions[3 * side + 2][k - 1] = k * (k - 1) * Math.pow(alpha, k - 2);
      }
      targets[3 * side] = value - 1;
      targets[3 * side + 1] = value * rate;
      targets[3 * side + 2] = value * rate * rate;
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(conditions))
        .getSolver()
        .solve(MatrixUtils.createRealVector(targets))
        .toArray();
  }
}
