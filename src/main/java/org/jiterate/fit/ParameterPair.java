package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;
import org.jiterate.jminuit.States;

/**
 * Two variable parameters.
 *
 * @param first the lower external index
 * @param second the higher one
 * @param correlation their correlation by ITERATE's Hessian
 */
public record ParameterPair(int first, int second, double correlation) {
  /** Returns the correlation matrix of the variable parameters; it is NaN where an error is. */
  public static double[][] correlations(IterateResult result) {
    double[][] matrix = States.toArray(result.covariance());
    double[] errors = new double[matrix.length];
    Arrays.setAll(errors, i -> Math.sqrt(matrix[i][i]));
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = matrix[i][j] / errors[i] / errors[j];
      }
    }
    return matrix;
  }

  /** Returns at most this many pairs, those with the strongest correlations. */
  public static List<ParameterPair> strongestFirst(
      IterateResult result, List<Parameter> parameters, int most) {
    int[] variables = Spaces.variableIndices(parameters);
    double[][] matrix = correlations(result);
    List<ParameterPair> pairs = new ArrayList<>();
    for (int i = 0; i < variables.length; i++) {
      for (int j = i + 1; j < variables.length; j++) {
        if (Double.isFinite(matrix[i][j])) {
          pairs.add(new ParameterPair(variables[i], variables[j], matrix[i][j]));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
    return pairs.stream().limit(most).toList();
  }
}
