package org.jiterate.testing;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.SumFcn;
import org.jiterate.Term;

/** Small sums with closed forms. */
public final class Sums {
  /** The 0.68 and 0.5 quantiles of χ² with 10 degrees of freedom are 11.49878 and 9.34182. */
  public static final double RATIO_FOR_TEN_POINTS = 11.498778 / 9.341818;

  public interface Values extends UnaryOperator<double[]>, Serializable {}

  private record Sum(List<Term> terms, Values values) implements SumFcn, Serializable {
    @Override
    public double[] termValues(double[] parameters) {
      return values.apply(parameters);
    }
  }

  private Sums() {}

  public static SumFcn of(Values values, Term... terms) {
    return new Sum(List.of(terms), values);
  }

  /** Two experiments that measure a = 1 ± 1 and a = −1 ± 1. */
  public static SumFcn disagreeing() {
    return of(
        p -> new double[] {9 + square(p[0] - 1), 9 + square(p[0] + 1)},
        new Term("high", 10),
        new Term("low", 10));
  }

  /** Parameters a, b, … at 0. */
  public static MnUserParameters origin(int size) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < size; i++) {
      parameters.add(Character.toString('a' + i), 0, 0.1);
    }
    return parameters;
  }

  public static double square(double x) {
    return x * x;
  }
}
