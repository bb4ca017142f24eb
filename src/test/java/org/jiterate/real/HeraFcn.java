package org.jiterate.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.real.HeraTheory.Kinematics;
import org.jiterate.real.PartonEvolution.Combination;
import org.jiterate.real.PartonEvolution.Partons;
import org.jiterate.testing.Reference;

/**
 * χ² of a leading-order parton fit of HERA I+II: 14 parameters and 1145 points, with 169 correlated
 * errors profiled out. Thread-safe.
 */
public final class HeraFcn implements SumFcn {
  private static final double LOWEST_Q2 = 3.5;
  private static final int FIRST_CORRELATED_COLUMN = 7;

  private static HeraFcn instance;

  private final HeraTheory theory;
  private final List<String> sets;
  private final int[] setOfPoint;
  private final double[] measured;
  private final double[] uncorrelated;

  /** B: for each point, its correlated errors in units of its uncorrelated one. */
  private final double[][] correlated;

  /** (1 + BᵀB)⁻¹. */
  private final double[][] shiftCovariance;

  public static synchronized HeraFcn instance() {
    if (instance == null) {
      instance = new HeraFcn();
    }
    return instance;
  }

  private HeraFcn() {
    List<String[]> rows =
        Reference.lines(Reference.realFile("hera/data.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .filter(row -> Double.parseDouble(row[1]) >= LOWEST_Q2)
            .toList();
    sets = rows.stream().map(row -> row[0]).distinct().toList();
    setOfPoint = rows.stream().mapToInt(row -> sets.indexOf(row[0])).toArray();
    measured = new double[rows.size()];
    uncorrelated = new double[rows.size()];
    correlated = new double[rows.size()][];
    List<Kinematics> points = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      String[] row = rows.get(i);
      double[] cell =
          Arrays.stream(row, 1, FIRST_CORRELATED_COLUMN).mapToDouble(Double::parseDouble).toArray();
      points.add(new Kinematics(row[0], cell[0], cell[1], cell[2]));
      double perCent = Math.hypot(cell[4], cell[5]);
      measured[i] = cell[3];
      uncorrelated[i] = measured[i] * perCent / 100;
      correlated[i] =
          Arrays.stream(row, FIRST_CORRELATED_COLUMN, row.length)
              .mapToDouble(gamma -> Double.parseDouble(gamma) / perCent)
              .toArray();
    }
    theory = new HeraTheory(points);
    double[][] normal = MatrixUtils.createRealIdentityMatrix(correlated[0].length).getData();
    for (double[] row : correlated) {
      for (int k = 0; k < row.length; k++) {
        addMultiple(normal[k], row[k], row);
      }
    }
    shiftCovariance =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .getInverse()
            .getData();
  }

  @Override
  public double valueOf(double[] parameters) {
    double[] residuals = residuals(parameters);
    double[] pulls = transposeTimes(correlated, residuals);
    return dot(residuals, residuals) - dot(pulls, transposeTimes(shiftCovariance, pulls));
  }

  /** The seven data sets, then "penalty", which has no points. */
  @Override
  public List<Term> terms() {
    int[] points = new int[sets.size() + 1];
    for (int set : setOfPoint) {
      points[set]++;
    }
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Term(i < sets.size() ? sets.get(i) : "penalty", points[i]))
        .toList();
  }

  /** Each data set's χ² after the best shifts b, then |b|². Their sum is FCN, to rounding. */
  @Override
  public double[] termValues(double[] parameters) {
    double[] residuals = residuals(parameters);
    double[] shifts = transposeTimes(shiftCovariance, transposeTimes(correlated, residuals));
    double[] terms = new double[sets.size() + 1];
    for (int i = 0; i < residuals.length; i++) {
      double shifted = residuals[i] - dot(correlated[i], shifts);
      terms[setOfPoint[i]] += shifted * shifted;
    }
    terms[sets.size()] = dot(shifts, shifts);
    return terms;
  }

  /** xg(x, Q²). */
  public static ToDoubleFunction<double[]> gluon(double x, double q2) {
    return density(Partons::gluon, x, q2);
  }

  /** dv/uv at (x, Q²). */
  public static ToDoubleFunction<double[]> valenceRatio(double x, double q2) {
    ToDoubleFunction<double[]> down = density(Partons::downValence, x, q2);
    ToDoubleFunction<double[]> up = density(Partons::upValence, x, q2);
    return p -> down.applyAsDouble(p) / up.applyAsDouble(p);
  }

  private static ToDoubleFunction<double[]> density(
      Function<Partons, Complex> parton, double x, double q2) {
    Combination evolved = new PartonEvolution(q2).combination(parton);
    double[] kernel = Mellin.kernel(x);
    return p -> Mellin.invert(kernel, evolved.moments(PartonInputs.moments(p)));
  }

  private double[] residuals(double[] parameters) {
    double[] residuals = theory.crossSections(parameters);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (residuals[i] - measured[i]) / uncorrelated[i];
    }
    return residuals;
  }

  private static double[] transposeTimes(double[][] matrix, double[] vector) {
    double[] product = new double[matrix[0].length];
    for (int i = 0; i < vector.length; i++) {
      addMultiple(product, vector[i], matrix[i]);
    }
    return product;
  }

  private static void addMultiple(double[] sum, double factor, double[] row) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * row[k];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
